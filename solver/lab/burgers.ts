import { LinearField } from '../flow/advection/linear-field.js';

/** A uniform grid on a line, square or cube with a corner at the origin. The first axis varies fastest. */
export interface Lattice {
  dimensions: number;
  /** Along each axis. */
  nodes: number;
  spacing: number;
}

/** One step of ∂u/∂t + (u · ∇) u = 0, from one array for each component into another. */
export interface BurgersStep {
  lattice: Lattice;
  time: number;
  step: number;
  from: readonly Float64Array[];
  to: readonly Float64Array[];
  /** The new velocity at a point that the flow reaches from outside the grid. */
  inflow(point: number[]): readonly number[];
}

/**
 * The piecewise exact solution method, with the linear field fitted to the upwind corners. Past Courant number 1 the
 * corners are those of the cell where the characteristic starts.
 */
export function pesmStep({ lattice, time, step, from, to, inflow }: BurgersStep): void {
  const { dimensions, nodes, spacing } = lattice;
  const strides = [1, nodes, nodes * nodes];
  const index = [0, 0, 0];
  const [back, upwind] = [new Int32Array(3), new Int32Array(3)];
  const field = new LinearField();
  const { matrix, value } = field;
  const ratio = step / spacing;
  for (let node = 0; node < from[0].length; node++, count(index, nodes)) {
    let base = node;
    let inside = true;
    for (let axis = 0; axis < dimensions; axis++) {
      back[axis] = Math.trunc(from[axis][node] * ratio);
      upwind[axis] = from[axis][node] >= 0 ? -1 : 1;
      const corner = index[axis] - back[axis] + upwind[axis];
      inside &&= corner >= 0 && corner < nodes;
      base -= back[axis] * strides[axis];
    }
    if (!inside) {
      const given = inflow(index.slice(0, dimensions).map((place) => place * spacing));
      for (let axis = 0; axis < dimensions; axis++) to[axis][node] = given[axis];
      continue;
    }
    for (let row = 0; row < dimensions; row++) {
      const component = from[row];
      value[row] = component[base];
      for (let axis = 0; axis < dimensions; axis++) {
        const difference = upwind[axis] * (component[base + upwind[axis] * strides[axis]] - component[base]);
        value[row] += back[axis] * difference;
        matrix[3 * row + axis] = (row === axis ? 1 : 0) + ratio * difference;
      }
    }
    field.advance(to, node, time);
  }
}

/**
 * Godunov's scheme for a flow along the diagonal, whose components are all equal and positive. One of them then obeys
 * ∂u/∂t + Σ ∂(u²/2)/∂xₖ = 0, and each Riemann problem takes the flux from behind. `from` and `to` hold just that one.
 */
export function godunovStep({ lattice, step, from: [from], to: [to], inflow }: BurgersStep): void {
  const { dimensions, nodes, spacing } = lattice;
  const strides = [1, nodes, nodes * nodes];
  const index = [0, 0, 0];
  for (let node = 0; node < from.length; node++, count(index, nodes)) {
    let outflow = 0;
    let inside = true;
    for (let axis = 0; axis < dimensions && inside; axis++) {
      inside = index[axis] > 0;
      if (inside) outflow += (from[node] ** 2 - from[node - strides[axis]] ** 2) / 2;
    }
    to[node] = inside
      ? from[node] - (step / spacing) * outflow
      : inflow(index.slice(0, dimensions).map((place) => place * spacing))[0];
  }
}

/** A function's values at the nodes. */
export function sampleLattice({ dimensions, nodes, spacing }: Lattice, at: (point: number[]) => number): Float64Array {
  const values = new Float64Array(nodes ** dimensions);
  const index = [0, 0, 0];
  const point = index.slice(0, dimensions);
  for (let node = 0; node < values.length; node++, count(index, nodes)) {
    for (let axis = 0; axis < dimensions; axis++) point[axis] = index[axis] * spacing;
    values[node] = at(point);
  }
  return values;
}

/** Moves `index` on to the next node. */
function count(index: number[], nodes: number): void {
  for (let axis = 0; axis < 3 && ++index[axis] === nodes; axis++) index[axis] = 0;
}
