/* This file is compiled for both TypeScript and WebAssembly. */

/** What `sumMoments` gives for each span: the volume, and the mass times 1, h, u, v, w, x, x², x · v and x · w. */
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
