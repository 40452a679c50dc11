import type { Space } from '../../solver/case/types.js';
import type { History } from '../api/data.js';
import type { Chart, ChartAxis } from './chart.js';

interface Group {
  /** Picks columns by name. In `title`, $1 stands for its first group. */
  pattern: RegExp;
  title: string;
  label: string;
  unit: string;
  /** Per unit depth, where that differs. */
  planarUnit?: string;
}

/** In the order in which the charts are offered. A column that none of these picks gets a chart of its own. */
const GROUPS: Group[] = [
  { pattern: /^(.+)\.f[xyz]$/, title: 'Force on $1', label: 'Force', unit: 'N', planarUnit: 'N/m' },
  { pattern: /^.+\.flow$/, title: 'Volume flow out', label: 'Volume flow', unit: 'm³/s', planarUnit: 'm²/s' },
  { pattern: /^.+\.massFlow$/, title: 'Mass flow out', label: 'Mass flow', unit: 'kg/s', planarUnit: 'kg/(m s)' },
  { pattern: /^.+\.[xyz]$/, title: 'Displacement', label: 'Displacement', unit: 'm' },
  { pattern: /^.+\.p$/, title: 'Pressure at the probes', label: 'Pressure', unit: 'Pa' },
  { pattern: /^(.+)\.[uvw]$/, title: 'Velocity at $1', label: 'Velocity', unit: 'm/s' },
  { pattern: /^(.+)\.m[xyz]$/, title: 'Torque on $1', label: 'Torque', unit: 'N m', planarUnit: 'N' },
  { pattern: /^(?:.+\.)?(?:swirl|tumble)\w*$/, title: 'Swirl and tumble', label: 'Ratio', unit: '' },
  { pattern: /^(?:.+\.)?(?:meanP|p)ressure$/, title: 'Mean pressure', label: 'Pressure', unit: 'Pa' },
  { pattern: /^(?:.+\.)?volume$/, title: 'Volume', label: 'Volume', unit: 'm³', planarUnit: 'm²' },
  { pattern: /^(?:.+\.)?mass$/, title: 'Mass', label: 'Mass', unit: 'kg', planarUnit: 'kg/m' },
  { pattern: /^kineticEnergy$/, title: 'Kinetic energy', label: 'Energy', unit: 'J', planarUnit: 'J/m' },
];

export const TIME_AXIS: ChartAxis = { label: 'Time', unit: 's' };

const isMoving = (values: number[]): boolean => values.some((value) => value !== 0 && !Number.isNaN(value));

/** The charts of a run's history. Columns that are zero throughout are left out. */
export function historyCharts({ columns, rows }: History, space: Space): Chart[] {
  const values = new Map(columns.map((name, index) => [name, rows.map((row) => row[index])]));
  const times = values.get('t') ?? [];
  const shown = [...values].filter(([name, column]) => name !== 't' && isMoving(column));
  const charts = new Map<string, Chart>();
  const add = (title: string, y: ChartAxis, name: string, column: number[]) => {
    if (!charts.has(title)) charts.set(title, { title, x: TIME_AXIS, y, series: [] });
    charts.get(title)!.series.push({ name, x: times, y: column });
  };
  const hasMoved = (name: string) => +[...'xyz'].some((axis) => isMoving(values.get(name.replace(/\w+$/, axis)) ?? []));
  shown.sort(([a], [b]) => hasMoved(b) - hasMoved(a));

  for (const { pattern, title, label, unit, planarUnit = unit } of GROUPS) {
    for (const [name, column] of shown.filter(([name]) => pattern.test(name))) {
      add(name.replace(pattern, title), { label, unit: space === 'planar' ? planarUnit : unit }, name, column);
    }
  }
  for (const [name, column] of shown) {
    if (!GROUPS.some(({ pattern }) => pattern.test(name))) add(name, { label: name, unit: '' }, name, column);
  }
  return [...charts.values(), ...pressureVolume(charts.get('Mean pressure'), charts.get('Volume'))];
}

/** Each mean pressure against the volume of the same owner. */
function pressureVolume(pressures?: Chart, volumes?: Chart): Chart[] {
  if (!pressures || !volumes) return [];
  const ownerOf = (name: string) => name.slice(0, name.lastIndexOf('.') + 1);
  const series = pressures.series.flatMap(({ name, y }) =>
    volumes.series
      .filter((volume) => ownerOf(volume.name) === ownerOf(name))
      .map((volume) => ({ name, x: volume.y, y })),
  );
  return series.length > 0 ? [{ title: 'p-V diagram', x: volumes.y, y: pressures.y, series, isLoop: true }] : [];
}
