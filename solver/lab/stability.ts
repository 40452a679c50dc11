import { InputError } from '../errors.js';
import { amplificationFactors } from './amplification.js';
import { modulus } from './complex.js';
import { numbersOf, unsolvable, type Levels, type Model, type Scheme } from './model.js';
import { evenAngles } from './portraits.js';
import { symbol, totalWeight } from './stencil.js';

/** Steps are tried until the largest of their step numbers reaches this. */
export const LARGEST_NUMBER = 1000;
const SMALLEST_NUMBER = 1e-5;
const ROUNDING = 1e-13;

/** Some instabilities start at the very longest waves. */
const ANGLES = [...Array.from({ length: 12 }, (_, index) => 1e-3 * 1.4 ** index), ...evenAngles(180)];

/** Refuses weights from which nothing can be computed in double precision. */
export function refuseUnsound(levels: Levels): void {
  const weights = levels.map(totalWeight);
  if (ANGLES.some((angle) => modulus(symbol(levels[0], angle)) <= 1e-12 * weights[0])) throw unsolvable();
  if (!weights.every((weight) => weight < 1e8 * weights[0])) {
    const problem = 'The scheme is so unstable at this step that its weights lose all their digits.';
    throw new InputError(problem, 'Take a smaller step, or fewer terms.');
  }
}

/** The largest factor on any wave in one step, and whether it exceeds one by no more than `tolerance` times rounding. */
export function growthOf(levels: Levels, tolerance = 1): { factor: number; stable: boolean } {
  const weight = levels.reduce((sum, stencil) => sum + totalWeight(stencil), 0);
  let [factor, stable] = [0, true];
  for (const angle of ANGLES) {
    const largest = Math.max(...amplificationFactors(levels, angle).map(modulus));
    const noise = Math.min((ROUNDING * weight) / modulus(symbol(levels[0], angle)), 1e-8);
    factor = Math.max(factor, largest);
    stable &&= largest <= 1 + tolerance * noise;
  }
  return { factor, stable };
}

/**
 * The step up to which the scheme is stable for this model on this grid. It is 0 if no step is, and infinite if all are
 * up to `LARGEST_NUMBER`.
 */
export function largestStableStep(scheme: Scheme, model: Model): number {
  const rate = Math.max(...Object.values(numbersOf({ ...model, step: 1 })).map(Math.abs));
  if (rate === 0) return Infinity;
  const isStable = (number: number, tolerance: number): boolean =>
    growthOf(scheme.levels(numbersOf({ ...model, step: number / rate })), tolerance).stable;

  let [stable, unstable] = [0, SMALLEST_NUMBER];
  for (; isStable(unstable, 1); unstable *= unstable < 0.05 ? 2 : 1.2) {
    if (unstable > LARGEST_NUMBER) return Infinity;
    stable = unstable;
  }
  if (stable === 0) return 0;
  while (unstable - stable > 1e-7 * stable) {
    const middle = (stable + unstable) / 2;
    if (isStable(middle, 1)) stable = middle;
    else unstable = middle;
  }
  // Past a true limit growth sets in sharply. Growth that only creeps up out of rounding was there at every step.
  return isStable(1.02 * stable, 100) ? 0 : stable / rate;
}
