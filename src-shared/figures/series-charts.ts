import { ERROR_FIELDS } from '../../solver/verify/error-columns.js';
import type { SeriesFacts } from '../api/series.js';
import type { Study, Sweep } from '../api/studies.js';
import type { Chart } from './chart.js';
import { TIME_AXIS } from './history.js';
import { convergenceChart } from './study-charts.js';
import { describeCells, shownFigures } from './study-tables.js';
import { byInterest } from './summary-figures.js';
import { sweepChart, sweepFigures } from './sweep.js';

/** Values that differ by less than this share of their size are the same. */
const SAME = 1e-6;

function isFlat({ series }: Chart): boolean {
  const values = series.flatMap(({ y }) => y).filter(Number.isFinite);
  return values.every((value) => Math.abs(value - values[0]) <= SAME * Math.abs(value));
}

/** Each figure against the resolution or the varied key: the most telling first, and those that stay the same last. */
export function figureCharts(record: Study | Sweep): Chart[] {
  const charts =
    record.kind === 'study'
      ? byInterest(shownFigures(record)).map((figure) => convergenceChart(record, figure))
      : byInterest(sweepFigures(record)).map((figure) => sweepChart(record, figure));
  return charts.toSorted((a, b) => +isFlat(a) - +isFlat(b));
}

function nameOfRun(record: Study | Sweep, name: string): string {
  if (record.kind === 'sweep') return record.runs.find(({ folder }) => folder === name)!.settings.join(', ');
  const { cells } = record.runs.find(({ folder }) => folder === name)!;
  return record.refine === 'step' ? name : describeCells(cells);
}

/** The relative error of each field over time, with a line for each run. */
export function errorOverTimeCharts({ record, errorHistories }: SeriesFacts): Chart[] {
  return ERROR_FIELDS.map(({ field, symbol }) => ({
    title: `Relative ${field} error over time`,
    x: TIME_AXIS,
    y: { label: symbol, unit: '', isLogarithmic: true },
    series: errorHistories
      .map(({ run, history: { columns, rows } }) => ({
        name: nameOfRun(record, run),
        x: rows.map(([time]) => time),
        y: rows.map((row) => row[columns.indexOf(symbol)] || NaN),
      }))
      .filter(({ y }) => y.some(Number.isFinite)),
  })).filter(({ series }) => series.length > 0);
}
