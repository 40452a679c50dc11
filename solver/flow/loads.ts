import type { Side } from '../case/types.js';
import { FIRST_BODY, type Share } from '../fem/band.js';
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
  space.clear(space.dimension, residual);
  operators.inBandOnly(() => {
    momentum.add(residual, values);
    operators.addGradient(residual, space.field(values, space.dimension));
  });

  // Six sums a body, and the force at the point in hand.
  const sums = new Float64Array(6 * mesh.bodies.length);
  const force = new Float64Array(3);
  discretisation.forEachShared((shares) => {
    const { slot } = shares[0];
    if (slot < grid.size) return;
    const position = mesh.position(slot);
    const pressure = stresses.pressure(slot);
    const inertia = stresses.density(slot) * mass[slot];
    for (const share of shares) {
      const { surface, normal } = share;
      if (surface < FIRST_BODY) continue;
      const { pose, pivot } = mesh.bodies[surface - FIRST_BODY];
      for (let axis = 0, at = slot; axis < space.dimension; axis++, at += space.stride) {
        const viscous =
          inertia *
          ((right ? right[at] : 0) - residual[at]) *
          (shares.length > 1 ? portion(shares, share, axis, boundary.sides) : 1);
        // The Laplacian form lacks the stress μ ∇uᵀ n, which on a rigid wall follows from its rotation.
        const turning = pose.angularVelocity && pose.angularVelocity * crossAlong(pose.axis, normal, axis);
        force[axis] = pressure * normal[axis] + viscous + stresses.viscosity * turning;
      }
      for (let axis = 0, at = 6 * (surface - FIRST_BODY); axis < 3; axis++, at++) {
        const u = (axis + 1) % 3;
        const v = (axis + 2) % 3;
        sums[at] += force[axis];
        sums[at + 3] += (position[u] - pivot[u]) * force[v] - (position[v] - pivot[v]) * force[u];
      }
    }
  });
  return mesh.bodies.map((_, body) => {
    const [x, y, z, ...torque] = sums.subarray(6 * body, 6 * body + 6);
    return grid.isAxisymmetric
      ? { force: [0, y, 0], torque: ZERO }
      : { force: [x, y, z], torque: [torque[0], torque[1], torque[2]] };
  });
}

const crossAlong = (a: Vector, b: Vector, axis: number): number =>
  a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3];

/** The part of a point's viscous force along an axis that one of its surfaces bears. */
function portion(shares: readonly Share[], own: Share, axis: number, sides: readonly Side[]): number {
  const grip = ({ surface, area, normal }: Share): number => {
    if (area === 0) return 0;
    const along = (normal[axis] / area) ** 2;
    const type = surface < FIRST_BODY ? sides[surface].type : 'wall';
    if (type === 'wall' || type === 'velocity') return area * (Math.max(1 - along, 0) + NORMAL_SHARE);
    return type === 'slip' || type === 'symmetry' ? area * along * NORMAL_SHARE : 0;
  };
  const total = shares.reduce((sum, share) => sum + grip(share), 0);
  return total > 0 ? grip(own) / total : 0;
}
