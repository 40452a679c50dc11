import { describe, expect, test } from 'vitest';
import { cycleOf } from '../../solver/measure/cycle.js';
import { emptyTally, overCycle, overCycleOrRun, record } from '../../solver/measure/tally.js';
import { workOfStep } from '../../solver/measure/work.js';
import { caseOf, floorAt, reservoir, sliding } from './support.js';

const CRANK = { type: 'crank', direction: [0, -1], stroke: 0.2, rod: 0.4, speed: '600 rpm' };
const moving = (motions, changes) =>
  caseOf({ bodies: motions.map((motion, at) => ({ name: `b${at}`, shape: floorAt(0.5), motion })), ...changes });
const withTable = (flowCase, times, lifts, repeat) => ({
  ...flowCase,
  bodies: [...flowCase.bodies, { motion: { type: 'table', direction: [0, 1, 0], times, lifts, repeat } }],
});

describe('the cycle', () => {
  const oneTurn = { time: { end: 0.1 } };

  test.each([
    ['a crank', moving([CRANK]), 0.1],
    ['a crank and a table of two turns', withTable(moving([CRANK]), [0, 0.03, 0.06, 0.2], [0, 1, 0, 0], true), 0.2],
    ['a table of two turns, run for one', withTable(moving([CRANK], oneTurn), [0, 0.03, 0.06, 0.2], [0, 1, 0, 0]), 0.2],
    ['a crank and a formula of two turns', moving([CRANK, sliding(0, '0.1 * max(0, sin(10 * pi * t))^2')]), 0.2],
    ['cranks geared three to two', moving([CRANK, { ...CRANK, speed: '400 rpm' }]), 0.3],
    ['a repeating table', withTable(moving([]), [0.1, 0.2, 0.47], [0, 1, 0], true), 0.37],
    ['a sine', moving([sliding(0, '0.1 * sin(2 * pi * t / 0.137)')]), 0.137],
    ['two sines', moving([sliding('0.1 * sin(6 * pi * t)', '0.1 * cos(4 * pi * t)')]), 1],
    ['half a stroke', moving([sliding(0, '0.1 * cos(pi * t / 2)')]), 4],
    ['a steady spin', moving([{ type: 'formula', angle: '8 * pi * t' }]), 0.25],
    ['a pulsing pressure', caseOf({ sides: { xMin: reservoir('sin(10 * pi * t)') } }), 0.2],
    ['the key', moving([CRANK], { output: { cycle: '720 deg' } }), 0.2],
  ])('of %s', (_, flowCase, expected) => expect(cycleOf(flowCase)).toBeCloseTo(expected, 9));

  test.each(['0.1 * t', '0.1 * exp(-t) * sin(20 * t)', '0.1 * min(t, 0.3)', '0.1'])('does not exist for %s', (lift) =>
    expect(cycleOf(moving([sliding(0, lift)]))).toBeUndefined(),
  );
});

test('a tally splits steps at the ends of cycles', () => {
  const tally = emptyTally();
  for (const time of [0, 0.7]) record(tally, 1, time, { x: time });
  expect(overCycle(tally, 'x')).toBeUndefined();
  expect(overCycleOrRun(tally, 'x').greatest).toBe(0.7);
  for (const time of [1.4, 2.1]) record(tally, 1, time, { x: time });
  const near = (value) => expect.closeTo(value, 12);
  expect(overCycle(tally, 'x')).toMatchObject({ first: near(1), last: near(2), integral: near(1.5) });
  expect(overCycle(tally, 'x', 2)).toMatchObject({ least: near(0), greatest: near(1), duration: near(1) });
});

test('the work of a step is exact for parabolas, on uneven steps', () => {
  const times = [3, 1, 0.5];
  // ∫ t² d(t + t²) from 1 to 3
  expect(
    workOfStep(
      times,
      times.map((t) => [t * t, t + t * t]),
    ),
  ).toBeCloseTo(26 / 3 + 40, 12);
});
