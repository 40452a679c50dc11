import type { Cut } from './cut.js';
import type { Facet, MeshPoint, Piece, WallPoint } from './types.js';

/** Whether two cuts of one base differ in no more than their points' positions and normals. */
export function haveSameTopology(a: Cut, b: Cut): boolean {
  return (
    a.points.nextSlot === b.points.nextSlot &&
    a.pieces.size === b.pieces.size &&
    haveSameBytes(a.flags, b.flags) &&
    areAlike([...a.points.byKey.values()], [...b.points.byKey.values()], isSameWallPoint) &&
    areAlike([...a.pieces.keys()], [...b.pieces.keys()], Object.is) &&
    areAlike([...a.pieces.values()], [...b.pieces.values()], areSamePieces)
  );
}

function haveSameBytes(a: Uint8Array, b: Uint8Array): boolean {
  const [wordsA, wordsB] = [a, b].map((bytes) => new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4));
  for (let word = 0; word < wordsA.length; word++) if (wordsA[word] !== wordsB[word]) return false;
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
const areSamePieces = (a: Piece[], b: Piece[]): boolean => areAlike(a, b, isSamePiece);

const isSameWallPoint = (a: WallPoint, b: WallPoint): boolean =>
  a.slot === b.slot &&
  a.key === b.key &&
  a.owner === b.owner &&
  areAlike(a.contacts, b.contacts, (first, second) => first.body === second.body);

const isSamePiece = (a: Piece, b: Piece): boolean =>
  a.node === b.node &&
  areAlike(a.points, b.points, isSameSlot) &&
  areAlike(a.elements, b.elements, areSameIndices) &&
  areSameIndices(a.edges, b.edges) &&
  areAlike(a.facets, b.facets, isSameFacet);
