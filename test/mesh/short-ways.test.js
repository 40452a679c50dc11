import { describe, expect, it } from 'vitest';
import { PlacedBody } from '../../solver/geometry/placed-body.js';
import { coverNodes } from '../../solver/mesh/cover.js';
import { NO_SLAB } from '../../solver/mesh/cut-cells.js';
import { EdgeCutter } from '../../solver/mesh/edge-cutter.js';
import { FaceCutter } from '../../solver/mesh/face-cutter.js';
import { KeyTable, MISSING } from '../../solver/mesh/key-table.js';
import { Mesher } from '../../solver/mesh/mesher.js';
import { planarPiece } from '../../solver/mesh/planar-piece.js';
import { spatialPieces } from '../../solver/mesh/spatial-pieces.js';
import { WallPoints } from '../../solver/mesh/wall-points.js';
import { unitVector } from '../../solver/vector.js';
import { mesherOf, meshOf, place, random, unitGrid } from './soundness.js';

const CELLS = 10;
/** A wall's distances from a node, in cells: on it, within and beyond the snapping distance, and well clear. */
const OFFSETS = [0, 0.0005, -0.0005, 0.0015, -0.0015, 0.003, 0.4, -0.2];

const describePoint = ({ slot, key, position, contacts }) => ({
  name: key === undefined ? `node ${slot}` : `key ${key}`,
  position,
  bodies: contacts?.map(({ body }) => body).sort(),
});
const describePiece = (piece) => ({ ...piece, points: piece.points.map(describePoint) });

function describeMesh(mesh) {
  const pieces = [];
  mesh.forEachPiece((piece) => pieces.push(describePiece(piece)));
  return JSON.stringify([[...mesh.flags], pieces.sort((a, b) => a.cell - b.cell)]);
}

describe.each([2, 3])('the short ways in %i dimensions', (dimension) => {
  const setting = unitGrid(dimension, CELLS);
  const { grid, sides } = setting;
  const along = (axis, value, others) => [0, 1, 2].map((at) => (at === axis ? value : at < dimension ? others : 0));
  const plane = (axis, level, sign) => ({
    type: 'halfSpace',
    point: along(axis, level, 0),
    normal: along(axis, sign, 0),
  });
  const box = (axis, from, to, inset) => ({ type: 'box', min: along(axis, from, inset), max: along(axis, to, 2) });
  // prettier-ignore
  const step = (level) => [[0, -1], [2, -1], [2, level], [0.13, level], [0.13, 0.9], [0, 0.9]];

  /** Moving shapes with a flat face at the level. */
  const shapesAt = (axis, level) => [
    plane(axis, level, 1),
    plane(axis, level, -1),
    box(axis, level, level + 0.03, 0.17),
    { type: 'difference', shapes: [box(axis, -1, level, -1), box(axis, 0.22, 2, 0.63)] },
    ...(dimension === 2
      ? [{ type: 'polygon', points: step(level) }]
      : [
          { type: 'cylinder', from: along(axis, -1, 0.3), to: along(axis, level, 0.3), radius: 0.66 },
          { type: 'revolve', profile: step(level), center: [0, 0, 0], axis },
          { type: 'extrude', profile: step(level), axis, from: 0.25, to: level + 0.4 },
        ]),
  ];

  it('cuts a sheet as it would cut each of its cells', () => {
    OFFSETS.forEach((offset, seed) => {
      const axis = seed % dimension;
      const fixed = { shape: box(axis, 0.44 + 0.5 * random(seed)(), 2, 0.4), moves: false };
      for (const shape of shapesAt(axis, (4 + offset) / CELLS)) {
        const bodies = [fixed, { shape }];
        const placed = place(grid, bodies);
        const plain = placed.map(
          ({ shape, pose }) =>
            new PlacedBody({ distance: shape.distance.bind(shape), crossings: shape.crossings.bind(shape) }, pose),
        );
        const general = new Mesher(grid, sides, plain, [false, true]).adapt(plain);
        const { flags } = general.fixed;
        const [, alone] = placed;
        expect(
          coverNodes(grid, flags, [alone], [0], flags.slice()).some(({ sheet }) => sheet),
          shape.type,
        ).toBe(true);
        expect(describeMesh(meshOf(setting, bodies)), `${shape.type} at ${offset}`).toBe(describeMesh(general));
      }
    });
  });

  it('gives a slab the piece that its faces give', () => {
    for (let face = 0; face < 2 * dimension; face++) {
      const normal = unitVector(face >> 1).map((part, at) => (part ? 2 * (face & 1) - 1 : at < dimension ? 0.01 : 0));
      const mesh = meshOf(setting, [{ shape: { type: 'halfSpace', point: along(face >> 1, 0.45, 0.5), normal } }]);
      const scratch = new Uint8Array(grid.size);
      const edges = new EdgeCutter(
        grid,
        mesh.bodies,
        mesh.flags.slice(),
        new WallPoints(grid),
        scratch,
        mesh.fixed.flags,
        [],
      );
      edges.lookFor([0]);
      const faces = new FaceCutter(edges);
      const outline = ({ points, facets, elements }) => ({
        sizes: elements.map((element) => element.length),
        facets: facets
          .map(({ side, corners }) => [side, corners.map((at) => `${points[at].position}`).sort()].join())
          .sort(),
      });
      mesh.forEachCutCell((cells, at) => {
        const cell = cells.cells[at];
        expect(cells.slabFaces[at]).not.toBe(NO_SLAB);
        const [slab] = cells.piecesAt(at);
        if (dimension === 3) expect([outline(slab)]).toEqual(spatialPieces(faces, cell).map(outline));
        else expect(describePiece(slab)).toEqual(describePiece(planarPiece(grid, cell, faces.patches(cell, 2)[0])));
      });
    }
  });

  it('keeps the topology until a wall passes a node, and makes the mesh that a new mesher would', () => {
    const bodiesAt = (level) => [{ shape: box(1, 0.75, 2, 0.4), moves: false }, { shape: plane(1, level, 1) }];
    const mesher = mesherOf(setting, bodiesAt(0));
    const topologies = [0.42, 0.48, 0.72, 0.73, 0.45, 0.78, 0.52, 0.55].map((level) => {
      const mesh = mesher.adapt(place(grid, bodiesAt(level)));
      const fresh = meshOf(setting, bodiesAt(level));
      expect(describeMesh(mesh)).toBe(describeMesh(fresh));
      expect(mesh.topology).toEqual(fresh.topology);
      expect(mesh.regions.labels).toEqual(fresh.regions.labels);
      return mesh.topology;
    });
    expect(topologies.map((topology) => topologies.indexOf(topology))).toEqual([0, 0, 2, 2, 4, 5, 6, 6]);
  });
});

it('finds every key in a table that has grown, also beyond 32 bits', () => {
  const table = new KeyTable();
  const keys = Array.from({ length: 300 }, (_, at) => at * 2 ** 26);
  keys.forEach((key, at) => table.set(key, at));
  expect([...keys, 7].map((key) => table.get(key))).toEqual([...keys.keys(), MISSING]);
});
