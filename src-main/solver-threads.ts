import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { ThreadOptions } from '../solver/kernels/wasm/team.js';

/** Beyond this the kernels wait for memory, and the rest of a step is on one thread anyway. */
export const MOST_BY_DEFAULT = 8;

function startWorker(source: string, workerData: unknown): void {
  const script = `(${source})(require('node:worker_threads').workerData)`;
  // The solver does without a worker that fails.
  new Worker(script, { eval: true, workerData, execArgv: [] }).on('error', () => {}).unref();
}

/** Lets the solver use up to `threads` threads, by default one a core. */
export const solverThreads = (threads = Math.min(availableParallelism(), MOST_BY_DEFAULT)): ThreadOptions => ({
  threads,
  startWorker,
});
