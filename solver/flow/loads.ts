import { ZERO, type Vector } from '../vector.js';
import type { Stresses } from './wall-loads.js';
import type { Workspace } from './workspace.js';

/** The fluid's force on a body, and its torque about the body's pivot. */
export interface Load {
  force: Vector;
  torque: Vector;
}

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
  const { space, discretisation, operators, momentum, wallLoads } = workspace;
  const { grid, mesh } = discretisation;
  if (mesh.bodies.length === 0) return [];
  const residual = workspace.scratch.doubles;
  const { dimension, stride } = space;
  for (let offset = 0; offset < dimension * stride; offset += stride)
    residual.fill(0, offset + grid.size, offset + mesh.slotCount);
  operators.atWallsOnly(() => momentum.setWithPressure(residual, values));

  const sums = wallLoads.sum(residual, right, stresses);
  return mesh.bodies.map((_, body) => {
    const [x, y, z, ...torque] = sums.subarray(6 * body, 6 * body + 6);
    return grid.isAxisymmetric
      ? { force: [0, y, 0], torque: ZERO }
      : { force: [x, y, z], torque: [torque[0], torque[1], torque[2]] };
  });
}
