import type { Side } from '../case/types.js';
import { FIRST_BODY, type Share } from '../fem/band.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { ZERO, type Vector } from '../vector.js';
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
  const { space, discretisation, operators, momentum, boundary } = workspace;
  const { grid, mesh, mass } = discretisation;
  if (mesh.bodies.length === 0) return [];
  const residual = workspace.scratch.doubles;
  const { dimension, stride } = space;
  for (let offset = 0; offset < dimension * stride; offset += stride)
    residual.fill(0, offset + grid.size, offset + mesh.slotCount);
  operators.atWallsOnly(() => momentum.setWithPressure(residual, values));

  const sums = new Float64Array(6 * mesh.bodies.length);
  const [viscous, force] = [new Float64Array(3), new Float64Array(3)];
  for (const shares of discretisation.shared) {
    const { slot } = shares[0];
    if (slot < grid.size) continue;
    const pressure = stresses.pressure(slot);
    const inertia = stresses.density(slot) * mass[slot];
    for (let axis = 0, at = slot; axis < dimension; axis++, at += stride)
      viscous[axis] = inertia * ((right ? right[at] : 0) - residual[at]);
    for (let at = 0; at < shares.length; at++) {
      const { surface, normal } = shares[at];
      if (surface < FIRST_BODY) continue;
      const { pose } = mesh.bodies[surface - FIRST_BODY];
      for (let axis = 0; axis < dimension; axis++) {
        const own = shares.length > 1 ? portion(shares, shares[at], axis, boundary.sides) : 1;
        // The Laplacian form lacks the stress μ ∇uᵀ n, which on a rigid wall follows from its rotation.
        const turning = pose.angularVelocity && pose.angularVelocity * crossAlong(pose.axis, normal, axis);
        force[axis] = pressure * normal[axis] + viscous[axis] * own + stresses.viscosity * turning;
      }
      addForce(sums, surface - FIRST_BODY, mesh, slot, force);
    }
  }
  return mesh.bodies.map((_, body) => {
    const [x, y, z, ...torque] = sums.subarray(6 * body, 6 * body + 6);
    return grid.isAxisymmetric
      ? { force: [0, y, 0], torque: ZERO }
      : { force: [x, y, z], torque: [torque[0], torque[1], torque[2]] };
  });
}

/** `sums` has each body's force, then its torque. */
function addForce(sums: Float64Array, body: number, mesh: AdaptedMesh, slot: number, force: Float64Array): void {
  const { wallPositions } = mesh;
  const { pivot } = mesh.bodies[body];
  const at = 3 * (slot - mesh.grid.size);
  // prettier-ignore
  const x = wallPositions[at] - pivot[0], y = wallPositions[at + 1] - pivot[1], z = wallPositions[at + 2] - pivot[2];
  for (let axis = 0; axis < 3; axis++) sums[6 * body + axis] += force[axis];
  sums[6 * body + 3] += y * force[2] - z * force[1];
  sums[6 * body + 4] += z * force[0] - x * force[2];
  sums[6 * body + 5] += x * force[1] - y * force[0];
}

const crossAlong = (a: Vector, b: Vector, axis: number): number =>
  a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3];

/** The part of a point's viscous force along an axis that one of its surfaces bears. */
function portion(shares: readonly Share[], own: Share, axis: number, sides: readonly Side[]): number {
  let total = 0;
  for (const share of shares) total += grip(share, axis, sides);
  return total > 0 ? grip(own, axis, sides) / total : 0;
}

function grip({ surface, area, normal }: Share, axis: number, sides: readonly Side[]): number {
  if (area === 0) return 0;
  const along = (normal[axis] / area) ** 2;
  const type = surface < FIRST_BODY ? sides[surface].type : 'wall';
  if (type === 'wall' || type === 'velocity') return area * (Math.max(1 - along, 0) + NORMAL_SHARE);
  return type === 'slip' || type === 'symmetry' ? area * along * NORMAL_SHARE : 0;
}
