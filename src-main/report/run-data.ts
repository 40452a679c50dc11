import type { Case } from '../../solver/case/types.js';
import { InputError } from '../../solver/errors.js';
import { poolStatistics, type ErrorStatistics } from '../../solver/verify/error-statistics.js';
import type { History } from '../../src-shared/api/data.js';
import { middlePlane, nearestIndex, type Domain } from '../../src-shared/field/domain.js';
import type { Section } from '../../src-shared/field/section.js';
import { sectionOfFlow } from '../../src-shared/field/slice.js';
import { loadCaseText, type LoadOptions } from '../files/case-file.js';
import type { FrameEntry, Summary } from '../files/output/format.js';
import { listFrames, readErrorStatistics, readFrame, readHistory, readSummary } from '../files/output/read.js';

/** What a report shows of a run. */
export interface RunData {
  summary: Summary;
  domain: Domain;
  /** Absent if the files that the case names are gone. */
  flowCase?: Case;
  history: History;
  statistics?: ErrorStatistics;
  /** The liveliest frame and the last, on the planes that are shown. */
  views: { time: number; section: Section }[];
}

export type Permit = Pick<LoadOptions, 'permit'>;

export const tableOfHistory = async (folder: string): Promise<History> => {
  const { columns, rows } = await readHistory(folder);
  return { columns, rows: rows.map((row) => row.map((value) => value ?? NaN)) };
};

/** The frame nearest the peak of the kinetic energy, or the middle one if that is the first or the last; and the last. */
function chooseFrames(frames: FrameEntry[], { columns, rows }: History): FrameEntry[] {
  if (frames.length < 3) return frames.slice(-1);
  const energy = columns.indexOf('kineticEnergy');
  // Of peaks that repeat with a cycle, the last is the settled one.
  const highest = rows.reduce((most, row) => Math.max(most, row[energy]), 0);
  const isPeak = (row: number[], at: number): boolean =>
    row[energy] >= 0.9 * highest && !(rows[at - 1]?.[energy] > row[energy]);
  const peak = nearestIndex(
    frames.map(({ time }) => time),
    rows.findLast(isPeak)?.[0] ?? 0,
  );
  return [frames[peak > 0 && peak < frames.length - 1 ? peak : frames.length >> 1], frames.at(-1)!];
}

export async function readRun(folder: string, { permit }: Permit): Promise<RunData> {
  const summary = await readSummary(folder);
  const domain = { space: summary.space, ...summary.bounds };
  const history = await tableOfHistory(folder);
  const planes = domain.space === '3d' ? [middlePlane(domain, 2), middlePlane(domain, 0)] : [middlePlane(domain)];
  const views: RunData['views'] = [];
  for (const entry of chooseFrames(await listFrames(folder), history)) {
    const frame = await readFrame(folder, entry);
    views.push(...planes.map((plane) => ({ time: entry.time, section: sectionOfFlow(frame, plane) })));
  }
  const loaded = await loadCaseText(JSON.stringify(summary.case), summary.caseFile ?? 'case.json', { permit }).catch(
    (error) => (error instanceof InputError ? undefined : Promise.reject(error)),
  );
  return {
    summary,
    domain,
    flowCase: loaded?.case,
    history,
    statistics: poolStatistics(await readErrorStatistics(folder)),
    views: views.filter(({ section }) => section.ends.length > 0),
  };
}
