// One run of a study or a sweep. All that goes in and out is plain data, so that a worker thread can do it.
import { createHash } from 'node:crypto';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../solver/errors.js';
import type { SeriesRun } from '../../src-shared/api/studies.js';
import { loadCaseText, type LoadedCase } from '../files/case-file.js';
import type { Summary } from '../files/output/format.js';
import { runToFolder } from '../files/output/run.js';
import { readSummary } from '../files/output/summary.js';
import { writeWhole } from '../files/output/whole-file.js';
import { writeRefusal } from '../files/output/write-failure.js';
import { VERSION } from '../version.js';

/** Holds the fingerprint of the case whose run finished in this folder. */
const FINISHED_FILE = '.kolben-finished';

export interface Job {
  /** The case file's text and path. */
  text: string;
  path: string;
  set: string[];
  folder: string;
  threads?: number;
}

export type Outcome = Omit<SeriesRun, 'folder' | 'settings'>;

/** Solves a job, telling the share that is done. It never rejects: a failure is an outcome. */
export type Solver = (job: Job, signal: AbortSignal | undefined, tell: (fraction: number) => void) => Promise<Outcome>;

export const waiting = (): Outcome => ({ status: 'waiting', warnings: [], figures: {} });

export const failure = (error: unknown): Outcome => ({
  ...waiting(),
  status: 'failed',
  error: error instanceof Error ? error.message : String(error),
});

function outcomeOf({ status, steps, nodes, seconds, warnings, figures }: Summary): Outcome {
  const facts = { steps, nodes, seconds, warnings };
  return status === 'finished' ? { status, ...facts, figures } : { status: 'interrupted', ...facts, figures: {} };
}

export const fingerprintOf = ({ data, imports }: LoadedCase): string =>
  createHash('sha256')
    .update(JSON.stringify([VERSION, data, imports.map(({ digest }) => digest)]))
    .digest('hex');

/** The summary in the folder, if this version wrote it for a case that reads the same. */
async function summaryOfSame(loaded: LoadedCase, folder: string): Promise<Summary | undefined> {
  const summary = await readSummary(folder).catch(() => undefined);
  const isSame =
    summary?.version === VERSION && isDeepStrictEqual(summary.case, JSON.parse(JSON.stringify(loaded.data)));
  return isSame ? summary : undefined;
}

/** The outcome of this very case, imported files included, if the folder holds its finished run. */
export async function finishedOutcome(loaded: LoadedCase, folder: string): Promise<Outcome | undefined> {
  const fingerprint = await readFile(join(folder, FINISHED_FILE), 'utf8').catch(() => '');
  const summary = fingerprint === fingerprintOf(loaded) ? await summaryOfSame(loaded, folder) : undefined;
  return summary?.status === 'finished' ? outcomeOf(summary) : undefined;
}

/** Solves in this thread. It goes on from where a run of the same case stopped, whatever stopped it. */
export const solveHere: Solver = async ({ text, path, set, folder, threads }, signal, tell) => {
  try {
    const loaded = await loadCaseText(text, path, { set });
    const run = (resume: boolean): Promise<Summary> =>
      runToFolder(loaded, folder, { resume, threads, signal, onState: (_, { fraction }) => tell(fraction) });
    const canResume = (await summaryOfSame(loaded, folder)) !== undefined;
    await rm(join(folder, FINISHED_FILE), { force: true }).catch(() => {});
    // A resume is refused if an imported file has changed.
    const summary = await run(canResume).catch((error) =>
      canResume && error instanceof InputError ? run(false) : Promise.reject(error),
    );
    if (summary.status === 'finished') writeWhole(join(folder, FINISHED_FILE), fingerprintOf(loaded), { sync: false });
    return outcomeOf(summary);
  } catch (error) {
    return failure(writeRefusal(error, folder));
  }
};
