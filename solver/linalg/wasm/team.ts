import { Layout } from '../layout.js';
import { MOST_THREADS, RESULTS } from './control.js';
import type { Instance } from './instance.js';

/**
 * Starts a thread that calls the function whose source is `source` with a structured clone of `data`. The thread
 * must not keep the process alive. It may throw, or fail later in silence.
 */
export type StartWorker = (source: string, data: unknown) => void;

export interface ThreadOptions {
  /** The most threads to use. A small case uses fewer. */
  threads?: number;
  /** Without it, the calling thread does every thread's part. */
  startWorker?: StartWorker;
}

const WORKER = `({ module, memory, part }) => {
  const { serve, fail } = new WebAssembly.Instance(module, { env: { memory } }).exports;
  try {
    serve(part);
  } catch {
    fail(part);
  }
}`;

/** With less than this, a thread would cost more in waiting and in cache traffic than it saves. */
const LEAST_NODES_A_THREAD = 20_000;

/** The calling thread and its workers, which start when they are first needed. */
export class Team {
  private threads: number;
  private readonly results: Float64Array;

  constructor(
    private readonly instance: Instance,
    private readonly options: ThreadOptions,
    private readonly leastNodesAThread = LEAST_NODES_A_THREAD,
  ) {
    this.threads = Math.min(Math.max(Math.floor(options.threads ?? 1), 1), MOST_THREADS);
    this.results = new Float64Array(instance.memory.buffer, RESULTS, MOST_THREADS);
  }

  /** Every kernel on one grid is split alike, so each thread finds its nodes in its own cache. */
  partsFor(layout: Int32Array): number {
    const helpful = Math.floor((layout[Layout.StrideZ] * layout[Layout.CountZ]) / this.leastNodesAThread);
    return Math.min(this.threads, helpful) || 1;
  }

  /** Returns the sum of the parts' results, in a fixed order, or the greatest of them. */
  run(routine: number, parts: number, takesGreatest: boolean): number {
    const { results } = this;
    const { exports } = this.instance;
    for (let part = 1; part < parts; part++) if (exports.hire(part)) this.start(part);
    exports.run(routine, parts);
    let result = results[0];
    for (let part = 1; part < parts; part++)
      result = takesGreatest ? Math.max(result, results[part]) : result + results[part];
    return result;
  }

  private start(part: number): void {
    const { module, memory } = this.instance;
    try {
      this.options.startWorker?.(WORKER, { module, memory, part });
    } catch {
      // The calling thread does the part of a worker that never comes.
    }
  }

  close(): void {
    this.threads = 1;
    this.instance.exports.close();
  }
}
