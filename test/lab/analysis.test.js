import { describe, expect, test } from 'vitest';
import { amplificationFactors } from '../../solver/lab/amplification.js';
import { separation } from '../../solver/lab/complex.js';
import { runSine } from '../../solver/lab/experiments/sine.js';
import { accuracyOf } from '../../solver/lab/modified-equation.js';
import { locus, portraits } from '../../solver/lab/portraits.js';
import { Ring } from '../../solver/lab/ring.js';
import { namedScheme, SCHEME_NAMES } from '../../solver/lab/schemes.js';
import { largestStableStep } from '../../solver/lab/stability.js';
import { typedScheme } from '../../solver/lab/typed-scheme.js';

const numbers = (courant, diffusion = 0, dispersion = 0) => ({ courant, diffusion, dispersion });
/** On this grid the step is the Courant number. */
const unit = (step, more) => ({ speed: 1, spacing: 1, viscosity: 0, dispersion: 0, step, ...more });
const UPWIND = namedScheme('upwind');

describe('upwind', () => {
  test.each([0.1, 0.5, 0.9, 1.3])('has the numerical diffusion (1 − Cr) u Δx/2 at Cr = %d, on any scale', (courant) => {
    for (const [speed, spacing] of [
      [3, 0.02],
      [1e-3, 1e-7],
    ]) {
      const { equation } = accuracyOf(UPWIND, unit((courant * spacing) / speed, { speed, spacing }));
      expect(equation.diffusion / (speed * spacing)).toBeCloseTo((1 - courant) / 2, 12);
      expect(equation.dispersion / (speed * spacing ** 2)).toBeCloseTo(((1 - courant) * (1 - 2 * courant)) / 6, 12);
    }
  });

  test.each([0.25, 0.5, 0.75, 1])('has the portraits of equations B.52 and B.53 at Cr = %d', (courant) => {
    for (const { cells, scheme } of portraits(UPWIND, numbers(courant)).slice(1)) {
      const angle = (2 * Math.PI) / cells;
      const [re, im] = [1 - courant + courant * Math.cos(angle), -courant * Math.sin(angle)];
      expect(scheme.amplitude).toBeCloseTo(Math.hypot(re, im), 12);
      expect(scheme.speed).toBeCloseTo((-cells * Math.atan2(im, re)) / (2 * Math.PI * courant), 11);
    }
  });

  test('removes the shortest wave in one step at Cr = 1/2, which then has no speed', () => {
    const [{ scheme }] = portraits(UPWIND, numbers(0.5), [2]);
    expect(scheme).toEqual({ amplitude: expect.closeTo(0, 14) });
  });

  test('has its factors on the circle of radius Cr about 1 − Cr', () => {
    for (const factor of locus(UPWIND, numbers(0.3)).physical)
      expect(separation(factor, [0.7, 0])).toBeCloseTo(0.3, 12);
  });
});

test.each([
  ['upwind', 1, 0.3, 0.02, 1],
  ['explicitEuler', 1, -0.2, (1 + 2 * 0.16) / 6, 0],
  ['implicitEuler', 1, 0.2, (1 + 2 * 0.16) / 6, Infinity],
  ['crankNicolson', 2, 0, (2 + 0.16) / 12, Infinity],
  ['laxWendroff', 2, 0, (1 - 0.16) / 6, 1],
  ['pesm', 1, 0.3, 0.02, Infinity],
  ['series', 1, 0.2, (1 + 2 * 0.16) / 6, Math.sqrt((1 + Math.sqrt(5)) / 2)],
  ['seriesCrankNicolson', 2, 0, (2 + 0.16) / 12, 2],
  ['galerkin', 2, 0, 0.16 / 3, Infinity],
  ['supg', 2, 0, 0.16 / 3, Infinity],
])(
  '%s has the order, diffusion, dispersion and limit of its closed forms',
  (name, order, diffusion, dispersion, limit) => {
    expect(accuracyOf(namedScheme(name), unit(0.4))).toMatchObject({
      consistent: true,
      orders: { courant: order },
      equation: { diffusion: expect.closeTo(diffusion, 12), dispersion: expect.closeTo(dispersion, 12) },
    });
    expect(largestStableStep(namedScheme(name), unit(0.4))).toBeCloseTo(limit, 5);
  },
);

