import { addError } from '../error-totals.js';
import { Layout } from '../layout.js';
import { ERROR_TOTALS, MOMENTS } from '../span-results.js';
import { forEachRow, forEachSpan, indexAlong, nodeAbove, type Row } from './spans.js';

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

/**
 * Writes each `ErrorTotal` of factor · values against `exact`, for the active nodes of each span on the grid. One field
 * is a pressure: then `levels` has a pair for each label, which is taken off the computed and the exact value.
 */
export function sumErrors(
  layout: Int32Array,
  active: Float32Array,
  volumes: Float32Array,
  fields: number,
  factor: number,
  values: Float64Array,
  exact: Float64Array,
  labels: Int32Array,
  levels: Float64Array,
  totals: Float64Array,
): void {
  const stride = layout[Layout.FieldStride];
  let first = 0;
  forEachRow(layout, ({ start, end }) => {
    totals.fill(0, first, first + ERROR_TOTALS);
    for (let node = start; node < end; node++) {
      if (!active[node]) continue;
      const level = (which: number): number => (fields === 1 ? levels[2 * labels[node] + which] : 0);
      let [errors, exacts] = [0, 0];
      for (let at = node; at < fields * stride; at += stride) {
        errors += (factor * values[at] - level(0) - (exact[at] - level(1))) ** 2;
        exacts += (exact[at] - level(1)) ** 2;
      }
      addError(totals, first, volumes[node], errors, exacts);
    }
    first += ERROR_TOTALS;
  });
}

/** Writes two numbers for each span on the grid: the greatest of `square`, and its first node. */
function findPeaks(layout: Int32Array, peaks: Float64Array, square: (node: number, row: Row) => number): void {
  let at = 0;
  forEachRow(layout, (row) => {
    peaks.fill(0, at, at + 2);
    for (let node = row.start; node < row.end; node++)
      if (square(node, row) > peaks[at]) peaks.set([square(node, row), node], at);
    at += 2;
  });
}

/** The peaks of |u|² / c² at the active nodes of a level, where c² = reference + slope · h. */
export function findMachPeaks(
  layout: Int32Array,
  active: Float32Array,
  values: Float64Array,
  reference: number,
  slope: number,
  peaks: Float64Array,
): void {
  const [dimension, stride] = [layout[Layout.Dimension], layout[Layout.FieldStride]];
  findPeaks(layout, peaks, (node) => {
    let squared = 0;
    for (let axis = 0; axis < dimension; axis++) squared += values[axis * stride + node] ** 2;
    return active[node] ? squared / (reference + slope * values[dimension * stride + node]) : 0;
  });
}

/**
 * The peaks of (|Δu| · width / viscosity)² over the edges that lead up from a node. Bit d of `links` is set where there
 * is one along axis d. `widths` has a table's stride for each axis.
 */
export function findReynoldsPeaks(
  layout: Int32Array,
  links: Uint8Array,
  values: Float64Array,
  viscosity: Float32Array,
  widths: Float64Array,
  peaks: Float64Array,
): void {
  const [dimension, stride] = [layout[Layout.Dimension], layout[Layout.FieldStride]];
  findPeaks(layout, peaks, (node, row) => {
    let greatest = 0;
    for (let axis = 0; axis < dimension; axis++) {
      if (!(links[node] & (1 << axis))) continue;
      const step = nodeAbove(layout, row, axis, node) - node;
      let squared = 0;
      for (let at = node; at < dimension * stride; at += stride) squared += (values[at + step] - values[at]) ** 2;
      greatest = Math.max(
        greatest,
        squared * widths[axis * layout[Layout.TableStride] + indexAlong(row, axis, node)] ** 2,
      );
    }
    return greatest / viscosity[node] ** 2;
  });
}
