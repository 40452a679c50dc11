// What the inspector shows of one grid cell, and of the layers of nodes along the walls.
import {
  ERROR_MEASURES,
  LAYER_NAMES,
  MEASURE_NAMES,
  type ErrorMeasure,
  type FrameStatistics,
  type NodeGroup,
} from '../../solver/verify/error-statistics.js';
import type { InspectedCell } from '../../solver/verify/inspection.js';
import { extentOf, type Domain } from '../field/domain.js';
import { formatNumber, lengthUnit } from '../format.js';
import type { Chart, ChartAxis } from './chart.js';
import { TIME_AXIS } from './history.js';
import { capitalised, formatOptional, type TextTable } from './summary-figures.js';

interface CellProperty extends ChartAxis {
  valueIn(cell: InspectedCell): number;
}

const greatest = (values: (number | undefined)[]): number =>
  values.length > 0 ? Math.max(...values.map((value) => value ?? NaN)) : NaN;

const measured = (measure: ErrorMeasure): CellProperty => ({
  ...ERROR_MEASURES[measure],
  valueIn: ({ nodes }) => greatest(nodes.map((node) => node[measure])),
});

/** Each takes the worst value in the cell: that of its smallest piece, or the greatest of its nodes or elements. */
const SHAPE: CellProperty[] = [
  {
    label: 'Cut fraction',
    unit: '',
    valueIn: ({ elements }) => (elements.length > 0 ? Math.min(...elements.map((part) => part.cutFraction)) : 0),
  },
  { label: 'Size ratio', unit: '', valueIn: ({ nodes }) => greatest(nodes.map((node) => node.sizeRatio)) },
  { label: 'Aspect ratio', unit: '', valueIn: ({ elements }) => greatest(elements.map((part) => part.aspectRatio)) },
];

export const cellFacts = (cell: InspectedCell): string[][] =>
  [...SHAPE, ...MEASURE_NAMES.map(measured)]
    .filter(({ valueIn }) => Number.isFinite(valueIn(cell)))
    .map(({ label, unit, valueIn }) => [label, `${formatNumber(valueIn(cell), 3)} ${unit}`.trim()]);

export const elementTable = ({ elements }: InspectedCell): TextTable => ({
  heads: ['Element', 'Cut fraction', 'Aspect ratio'],
  rows: elements.map(({ kind, cutFraction, aspectRatio }) => [
    capitalised(kind),
    formatNumber(cutFraction, 3),
    formatNumber(aspectRatio, 3),
  ]),
});

export function nodeTable({ nodes }: InspectedCell, measure: ErrorMeasure, domain: Domain): TextTable {
  const { name, size } = lengthUnit(extentOf(domain));
  const heading = `${measure.endsWith('Indicator') ? 'Indicator' : 'Error'} [${ERROR_MEASURES[measure].unit}]`;
  return {
    heads: [`Node at [${name}]`, 'Layer', 'Size ratio', heading],
    rows: nodes.map((node) => [
      node.position
        .slice(0, domain.space === '3d' ? 3 : 2)
        .map((value) => formatNumber(value / size))
        .join(', '),
      LAYER_NAMES[node.layer],
      formatNumber(node.sizeRatio, 3),
      formatOptional(node[measure], 3),
    ]),
  };
}

/** One cell in every frame. The lines have gaps while it is solid. */
export const cellCharts = (cells: InspectedCell[], times: number[], measure: ErrorMeasure): Chart[] =>
  [measured(measure), ...SHAPE].map(({ label, unit, valueIn }) => ({
    title: `${label} in this cell`,
    x: TIME_AXIS,
    y: { label, unit },
    series: [{ name: label, x: times, y: cells.slice(0, times.length).map(valueIn), isMarked: true }],
    times,
  }));

/** The root mean square in each layer, frame by frame. Without a body there are no layers. */
export function layerChart(frames: FrameStatistics[], measure: ErrorMeasure): Chart {
  const times = frames.map(({ time }) => time);
  const line = (name: string, groupOf: (frame: FrameStatistics) => NodeGroup) => ({
    name,
    x: times,
    y: frames.map((frame) => groupOf(frame)[measure]?.rms ?? NaN),
    isMarked: true,
  });
  const byLayer = LAYER_NAMES.map((name, layer) => line(capitalised(name), ({ layers }) => layers[layer]));
  const hasWalls = frames.some(({ layers }) => layers[0].nodes > 0);
  return {
    title: `${ERROR_MEASURES[measure].label} by layer`,
    x: TIME_AXIS,
    y: { label: 'Root mean square', unit: ERROR_MEASURES[measure].unit },
    series: hasWalls ? byLayer.filter(({ y }) => y.some(Number.isFinite)) : [line('All', ({ whole }) => whole)],
    times,
  };
}
