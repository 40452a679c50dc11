import type { Vector } from '../vector.js';

/* Bits of a mesh's `flags`, one byte a node. Bit d, for d below 3, is set if fluid joins the node to the next along axis d. */
export const LINKS = 7;
export const FLUID = 8;
/** The cell with this number is whole. */
export const WHOLE = 16;
/** The cell with this number holds pieces. */
export const CUT = 32;

/** The flags of four nodes at a time. */
export const wordsOf = (flags: Uint8Array): Int32Array =>
  new Int32Array(flags.buffer, flags.byteOffset, flags.length / 4);

/** A point of the adapted mesh that carries unknowns. Its slot is its index in every nodal array. */
export interface MeshPoint {
  readonly slot: number;
  readonly position: Vector;
}

/** A body's surface at a point. */
export interface Contact {
  readonly body: number;
  readonly normal: Vector;
}

export function touches(contacts: readonly Contact[], body: number): boolean {
  for (let at = 0; at < contacts.length; at++) if (contacts[at].body === body) return true;
  return false;
}

/** A point on a wall. Its velocity is given and its pressure is unknown. Slots follow those of the grid. */
export interface WallPoint extends MeshPoint {
  /** Names the grid node, edge, face or cell that it lies on, and is the same from step to step. */
  readonly key: number;
  /** A fluid node of a piece that it belongs to. */
  readonly owner: number;
  contacts: readonly Contact[];
}

/** Where a fluid node's part of a grid edge ends. */
export interface Hit extends Contact {
  readonly point: WallPoint;
  /** On the surface itself, where `point` may have been moved onto a node. The normal points into the fluid. */
  readonly exact: Vector;
}

/** A triangle or quadrilateral, or in two dimensions a segment, that faces out of the fluid. */
export interface Facet {
  /** Indices into the piece's points. */
  readonly corners: readonly number[];
  /** An index into `SIDE_NAMES`, or `ON_BODY`. */
  readonly side: number;
}

export const ON_BODY = -1;

/** The fluid that some of a cut cell's nodes own, as elements. */
export interface Piece {
  readonly cell: number;
  /** One of its fluid nodes. */
  readonly node: number;
  readonly points: readonly MeshPoint[];
  /** The apex of a fan. Its values are the weighted sum of those at `points`, and its index is `points.length`. */
  readonly inner?: InnerPoint;
  /** Indices into `points`. In three dimensions an element's first face looks into it. */
  readonly elements: readonly (readonly number[])[];
  /** The edges of its outline, as pairs of indices into `points`. */
  readonly edges: readonly number[];
  /** The parts of its outline that lie on a body or on a side of the grid. */
  readonly facets: readonly Facet[];
  /** The points where a solid's sharp rim juts into it, as indices into `points`. */
  readonly rim: readonly number[];
}

export const NO_RIM: readonly never[] = [];

export interface InnerPoint {
  readonly position: Vector;
  readonly weights: readonly number[];
}

export const cornerPosition = (piece: Piece, index: number): Vector =>
  (index < piece.points.length ? piece.points[index] : piece.inner!).position;
