// What the end of a job means for its run.
import { existsSync, readdirSync } from 'node:fs';
import { checkpointsAmong } from '../files/output/checkpoint.js';
import { failure, waiting, type Outcome } from '../study/job.js';
import type { SlurmJob } from './commands.js';
import { JOB_EXIT, type Report, type Spool } from './spool.js';

export type Ending =
  | { outcome: Outcome }
  /** The run should go on in a new job. This says what the old one did. */
  | { setback: string }
  /** Where the folder of the series cannot be seen. */
  | { blindNode: string }
  /** The job wrote its outcome, but this computer cannot see that yet. */
  | { isReportLate: true };

const SETBACKS: Record<string, string> = {
  TIMEOUT: 'met its time limit',
  NODE_FAIL: 'lost its node',
  BOOT_FAIL: 'lost its node',
  PREEMPTED: 'had to give way to another',
};

/** The outcome of a run whose job was stopped on purpose. */
export const stoppedOutcome = (report: Report | undefined): Outcome =>
  report?.outcome ?? { ...waiting(), status: report ? 'interrupted' : 'waiting' };

/** Without `job`, Slurm has forgotten it, as it does at once with one that is cancelled while it waits. */
export function endingOf(
  job: SlurmJob | undefined,
  report: Report | undefined,
  log: () => ReturnType<Spool['log']>,
): Ending {
  if (report?.outcome && report.outcome.status !== 'interrupted') return { outcome: report.outcome };
  if (job?.state === 'CANCELLED' || (!job && !report)) return { outcome: stoppedOutcome(report) };
  if (!job) return { setback: 'was stopped' };

  const { id, state, node, exitCode, signal } = job;
  const failed = (message: string): Ending => ({ outcome: failure(`Slurm job ${id} ${message}`) });
  if (state in SETBACKS) return { setback: SETBACKS[state] };
  if (state === 'OUT_OF_MEMORY') return failed('ran out of memory. Ask for more with --sbatch "--mem=SIZE".');
  if (state === 'DEADLINE') return failed('could not meet its deadline. Give a later one in --sbatch.');
  if (signal || exitCode === JOB_EXIT.interrupted) return { setback: 'was stopped on its node' };
  if (exitCode === JOB_EXIT.unseenFolder) return { blindNode: node };
  if (exitCode === JOB_EXIT.finished || exitCode === JOB_EXIT.failed) return { isReportLate: true };
  const { file, gist } = log();
  return failed(
    `ended on node ${node} with exit code ${exitCode}${gist ? `: ${gist}` : ''}. ` +
      (report ? `See ${file}.` : 'Node and Kolben must have the same paths on the nodes as here.'),
  );
}

/** A job has made headway if this has changed. */
export const lastCheckpointIn = (folder: string): string | undefined =>
  existsSync(folder) ? checkpointsAmong(readdirSync(folder))[0] : undefined;
