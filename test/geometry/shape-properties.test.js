import { describe, expect, test } from 'vitest';
import { levelAxesOf } from '../../solver/geometry/level.js';
import { PlacedBody } from '../../solver/geometry/placed-body.js';
import { REST } from '../../solver/geometry/motion.js';
import { buildShape } from '../../solver/geometry/shape.js';
import { addScaled, dot, length, subtract } from '../../solver/vector.js';
import { COMBINED, crossingsOf, forSamples, randomDirection, randomPoint, SIMPLE } from './samples.js';

describe.each([...SIMPLE, ...COMBINED])('%s %s', (space, _name, make) => {
  const forShapes = (check) =>
    forSamples((random, size) => {
      const { definition, contains } = make(random, size, space);
      check(buildShape(definition, space), random, size, contains);
    }, 12);

  test('has the sign of an independent test, and a distance that is 1-Lipschitz', () => {
    const signs = new Set();
    forShapes((shape, random, size, contains) => {
      for (let trial = 0; trial < 100; trial++) {
        const point = randomPoint(random, size, space);
        const other = addScaled(point, randomDirection(random, space), size * 10 ** random(-3, 0));
        const distance = shape.distance(...point);
        signs.add(Math.sign(distance));
        expect(distance < 0).toBe(contains(point));
        expect(Math.abs(distance - shape.distance(...other))).toBeLessThan(
          length(subtract(point, other)) + 1e-13 * size,
        );
      }
    });
    expect(signs).toEqual(new Set([-1, 1]));
  });

  test('keeps its distance up to a cap, and its sign beyond', () => {
    forShapes((shape, random, size) => {
      for (let trial = 0; trial < 30; trial++) {
        const point = randomPoint(random, size, space);
        const cap = size * 10 ** random(-3, 0);
        const capped = (distance) => Math.min(Math.max(distance, -cap), cap);
        expect(capped(shape.distance(...point, cap))).toBe(capped(shape.distance(...point)));
      }
    });
  });

  test('is the same throughout each layer of a zone that it calls level', () => {
    forShapes((shape, random, size) => {
      for (let trial = 0; trial < 30; trial++) {
        const middle = randomPoint(random, size, space);
        const half = [0, 1, 2].map((axis) => (axis < 2 || space === '3d' ? size * random(0, 0.3) : 0));
        const axes = levelAxesOf(shape, { middle, half });
        for (let probe = 0; probe < 12; probe++) {
          if (!(axes & (1 << (probe % 3)))) continue;
          const point = middle.map((coordinate, axis) => coordinate + random(-1, 1) * half[axis]);
          const onMiddleLine = middle.with(probe % 3, point[probe % 3]);
          expect(shape.distance(...point) < 0).toBe(shape.distance(...onMiddleLine) < 0);
        }
      }
    });
  });

  test('reports every change of side along a ray with its normal, also when turned and displaced', () => {
    let changes = 0;
    forShapes((drawn, random, size) => {
      const axis = space === '3d' ? randomDirection(random, space) : REST.axis;
      const [displacement, pivot] = [0, 1].map(() => randomPoint(random, size / 5, space));
      const body = new PlacedBody(drawn, {
        ...REST,
        displacement,
        pivot,
        axis,
        angle: random() < 0 ? 0 : random(-7, 7),
      });
      for (let trial = 0; trial < 16; trial++) {
        const origin = randomPoint(random, size / 2, space);
        const direction = trial < 4 ? [+(trial % 2 === 0), trial % 2, 0] : randomDirection(random, space);
        const at = (t) => addScaled(origin, direction, t);
        const inside = (t) => body.distance(...at(t)) < 0;
        const reports = crossingsOf(body, origin, direction, size);
        expect(reports.every(({ t }) => t >= 0 && t <= size)).toBe(true);
        for (let step = 0; step < 50; step++) {
          let [low, high] = [(step * size) / 50, ((step + 1) * size) / 50];
          if (inside(low) === inside(high)) continue;
          while (high - low > 1e-12 * size) {
            const middle = (low + high) / 2;
            if (inside(middle) === inside(low)) low = middle;
            else high = middle;
          }
          const { normal } = reports.find(({ t }) => Math.abs(t - low) < 1e-10 * size);
          const gradient = body.normalAt(at(low), 1e-7 * size);
          expect(Math.abs(dot(normal, gradient))).toBeCloseTo(1, 6);
          expect(body.distance(...addScaled(at(low), gradient, 1e-8 * size)) / size / 1e-8).toBeCloseTo(1, 3);
          changes++;
        }
      }
    });
    expect(changes).toBeGreaterThan(15);
  });
});

test.each(SIMPLE)(
  '%s %s gives the true distance: a ray of that length down the gradient meets it',
  (space, _name, make) => {
    forSamples((random, size) => {
      const body = new PlacedBody(buildShape(make(random, size, space).definition, space), REST);
      for (let trial = 0; trial < 20; trial++) {
        const point = randomPoint(random, size, space);
        const foot = addScaled(point, body.normalAt(point, 1e-7 * size), -body.distance(...point));
        expect(Math.abs(body.distance(...foot))).toBeLessThan(1e-7 * size);
      }
    }, 8);
  },
);
