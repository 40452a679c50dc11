/** Below this a corner counts as flat or bent back. */
const FLAT = 1e-10;
/** One quadrilateral is preferred to triangles until its worst corner is this much worse than theirs. */
const QUADRILATERAL_BONUS = 4;
/** The quality of a corner of about 135°: no split is sought to better it. */
const GOOD = 0.29;

/**
 * Splits a simple, anticlockwise polygon into triangles and convex quadrilaterals, as lists of its indices. The
 * split keeps the widest angle as far from 180° as it can, since that angle, and not a short edge, spoils an element
 * (Babuška and Aziz, "On the angle condition in the finite element method"). Undefined if the polygon has none.
 */
export function polygonParts(x: readonly number[], y: readonly number[]): number[][] | undefined {
  const count = x.length;
  const qualityOf = (part: number[]): number => {
    let worst = Infinity;
    for (let at = 0; at < part.length; at++) {
      const before = part[(at + part.length - 1) % part.length];
      const after = part[(at + 1) % part.length];
      const [ax, ay] = [x[after] - x[part[at]], y[after] - y[part[at]]];
      const [bx, by] = [x[before] - x[part[at]], y[before] - y[part[at]]];
      const lengths = Math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by));
      if (!(ax * by - ay * bx > FLAT * lengths)) return 0;
      worst = Math.min(worst, 1 + (ax * bx + ay * by) / lengths);
    }
    return part.length === 4 ? QUADRILATERAL_BONUS * worst : worst;
  };
  const whole = x.map((_, index) => index);
  if (count === 4 && qualityOf(whole) > QUADRILATERAL_BONUS * GOOD) return [whole];

  // best[first · count + last] splits the polygon first, first + 1, ..., last.
  const best: { quality: number; parts: number[][] }[] = [];
  for (let first = 0; first + 1 < count; first++) best[first * count + first + 1] = { quality: Infinity, parts: [] };
  for (let span = 2; span < count; span++)
    for (let first = 0, last = span; last < count; first++, last++) {
      let choice = { quality: 0, parts: [] as number[][] };
      const consider = (part: number[]): void => {
        const rest = part.slice(1).map((index, at) => best[part[at] * count + index]);
        const quality = Math.min(qualityOf(part), ...rest.map((split) => split.quality));
        // Rounding must not decide between equals, or a result would depend on the length scale.
        if (quality > choice.quality * (1 + 1e-6)) choice = { quality, parts: [part, ...rest.flatMap((s) => s.parts)] };
      };
      for (let a = first + 1; a < last; a++) for (let b = a + 1; b < last; b++) consider([first, a, b, last]);
      for (let a = first + 1; a < last; a++) consider([first, a, last]);
      best[first * count + last] = choice;
    }
  const { quality, parts } = best[count - 1];
  return quality > 0 ? parts : undefined;
}
