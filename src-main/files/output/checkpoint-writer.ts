import { Background } from './background.js';
import { checkpointFileName, checkpointsAmong, encodeCheckpoint, type SavedRun } from './checkpoint.js';
import type { OutputFolder } from './folder.js';

/** The newest checkpoint, and one to fall back on. */
const CHECKPOINTS_KEPT = 2;
/** A larger checkpoint is written from the solver's own arrays, as a copy would add too much to the run's memory. */
const MOST_COPIED_BYTES = 5e7;
/** About how many bytes a second a thread can hand to the system. */
const WRITE_RATE = 1e9;

interface SaveOptions {
  /** Whether the checkpoint must outlast a power cut. */
  sync: boolean;
  /** Whether the run may go on while it is written. */
  mayOverlap: boolean;
}

/** Writes checkpoints, and syncs the files that they need, beside the run. */
export class CheckpointWriter extends Background {
  private copy = Buffer.alloc(0);

  constructor(private readonly folder: OutputFolder) {
    super();
  }

  syncSoon(names: readonly string[]): void {
    this.add(() => this.folder.syncInBackground(names));
  }

  /** Resolves once the solver may change its arrays, with about how many seconds of writing are left. */
  async save(saved: SavedRun, { sync, mayOverlap }: SaveOptions): Promise<number> {
    const { folder } = this;
    const file = checkpointFileName(saved.solver.step);
    await this.finish();
    // What a checkpoint refers to reaches the disk before it does, and it before an older one is deleted.
    if (sync) this.syncSoon(Object.keys(saved.recorded.bytes));
    const borrowed = encodeCheckpoint(saved);
    const bytes = borrowed.reduce((sum, piece) => sum + piece.byteLength, 0);
    const overlaps = mayOverlap && bytes <= MOST_COPIED_BYTES;
    const pieces = overlaps ? [this.joined(borrowed, bytes)] : borrowed;
    this.add(() => folder.writeInBackground(file, pieces));
    if (!overlaps) await this.finish();
    if (sync) this.syncSoon([file]);
    this.add(() => folder.removeInBackground(checkpointsAmong(folder.files).slice(CHECKPOINTS_KEPT)));
    return overlaps ? bytes / WRITE_RATE : 0;
  }

  private joined(pieces: readonly NodeJS.ArrayBufferView[], bytes: number): Uint8Array {
    if (this.copy.length < bytes) this.copy = Buffer.alloc(Math.ceil(1.1 * bytes));
    let at = 0;
    for (const { buffer, byteOffset, byteLength } of pieces) {
      // From shared memory, `set` would copy byte by byte.
      if (byteLength > 0) this.copy.fill(new Uint8Array(buffer, byteOffset, byteLength), at, at + byteLength);
      at += byteLength;
    }
    return this.copy.subarray(0, bytes);
  }
}
