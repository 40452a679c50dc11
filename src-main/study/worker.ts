// The entry of a worker thread. It solves the job that it is started with; any message to it is a request to stop.
import { parentPort, workerData } from 'node:worker_threads';
import { solveHere, type Job, type Outcome } from './job.js';

export type WorkerMessage = { fraction: number } | { outcome: Outcome };

const port = parentPort!;
const post = (message: WorkerMessage): void => port.postMessage(message);
const stop = new AbortController();
port.on('message', () => stop.abort());

let told = 0;
post({ fraction: 0 });
const outcome = await solveHere(workerData as Job, stop.signal, (fraction) => {
  if (fraction > told + 0.002) post({ fraction: (told = fraction) });
});
post({ outcome });
