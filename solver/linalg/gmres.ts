import type { Real } from '../kernels/memory.js';
import type { NodalSpace } from '../kernels/nodal-space.js';
import { LeastSquares } from './least-squares.js';

/** The inverse of the error that may be left, as a Euclidean norm: in the leading fields, and in the last. */
export type Weights = readonly [leading: number, last: number];

/** A linear system A x = b with a preconditioner P, on several nodal fields. */
export interface LinearSystem {
  readonly fields: number;
  /** out = P⁻¹(b − A x), an estimate of x's error. `work` is a vector that is free meanwhile. */
  estimateError(out: Float32Array, x: Float64Array, work: Float32Array): void;
  /** out = P⁻¹ A x */
  apply(out: Float32Array, x: Float32Array): void;
  weights(firstError: Float32Array): Weights;
  readonly goals?: Goals;
  /** Whether P⁻¹ may overstate an error many times, so that its estimate is no correction. */
  readonly isOverstated?: boolean;
}

/** Linear functions of the solution that must be right, however little of its norm they take. */
export interface Goals {
  measure(x: Real): number[];
  /** The greatest of their errors, each over what may be left. */
  excess(values: readonly number[], errors: readonly number[], weights: Weights): number;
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
/** Beyond this a small singular value is more likely a level that nothing fixes than a mode that matters. */
const GREATEST_UNDERSTATEMENT = 30;
/** The weights allow for this much, which a good preconditioner has too. */
const USUAL_UNDERSTATEMENT = 1.5;

/**
 * Restarted GMRES, preconditioned on the left, so the norm that it minimises and tests is that of the error itself.
 * Corrections are found in single precision, and the solution and its residual are kept in double.
 */
export class Gmres {
  private readonly basis: Float32Array[] = [];
  /** How many times the true error may exceed P⁻¹(b − A x), as far as this solve has shown. */
  private understatement = 1;
  private isSolving = false;

  constructor(
    private readonly space: NodalSpace,
    private readonly restart: number,
  ) {}

  /** Lends a vector of the basis, until the next solve. */
  idleVector(): Float32Array {
    if (this.isSolving) throw new Error('The basis is in use.');
    return this.vector(1);
  }

  /** Improves x until the error is at most 1, or it stalls. */
  solve(system: LinearSystem, x: Float64Array): Convergence {
    this.isSolving = true;
    const reached = this.iterate(system, x);
    this.isSolving = false;
    return reached;
  }

  private iterate(system: LinearSystem, x: Float64Array): Convergence {
    let weights: Weights | undefined;
    let iterations = 0;
    this.understatement = 1;
    let milestone = { iterations, error: Infinity };
    for (;;) {
      system.estimateError(this.vector(0), x, this.vector(1));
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
    const first = this.vector(0);
    const norms = [
      Math.sqrt(space.kernels.subtractAndDot(space.runs, system.fields, first, 0, first, first, ...weights)),
    ];
    const least = new LeastSquares(norms[0]);
    const errorLeft = this.judge(system, weights, x, least, norms);
    let size = 0;
    let error = errorLeft();
    for (; error > 1 && least.residual > DEEPEST_REDUCTION * norms[0] && size < this.restart; size++) {
      least.addColumn(this.extendBasis(system, weights, norms));
      error = errorLeft();
    }
    // The error that is left is known as a combination of the basis, so one more correction is free.
    const [solution, left] = least.solve();
    const shares = left.map((share, index) =>
      norms[index] > 0 ? ((solution[index] ?? 0) + (error <= 1 && !system.isOverstated ? share : 0)) / norms[index] : 0,
    );
    // Summed in single precision, so that x is read once.
    let ofFirst = shares[0];
    for (let index = 1; index <= size; index++, ofFirst = 1)
      space.kernels.combine(space.runs, system.fields, first, ofFirst, first, shares[index], this.vector(index));
    if (ofFirst !== 0) space.add(system.fields, x, first, ofFirst);
    return { iterations: size, error };
  }

  /** Adds a vector and its norm. Returns its column of the Hessenberg matrix. */
  private extendBasis(system: LinearSystem, weights: Weights, norms: number[]): number[] {
    const { space } = this;
    const subtractAndDot = (from: Float32Array, share: number, vector: Float32Array, other: Float32Array): number =>
      space.kernels.subtractAndDot(space.runs, system.fields, from, share, vector, other, ...weights);
    const last = norms.length - 1;
    const [first, next] = [this.vector(0), this.vector(last + 1)];
    system.apply(next, this.vector(last));
    const column: number[] = [];
    let product = subtractAndDot(next, 0, first, first);
    for (let earlier = 0; earlier <= last; earlier++) {
      const share = product / norms[earlier] ** 2;
      product = subtractAndDot(next, share, this.vector(earlier), this.vector(earlier + 1));
      column.push((share * norms[earlier]) / norms[last]);
    }
    const norm = Math.sqrt(product);
    const drift = norm / norms[0];
    const isScaled = drift !== 0 && Math.abs(Math.log(drift)) >= Math.log(GREATEST_DRIFT);
    if (isScaled) space.assign(system.fields, next, next, 1 / drift);
    norms.push(isScaled ? norms[0] : norm);
    return [...column, norm / norms[last]];
  }

  /**
   * Gives the error that a cycle would leave if it stopped now, over what may be left. A preconditioner that is weak on
   * some mode understates that mode's error, by the inverse of the least singular value of P⁻¹A.
   */
  private judge(
    { goals }: LinearSystem,
    weights: Weights,
    x: Float64Array,
    least: LeastSquares,
    norms: readonly number[],
  ): () => number {
    let ofGuess: number[] | undefined;
    const ofBasis: number[][] = [];
    return () => {
      if (!(least.residual <= 1) && norms.length <= this.restart) return least.residual;
      const shown = Math.min(1 / least.leastSingularValue(), GREATEST_UNDERSTATEMENT);
      const factor = (this.understatement = Math.max(this.understatement, shown));
      const ofNorm = least.residual * Math.max(1, factor / USUAL_UNDERSTATEMENT);
      if (!goals || !(ofNorm <= 1) || least.residual === 0) return ofNorm;
      ofGuess ??= goals.measure(x);
      while (ofBasis.length < norms.length) ofBasis.push(goals.measure(this.vector(ofBasis.length)));
      const [solution, left] = least.solve();
      const sum = (shares: readonly number[], goal: number): number =>
        shares.reduce((total, share, at) => total + (share * ofBasis[at][goal]) / norms[at], 0);
      const values = ofGuess.map((value, goal) => value + sum(solution, goal));
      const errors = ofGuess.map((_, goal) => factor * sum(left, goal));
      return Math.max(ofNorm, goals.excess(values, errors, weights));
    };
  }
}
