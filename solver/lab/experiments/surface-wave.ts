import { Matrix } from 'ml-matrix';
import { physicalWaves } from '../amplification.js';
import { argument, modulus, polar, separation, unwrap, type Complex } from '../complex.js';
import type { Scheme, Wave } from '../model.js';
import { angleOf, evenAngles } from '../portraits.js';
import { circulant, fundamental, Ring } from '../ring.js';
import { freeSurfaceFactors, GRAVITY, gravityStep, seaLevels, verticalGradient, type Sea } from '../systems.js';
import { measureWave, standsOut, WAVE_STEPS } from './sine.js';

/** The wavelengths that are run, in cells. */
const SEA_WAVELENGTHS = [40, 20, 12, 8, 6, 5, 4];

export interface Oscillation {
  /** In radians a second, at a fixed place. */
  frequency: number;
  /** The factor on the height in one step. */
  amplitude: number;
}

export interface SurfaceWave {
  cells: number;
  wavenumber: number;
  /** 1 with the current, -1 against it. */
  heading: number;
  exactFrequency: number;
  predicted: Oscillation;
  measured?: Oscillation;
}

export interface SurfaceResult {
  sea: Sea;
  waves: SurfaceWave[];
  factors: Complex[];
}

/** The dispersion relation ω = U k ± √(g k tanh k H). */
export function exactFrequency(sea: Sea, angle: number, heading: number): number {
  return (sea.current * angle) / sea.spacing + heading * Math.sqrt(GRAVITY * verticalGradient(sea, angle));
}

/** Runs linear waves with and against a current, beside what the amplification matrix predicts for them. */
export function runSurfaceWaves(scheme: Scheme, sea: Sea): SurfaceResult {
  const oscillation = ({ amplitude, advance }: Wave): Oscillation => ({ amplitude, frequency: advance / sea.step });
  const waves = [1, -1].flatMap((heading) =>
    SEA_WAVELENGTHS.map((cells) => {
      const angle = angleOf(cells);
      const predicted = predict(scheme, sea, angle, heading);
      const measured = run(scheme, sea, cells, heading);
      return {
        cells,
        heading,
        wavenumber: angle / sea.spacing,
        exactFrequency: exactFrequency(sea, angle, heading),
        predicted: oscillation(predicted),
        measured: measured && oscillation(measured),
      };
    }),
  );
  return { sea, waves, factors: evenAngles(60).flatMap((angle) => freeSurfaceFactors(scheme, sea, angle)) };
}

/** The wave's eigenvalue is the one that lies off the physical factor of advection by the turn that gravity gives. */
function predict(scheme: Scheme, sea: Sea, angle: number, heading: number): Wave {
  const [advected] = physicalWaves(seaLevels(scheme, sea), [angle]);
  const turn = 2 * Math.atan((exactFrequency({ ...sea, current: 0 }, angle, heading) * sea.step) / 2);
  const near = polar(advected.amplitude, -advected.advance - turn);
  const factor = freeSurfaceFactors(scheme, sea, angle).reduce((a, b) =>
    separation(b, near) < separation(a, near) ? b : a,
  );
  return { amplitude: modulus(factor), advance: unwrap(-argument(factor), advected.advance + turn) };
}

function run(scheme: Scheme, sea: Sea, cells: number, heading: number): Wave | undefined {
  const angle = angleOf(cells);
  const advance = exactFrequency(sea, angle, heading) * sea.step;
  const potential = 1 / (exactFrequency({ ...sea, current: 0 }, angle, heading) * sea.step);
  const gravity = gravityStep(sea, gradientOperator(sea, cells));
  const ring = new Ring(seaLevels(scheme, sea), cells);
  const wave = (shape: (phase: number) => number, height: number): Float64Array[] =>
    ring.history((level) =>
      Float64Array.from({ length: cells }, (_, node) => height * shape(angle * node + level * advance)),
    );
  // Each older level is kept as gravity has carried it to the newest time.
  let [elevations, potentials] = [wave(Math.cos, 1), wave(Math.sin, potential)];
  const carry = (level: number): void => {
    const carried = gravity.mmul(Matrix.columnVector([...elevations[level], ...potentials[level]])).getColumn(0);
    elevations[level] = Float64Array.from(carried.slice(0, cells));
    potentials[level] = Float64Array.from(carried.slice(cells));
  };
  for (let level = 1; level < elevations.length; level++) {
    for (let age = 0; age < level; age++) carry(level);
  }

  const heights: Complex[] = [fundamental(elevations[0])];
  for (let step = 0; step < WAVE_STEPS; step++) {
    elevations.forEach((_, level) => carry(level));
    [elevations, potentials] = [ring.advance(elevations), ring.advance(potentials)];
    if (!standsOut(elevations[0])) break;
    heights.push(fundamental(elevations[0]));
  }
  return measureWave(heights, advance);
}

/** ∂φ/∂z at the nodes of a ring from φ there, by the potential flow under each wave that the ring holds. */
function gradientOperator(sea: Sea, cells: number): Matrix {
  const angles = evenAngles(cells, 2 * Math.PI).slice(0, -1);
  const weight = (offset: number): number =>
    angles.reduce(
      (sum, angle) => sum + verticalGradient(sea, Math.min(angle, 2 * Math.PI - angle)) * Math.cos(angle * offset),
      0,
    ) / cells;
  return circulant(new Map(angles.map((_, offset) => [offset, weight(offset)])), cells);
}
