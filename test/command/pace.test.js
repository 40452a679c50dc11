import { expect, test } from 'vitest';
import { progressLine } from '../../src-main/cli/progress.js';
import { Pace } from '../../src-main/files/output/pace.js';

/** The seconds between the start, the checkpoints and the end of a run whose steps take the given times. */
function gaps(durations) {
  let clock = 0;
  const pace = new Pace(0, 1, () => clock);
  const marks = [0];
  durations.forEach((duration, index) => {
    clock += duration;
    pace.advance((index + 1) / durations.length);
    if (pace.takeCheckpoint() || pace.fraction === 1) marks.push(clock);
  });
  return marks.slice(1).map((mark, index) => mark - marks[index]);
}

const steps = (count, duration) => Array(count).fill(duration);

test.each([
  ['a few seconds', steps(400, 0.01)],
  ['a minute', steps(77, 0.8)],
  ['hours', steps(2000, 7)],
  ['a run that slows down', [...steps(500, 0.002), ...steps(500, 0.1)]],
  ['a run that speeds up', [...steps(100, 0.5), ...steps(900, 0.002)]],
])('checkpoints come every 30 s and every tenth of %s', (_, durations) => {
  const total = durations.reduce((sum, duration) => sum + duration);
  expect(Math.max(...gaps(durations))).toBeLessThanOrEqual(Math.min(30, total / 10) * 1.001);
  expect(gaps(durations).length).toBeLessThan(Math.max(70, total / 20));
});

test('a very short run writes only its last checkpoint', () => {
  expect(gaps(steps(100, 0.001))).toHaveLength(1);
});

test('the time left leaves out the time spent setting up', () => {
  let clock = 0;
  const pace = new Pace(0, 1, () => clock);
  for (const [time, at] of [
    [0, 50],
    [0.125, 60],
    [0.25, 62],
  ]) {
    clock = at;
    pace.advance(time);
  }
  expect(progressLine(pace.fraction, 'step 2', pace.secondsLeft)).toBe(
    '[######------------------]  25 %  12 s left  step 2',
  );
});
