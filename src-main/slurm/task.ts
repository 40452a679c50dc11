// The entry of a job on a node. It solves one run of an order, and reports through the spool.
import { existsSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { interruptSignal } from '../cli/interrupt.js';
import { outwaitLocks } from '../files/output/lock.js';
import { failure, solveHere, type Outcome } from '../study/job.js';
import { listJobs, slurm } from './commands.js';
import { lastCheckpointIn, stoppedOutcome } from './ending.js';
import { JOB_EXIT, Spool } from './spool.js';

const REPORT_INTERVAL_MS = 1000;
/** A run touches its lock after each step, so one that is silent for this long went down with its node. */
const LOST_LOCK_MS = 2 * 60_000;

const signal = interruptSignal();
const [series, name, index] = process.argv.slice(2);
const ticket = { name, index: Number(index) };
const spool = new Spool(series);
const { text, path, runs } = spool.order(name)!;
const { set, files, folder: folderName } = runs[ticket.index];
const folder = join(series, folderName);

let fraction = 0;
let reportedAt = -Infinity;

function tell(done: number): void {
  fraction = done;
  if (performance.now() - reportedAt < REPORT_INTERVAL_MS) return;
  reportedAt = performance.now();
  try {
    spool.writeReport(ticket, { fraction });
  } catch (error) {
    // Progress that cannot be told is no reason to end the run.
    console.error(error);
  }
}

async function solve(): Promise<Outcome> {
  const unseen = files.find((file) => !existsSync(file));
  if (unseen) {
    const node = process.env.SLURMD_NODENAME ?? hostname();
    return failure(
      `${unseen}: Node ${node} cannot see this file. Move the case to a file system that the nodes share.`,
    );
  }
  await outwaitLocks(folder, LOST_LOCK_MS, signal);
  if (signal.aborted) return stoppedOutcome({ fraction });
  return solveHere({ text, path, set, folder, threads: Number(process.env.SLURM_CPUS_PER_TASK ?? 1) }, signal, tell);
}

/** So the run goes on with no command attached. Where a job may not do this, the command submits a new one. */
async function requeueIfOutOfTime(): Promise<void> {
  const own = (await listJobs([name])).find((job) => job.index === ticket.index);
  if (own?.reason === 'TimeLimit') await slurm('scontrol', ['requeue', own.id]);
}

tell(0);
const startedFrom = lastCheckpointIn(folder);
const outcome = await solve();
spool.writeReport(ticket, { fraction, outcome });
const status = outcome.status as 'finished' | 'failed' | 'interrupted';
if (status === 'interrupted' && lastCheckpointIn(folder) !== startedFrom)
  await requeueIfOutOfTime().catch(console.error);
process.exitCode = JOB_EXIT[status];
