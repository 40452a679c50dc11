// Where a gap opens into wide fluid.
import { expect, test } from 'vitest';
import { axis, box, expectNear, run } from './support.js';

const OIL = { density: 870, dynamicViscosity: 0.3 };

test.each([0.63, 0.68, 0.7])('no fluid is lost at the mouth of a band that starts at %d', (start) => {
  const { initial } = run({
    bodies: [
      { name: 'head', shape: box([-1, 0.78], [2, 2]) },
      { name: 'crown', shape: box([start, -1], [2, 0.75]) },
    ],
    time: { end: 0.02, step: 0.02 },
  });
  expectNear(initial.volume, 0.78 * start + 0.03 * (1 - start), 5e-4);
});

test('the vanes of a rotor in a closed bore leave its pockets at one pressure', () => {
  const [bore, tip, half, hub, speed] = [0.0103, 0.0101, 0.0012, 0.005, 37];
  const turned = (turn, [x, y]) => {
    const angle = (2 * Math.PI * turn) / 3;
    return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
  };
  // prettier-ignore
  const vane = [[hub, -half], [tip, -half], [tip, half], [hub, half]];
  const pockets = [0, 1, 2].map((turn) => ({ name: `pocket${turn}`, at: turned(turn, [0.002, 0.0075]) }));
  const { rows } = run({
    fluid: OIL,
    grid: { x: axis(-0.0113, 0.0115, 38), y: axis(-0.0112, 0.0116, 38) },
    bodies: [
      { name: 'casing', shape: { type: 'circle', center: [0, 0], radius: bore, fluidInside: true } },
      {
        name: 'rotor',
        shape: { type: 'polygon', points: [0, 1, 2].flatMap((turn) => vane.map((point) => turned(turn, point))) },
        motion: { type: 'formula', angle: `${speed} * t`, pivot: [0, 0] },
      },
    ],
    output: { probes: pockets },
    time: { end: 0.012, step: 2e-4 },
  });
  const spreads = rows.slice(5).map((row) => {
    const pressures = pockets.map(({ name }) => row[`${name}.p`]);
    return Math.max(...pressures) - Math.min(...pressures);
  });
  // The difference that would stop the flow which a tip drags through its gap.
  const stalling = (6 * OIL.dynamicViscosity * speed * tip * 2 * half) / (bore - tip) ** 2;
  expect(spreads.reduce((sum, spread) => sum + spread) / spreads.length / stalling).toBeLessThan(0.04);
});
