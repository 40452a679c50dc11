import type { EdgeCutter } from './edge-cutter.js';
import { FLUID, ON_BODY, type Facet, type Hit, type MeshPoint, type Piece } from './types.js';

/** Normals whose product is above this differ too little for `FaceCutter` to find a corner between them. */
const PARALLEL = 1 - 1e-4;

/* The slab's points are a ring about its axis, then the ring above. Its faces go low then high: about, then along it. */
const ELEMENTS = [[0, 1, 2, 3, 4, 5, 6, 7]];
const EDGES = [0, 1, 1, 2, 2, 3, 3, 0, 4, 5, 5, 6, 6, 7, 7, 4, 0, 4, 1, 5, 2, 6, 3, 7];
// prettier-ignore
const FACES = [[0, 4, 7, 3], [1, 2, 6, 5], [0, 1, 5, 4], [3, 7, 6, 2], [3, 2, 1, 0], [4, 5, 6, 7]];
/** By the end that is fluid. */
const WALLS = [5, 4].map((face): Facet[] => [{ corners: FACES[face], side: ON_BODY }]);
/** The fluid corners of a slab, a bit each, by 2 · axis + end. */
const PATTERNS = [0x55, 0xaa, 0x33, 0xcc, 0x0f, 0xf0];

/**
 * The hexahedron that a flat wall leaves between itself and one face of a cell, if the cell is cut that way. It is the
 * piece that `spatialPieces` finds, and nearly all that a piston cuts, so it is worth a short way.
 */
export function slabPiece(edges: EdgeCutter, cell: number): Piece | undefined {
  const { grid, flags } = edges;
  let pattern = 0;
  for (let corner = 0; corner < 8; corner++)
    if (flags[cell + grid.cornerOffsets[corner]] & FLUID) pattern |= 1 << corner;
  const face = PATTERNS.indexOf(pattern);
  if (face < 0) return undefined;
  const axis = face >> 1;
  const end = face & 1;
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  const node = cell + end * grid.strides[axis];
  const stepU = grid.strides[u];
  const stepV = grid.strides[v];
  if (edges.cut(node, u) || edges.cut(node, v) || edges.cut(node + stepV, u) || edges.cut(node + stepU, v))
    return undefined;

  const points = new Array<MeshPoint>(8);
  let first: Hit | undefined;
  for (let at = 0; at < 4; at++) {
    const offset = (at === 1 || at === 2 ? stepU : 0) + (at > 1 ? stepV : 0);
    const hit = edges.cut(cell + offset, axis)![end]!;
    const { normal } = (first ??= hit);
    if (normal[0] * hit.normal[0] + normal[1] * hit.normal[1] + normal[2] * hit.normal[2] < PARALLEL) return undefined;
    points[4 * end + at] = edges.nodePoint(node + offset);
    points[4 - 4 * end + at] = hit.point;
  }

  let facets = WALLS[end];
  for (let turn = 0; turn < 3; turn++) {
    const along = (u + turn) % 3;
    const index = grid.index(cell, along);
    for (let upper = 0; upper < 2; upper++)
      if (index === (upper ? grid.counts[along] - 2 : 0) && (along !== axis || upper === end))
        facets = [...facets, { corners: FACES[2 * turn + upper], side: 2 * along + upper }];
  }
  return { cell, node, points, inner: undefined, elements: ELEMENTS, edges: EDGES, facets };
}
