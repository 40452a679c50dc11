// What a study or a sweep asks of the place where its runs are solved.
import type { OutputFolder } from '../files/output/folder.js';
import type { Outcome } from './job.js';

/** What a run takes, by its case and its estimate. */
export interface Needs {
  nodes: number;
  /** Nodes times steps. */
  work: number;
  bytes: number;
  /** The absolute paths of the files that its case imports. */
  files: string[];
  /** Differs if the case, those files or the version of Kolben do. */
  fingerprint: string;
}

export interface QueuedRun extends Needs {
  /** Its name, inside the folder of the series. */
  folder: string;
  set: string[];
}

export interface Batch {
  /** The case file's text and path. */
  text: string;
  path: string;
  folder: OutputFolder;
  /** In the order in which they should start. */
  queue: readonly QueuedRun[];
  /** Stops each run after its current step, with a checkpoint. */
  signal?: AbortSignal;
  onNotice?: (notice: string) => void;
  /** Takes the share that is done of one or more runs, and a remark to show beside the progress. */
  tell(shares: [run: QueuedRun, fraction: number][], notice?: string): void;
  /** Takes the outcome of each run that was tried, once. */
  end(run: QueuedRun, outcome: Outcome): void;
}

export interface Venue {
  /** A run that needs more bytes is refused. */
  memory: number;
  solve(batch: Batch): Promise<void>;
}
