// Judges how a figure changes under refinement. Order, extrapolation and index follow Celik and others, "Procedure for
// estimation and reporting of uncertainty due to discretization in CFD applications". The stated uncertainty is wider.
import { Matrix, solve } from 'ml-matrix';

/** A figure from one run. `size` is the cell size or the step, in any unit. */
export interface Reading {
  size: number;
  value: number;
}

export type Behaviour =
  | 'converging'
  /** It changes by next to nothing. */
  | 'converged'
  | 'oscillating'
  /** Its changes shrink so much faster than the method allows that errors of opposite sign must be cancelling. */
  | 'irregular'
  | 'diverging'
  | 'unbounded'
  /** Two readings cannot show an order, so the method's own is taken. */
  | 'assumed'
  /** There are fewer than two readings. */
  | 'unknown';

/** What cannot be told is absent. */
export interface Convergence {
  behaviour: Behaviour;
  order?: number;
  extrapolated?: number;
  /** The grid convergence index of the finest reading, as a share of it. */
  index?: number;
  /** The true value is expected within this distance of the finest reading. */
  uncertainty?: number;
}

/** Roache's factors of safety, for an observed and an assumed order. */
const SAFETY = { observed: 1.25, assumed: 3 };
/** Where no power law holds, multiples of the readings' range: Stern and others' first, Eça and Hoekstra's others. */
const RANGES = { oscillating: 0.5, irregular: 1.25, noise: 3 };
/** Below this order the changes hardly shrink: a logarithmic singularity looks the same. */
const LEAST_ORDER = 0.25;

const ROUNDING = 1e-10;
/** Parts of the solver work in single precision, so no figure is known better than this. */
const SINGLE_PRECISION = 2 ** -23;
/** Unsteady changes under this share of a figure, or of the largest like one if it is as small, are solver noise. */
const NOISE = 1e-4;
/** An unbounded figure grows by at least this share from one level to the next. */
const LEAST_GROWTH = 0.02;

/**
 * Xing and Stern, "Factors of safety for Richardson extrapolation", as revised in their closure to its discussion.
 * `share` is the observed order over the method's.
 */
const safetyFactor = (share: number): number => (share <= 1 ? 2.45 - 0.85 * share : 8.5 * share - 6.9);
const GREATEST_ORDER_SHARE = 2;

/**
 * The order p at which changes of `coarseChange` and then `fineChange` fit three sizes: the root of Celik's equation 3,
 * |ε₃₂ / ε₂₁| = r₂₁ᵖ (r₃₂ᵖ − s) / (r₂₁ᵖ − s), by bisection. It is near zero if the changes do not shrink.
 */
function observedOrder(coarseChange: number, fineChange: number, coarseRatio: number, fineRatio: number): number {
  const sign = Math.sign(coarseChange) * Math.sign(fineChange);
  const shrinkage = (order: number): number =>
    (fineRatio ** order * (coarseRatio ** order - sign)) / (fineRatio ** order - sign);
  let [low, high] = [0, 50];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (shrinkage(middle) < Math.abs(coarseChange / fineChange)) low = middle;
    else high = middle;
  }
  return high;
}

/** Richardson's estimate of what the finer reading lacks. */
const correction = (coarse: Reading, fine: Reading, order: number): number =>
  (fine.value - coarse.value) / ((coarse.size / fine.size) ** order - 1);

const shareOf = (amount: number, { value }: Reading): number | undefined =>
  Number.isFinite(amount / value) ? Math.abs(amount / value) : undefined;

/**
 * Judges the finest three of `readings`, which go from coarse to fine. `methodOrder` is the order that theory gives.
 * `scale` is the size of the largest figure of the same kind, which tells a zero from a small value.
 */
export function judgeConvergence(readings: readonly Reading[], methodOrder: number, scale = 0): Convergence {
  if (readings.length < 2) return { behaviour: 'unknown' };
  const [fine, medium, coarse] = readings.toReversed();
  const values = readings.slice(-3).map(({ value }) => value);
  const range = Math.max(...values) - Math.min(...values);
  const rounding = ROUNDING * Math.max(Math.abs(fine.value), scale);
  const converged: Convergence = {
    behaviour: 'converged',
    uncertainty: Math.max(RANGES.noise * range, rounding, SINGLE_PRECISION * Math.abs(fine.value)),
  };
  if (range <= rounding) return converged;

  if (!coarse) {
    const uncertainty = SAFETY.assumed * Math.abs(correction(medium, fine, methodOrder));
    return { behaviour: 'assumed', index: shareOf(uncertainty, fine), uncertainty };
  }
  const judged = judgeThree(coarse, medium, fine, methodOrder, range);
  const isNoise = range <= NOISE * (Math.abs(fine.value) <= NOISE * scale ? scale : Math.abs(fine.value));
  return isNoise && judged.behaviour !== 'converging' ? converged : judged;
}

function judgeThree(coarse: Reading, medium: Reading, fine: Reading, methodOrder: number, range: number): Convergence {
  const [coarseChange, fineChange] = [medium.value - coarse.value, fine.value - medium.value];
  const order = observedOrder(coarseChange, fineChange, coarse.size / medium.size, medium.size / fine.size);
  if (order < LEAST_ORDER) {
    const grows = (from: Reading, to: Reading): boolean => to.value / from.value > 1 + LEAST_GROWTH;
    return { behaviour: grows(coarse, medium) && grows(medium, fine) ? 'unbounded' : 'diverging' };
  }
  const lack = correction(medium, fine, order);
  const celik = { order, extrapolated: fine.value + lack, index: shareOf(SAFETY.observed * lack, fine) };
  const isPlausible = order <= GREATEST_ORDER_SHARE * methodOrder;
  if (Math.sign(coarseChange) === -Math.sign(fineChange)) {
    return { behaviour: 'oscillating', ...(isPlausible && celik), uncertainty: RANGES.oscillating * range };
  }
  if (!isPlausible) return { behaviour: 'irregular', uncertainty: RANGES.irregular * range };
  return { behaviour: 'converging', ...celik, uncertainty: safetyFactor(order / methodOrder) * Math.abs(lack) };
}

/** The power of the size that errors follow, by least squares on their logarithms. */
export function fittedRate(errors: readonly Reading[]): number | undefined {
  if (errors.length < 2 || errors.some(({ value }) => !(Math.abs(value) > 0))) return undefined;
  const design = new Matrix(errors.map(({ size }) => [Math.log(size), 1]));
  return solve(design, Matrix.columnVector(errors.map(({ value }) => Math.log(Math.abs(value))))).get(0, 0);
}
