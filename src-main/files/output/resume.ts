import { join } from 'node:path';
import type { Case } from '../../../solver/case/types.js';
import { InputError } from '../../../solver/errors.js';
import { describeChange, flattenDocument, type CaseIdentity } from './case-identity.js';
import { checkpointFileName, checkpointsAmong, readCheckpoint, type SavedRun } from './checkpoint.js';
import type { OutputFolder } from './folder.js';
import { FRAME_INDEX_FILE, SUMMARY_FILE, type Summary } from './format.js';
import { readSummary } from './summary.js';
import { encodeFrameIndex } from './vtk.js';

/** The summary of the run that the folder holds, if it can be read. Refuses a result of a newer format. */
export async function earlierSummary(folder: OutputFolder): Promise<Summary | undefined> {
  return readSummary(folder.path).catch((error: InputError) => {
    if (error.place?.file === folder.path) return undefined;
    throw error;
  });
}

/** The newest sound checkpoint, or undefined if the run has to start again. Changes nothing. */
export async function findResumePoint(
  folder: OutputFolder,
  { flowCase, identity, earlier }: { flowCase: Case; identity: CaseIdentity; earlier?: Summary },
  notify: (notice: string) => void,
): Promise<SavedRun | undefined> {
  for (const name of checkpointsAmong(folder.files)) {
    const saved = await readCheckpoint(join(folder.path, name));
    if (saved) refuseChange(describeChange(saved.identity, identity));
    const lost = saved && Object.entries(saved.recorded.bytes).find(([file, n]) => (folder.sizeOf(file) ?? 0) < n);
    if (saved && !lost) {
      refuseEarlierEnd(saved.solver.time, flowCase.time.end);
      notify(`Resuming from step ${saved.solver.step}, at t = ${Number(saved.solver.time.toPrecision(6))} s.`);
      return saved;
    }
    notify(lost ? `${name} needs ${lost[0]}, which is missing or cut short.` : `${name} is damaged.`);
  }
  if (earlier) {
    const asWritten = (written: CaseIdentity['written']): CaseIdentity => ({ written, solved: written });
    refuseChange(describeChange(asWritten(flattenDocument(earlier.case)), asWritten(identity.written)));
  }
  notify('There is no checkpoint to resume from, so the run starts from the beginning.');
  return undefined;
}

function refuseChange(change: string | undefined): void {
  if (!change) return;
  throw new InputError(
    `The run cannot be resumed, because the case has changed: ${change}.`,
    'Undo the change, or start a new run. Only title, time.end and output.every may change.',
  );
}

function refuseEarlierEnd(reached: number, end: number): void {
  if (end >= reached * (1 - 1e-12)) return;
  throw new InputError(
    `The run has already reached t = ${Number(reached.toPrecision(6))} s, which is past this end.`,
    'Give a later end, or start a new run.',
    { key: 'time.end' },
  );
}

/**
 * Puts the folder back as it was at a checkpoint or, without one, clears it of the earlier run.
 * Files go before the files that they refer to, so a kill in between leaves nothing dangling.
 */
export function windBack(folder: OutputFolder, saved: SavedRun | undefined): void {
  const checkpoints = checkpointsAmong(folder.files);
  const kept = saved ? checkpoints.slice(checkpoints.indexOf(checkpointFileName(saved.solver.step))) : [];
  if (saved) kept.push(SUMMARY_FILE);
  folder.remove([...checkpoints, SUMMARY_FILE].filter((name) => !kept.includes(name)));
  folder.write(FRAME_INDEX_FILE, encodeFrameIndex(saved?.recorded.frames ?? []));
  const bytes = saved?.recorded.bytes ?? {};
  folder.remove(folder.files.filter((name) => !(name in bytes || kept.includes(name) || name === FRAME_INDEX_FILE)));
  for (const [name, size] of Object.entries(bytes)) if (folder.sizeOf(name) !== size) folder.truncate(name, size);
}
