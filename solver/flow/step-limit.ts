import type { Case } from '../case/types.js';
import { length, subtract } from '../vector.js';
import { automaticCourant, viscousStepLimit } from './advection/stability.js';
import type { Bodies } from './bodies.js';
import type { Level } from './levels.js';
import type { Workspace } from './workspace.js';

/** A free body's own oscillation gets at least this many steps. */
const STEPS_PER_PERIOD = 30;

/** The greatest Σ |uᵢ| / hᵢ of a level whose mesh the workspace holds. */
export function crossingRate({ space, discretisation, momentum, scratch }: Workspace, { values }: Level): number {
  space.assign(space.dimension, scratch.singles, values);
  return space.kernels.greatestRate(
    space.layout,
    discretisation.singleTables,
    scratch.singles,
    momentum.viscosity,
    0,
    0,
  );
}

export function greatestSpeed({ space }: Workspace, { values, mesh }: Level): number {
  let greatest = 0;
  const visit = (start: number, end: number): void => {
    for (let slot = start; slot < end; slot++) {
      let squared = 0;
      for (let axis = 0; axis < space.dimension; axis++) squared += values[axis * space.stride + slot] ** 2;
      greatest = Math.max(greatest, squared);
    }
  };
  space.forEachSpan(visit);
  visit(space.grid.size, mesh.slotCount);
  return Math.sqrt(greatest);
}

/** The longest step from a level that keeps the Courant number of the flow, and of the bodies over a trial step. */
export function allowedStep(flowCase: Case, bodies: Bodies, workspace: Workspace, level: Level, trial: number): number {
  const { refinement = 1 } = flowCase.time;
  const { mesh } = level;
  let rate = crossingRate(workspace, level);
  const ahead = bodies.place(level.time + trial, level.slides);
  for (const slot of mesh.moving.points.added) {
    const { position, contacts, owner } = mesh.moving.points.point(slot);
    const { body } = contacts[0];
    const travel = length(subtract(ahead[body].toWorld(mesh.bodies[body].toBody(position)), position));
    rate = Math.max(rate, travel / trial / Math.max(...mesh.grid.widths(owner)));
  }
  const limits: number[] = [];
  for (const [at, { mass, stiffness }] of bodies.free.entries())
    limits.push((2 * Math.PI * Math.sqrt((mass + (level.slides[at].addedMass ?? 0)) / stiffness)) / STEPS_PER_PERIOD);
  limits.push(viscousStepLimit(flowCase, () => greatestSpeed(workspace, level)));
  return Math.min(automaticCourant(flowCase) / rate, Math.min(...limits) / refinement);
}
