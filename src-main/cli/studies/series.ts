// What `kolben study` and `kolben sweep` share on the terminal.
import { InputError } from '../../../solver/errors.js';
import type { Study, Sweep } from '../../../src-shared/api/studies.js';
import type { TextTable } from '../../../src-shared/figures/summary-figures.js';
import { formatDuration } from '../../../src-shared/format.js';
import { readCaseText } from '../../files/case-file.js';
import type { CaseSource, SeriesOptions } from '../../study/batch.js';
import type { Venue } from '../../study/venue.js';
import { EXIT } from '../failure.js';
import { ProgressDisplay } from '../progress.js';
import { aligned, print, remark } from '../terminal.js';

export interface SeriesFlags {
  out: string;
  set?: string[];
  threads?: number;
  slurm?: boolean;
  sbatch?: string;
}

/** The cluster, if the flags ask for it. */
export async function venueOf({ slurm, ...wishes }: Omit<SeriesFlags, 'out'>): Promise<Venue | undefined> {
  if (slurm) return (await import('../../slurm/cluster.js')).openCluster(wishes);
  if (wishes.sbatch === undefined) return undefined;
  throw new InputError('It has no effect without --slurm.', 'Add --slurm, or leave it out.', { file: '--sbatch' });
}

export const readSource = async (path: string, set?: string[]): Promise<CaseSource> => ({
  text: await readCaseText(path, (doubt) => remark(`warning: ${doubt}`)),
  path,
  set,
});

export function onTerminal(): Pick<SeriesOptions, 'onProgress' | 'onRun' | 'onNotice'> {
  const display = new ProgressDisplay();
  return {
    onNotice: remark,
    onProgress: ({ fraction, secondsLeft, ended, count, notice }) =>
      display.update(fraction, () => `${ended} of ${count} runs done${notice ? `, ${notice}` : ''}`, secondsLeft),
    onRun({ folder, status, seconds = 0, error, warnings }, wasSkipped) {
      const ending = status === 'finished' ? ` in ${formatDuration(seconds)}.` : error ? `. ${error}` : '.';
      remark(`${folder}: ${wasSkipped ? 'already finished, skipped.' : status + ending}`);
      for (const { message } of warnings) remark(`warning: ${folder}: ${message}`);
    },
  };
}

export function printTable({ heads, rows }: TextTable): void {
  if (rows.length > 0) print(`${aligned([heads, ...rows])}\n`);
}

/** Says how the series ended, and sets the exit code. */
export function conclude({ kind, status, runs }: Study | Sweep): void {
  const failed = runs.filter((run) => run.status === 'failed').map(({ folder }) => folder);
  if (failed.length > 0) remark(`error: ${failed.length} of ${runs.length} runs failed: ${failed.join(', ')}.`);
  if (status === 'interrupted') remark(`The ${kind} is interrupted, and saved. Give the same command to go on.`);
  process.exitCode = status === 'interrupted' ? EXIT.interrupted : status === 'failed' ? EXIT.failed : EXIT.finished;
}
