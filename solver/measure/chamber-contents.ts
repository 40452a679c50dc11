import { sharesOf } from '../fem/faces.js';
import type { Stepper } from '../flow/stepper.js';
import { SNAP } from '../mesh/grid.js';
import { dot, type Vector } from '../vector.js';
import type { Chamber } from './chamber.js';

/** Means over the fluid in the chamber. */
export interface Contents {
  pressure: number;
  density: number;
  /** In three dimensions, about each axis through the centre of mass: the angular momentum over the inertia. */
  spin: Vector;
}

/** The region that wets most of the piston's face. */
export function regionAtFace(
  { workspace: { discretisation } }: Stepper,
  { piston, inward }: Chamber,
): number | undefined {
  const areas: number[] = discretisation.mesh.regions.list.map(() => 0);
  if (areas.length === 1) return 0;
  for (const { slot, normal } of sharesOf(discretisation, piston))
    areas[discretisation.labels[slot]] += Math.max(-dot(normal, inward), 0);
  const greatest = Math.max(...areas);
  return greatest > 0 ? areas.indexOf(greatest) : undefined;
}

/** Absent while the piston leaves no fluid in the chamber. */
export function contentsOf(stepper: Stepper, chamber: Chamber): Contents | undefined {
  const { grid, flowCase, medium } = stepper;
  const { space, discretisation } = stepper.workspace;
  const { mass: volumes, labels, wallSlots, wallOwners } = discretisation;
  const [{ values, mesh }] = stepper.levels;
  const { isOutside, inward, back } = chamber;
  const region = regionAtFace(stepper, chamber);
  const plane =
    (back ?? -Infinity) + dot(mesh.bodies[chamber.piston].pose.displacement, inward) - SNAP * grid.leastWidth();
  const [stride, isSpatial, isGas] = [space.stride, space.dimension === 3, flowCase.fluid.gas !== undefined];
  const enthalpy = space.field(values, space.dimension);
  const densities = space.field(values, space.dimension + 1);
  // Sums of the volume, and of the mass times 1, h, u, v, w, x, y, z, x², y², z² and the components of x × u.
  const sums = new Float64Array(15);
  const origin = grid.position(mesh.regions.list[region ?? 0].node);
  const addVector = (first: number, x: number, y: number, z: number): void => {
    sums[first] += x;
    sums[first + 1] += y;
    sums[first + 2] += z;
  };

  /** Adds the slots of a row. Their nodes are `toNode` further on, and their x is in `xs`, `toX` further on. */
  const addRow = (
    start: number,
    end: number,
    toNode: number,
    xs: ArrayLike<number>,
    toX: number,
    y: number,
    z: number,
  ): void => {
    const along = inward[0];
    const least = plane - inward[1] * y - inward[2] * z;
    // prettier-ignore
    let volume = 0, m = 0, mh = 0, mu = 0, mv = 0, mw = 0, mx = 0, mxx = 0, mxv = 0, mxw = 0;
    for (let slot = start; slot < end; slot++) {
      if (labels[slot] !== region || isOutside[slot + toNode] || along * xs[slot + toX] < least) continue;
      const weight = isGas ? volumes[slot] * densities[slot] : volumes[slot];
      volume += volumes[slot];
      m += weight;
      mh += weight * enthalpy[slot];
      if (!isSpatial) continue;
      const x = xs[slot + toX] - origin[0];
      const v = weight * values[stride + slot];
      const w = weight * values[2 * stride + slot];
      mu += weight * values[slot];
      mv += v;
      mw += w;
      mx += weight * x;
      mxx += weight * x * x;
      mxv += x * v;
      mxw += x * w;
    }
    sums[0] += volume;
    sums[1] += m;
    sums[2] += mh;
    if (!isSpatial) return;
    y -= origin[1];
    z -= origin[2];
    addVector(3, mu, mv, mw);
    addVector(6, mx, m * y, m * z);
    addVector(9, mxx, m * y * y, m * z * z);
    addVector(12, y * mw - z * mv, z * mu - mxw, mxv - y * mu);
  };
  space.forEachSpan((start, end) => {
    const [, y, z] = grid.position(start);
    addRow(start, end, 0, grid.coordinates[0], grid.index(start, 0) - start, y, z);
  });
  wallSlots.forEach((slot, at) => {
    const position = mesh.position(slot);
    addRow(slot, slot + 1, wallOwners[at] - slot, position, -slot, position[1], position[2]);
  });

  const [volume, mass] = sums;
  if (!(volume > 0)) return undefined;
  const [, , meanEnthalpy, ...means] = sums.map((total) => total / mass);
  const density = isGas ? mass / volume : flowCase.fluid.density;
  // In a gas p = ρ c² / γ, and c² is linear in the enthalpy.
  const pressure = isGas
    ? (density * medium.soundSpeedSquared(meanEnthalpy)) / flowCase.fluid.gas!.gamma
    : medium.pressure(meanEnthalpy);
  return { pressure, density, spin: spinOf(means) };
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
