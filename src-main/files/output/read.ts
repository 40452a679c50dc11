// Readers of an output folder. All of them may be used while a run is writing to it.
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import Papa from 'papaparse';
import { InputError } from '../../../solver/errors.js';
import { STATISTICS_FORMAT, type FrameStatistics } from '../../../solver/verify/error-statistics.js';
import { plainText } from './csv.js';
import {
  FRAME_INDEX_FILE,
  HISTORY_FILE,
  refuseNewerFormat,
  STATISTICS_FILE,
  type Frame,
  type FrameEntry,
  type Table,
} from './format.js';
import { decodeFrame, decodeFrameIndex } from './vtk.js';

export { readSummary } from './summary.js';

export const readHistory = (folder: string): Promise<Table> => readTable(folder, HISTORY_FILE);

/** The profiles along one of the summary's `lines`, frame after frame. */
export const readLine = (folder: string, line: { file: string }): Promise<Table> => readTable(folder, line.file);

export async function listFrames(folder: string): Promise<FrameEntry[]> {
  return decodeFrameIndex((await readIfPresent(folder, FRAME_INDEX_FILE))?.toString() ?? '');
}

export async function readFrame(folder: string, { file }: { file: string }): Promise<Frame> {
  const bytes = await readIfPresent(folder, file);
  if (!bytes) throw new InputError('This frame is missing.', 'Run the case again.', { file: join(folder, file) });
  return decodeFrame(bytes, join(folder, file));
}

/** The error statistics of each frame, in time order. `poolStatistics` sums them up. */
export async function readErrorStatistics(folder: string): Promise<FrameStatistics[]> {
  const file = join(folder, STATISTICS_FILE);
  const wholeLines = ((await readIfPresent(folder, STATISTICS_FILE))?.toString() ?? '').split('\n').slice(0, -1);
  return wholeLines.map((text, index) => {
    const place = { file, line: index + 1 };
    const frame = parseOrNothing(text) as FrameStatistics | undefined;
    if (frame) refuseNewerFormat('file', frame.format ?? 0, STATISTICS_FORMAT, place);
    if (frame?.whole) return frame;
    throw new InputError('These error statistics are damaged.', 'Run the case again.', place);
  });
}

function parseOrNothing(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

async function readTable(folder: string, name: string): Promise<Table> {
  const text = (await readIfPresent(folder, name))?.toString() ?? '';
  const wholeLines = text.slice(0, text.lastIndexOf('\n') + 1);
  const [header = [], ...rows] = Papa.parse<string[]>(wholeLines, { delimiter: ',', skipEmptyLines: true }).data;
  return {
    columns: header.map(plainText),
    rows: rows.map((cells) => cells.map((cell) => (cell === '' ? undefined : Number(cell)))),
  };
}

async function readIfPresent(folder: string, name: string): Promise<Buffer | undefined> {
  const file = join(folder, basename(name));
  return readFile(file).catch(({ code }: NodeJS.ErrnoException) => {
    if (code === 'ENOENT') return undefined;
    throw new InputError(`This file cannot be read (${code}).`, 'Check the path and its permissions.', { file });
  });
}
