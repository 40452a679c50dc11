import { describe, expect, test } from 'vitest';
import { buildMotion, REST, slidingPose } from '../../solver/geometry/motion.js';
import { PlacedBody } from '../../solver/geometry/placed-body.js';
import { buildShape } from '../../solver/geometry/shape.js';
import { length, scale, subtract } from '../../solver/vector.js';
import { forSamples, randomDirection, randomPoint, solid } from './samples.js';

const UP = [0, 1, 0];
const BALL = buildShape(solid({ type: 'sphere', center: [1, 0, 0], radius: 0.5 }), '3d');
const sine = (amplitude, rate) => ({
  at: (_x, _y, _z, t) => amplitude * Math.sin(rate * t),
  rate: (_x, _y, _z, t) => amplitude * rate * Math.cos(rate * t),
});

function randomTable(random, size, repeat) {
  const times = [random()];
  while (times.length < 9) times.push(times.at(-1) + random(0.05, 0.6));
  const lifts = times.map(() => Math.max(0, random(-0.5, 1)) * size);
  if (repeat) lifts[8] = lifts[0];
  return { type: 'table', direction: UP, times, lifts, repeat };
}

test.each(
  Object.entries({
    formula: (random, size) => ({
      type: 'formula',
      displacement: [0, 1, 2].map(() => sine(size * random(), random(1, 3))),
      angle: sine(4, random(0.3, 1)),
      pivot: randomPoint(random, size),
      axis: randomDirection(random, '3d'),
    }),
    crank: (random, size) => ({
      type: 'crank',
      direction: randomDirection(random, '3d'),
      stroke: size,
      rod: random(0.6, 3) * size,
      speed: random(-3, 3),
      startAngle: random(0, 7),
    }),
    table: (random, size) => randomTable(random, size, false),
    'repeating table': (random, size) => randomTable(random, size, true),
  }),
)('the velocity of any point of a body moved by a %s is the rate of its position', (_name, make) => {
  forSamples((random, size) => {
    const motion = buildMotion(make(random, size));
    for (let trial = 0; trial < 30; trial++) {
      const [time, point] = [random(-2, 6), randomPoint(random, size)];
      const [before, body, after] = [-1e-6, 0, 1e-6].map((shift) => new PlacedBody(BALL, motion(time + shift)));
      const difference = scale(subtract(after.toWorld(point), before.toWorld(point)), 1 / 2e-6);
      expect(length(subtract(body.velocityAt(body.toWorld(point)), difference))).toBeLessThan(1e-6 * size);
      expect(length(subtract(body.toBody(body.toWorld(point)), point))).toBeLessThan(1e-14 * size);
    }
  });
});

test('a crank keeps its rod at full length, from top dead centre where the shape is drawn', () => {
  const motion = buildMotion({ type: 'crank', direction: UP, stroke: 0.08, rod: 0.15, speed: 100, startAngle: 0.5 });
  expect(motion(-0.005).displacement[1]).toBe(0);
  expect(motion((Math.PI - 0.5) / 100).displacement[1]).toBeCloseTo(0.08, 15);
  for (let time = 0; time < 0.07; time += 0.004) {
    const [angle, pin] = [0.5 + 100 * time, 0.19 - motion(time).displacement[1]];
    expect(Math.hypot(0.04 * Math.sin(angle), pin - 0.04 * Math.cos(angle))).toBeCloseTo(0.15, 14);
  }
});

describe.each([false, true])('a table with repeat: %s', (repeat) => {
  test('passes through its points with continuous velocity, and never overshoots', () => {
    forSamples((random, size) => {
      const table = randomTable(random, size, repeat);
      const motion = buildMotion(table);
      table.times.forEach((time, point) => {
        expect(motion(time).displacement[1] / size).toBeCloseTo(table.lifts[point] / size, 13);
        expect(Math.abs(motion(time + 1e-10).velocity[1] - motion(time - 1e-10).velocity[1])).toBeLessThan(1e-5 * size);
        if (point === 0) return;
        const rise = Math.sign(table.lifts[point] - table.lifts[point - 1]);
        const { displacement, velocity } = motion(random(table.times[point - 1], time));
        expect(displacement[1]).toBeGreaterThanOrEqual(0);
        expect(Math.sign(velocity[1]) + 0).toBe(rise);
      });
    });
  });

  test('repeats or holds outside its span', () => {
    const motion = buildMotion({ type: 'table', direction: UP, times: [1, 2, 3, 4], lifts: [2, 3, 1, 2], repeat });
    for (const time of [-4.5, 7.5]) expect(motion(time)).toEqual(repeat ? motion(1.5) : slidingPose(UP, 2, 0));
    expect(motion(4).velocity[1]).toBe(repeat ? 1 : 0);
  });
});

test('a table of a smooth lift gives its speed to second order', () => {
  const error = (count) => {
    const times = Array.from({ length: count + 1 }, (_, point) => (2 * Math.PI * point) / count);
    const motion = buildMotion({
      type: 'table',
      direction: UP,
      times,
      lifts: times.map((t) => 1 - Math.cos(t)),
      repeat: true,
    });
    return Math.max(
      ...Array.from({ length: 700 }, (_, k) => Math.abs(motion(k / 100).velocity[1] - Math.sin(k / 100))),
    );
  };
  expect(error(72)).toBeLessThan(1.5e-3);
  expect(Math.log2(error(36) / error(72))).toBeCloseTo(2, 1);
});

test('a body turns anticlockwise about its pivot, which travels with it', () => {
  const body = new PlacedBody(BALL, { ...REST, angle: Math.PI / 2, pivot: [-1, 0, 0], displacement: [0, 5, 0] });
  expect(body.pivot).toEqual([-1, 5, 0]);
  expect(body.distance(-1, 7, 0)).toBeCloseTo(-0.5, 14);
  expect(length(subtract(body.normalAt([-1, 7.5, 0], 1e-6), UP))).toBeLessThan(1e-9);
});
