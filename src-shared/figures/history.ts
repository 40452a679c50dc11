import type { Space } from '../../solver/case/types.js';
import { errorColumnNamed } from '../../solver/verify/error-columns.js';
import type { History } from '../api/data.js';
import { inPressureUnit, type Chart, type ChartAxis } from './chart.js';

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
  { pattern: /^.+\.leak$/, title: 'Leak past the skirt', label: 'Volume flow', unit: 'm³/s', planarUnit: 'm²/s' },
  { pattern: /^vapourVolume$/, title: 'Volume of vapour', label: 'Volume', unit: 'm³', planarUnit: 'm²' },
  { pattern: /^.+\.[xyz]$/, title: 'Displacement', label: 'Displacement', unit: 'm' },
  { pattern: /^.+\.p$/, title: 'Pressure at the probes', label: 'Pressure', unit: 'Pa' },
  { pattern: /^.+\.(?:T|temperature)$/, title: 'Temperature', label: 'Temperature', unit: 'K' },
  { pattern: /^.+\.heat$/, title: 'Heat flow into the walls', label: 'Heat flow', unit: 'W', planarUnit: 'W/m' },
  { pattern: /^.+\.enthalpyFlow$/, title: 'Enthalpy flow out', label: 'Enthalpy flow', unit: 'W', planarUnit: 'W/m' },
  { pattern: /^(.+)\.[uvw]$/, title: 'Velocity at $1', label: 'Velocity', unit: 'm/s' },
  { pattern: /^(.+)\.m[xyz]$/, title: 'Torque on $1', label: 'Torque', unit: 'N m', planarUnit: 'N' },
  { pattern: /^.+\.(?:swirl|tumble[XYZ])$/, title: 'Swirl and tumble', label: 'Ratio', unit: '' },
  { pattern: /^.+\.pressure$/, title: 'Mean pressure', label: 'Pressure', unit: 'Pa' },
  { pattern: /^(?:.+\.)?volume$/, title: 'Volume', label: 'Volume', unit: 'm³', planarUnit: 'm²' },
  { pattern: /^(?:.+\.)?mass$/, title: 'Mass', label: 'Mass', unit: 'kg', planarUnit: 'kg/m' },
  { pattern: /^.+\.(?:work|indicatedWork)$/, title: 'Work', label: 'Work', unit: 'J', planarUnit: 'J/m' },
  { pattern: /^.+\.dischargeCoefficient$/, title: 'Discharge coefficient', label: 'Coefficient', unit: '' },
  { pattern: /^(volume|mass)Balance$/, title: 'Balance of $1', label: 'Share gained in a step', unit: '' },
  { pattern: /^crossedNodes$/, title: 'Nodes that walls cross', label: 'Nodes in a step', unit: '' },
  { pattern: /^kineticEnergy$/, title: 'Kinetic energy', label: 'Energy', unit: 'J', planarUnit: 'J/m' },
  { pattern: /^turbulentEnergy$/, title: 'Turbulent energy', label: 'Energy', unit: 'J', planarUnit: 'J/m' },
  { pattern: /^energy$/, title: 'Energy of the fluid', label: 'Energy', unit: 'J', planarUnit: 'J/m' },
  {
    pattern: /^energyImbalance$/,
    title: 'Balance of energy',
    label: 'Gained without a cause',
    unit: 'J',
    planarUnit: 'J/m',
  },
];

export const TIME_AXIS: ChartAxis = { label: 'Time', unit: 's' };
const CRANK_AXIS: ChartAxis = { label: 'Crank angle', unit: '°' };

/** Below this share of the largest in its chart, a series is rounding error. */
const NEGLIGIBLE = 1e-9;

const inDegrees = (angle: number): number => (angle * 180) / Math.PI;

const sizeOf = (values: number[] = []): number =>
  values.reduce((size, value) => Math.max(size, Math.abs(value) || 0), 0);

