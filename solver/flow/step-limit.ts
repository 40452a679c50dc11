import type { Case } from '../case/types.js';
import type { PlacedBody } from '../geometry/placed-body.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { length, subtract, ZERO, type Vector } from '../vector.js';
import { automaticCourant, viscousStepLimit } from './advection/stability.js';
import type { Bodies } from './bodies.js';
import type { Level } from './levels.js';
import type { Workspace } from './workspace.js';

/** A free body's own oscillation gets at least this many steps. */
const STEPS_PER_PERIOD = 30;

export const springStepLimit = (mass: number, stiffness: number): number =>
  (2 * Math.PI * Math.sqrt(mass / stiffness)) / STEPS_PER_PERIOD;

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

function greatestSpeed({ space }: Workspace, { values, mesh }: Level): number {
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

/** How many cells a wall point travels, at most, as the bodies go to their places `ahead`. */
function greatestTravel({ grid, bodies, moving: { points } }: AdaptedMesh, ahead: readonly PlacedBody[]): number {
  const travelOf = (body: number, position: Vector): number =>
    length(subtract(bodies[body].carry(position, ahead[body]), position));
  const slides = bodies.map(({ pose }, body) =>
    pose.angle === ahead[body].pose.angle ? travelOf(body, ZERO) : undefined,
  );
  let greatest = 0;
  for (const slot of points.added) {
    const { body } = points.contacts[slot - grid.size][0];
    const widths = grid.widths(points.owners[slot - grid.size]);
    const travel = slides[body] ?? travelOf(body, points.position(slot));
    greatest = Math.max(greatest, travel / Math.max(widths[0], widths[1], widths[2]));
  }
  return greatest;
}

/** The longest step from a level that keeps the Courant number of the flow, and of the bodies over a trial step. */
export function allowedStep(flowCase: Case, bodies: Bodies, workspace: Workspace, level: Level, trial: number): number {
  const { refinement = 1 } = flowCase.time;
  const ahead = bodies.place(level.time + trial, level.slides);
  const rate = Math.max(crossingRate(workspace, level), greatestTravel(level.mesh, ahead) / trial);
  const limits: number[] = [];
  for (const [at, { mass, stiffness }] of bodies.free.entries())
    limits.push(springStepLimit(mass + (level.slides[at].addedMass ?? 0), stiffness));
  limits.push(viscousStepLimit(flowCase, () => greatestSpeed(workspace, level)));
  return Math.min(automaticCourant(flowCase) / rate, Math.min(...limits) / refinement);
}
