import { expect, test } from 'vitest';
import { findStepLimit } from '../../solver/lab/experiments/kovasznay.js';

test('on Kovasznay flow the series of three terms takes four times the step of explicit Euler', () => {
  const [euler, series] = [1, 3].map((terms) => findStepLimit(terms));
  for (const { stable, unstable } of [euler, series]) {
    expect([stable.stable, unstable.stable]).toEqual([true, false]);
    expect(unstable.step / stable.step).toBeLessThan(1.025);
  }
  expect(Math.abs(series.stable.step / series.predicted - 1)).toBeLessThan(0.05);
  expect(euler.stable.step).toBeGreaterThan(euler.predicted);
  expect(series.stable.step / euler.stable.step).toBeGreaterThan(4);
});
