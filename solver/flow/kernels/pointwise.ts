/* The terms of a fluid whose density or viscosity varies, point by point. */
import { Layout } from '../../kernels/layout.js';
import type { Double, Doubles, Ints, Single, Singles } from '../../kernels/platform.js';
import { endSpanWithWalls, firstSpan, spanEnd, spanStart } from '../../kernels/span-bounds.js';

/** values = 1 / values where they are positive, and zero elsewhere. */
export function invert(layout: Ints, values: Singles): void {
  for (let span = firstSpan(layout), last = endSpanWithWalls(layout); span < last; span++)
    for (let slot = spanStart(layout, span), end = spanEnd(layout, span); slot < end; slot++)
      values[slot] = values[slot] > 0 ? 1 / values[slot] : 0;
}

/** 1 / weights += factor · resistance, where the weights are not zero. */
export function addResistance(layout: Ints, weights: Singles, factor: Double, resistance: Singles): void {
  for (let span = firstSpan(layout), last = endSpanWithWalls(layout); span < last; span++)
    for (let slot = spanStart(layout, span), end = spanEnd(layout, span); slot < end; slot++)
      weights[slot] = (weights[slot] / (1 + factor * resistance[slot] * weights[slot])) as Single;
}

/**
 * `right` comes as Σ weights · past density, and becomes capacity · p − (∂ρ/∂t at a fixed place) / ρ₀. `dilatation`
 * becomes −(Dρ/Dt) / ρ, which is ∇ · u without the noise of differencing u.
 */
export function balanceDensity(
  layout: Ints,
  active: Singles,
  inertia: Double,
  referenceDensity: Double,
  density: Doubles,
  gradient: Doubles,
  velocity: Doubles,
  meshVelocity: Singles,
  pressure: Doubles,
  capacity: Singles,
  right: Doubles,
  dilatation: Singles,
): void {
  // prettier-ignore
  const stride = layout[Layout.FieldStride], vector = layout[Layout.Dimension] * stride;
  for (let span = firstSpan(layout), last = endSpanWithWalls(layout); span < last; span++)
    for (let slot = spanStart(layout, span), end = spanEnd(layout, span); slot < end; slot++) {
      // prettier-ignore
      let rate = inertia * density[slot] - right[slot], carried: Double = 0;
      for (let at = slot; at < vector; at += stride) {
        rate -= meshVelocity[at] * gradient[at];
        carried += velocity[at] * gradient[at];
      }
      right[slot] = active[slot] ? capacity[slot] * pressure[slot] - rate / referenceDensity : 0;
      dilatation[slot] = (active[slot] ? -(rate + carried) / density[slot] : 0) as Single;
    }
}
