import { join } from 'node:path';
import { availableMemory } from '../memory.js';
import { solveHere } from './job.js';
import { solveInThread } from './threads.js';
import type { Venue } from './venue.js';

/** Runs side by side may take this share of the memory. */
const MEMORY_SHARE = 0.8;

/** Solves up to `jobs` runs at a time, as far as the memory allows. */
export const thisComputer = (jobs: number, threads?: number): Venue => ({
  memory: availableMemory(),

  async solve({ text, path, folder, queue: [...queue], signal, tell, end }) {
    const fitting = Math.floor((MEMORY_SHARE * this.memory) / Math.max(1, ...queue.map(({ bytes }) => bytes)));
    const lanes = Math.max(1, Math.min(jobs, queue.length, fitting));
    const solve = lanes > 1 ? solveInThread : solveHere;
    const threadsEach = threads ?? (lanes > 1 ? 1 : undefined);
    const broken = new AbortController();
    const stop = AbortSignal.any([broken.signal, ...(signal ? [signal] : [])]);
    async function work(): Promise<void> {
      while (!stop.aborted && queue.length > 0) {
        const run = queue.shift()!;
        const job = { text, path, set: run.set, folder: join(folder.path, run.folder), threads: threadsEach };
        end(run, await solve(job, stop, (fraction) => tell([[run, fraction]])));
      }
    }
    await Promise.all(Array.from({ length: lanes }, () => work().catch((error) => broken.abort(error))));
    broken.signal.throwIfAborted();
  },
});
