import type { Workspace } from '../workspace.js';
import type { Scales } from './scales.js';
import { LEAST_CHANGE } from './tolerance.js';

/** A guess that misses by this share of the scales has misjudged them. */
const POOR_GUESS = 0.5;
/*
 * The velocity need not be found far better than the step and the grid can give it. So it may keep this share of what
 * the guess missed by, or of what the grid cannot resolve, up to `MOST_SLACK` times the tolerance. The pressure may
 * not, since its error shows at once as noise in the forces.
 */
const SHARE_OF_MISS = 0.02;
const SHARE_OF_UNRESOLVED = 0.4;
const MOST_SLACK = 3;
/** The start and the first step find the whole flow, and may leave only this share of the usual error. */
export const FIRST_STRICTNESS = 0.1;
/** With turbulence or heat, whose coefficients lag anyway, a solve may leave this many times the usual error. */
export const MODELLED_SLACK = 5;

interface Errors {
  velocity: number;
  pressure: number;
}

/** The Euclidean norms of the errors that a solve may leave, given those of its guess. */
export function allowedErrors(
  { impedance, leastImpedance }: Workspace,
  scales: Scales,
  first: Errors,
  unresolved: number,
  tolerance: number,
): Errors & { isGuessPoor: boolean } {
  const change = Math.max(scales.change, LEAST_CHANGE * Math.max(scales.velocity, scales.pressure / impedance));
  const pressure = Math.max(scales.pressure, change * leastImpedance);
  const usual = tolerance * (change + first.velocity + (LEAST_CHANGE * first.pressure) / impedance);
  const roughness = scales.velocity > 0 ? unresolved / scales.velocity : 0;
  const slack = Math.max(SHARE_OF_MISS * first.velocity, SHARE_OF_UNRESOLVED * roughness * change);
  return {
    velocity: Math.min(Math.max(usual, slack), MOST_SLACK * usual),
    pressure: tolerance * (pressure + first.pressure + first.velocity * leastImpedance),
    isGuessPoor: first.velocity > POOR_GUESS * change || first.pressure > POOR_GUESS * pressure,
  };
}
