import type { Case } from '../case/types.js';
import { interpolationAt, valueAt } from '../fem/interpolation.js';
import type { NodalSpace } from '../linalg/nodal-space.js';
import type { CoupledSystem } from './coupled-system.js';
import { evaluate } from './fields.js';
import type { Level } from './levels.js';
import type { Medium } from './medium.js';
import { norm } from './tolerance.js';
import type { Workspace } from './workspace.js';

/** Fills the first level from the case, with the walls' and sides' velocities in place. */
export function setInitialValues(
  { initial, fluid, sides }: Case,
  medium: Medium,
  { space, boundary }: Workspace,
  level: Level,
): void {
  const { mesh, values } = level;
  // The solver's tolerance follows its first error, so a liquid's first guess must have its reservoir's level.
  const levels: number[] = [];
  for (const { side, slot } of fluid.gas ? [] : boundary.openings) {
    const condition = sides[side];
    if (condition.type === 'pressure')
      levels[mesh.regionOf(slot)] ??= medium.kinematic(evaluate(condition.pressure, mesh.position(slot), 0));
  }
  for (let slot = 0; slot < mesh.slotCount; slot++) {
    if (!mesh.isActive(slot)) continue;
    // A wall point reads the formulas at its node, which is in the fluid.
    const position = mesh.position(mesh.nodeOf(slot));
    for (let axis = 0; axis < space.dimension; axis++)
      values[axis * space.stride + slot] = evaluate(initial.velocity[axis], position, 0);
    values[space.dimension * space.stride + slot] = initial.pressure
      ? medium.kinematic(evaluate(initial.pressure, position, 0))
      : (levels[mesh.regionOf(slot)] ?? 0);
  }
  boundary.impose(values, 0);
}

/**
 * Replaces the initial velocity by the nearest that satisfies the discrete continuity equation. Otherwise the first
 * step's pressure would have to do that, and would be wrong by the mismatch over the step.
 */
export function projectInitialVelocity(
  workspace: Workspace,
  system: CoupledSystem,
  level: Level,
  duration: number,
  tolerance: number,
): void {
  const { space, operators, momentum, right, discretisation } = workspace;
  const { dimension } = space;
  const impulse = space.field(level.values, dimension);
  const pressure = impulse.slice();
  discretisation.twins.average(level.values, dimension, space.stride);
  space.clear(1, impulse);
  space.clear(1, space.field(right, dimension));
  operators.setMass(dimension, right, level.values);
  space.assign(dimension, right, right, 1 / duration);
  momentum.setTerms(1 / duration, 0, 0);
  system.prepare();
  system.right = right;
  system.scales = { change: 0, velocity: norm(space, dimension, level.values), pressure: 0, level: 0 };
  system.tolerance = tolerance;
  workspace.solve(system, level.values, 0);
  impulse.set(pressure);
}

/** A liquid has no initial pressure of its own: it takes that of the first step. */
export function borrowPressure(space: NodalSpace, initial: Level, first: Level): void {
  const offset = space.dimension * space.stride;
  const { size } = space.grid;
  for (let slot = 0; slot < initial.mesh.slotCount; slot++) {
    if (!initial.mesh.isActive(slot)) continue;
    const same = slot < size ? slot : first.mesh.slotWithKey(initial.mesh.wallKeys[slot - size]);
    if (same !== undefined && first.mesh.isActive(same)) {
      initial.values[offset + slot] = first.values[offset + same];
      continue;
    }
    const found = interpolationAt(first.mesh, initial.mesh.position(slot), 4);
    initial.values[offset + slot] = found ? valueAt(found, first.values, offset) : 0;
  }
}
