import { expect, test } from 'vitest';
import { simulate } from '../../solver/simulate.js';
import { loadCaseText } from '../../src-main/files/case-file.js';
import { Refiner } from '../../src-main/study/refinement.js';
import { WAVE } from './cases.js';

const GRADED = 'grid.y=[{from: 0, to: 0.5, cells: 2 * 2, ratio: 3}, {from: 0.5, to: 1.25, cells: 3, ratio: 0.5}]';

async function refined(set, refine, factor, finestFactor = factor) {
  const base = await loadCaseText(WAVE, 'case.yaml', { set });
  const level = new Refiner(base, refine, finestFactor).at(factor);
  const fine = await loadCaseText(WAVE, 'case.yaml', { set: [...set, ...level.settings] });
  return { ...level, coarse: base.case, fine: fine.case };
}

test('halving a graded grid keeps every grid line', async () => {
  const { coarse, fine, cells, size } = await refined([GRADED], 'both', 2);
  expect([cells, size, fine.time.step]).toEqual([[6, 14], 0.5, 0.05]);
  coarse.grid[1].forEach((node, at) => expect(fine.grid[1][2 * at]).toBeCloseTo(node, 10));
});

test('the size is that of the rounded counts, and the steps still divide the run', async () => {
  const { cells, size, fine } = await refined([], 'both', 1.5);
  expect(cells).toEqual([5, 8]);
  expect(size).toBeCloseTo(Math.sqrt(15 / 40), 10);
  expect(fine.time.step).toBeCloseTo(0.5 / 8, 10);
});

test.each([
  ['both', 'classic', [6, 10], 0.025],
  ['grid', 'secondOrder', [6, 10], 0.1],
  ['step', 'classic', [3, 5], 0.05],
])('refining %s with the %s scheme', async (refine, scheme, cells, step) => {
  const { fine } = await refined([`method.scheme=${scheme}`], refine, 2);
  expect([fine.grid.map((nodes) => nodes.length - 1), fine.time.step]).toEqual([cells, step]);
});

test('a whole factor gives a whole refinement of an automatic step', async () => {
  expect((await refined(['time.step=auto'], 'both', 6)).settings.at(-1)).toBe('time.refinement=6');
});

const stepAfterStart = (flowCase) => {
  const states = simulate(flowCase);
  const times = Array.from({ length: 24 }, () => states.next().value.time);
  return times.at(-1) - times.at(-2);
};

test.each([
  ['the length of the run', 1],
  ['the Courant number', 0.004],
])('an automatic step that %s limits is refined too', async (_, courant) => {
  const set = ['time.step=auto', `time.courant=${courant}`, 'nu=1e-4'];
  for (const refine of ['both', 'step']) {
    const { coarse, fine } = await refined(set, refine, 2);
    expect(stepAfterStart(fine) / stepAfterStart(coarse)).toBeCloseTo(0.5, 1);
  }
  const [first, second] = [await refined(set, 'grid', 1, 2), await refined(set, 'grid', 2)];
  expect(stepAfterStart(second.fine) / stepAfterStart(first.fine)).toBeCloseTo(1, 1);
});
