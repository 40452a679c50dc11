import { describe, expect, it } from 'vitest';
import { interpolationAt, Interpolator, valueAt } from '../../solver/fem/interpolation.js';
import { NO_SLAB } from '../../solver/mesh/cut-cells.js';
import { meshOf, random, unitGrid } from '../mesh/soundness.js';

describe.each([2, 3])('interpolation in %i dimensions', (dimension) => {
  const setting = unitGrid(dimension, 4);
  const vector = (component) => [0, 1, 2].map((axis) => (axis < dimension ? component(axis) : 0));

  it("finds in a slab what Newton's method finds in its element", () => {
    for (let face = 0; face < 2 * dimension; face++) {
      const next = random(face);
      const normal = vector((axis) => (axis === face >> 1 ? 2 * (face & 1) - 1 : 0.1));
      const bodies = [{ shape: { type: 'halfSpace', point: vector(() => 0.62), normal }, moves: face % 3 > 0 }];
      const [mesh, general] = [0, 1].map(() => meshOf(setting, bodies));
      general.forEachCutCell((cells, at) => {
        cells.piecesAt(at);
        cells.slabFaces[at] = NO_SLAB;
      });
      const nodal = Array.from({ length: mesh.slotCount }, next);
      const interpolator = new Interpolator(mesh);
      for (let trial = 0; trial < 50; trial++) {
        const point = vector((axis) => (axis === face >> 1 ? 0.45 + 0.35 * next() : next()));
        const [found, expected] = [interpolator.at(point, 1), interpolationAt(general, point)];
        const isInFluid = mesh.bodies[0].distance(...point) > 0;
        expect(found.distance < 1e-9).toBe(isInFluid);
        expect(found.distance).toBeCloseTo(expected.distance, isInFluid ? 9 : 1);
        if (isInFluid) expect(valueAt(found, nodal)).toBeCloseTo(valueAt(expected, nodal), 9);
      }
    }
  });
});
