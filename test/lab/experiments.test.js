import { describe, expect, test } from 'vitest';
import { amplificationFactors } from '../../solver/lab/amplification.js';
import { conjugate, modulus, polar, separation, times } from '../../solver/lab/complex.js';
import { runKovasznay } from '../../solver/lab/experiments/kovasznay.js';
import { runPulse } from '../../solver/lab/experiments/pulse.js';
import { runSurfaceWaves } from '../../solver/lab/experiments/surface-wave.js';
import { runWaterHammer } from '../../solver/lab/experiments/water-hammer.js';
import { Projection } from '../../solver/lab/kovasznay/projection.js';
import { namedScheme, SCHEME_NAMES } from '../../solver/lab/schemes.js';
import { freeSurfaceFactors, seriesSpectrum, waterHammerFactors } from '../../solver/lab/systems.js';

const STABLE = SCHEME_NAMES.filter((name) => name !== 'explicitEuler');
const MODEL = { speed: 2, viscosity: 1e-3, dispersion: 0, spacing: 0.01, step: 0.002 };
const PIPE = { length: 600, soundSpeed: 1200, density: 900, velocity: 2, cells: 40, courant: 0.8 };
const SEA = { current: 2, depth: 1.5, spacing: 0.5, step: 0.05 };

function expectSameSet(found, wanted) {
  expect(found).toHaveLength(wanted.length);
  for (const [these, those] of [
    [found, wanted],
    [wanted, found],
  ]) {
    for (const value of these) expect(Math.min(...those.map((other) => separation(value, other)))).toBeLessThan(1e-10);
  }
}

describe('a pulse', () => {
  test.each(STABLE)('travels and spreads with %s as predicted', (name) => {
    const { blewUp, profiles, figures } = runPulse(namedScheme(name), MODEL);
    expect(blewUp).toBe(false);
    expect(
      Math.max(...profiles.measured.map((value, node) => Math.abs(value - profiles.predicted[node]))),
    ).toBeLessThan(1e-3);
    expect(figures.measured.speed).toBeCloseTo(2, 6);
    expect(figures.measured.diffusion / figures.predicted.diffusion).toBeCloseTo(1, 3);
  });

  test('has the exact peak of a diffusing Gaussian', () => {
    const variance = 0.03 ** 2 + 2 * MODEL.viscosity * 0.4;
    expect(runPulse(namedScheme('upwind'), MODEL).figures.exact.peak).toBeCloseTo(0.03 / Math.sqrt(variance), 10);
  });

  test('is stopped when it blows up', () => {
    const { blewUp, profiles } = runPulse(namedScheme('upwind'), { ...MODEL, step: 0.02 });
    expect(blewUp && profiles.measured.every(Number.isFinite)).toBe(true);
  });
});

describe('water hammer', () => {
  test.each(STABLE)("with %s has Joukowsky's rise and the period 4 L/c", (name) => {
    const { measured, factors } = runWaterHammer(namedScheme(name), PIPE);
    expect(Math.abs(measured.rise / (900 * 1200 * 2) - 1)).toBeLessThan(0.01);
    expect(Math.abs(measured.period / 2 - 1)).toBeLessThan(0.01);
    expect(Math.max(...factors.map(modulus))).toBeCloseTo(1, 10);
  });

  test('with upwind is exact at Courant number 1, and blows up above it', () => {
    const run = (courant) => runWaterHammer(namedScheme('upwind'), { ...PIPE, courant });
    const { pressures } = run(1);
    expect(pressures.slice(1, 80)).toEqual(new Array(79).fill(2.16e6));
    expect(pressures.slice(81, 160)).toEqual(new Array(79).fill(-2.16e6));
    expect(run(1.1)).toMatchObject({ blewUp: true, measured: { rise: undefined } });
  });

  test.each(['upwind', 'crankNicolson', 'supg'])('has as eigenvalues the factors of %s for both directions', (name) => {
    const single = amplificationFactors(namedScheme(name).levels({ courant: 0.7, diffusion: 0, dispersion: 0 }), 1.2);
    expectSameSet(waterHammerFactors(namedScheme(name), 0.7, 1.2), [...single, ...single.map(conjugate)]);
  });
});

