import { expect, test } from 'vitest';
import { CHECKS } from '../machines/examples.js';
import { axis, expectNear, run, runExample } from '../machines/support.js';

test.each(Object.keys(CHECKS))('the example %s', async (name) => {
  const result = await runExample(name);
  CHECKS[name].always(result);
  CHECKS[name].full?.(result);
  expect(result.warnings).toEqual([]);
});

// Ten Cate, Nieuwstad, Derksen and Van den Akker's sphere at a Reynolds number of 32, in a quarter of its box.
test('a settling sphere reaches the measured speed', () => {
  const volume = (Math.PI * 0.015 ** 3) / 6 / 4;
  const across = [axis(0, 0.01, 10), { ...axis(0.01, 0.05, 12), ratio: 6 }];
  const { rows, warnings } = run({
    space: '3d',
    fluid: { density: 960, dynamicViscosity: 0.058 },
    grid: { x: across, y: axis(0, 0.16, 128), z: across },
    sides: { xMin: 'symmetry', zMin: 'symmetry' },
    bodies: [
      {
        name: 'sphere',
        shape: { type: 'sphere', center: [0, 0.1275, 0], radius: 0.0075 },
        motion: { type: 'free', direction: [0, -1, 0], mass: 1120 * volume, load: (1120 - 960) * volume * 9.81 },
      },
    ],
    time: { end: 1.1, step: 0.01 },
  });
  const speeds = rows.slice(1).map((row, at) => (rows[at]['sphere.y'] - row['sphere.y']) / 0.01);
  expectNear(Math.max(...speeds), 0.1226, 0.05);
  expect(warnings).toEqual([]);
});
