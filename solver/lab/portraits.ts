import { amplificationFactors, EXTINCT, physicalWaves } from './amplification.js';
import { polar, separation, type Complex } from './complex.js';
import { exactWave, type Scheme, type StepNumbers, type Wave } from './model.js';

/** The factor on a wave's height in one step, and its speed over u. There is no speed without flow, or without wave. */
export interface WaveFigures {
  amplitude: number;
  speed?: number;
}

export interface PortraitPoint {
  cells: number;
  scheme: WaveFigures;
  exact: WaveFigures;
}

/** From the shortest wave that a grid holds to one of 100 cells, evenly on a logarithmic scale. */
const WAVELENGTHS = Array.from({ length: 121 }, (_, index) => 2 * 50 ** (index / 120));

export const angleOf = (cellsPerWavelength: number): number => (2 * Math.PI) / cellsPerWavelength;

/** Angles from 0 to `end`, both included. */
export const evenAngles = (intervals: number, end = Math.PI): number[] =>
  Array.from({ length: intervals + 1 }, (_, index) => (end * index) / intervals);

export function waveFigures({ amplitude, advance }: Wave, { courant }: StepNumbers, cells: number): WaveFigures {
  return courant > 0 && amplitude > EXTINCT
    ? { amplitude, speed: advance / (courant * angleOf(cells)) }
    : { amplitude };
}

/** The amplitude and phase portraits, at wavelengths in cells given in increasing order. */
export function portraits(
  scheme: Scheme,
  numbers: StepNumbers,
  wavelengths: readonly number[] = WAVELENGTHS,
): PortraitPoint[] {
  const waves = physicalWaves(scheme.levels(numbers), wavelengths.map(angleOf).reverse()).reverse();
  return wavelengths.map((cells, index) => ({
    cells,
    scheme: waveFigures(waves[index], numbers, cells),
    exact: waveFigures(exactWave(numbers, angleOf(cells)), numbers, cells),
  }));
}

/** The amplification factors in the complex plane, for waves from the longest to that of two cells. */
export function locus(scheme: Scheme, numbers: StepNumbers): { physical: Complex[]; spurious: Complex[] } {
  const levels = scheme.levels(numbers);
  const angles = evenAngles(180);
  const physical = physicalWaves(levels, angles).map(({ amplitude, advance }) => polar(amplitude, -advance));
  const spurious = angles.flatMap((angle, index) =>
    amplificationFactors(levels, angle)
      .sort((a, b) => separation(a, physical[index]) - separation(b, physical[index]))
      .slice(1),
  );
  return { physical, spurious };
}