test('SUPG adds the hyperdiffusion s h²/4 to Galerkin, and nothing below a cell Péclet number of 1', () => {
  const fourth = (name, viscosity) => accuracyOf(namedScheme(name), unit(1e-4, { viscosity })).equation.errors[4];
  expect(fourth('supg', 0.1) - fourth('galerkin', 0.1)).toBeCloseTo(-(0.5 * (0.5 - 0.1)) / 4, 6);
  expect(fourth('supg', 0.5)).toBe(fourth('galerkin', 0.5));
});

test('viscosity moves the limits as their closed forms say', () => {
  const limit = (name, model) => largestStableStep(namedScheme(name), unit(1, model));
  expect(limit('explicitEuler', { viscosity: 0.05 })).toBeCloseTo(0.1, 4);
  expect(limit('upwind', { viscosity: 0.25 })).toBeCloseTo(1 / 1.5, 5);
  expect(limit('explicitEuler', { speed: 0, viscosity: 2 })).toBeCloseTo(0.25, 5);
});

test('explicit diffusion is of fourth order at the diffusion number 1/6', () => {
  const orders = (step) => accuracyOf(namedScheme('explicitEuler'), unit(step, { speed: 0, viscosity: 1 })).orders;
  expect([orders(0.2), orders(1 / 6)]).toEqual([{ diffusion: 2 }, { diffusion: 4 }]);
});

test('PESM is exact at a whole Courant number, and keeps its digits and its phase at a large one', () => {
  const pesm = namedScheme('pesm');
  expect(accuracyOf(pesm, unit(3)).orders.courant).toBe(Infinity);
  expect(accuracyOf(pesm, unit(900.5)).equation.errors[4] * 900.5).toBeCloseTo(-1 / 192, 10);
  for (const { scheme } of portraits(pesm, numbers(900.5), [2.5, 7, 50])) expect(scheme.speed).toBeCloseTo(1, 10);
});

test('the exact portraits are those of diffusion and of dispersion', () => {
  const [{ exact }] = portraits(UPWIND, numbers(0.5, 0.1, 0.02), [2 * Math.PI]);
  expect(exact).toEqual({ amplitude: expect.closeTo(Math.exp(-0.1), 14), speed: expect.closeTo(0.96, 14) });
});

test.each(SCHEME_NAMES)('damping and phase speed in a run of %s match its portraits', (name) => {
  const scheme = namedScheme(name);
  const large = largestStableStep(scheme, unit(1)) > 1.9 ? [numbers(1.7)] : [];
  for (const step of [numbers(0.3), numbers(0.6, 0.05, 0.01), ...large]) {
    for (const { cells, scheme: predicted } of portraits(scheme, step, [3, 4, 7, 30])) {
      const measured = runSine(scheme, step, cells);
      expect(measured.amplitude).toBeCloseTo(predicted.amplitude, 7);
      expect(measured.speed).toBeCloseTo(predicted.speed, 7);
    }
  }
});

describe('the series', () => {
  const start = Float64Array.from({ length: 16 }, (_, node) => Math.sin(node * node));
  const stepped = (name, terms) => new Ring(namedScheme(name, terms).levels(numbers(0.6)), 16).advance([start])[0];
  const gap = (a, b) => Math.hypot(...a.map((value, node) => value - b[node]));

  test.each([
    ['series', 'implicitEuler', 0.6],
    ['seriesCrankNicolson', 'crankNicolson', 0.3],
  ])('%s is explicit Euler with one term, and nears %s by the factor %d a term', (name, implicit, rate) => {
    expect(gap(stepped(name, 1), stepped('explicitEuler'))).toBe(0);
    const errors = [1, 18, 19].map((terms) => gap(stepped(name, terms), stepped(implicit)));
    expect(errors[2] / errors[1] / rate).toBeCloseTo(1, 1);
    expect(errors[2] / errors[0]).toBeLessThan(rate ** 18);
  });

  test('has no stable step where growth is always there, however faint', () => {
    for (const terms of [1, 2, 5, 21])
      expect(largestStableStep(namedScheme('seriesCrankNicolson', terms), unit(1))).toBe(0);
  });
});

