import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../solver/errors.js';
import { failure, type Outcome } from '../study/job.js';
import type { Batch, QueuedRun } from '../study/venue.js';
import { cancelJobs, isActive, listJobs, SlurmError, type SlurmJob } from './commands.js';
import { endingOf, lastCheckpointIn, stoppedOutcome } from './ending.js';
import { planArrays } from './requests.js';
import { Spool, type Ticket } from './spool.js';
import { submitArray, type Terms } from './submit.js';

/** A run that has a job. */
interface Followed extends Ticket {
  /** When its job was first seen to have ended with no report. */
  overdueSince?: number;
}

/** The controller serves everyone, so it is asked the less often, the longer the wait has been. */
const POLL = { leastMs: 500, mostMs: 15_000, shareOfWait: 0.05 };
/** A network file system may show a new file this much later. */
const REPORT_PATIENCE_MS = 90_000;
/** Slurm kills a job that has not stopped half a minute after it was cancelled. */
const CANCEL_PATIENCE_MS = 60_000;
const MOST_JOBS_WITHOUT_HEADWAY = 3;

/** Sees the runs of one batch through Slurm. */
export class Watch {
  private readonly spool: Spool;
  private readonly followed = new Map<QueuedRun, Followed>();
  private readonly fractions = new Map<QueuedRun, number>();
  /** How many jobs in a row have left each run at the same checkpoint. */
  private readonly stalls = new Map<QueuedRun, { checkpoint?: string; count: number }>();
  private readonly blindNodes: string[] = [];
  private hasFailure = false;

  constructor(
    private readonly batch: Batch,
    private readonly terms: Terms,
  ) {
    this.spool = new Spool(batch.folder.path);
  }

  get hasJobs(): boolean {
    return this.followed.size > 0;
  }

  /** Returns when every run has ended, or when the signal has cancelled the jobs. */
  async run(): Promise<void> {
    const { queue, signal } = this.batch;
    await this.attach();
    const refusals = await this.submit(queue.filter((run) => !this.followed.has(run)));
    if (!this.hasJobs && refusals.size > 0) throw [...refusals.values()][0];
    for (const [run, refusal] of refusals) this.end(run, failure(refusal));

    await this.follow();
    if (signal?.aborted) await this.cancel();
    if (!this.hasFailure) await this.spool.clear();
    if (queue.length > 0 && this.blindNodes.length === queue.length) throw this.unseenFolder(this.blindNodes);
  }

  /** Takes over the jobs that an earlier command left, and cancels those for runs that are no longer asked for. */
  private async attach(): Promise<void> {
    const orders = this.spool.orders();
    const unwanted: SlurmJob[] = [];
    for (const job of (await listJobs([...orders.keys()])).filter(isActive)) {
      const { folder, fingerprint } = orders.get(job.name)!.runs[job.index];
      const run = this.batch.queue.find((own) => own.folder === folder && own.fingerprint === fingerprint);
      if (run && !this.followed.has(run)) this.followed.set(run, { name: job.name, index: job.index });
      else if (this.spool.report(job)?.outcome?.status !== 'finished') unwanted.push(job);
    }
    await cancelJobs(unwanted);
    if (unwanted.length > 0) this.notify(`Cancelled ${jobCount(unwanted.length)} whose case or values have changed.`);
    if (this.hasJobs) this.notify(`Attached to ${jobCount(this.followed.size)}.`);
  }

  /** Gives the runs that could not be submitted, and why. */
  private async submit(runs: readonly QueuedRun[]): Promise<Map<QueuedRun, InputError>> {
    const refusals = new Map<QueuedRun, InputError>();
    for (const request of planArrays(runs, this.terms.mostInArray, this.terms.threads)) {
      if (this.batch.signal?.aborted) break;
      try {
        const name = await submitArray(this.batch, this.spool, request, this.terms);
        request.runs.forEach((run, index) => this.followed.set(run, { name, index }));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        for (const run of request.runs) refusals.set(run, error);
      }
    }
    return refusals;
  }

  private async follow(): Promise<void> {
    const { signal } = this.batch;
    const start = performance.now();
    let isAnswering = true;
    while (this.hasJobs) {
      const pause = Math.min(POLL.leastMs + POLL.shareOfWait * (performance.now() - start), POLL.mostMs);
      await sleep(pause, undefined, { signal }).catch(() => {});
      if (signal?.aborted) return;
      const jobs = await this.currentJobs().catch((error) => {
        if (!(error instanceof SlurmError)) throw error;
        if (isAnswering) this.notify(`Waiting for Slurm to answer: ${error.words}.`);
      });
      isAnswering = jobs !== undefined;
      if (jobs) await this.review(jobs);
    }
  }

  /** The job of each followed run, as far as Slurm remembers it. */
  private async currentJobs(): Promise<Map<QueuedRun, SlurmJob | undefined>> {
    const keyOf = ({ name, index }: Ticket): string => `${name}-${index}`;
    const listed = await listJobs([...this.followed.values()].map(({ name }) => name));
    const byKey = new Map(listed.map((job) => [keyOf(job), job]));
    return new Map([...this.followed].map(([run, ticket]) => [run, byKey.get(keyOf(ticket))]));
  }

