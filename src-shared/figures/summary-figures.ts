import type { Figure } from '../../solver/flow/state.js';
import { CORRECTION_FIGURE, DRIFT_FIGURES, errorFigureNamed } from '../../solver/verify/error-columns.js';
import type { History } from '../api/data.js';
import { formatNumber, type Unit } from '../format.js';
import { handyUnit } from './handy-units.js';

/** A table as people read it, on the terminal, in the window or in a report. */
export interface TextTable {
  heads: string[];
  rows: string[][];
  /** How many of the first rows hold what was given, not what was found. */
  givenRows?: number;
}

export interface FigureColumn {
  name: string;
  label: string;
  unit: string;
}

/** Over several runs, `value` is the largest in size. */
export interface SizedFigure extends FigureColumn {
  value: number;
}

/** Shares of the largest figure in a unit: under the first a figure is rounding error, under the second minor. */
const [ROUNDING, MINOR] = [1e-10, 0.01];

/** Stands in a table where there is no number. */
export const NO_VALUE = '–';

/** Whether a figure measures an error, so that its true value is zero. */
export const isErrorMeasure = (name: string): boolean =>
  errorFigureNamed(name) !== undefined ||
  [
    ...Object.values(DRIFT_FIGURES),
    CORRECTION_FIGURE,
    'droppedVolume',
    'energyDrift',
    'numericalDiffusionRatio',
  ].includes(name);

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Every figure that any of the runs has, in the order in which they give them. */
export function figureColumns(runs: readonly { figures: Record<string, Figure> }[]): SizedFigure[] {
  const columns = new Map<string, SizedFigure>();
  for (const [name, { label = name, unit, value }] of runs.flatMap((run) => Object.entries(run.figures))) {
    if (!(Math.abs(columns.get(name)?.value ?? NaN) > Math.abs(value))) columns.set(name, { name, label, unit, value });
  }
  return [...columns.values()];
}

/** Those that are more than rounding error beside the largest in their unit. */
export const notZero = (figures: readonly SizedFigure[]): SizedFigure[] =>
  figures.filter(({ unit, value }) => Math.abs(value) > ROUNDING * scaleOf(unit, figures));

export const formatOptional = (value: number | null | undefined, digits?: number): string =>
  value === null || value === undefined ? NO_VALUE : formatNumber(value, digits);

const STATISTICS = ['final', 'mean', 'peak'];

/** The history column that a figure sums up, and how; undefined for any other figure. */
function statisticOf(name: string): { column: string; statistic: string } | undefined {
  const dot = name.lastIndexOf('.');
  const statistic = name.slice(dot + 1);
  return dot > 0 && STATISTICS.includes(statistic) ? { column: name.slice(0, dot), statistic } : undefined;
}

/** A peak has no sign, and its label should say so. */
export const namingMagnitude = <Item extends FigureColumn>(figure: Item): Item => ({
  ...figure,
  label: figure.label.replace(/, peak$/, ', peak magnitude'),
});

/** The sign that a figure had in the history: that of its column at the peak. Undefined if no row shows it. */
export function signOfFigure(name: string, { value }: Figure, { columns, rows }: History): number | undefined {
  const summed = statisticOf(name);
  if (summed?.statistic !== 'peak' || value === 0) return 1;
  const column = columns.indexOf(summed.column);
  const atPeak = rows.findLast((row) => Math.abs(Math.abs(row[column]) - value) <= ROUNDING * value);
  return atPeak && Math.sign(atPeak[column]);
}

/** The unit in which to show a figure. The final, mean and peak values of a column share one. */
export function unitFor({ name, unit }: FigureColumn, figures: readonly SizedFigure[]): Unit {
  const stemOf = (other: string): string => statisticOf(other)?.column ?? other;
  const values = figures.filter((other) => stemOf(other.name) === stemOf(name)).map(({ value }) => value);
  return handyUnit(unit, isErrorMeasure(name) ? [] : values);
}

/** The largest size among the figures in a unit. Pure numbers have nothing in common, so they have none. */
export const scaleOf = (unit: string, figures: readonly { unit: string; value: number }[]): number =>
  Math.max(0, ...figures.filter((other) => unit && other.unit === unit).map(({ value }) => Math.abs(value)));

/** The figures most worth a chart first: the machine's own, then each column's peak, and the minor ones last. */
export function byInterest<Item extends SizedFigure>(figures: readonly Item[]): Item[] {
  const rank = ({ name, unit, value }: Item): number => {
    if (isErrorMeasure(name) || Math.abs(value) < MINOR * scaleOf(unit, figures)) return 4;
    return [undefined, 'peak', 'mean', 'final'].indexOf(statisticOf(name)?.statistic);
  };
  return figures.toSorted((a, b) => rank(a) - rank(b));
}

/** A run's figures: those that stand alone, those that sum up its history, and its measures of error. */
export function figureTables(figures: Record<string, Figure>): Record<'single' | 'history' | 'errors', TextTable> {
  const shown = notZero(figureColumns([{ figures }]));
  const rowOf = (figure: SizedFigure, label: string, names: string[]): string[] => {
    const unit = unitFor(figure, shown);
    return [label, ...names.map((name) => formatOptional(figures[name] && figures[name].value / unit.size)), unit.name];
  };
  const listed = (head: string, isWanted: (name: string) => boolean): TextTable => ({
    heads: [head, 'Value', 'Unit'],
    rows: shown.filter(({ name }) => isWanted(name)).map((figure) => rowOf(figure, figure.label, [figure.name])),
  });
  const byColumn = new Map(shown.map((figure) => [statisticOf(figure.name)?.column, figure]));
  byColumn.delete(undefined);
  const rows = [...byColumn].map(([column, figure]) =>
    rowOf(
      figure,
      figure.label.replace(/, \w+$/, ''),
      STATISTICS.map((statistic) => `${column}.${statistic}`),
    ),
  );
  return {
    single: listed('Figure', (name) => !isErrorMeasure(name) && !statisticOf(name)),
    history: { heads: ['Quantity', 'Final', 'Mean', 'Peak magnitude', 'Unit'], rows },
    errors: listed('Measure of error', isErrorMeasure),
  };
}
