import { InputError } from '../errors.js';
import type { Context } from './context.js';
import { spanOf } from './grid.js';
import { columnUnit, headingName, headingUnit } from './headings.js';
import { importedFile, type ImportedTable } from './imported.js';
import type { MotionEntry } from './schema/bodies.js';
import { isKind, toSI, type Kind } from './units.js';
import { figure, quote } from './wording.js';

type TableEntry = Extract<MotionEntry, { type: 'table' }>;

interface Lifts {
  times: number[];
  lifts: number[];
}

const ANGLE_WORDS = /angle|crank|winkel|[áa]ngul|angolo|theta|phi|[θφα]|угол/i;

/** The columns of time and of lift. */
function chooseColumns({ headings, columns, file }: ImportedTable, wanted?: string): [number, number] {
  const indices = columns.map((_, index) => index);
  const holds = (index: number, ...kinds: Kind[]) => {
    const unit = headingUnit(headings[index] ?? '');
    return unit !== undefined && kinds.some((kind) => isKind(unit.dimension, kind));
  };
  const time = indices.find((index) => holds(index, 'time', 'angle')) ?? 0;
  const others = indices.filter((index) => index !== time);
  const isWanted = (index: number) =>
    wanted === String(index + 1) || headingName(headings[index] ?? '') === headingName(wanted!);
  const found = wanted
    ? others.filter(isWanted)
    : others.length > 1
      ? others.filter((index) => holds(index, 'length'))
      : others;
  if (found.length === 1) return [time, found[0]];
  const problem = wanted
    ? `There is no single lift column ${quote(wanted)}.`
    : `It is not clear which of the ${columns.length} columns is the lift.`;
  throw new InputError(problem, 'Give its heading or its number as "column" in the motion.', { file });
}

/** Drops rows that repeat the one before, and refuses any other that does not move on. */
function increasingRows(table: ImportedTable, times: number[], lifts: number[]): number[] {
  const rows = times.map((_, row) => row);
  if (times.every((time, row) => !row || time < times[row - 1])) return rows.reverse();
  const kept = rows.filter((row) => !row || times[row] !== times[row - 1] || lifts[row] !== lifts[row - 1]);
  const stuck = kept.find((row) => row && times[row] <= times[row - 1]);
  if (stuck !== undefined) {
    const problem = `The time or angle goes from ${figure(times[stuck - 1])} to ${figure(times[stuck])}.`;
    throw new InputError(problem, 'Make it increase from each row to the next.', {
      file: table.file,
      line: table.lines[stuck],
    });
  }
  return kept;
}

function readLifts(
  { reader, clock, grid }: Context,
  entry: TableEntry,
  table: ImportedTable,
): Lifts & { turn?: number } {
  const [timeColumn, liftColumn] = chooseColumns(table, entry.column);
  const [times, lifts] = [table.columns[timeColumn], table.columns[liftColumn]];
  const timeUnit = columnUnit(table, timeColumn, ['time', 'angle'], 'timeUnit', entry.timeUnit);
  const liftUnit = columnUnit(table, liftColumn, ['length'], 'liftUnit', entry.liftUnit);
  if (!timeUnit && ANGLE_WORDS.test(table.headings[timeColumn] ?? '')) {
    const problem = `The column ${quote(table.headings[timeColumn])} is an angle without a unit.`;
    throw new InputError(problem, 'Add [deg] to its heading, or "timeUnit: deg" to the motion.', { file: table.file });
  }
  const rows = increasingRows(table, times, lifts);
  if (rows.length < 2) throw new InputError('The table has only one row.', 'Give at least two.', { file: table.file });

  const missing = [timeUnit ? [] : 'times are read as seconds', liftUnit ? [] : 'lifts are read as metres'].flat();
  const highest = lifts.reduce((most, lift) => Math.max(most, Math.abs(lift)), 0) * (liftUnit?.factor ?? 1);
  if (highest > Math.hypot(...grid.map(spanOf))) {
    reader.warn(
      entry,
      'unit-hint',
      `The lift reaches ${figure(highest)} m, which is more than the whole grid. Check its unit ("liftUnit").`,
    );
  } else if (missing.length === 1) {
    reader.warn(
      entry,
      'unit-hint',
      `Only one column has a unit, so ${missing[0]}. Give "timeUnit" and "liftUnit" to be sure.`,
    );
  }
  const crank = timeUnit && isKind(timeUnit.dimension, 'angle') ? clock.crank(entry) : undefined;
  const toTime = (value: number) => (crank ? (value - crank.startAngle) / crank.speed : value);
  return {
    times: rows.map((row) => toTime(toSI(times[row], timeUnit?.factor ?? 1))),
    lifts: rows.map((row) => toSI(lifts[row], liftUnit?.factor ?? 1)),
    turn: crank && (2 * Math.PI) / crank.speed,
  };
}

/** Makes the table span one period and end on the lift that it starts with. */
function closeCycle({ reader, clock }: Context, entry: TableEntry, { times, lifts }: Lifts, turn?: number): void {
  const span = times.at(-1)! - times[0];
  const period = entry.period ? clock.duration(entry.period) : span;
  if (period < span * (1 - 1e-9)) {
    throw reader.fault(
      entry.period!,
      `The period of ${figure(period)} s is shorter than the table's ${figure(span)} s.`,
      'Lengthen it.',
    );
  }
  if (period > span * (1 + 1e-9)) {
    times.push(times[0] + period);
    lifts.push(lifts[0]);
  }
  const travel = lifts.reduce((most, lift) => Math.max(most, Math.abs(lift - lifts[0])), 0);
  if (Math.abs(lifts.at(-1)! - lifts[0]) > 1e-6 * travel) {
    const problem = `The table repeats, but starts at a lift of ${figure(lifts[0])} m and ends at ${figure(lifts.at(-1)!)} m.`;
    throw reader.fault(entry, problem, 'End it on the lift that it starts with, or give a longer "period".');
  }
  lifts[lifts.length - 1] = lifts[0];
  const turns = turn ? period / turn : 0;
  if (!entry.period && Math.abs(turns - Math.round(turns)) > 1e-6) {
    const message = `The table repeats every ${figure(360 * turns)} deg, which is not a whole number of turns.`;
    reader.warn(entry, 'table-period', `${message} For a four-stroke cycle give "period: 720 deg".`);
  }
}

export function resolveLiftTable(context: Context, entry: TableEntry): Lifts {
  const { reader, files, end } = context;
  const { times, lifts, turn } = reader.within(`${reader.keyOf(entry)}.file`, () => {
    const table = importedFile(files, entry.file);
    if (table.kind !== 'table')
      throw new InputError(`${quote(entry.file)} is not a table.`, 'Give a CSV file of time and lift.');
    return readLifts(context, entry, table);
  });
  if (entry.period && !entry.repeat)
    throw reader.fault(entry.period, 'A period needs "repeat: true".', 'Add that, or remove the period.');
  if (entry.repeat) closeCycle(context, entry, { times, lifts }, turn);
  else if (
    times[0] >= end ||
    (times.at(-1)! < end * (1 - 1e-9) && (times.at(-1)! <= 0 || lifts.at(-1) !== lifts.at(-2)))
  ) {
    const message = `The table covers ${figure(times[0])} s to ${figure(times.at(-1)!)} s, and the run lasts ${figure(end)} s.`;
    reader.warn(
      entry,
      'table-span',
      `${message} Outside the table the body stands still; "repeat: true" would start it again.`,
    );
  }
  return { times, lifts };
}
