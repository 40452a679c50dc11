/* What the measuring kernels write for each span. This file is compiled for both TypeScript and WebAssembly. */

/** Of `sumMoments`: the volume, and the mass times 1, h, u, v, w, x, x², x · v and x · w. */
export enum Moment {
  Volume,
  Mass,
  H,
  U,
  V,
  W,
  X,
  XX,
  XV,
  XW,
}

export const MOMENTS = 10;

/** Of the kernels that sum errors. Errors and exact values are squared. */
export enum ErrorTotal {
  Errors,
  Exacts,
  WeightedErrors,
  WeightedExacts,
  Weights,
  GreatestError,
  GreatestExact,
}

export const ERROR_TOTALS = 7;