/** The chart that a column belongs in, and that chart's place in the list. */
function placeOf(name: string, space: Space): { title: string; y: ChartAxis; rank: number } {
  const rank = GROUPS.findIndex(({ pattern }) => pattern.test(name));
  if (rank >= 0) {
    const { pattern, title, label, unit, planarUnit = unit } = GROUPS[rank];
    return { title: name.replace(pattern, title), y: { label, unit: space === 'planar' ? planarUnit : unit }, rank };
  }
  const error = errorColumnNamed(name);
  if (!error) return { title: name, y: { label: name, unit: '' }, rank: GROUPS.length + 1 };
  const label = `${error.unit ? 'Absolute' : 'Relative'} ${error.field} error`;
  return { title: label, y: { label, unit: error.unit }, rank: GROUPS.length };
}

/** The charts of a run's history, over crank angle if there is a crank. Columns that stay zero are left out. */
export function historyCharts({ columns, rows }: History, space: Space): Chart[] {
  const values = new Map(columns.map((name, index) => [name, rows.map((row) => row[index])]));
  const times = values.get('t') ?? [];
  const degrees = values.get('crankAngle')?.map(inDegrees);
  const hasMoved = (name: string) => [...'xyz'].some((axis) => sizeOf(values.get(name.replace(/\w+$/, axis))) > 0);
  const shown = [...values]
    .filter(([name, column]) => name !== 't' && name !== 'crankAngle' && sizeOf(column) > 0)
    .map(([name, column]) => ({ name, column, isMoving: hasMoved(name), ...placeOf(name, space) }))
    .sort((a, b) => a.rank - b.rank || +b.isMoving - +a.isMoving);

  const charts = new Map<string, Chart>();
  for (const { name, column, title, y } of shown) {
    if (!charts.has(title)) charts.set(title, { title, x: degrees ? CRANK_AXIS : TIME_AXIS, y, series: [], times });
    charts.get(title)!.series.push({ name, x: degrees ?? times, y: column });
  }
  for (const chart of charts.values()) {
    const largest = Math.max(...chart.series.map(({ y }) => sizeOf(y)));
    chart.series = chart.series.filter(({ y }) => sizeOf(y) > NEGLIGIBLE * largest);
  }
  const diagrams = pressureVolume(charts.get('Mean pressure'), charts.get('Volume'));
  return degrees ? [...diagrams.map(inWorkshopUnits), ...charts.values()] : [...charts.values(), ...diagrams];
}

/** The crank angle at each of some times, in degrees, if there is a crank. It turns at a steady speed. */
export function crankDegreesAt({ columns, rows }: History, times: number[]): number[] | undefined {
  const [time, angle] = [columns.indexOf('t'), columns.indexOf('crankAngle')];
  if (angle < 0 || rows.length < 2) return undefined;
  const [first, last] = [rows[0], rows.at(-1)!];
  const speed = (last[angle] - first[angle]) / (last[time] - first[time]);
  return times.map((moment) => inDegrees(first[angle] + speed * (moment - first[time])));
}

/** A p-V diagram in bar, unless it is small, and cubic centimetres, or square ones where volumes are per unit depth. */
function inWorkshopUnits({ x, series, ...diagram }: Chart): Chart {
  const factor = x.unit === 'm³' ? 1e6 : 1e4;
  const greatest = Math.max(...series.map(({ y }) => sizeOf(y)));
  const lines = series.map((line) => ({ ...line, x: line.x.map((volume) => factor * volume) }));
  const unit = greatest >= 5e4 ? 'bar' : greatest >= 2e3 ? 'kPa' : 'Pa';
  return inPressureUnit({ ...diagram, x: { ...x, unit: `c${x.unit}` }, series: lines }, unit);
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
  return series.length > 0
    ? [{ title: 'p-V diagram', x: volumes.y, y: pressures.y, series, isLoop: true, times: volumes.times }]
    : [];
}
