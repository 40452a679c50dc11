// Whatever the solver remembers between steps must be in its checkpoint.
import { expect, test } from 'vitest';
import { loadCase } from '../../src-main/files/case-file.js';
import { runToFolder } from '../../src-main/files/output/run.js';
import { results, workspace } from './helpers.js';

const SPATIAL = [
  'space=3d',
  'n=4',
  'grid.z={from: 0, to: 1, cells: 3}',
  'bodies=[{name: ball, shape: {type: sphere, center: [0.5, -0.2, 0.5], radius: 0.35}}]',
  'bodies.0.motion={type: formula, displacement: [0, -t, 0]}',
  'output={every: 0.1}',
];

test.each([
  ['an automatic step', ['time.step=auto', 'n=4'], 100],
  ['the classic scheme', ['method.scheme=classic', 'time.step=0.025']],
  ['a sealed gas', ['fluid.gas={gamma: 1.4, pressure: 1 bar}', 'sides.yMax=wall']],
  ['a free body', ['bodies.1.motion={type: free, direction: [0, 1], mass: 0.1, stiffness: 50, rest: -0.2}']],
  ['an exact solution', ['exact={velocity: [x, -y], pressure: t * y}']],
  ['three dimensions', SPATIAL],
])('a run with %s is the same after interruptions', async (_, set, later = 4) => {
  const [broken, unbroken] = [workspace(), workspace()];
  const loaded = await loadCase(broken.file, { set: ['duration=0.4', ...set] });
  const expected = await runToFolder(loaded, unbroken.out, { threads: 1 });
  const summaries = [];
  for (const stopAt of [1, later, Infinity]) {
    const controller = new AbortController();
    const onState = ({ step }) => void (step === stopAt && controller.abort());
    summaries.push(
      await runToFolder(loaded, broken.out, { threads: 1, resume: true, signal: controller.signal, onState }),
    );
  }
  expect(summaries.map(({ steps }) => steps)).toEqual([1, later, expected.steps]);
  expect({ ...summaries[2], seconds: 0 }).toEqual({ ...expected, seconds: 0 });
  const [found, wanted] = [results(broken.out), results(unbroken.out)];
  expect(Object.keys({ ...found, ...wanted }).filter((name) => found[name] !== wanted[name])).toEqual([]);
});
