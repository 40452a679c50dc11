import type { Side } from '../case/types.js';
import { FIRST_BODY, type Share } from '../fem/band.js';
import { add, cross, scale, subtract, ZERO, type Vector } from '../vector.js';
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

/** The viscous stress on a no-slip wall has no normal part, so where walls meet each takes the force along itself. */
const NORMAL_SHARE = 0.01;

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
  const loads = mesh.bodies.map((): Load => ({ force: ZERO, torque: ZERO }));
  if (loads.length === 0) return loads;
  const residual = workspace.scratch.doubles;
  space.clear(space.dimension, residual);
  operators.inBandOnly(() => {
    momentum.add(residual, values);
    operators.addGradient(residual, space.field(values, space.dimension));
  });

  discretisation.forEachShared((shares) => {
    const { slot } = shares[0];
    if (slot < grid.size) return;
    const [pressure, inertia] = [stresses.pressure(slot), stresses.density(slot) * mass[slot]];
    for (const share of shares) {
      if (share.surface < FIRST_BODY) continue;
      const { pose, pivot } = mesh.bodies[share.surface - FIRST_BODY];
      const component = (axis: number): number => {
        if (axis >= space.dimension) return 0;
        const at = axis * space.stride + slot;
        const viscous = inertia * ((right?.[at] ?? 0) - residual[at]) * portion(shares, share, axis, boundary.sides);
        return pressure * share.normal[axis] + viscous;
      };
      // The Laplacian form lacks the stress μ ∇uᵀ n, which on a rigid wall follows from its rotation.
      const turning = scale(cross(pose.axis, share.normal), stresses.viscosity * pose.angularVelocity);
      const force = add([component(0), component(1), component(2)], turning);
      const load = loads[share.surface - FIRST_BODY];
      load.force = add(load.force, force);
      load.torque = add(load.torque, cross(subtract(mesh.position(slot), pivot), force));
    }
  });
  return grid.isAxisymmetric ? loads.map(({ force }) => ({ force: [0, force[1], 0], torque: ZERO })) : loads;
}

/** The part of a point's viscous force along an axis that one of its surfaces bears. */
function portion(shares: readonly Share[], own: Share, axis: number, sides: readonly Side[]): number {
  if (shares.length === 1) return 1;
  const grip = ({ surface, area, normal }: Share): number => {
    if (area === 0) return 0;
    const along = (normal[axis] / area) ** 2;
    const type = surface < FIRST_BODY ? sides[surface].type : 'wall';
    if (type === 'wall' || type === 'velocity') return area * (1 - along + NORMAL_SHARE);
    return type === 'slip' || type === 'symmetry' ? area * along * NORMAL_SHARE : 0;
  };
  const total = shares.reduce((sum, share) => sum + grip(share), 0);
  return total > 0 ? grip(own) / total : 0;
}
