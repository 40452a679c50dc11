import { NO_POINT, type SnapshotGeometry } from './snapshot-geometry.js';

/** Keeps the fields of a run that is about to diverge finite in single precision. */
export const withinSingle = (value: number): number => Math.max(Math.min(value, 3e38), -3e38) || 0;

/** The term's factor of the speed and of the change of slope. Spacings that differ by rounding alone are equal. */
export const skewOf = (h1: number, h2: number): number =>
  Math.abs(h2 - h1) < 1e-9 * h1 ? 0 : (h2 - h1) / (3 * (h1 + h2));

/**
 * The first-order truncation term of advection, Σ uₐ (h₂ − h₁) / 6 · ∂²u/∂xₐ², with h₁ and h₂ the spacings below and
 * above a node along axis a: equations 4.15 and 4.17 of Hatamipourdehnow's thesis. Three components a point.
 */
export function truncationTerm(geometry: SnapshotGeometry, velocity: Float64Array): Float32Array {
  const { below, above, dimension, count } = geometry;
  const { points } = geometry.mesh;
  const term = new Float32Array(3 * count);
  for (let own = 0; own < 3 * count; own += 3)
    for (let axis = 0; axis < dimension; axis++) {
      if (below[own + axis] === NO_POINT || above[own + axis] === NO_POINT) continue;
      const lower = 3 * below[own + axis];
      const upper = 3 * above[own + axis];
      const h1 = points[own + axis] - points[lower + axis];
      const h2 = points[upper + axis] - points[own + axis];
      const factor = velocity[own + axis] * skewOf(h1, h2);
      if (factor === 0) continue;
      for (let component = 0; component < dimension; component++) {
        const value = velocity[own + component];
        const bend = (velocity[upper + component] - value) / h2 - (value - velocity[lower + component]) / h1;
        term[own + component] = withinSingle(term[own + component] + factor * bend);
      }
    }
  return term;
}
