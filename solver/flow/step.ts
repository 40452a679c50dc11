import type { Bodies } from '../bodies/bodies.js';
import type { Load } from '../bodies/wall-loads.js';
import type { History } from '../fields/history.js';
import type { Level } from '../fields/levels.js';
import type { Problem, Workspace } from './workspace.js';

/** One step in the making. The workspace holds its mesh. */
export interface Step extends Problem {
  readonly bodies: Bodies;
  readonly workspace: Workspace;
  readonly history: History;
  /** Its values start as a guess. */
  readonly next: Level;
  /** With one, the step's own equations have no advection. */
  readonly substep?: AdvectionSubstep;
  /** Whether a shorter step will be tried if this one throws. */
  readonly mayGiveUp?: boolean;
}

/** Advection as an explicit step of its own, before the rest. It keeps nothing from one step to the next. */
export interface AdvectionSubstep {
  /** How many past levels it can carry. */
  readonly order: number;
  /** Sets `out` to Σ weights · past velocity, each carried to the new time. May use the scratch arrays, and the velocity's part of `right`. */
  carry(step: Step, out: Float64Array, weights: readonly number[]): void;
}

/** A way to take a step. */
export interface Scheme {
  /** How many past levels it reads. */
  readonly order: number;
  /** Solves for the new level's values, and returns the loads on the bodies. */
  advance(step: Step): Load[];
}
