import { sharesOf } from '../fem/faces.js';
import { inSi } from '../fields/field-set.js';
import type { FlowView } from '../flow/view.js';
import { SNAP } from '../mesh/grid.js';
import { dot, type Vector } from '../vector.js';
import type { Chamber } from './chamber.js';
import type { MomentSums, Part } from './moments.js';

/** Means over the fluid in the chamber. */
export interface Contents {
  pressure: number;
  density: number;
  /** With heat: over the mass. */
  temperature?: number;
  /** In three dimensions, about each axis through the centre of mass: the angular momentum over the inertia. */
  spin: Vector;
}

/** The region that wets most of the piston's face. */
export function regionAtFace({ discretisation }: FlowView, { piston, inward }: Chamber): number | undefined {
  const areas: number[] = discretisation.mesh.regions.list.map(() => 0);
  if (areas.length === 1) return 0;
  for (const { slot, normal } of sharesOf(discretisation, piston))
    areas[discretisation.labels[slot]] += Math.max(-dot(normal, inward), 0);
  const greatest = Math.max(...areas);
  return greatest > 0 ? areas.indexOf(greatest) : undefined;
}

/** Absent while the piston leaves no fluid in the chamber. */
export function contentsOf(view: FlowView, chamber: Chamber, moments: MomentSums): Contents | undefined {
  const { grid, material, fields, discretisation, levels } = view;
  const [level] = levels;
  const { piston, inward, back } = chamber;
  const region = regionAtFace(view, chamber);
  if (region === undefined) return undefined;
  const least =
    (back ?? -Infinity) + dot(level.mesh.bodies[piston].pose.displacement, inward) - SNAP * grid.leastWidth();
  const part = { region, normal: inward, least };
  const sums = moments.of(discretisation, level, part);

  const [volume, mass, pressures, ...ofMass] = sums;
  if (!(volume > 0)) return undefined;
  return {
    pressure: inSi(fields.pressure, pressures / volume),
    density: fields.density ? mass / volume : material.reference.density,
    temperature: fields.heat && meanTemperature(view, chamber, part),
    spin: spinOf(ofMass.map((total) => total / mass)),
  };
}

/** A wall point counts with its node's temperature, since its own may be the wall's. */
function meanTemperature(
  { grid, fields, space, discretisation, levels }: FlowView,
  { isOutside }: Chamber,
  { region, normal, least }: Part,
): number {
  const [{ values, mesh }] = levels;
  const temperature = space.part(values, fields.heat!.temperature);
  const density = fields.density && space.part(values, fields.density);
  let [heat, mass] = [0, 0];
  discretisation.forEachSlot((slot) => {
    const node = mesh.nodeOf(slot);
    if (discretisation.labels[slot] !== region || isOutside[node]) return;
    if (least > -Infinity && dot(normal, grid.position(node)) < least) return;
    const own = discretisation.mass[slot] * (density ? density[node] : 1);
    mass += own;
    heat += own * temperature[node];
  });
  return heat / mass;
}

/** From the means of u, x, x² and x × u, three components each. */
function spinOf(means: readonly number[]): Vector {
  const [velocity, centre, squares, moment] = [0, 3, 6, 9].map((first) => means.slice(first, first + 3));
  const about = (axis: number): number => {
    const [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
    const inertia = squares[a] - centre[a] ** 2 + squares[b] - centre[b] ** 2;
    return (moment[axis] - centre[a] * velocity[b] + centre[b] * velocity[a]) / inertia;
  };
  return [about(0), about(1), about(2)];
}
