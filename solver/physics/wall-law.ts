/* The profiles next to a smooth wall, in wall units, from the viscous sublayer to the logarithmic layer. */

const KARMAN = 0.41;
const INTERCEPT = 5.2;
export const TURBULENT_PRANDTL = 0.9;

/** The profile is tabulated at this spacing of u⁺, up to where y⁺ is about 10⁹. */
const [SPACING, POINTS] = [0.05, 1100];

/** y⁺ at a speed u⁺ (Spalding, "A single formula for the law of the wall"). */
function heightAt(speed: number): number {
  const x = KARMAN * speed;
  return speed + Math.exp(-KARMAN * INTERCEPT) * (Math.expm1(x) - x - x ** 2 / 2 - x ** 3 / 6);
}

/** By u⁺: y⁺, the Reynolds number u⁺y⁺, and the mean of u⁺ below y⁺ over u⁺ itself. */
function tabulate(): Record<'heights' | 'reynolds' | 'fullness', Float64Array> {
  const heights = Float64Array.from({ length: POINTS }, (_, at) => heightAt(SPACING * at));
  let flow = 0;
  const fullness = heights.map((height, at) => {
    if (at === 0) return 0.5;
    flow += SPACING * (at - 0.5) * (height - heights[at - 1]);
    return flow / (height * SPACING * at);
  });
  return { heights, reynolds: heights.map((height, at) => height * SPACING * at), fullness };
}
let profile: ReturnType<typeof tabulate> | undefined;

/** The u⁺ at which a rising column has a value. */
function speedWhere(column: Float64Array, value: number): number {
  let [low, high] = [0, POINTS - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (column[middle] <= value) low = middle;
    else high = middle;
  }
  return SPACING * (low + (value - column[low]) / (column[high] - column[low]));
}

/** Below this u⁺ the profile is linear to a part in a thousand. */
const LINEAR = 1.5;

/** y⁺ where the speed times the height, over the viscosity, is known. */
export const heightFromReynolds = (reynolds: number): number =>
  reynolds < LINEAR ** 2 ? Math.sqrt(reynolds) : reynolds / speedWhere((profile ??= tabulate()).reynolds, reynolds);

export const speedAt = (height: number): number =>
  height < LINEAR ? height : speedWhere((profile ??= tabulate()).heights, height);

/** A straight profile carries the same flow below a point at u⁺ if it slips at the wall by this share of that speed. */
export const slipShare = (speed: number): number =>
  2 * (profile ??= tabulate()).fullness[Math.min(Math.round(speed / SPACING), POINTS - 1)] - 1;

/** T⁺ (Kader, "Temperature and concentration profiles in fully turbulent boundary layers"). */
export function temperatureAt(height: number, prandtl: number): number {
  const blend = (0.01 * (prandtl * height) ** 4) / (1 + 5 * prandtl ** 3 * height);
  const offset = (3.85 * Math.cbrt(prandtl) - 1.3) ** 2;
  const outer = 2.12 * Math.log((1 + height) * prandtl) + offset;
  return prandtl * height * Math.exp(-blend) + Math.max(outer, 0) * Math.exp(-1 / blend);
}
