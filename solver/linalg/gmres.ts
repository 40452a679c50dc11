import type { NodalSpace } from './nodal-space.js';

/** The inverse of the error that may be left, as a Euclidean norm: in the leading fields, and in the last. */
export type Weights = readonly [leading: number, last: number];

/** A linear system A x = b with a preconditioner P, on several nodal fields. */
export interface LinearSystem {
  readonly fields: number;
  /** out = P⁻¹(b − A x), an estimate of x's error. */
  estimateError(out: Float32Array, x: Float64Array): void;
  /** out = P⁻¹ A x */
  apply(out: Float32Array, x: Float32Array): void;
  weights(firstError: Float32Array): Weights;
}

export interface Convergence {
  iterations: number;
  /** The error left, over what may be left. */
  error: number;
}

/** A solve is given up when this many iterations have not cut its error to this share. */
const PATIENCE = { iterations: 600, share: 0.1 };
/** Single precision cannot be trusted to reduce an error further in one cycle. */
const DEEPEST_REDUCTION = 1e-5;

const GREATEST_DRIFT = 1e4;

/**
 * Restarted GMRES, preconditioned on the left, so the norm that it minimises and tests is that of the error itself.
 * Corrections are found in single precision, and the solution and its residual are kept in double.
 */
export class Gmres {
  private readonly basis: Float32Array[] = [];

  constructor(
    private readonly space: NodalSpace,
    private readonly restart: number,
  ) {}

  /** A vector that is free between solves, and in `estimateError`. */
  get spare(): Float32Array {
    return this.vector(1);
  }

  /** Improves x until the error is at most 1, or it stalls. */
  solve(system: LinearSystem, x: Float64Array): Convergence {
    let weights: Weights | undefined;
    let iterations = 0;
    let milestone = { iterations, error: Infinity };
    for (;;) {
      system.estimateError(this.vector(0), x);
      weights ??= system.weights(this.vector(0));
      const cycle = this.cycle(system, weights, x);
      iterations += cycle.iterations + 1;
      const reached = { iterations, error: cycle.error };
      if (reached.error < PATIENCE.share * milestone.error) milestone = reached;
      if (!(reached.error > 1) || iterations - milestone.iterations >= PATIENCE.iterations) return reached;
    }
  }

  private vector(index: number): Float32Array {
    return (this.basis[index] ??= this.space.singles(this.space.dimension + 1));
  }

  /** The basis is orthogonal, and a vector is scaled only if its length drifts far, which saves a pass over most. */
  private cycle(system: LinearSystem, weights: Weights, x: Float64Array): Convergence {
    const { space } = this;
    const subtractAndDot = (from: Float32Array, share: number, vector: Float32Array, other: Float32Array): number =>
      space.kernels.subtractAndDot(space.runs, system.fields, from, share, vector, other, ...weights);
    const first = this.vector(0);
    const norms = [Math.sqrt(subtractAndDot(first, 0, first, first))];
    const least = new LeastSquares(norms[0]);
    const target = Math.max(1, DEEPEST_REDUCTION * norms[0]);
    let size = 0;
    for (; least.residual > target && size < this.restart; size++) {
      const next = this.vector(size + 1);
      system.apply(next, this.vector(size));
      const column: number[] = [];
      let product = subtractAndDot(next, 0, first, first);
      for (let earlier = 0; earlier <= size; earlier++) {
        const share = product / norms[earlier] ** 2;
        product = subtractAndDot(next, share, this.vector(earlier), this.vector(earlier + 1));
        column.push((share * norms[earlier]) / norms[size]);
      }
      norms.push(Math.sqrt(product));
      least.addColumn([...column, norms[size + 1] / norms[size]]);
      const drift = norms[size + 1] / norms[0];
      if (drift === 0 || Math.abs(Math.log(drift)) < Math.log(GREATEST_DRIFT)) continue;
      space.assign(system.fields, next, next, 1 / drift);
      norms[size + 1] = norms[0];
    }
    // The error that is left is known as a combination of the basis, so one more correction is free.
    const isDone = least.residual <= 1;
    const [solution, left] = least.solve();
    const shares = left.map((share, index) =>
      norms[index] > 0 ? ((solution[index] ?? 0) + (isDone ? share : 0)) / norms[index] : 0,
    );
    // Summed in single precision, so that x is read once.
    let ofFirst = shares[0];
    for (let index = 1; index <= size; index++, ofFirst = 1)
      space.kernels.combine(space.runs, system.fields, first, ofFirst, first, shares[index], this.vector(index));
    if (ofFirst !== 0) space.add(system.fields, x, first, ofFirst);
    return { iterations: size, error: least.residual };
  }
}

/** Minimises |β e₁ − H y| for a growing Hessenberg matrix H, by Givens rotations. */
class LeastSquares {
  private readonly triangle: number[][] = [];
  private readonly rotations: [cosine: number, sine: number][] = [];
  private readonly right: number[];

  constructor(norm: number) {
    this.right = [norm];
  }

  get residual(): number {
    return Math.abs(this.right[this.right.length - 1]);
  }

  addColumn(column: number[]): void {
    const last = this.rotations.length;
    this.rotations.forEach(([cosine, sine], at) => rotate(column, at, cosine, sine));
    const size = Math.hypot(column[last], column[last + 1]);
    this.rotations.push([column[last] / size, column[last + 1] / size]);
    this.right.push(0);
    for (const values of [column, this.right]) rotate(values, last, ...this.rotations[last]);
    this.triangle.push(column);
  }

  /** y, and the residual β e₁ − H y. */
  solve(): [number[], number[]] {
    const size = this.triangle.length;
    const solution = this.right.slice(0, size);
    const left = this.right.map((value, at) => (at === size ? value : 0));
    for (let at = size - 1; at >= 0; at--) {
      solution[at] /= this.triangle[at][at];
      for (let row = 0; row < at; row++) solution[row] -= this.triangle[at][row] * solution[at];
      rotate(left, at, this.rotations[at][0], -this.rotations[at][1]);
    }
    return [solution, left];
  }
}

function rotate(values: number[], at: number, cosine: number, sine: number): void {
  [values[at], values[at + 1]] = [
    cosine * values[at] + sine * values[at + 1],
    cosine * values[at + 1] - sine * values[at],
  ];
}
