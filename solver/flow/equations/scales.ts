import type { Step } from '../step.js';
import { norm } from './tolerance.js';

/** The sizes that a solve's errors are held against, as Euclidean norms. */
export interface Scales {
  /** The step's change of velocity. */
  change: number;
  velocity: number;
  /** The part of the pressure that varies, and the whole of it. */
  pressure: number;
  level: number;
}

/**
 * A pressure that hardly changes, such as a liquid's weight, must not hide the part that does. It counts as no more
 * than its change over this many steps, and no less than this share of itself.
 */
const STEPS_OF_PRESSURE = 100;
const LEAST_PRESSURE_SHARE = 1e-3;
/** With turbulence or heat, whose coefficients lag, a step's change counts as no less than this share of the flow. */
const LEAST_MODELLED_CHANGE = 1e-3;
/** Rounding in a high pressure level hides variations below this share of it. */
export const ROUNDING = 1e-7;

/** The scales of a step, from the guess in its new level. */
export function scalesOf({ workspace, fields, history, next }: Step): Scales {
  const { space, discretisation, scratch } = workspace;
  const { kernels, runs, dimension } = space;
  const { active } = discretisation;
  const last = scratch.singles;
  history.combine(last, [1, 0], fields.flow);
  const [pressure, work] = [space.part(next.values, fields.pressure), space.part(last, fields.pressure)];
  const changing = STEPS_OF_PRESSURE * Math.sqrt(kernels.squaredDistance(runs, 1, active, pressure, work));
  space.assign(1, work, pressure);
  const level = norm(space, 1, work);
  next.mesh.regions.list.forEach((_, region) =>
    discretisation.shift(work, region, -discretisation.integral(work, region) / discretisation.volumeOf(region)),
  );
  const varying = norm(space, 1, work);
  const change = Math.sqrt(kernels.squaredDistance(runs, dimension, active, next.values, last));
  const velocity = norm(space, dimension, next.values);
  return {
    change: workspace.fastFlow ? Math.max(change, LEAST_MODELLED_CHANGE * velocity) : change,
    velocity,
    pressure: Math.min(varying, changing + LEAST_PRESSURE_SHARE * varying) + ROUNDING * level,
    level,
  };
}

/**
 * How far the mass matrix moves the momentum sources at the regular, unknown velocities. That is h²/6 times their
 * curvature, which is the size of what the grid cannot resolve. It must follow `setMomentumSources` at once.
 */
export function unresolvedSources({ workspace }: Step): number {
  const { space, discretisation, boundary, right, scratch } = workspace;
  const { kernels, runs } = space;
  let squares = 0;
  for (let axis = 0; axis < space.dimension; axis++) {
    kernels.multiply(runs, scratch.singles, 0, 1, discretisation.regular, space.field(boundary.free, axis));
    squares += kernels.squaredDistance(
      runs,
      1,
      scratch.singles,
      space.field(right, axis),
      space.field(scratch.doubles, axis),
    );
  }
  return Math.sqrt(squares);
}
