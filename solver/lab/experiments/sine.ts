import { argument, divide, modulus, unwrap, type Complex } from '../complex.js';
import { exactWave, type Scheme, type StepNumbers, type Wave } from '../model.js';
import { angleOf, waveFigures, type WaveFigures } from '../portraits.js';
import { fundamental, Ring } from '../ring.js';

/** How long a single wave is run. */
export const WAVE_STEPS = 80;

/** False once the ring's longest wave has died so much faster than another that it drowns in that one's rounding. */
export function standsOut(values: Float64Array): boolean {
  const height = modulus(fundamental(values));
  return height > 1e-8 * Math.max(...values.map(Math.abs)) && height > 1e-100 && height < 1e100;
}

/**
 * The mean change in a step, from a wave's complex height at each step, with whole turns counted to lie near `advance`.
 * Only the last quarter counts, since a scheme of several levels also starts a spurious wave, which must die down.
 */
export function measureWave(heights: readonly Complex[], advance: number): Wave | undefined {
  const ratios = heights
    .slice(1)
    .map((height, step) => divide(height, heights[step]))
    .slice(Math.floor(0.75 * (heights.length - 1)));
  if (ratios.length === 0) return undefined;
  const mean = (of: (ratio: Complex) => number): number =>
    ratios.reduce((sum, ratio) => sum + of(ratio), 0) / ratios.length;
  return {
    amplitude: Math.exp(mean((ratio) => Math.log(modulus(ratio)))),
    advance: mean((ratio) => unwrap(-argument(ratio), advance)),
  };
}

/** Runs one sine wave of three or more cells, and measures its damping and speed. */
export function runSine(scheme: Scheme, numbers: StepNumbers, cells: number): WaveFigures | undefined {
  const ring = new Ring(scheme.levels(numbers), cells);
  const angle = angleOf(cells);
  const { advance } = exactWave(numbers, angle);
  let history = ring.history((level) =>
    Float64Array.from({ length: cells }, (_, node) => Math.cos(angle * node + level * advance)),
  );
  const heights = [fundamental(history[0])];
  for (let step = 0; step < WAVE_STEPS; step++) {
    history = ring.advance(history);
    if (!standsOut(history[0])) break;
    heights.push(fundamental(history[0]));
  }
  const wave = measureWave(heights, advance);
  return wave && waveFigures(wave, numbers, cells);
}
