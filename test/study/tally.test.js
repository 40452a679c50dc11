import { expect, test } from 'vitest';
import { Tally } from '../../src-main/study/tally.js';

const STEPS = 100;

/** Each time left that is told: when, and over the true one. A run sets up, and then takes even steps. */
function forecasts(runs) {
  let clock = 0;
  const tally = new Tally(runs, runs.length, () => clock);
  const told = [];
  for (const run of runs) {
    const { setUp, seconds, from = 0 } = run;
    clock += setUp;
    for (let step = 1; step <= STEPS; step++) {
      clock += seconds / STEPS;
      told.push({ at: clock, ...tally.note(run, from + ((1 - from) * step) / STEPS) });
    }
    tally.end(run);
  }
  return told
    .filter(({ at, secondsLeft }) => secondsLeft !== undefined && at < 0.9 * clock)
    .map(({ at, secondsLeft }) => ({ share: at / clock, ratio: secondsLeft / (clock - at) }));
}

test.each([
  [
    'a study with a slow start and slow small runs',
    [
      { work: 1, setUp: 0.7, seconds: 0.8 },
      { work: 8, setUp: 0.05, seconds: 1.7 },
      { work: 64, setUp: 0.1, seconds: 10 },
    ],
  ],
  ['a sweep whose runs are half setting up', Array.from({ length: 60 }, () => ({ work: 1, setUp: 0.1, seconds: 0.1 }))],
  ['a resumed run', [{ work: 1, from: 0.8, setUp: 5, seconds: 100 }]],
])('the time left of %s is told in its first half, and is about right', (_, runs) => {
  const told = forecasts(runs);
  expect(told[0].share).toBeLessThan(0.4);
  expect(Math.min(...told.map(({ ratio }) => ratio))).toBeGreaterThan(0.7);
  expect(Math.max(...told.map(({ ratio }) => ratio))).toBeLessThan(1.3);
});
