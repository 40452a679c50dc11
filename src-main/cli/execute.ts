import { Command } from 'commander';
import { VERSION } from '../version.js';
import { EXIT, exitCodeFor, reportFailure } from './failure.js';

/** Does what the words ask of the commands that `register` declares, and sets the exit code. */
export async function execute(register: (program: Command) => void, words: readonly string[]): Promise<void> {
  // A reader that has gone, as in `kolben run ... | head`, must not end a run.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  process.on('uncaughtException', (error) => {
    reportFailure(error);
    process.exit(EXIT.failed);
  });

  const program = new Command('kolben')
    .description('Flow around pistons, valves, dampers and squeeze films on a fixed mesh.')
    .version(VERSION)
    .showHelpAfterError('See kolben --help.')
    .addHelpText('after', '\nExit codes: 0 finished, 2 bad input, 3 the run failed, 130 interrupted.')
    .exitOverride();
  register(program);
  try {
    await program.parseAsync(words, { from: 'user' });
  } catch (error) {
    reportFailure(error);
    process.exitCode = exitCodeFor(error);
  }
}
