/* What the band's kernels take. A class stands for any object with these arrays. */
import type { Doubles, Ints, Shorts, Singles } from '../../../kernels/platform.js';

/** More than any piece has. */
export const MOST_POINTS = 64;

/**
 * The start of a piece's record. There follow its points, then their owners (`NONE` for a node), then for each facet
 * the number of corners and for each corner its index among the points and its share (or `NONE`).
 */
export enum Header {
  /** Where the next record starts. */
  End,
  PointCount,
  /* Where its parts of `forms`, `targets` and `inners` start. */
  Form,
  Targets,
  Inner,
  Points,
}

/** The start of a form. There follow its edges' ends, for each element the number of corners and the corners, and its rim. */
export enum Form {
  EdgeCount,
  ElementCount,
  RimCount,
  Edges,
}

/** The pieces and whole cells around a band's rows. Their points are numbered so that the rows come first. */
export class Pieces {
  records!: Ints;
  forms!: Ints;
  /** For each pair of a piece's points: the place of the second in the row of the first. */
  targets!: Shorts;
  /** Each inner point's position, then its weights. */
  inners!: Doubles;
  /** By point. */
  slots!: Ints;
  positions!: Doubles;
  /** By edge of the band: its entry, and the point at its far end. */
  edgeEntries!: Ints;
  edgePoints!: Ints;
  /** By share: ∫ N n and ∫ N. */
  shares!: Doubles;
  /** The reference elements, by `shapesOffset`. */
  shapes!: Doubles;
}

export class Pattern {
  starts!: Ints;
  columns!: Ints;
}

/**
 * See `Band`. Until a row is finished, the fourth of an entry's `gradients` sums its mass, and `mass` sums the
 * stiffness of the edge that it stands for.
 */
export class Coefficients {
  lumpedMass!: Doubles;
  wallStiffness!: Doubles;
  hoop!: Doubles;
  mass!: Singles;
  stiffness!: Singles;
  gradients!: Singles;
  edgeStiffness!: Singles;
  edgeSteps!: Singles;
  edgeSlopes!: Singles;
}

/** See `ShareList`. */
export class ShareArrays {
  /** By row. */
  firsts!: Ints;
  /** By share: its surface, and the next share of its row. */
  links!: Ints;
  /** By share: ∫ N n, with n out of the fluid, and ∫ N. */
  sums!: Doubles;
}
