/** A corner whose sine is below this counts as flat or bent back. */
const FLAT = 1e-10;
/** 1 + cos of about 168°. A triangle with a wider corner pins a node to the line of a curved wall's chord, so it is avoided. */
const WIDE = 0.02;
const COST_OF_WIDE = 0.1;
/** Decides between splits that are otherwise equal. */
const COST_OF_OBTUSE = 1e-4;
/** Rounding must not decide between equals, or a result would depend on the length scale. */
const EQUAL = 1e-9;

const TRIANGLE = [[0, 1, 2]];
const QUADRILATERAL = [[0, 1, 2, 3]];

/* Work arrays: the corners of the part in hand, and for the polygon first, first + 1, ..., last its best worth and the
 * middle corners of its part on the chord. */
const part = [0, 1, 2, 3];
const worth: number[] = [];
const middles: number[] = [];
/** 1 + cos of the widest angle of the last part that was valued. */
const openness = new Float64Array(1);

/**
 * Splits a simple, anticlockwise polygon, measured in cells, into triangles and convex quadrilaterals. It gives as
 * much as it can to the quadrilaterals. A cell that a wall barely cuts is thus nearly the whole bilinear cell, and the
 * flow feels no jolt as the wall passes a node. Undefined if the polygon has no such split.
 */
export function polygonParts(x: readonly number[], y: readonly number[]): readonly (readonly number[])[] | undefined {
  const count = x.length;
  if (count <= 4) {
    for (let at = 0; at < 4; at++) part[at] = at;
    const isConvex = worthOf(x, y, count) > -Infinity;
    if (count === 3) return isConvex ? TRIANGLE : undefined;
    if (isConvex && openness[0] > WIDE) return QUADRILATERAL;
  }
  for (let at = 0; at < count * count; at++) worth[at] = middles[at] = 0;
  for (let span = 2; span < count; span++)
    for (let first = 0, last = span; last < count; first++, last++) {
      let best = -Infinity;
      for (let a = first + 1; a < last; a++)
        for (let b = a; b < last; b++) {
          part[0] = first;
          part[1] = a;
          part[2] = a === b ? last : b;
          part[3] = last;
          const total =
            worthOf(x, y, a === b ? 3 : 4) + worth[first * count + a] + worth[a * count + b] + worth[b * count + last];
          if (!(total > best + EQUAL)) continue;
          best = total;
          middles[first * count + last] = a * count + b;
        }
      worth[first * count + last] = best;
    }
  return worth[count - 1] > -Infinity ? addParts([], count, 0, count - 1) : undefined;
}

function addParts(parts: number[][], count: number, first: number, last: number): number[][] {
  if (last - first < 2) return parts;
  const a = (middles[first * count + last] / count) | 0;
  const b = middles[first * count + last] % count;
  parts.push(a === b ? [first, a, last] : [first, a, b, last]);
  addParts(parts, count, first, a);
  addParts(parts, count, a, b);
  return addParts(parts, count, b, last);
}

/** The worth of the first `size` corners in `part`. It sets `openness`. */
function worthOf(x: readonly number[], y: readonly number[], size: number): number {
  let leastArea = Infinity;
  let open = 2;
  for (let at = 0; at < size; at++) {
    const before = part[at === 0 ? size - 1 : at - 1];
    const after = part[at === size - 1 ? 0 : at + 1];
    // prettier-ignore
    const ax = x[after] - x[part[at]], ay = y[after] - y[part[at]], bx = x[before] - x[part[at]], by = y[before] - y[part[at]];
    const lengths = Math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by));
    if (!(ax * by - ay * bx > FLAT * lengths)) return -Infinity;
    leastArea = Math.min(leastArea, ax * by - ay * bx);
    open = Math.min(open, Math.max(1 + (ax * bx + ay * by) / lengths, 1e-12));
  }
  openness[0] = open;
  const cost = COST_OF_OBTUSE * (2 - open) + (open < WIDE ? COST_OF_WIDE * Math.log(WIDE / open) : 0);
  return (size === 4 ? leastArea : 0) - cost;
}
