import { RunError } from '../errors.js';
import { LEAST_CHANGE, norm } from './equations/tolerance.js';
import type { Step } from './step.js';
import type { Workspace } from './workspace.js';

const MOST_PASSES = 20;
/** An automatic step is given up if it still misses by the second after the first many passes. */
const [PATIENCE, HOPELESS] = [6, 5];
/** With turbulence or heat, the passes after the next are relaxed. */
const PLAIN_PASSES = 1;
const GREATEST_MISS = 1000;
/** A pass may change the velocity, if the viscosity or the stress was taken from it, by this share of the step's change. */
const VELOCITY_CHANGE = 0.02;
/** With turbulence or heat, by this share of itself, or of what the pressure could drive. */
const [JET_CHANGE, LEAST_SHARE] = [0.1, 1e-4];

/** Repeats a step until what it assumed agrees with what it found. Uniform properties need one pass. */
export class OuterIteration {
  /** The velocity at the start of the pass. */
  private readonly assumed?: Float32Array;
  /** The flow and the temperature at the start of a pass that is relaxed. */
  private kept?: Float64Array[];

  constructor({ space, properties, fastFlow }: Workspace) {
    if (properties.varyingViscosity || fastFlow) this.assumed = space.singles(space.dimension);
  }

  /** `pass` returns how far its result is from what it assumed, over what is allowed. */
  repeat(step: Step, pass: () => number): void {
    const { workspace, next } = step;
    const { space } = workspace;
    for (let passes = 1; ; passes++) {
      if (workspace.fastFlow && passes > PLAIN_PASSES) this.relax(step, passes > PLAIN_PASSES + 1);
      if (this.assumed) space.assign(space.dimension, this.assumed, next.values);
      const miss = Math.max(pass(), this.velocityMiss(step));
      if (!(miss > 1)) return;
      if (step.mayGiveUp && passes === (step.flowCase.time.step ? MOST_PASSES : PATIENCE) && miss > HOPELESS)
        throw new RunError('not-converged', next.time, 'The step did not settle.', 'Take a smaller step.');
      if (passes === MOST_PASSES) return void (next.unsettled = Math.min(miss, GREATEST_MISS));
    }
  }

  /** Starts a pass from between the last one's start and its result, if `isKept`. Newton's method overshoots near a vacuum. */
  private relax({ workspace: { space, discretisation }, fields, next }: Step, isKept: boolean): void {
    const parts = [fields.flow, ...(fields.heat ? [fields.heat.temperature] : [])];
    this.kept ??= parts.map(({ count }) => space.doubles(count));
    parts.forEach((part, at) => {
      const [own, kept] = [space.part(next.values, part), this.kept![at]];
      const walls = (field: number): Float64Array => space.field(own, field).subarray(discretisation.grid.size);
      const given =
        part === fields.flow ? Array.from({ length: space.dimension }, (_, axis) => walls(axis).slice()) : [];
      if (isKept) space.kernels.combine(space.runs, part.count, own, 0.5, own, 0.5, kept);
      given.forEach((values, axis) => walls(axis).set(values));
      space.assign(part.count, kept, own);
    });
  }

  private velocityMiss({ workspace, fields, history, next, closure }: Step): number {
    const { space, discretisation, scratch } = workspace;
    if (!this.assumed) return 0;
    const distanceFrom = (other: Float32Array): number =>
      Math.sqrt(space.kernels.squaredDistance(space.runs, space.dimension, discretisation.active, next.values, other));
    if (workspace.fastFlow && !closure) {
      // A film's nodes follow the film, which has a test of its own.
      for (const slot of workspace.continuity.filmShares.keys())
        for (let at = slot; at < space.dimension * space.stride; at += space.stride) this.assumed[at] = next.values[at];
      const driven = norm(space, 1, space.part(next.values, fields.pressure)) / workspace.impedance;
      return (
        distanceFrom(this.assumed) / (JET_CHANGE * norm(space, space.dimension, next.values) + LEAST_SHARE * driven) ||
        0
      );
    }
    history.combine(scratch.singles, [1, 0], fields.velocity);
    const least = (LEAST_CHANGE / VELOCITY_CHANGE) * norm(space, space.dimension, next.values);
    return distanceFrom(this.assumed) / (distanceFrom(scratch.singles) + least) / VELOCITY_CHANGE || 0;
  }
}
