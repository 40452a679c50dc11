import { join } from 'node:path';
import { estimate } from '../../solver/estimate/estimate.js';
import { InputError } from '../../solver/errors.js';
import type { SeriesProgress, SeriesRun } from '../../src-shared/api/studies.js';
import { loadCaseText, type LoadedCase, type LoadOptions } from '../files/case-file.js';
import type { OutputFolder } from '../files/output/folder.js';
import { refuseOversized } from '../memory.js';
import { failure, fingerprintOf, finishedOutcome, type Outcome } from './job.js';
import { Tally } from './tally.js';
import type { Needs, QueuedRun, Venue } from './venue.js';

/** A case that need not be saved: `path` is where it would be. */
export interface CaseSource extends LoadOptions {
  text: string;
  path: string;
}

export interface SeriesOptions {
  /** Where the runs are solved, if not on this computer. */
  venue?: Venue;
  /** Threads for each run on this computer. */
  threads?: number;
  /** Stops each run after its current step, with a checkpoint. */
  signal?: AbortSignal;
  onProgress?: (progress: SeriesProgress) => void;
  /** Called with remarks for the user, such as that a table waits for another program. */
  onNotice?: (notice: string) => void;
  /** Called as each run ends, or is found to be finished already. */
  onRun?: (run: SeriesRun, wasSkipped: boolean) => void;
}

/** A run whose case has been read and sized up. */
export interface CheckedRun {
  run: SeriesRun;
  /** Why its case cannot be run. */
  refusal?: InputError;
  /** Set if its folder holds the finished run. */
  earlier?: Outcome;
  /** Set if it is still to be solved. */
  needs?: Needs;
}

const LOCK_TOUCH_MS = 60_000;

const settingsOf = ({ set = [] }: CaseSource, settings: readonly string[]): string[] => [...set, ...settings];

/** The case with the source's own settings, and then those of one run. */
export const loadSource = (source: CaseSource, settings: readonly string[] = []): Promise<LoadedCase> =>
  loadCaseText(source.text, source.path, { ...source, set: settingsOf(source, settings) });

function needsOf(loaded: LoadedCase, memory: number): Needs {
  refuseOversized(loaded.case, memory);
  const { nodes, steps, bytes } = estimate(loaded.case);
  const files = loaded.imports.map(({ absolutePath }) => absolutePath);
  return { nodes, work: nodes * steps, bytes, files, fingerprint: fingerprintOf(loaded) };
}

export async function checkRuns(
  source: CaseSource,
  path: string,
  runs: readonly SeriesRun[],
  { memory }: Venue,
): Promise<CheckedRun[]> {
  const checked: CheckedRun[] = [];
  for (const run of runs) {
    try {
      const loaded = await loadSource(source, run.settings);
      const earlier = await finishedOutcome(loaded, join(path, run.folder));
      checked.push(earlier ? { run, earlier } : { run, needs: needsOf(loaded, memory) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      checked.push({ run, refusal: error });
    }
  }
  return checked;
}

/**
 * Solves the runs that need it, and puts each one's outcome into it. `save` is called at the start and whenever a run
 * has ended.
 */
export async function solveRuns(
  source: CaseSource,
  folder: OutputFolder,
  checked: readonly CheckedRun[],
  { venue, signal, onProgress, onNotice, onRun }: SeriesOptions & { venue: Venue },
  save: () => void,
): Promise<void> {
  const runOf = new Map<QueuedRun, SeriesRun>();
  for (const { run, refusal, earlier, needs } of checked) {
    if (needs) {
      runOf.set({ folder: run.folder, set: settingsOf(source, run.settings), ...needs }, run);
      continue;
    }
    Object.assign(run, earlier ?? failure(refusal));
    onRun?.(run, earlier !== undefined);
  }
  save();

  const queue = [...runOf.keys()];
  const progress = new Tally(queue, checked.length);
  const keepLock = setInterval(() => folder.lock.touch(), LOCK_TOUCH_MS);
  try {
    await venue.solve({
      ...{ text: source.text, path: source.path, folder, queue, signal, onNotice },
      tell(shares, notice) {
        const overall = shares.map(([entry, fraction]) => progress.note(entry, fraction)).at(-1)!;
        onProgress?.(notice ? { ...overall, notice } : overall);
      },
      end(entry, outcome) {
        const run = Object.assign(runOf.get(entry)!, outcome);
        if (run.status === 'finished' || run.status === 'failed') progress.end(entry);
        save();
        onRun?.(run, false);
      },
    });
  } finally {
    clearInterval(keepLock);
  }
}
