import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fittedRate, judgeConvergence } from '../../solver/verify/convergence.js';

const halving = (...values) => values.map((value, level) => ({ size: 2 ** -level, value }));
const following = (law, sizes = [1, 0.5, 0.25]) => sizes.map((size) => ({ size, value: law(size) }));
const planar = (cells, values) => values.map((value, at) => ({ size: cells[at] ** -0.5, value }));

describe("Celik's worked examples", () => {
  test('the monotonic one', () => {
    const judged = judgeConvergence(planar([4500, 8000, 18000], [5.863, 5.972, 6.063]), 2);
    expect(judged.behaviour).toBe('converging');
    expect(judged.order).toBeCloseTo(1.53, 2);
    expect(judged.extrapolated).toBeCloseTo(6.1685, 4);
    expect(100 * judged.index).toBeCloseTo(2.2, 1);
  });

  test('the oscillating one', () => {
    const judged = judgeConvergence(planar([980, 4500, 18000], [6.0909, 5.9624, 6.0042]), 2);
    expect(judged.behaviour).toBe('oscillating');
    expect(judged.order).toBeCloseTo(1.51, 2);
    expect(judged.extrapolated).toBeCloseTo(6.0269, 4);
    expect(100 * judged.index).toBeCloseTo(0.5, 1);
    expect(judged.uncertainty).toBeCloseTo((6.0909 - 5.9624) / 2, 10);
  });
});

test('a power law is recovered and covered, on any sizes', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const property = (order, first, second, factor) => {
    const readings = following((size) => 3 + factor * size ** order, [first * second, second, 1]);
    const judged = judgeConvergence(readings, 2);
    expect(judged.behaviour).toBe('converging');
    expect(judged.order).toBeCloseTo(order, 6);
    expect(judged.extrapolated).toBeCloseTo(3, 6);
    expect(judged.uncertainty).toBeGreaterThan(1.59 * Math.abs(factor));
  };
  fc.assert(fc.property(between(0.3, 3.9), between(1.2, 3), between(1.2, 3), fc.constantFrom(-0.3, 0.01), property), {
    seed: 1,
  });
});

test.each([
  ['unbounded', 'a corner singularity', following((size) => size ** -0.46)],
  ['unbounded', 'a logarithm', following((size) => -3 + Math.log(size))],
  ['diverging', 'a growing swing', halving(1, 1.1, 0.8)],
  ['diverging', 'a quickening fall', halving(1, 0.9, 0.6)],
  ['diverging', 'a change after none', halving(1, 1, 1.2)],
  ['unknown', 'one reading', halving(1)],
])('%s, for %s, has no numbers', (behaviour, _, readings) => {
  expect(judgeConvergence(readings, 2)).toEqual({ behaviour });
});

test('a figure that does not change has converged, and so has noise around zero', () => {
  expect(judgeConvergence(halving(2, 2, 2), 2)).toEqual({ behaviour: 'converged', uncertainty: 2 ** -22 });
  expect(judgeConvergence(halving(5, 5.00001, 4.99997), 2).behaviour).toBe('converged');
  expect(judgeConvergence(halving(1e-9, 3e-9, 9e-9), 2, 5).behaviour).toBe('converged');
  expect(judgeConvergence(halving(1e-9, 3e-9, 9e-9), 2, 9e-9).behaviour).toBe('unbounded');
});

test('two levels that agree by chance give no narrow bar', () => {
  expect(judgeConvergence(halving(1, 2, 2), 2)).toEqual({ behaviour: 'irregular', uncertainty: 1.25 });
});

test("two readings take the method's order, with a factor of 3", () => {
  expect(judgeConvergence(halving(1, 1.25), 2)).toEqual({ behaviour: 'assumed', uncertainty: 0.25, index: 0.2 });
});

test('no readings give a number that is not finite', () => {
  const value = fc.oneof(fc.constantFrom(0, 1, -1), fc.double({ min: -1e12, max: 1e12, noNaN: true }));
  const property = (values) => {
    const numbers = Object.values(judgeConvergence(halving(...values), 2)).filter((part) => typeof part === 'number');
    expect(numbers.filter((number) => !Number.isFinite(number))).toEqual([]);
  };
  fc.assert(fc.property(fc.array(value, { maxLength: 5 }), property), { seed: 2, numRuns: 2000 });
});

test('the rate of errors is fitted, unless one is zero', () => {
  expect(fittedRate(following((size) => 0.3 * size ** 1.7, [1, 0.6, 0.3, 0.1]))).toBeCloseTo(1.7, 10);
  expect(fittedRate(halving(1, 0.25, 0))).toBeUndefined();
});
