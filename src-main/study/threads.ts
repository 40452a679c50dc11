// Threads, since the packaged application cannot fork.
import { Worker } from 'node:worker_threads';
import { failure, solveHere, type Outcome, type Solver } from './job.js';
import type { WorkerMessage } from './worker.js';

/** Solves in a thread of its own, which takes its memory with it when it ends; or here, if no thread can start. */
export const solveInThread: Solver = async (job, signal, tell) => {
  let hasStarted = false;
  let worker: Worker | undefined;
  const stop = (): void => worker?.postMessage('stop');
  signal?.addEventListener('abort', stop);
  try {
    return await new Promise<Outcome>((resolve, reject) => {
      worker = new Worker(new URL('./study-worker.js', import.meta.url), { workerData: job });
      worker.on('message', (message: WorkerMessage) => {
        hasStarted = true;
        if ('outcome' in message) resolve(message.outcome);
        else tell(message.fraction);
      });
      worker.on('error', reject);
      worker.on('exit', () => reject(new Error('The thread of this run ended unexpectedly.')));
    });
  } catch (error) {
    return hasStarted ? failure(error) : await solveHere(job, signal, tell);
  } finally {
    signal?.removeEventListener('abort', stop);
    await worker?.terminate();
  }
};