describe('a typed stencil', () => {
  const central = (level) => `(u[${level},i+1] - u[${level},i-1])/2`;

  test('gives what the same built-in scheme gives', () => {
    const typed = typedScheme(
      `u[n+1, i] − u[n,i] + Cr*${central('n')} = (Di + Cr^2/2)*(u[n,i-1] - 2*u[n,i] + u[n,i+1])`,
    );
    const factor = (scheme) => amplificationFactors(scheme.levels(numbers(0.7, 0.1)), 1.1)[0];
    expect(separation(factor(typed), factor(namedScheme('laxWendroff')))).toBeLessThan(1e-14);
  });

  test.each([
    ['Lax-Friedrichs', `u[n+1,i] = (u[n,i+1] + u[n,i-1])/2 - Cr*${central('n')}`, 1, 1],
    ['leapfrog', `u[n+1,i] = u[n-1,i] - 2*Cr*${central('n')}`, 2, 1],
    [
      'Beam-Warming',
      'u[n+1,i] = u[n,i] - Cr/2*(3*u[n,i] - 4*u[n,i-1] + u[n,i-2]) + Cr^2/2*(u[n,i] - 2*u[n,i-1] + u[n,i-2])',
      2,
      2,
    ],
    ['the box scheme', '(1+Cr)*u[n+1,i+1] + (1-Cr)*u[n+1,i] = (1-Cr)*u[n,i+1] + (1+Cr)*u[n,i]', 2, Infinity],
    [
      'Adams-Bashforth 3',
      `u[n+1,i] = u[n,i] - Cr/12*(23*${central('n')} - 16*${central('n-1')} + 5*${central('n-2')})`,
      2,
      12 / Math.sqrt(275),
    ],
    ['downwind', 'u[n+1,i] = u[n,i] - Cr*(u[n,i+1] - u[n,i])', 1, 0],
  ])('%s has its known order and limit', (_name, text, order, limit) => {
    expect(accuracyOf(typedScheme(text), unit(0.4)).orders).toEqual({ courant: order });
    expect(largestStableStep(typedScheme(text), unit(0.4))).toBeCloseTo(limit, 4);
  });

  test.each([
    ['has the wrong speed', 'u[n+1,i] = u[n,i] - Cr*(u[n,i+1] - u[n,i-1])', {}],
    ['changes a constant', 'u[n+1,i] = 0.9*u[n,i] - Cr*(u[n,i] - u[n,i-1])', {}],
    ['has no first derivative in time', 'u[n+1,i] - 2*u[n,i] + u[n-1,i] = Cr^2*(u[n,i+1] - 2*u[n,i] + u[n,i-1])', {}],
    ['leaves out the viscosity', 'u[n+1,i] = u[n,i] - Cr*(u[n,i] - u[n,i-1])', { viscosity: 0.1 }],
  ])('is not consistent if it %s', (_why, text, model) => {
    expect(accuracyOf(typedScheme(text), unit(0.4, model)).consistent).toBe(false);
  });

  test.each([
    ['u[n+1,i] - u[n,i]', /one equation/],
    ['u[n+1,i] = u[n,i]^2', /not linear/],
    ['u[n+1,i] = u[n,i]*u[n,i-1]', /not linear/],
    ['u[n+1,i] = abs(u[n,i])', /not linear/],
    ['u[n+1,i] = u[n,i] + 1', /not linear/],
    ['u[n+1,i] = x*u[n,i]', /"x" has no meaning/],
    ['u[n+1,i] = u[i,n]', /names no node/],
    ['u[n,i] = u[n,i-1]', /time levels/],
    ['1 = 1', /time levels/],
    ['u[n+1,i] = u[n,i-99]', /too far/],
    ['u[n+1,i] = 2u[n,i]', /not a formula/],
    ['u[n+1,i] = (u[n,i]', /not a formula/],
    ['u[n+1,i] = u[n,i]/Di', /no value at Cr = 0.5, Di = 0/],
  ])('"%s" is refused', (text, message) => {
    expect(() => typedScheme(text).levels(numbers(0.5))).toThrow(message);
  });
});
