// What is asked of Slurm: cores and memory for each run, the arrays that they form, and the user's own options.
import { split } from 'shlex';
import { quote } from '../../solver/case/wording.js';
import { InputError } from '../../solver/errors.js';
import { MOST_BY_DEFAULT } from '../solver-threads.js';
import type { Needs } from '../study/venue.js';

export interface ArrayRequest<Run> {
  cores: number;
  mebibytes: number;
  runs: Run[];
}

/** The solver leaves a thread idle unless it has this many nodes for it. */
const NODES_A_CORE = 20_000;
/** A job that passes its memory is killed, so it asks for more than the estimate. Rounding lets like runs share an array. */
const MEMORY = { factor: 1.5, spareMebibytes: 200, stepMebibytes: 256 };

/** With these the jobs would not be submitted, or not be found again. */
const RESERVED = {
  long: ['--array', '--job-name', '--wrap', '--wait', '--test-only', '--clusters'],
  short: /^-[aJWM]/,
};

/** Runs with the same needs share an array, up to its limit. Their order is kept. */
export function planArrays<Run extends Pick<Needs, 'nodes' | 'bytes'>>(
  runs: readonly Run[],
  mostInArray: number,
  threads?: number,
): ArrayRequest<Run>[] {
  const arrays: ArrayRequest<Run>[] = [];
  for (const run of runs) {
    const cores = threads ?? Math.min(Math.floor(run.nodes / NODES_A_CORE) || 1, MOST_BY_DEFAULT);
    const wanted = (MEMORY.factor * run.bytes) / 2 ** 20 + MEMORY.spareMebibytes;
    const mebibytes = MEMORY.stepMebibytes * Math.ceil(wanted / MEMORY.stepMebibytes);
    const like = arrays.findLast((array) => array.cores === cores && array.mebibytes === mebibytes);
    if (like && like.runs.length < mostInArray) like.runs.push(run);
    else arrays.push({ cores, mebibytes, runs: [run] });
  }
  return arrays;
}

/** Splits `--sbatch` at blanks outside quotes. Nothing in it is expanded. */
export function sbatchWords(text: string): string[] {
  const refusal = (problem: string, remedy: string) => new InputError(problem, remedy, { file: '--sbatch' });
  let words: string[];
  try {
    words = split(text);
  } catch {
    throw refusal('A quote is not closed, or a backslash ends the options.', 'Write them as you would after sbatch.');
  }
  if (words.length > 0 && !words[0].startsWith('-')) {
    throw refusal(`${quote(words[0])} is not an option.`, 'Write them as after sbatch, such as "--partition=short".');
  }
  const reserved = words.map((word) => word.split('=')[0]).find(isReserved);
  if (reserved) throw refusal(`With ${quote(reserved)}, Kolben could not follow its jobs.`, 'Leave it out.');
  return words;
}

/** sbatch takes any start of a long option for it. */
const isReserved = (option: string): boolean =>
  RESERVED.short.test(option) || (option.startsWith('--') && RESERVED.long.some((long) => long.startsWith(option)));
