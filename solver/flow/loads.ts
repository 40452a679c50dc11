import type { Side } from '../case/types.js';
import { FIRST_BODY, type Band } from '../fem/band.js';
import type { ShareList } from '../fem/share-list.js';
import { NONE } from '../linalg/portable/support/records.js';
import { scale, ZERO, type Vector } from '../vector.js';
import type { Workspace } from './workspace.js';

/** The fluid's force on a body, and its torque about the body's pivot. */
export interface Load {
  force: Vector;
  torque: Vector;
}

/** What turns the solver's kinematic fields into forces, at a wall point. */
export interface Stresses {
  pressure(slot: number): number;
  density(slot: number): number;
  /** The dynamic viscosity, or zero to leave out the bodies' own rotation. */
  viscosity: number;
}

/**
 * The viscous stress on a no-slip wall has no normal part, so where walls meet each takes the force along itself. This
 * share only settles ties: where a piston scrapes a sliver of liner the force is huge, and none of it is the piston's.
 */
const NORMAL_SHARE = 1e-9;

/**
 * The loads on the bodies: the pressure integrated over their facets, and the viscous force from the momentum
 * equation's residual at the wall points, which is as accurate as the velocity. `right` may be absent for zero.
 */
export function bodyLoads(
  workspace: Workspace,
  values: Float64Array,
  right: Float64Array | undefined,
  stresses: Stresses,
): Load[] {
  const { space, discretisation, operators, momentum } = workspace;
  const { grid, mesh } = discretisation;
  if (mesh.bodies.length === 0) return [];
  const residual = workspace.scratch.doubles;
  const { dimension, stride } = space;
  for (let offset = 0; offset < dimension * stride; offset += stride)
    residual.fill(0, offset + grid.size, offset + mesh.slotCount);
  operators.atWallsOnly(() => momentum.setWithPressure(residual, values));

  const sums = new Float64Array(6 * mesh.bodies.length);
  for (const band of discretisation.bands) addLoads(sums, workspace, band, right, stresses);
  return mesh.bodies.map((_, body) => {
    const [x, y, z, ...torque] = sums.subarray(6 * body, 6 * body + 6);
    return grid.isAxisymmetric
      ? { force: [0, y, 0], torque: ZERO }
      : { force: [x, y, z], torque: [torque[0], torque[1], torque[2]] };
  });
}

/** `sums` has each body's force, then its torque. The workspace's scratch doubles hold the momentum's left-hand side. */
function addLoads(
  sums: Float64Array,
  { space: { dimension, stride }, discretisation, scratch: { doubles: left }, boundary: { sides } }: Workspace,
  { used, slots, shares }: Band,
  right: Float64Array | undefined,
  stresses: Stresses,
): void {
  const { grid, mesh, mass } = discretisation;
  const { bodies, wallPositions } = mesh;
  const force = new Float64Array(3);
  const pivots = Float64Array.from(bodies.flatMap(({ pivot }) => pivot));
  // The Laplacian form lacks the stress μ ∇uᵀ n, which on a rigid wall follows from its rotation.
  const spins = Float64Array.from(bodies.flatMap(({ pose }) => scale(pose.axis, stresses.viscosity * pose.angularVelocity)));
  for (let at = used.length - 1; at >= 0 && slots[used[at]] >= grid.size; at--) {
    const slot = slots[used[at]];
    const first = shares.first(used[at]);
    const pressure = stresses.pressure(slot);
    const inertia = stresses.density(slot) * mass[slot];
    for (let share = first; share !== NONE; share = shares.next(share)) {
      const body = shares.surface(share) - FIRST_BODY;
      if (body < 0) continue;
      // prettier-ignore
      const nx = shares.normal(share, 0), ny = shares.normal(share, 1), nz = shares.normal(share, 2);
      force[0] = pressure * nx + (spins[3 * body + 1] * nz - spins[3 * body + 2] * ny);
      force[1] = pressure * ny + (spins[3 * body + 2] * nx - spins[3 * body] * nz);
      force[2] = dimension === 3 ? pressure * nz + (spins[3 * body] * ny - spins[3 * body + 1] * nx) : 0;
      const isAlone = shares.next(first) === NONE;
      for (let axis = 0, index = slot; axis < dimension; axis++, index += stride) {
        const viscous = inertia * ((right ? right[index] : 0) - left[index]);
        force[axis] += isAlone ? viscous : viscous * portion(shares, first, share, axis, sides);
      }
      const point = 3 * (slot - grid.size);
      const x = wallPositions[point] - pivots[3 * body];
      const y = wallPositions[point + 1] - pivots[3 * body + 1];
      const z = wallPositions[point + 2] - pivots[3 * body + 2];
      for (let axis = 0; axis < 3; axis++) sums[6 * body + axis] += force[axis];
      sums[6 * body + 3] += y * force[2] - z * force[1];
      sums[6 * body + 4] += z * force[0] - x * force[2];
      sums[6 * body + 5] += x * force[1] - y * force[0];
    }
  }
}

/** The part of a point's viscous force along an axis that one of its shares, from `first` on, bears. */
function portion(shares: ShareList, first: number, own: number, axis: number, sides: readonly Side[]): number {
  let total = 0;
  for (let share = first; share !== NONE; share = shares.next(share)) total += grip(shares, share, axis, sides);
  return total > 0 ? grip(shares, own, axis, sides) / total : 0;
}

function grip(shares: ShareList, share: number, axis: number, sides: readonly Side[]): number {
  const surface = shares.surface(share);
  const area = shares.area(share);
  if (area === 0) return 0;
  const along = (shares.normal(share, axis) / area) ** 2;
  const type = surface < FIRST_BODY ? sides[surface].type : 'wall';
  if (type === 'wall' || type === 'velocity') return area * (Math.max(1 - along, 0) + NORMAL_SHARE);
  return type === 'slip' || type === 'symmetry' ? area * along * NORMAL_SHARE : 0;
}
