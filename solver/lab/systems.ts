import { EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { asBlock, conjugate, type Complex } from './complex.js';
import { NO_NUMBERS, type Levels, type Scheme } from './model.js';
import { circulant } from './ring.js';
import { complexEigenvalues } from './roots.js';
import { namedScheme } from './schemes.js';
import { symbol } from './stencil.js';

export const GRAVITY = 9.80665;
const SPECTRUM_NODES = 40;

/** The matrix that takes all stored levels one step on, for the scheme Σ blocks[level] · U[n + 1 − level] = 0. */
function amplificationMatrix([newest, ...older]: Matrix[]): Matrix {
  const size = newest.rows;
  const matrix = Matrix.zeros(size * older.length, size * older.length);
  const solver = inverse(newest).neg();
  older.forEach((block, level) => matrix.setSubMatrix(solver.mmul(block), 0, level * size));
  for (let row = size; row < matrix.rows; row++) matrix.set(row, row - size, 1);
  return matrix;
}

/** The water hammer equations in p/(ρc) and v are ∂U/∂t + c A ∂U/∂x = 0 with this A. */
const WATER_HAMMER = new Matrix([
  [0, 1],
  [1, 0],
]);

/**
 * The eigenvalues of the amplification matrix of the water hammer equations, at the Courant number c Δt/Δx. Each
 * weight of the scheme becomes a matrix, which acts on each eigenvector of A as the scheme does on a wave of that
 * speed. For a wave that runs backwards the scheme is mirrored.
 */
export function waterHammerFactors(scheme: Scheme, courant: number, angle: number): Complex[] {
  const { realEigenvalues: speeds, eigenvectorMatrix: modes } = new EigenvalueDecomposition(WATER_HAMMER);
  const blocks = scheme.levels({ ...NO_NUMBERS, courant }).map((stencil) => {
    const forwards = symbol(stencil, angle);
    const parts = speeds.map((speed, mode) => {
      const projector = modes.getColumnVector(mode).mmul(inverse(modes).getRowVector(mode));
      return projector.kroneckerProduct(asBlock(speed > 0 ? forwards : conjugate(forwards)));
    });
    return parts.reduce((sum, part) => sum.add(part));
  });
  return complexEigenvalues(amplificationMatrix(blocks));
}

/** Water of some depth on a current: ∂η/∂t + U ∂η/∂x = ∂φ/∂z and ∂φ/∂t + U ∂φ/∂x = −g η at the surface. */
export interface Sea {
  current: number;
  depth: number;
  spacing: number;
  step: number;
}

/** ∂φ/∂z over φ at the surface, for a wave whose phase advances by `angle` from node to node. */
export function verticalGradient({ depth, spacing }: Sea, angle: number): number {
  return (angle / spacing) * Math.tanh((angle / spacing) * depth);
}

export const seaLevels = (scheme: Scheme, { current, spacing, step }: Sea): Levels =>
  scheme.levels({ ...NO_NUMBERS, courant: (current * step) / spacing });

/**
 * A Crank-Nicolson step of the gravity terms, on η and then φ/(g Δt), which have the same unit.
 * `gradient` gives ∂φ/∂z from φ.
 */
export function gravityStep({ step }: Sea, gradient: Matrix): Matrix {
  const size = gradient.rows;
  const half = Matrix.zeros(2 * size, 2 * size)
    .setSubMatrix(Matrix.mul(gradient, (GRAVITY * step * step) / 2), 0, size)
    .setSubMatrix(Matrix.eye(size, size, -1 / 2), size, 0);
  return inverse(Matrix.eye(2 * size).sub(half)).mmul(Matrix.eye(2 * size).add(half));
}

/**
 * The eigenvalues of the amplification matrix of the free-surface conditions. Gravity carries each older level to the
 * new time, and the scheme advects the result.
 */
export function freeSurfaceFactors(scheme: Scheme, sea: Sea, angle: number): Complex[] {
  const gravity = gravityStep(sea, new Matrix([[verticalGradient(sea, angle)]]));
  const blocks = seaLevels(scheme, sea).map((stencil, level) =>
    gravity.mpow(level).kroneckerProduct(asBlock(symbol(stencil, angle))),
  );
  return complexEigenvalues(amplificationMatrix(blocks));
}

/**
 * The eigenvalues of Δt times the Jacobian of the Euler series on a periodic grid, as in Shao's figure 1.
 * The scheme is stable if they lie in the circle of radius 1 about −1.
 */
export function seriesSpectrum(courant: number, terms: number): Complex[] {
  const [, old] = namedScheme('series', terms).levels({ ...NO_NUMBERS, courant });
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(circulant(old, SPECTRUM_NODES).neg());
  return realEigenvalues.map((re, index) => [re - 1, imaginaryEigenvalues[index]]);
}
