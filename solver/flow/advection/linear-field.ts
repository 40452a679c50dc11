import { RunError } from '../../errors.js';

/**
 * Under ∂u/∂t + (u · ∇) u = 0, a field u₀ + G x that is linear in space becomes (I + Δt G)⁻¹ (u₀ + G x). This is the
 * core of the piecewise exact solution method. Axes that are not set take part with zero velocity.
 */
export class LinearField {
  /** I + Δt G, by rows. */
  readonly matrix = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);
  /** The old velocity at the node. */
  readonly value = new Float64Array(3);

  /** Writes the node's new velocity into an array for each component, by Cramer's rule. */
  advance(into: readonly Float64Array[], node: number, time: number): void {
    const { matrix: m, value: b } = this;
    const first = m[4] * m[8] - m[5] * m[7];
    const second = m[5] * m[6] - m[3] * m[8];
    const third = m[3] * m[7] - m[4] * m[6];
    const determinant = m[0] * first + m[1] * second + m[2] * third;
    // The step would turn the cell inside out.
    if (!(determinant > 0)) {
      const problem = 'Characteristics cross within one step.';
      throw new RunError('characteristicsCross', time, problem, 'Take a smaller step, or a lower Courant number.');
    }
    into[0][node] =
      (b[0] * first + b[1] * (m[2] * m[7] - m[1] * m[8]) + b[2] * (m[1] * m[5] - m[2] * m[4])) / determinant;
    if (into.length > 1)
      into[1][node] =
        (b[0] * second + b[1] * (m[0] * m[8] - m[2] * m[6]) + b[2] * (m[2] * m[3] - m[0] * m[5])) / determinant;
    if (into.length > 2)
      into[2][node] =
        (b[0] * third + b[1] * (m[1] * m[6] - m[0] * m[7]) + b[2] * (m[0] * m[4] - m[1] * m[3])) / determinant;
  }
}
