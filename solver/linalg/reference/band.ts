/*
 * The same operators as the stencils, on the assembled rows of the cut band. `rows` holds, for each of `count` rows,
 * its slot and the first and end of its entries.
 */
import { Layout } from '../layout.js';
import type { Real } from '../memory.js';

/** outᵢ += values · xᵢ for each of `fields` fields. */
export function addBandProduct(
  layout: Int32Array,
  rows: Int32Array,
  count: number,
  columns: Int32Array,
  values: Float64Array,
  fields: number,
  out: Real,
  x: Real,
): void {
  for (let field = 0, offset = 0; field < fields; field++, offset += layout[Layout.FieldStride])
    for (let row = 0; row < 3 * count; row += 3) {
      let sum = 0;
      for (let entry = rows[row + 1]; entry < rows[row + 2]; entry++) sum += values[entry] * x[offset + columns[entry]];
      out[offset + rows[row]] += sum;
    }
}

/** outᵢ += Gᵢ x, with three values an entry. */
export function addBandGradient(
  layout: Int32Array,
  rows: Int32Array,
  count: number,
  columns: Int32Array,
  gradients: Real,
  out: Real,
  x: Real,
): void {
  for (let axis = 0; axis < layout[Layout.Dimension]; axis++)
    for (let row = 0; row < 3 * count; row += 3) {
      let sum = 0;
      for (let entry = rows[row + 1]; entry < rows[row + 2]; entry++)
        sum += gradients[3 * entry + axis] * (x[columns[entry]] - x[rows[row]]);
      out[axis * layout[Layout.FieldStride] + rows[row]] += sum;
    }
}

/** out += Σ Gᵢ xᵢ. In two dimensions an entry's third value is the hoop term, which acts on the radial velocity. */
export function addBandDivergence(
  layout: Int32Array,
  rows: Int32Array,
  count: number,
  columns: Int32Array,
  gradients: Real,
  out: Real,
  x: Real,
): void {
  const second = layout[Layout.FieldStride];
  const third = layout[Layout.Dimension] === 3 ? 2 * second : 0;
  for (let row = 0; row < 3 * count; row += 3) {
    let sum = 0;
    for (let entry = rows[row + 1]; entry < rows[row + 2]; entry++) {
      const column = columns[entry];
      sum += gradients[3 * entry] * x[column] + gradients[3 * entry + 1] * x[second + column];
      sum += gradients[3 * entry + 2] * x[third + column];
    }
    out[rows[row]] += sum;
  }
}

/** values = inertia · M + diffusion · viscosity · K + advection · Σ velocityᵢ Gᵢ */
export function combineBandTransport(
  layout: Int32Array,
  rows: Int32Array,
  count: number,
  values: Float64Array,
  mass: Float64Array,
  stiffness: Float64Array,
  gradients: Float64Array,
  inertia: number,
  diffusion: number,
  viscosity: Float32Array,
  advection: number,
  velocity: Float32Array,
): void {
  for (let row = 0; row < 3 * count; row += 3)
    for (let entry = rows[row + 1]; entry < rows[row + 2]; entry++) {
      let value = inertia * mass[entry] + diffusion * viscosity[rows[row]] * stiffness[entry];
      for (let axis = 0; axis < layout[Layout.Dimension]; axis++)
        value += advection * velocity[axis * layout[Layout.FieldStride] + rows[row]] * gradients[3 * entry + axis];
      values[entry] = value;
    }
}

/** weights = stiffness · the mean of the two ends' coefficients, taken along each edge's own direction. */
export function weighBandEdges(
  layout: Int32Array,
  rows: Int32Array,
  count: number,
  columns: Int32Array,
  stiffness: Float64Array,
  steps: Float64Array,
  weights: Float64Array,
  coefficients: Float32Array,
): void {
  for (let row = 0; row < 3 * count; row += 3)
    for (let edge = rows[row + 1]; edge < rows[row + 2]; edge++) {
      let [sum, squared] = [0, 0];
      for (let axis = 0, offset = 0; axis < layout[Layout.Dimension]; axis++, offset += layout[Layout.FieldStride]) {
        const share = steps[3 * edge + axis] ** 2;
        sum += share * (coefficients[offset + rows[row]] + coefficients[offset + columns[edge]]);
        squared += share;
      }
      weights[edge] = (stiffness[edge] * sum) / (2 * squared);
    }
}

/** As `addEdgeFlux`, with the weights of `weighBandEdges`. */
export function addBandEdgeFlux(
  layout: Int32Array,
  rows: Int32Array,
  count: number,
  columns: Int32Array,
  weights: Float64Array,
  steps: Float64Array,
  out: Real,
  ofValues: number,
  x: Real,
  ofSlopes: number,
  slopes: Real,
): void {
  for (let row = 0; row < 3 * count; row += 3) {
    const slot = rows[row];
    let sum = 0;
    for (let edge = rows[row + 1]; edge < rows[row + 2]; edge++) {
      const far = columns[edge];
      let rise = 0;
      for (let axis = 0, offset = 0; axis < layout[Layout.Dimension]; axis++, offset += layout[Layout.FieldStride])
        rise += steps[3 * edge + axis] * (slopes[offset + slot] + slopes[offset + far]);
      sum += weights[edge] * (ofValues * (x[slot] - x[far]) + 0.5 * ofSlopes * rise);
    }
    out[slot] += sum;
  }
}
