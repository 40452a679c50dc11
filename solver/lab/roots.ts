import { LuDecomposition, Matrix } from 'ml-matrix';
import { asBlock, divide, minus, modulus, plus, polar, squareRoot, times, type Complex } from './complex.js';

const ONE: Complex = [1, 0];
const MOST_PASSES = 100;

/** All roots of a polynomial p at once, by Aberth's method, from p′/p. That is not finite at a root. */
function findRoots(degree: number, logarithmicSlope: (z: Complex) => Complex): Complex[] {
  const roots = Array.from({ length: degree }, (_, index) => polar(1.2, 0.4 + (2 * Math.PI * index) / degree));
  for (let pass = 0, settled = false; pass < MOST_PASSES && !settled; pass++) {
    settled = true;
    roots.forEach((root, index) => {
      const slope = roots.reduce(
        (sum, other, at) => (at === index ? sum : minus(sum, divide(ONE, minus(root, other)))),
        logarithmicSlope(root),
      );
      const correction = divide(ONE, slope);
      if (!Number.isFinite(modulus(correction))) return;
      roots[index] = minus(root, correction);
      settled &&= modulus(correction) < 1e-14 * Math.max(1, modulus(root));
    });
  }
  return roots;
}

/** The roots of zⁿ + c[0] zⁿ⁻¹ + … + c[n − 1]. */
export function polynomialRoots(coefficients: readonly Complex[]): Complex[] {
  if (coefficients.length === 1) return [minus([0, 0], coefficients[0])];
  if (coefficients.length === 2) {
    const mean = times([-1 / 2, 0], coefficients[0]);
    const half = squareRoot(minus(times(mean, mean), coefficients[1]));
    return [plus(mean, half), minus(mean, half)];
  }
  return findRoots(coefficients.length, (z) => {
    let [value, slope]: Complex[] = [ONE, [0, 0]];
    for (const coefficient of coefficients)
      [value, slope] = [plus(times(value, z), coefficient), plus(times(slope, z), value)];
    return divide(slope, value);
  });
}

/**
 * The eigenvalues of a complex matrix M held in blocks. For p = det(z I − M), p′/p is the trace of (z I − M)⁻¹.
 * ml-matrix's own decomposition has no limit on its iterations, and never ends for some nearly repeated eigenvalues.
 */
export function complexEigenvalues(blocks: Matrix): Complex[] {
  const size = blocks.rows / 2;
  return findRoots(size, (z) => {
    const factors = new LuDecomposition(Matrix.eye(size).kroneckerProduct(asBlock(z)).sub(blocks));
    if (factors.isSingular()) return [NaN, NaN];
    const inverse = factors.solve(Matrix.eye(2 * size));
    let trace: Complex = [0, 0];
    for (let at = 0; at < 2 * size; at += 2) trace = plus(trace, [inverse.get(at, at), inverse.get(at + 1, at)]);
    return trace;
  });
}
