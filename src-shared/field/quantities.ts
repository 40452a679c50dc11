import type { Space } from '../../solver/case/types.js';
import { ERROR_MEASURES } from '../../solver/verify/error-statistics.js';
import { AXIS_NAMES, axesOf, memoised, trianglesOf, type Numbers, type Section } from './section.js';

/** Something that can be shown in colour. */
export interface Quantity {
  id: string;
  label: string;
  unit: string;
  /** The section's field that it comes from. */
  field: string;
  /** One value for each point of the section. */
  valuesOn(section: Section): Numbers;
  /** Whether it is unbounded at sharp corners, so that its extremes should not set the colour range. */
  hasSpikes?: boolean;
}

function sizes(section: Section, name: string): Numbers {
  const values = section.fields[name];
  if (values.length === section.onInterface.length) return values;
  const result = new Float32Array(section.onInterface.length);
  for (let point = 0; point < result.length; point++) {
    const x = values[3 * point];
    const y = values[3 * point + 1];
    const z = values[3 * point + 2];
    result[point] = Math.sqrt(x * x + y * y + z * z);
  }
  return result;
}

function component({ fields: { velocity }, onInterface }: Section, axis: number): Numbers {
  const result = new Float32Array(onInterface.length);
  for (let point = 0; point < result.length; point++) result[point] = velocity[3 * point + axis];
  return result;
}

/** The curl's component along the plane's axis: the circulation round a point's triangles, over their area. */
function vorticity(section: Section): Numbers {
  const { points, fields, plane } = section;
  const [across, up] = axesOf(plane);
  const triangles = trianglesOf(section);
  const circulations = new Float64Array(points.length / 2);
  const areas = new Float64Array(points.length / 2);
  for (let start = 0; start < triangles.length; start += 3) {
    let [circulation, area] = [0, 0];
    for (let side = 0; side < 3; side++) {
      const a = triangles[start + side];
      const b = triangles[start + ((side + 1) % 3)];
      const dx = points[2 * b] - points[2 * a];
      const dy = points[2 * b + 1] - points[2 * a + 1];
      circulation += (fields.velocity[3 * a + across] + fields.velocity[3 * b + across]) * dx;
      circulation += (fields.velocity[3 * a + up] + fields.velocity[3 * b + up]) * dy;
      area += (points[2 * a] + points[2 * b] - 2 * points[2 * triangles[start]]) * dy;
    }
    for (let corner = start; corner < start + 3; corner++) {
      circulations[triangles[corner]] += Math.sign(area) * circulation;
      areas[triangles[corner]] += Math.abs(area);
    }
  }
  // On the planes of constant x and y, the drawn axes turn against the plane's own.
  const sign = plane.axis === 2 ? 1 : -1;
  return circulations.map((circulation, point) => (areas[point] > 0 ? (sign * circulation) / areas[point] : 0));
}

/** The field that a quantity comes from. Those that do not come from the velocity are named after theirs. */
export const fieldOf = (id: string): string => (/^pressure|^velocity./.test(id) ? id : 'velocity');

function define(id: string, label: string, unit: string, compute: Quantity['valuesOn']): Quantity {
  return { id, label, unit, field: fieldOf(id), valuesOn: memoised(compute) };
}

const SPEED = define('speed', 'Speed', 'm/s', (section) => sizes(section, 'velocity'));
const COMPONENTS = AXIS_NAMES.map((name, axis) =>
  define('uvw'[axis], `Velocity in ${name}`, 'm/s', (section) => component(section, axis)),
);
const ROUND_COMPONENTS = ['Radial velocity', 'Axial velocity'].map((label, axis) => ({ ...COMPONENTS[axis], label }));
const PRESSURE = define('pressure', 'Pressure', 'Pa', (section) => section.fields.pressure);
const VORTICITY = { ...define('vorticity', 'Vorticity', '1/s', vorticity), hasSpikes: true };
const ERRORS = [
  define('velocityError', 'Velocity error', 'm/s', (section) => sizes(section, 'velocityError')),
  define('pressureError', 'Pressure error', 'Pa', (section) => section.fields.pressureError),
  ...(['velocityIndicator', 'pressureIndicator'] as const).map((id) => ({
    ...define(id, ERROR_MEASURES[id].label, ERROR_MEASURES[id].unit, (section) => section.fields[id]),
    hasSpikes: true,
  })),
];

/** What can be shown of a flow that has the named fields. */
export function quantitiesOf(space: Space, fieldNames: string[]): Quantity[] {
  const components = { planar: COMPONENTS.slice(0, 2), axisymmetric: ROUND_COMPONENTS, '3d': COMPONENTS }[space];
  return [SPEED, ...components, PRESSURE, VORTICITY, ...ERRORS.filter(({ id }) => fieldNames.includes(id))];
}

export type Range = readonly [number, number];

/** The least and greatest value on all the sections. Where there are spikes, 1 % is left out at each end. */
export function rangeOf(quantity: Quantity, sections: Section[]): Range {
  let [least, greatest] = [Infinity, -Infinity];
  for (const section of sections) {
    let values = quantity.valuesOn(section);
    if (quantity.hasSpikes) {
      const stride = 1 + Math.floor(values.length / 5000);
      const sample = values.filter((_, index) => index % stride === 0).sort();
      values = sample.subarray(Math.floor(0.01 * sample.length), Math.ceil(0.99 * sample.length));
    }
    for (let point = 0; point < values.length; point++) {
      if (values[point] < least) least = values[point];
      if (values[point] > greatest) greatest = values[point];
    }
  }
  return least <= greatest ? [least, greatest] : [0, 0];
}
