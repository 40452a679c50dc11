import { InvalidArgumentError, Option, type Command } from 'commander';
import { REFINEMENTS } from '../../../src-shared/api/studies.js';
import { interruptSignal } from '../interrupt.js';
import { CASE_HELP, outOption, repeated, setOption, threadsOption, wholeNumber } from '../options.js';
import type { StudyFlags } from './study.js';
import type { SweepFlags } from './sweep.js';

const MOST_LEVELS = 10;
const MOST_JOBS = 256;

function ratio(text: string): number {
  if (Number(text) >= 1.2 && Number(text) <= 4) return Number(text);
  throw new InvalidArgumentError('Give a number from 1.2 to 4.');
}

/** The sign is required, since a bare 0.01 might be meant either way. */
function percentage(text: string): number {
  const value = Number(/^(.+?)\s*%$/.exec(text)?.[1]);
  if (value > 0 && value < 100) return value / 100;
  throw new InvalidArgumentError('Give a percentage with its sign, such as 0.5%.');
}

/** Declares `kolben study`, `sweep` and `report`. Each one's code is loaded when it is used. */
export function registerStudies(program: Command): void {
  const series = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument('<CASE>', CASE_HELP)
      .addOption(outOption('DIR', 'the output folder; runs that are finished there are skipped'))
      .addOption(setOption())
      .option('--slurm', 'solve the runs as jobs on a Slurm cluster, or attach to those that are there')
      .option('--sbatch <OPTIONS>', 'with --slurm, options for sbatch, such as "--partition=short --time=2:00:00"');

  series('study', 'refine a case, and give each figure with its uncertainty')
    .option('--levels <N>', 'how many runs (default: 3)', wholeNumber(2, MOST_LEVELS))
    .addOption(new Option('--refine <WHAT>', 'what to refine (default: both)').choices(REFINEMENTS))
    .option('--ratio <R>', 'how much finer each level is (default: 2)', ratio)
    .option('--coarsen', 'make the case the finest level, instead of the coarsest')
    .option('--accuracy <PERCENT>', 'the uncertainty that the advice aims at (default: 1%)', percentage)
    .option('--figure <NAME>', 'advise for this figure only; may be repeated', repeated)
    .addOption(threadsOption())
    .action(async (file: string, flags: StudyFlags) => {
      const signal = interruptSignal();
      await (await import('./study.js')).study(file, flags, signal);
    });

  series('sweep', 'run a case for several values of its keys, and write one table')
    .requiredOption('--vary <KEY=A,B,C>', 'a key and its values; if repeated, every combination is run', repeated)
    .option('--jobs <N>', 'runs side by side (default: one for each core)', wholeNumber(1, MOST_JOBS))
    .addOption(threadsOption())
    .action(async (file: string, flags: SweepFlags) => {
      const signal = interruptSignal();
      await (await import('./sweep.js')).sweep(file, flags, signal);
    });

  program
    .command('report')
    .description('write the report of a run, a study or a sweep')
    .argument('<DIR>', 'its output folder')
    .addOption(outOption('FILE', 'the report, ending in .pdf or .html'))
    .action(async (folder: string, { out }: { out: string }) => (await import('./report.js')).report(folder, out));
}
