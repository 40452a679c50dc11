import { argument, divide, modulus, separation, unwrap, type Complex } from './complex.js';
import type { Levels, Wave } from './model.js';
import { polynomialRoots } from './roots.js';
import { symbol } from './stencil.js';

/** Below this factor a wave is gone, and has no phase. */
export const EXTINCT = 1e-9;

/** The roots g of Σ symbol[level] · g^(−level): one for each older level, and infinite if the new one cannot be solved for. */
export function amplificationFactors(levels: Levels, angle: number): Complex[] {
  const [newest, ...older] = levels.map((stencil) => symbol(stencil, angle));
  const ratios = older.map((value) => divide(value, newest));
  return Number.isFinite(modulus(ratios[0])) ? polynomialRoots(ratios) : ratios.map(() => [Infinity, 0]);
}

/**
 * What one step does to the wave of each angle, given in increasing order. A scheme of several levels has several
 * factors: the physical one is followed from 1 at the longest wave, and its phase is counted through whole turns.
 */
export function physicalWaves(levels: Levels, angles: readonly number[]): Wave[] {
  let factor: Complex = [1, 0];
  let [reached, advance, rate, stride] = [0, 0, 0, 1e-6];
  return angles.map((angle) => {
    while (reached < angle) {
      const next = Math.min(angle, reached + stride);
      const previous = factor;
      factor = amplificationFactors(levels, next).reduce((a, b) =>
        separation(b, previous) < separation(a, previous) ? b : a,
      );
      const expected = advance + rate * (next - reached);
      const found = modulus(factor) > EXTINCT ? unwrap(-argument(factor), expected) : expected;
      if (next - reached > 1e-9) rate = (found - advance) / (next - reached);
      [reached, advance] = [next, found];
      // The factor should turn little between samples. A jump of phase, where it passes zero, must not stall the walk.
      stride = Math.min(2 * stride, 0.01, Math.max(1e-4, 0.05 / Math.abs(rate)));
    }
    return { amplitude: modulus(factor), advance };
  });
}