  private async review(jobs: Map<QueuedRun, SlurmJob | undefined>): Promise<void> {
    const again: QueuedRun[] = [];
    for (const [run, job] of jobs) if (!(job && isActive(job)) && this.settle(run, job)) again.push(run);
    for (const [run, refusal] of await this.submit(again)) this.end(run, failure(refusal));

    const active = [...jobs].filter((entry): entry is [QueuedRun, SlurmJob] => !!entry[1] && isActive(entry[1]));
    const notice = describeQueue(active.map(([, job]) => job));
    for (const [run, job] of active) {
      const told = isQueued(job) ? 0 : (this.spool.report(job)?.fraction ?? 0);
      // A run that goes on from a checkpoint starts behind what it has told before.
      this.fractions.set(run, Math.max(told, this.fractions.get(run) ?? 0));
    }
    if (active.length > 0)
      this.batch.tell(
        active.map(([run]) => [run, this.fractions.get(run)!]),
        notice,
      );
  }

  /** Deals with a run whose job has ended. True if it needs another. */
  private settle(run: QueuedRun, job: SlurmJob | undefined): boolean {
    const ticket = this.followed.get(run)!;
    const ending = endingOf(job, this.spool.report(ticket), () => this.spool.log(ticket));
    if (job?.state === 'CANCELLED') this.notify(`${run.folder}: its job ${job.id} was cancelled from outside.`);
    if ('setback' in ending) return this.goesOn(run, ending.setback);
    if ('outcome' in ending) this.end(run, ending.outcome);
    else if ('blindNode' in ending) {
      this.blindNodes.push(ending.blindNode);
      this.end(run, failure(this.unseenFolder([ending.blindNode])));
    } else if (performance.now() - (ticket.overdueSince ??= performance.now()) > REPORT_PATIENCE_MS) {
      this.end(run, failure(`Slurm job ${job?.id} ended, but its outcome has not arrived. Give the command again.`));
    }
    return false;
  }

  private goesOn(run: QueuedRun, setback: string): boolean {
    const checkpoint = lastCheckpointIn(join(this.spool.series, run.folder));
    const earlier = this.stalls.get(run) ?? { count: 0 };
    const count = checkpoint === earlier.checkpoint ? earlier.count + 1 : 0;
    this.stalls.set(run, { checkpoint, count });
    if (count < MOST_JOBS_WITHOUT_HEADWAY) {
      this.followed.delete(run);
      this.notify(`${run.folder}: its job ${setback}. It goes on from ${checkpoint ? 'its checkpoint' : 'the start'}.`);
      return true;
    }
    const remedy = 'Give it more time or memory with --sbatch, or leave out a faulty node.';
    this.end(run, failure(`${count} jobs in a row reached no new checkpoint, and the last ${setback}. ${remedy}`));
    return false;
  }

  /** Waits for the runs to save. A job is cancelled again if it has put itself back in the queue meanwhile. */
  private async cancel(): Promise<void> {
    if (this.hasJobs) this.notify(`Cancelling ${jobCount(this.followed.size)}.`);
    for (const start = performance.now(); performance.now() - start < CANCEL_PATIENCE_MS; await sleep(POLL.leastMs)) {
      const active = [...(await this.currentJobs()).values()].filter((job): job is SlurmJob => !!job && isActive(job));
      if (active.length === 0) break;
      await cancelJobs(active.filter(({ state }) => state !== 'COMPLETING'));
    }
    for (const [run, ticket] of this.followed) {
      const outcome = stoppedOutcome(this.spool.report(ticket));
      if (outcome.status === 'waiting') this.followed.delete(run);
      else this.end(run, outcome);
    }
  }

  private end(run: QueuedRun, outcome: Outcome): void {
    this.followed.delete(run);
    this.hasFailure ||= outcome.status === 'failed';
    this.batch.end(run, outcome);
  }

  private unseenFolder(nodes: readonly string[]): InputError {
    return new InputError(
      `The cluster's nodes (${[...new Set(nodes)].join(', ')}) cannot see this folder, or cannot write to it.`,
      'Choose one for --out on a file system that they share with this computer.',
      { file: this.batch.folder.path },
    );
  }

  private notify(notice: string): void {
    this.batch.onNotice?.(notice);
  }
}

const jobCount = (count: number): string => `${count} Slurm ${count === 1 ? 'job' : 'jobs'}`;

const isQueued = ({ state }: SlurmJob): boolean => state === 'PENDING';

/** With Slurm's reasons for the wait, which show if a job can never start. */
function describeQueue(jobs: readonly SlurmJob[]): string {
  const queued = jobs.filter(isQueued);
  const reasons = [...new Set(queued.map(({ reason }) => reason))].filter((reason) => reason !== 'None');
  const why = reasons.length > 0 ? ` (${reasons.join(', ')})` : '';
  return `${jobs.length - queued.length} running, ${queued.length} queued${why}`;
}
