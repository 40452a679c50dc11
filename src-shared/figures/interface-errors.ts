import { CROSSINGS_COLUMN, ERROR_FIELDS, errorColumnNamed } from '../../solver/verify/error-columns.js';
import {
  className,
  CUT_CLASSES,
  CUT_PROPERTIES,
  ERROR_MEASURES,
  LAYER_NAMES,
  MEASURE_NAMES,
  type ErrorMeasure,
  type ErrorStatistics,
} from '../../solver/verify/error-statistics.js';
import type { History } from '../api/data.js';
import type { Chart, Series } from './chart.js';
import { TIME_AXIS } from './history.js';
import { capitalised, formatOptional, type TextTable } from './summary-figures.js';

/** Below this share of a measure's maximum, a value is shown as zero. */
export const ROUNDING = 1e-9;

/** The root mean square of each measure in each layer of nodes, and its maximum anywhere. */
export function layerTable({ whole, layers }: ErrorStatistics): TextTable {
  const hasWalls = layers[0].nodes > 0;
  const groups = hasWalls ? [...layers, whole] : [whole];
  return {
    heads: ['Measure', 'Unit', ...(hasWalls ? LAYER_NAMES.map(capitalised) : []), 'All', 'Maximum'],
    rows: MEASURE_NAMES.filter((measure) => whole[measure]?.max).map((measure) => [
      ERROR_MEASURES[measure].label,
      ERROR_MEASURES[measure].unit,
      ...groups.map(({ [measure]: spread }) =>
        formatOptional(spread && (spread.rms > ROUNDING * whole[measure]!.max ? spread.rms : 0), 3),
      ),
      formatOptional(whole[measure]!.max, 3),
    ]),
  };
}

/** A measure in the first layer against each property of the cut elements that takes more than one class. */
export function cutCharts(statistics: ErrorStatistics, measure: ErrorMeasure): Chart[] {
  return CUT_PROPERTIES.flatMap((property): Chart[] => {
    const all = statistics[property];
    const first = all.findIndex((group) => group[measure]);
    const groups = all.slice(first, all.findLastIndex((group) => group[measure]) + 1);
    if (groups.length < 2) return [];
    const { label } = CUT_CLASSES[property];
    const x = groups.map((_, at) => at);
    const names = x.map((at) =>
      className(property, first + at)
        .replace(' to ', ' to\n')
        .replace(' or ', ' or\n'),
    );
    const line = (name: string, key: 'rms' | 'max'): Series => ({
      name,
      x,
      y: groups.map((group) => group[measure]?.[key] || NaN),
      isMarked: true,
    });
    return [
      {
        title: `${ERROR_MEASURES[measure].label} by ${label.toLowerCase()}`,
        x: { label, unit: '', names, ticks: x, range: [-0.5, x.length - 0.5] },
        y: { label: 'In the first layer', unit: ERROR_MEASURES[measure].unit, isLogarithmic: true },
        series: [line('Root mean square', 'rms'), line('Maximum', 'max')],
      },
    ];
  });
}

/** Where walls cross grid lines in more than this share of the steps, marks would only hide the line. */
const MOST_MARKED = 0.5;

/** EV and EP over time, in the whole fluid and on each line. Dots mark the steps in which a wall crossed a grid line. */
export function errorHistoryCharts({ columns, rows }: History): Chart[] {
  const valuesOf = (name: string, chosen = rows): number[] => chosen.map((row) => row[columns.indexOf(name)]);
  const crossings = rows.filter((row) => row[columns.indexOf(CROSSINGS_COLUMN)] > 0);
  const isMarked = crossings.length > 0 && crossings.length <= MOST_MARKED * rows.length;
  const times = valuesOf('t');
  return ERROR_FIELDS.filter(({ symbol }) => columns.includes(symbol)).map(({ field, symbol }) => {
    const series: Series[] = columns
      .flatMap((name) => errorColumnNamed(name) ?? [])
      .filter((column) => column.field === field && column.norm === 'nodal')
      .map(({ name, label }) => ({ name: label, x: times, y: valuesOf(name) }));
    const marks = { name: 'Wall crosses a grid line', x: valuesOf('t', crossings), y: valuesOf(symbol, crossings) };
    return {
      title: `Relative ${field} error`,
      x: TIME_AXIS,
      y: { label: symbol, unit: '' },
      series: isMarked ? [...series, { ...marks, isDotted: true }] : series,
    };
  });
}
