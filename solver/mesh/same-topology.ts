import { NO_SLAB, type CutCells } from './cut-cells.js';
import type { Cut } from './cut.js';
import type { Contact, Facet, MeshPoint, Piece } from './types.js';
import type { WallPoints } from './wall-points.js';

/** Whether two cuts of one base, with the same links, differ in no more than their points' positions and normals. */
export const haveSameTopology = (a: Cut, b: Cut): boolean =>
  haveSamePoints(a.points, b.points) && haveSameCells(a.pieces, b.pieces);

function haveSamePoints(a: WallPoints, b: WallPoints): boolean {
  if (a.added.length !== b.added.length) return false;
  const first = a.nextSlot - a.count;
  for (let index = 0; index < a.added.length; index++) {
    const at = a.added[index] - first;
    if (a.added[index] !== b.added[index] || a.keys[at] !== b.keys[at] || a.owners[at] !== b.owners[at]) return false;
    if (!haveSameBodies(a.contacts[at], b.contacts[at])) return false;
  }
  return true;
}

function haveSameCells(a: CutCells, b: CutCells): boolean {
  if (a.size !== b.size) return false;
  for (let at = 0; at < a.size; at++) {
    if (a.cells[at] !== b.cells[at] || a.slabFaces[at] !== b.slabFaces[at]) return false;
    if (a.slabFaces[at] === NO_SLAB && !areAlike(a.piecesAt(at), b.piecesAt(at), isSamePiece)) return false;
  }
  for (let at = 0; at < 4 * a.size; at++) if (a.slabWalls[at] !== b.slabWalls[at]) return false;
  return true;
}

export function haveSameBodies(a: readonly Contact[], b: readonly Contact[]): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at].body !== b[at].body) return false;
  return true;
}

function areAlike<Item>(a: readonly Item[], b: readonly Item[], isSame: (a: Item, b: Item) => boolean): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (!isSame(a[at], b[at])) return false;
  return true;
}

const areSameIndices = (a: readonly number[], b: readonly number[]): boolean => areAlike(a, b, Object.is);
const isSameSlot = (a: MeshPoint, b: MeshPoint): boolean => a.slot === b.slot;
const isSameFacet = (a: Facet, b: Facet): boolean => a.side === b.side && areSameIndices(a.corners, b.corners);

const isSamePiece = (a: Piece, b: Piece): boolean =>
  a.node === b.node &&
  areAlike(a.points, b.points, isSameSlot) &&
  areAlike(a.elements, b.elements, areSameIndices) &&
  areSameIndices(a.edges, b.edges) &&
  areSameIndices(a.rim, b.rim) &&
  areAlike(a.facets, b.facets, isSameFacet);
