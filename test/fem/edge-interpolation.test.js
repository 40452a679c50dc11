import { describe, expect, it } from 'vitest';
import { EdgeInterpolation } from '../../solver/fem/edge-interpolation.js';
import { interpolationAt, valueAt } from '../../solver/fem/interpolation.js';
import { meshOf, random, unitGrid } from '../mesh/soundness.js';

const CELLS = 5;

describe.each([2, 3])('interpolation along edges in %i dimensions', (dimension) => {
  const setting = unitGrid(dimension, CELLS);
  const vector = (component) => [0, 1, 2].map((axis) => (axis < dimension ? component(axis) : 0));

  it.each([
    ['a ball', { type: dimension === 3 ? 'sphere' : 'circle', center: vector(() => 0.45), radius: 0.33 }],
    ['a plate thinner than a cell', { type: 'box', min: [-1, 0.47, -1], max: [2, 0.52, 2] }],
    ['a box on grid lines', { type: 'box', min: vector(() => 0.2), max: vector(() => 0.6) }],
  ])('gives what the elements give around %s', (_, shape) => {
    const next = random(0);
    const mesh = meshOf(setting, [{ shape }]);
    const nodal = Array.from({ length: mesh.slotCount }, next);
    const onEdge = new EdgeInterpolation(mesh);
    for (let trial = 0; trial < 400; trial++) {
      const point = vector((axis) => (axis === trial % 4 ? next() : Math.floor((CELLS + 1) * next()) / CELLS));
      const expected = interpolationAt(mesh, point);
      if (onEdge.load(point)) expect(valueAt(onEdge, nodal)).toBeCloseTo(valueAt(expected, nodal), 7);
      else expect(mesh.bodies[0].distance(...point)).toBeLessThanOrEqual(0);
    }
  });

  it('takes a place just behind a wall to be on it, also where the wall lies on a node', () => {
    for (const level of [0.4, 0.5]) {
      const mesh = meshOf(setting, [{ shape: { type: 'halfSpace', point: [0, level, 0], normal: [0, 1, 0] } }]);
      const heights = Array.from({ length: mesh.slotCount }, (_, slot) => mesh.position(slot)[1]);
      const onEdge = new EdgeInterpolation(mesh);
      expect(onEdge.load([0, level - 0.001 / CELLS, 0])).toBe(true);
      expect(valueAt(onEdge, heights)).toBeCloseTo(level, 12);
      expect(onEdge.distance).toBeCloseTo(0.001, 9);
      expect(onEdge.load([0, level - 0.01 / CELLS, 0])).toBe(false);
    }
  });

  it('declines a point off the grid lines or beyond the grid', () => {
    const onEdge = new EdgeInterpolation(meshOf(setting, []));
    expect([vector(() => 0.3), [1.1, 0, 0]].map((point) => onEdge.load(point))).toEqual([false, false]);
  });
});