describe('a wave on a current', () => {
  test.each(SCHEME_NAMES)('runs with %s as its amplification matrix predicts', (name) => {
    for (const { predicted, measured } of runSurfaceWaves(namedScheme(name), SEA).waves) {
      expect(measured.frequency).toBeCloseTo(predicted.frequency, 6);
      expect(measured.amplitude).toBeCloseTo(predicted.amplitude, 6);
    }
  });

  test.each([1, -1])('with heading %d meets its dispersion relation at second order', (heading) => {
    const wavenumber = (2 * Math.PI) / 10;
    const exact = 2 * wavenumber + heading * Math.sqrt(9.80665 * wavenumber * Math.tanh(1.5 * wavenumber));
    const [coarse, fine] = [20, 40].map((cells) => {
      const { waves } = runSurfaceWaves(namedScheme('seriesCrankNicolson'), {
        ...SEA,
        spacing: 10 / cells,
        step: 1 / cells,
      });
      return Math.abs(
        waves.find((wave) => wave.cells === cells && wave.heading === heading).measured.frequency - exact,
      );
    });
    expect(fine).toBeLessThan(0.007);
    expect(Math.log2(coarse / fine)).toBeCloseTo(2, 1);
  });

  test('has the factor of advection, turned both ways by gravity, as its eigenvalues', () => {
    const turn = 2 * Math.atan(0.025 * Math.sqrt(9.80665 * 2 * Math.tanh(3)));
    const advection = [0.8 + 0.2 * Math.cos(1), -0.2 * Math.sin(1)];
    expectSameSet(
      freeSurfaceFactors(namedScheme('upwind'), SEA, 1),
      [turn, -turn].map((angle) => times(advection, polar(1, angle))),
    );
  });
});

test('eigenvalues that nearly repeat are found', () => {
  const { factors } = runSurfaceWaves(namedScheme('laxWendroff'), {
    current: 2.25,
    depth: 1e-4,
    spacing: 0.2,
    step: 0.05,
  });
  expect(Math.max(...factors.map(modulus))).toBeCloseTo(1, 6);
});

test.each([0.25, 0.5, 1])(
  'the spectrum of the series at Courant number %d is the sum of powers of −i Cr sin θ',
  (courant) => {
    const sines = Array.from({ length: 40 }, (_, mode) => courant * Math.sin((Math.PI * mode) / 20));
    let sums = sines.map(() => [0, 0]);
    for (let terms = 1; terms <= 5; terms++) {
      sums = sums.map(([re, im], mode) => times([1 + re, im], [0, -sines[mode]]));
      expectSameSet(seriesSpectrum(courant, terms), sums);
    }
  },
);

describe('Kovasznay flow', () => {
  test('stays free of divergence, and nears the exact flow at second order', () => {
    const [coarse, fine] = [1, 2].map((fineness) => {
      const flow = new Projection([20 * fineness, 15 * fineness]);
      for (let step = 0; step < 200 * fineness ** 2; step++) flow.advance(0.01 / fineness ** 2, 2);
      expect(Math.max(...flow.divergence(new Float64Array(300 * fineness ** 2)).map(Math.abs))).toBeLessThan(1e-12);
      return flow.u.error();
    });
    expect(fine).toBeLessThan(3e-4);
    expect(Math.log2(coarse / fine)).toBeGreaterThan(1.8);
  });

  test('is stable with the series at a step where explicit Euler is not', () => {
    expect(runKovasznay(0.012, 3).stable).toBe(true);
    expect(runKovasznay(0.014, 3).stable).toBe(false);
    expect(runKovasznay(0.004, 1).stable).toBe(false);
  });
});
