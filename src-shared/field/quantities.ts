import type { Space } from '../../solver/case/types.js';
import { ERROR_MEASURES } from '../../solver/verify/error-statistics.js';
import { AXIS_NAMES, axesOf, memoised, trianglesOf, type Numbers, type Section } from './section.js';
import { FLOW_FIELDS } from './slice.js';

/** Something that can be shown in colour. */
export interface Quantity {
  id: string;
  label: string;
  unit: string;
  /** The section's field that it comes from. */
  field: string;
  /** One value for each point of the section. */
  valuesOn(section: Section): Numbers;
  /** Its value from its field's components at one place, unless it takes derivatives. */
  fromComponents?(components: number[]): number;
  /** Whether it is unbounded at sharp corners, so that its extremes should not set the colour range. */
  hasSpikes?: boolean;
}

function sizes(section: Section, name: string): Numbers {
  const values = section.fields[name];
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

const scalar = (field: string, label: string, unit: string, id = field): Quantity => ({
  ...{ id, label, unit, field },
  valuesOn: ({ fields }) => fields[field],
  fromComponents: ([value]) => value,
});

const magnitude = (field: string, label: string, unit: string, id = field): Quantity => ({
  ...{ id, label, unit, field },
  valuesOn: memoised((section) => sizes(section, field)),
  fromComponents: (components) => Math.hypot(...components),
});

const SPEED = magnitude('velocity', 'Speed', 'm/s', 'speed');
const COMPONENTS = AXIS_NAMES.map((name, axis): Quantity => ({
  ...{ id: 'uvw'[axis], label: `Velocity in ${name}`, unit: 'm/s', field: 'velocity' },
  valuesOn: memoised((section) => component(section, axis)),
  fromComponents: (components) => components[axis],
}));
const ROUND_COMPONENTS = ['Radial velocity', 'Axial velocity'].map((label, axis) => ({ ...COMPONENTS[axis], label }));
const PRESSURE = scalar('pressure', 'Pressure', 'Pa');
const VORTICITY: Quantity = {
  ...{ id: 'vorticity', label: 'Vorticity', unit: '1/s', field: 'velocity' },
  valuesOn: memoised(vorticity),
  hasSpikes: true,
};
const ERRORS = [
  magnitude('velocityError', 'Velocity error', 'm/s'),
  scalar('pressureError', 'Pressure error', 'Pa'),
  ...(['velocityIndicator', 'pressureIndicator'] as const).map((id) => ({
    ...scalar(id, ERROR_MEASURES[id].label, ERROR_MEASURES[id].unit),
    hasSpikes: true,
  })),
];

/** Any other scalar goes by its own name, with no unit. */
const KNOWN_SCALARS = new Map([
  ['density', ['Density', 'kg/m³']],
  ['temperature', ['Temperature', 'K']],
  ['turbulentEnergy', ['Turbulent energy', 'm²/s²']],
  ['eddyViscosity', ['Eddy viscosity', 'm²/s']],
  ['omega', ['Turbulent frequency ω', '1/s']],
  ['yPlus', ['y⁺', '']],
  ['vapourFraction', ['Vapour fraction', '']],
]);

/** Keeps the id of a tracer named `speed` apart from that of the speed. */
const SCALAR_PREFIX = 'scalar:';

function furtherScalar(name: string): Quantity {
  const [label, unit] = KNOWN_SCALARS.get(name) ?? [name, ''];
  return scalar(name, label, unit, SCALAR_PREFIX + name);
}

/** What can be shown of a flow that has the named fields. */
export function quantitiesOf(space: Space, fieldNames: string[]): Quantity[] {
  const components = { planar: COMPONENTS.slice(0, 2), axisymmetric: ROUND_COMPONENTS, '3d': COMPONENTS }[space];
  const further = fieldNames.filter((name) => !FLOW_FIELDS.some((known) => known === name)).map(furtherScalar);
  const errors = ERRORS.filter(({ field }) => fieldNames.includes(field));
  return [SPEED, ...components, PRESSURE, ...further, VORTICITY, ...errors];
}

/** The field that the quantity with an id comes from. */
export const fieldOf = (id: string): string =>
  quantitiesOf('3d', [...FLOW_FIELDS]).find((known) => known.id === id)?.field ?? id.slice(SCALAR_PREFIX.length);

/** A quantity without its sign, so that the brightest place is the worst. */
export const sizeOfQuantity = memoised((quantity: Quantity): Quantity => ({
  ...quantity,
  valuesOn: memoised((section) => quantity.valuesOn(section).map(Math.abs)),
  fromComponents: quantity.fromComponents && ((components) => Math.abs(quantity.fromComponents!(components))),
}));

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
