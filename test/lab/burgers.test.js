import { Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { pesmStep, sampleLattice } from '../../solver/lab/burgers.js';
import { gaussianSpeed, runGaussian } from '../../solver/lab/experiments/gaussian.js';
import { namedScheme } from '../../solver/lab/schemes.js';
import { Ring } from '../../solver/lab/ring.js';

const GRADIENT = new Matrix([
  [0.11, -0.07, 0.05],
  [0.04, -0.09, 0.08],
  [-0.06, 0.03, 0.1],
]);

/** One step from the field `at`. Nodes that the flow reaches from outside get NaN. */
function stepOf(lattice, step, at) {
  const from = Array.from({ length: lattice.dimensions }, (_, axis) =>
    sampleLattice(lattice, (point) => at(point)[axis]),
  );
  const to = from.map((component) => component.slice());
  pesmStep({ lattice, time: 0, step, from, to, inflow: () => [NaN, NaN, NaN] });
  return to;
}

describe.each([1, 2, 3])('PESM in %dD', (dimensions) => {
  const lattice = { dimensions, nodes: 7, spacing: 0.5 };
  const gradient = GRADIENT.subMatrix(0, dimensions - 1, 0, dimensions - 1);
  const signs = Array.from({ length: 2 ** dimensions }, (_, bits) =>
    [1, 0.9, 0.8].slice(0, dimensions).map((size, axis) => ((bits >> axis) & 1 ? -size : size)),
  );

  test.each([...signs, signs[0].map(() => 0)].map((mean) => [mean]))(
    'is exact for a linear field about %j, also past Courant number 1',
    (mean) => {
      const field = (point) =>
        gradient.mmul(Matrix.columnVector(point.map((x) => x - 1.5))).add(Matrix.columnVector(mean));
      for (const step of [0.2, 1.1]) {
        const carry = Matrix.eye(dimensions).add(Matrix.mul(gradient, step));
        stepOf(lattice, step, (point) => field(point).getColumn(0)).forEach((values, axis) => {
          const exact = sampleLattice(lattice, (point) => solve(carry, field(point)).get(axis, 0));
          const errors = values
            .map((value, node) => Math.abs(value - exact[node]))
            .filter((error) => !Number.isNaN(error));
          expect(errors.length).toBeGreaterThanOrEqual(3 ** dimensions);
          expect(Math.max(...errors)).toBeLessThan(1e-14);
        });
      }
    },
  );

  test.each(signs.map((mean) => [mean]))('carries a bump downwind only, about %j', (mean) => {
    const isMiddle = (point) => point.every((x) => x === 1.5);
    const [u] = stepOf(lattice, 0.1, (point) => mean.map((speed) => speed + 0.01 * isMiddle(point)));
    const middle = (u.length - 1) / 2;
    mean.forEach((speed, axis) => {
      expect(u[middle + Math.sign(speed) * 7 ** axis] - mean[0]).toBeGreaterThan(1e-3);
      expect(u[middle - Math.sign(speed) * 7 ** axis]).toBe(mean[0]);
    });
  });
});

test.each([0.4, 2.3])('the linearised PESM is PESM for a faint wave, at Courant number %d', (courant) => {
  const wave = (x) => Math.sin((Math.PI * x) / 4);
  const [full] = stepOf({ dimensions: 1, nodes: 16, spacing: 1 }, courant, ([x]) => [1 + 1e-7 * wave(x)]);
  const ring = new Ring(namedScheme('pesm').levels({ courant, diffusion: 0, dispersion: 0 }), 8);
  const [linear] = ring.advance([Float64Array.from({ length: 8 }, (_, x) => wave(x))]);
  linear.forEach((value, node) => expect((full[node + 8] - 1) * 1e7).toBeCloseTo(value, 5));
});

test('PESM stops where characteristics cross within a step', () => {
  expect(() => stepOf({ dimensions: 1, nodes: 9, spacing: 1 }, 1, ([x]) => [x < 4 ? 2 : 0.5])).toThrow(
    /Characteristics cross/,
  );
});

describe('the Gaussian', () => {
  test('by characteristics keeps its peak of 2, which moves at that speed', () => {
    expect(gaussianSpeed([50 + 30 / Math.sqrt(3), 50 + 30 / Math.sqrt(3), 50 + 30 / Math.sqrt(3)], 15)).toBeCloseTo(
      2,
      12,
    );
    expect(gaussianSpeed([60 + 15 * (1 + Math.exp(-0.2))], 15)).toBeCloseTo(1 + Math.exp(-0.2), 12);
  });

  test('has the peaks of an independent program at Δx = 0.5 and Δt = 0.2', () => {
    expect(runGaussian(1, 200, 0.8).pesm.peak).toBeCloseTo(1.9939, 4);
    expect(runGaussian(2, 200, 0.8 * Math.SQRT2).pesm.peak).toBeCloseTo(1.9821, 4);
  });

  test.each([
    [1, 100, 0.02, 0.8],
    [2, 80, 0.05, 0.8],
    [3, 24, 0.19, 0.55],
  ])('converges in %dD by PESM and by Godunov', (dimensions, cells, size, order) => {
    const [coarse, fine] = [cells, 2 * cells].map((count) => runGaussian(dimensions, count, 0.8));
    for (const method of ['pesm', 'godunov']) {
      expect(fine[method].error).toBeLessThan(size * 1.05);
      expect(Math.log2(coarse[method].error / fine[method].error)).toBeGreaterThan(order);
    }
  });
});
