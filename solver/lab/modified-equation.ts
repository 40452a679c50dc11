import { NO_NUMBERS, numbersOf, type Levels, type Model, type Scheme, type StepNumbers } from './model.js';
import { symbol, totalWeight } from './stencil.js';

/** The highest derivative that the modified equation is taken to. */
export const HIGHEST_DERIVATIVE = 10;

const ROUNDING = 1e-13;
const POWERS = Array.from({ length: HIGHEST_DERIVATIVE + 1 }, (_, power) => power);

/** The first coefficients of a power series. */
type Series = number[];

/**
 * The k[m] of Δt ∂φ/∂t = Σ k[m] Δxᵐ ∂ᵐφ/∂xᵐ, the equation that the scheme solves exactly. There is none if the scheme
 * changes a constant, or holds no first derivative in time.
 *
 * With ξ = Δx ∂/∂x, a shift by j nodes is exp(j ξ) and a step back is exp(−K), where K = Σ k[m] ξᵐ. So K is the root
 * of Σ weight · exp(j ξ − level · K), and each pass of Newton's method with a fixed slope settles one more k[m].
 */
export function modifiedEquation(levels: Levels): Series | undefined {
  const sums = levels.map((stencil) => symbol(stencil, 0)[0]);
  const slope = -sums.reduce((total, sum, level) => total + level * sum, 0);
  const noise = ROUNDING * levels.reduce((total, stencil) => total + totalWeight(stencil), 0);
  if (Math.abs(sums.reduce((a, b) => a + b)) > noise || Math.abs(slope) <= noise) return undefined;

  const root = POWERS.map(() => 0);
  for (const power of POWERS.slice(1)) {
    let residual = 0;
    let size = 0;
    levels.forEach((stencil, level) => {
      // Offsets count from the characteristic, which keeps the digits at a large Courant number.
      const back = exponential(root.with(1, 0).map((coefficient) => -level * coefficient));
      for (const [offset, weight] of stencil) {
        for (let order = 0, taylor = weight; order <= power; taylor *= (offset - level * root[1]) / ++order) {
          residual += taylor * back[power - order];
          size += Math.abs(taylor * back[power - order]);
        }
      }
    });
    root[power] = Math.abs(residual) > ROUNDING * size ? -residual / slope : 0;
  }
  return root;
}

/** Of a series with no constant term, from E′ = K′ E. */
function exponential(series: Series): Series {
  const result = [1];
  for (const power of POWERS.slice(1)) {
    result[power] =
      result.reduce((sum, earlier, index) => sum + (power - index) * series[power - index] * earlier, 0) / power;
  }
  return result;
}

/** The modified equation less the true one, with differences that are only rounding set to zero. */
function errorTerms(scheme: Scheme, numbers: StepNumbers): Series | undefined {
  const exact = [0, -numbers.courant, numbers.diffusion, -numbers.dispersion];
  return modifiedEquation(scheme.levels(numbers))?.map((coefficient, power) => {
    const error = coefficient - (exact[power] ?? 0);
    return Math.abs(error) > 1e-9 * Math.abs(coefficient) ? error : 0;
  });
}

export interface Accuracy {
  /** Whether each term of the model is met with an order of one or more. */
  consistent: boolean;
  /**
   * The order in Δx for each term of the model, taken alone and with its step number kept as the grid is refined.
   * It is 0 where that term is not met, and infinite if no error shows up to the highest derivative.
   */
  orders: Partial<Record<keyof StepNumbers, number>>;
  /** In SI units, by derivative: the coefficients of the modified equation ∂φ/∂t = Σ c[m] ∂ᵐφ/∂xᵐ, and the scheme's share of them. */
  equation?: { coefficients: number[]; errors: number[]; diffusion: number; dispersion: number };
}

const DERIVATIVES = [
  ['courant', 1],
  ['diffusion', 2],
  ['dispersion', 3],
] as const;

export function accuracyOf(scheme: Scheme, model: Model): Accuracy {
  const numbers = numbersOf(model);
  const orders: Accuracy['orders'] = {};
  for (const [name, derivative] of DERIVATIVES) {
    if (numbers[name] === 0) continue;
    const first = errorTerms(scheme, { ...NO_NUMBERS, [name]: numbers[name] })?.findIndex((error) => error !== 0) ?? 0;
    orders[name] = first < 0 ? Infinity : Math.max(0, first - derivative);
  }
  const inUnits = (series: Series): number[] =>
    series.map((value, power) => (value * model.spacing ** power) / model.step);
  const [coefficients, errors] = [modifiedEquation(scheme.levels(numbers)), errorTerms(scheme, numbers)];
  if (!coefficients || !errors) return { consistent: false, orders };
  const [, , diffusion, third] = inUnits(errors);
  return {
    consistent: errors[1] === 0 && Object.values(orders).every((order) => order > 0),
    orders,
    equation: { coefficients: inUnits(coefficients), errors: inUnits(errors), diffusion, dispersion: 0 - third },
  };
}
