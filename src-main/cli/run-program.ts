// The command line with `run` alone, which is bundled apart so that it starts at once.
import type { Command } from 'commander';
import { execute } from './execute.js';
import { interruptSignal } from './interrupt.js';
import { CASE_HELP, outOption, setOption, threadsOption } from './options.js';
import type { RunFlags } from './run.js';

export const main = (words: readonly string[]): Promise<void> => execute(registerRun, words);

export function registerRun(program: Command): void {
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
}
