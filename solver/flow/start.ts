import { evaluate } from '../case/evaluate.js';
import { interpolationAt, valueAt } from '../fem/interpolation.js';
import { asHeld, inSi, type NodalField } from '../fields/field-set.js';
import type { BypassFlows, Level } from '../fields/levels.js';
import { Passage } from '../gaps/passage.js';
import type { NodalSpace } from '../kernels/nodal-space.js';
import { densityAt } from '../physics/material.js';
import { FIRST_STRICTNESS } from './equations/allowed-errors.js';
import type { CoupledSystem } from './equations/coupled-system.js';
import { norm } from './equations/tolerance.js';
import type { FlowView } from './view.js';
import type { Problem, Workspace } from './workspace.js';

/** Fills the first level from the case, with the walls' and sides' velocities in place. */
export function setInitialValues(
  { flowCase: { initial, sides }, material, fields }: Problem,
  { space, boundary }: Workspace,
  level: Level,
): void {
  const { mesh, values } = level;
  const pressure = space.part(values, fields.pressure);
  // The solver's tolerance follows its first error, so an incompressible liquid starts at its reservoir's level.
  const levels: number[] = [];
  for (const { side, slot } of material.isCompressible ? [] : boundary.openings) {
    const condition = sides[side];
    if (condition.type === 'pressure')
      levels[mesh.regionOf(slot)] ??= asHeld(fields.pressure, evaluate(condition.pressure, mesh.position(slot), 0));
  }
  for (let slot = 0; slot < mesh.slotCount; slot++) {
    if (!mesh.isActive(slot)) continue;
    // A wall point reads the formulas at its node, which is in the fluid.
    const position = mesh.position(mesh.nodeOf(slot));
    for (let axis = 0; axis < space.dimension; axis++)
      values[axis * space.stride + slot] = evaluate(initial.velocity[axis], position, 0);
    pressure[slot] = initial.pressure
      ? asHeld(fields.pressure, evaluate(initial.pressure, position, 0))
      : (levels[mesh.regionOf(slot)] ?? 0);
  }
  boundary.impose(values, 0);
}

/**
 * Replaces the initial velocity by the nearest that satisfies the discrete continuity equation. Otherwise the first
 * step's pressure would have to do that, and would be wrong by the mismatch over the step. In a compressible fluid
 * it reaches only as far as sound does in that step, so a flow that runs into a wall still sends out its wave.
 */
export function projectInitialVelocity(
  { fields }: Problem,
  workspace: Workspace,
  system: CoupledSystem,
  level: Level,
  duration: number,
): void {
  const { space, operators, right, discretisation, continuity, properties } = workspace;
  const { dimension } = space;
  const impulse = space.part(level.values, fields.pressure);
  const pressure = impulse.slice();
  discretisation.twins.average(level.values, dimension, space.stride);
  space.clear(1, impulse);
  space.clear(1, space.part(right, fields.pressure));
  operators.setMass(dimension, right, level.values);
  space.assign(dimension, right, right, 1 / duration);
  if (continuity.capacity) space.assign(1, continuity.capacity, properties.densities!.compressibility, 1 / duration);
  workspace.setTerms(1 / duration, 0, 0);
  system.prepare();
  system.right = right;
  system.strictness = workspace.fastFlow ? 1 : FIRST_STRICTNESS;
  system.scales = { change: 0, velocity: norm(space, dimension, level.values), pressure: 0, level: 0 };
  system.levelSealedRegions(level.values);
  workspace.solve(system, level.values, 0);
  impulse.set(pressure);
}

/** An incompressible liquid has no initial pressure of its own: it takes that of the first step. */
export function borrowPressure(space: NodalSpace, pressure: NodalField, initial: Level, first: Level): void {
  const offset = pressure.first * space.stride;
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

/** The fluid that the gaps hold at the start. */
export function stillFilm(
  { flowCase, material, fields, space }: FlowView,
  { mesh, values, gaps: map }: Level,
): BypassFlows | undefined {
  if (!map) return undefined;
  const volume = map.passages
    .flatMap((edge) => new Passage(mesh.grid, edge).unmeshedVolumes(mesh))
    .reduce((a, b) => a + b);
  const held = space.part(values, fields.pressure);
  const temperature = fields.heat && space.part(values, fields.heat.temperature);
  const densities = [...map.shares.keys()].map((slot) =>
    densityAt(material, inSi(fields.pressure, held[slot]), temperature?.[mesh.nodeOf(slot)]),
  );
  const density = densities.reduce((sum, own) => sum + own, 0) / densities.length || material.reference.density;
  const none = (): number[] => [0, 0];
  return {
    volume,
    mass: density * volume,
    sides: flowCase.sides.map(none),
    leaks: flowCase.bodies.map(none),
    inflows: [],
  };
}
