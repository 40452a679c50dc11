import { LuDecomposition, Matrix } from 'ml-matrix';
import type { Complex } from './complex.js';
import { unsolvable, type Levels } from './model.js';
import { combine, compose, type Stencil } from './stencil.js';

export const wrap = (index: number, size: number): number => ((index % size) + size) % size;

/** The stencil as a matrix on a periodic grid. */
export function circulant(stencil: Stencil, nodes: number): Matrix {
  const matrix = Matrix.zeros(nodes, nodes);
  for (let row = 0; row < nodes; row++) {
    for (const [offset, weight] of stencil) {
      const column = wrap(row + offset, nodes);
      matrix.set(row, column, matrix.get(row, column) + weight);
    }
  }
  return matrix;
}

/** Runs a scheme on a periodic grid, on the nodes' values alone, so that a run is a check of the Fourier analysis. */
export class Ring {
  /** For each older level, the share of the node j places on in a node's new value. */
  private readonly kernels: Float64Array[];

  constructor(
    [newest, ...older]: Levels,
    private readonly nodes: number,
  ) {
    const solver = new LuDecomposition(circulant(newest, nodes).transpose());
    if (solver.isSingular()) throw unsolvable();
    const inverse: Stencil = new Map(solver.solve(Matrix.eye(nodes, 1)).getColumn(0).entries());
    this.kernels = older.map((stencil) => {
      const kernel = new Float64Array(nodes);
      for (const [offset, weight] of compose(combine([-1, inverse]), stencil)) kernel[wrap(offset, nodes)] += weight;
      return kernel;
    });
  }

  /** The history, newest level first, with `start(level)` that many steps before the start. */
  history(start: (level: number) => Float64Array): Float64Array[] {
    return this.kernels.map((_, level) => start(level));
  }

  /** The history one step later. */
  advance(history: readonly Float64Array[]): Float64Array[] {
    const { nodes } = this;
    const next = new Float64Array(nodes);
    this.kernels.forEach((kernel, level) => {
      const values = history[level];
      kernel.forEach((share, offset) => {
        if (share === 0) return;
        for (let node = 0; node < nodes - offset; node++) next[node] += share * values[node + offset];
        for (let node = nodes - offset; node < nodes; node++) next[node] += share * values[node + offset - nodes];
      });
    });
    return [next, ...history.slice(0, -1)];
  }
}

/** The complex height of the wave that fits the ring once. */
export function fundamental(values: Float64Array): Complex {
  const angle = (2 * Math.PI) / values.length;
  const part = (wave: (phase: number) => number): number =>
    (2 * values.reduce((sum, value, node) => sum + value * wave(-angle * node), 0)) / values.length;
  return [part(Math.cos), part(Math.sin)];
}
