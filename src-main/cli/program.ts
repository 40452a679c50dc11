// Declares the commands. Each one's code is loaded only when it is used, so that the others start at once.
import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import type { AppFlags } from './app.js';
import type { CheckFlags } from './check.js';
import { execute } from './execute.js';
import { registerLab } from './lab/register.js';
import { CASE_HELP, setOption } from './options.js';
import { registerRun } from './run-program.js';
import { registerStudies } from './studies/register.js';

export const main = (words: readonly string[]): Promise<void> => execute(registerAll, words);

function registerAll(program: Command): void {
  program
    .command('app', { isDefault: true })
    .description('open the application (the default)')
    .argument('[CASE]', CASE_HELP)
    .option('--browser', 'serve it on 127.0.0.1 and print the address')
    .option('--no-open', 'with --browser, do not start a browser')
    .action(async (file: string | undefined, flags: AppFlags) => (await import('./app.js')).app(file, flags));

  registerRun(program);

  program
    .command('check')
    .description('validate a case, and estimate nodes, memory and Courant number')
    .argument('<CASE>', CASE_HELP)
    .addOption(setOption())
    .action(async (file: string, flags: CheckFlags) => (await import('./check.js')).check(file, flags));

  registerStudies(program);
  registerLab(program);

  program.hook('preSubcommand', refuseUnknownCommand);
}

/** A first word that is not a command goes to `app` as its case, where a mistyped command would get a puzzling error. */
function refuseUnknownCommand(program: Command): void {
  const names = program.commands.map((command) => command.name());
  const [word] = program.args;
  if (!/^[a-z]+$/i.test(word ?? '') || names.includes(word) || existsSync(word)) return;
  program.error(`error: '${word}' is neither a command nor a file. The commands are ${names.join(', ')}.`);
}
