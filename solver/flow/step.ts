import type { Case } from '../case/types.js';
import type { History } from './history.js';
import { evaluate } from './fields.js';
import type { Level } from './levels.js';
import type { Load } from './loads.js';
import type { Medium } from './medium.js';
import type { Opening } from './boundary.js';
import type { Workspace } from './workspace.js';

/** One step in the making. The workspace holds its mesh. */
export interface Step {
  readonly flowCase: Case;
  readonly medium: Medium;
  readonly workspace: Workspace;
  readonly history: History;
  /** Its values start as a guess. */
  readonly next: Level;
  /** With one, the step's own equations have no advection. */
  readonly substep?: AdvectionSubstep;
}

/** Advection as an explicit step of its own, before the rest. It keeps nothing from one step to the next. */
export interface AdvectionSubstep {
  /** How many past levels it can carry. */
  readonly order: number;
  /** Sets `out` to Σ weights · past velocity, each carried to the new time. May use `right` and the other scratch arrays. */
  carry(step: Step, out: Float64Array, weights: readonly number[]): void;
}

/** A way to take a step. */
export interface Scheme {
  /** How many past levels it reads. */
  readonly order: number;
  /** Solves for the new level's values, and returns the loads on the bodies. */
  advance(step: Step): Load[];
}

/** Sets the momentum equation's right-hand side to M (Σ weights · past velocity + force). */
export function setMomentumSources(step: Step, weights: readonly number[]): void {
  const { flowCase, workspace, history, next, substep } = step;
  const { space, right, operators, discretisation } = workspace;
  const sources = workspace.scratch.doubles;
  if (substep) substep.carry(step, sources, weights);
  else history.combine(sources, weights, 0, space.dimension);
  flowCase.fluid.force?.slice(0, space.dimension).forEach((field, axis) => {
    const component = space.field(sources, axis);
    const at = (slot: number): number => evaluate(field, next.mesh.position(slot), next.time);
    const uniform = field.variesInSpace ? undefined : at(0);
    for (let slot = 0; slot < next.mesh.slotCount && uniform !== 0; slot++)
      if (discretisation.active[slot]) component[slot] += uniform ?? at(slot);
  });
  operators.setMass(space.dimension, right, sources);
  space.clear(1, space.field(right, space.dimension));
}

/** The kinematic pressure of the reservoir at an opening. */
export function reservoirPressure({ flowCase, medium, next }: Step, { side, slot }: Opening): number {
  const condition = flowCase.sides[side];
  if (condition.type !== 'pressure') throw new Error('An opening lies on a pressure side.');
  return medium.kinematic(evaluate(condition.pressure, next.mesh.position(slot), next.time));
}
