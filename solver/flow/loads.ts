import type { Load, Stresses } from '../bodies/wall-loads.js';
import { inSi } from '../fields/field-set.js';
import { add, ZERO } from '../vector.js';
import type { Couplings } from './couplings.js';
import type { Step } from './step.js';
import type { Workspace } from './workspace.js';

/**
 * The loads on the bodies: the pressure integrated over their facets, and the viscous force from the momentum
 * equation's residual at the wall points, which is as accurate as the velocity. `right` may be absent for zero.
 * A film's share is left out.
 */
export function bodyLoads(
  workspace: Workspace,
  values: Float64Array,
  right: Float64Array | undefined,
  stresses: Stresses,
): Load[] {
  const { discretisation, momentum, wallLoads } = workspace;
  const { grid, mesh } = discretisation;
  if (mesh.bodies.length === 0) return [];
  const residual = workspace.scratch.doubles;
  momentum.setAtWalls(residual, values);
  momentum.slip?.correctReactions(residual, right, values);
  const { filmShares } = workspace.continuity;
  const rest = (of: (slot: number) => number) => (slot: number) => (1 - (filmShares.get(slot) ?? 0)) * of(slot);
  const { pressure, density, viscosity } = stresses;
  const own =
    filmShares.size > 0 ? { pressure: rest(pressure), density: rest(density), viscosity: rest(viscosity) } : stresses;
  const sums = wallLoads.sum(residual, right, own);
  return mesh.bodies.map((_, body) => {
    const [x, y, z, ...torque] = sums.subarray(6 * body, 6 * body + 6);
    return grid.isAxisymmetric
      ? { force: [0, y, 0], torque: ZERO }
      : { force: [x, y, z], torque: [torque[0], torque[1], torque[2]] };
  });
}

/** The loads of a step's new level. With `dilatation`, ∇ · u, they have the normal stress that goes with it. */
export function loadsOf({ workspace, fields, next }: Step, couplings?: Couplings, dilatation?: Float32Array): Load[] {
  const { space, properties } = workspace;
  const pressure = space.part(next.values, fields.pressure);
  const loads = bodyLoads(workspace, next.values, workspace.right, {
    pressure: (slot) =>
      inSi(fields.pressure, pressure[slot]) -
      (dilatation ? (properties.dynamicViscosity(slot) * dilatation[slot]) / 3 : 0),
    density: (slot) => properties.rowDensity(slot),
    viscosity: (slot) => properties.dynamicViscosity(slot) * (properties.eddies?.resolved[slot] ?? 1),
  });
  return sumOfLoads(
    loads,
    couplings?.loads((slot) => pressure[slot], couplings.forcing),
  );
}

export const sumOfLoads = (loads: Load[], more?: readonly Load[]): Load[] =>
  more
    ? loads.map(({ force, torque }, body) => ({
        force: add(force, more[body].force),
        torque: add(torque, more[body].torque),
      }))
    : loads;
