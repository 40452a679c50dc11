import { Layout } from '../layout.js';
import { MOMENTS } from '../moments.js';
import { forEachRow, forEachSpan } from './spans.js';

/** Σ volumes · |u|² of a level's values. With `hasDensity`, times the density, which follows the pressure. */
export function sumSquaredSpeeds(
  layout: Int32Array,
  volumes: Float32Array,
  values: Float64Array,
  hasDensity: number,
): number {
  const [dimension, stride] = [layout[Layout.Dimension], layout[Layout.FieldStride]];
  let sum = 0;
  forEachSpan(layout, 1, (start, end) => {
    for (let slot = start; slot < end; slot++) {
      const mass = volumes[slot] * (hasDensity ? values[(dimension + 1) * stride + slot] : 1);
      for (let axis = 0; axis < dimension; axis++) sum += mass * values[axis * stride + slot] ** 2;
    }
  });
  return sum;
}

/**
 * Writes each `Moment` of a level's values for each span on the grid. A node counts if it has this label, is not
 * excluded, and has slope · x ≥ its row's entry in `bounds`. In two dimensions all beyond `H` are zero.
 */
export function sumMoments(
  layout: Int32Array,
  volumes: Float32Array,
  values: Float64Array,
  hasDensity: number,
  labels: Int32Array,
  label: number,
  isExcluded: Uint8Array,
  xs: Float64Array,
  slope: number,
  bounds: Float64Array,
  sums: Float64Array,
): void {
  const [dimension, stride] = [layout[Layout.Dimension], layout[Layout.FieldStride]];
  let first = 0;
  forEachRow(layout, ({ start, end, base }) => {
    sums.fill(0, first, first + MOMENTS);
    for (let node = start; node < end; node++) {
      const x = xs[node - base];
      if (labels[node] !== label || isExcluded[node] || slope * x < bounds[base / layout[Layout.StrideY]]) continue;
      const field = (index: number): number => values[index * stride + node];
      const mass = volumes[node] * (hasDensity ? field(dimension + 1) : 1);
      const spatial = dimension === 3 ? [field(0), field(1), field(2), x, x * x, x * field(1), x * field(2)] : [];
      sums[first] += volumes[node];
      [1, field(dimension), ...spatial].forEach((factor, at) => (sums[first + 1 + at] += mass * factor));
    }
    first += MOMENTS;
  });
}
