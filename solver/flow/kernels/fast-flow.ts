/* Point by point, the terms of a flow that crosses many cells in a step, or nears the speed of sound. */
import { Layout } from '../../kernels/layout.js';
import type { Double, Doubles, Ints, Single, Singles } from '../../kernels/platform.js';
import { endSpan, firstSpan, spanEnd, spanStart, widthsOfSpan } from '../../kernels/span-bounds.js';

/** Extrapolation counts half at this Courant number. */
const DOUBTFUL_COURANT: Double = 4;
/** Upwinding begins at this square of the Mach number, and at this change of the pressure over a cell. */
// prettier-ignore
const SONIC: Double = 0.8, STEEP: Double = 0.1;
/** Below this square of the Mach number, the density in a flux may lag. */
const SLOW: Double = 0.04;

/** How far the velocity may be extrapolated over a step, from 0 to 1. */
export function setTrust(layout: Ints, tables: Singles, out: Singles, velocity: Doubles, duration: Double): void {
  for (let span = firstSpan(layout), last = endSpan(layout); span < last; span++) {
    // prettier-ignore
    const first = spanStart(layout, span), end = spanEnd(layout, span);
    for (let node = first; node < end; node++) out[node] = 0;
    for (let axis = 0, offset = 0; axis < layout[Layout.Dimension]; axis++, offset += layout[Layout.FieldStride]) {
      let width = widthsOfSpan(layout, span, axis) + layout[Layout.TableStride];
      for (let node = first; node < end; node++, width += axis === 0 ? 1 : 0)
        out[node] += (Math.abs(velocity[offset + node]) / tables[width]) as Single;
    }
    for (let node = first; node < end; node++) {
      const share = (out[node] * duration) / DOUBTFUL_COURANT;
      out[node] = (1 / (1 + share * share * share * share)) as Single;
    }
  }
}

/** out = the rate at which the flow speeds up along itself, or zero. `slopes` are those of u²/2. */
export function setStretching(layout: Ints, out: Singles, velocity: Singles, slopes: Singles): void {
  // prettier-ignore
  const stride = layout[Layout.FieldStride], vector = layout[Layout.Dimension] * stride;
  for (let span = firstSpan(layout), last = endSpan(layout); span < last; span++)
    for (let node = spanStart(layout, span), end = spanEnd(layout, span); node < end; node++) {
      // prettier-ignore
      let rise: Double = 0, squared: Double = 0;
      for (let at = node; at < vector; at += stride) {
        rise += velocity[at] * slopes[at];
        squared += velocity[at] * velocity[at];
      }
      out[node] = (rise > 0 && squared > 0 ? Math.min(rise / squared, 1e30) : 0) as Single;
    }
}

/**
 * Sets `carrier` to u / c² where that matters, `smoothness` to the share of stabilisation that is of high order, and
 * `boost` to the factor on the pressure's. `steepness` is ∇p / p. Returns the greatest square of the Mach number. @greatest
 */
export function setSonicTerms(
  layout: Ints,
  tables: Singles,
  velocity: Doubles,
  compressibility: Singles,
  steepness: Singles,
  carrier: Singles,
  smoothness: Singles,
  boost: Singles,
): Double {
  const stride = layout[Layout.FieldStride],
    vector = layout[Layout.Dimension] * stride;
  let greatest: Double = 0;
  for (let span = firstSpan(layout), last = endSpan(layout); span < last; span++) {
    const first = spanStart(layout, span),
      end = spanEnd(layout, span);
    for (let node = first; node < end; node++) smoothness[node] = 0;
    for (let axis = 0, offset = 0; axis < layout[Layout.Dimension]; axis++, offset += stride) {
      let width = widthsOfSpan(layout, span, axis) + layout[Layout.TableStride];
      for (let node = first; node < end; node++, width += axis === 0 ? 1 : 0)
        smoothness[node] += (Math.abs(steepness[offset + node]) * tables[width]) as Single;
    }
    for (let node = first; node < end; node++) {
      let squared: Double = 0;
      for (let at = node; at < vector; at += stride) squared += velocity[at] * velocity[at] * compressibility[node];
      const share = Math.min(Math.max(squared / SLOW - 1, 0), 1);
      for (let at = node; at < vector; at += stride)
        carrier[at] = (share * velocity[at] * compressibility[node]) as Single;
      const ofJump = Math.min(Math.max(smoothness[node] / STEEP - 1, 0) / 2, 1) * Math.min(Math.sqrt(squared), 1);
      smoothness[node] = Math.min(1 - ofJump, SONIC / Math.max(squared, SONIC)) as Single;
      boost[node] = Math.max(squared, 1) as Single;
      greatest = Math.max(greatest, squared);
    }
  }
  return greatest;
}
