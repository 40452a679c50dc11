/* What the portable kernels take. A class stands for any object with these arrays. */
import type { Bytes, Doubles, Ints, Shorts, Singles } from './platform.js';

/** More than any piece has. */
export const MOST_POINTS = 64;
export const NONE = -1;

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

/** The start of a form. There follow its edges' ends, then for each element the number of corners and the corners. */
export enum Form {
  EdgeCount,
  ElementCount,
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

/** How a surface holds the fluid. */
export enum Grip {
  Open,
  Slip,
  NoSlip,
}

/** The values of a side or body. */
export enum Surface {
  Grip = 0,
  Pivot = 1,
  /** μ ω. The Laplacian form lacks the stress μ ∇uᵀ n, which on a rigid wall follows from its rotation. */
  Spin = 4,
  Length = 7,
}

export const LOAD_PARTS = 16;

/** See `WallLoads`. */
export class WallArrays {
  /** By slot less the grid's size. */
  positions!: Doubles;
  pressures!: Doubles;
  densities!: Doubles;
  /** By surface, then `Surface`. */
  surfaces!: Doubles;
  /** For each of `LOAD_PARTS`, by surface: the force, then the torque. */
  loads!: Doubles;
}

/** See `Level`. */
export class Network {
  boxes!: Ints;
  ends!: Ints;
  starts!: Ints;
  columns!: Ints;
  edges!: Ints;
  parents!: Ints;
  parentEdges!: Ints;
}

/** See `MeshSnapshot` and `SnapshotGeometry`. */
export class SnapshotArrays {
  /** By `Size`. */
  sizes!: Ints;
  points!: Doubles;
  onInterface!: Bytes;
  gridNodes!: Ints;
  connectivity!: Ints;
  /** Where each element starts in `connectivity`, and where the last ends. */
  starts!: Ints;
  types!: Bytes;
  isCut!: Bytes;
  /** By point, then axis: the next point along the grid line, which may be on a wall, or `NONE`. */
  below!: Ints;
  above!: Ints;
  /** By point, then axis: the whole cells' volume that the edge to the point above stands for. */
  edgeVolumes!: Singles;
  /** By VTK's cell type, then `Kind`. */
  kinds!: Bytes;
  /** The reference elements, by `shapesOffset`. A cone has its centre in place of its first Gauss point. */
  shapes!: Doubles;
}

/** By point: what a diagnosis reads and finds. See `Diagnosis` and `FieldErrors`. */
export class PointArrays {
  /** The velocity's components, then the pressure. */
  values!: Doubles;
  velocityError!: Doubles;
  pressureError!: Doubles;
  /** By `Square`. */
  squares!: Doubles;
  velocityIndicator!: Singles;
  pressureIndicator!: Singles;
  truncationError!: Singles;
  sizeRatios!: Singles;
}
