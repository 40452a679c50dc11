// Declares the commands. Each one's code is loaded only when it is used, so that the others start at once.
import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { VERSION } from '../version.js';
import type { AppFlags } from './app.js';
import type { CheckFlags } from './check.js';
import { interruptSignal } from './interrupt.js';
import { registerLab } from './lab/register.js';
import { outOption, setOption, threadsOption } from './options.js';
import type { RunFlags } from './run.js';
import { registerStudies } from './studies/register.js';

const CASE_HELP = 'a case file, YAML or JSON';

export function createProgram(): Command {
  const program = new Command('kolben')
    .description('Flow around pistons, valves, dampers and squeeze films on a fixed mesh.')
    .version(VERSION)
    .showHelpAfterError('See kolben --help.')
    .addHelpText('after', '\nExit codes: 0 finished, 2 bad input, 3 the run failed, 130 interrupted.')
    .exitOverride();

  program
    .command('app', { isDefault: true })
    .description('open the application (the default)')
    .argument('[CASE]', CASE_HELP)
    .option('--browser', 'serve it on 127.0.0.1 and print the address')
    .option('--no-open', 'with --browser, do not start a browser')
    .action(async (file: string | undefined, flags: AppFlags) => (await import('./app.js')).app(file, flags));

  program
    .command('run')
    .description('solve one case')
    .argument('<CASE>', CASE_HELP)
    .addOption(outOption('DIR', 'the output folder'))
    .addOption(setOption())
    .addOption(threadsOption())
    .option('--resume', 'go on from the last checkpoint in DIR')
    .action(async (file: string, flags: RunFlags) => {
      const signal = interruptSignal();
      await (await import('./run.js')).run(file, flags, signal);
    });

  program
    .command('check')
    .description('validate a case, and estimate nodes, memory and Courant number')
    .argument('<CASE>', CASE_HELP)
    .addOption(setOption())
    .action(async (file: string, flags: CheckFlags) => (await import('./check.js')).check(file, flags));

  registerStudies(program);
  registerLab(program);

  program.hook('preSubcommand', refuseUnknownCommand);
  return program;
}

/** A first word that is not a command goes to `app` as its case, where a mistyped command would get a puzzling error. */
function refuseUnknownCommand(program: Command): void {
  const names = program.commands.map((command) => command.name());
  const [word] = program.args;
  if (!/^[a-z]+$/i.test(word ?? '') || names.includes(word) || existsSync(word)) return;
  program.error(`error: '${word}' is neither a command nor a file. The commands are ${names.join(', ')}.`);
}
