import { ERROR_FIELDS, errorFigureNamed } from '../../solver/verify/error-columns.js';
import type { JudgedFigure, Study, Trend } from '../api/studies.js';
import type { Chart, ChartAxis, Series } from './chart.js';
import { BEHAVIOURS } from './study-tables.js';
import { capitalised } from './summary-figures.js';

const sizeAxis = ({ refine }: Study): ChartAxis => ({
  label: `${refine === 'step' ? 'Step' : 'Cell size'}, relative to the case`,
  unit: '',
});

function pointsOf({ runs }: Study, { values }: Trend): Pick<Series, 'x' | 'y'> {
  const known = runs.flatMap(({ size }, level) => (values[level] === null ? [] : [[size, values[level]]]));
  return { x: known.map(([size]) => size), y: known.map(([, value]) => value) };
}

/** A figure against the size, with its uncertainty as a bar on the finest level and its limit at size zero. */
export function convergenceChart(study: Study, figure: JudgedFigure): Chart {
  const { label, unit, value, uncertainty, extrapolated, behaviour } = figure;
  const levels = pointsOf(study, figure);
  const finest = levels.x.at(-1)!;
  const series: Series[] = [{ name: 'Levels', ...levels, isMarked: true }];
  if (uncertainty !== undefined) {
    series.push({ name: 'Uncertainty', x: [finest, finest], y: [value - uncertainty, value + uncertainty] });
  }
  if (extrapolated !== undefined && behaviour === 'converging') {
    series.push({ name: 'Extrapolated', x: [0, levels.x[0]], y: [extrapolated, extrapolated], isDashed: true });
  }
  const x: ChartAxis = { ...sizeAxis(study), range: [0, Math.ceil(2 * levels.x[0]) / 2] };
  return { title: `${label}: ${BEHAVIOURS[behaviour].name}`, x, y: { label: 'Value', unit }, series, isLoop: true };
}

/** The relative errors over the whole fluid against the size, on logarithmic axes, with their fitted rates. */
export function errorRateCharts(study: Study): Chart[] {
  const sizes = study.runs.map(({ size }) => size);
  const ticks = sizes.map((size) => Number(size.toPrecision(3)));
  const range = [sizes.at(-1)! / 1.15, sizes[0] * 1.15] as const;
  return ERROR_FIELDS.map(({ field }) => ({
    title: `${capitalised(field)} error against the exact solution`,
    x: { ...sizeAxis(study), isLogarithmic: true, ticks, range },
    y: { label: 'Relative error', unit: '', isLogarithmic: true },
    series: study.errors.flatMap((trend) => {
      const column = errorFigureNamed(trend.name);
      if (column?.field !== field || column.unit || column.line !== undefined || trend.rate === undefined) return [];
      const norm = column.label.replace(/^.*relative /, '');
      return [{ name: `${norm}: rate ${trend.rate.toFixed(2)}`, ...pointsOf(study, trend), isMarked: true }];
    }),
  })).filter(({ series }) => series.length > 0);
}
