import { describe, expect, it } from 'vitest';
import { ELEMENTS, evaluateShapes } from '../../solver/fem/elements.js';
import { PieceIntegrals } from '../../solver/fem/piece-integrals.js';
import { random, unitGrid } from '../mesh/soundness.js';
import { GRADIENT, integratePiece, MASS, STIFFNESS } from './quadrature.js';

// prettier-ignore
const SHAPES = {
  triangle: { volume: 1 / 2, corners: [[0, 0, 0], [1, 0, 0], [0, 1, 0]] },
  quadrilateral: { volume: 1, corners: [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]] },
  tetrahedron: { volume: 1 / 6, corners: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]] },
  pyramid: { volume: 1 / 3, corners: [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0.3, 0.6, 1]] },
  prism: { volume: 1 / 2, corners: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [0, 1, 1]] },
  hexahedron: {
    volume: 1,
    corners: [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]],
  },
};

const sum = (values) => values.reduce((total, value) => total + value, 0);

describe.each(ELEMENTS.filter(({ dimension }) => dimension > 1))('the $name', (element) => {
  const { dimension, nodeCount, name } = element;
  const nodes = [...Array(nodeCount).keys()];
  const axes = [...Array(dimension).keys()];

  function integrate(corners) {
    const { grid } = unitGrid(dimension, 2);
    const piece = { points: corners.map((position) => ({ position })), elements: [nodes] };
    const integrals = new PieceIntegrals(grid);
    integrals.integrate(piece);
    const matrix = integratePiece(grid, piece);
    const entry = (kind, i, j) => matrix[i][j][kind];
    const form = (kind, v, u) => sum(nodes.flatMap((i) => nodes.map((j) => v[i] * entry(kind, i, j) * u[j])));
    return { volume: integrals.volume, entry, form };
  }

  function distorted(seed) {
    const next = random(seed);
    return SHAPES[name].corners.map((corner) => corner.map((x, axis) => (axis < dimension ? x + 0.2 * next() : 0)));
  }

  it('has shape functions that are 1 at their own node, 0 at the others, and sum to 1', () => {
    const shapes = new Float64Array(32);
    element.corners.forEach((own, corner) => {
      evaluateShapes(element, [corner & 1, (corner >> 1) & 1, corner >> 2], shapes);
      expect(nodes.map((node) => shapes[4 * node])).toEqual(nodes.map((node) => +(node === own)));
    });
    evaluateShapes(element, [0.2, 0.7, 0.4], shapes);
    for (let part = 0; part < 4; part++)
      expect(sum(nodes.map((node) => shapes[4 * node + part]))).toBeCloseTo(+!part, 14);
  });

  it('has its exact volume', () => {
    expect(integrate(SHAPES[name].corners).volume).toBeCloseTo(SHAPES[name].volume, 14);
  });

  it.each([1, 2, 3])('is exact for linear fields when distorted (seed %i)', (seed) => {
    const corners = distorted(seed);
    const { volume, form } = integrate(corners);
    const ones = nodes.map(() => 1);
    const coordinate = (axis) => corners.map((corner) => corner[axis]);
    expect(form(MASS, ones, ones)).toBeCloseTo(volume, 13);
    for (const a of axes) {
      expect(form(STIFFNESS, coordinate(a), ones)).toBeCloseTo(0, 13);
      for (const b of axes) {
        expect(form(STIFFNESS, coordinate(a), coordinate(b))).toBeCloseTo(a === b ? volume : 0, 13);
        expect(form(GRADIENT + a, ones, coordinate(b))).toBeCloseTo(a === b ? volume : 0, 13);
      }
    }
  });

  it('has symmetric mass and stiffness with no mode of zero energy but the constant', () => {
    const { entry, form } = integrate(distorted(4));
    for (const kind of [MASS, STIFFNESS]) {
      for (const i of nodes) for (const j of nodes) expect(entry(kind, i, j)).toBeCloseTo(entry(kind, j, i), 14);
      for (let pattern = 1; pattern < 2 ** nodeCount - 1; pattern++) {
        const values = nodes.map((node) => ((pattern >> node) & 1 ? 1 : -1));
        expect(form(kind, values, values)).toBeGreaterThan(1e-3);
      }
    }
  });
});
