import type { Case, Method, Series } from '../../case/types.js';

/** The automatic step keeps this far within a series' limit, since the flow may speed up during the step. */
const MARGIN = 0.8;
const COURANT_PARTS = 100;

/**
 * The Courant number up to which a series amplifies no wave, or 0. At the Courant number y its greatest factor is
 * (1 − (1 − w) i y + i y (−i w y)ⁿ) / (1 + i w y).
 */
export function seriesLimit({ implicitness, terms }: Series): number {
  const [real, imaginary] = [[0, 1, 0, -1][terms % 4], [1, 0, -1, 0][terms % 4]];
  for (let parts = 1; ; parts++) {
    const y = parts / COURANT_PARTS;
    const rest = y * (implicitness * y) ** terms;
    const growth = (1 - 2 * implicitness) * y * y + rest * (rest + 2 * (real - (1 - implicitness) * y * imaginary));
    if (growth > 0) return (parts - 1) / COURANT_PARTS;
  }
}

/** The Courant number beyond which explicit advection is unstable, even with the help of some viscosity. */
export function stableCourant({ scheme, advection, series }: Method): number {
  if (series) return seriesLimit(series) || 1;
  return scheme === 'classic' && advection !== 'pesm' ? 1 : Infinity;
}

/** The Courant number of the automatic step. */
export const automaticCourant = ({ method, time }: Case): number =>
  method.series ? Math.min(time.courant, MARGIN * stableCourant(method)) : time.courant;

/** Some schemes amplify waves at any step, though by no more than explicit Euler. Viscosity must outweigh its u² Δt / 2. */
export function viscousStepLimit({ method, fluid }: Case, greatestSpeed: () => number): number {
  const { scheme, advection, series } = method;
  const amplifies = series ? seriesLimit(series) === 0 : scheme === 'classic' && advection !== 'pesm';
  return amplifies ? (2 * fluid.dynamicViscosity) / fluid.density / greatestSpeed() ** 2 : Infinity;
}
