import { describe, expect, test } from 'vitest';
import { buildShape } from '../../solver/geometry/shape.js';
import { normalise, scale } from '../../solver/vector.js';
import { crossingsOf, solid, surfaceOf } from './samples.js';

const pairs = (...numbers) => numbers.flatMap((value, index) => (index % 2 ? [] : [[value, numbers[index + 1]]]));
const box = (min, max) => solid({ type: 'box', min, max });
const RECTANGLE = pairs(0, 0, 1, 0, 1, 4, 0, 4);
const revolved = (profile) => solid({ type: 'revolve', axis: 1, center: [0, 0, 0], profile });

function cube(low, high, offset = 0) {
  const points = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) => [1, 2, 4].map((bit) => (corner & bit ? high : low)));
  const faces = ['0231', '4576', '0154', '2673', '0462', '1375'].map((face) => [...face].map((c) => +c + offset));
  return {
    points,
    triangles: faces.flatMap(([a, b, c, d]) => [
      [a, b, c],
      [a, c, d],
    ]),
  };
}

describe('the axis is no surface', () => {
  test.each([
    ['box', 'axisymmetric', box([0, 0, 0], [1, 4, 0])],
    ['polygon', 'axisymmetric', solid({ type: 'polygon', points: RECTANGLE })],
    [
      'polygon that misses it by rounding',
      'axisymmetric',
      solid({ type: 'polygon', points: pairs(1e-15, 0, 1, 0, 1, 4, 1e-14, 4) }),
    ],
    ['revolve', '3d', revolved(RECTANGLE)],
    ['cylinder', '3d', solid({ type: 'cylinder', from: [0, 0, 0], to: [0, 4, 0], radius: 1 })],
  ])('of a %s', (_name, space, definition) => {
    const shape = buildShape(definition, space);
    expect([2, 0.25, 5].map((y) => shape.distance(0, y, 0))).toEqual([-1, -0.25, 1]);
    expect(crossingsOf(shape, [0, 2, 0], [1, 0, 0], 3).map(({ t }) => t)).toEqual([1]);
    expect(crossingsOf(shape, [0, -1, 0], [0, 1, 0], 9).map(({ t }) => t)).toEqual([1, 5]);
  });

  test('but x = 0 is one in a planar case', () => {
    expect(buildShape(solid({ type: 'polygon', points: RECTANGLE }), 'planar').distance(0.1, 2, 0)).toBeCloseTo(
      -0.1,
      14,
    );
  });
});

describe('a revolved cone', () => {
  test('is met at its apex, along the axis and across it', () => {
    const cone = buildShape(revolved(pairs(0, 0, 0.7, 0, 0, 1.1)), '3d');
    expect(crossingsOf(cone, [0, 2, 0], [0, -1, 0], 1)[0].t).toBeCloseTo(0.9, 12);
    const slanted = normalise([0.1, -1, 0.2]);
    const origin = scale(slanted, -0.3).with(1, 1.1 - 0.3 * slanted[1]);
    expect(crossingsOf(cone, origin, slanted, 0.5)[0].t).toBeCloseTo(0.3, 12);
  });

  test('is met by a ray parallel to its side', () => {
    const cone = buildShape(revolved(pairs(0, 0, 1, 0, 0, 1)), '3d');
    expect(crossingsOf(cone, [-1, 1.5, 0], normalise([1, -1, 0]), 1.5)[0].t).toBeCloseTo(0.75 * Math.SQRT2, 12);
  });

  test.each([1e-4, 1e-8, 1e-12, 1e-16])('keeps its digits when it is only %d high', (rise) => {
    const crown = buildShape(revolved(pairs(0, -1, 1, -1, 1, 0, 0, rise)), '3d');
    const direction = normalise([0.3, -1, 0]);
    const misses = crossingsOf(crown, [0.1, 0.7, 0.2], direction, 1).map(({ t }) =>
      Math.abs(crown.distance(0.1 + t * direction[0], 0.7 + t * direction[1], 0.2)),
    );
    expect(Math.min(...misses)).toBeLessThan(1e-14);
  });
});

test.each([
  ['box', box([0, 0, 0], [1, 1, 1])],
  ['surface', surfaceOf(cube(0, 1))],
  ['extrude', solid({ type: 'extrude', axis: 0, from: 0, to: 1, profile: pairs(0, 0, 1, 0, 1, 1, 0, 1) })],
  ['revolve', revolved(pairs(0, 0, 1, 0, 1, 1, 0, 1))],
])('a ray meets a face of a %s if it passes within the margin of its rim', (_name, definition) => {
  const shape = buildShape(definition, '3d');
  const met = (x, margin) => new Set(crossingsOf(shape, [x, -1, 0], [0, 1, 0], 3, margin).map(({ t }) => t));
  expect(met(1, 0)).toEqual(new Set([1, 2]));
  expect(met(1.001, 0.002)).toEqual(new Set([1, 2]));
  expect(met(1.003, 0.002).size).toBe(0);
});

describe('a surface', () => {
  const lattice = [-1, -0.5, 0, 0.25, 0.5, 0.75, 1, 2];
  const points = lattice.flatMap((x) => lattice.flatMap((y) => lattice.map((z) => [x, y, z])));

  test('has the right side in line with its edges and vertices, even with triangles of no area', () => {
    const { points: corners, triangles } = cube(0, 1);
    const shape = buildShape(surfaceOf({ points: corners, triangles: [...triangles, [0, 0, 1], [3, 3, 3]] }), '3d');
    const exact = buildShape(box([0, 0, 0], [1, 1, 1]), '3d');
    for (const point of points) expect(shape.distance(...point)).toBeCloseTo(exact.distance(...point), 14);
  });

  test('may have a cavity, or shells that overlap', () => {
    const [outer, inner] = [cube(0, 3), cube(1, 2, 8)];
    const withInner = (triangles) =>
      buildShape(
        surfaceOf({ points: [...outer.points, ...inner.points], triangles: [...outer.triangles, ...triangles] }),
        '3d',
      );
    expect(withInner(inner.triangles.map((triangle) => triangle.toReversed())).distance(1.5, 1.5, 1.5)).toBe(0.5);
    expect(withInner(inner.triangles).distance(1.5, 1.5, 1.5)).toBe(-0.5);
  });
});

test('a polygon of 20,000 points, closed by a repeated point, is as near as its circle', () => {
  const points = Array.from({ length: 20001 }, (_, k) => [
    Math.cos((k * Math.PI) / 1e4),
    Math.sin((k * Math.PI) / 1e4),
  ]);
  const shape = buildShape(solid({ type: 'polygon', points }), 'planar');
  for (let x = -2; x <= 2; x += 0.125) {
    for (const y of [0, 0.3, 1]) expect(shape.distance(x, y, 0)).toBeCloseTo(Math.hypot(x, y) - 1, 7);
  }
});
