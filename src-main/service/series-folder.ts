import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { REQUESTS } from '../../src-shared/api/requests.js';
import type { Study, Sweep } from '../../src-shared/api/studies.js';
import { kindOfFolder, readSeries } from '../study/record.js';
import { confine } from './access.js';
import { Remembered } from './workspace.js';

export const isSeries = (folder: string): boolean => (kindOfFolder(folder) ?? 'run') !== 'run';

/** What the window asked for, kept beside the runs so that it can go on after a restart. */
export const orderIn = (folder: string) => new Remembered(folder, 'order', REQUESTS['series.start']);

function confineEntries(folders: readonly string[], folder: string): void {
  confine(folders, folder);
  if (!existsSync(folder)) return;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isSymbolicLink()) confine(folders, join(folder, entry.name));
  }
}

/** Refuses an output folder that leads out of the opened ones. Gives the record if it is a study's or a sweep's. */
export async function confineOutput(folders: readonly string[], folder: string): Promise<Study | Sweep | undefined> {
  confineEntries(folders, folder);
  const kind = kindOfFolder(folder);
  if (!kind || kind === 'run') return undefined;
  const record = await readSeries(folder, kind);
  for (const run of record.runs) confineEntries(folders, join(folder, basename(run.folder)));
  return record;
}
