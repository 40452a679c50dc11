import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Case } from '../../solver/case/types.js';
import { InputError } from '../../solver/errors.js';
import { poolStatistics, type ErrorStatistics } from '../../solver/verify/error-statistics.js';
import type { History } from '../../src-shared/api/data.js';
import type { SeriesRun } from '../../src-shared/api/studies.js';
import { middlePlane, nearestIndex, type Domain } from '../../src-shared/field/domain.js';
import type { Section } from '../../src-shared/field/section.js';
import { sectionOfFlow } from '../../src-shared/field/slice.js';
import { loadCaseText, type LoadOptions } from '../files/case-file.js';
import { tableOfHistory } from '../files/history-table.js';
import type { FrameEntry, Summary } from '../files/output/format.js';
import { listFrames, readErrorStatistics, readFrame, readSummary } from '../files/output/read.js';

/** What a report shows of a run. */
export interface RunData {
  summary: Summary;
  domain: Domain;
  /** Absent if the files that the case names are gone. */
  flowCase?: Case;
  history: History;
  statistics?: ErrorStatistics;
  /** The chosen frames, on the planes that are shown. */
  views: { time: number; section: Section }[];
}

export type Permit = Pick<LoadOptions, 'permit'>;

/**
 * The frame with the most kinetic energy, that in which a crank draws in fastest, and the last.
 * The middle one stands in for a peak at either end.
 */
function chooseFrames(frames: FrameEntry[], { columns, rows }: History): FrameEntry[] {
  if (frames.length < 3 || rows.length < 2) return frames.slice(-1);
  const times = rows.map(([time]) => time);
  const steps = frames.map(({ time }) => Math.max(1, nearestIndex(times, time)));
  const [energy, volume] = ['kineticEnergy', 'volume'].map((name) => columns.indexOf(name));
  const peakOf = (values: number[]): number => {
    const highest = Math.max(...values);
    // Of peaks that repeat with a cycle, the last is the settled one.
    const peak = values.findLastIndex((value, at) => value >= 0.9 * highest && !(values[at - 1] > value));
    return highest > 0 && peak > 0 && peak < frames.length - 1 ? peak : frames.length >> 1;
  };
  const liveliest = peakOf(steps.map((step) => rows[step][energy]));
  const growth = steps.map((step) => (rows[step][volume] - rows[step - 1][volume]) / (times[step] - times[step - 1]));
  const filling = columns.includes('crankAngle') ? peakOf(growth) : liveliest;
  const chosen = Math.abs(filling - liveliest) > 1 ? [liveliest, filling] : [liveliest];
  return frames.filter((_, at) => chosen.includes(at) || at === frames.length - 1);
}

const unlessUnreadable = (error: unknown): Promise<undefined> =>
  error instanceof InputError ? Promise.resolve(undefined) : Promise.reject(error);

/** A run of a study or a sweep, unless its folder has been cleared away. The record has its figures all the same. */
export const readRunOf = (series: string, { folder }: SeriesRun, permit: Permit): Promise<RunData | undefined> =>
  readRun(join(series, basename(folder)), permit).catch(unlessUnreadable);

export async function readRun(folder: string, { permit }: Permit): Promise<RunData> {
  const summary = await readSummary(folder);
  const domain = { space: summary.space, ...summary.bounds };
  const history = await tableOfHistory(folder);
  const planes = domain.space === '3d' ? [middlePlane(domain, 2), middlePlane(domain, 0)] : [middlePlane(domain)];
  const views: RunData['views'] = [];
  // People delete frames to save space.
  const frames = (await listFrames(folder)).filter(({ file }) => existsSync(join(folder, basename(file))));
  for (const entry of chooseFrames(frames, history)) {
    const frame = await readFrame(folder, entry);
    views.push(...planes.map((plane) => ({ time: entry.time, section: sectionOfFlow(frame, plane) })));
  }
  const loaded = await loadCaseText(JSON.stringify(summary.case), summary.caseFile ?? 'case.json', { permit }).catch(
    unlessUnreadable,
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
