import type { Grid } from './grid.js';
import { planarPiece } from './planar-piece.js';
import { NO_RIM, ON_BODY, type Facet, type MeshPoint, type Piece } from './types.js';
import type { WallPoints } from './wall-points.js';

/* The slab's points are a ring about its axis, then the ring above. Its faces go low then high: about, then along it. */
const ELEMENTS = [[0, 1, 2, 3, 4, 5, 6, 7]];
const EDGES = [0, 1, 1, 2, 2, 3, 3, 0, 4, 5, 5, 6, 6, 7, 7, 4, 0, 4, 1, 5, 2, 6, 3, 7];
// prettier-ignore
const FACES = [[0, 4, 7, 3], [1, 2, 6, 5], [0, 1, 5, 4], [3, 7, 6, 2], [3, 2, 1, 0], [4, 5, 6, 7]];
/** By the end that is fluid. */
const WALLS = [5, 4].map((face): Facet[] => [{ corners: FACES[face], side: ON_BODY }]);
const QUADRILATERAL = [[0, 1, 2, 3]];

const slots = new Int32Array(8);

/** The lowest node of a face of the cell. */
export const faceNode = (grid: Grid, cell: number, face: number): number => cell + (face & 1) * grid.strides[face >> 1];

/** Sets the slots of a slab's points from `to` on, in the order of its one element. See `slabPiece`. */
export function setSlabSlots(
  grid: Grid,
  cell: number,
  face: number,
  walls: Int32Array,
  first: number,
  out: Int32Array,
  to: number,
): void {
  const end = face & 1;
  const node = faceNode(grid, cell, face);
  const ring = grid.ringOffsets[face >> 1];
  if (grid.dimension === 2) {
    // The outline runs anticlockwise, nodes first.
    const start = face >> 1 === end ? 1 : 0;
    for (let at = 0; at < 2; at++) {
      out[to + at] = node + ring[at ^ start];
      out[to + 3 - at] = walls[first + (at ^ start)];
    }
  } else
    for (let at = 0; at < 4; at++) {
      out[to + 4 * end + at] = node + ring[at];
      out[to + 4 - 4 * end + at] = walls[first + at];
    }
}

/** The piece between one face of a cell and the wall points whose slots are in `walls` from `first` on. */
export function slabPiece(
  grid: Grid,
  wallPoints: WallPoints,
  cell: number,
  face: number,
  walls: Int32Array,
  first: number,
): Piece {
  const axis = face >> 1;
  const end = face & 1;
  const node = faceNode(grid, cell, face);
  const points = new Array<MeshPoint>(1 << grid.dimension);
  setSlabSlots(grid, cell, face, walls, first, slots, 0);
  for (let at = 0; at < points.length; at++)
    points[at] = slots[at] < grid.size ? wallPoints.nodePoint(slots[at]) : wallPoints.point(slots[at]);
  if (grid.dimension === 2)
    return planarPiece(grid, cell, { node: points[0].slot, outline: points, parts: QUADRILATERAL, rim: NO_RIM });

  let facets = WALLS[end];
  for (let turn = 0; turn < 3; turn++) {
    const along = (axis + 1 + turn) % 3;
    const index = grid.index(cell, along);
    for (let upper = 0; upper < 2; upper++)
      if (index === (upper ? grid.counts[along] - 2 : 0) && (along !== axis || upper === end))
        facets = [...facets, { corners: FACES[2 * turn + upper], side: 2 * along + upper }];
  }
  return { cell, node, points, inner: undefined, elements: ELEMENTS, edges: EDGES, facets, rim: NO_RIM };
}
