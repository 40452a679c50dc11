import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../solver/errors.js';
import { writeRefusal } from '../files/output/write-failure.js';
import type { Batch, QueuedRun } from '../study/venue.js';
import { cancelJobs, listJobs, slurm, SlurmError } from './commands.js';
import type { ArrayRequest } from './requests.js';
import type { Spool } from './spool.js';

export interface Terms {
  /** The user's options for sbatch. They come last, and so overrule Kolben's. */
  words: string[];
  /** 0 where arrays are switched off. */
  mostInArray: number;
  /** How many jobs of an array may run at once. */
  jobs?: number;
  threads?: number;
}

const TASK = fileURLToPath(new URL('./slurm-task.js', import.meta.url));
const TOO_MANY_CORES = /CPU count|more processors|node configuration is not available|cores and memory/i;
/** Unless a cluster is set to refuse them, jobs that can never start wait for ever, for these reasons. */
const HOPELESS: Record<string, string> = {
  PartitionConfig: 'no node of the partition has the cores and memory',
  PartitionTimeLimit: 'its time limit is longer than the partition allows',
};

/** Submits one array and gives its name, or rejects with an InputError. */
export async function submitArray(
  batch: Batch,
  spool: Spool,
  request: ArrayRequest<QueuedRun>,
  terms: Terms,
): Promise<string> {
  const { runs, mebibytes } = request;
  const needs = (cores: number): string => `${cores} ${cores === 1 ? 'core' : 'cores'} and ${mebibytes} MB a run`;
  for (let { cores } = request; ; cores = Math.ceil(cores / 2)) {
    const { name, script } = placeOrder(batch, spool, runs);
    const command = [script, spool.path, name, process.execPath, TASK, spool.series];
    try {
      const id = await slurm('sbatch', [...optionsFor(name, { ...request, cores }, terms), ...command]);
      await withdrawIfHopeless(name);
      const which = runs.length === 1 ? runs[0].folder : `${runs.length} runs`;
      const isOverruled = terms.words.some((word) => /^(-c|--cpus-per-task|--mem)/.test(word));
      batch.onNotice?.(`Submitted ${which} as Slurm job ${id.trim()}${isOverruled ? '' : `, with ${needs(cores)}`}.`);
      return name;
    } catch (error) {
      if (!(error instanceof SlurmError)) throw error;
      if (cores > 1 && !terms.threads && TOO_MANY_CORES.test(error.words)) continue;
      throw new InputError(
        `Slurm refused the job: ${error.words}.`,
        `Check the partition, account and time limit in --sbatch. Kolben asks for ${needs(request.cores)}, ` +
          'unless --threads or --sbatch "--mem=SIZE" say otherwise.',
      );
    }
  }
}

function optionsFor(name: string, { runs, cores, mebibytes }: ArrayRequest<QueuedRun>, terms: Terms): string[] {
  return [
    ...['--parsable', `--job-name=${name}`, '--output=/dev/null', '--requeue'],
    ...['--nodes=1', '--ntasks=1', `--cpus-per-task=${cores}`],
    ...(terms.mostInArray > 0 ? [`--array=0-${runs.length - 1}${terms.jobs ? `%${terms.jobs}` : ''}`] : []),
    // Slurm refuses two ways of asking for memory at once.
    ...(terms.words.some((word) => word.startsWith('--mem-per-')) ? [] : [`--mem=${mebibytes}M`]),
    ...terms.words,
  ];
}

async function withdrawIfHopeless(name: string): Promise<void> {
  // The array is submitted, and must be followed, even if Slurm does not answer now.
  const jobs = await listJobs([name]).catch(() => []);
  const hopeless = jobs.find(({ reason }) => reason in HOPELESS);
  if (!hopeless) return;
  await cancelJobs(jobs);
  throw new SlurmError('sbatch', HOPELESS[hopeless.reason]);
}

function placeOrder({ text, path }: Batch, spool: Spool, runs: QueuedRun[]): ReturnType<Spool['place']> {
  try {
    return spool.place({ text, path: resolve(path), runs });
  } catch (error) {
    throw writeRefusal(error, spool.series);
  }
}
