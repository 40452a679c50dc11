import type { Doubles, Ints, Singles } from '../../../kernels/platform.js';

/** The values of a spot of wall. */
export enum Spot {
  Position = 0,
  /** Into the fluid. */
  Normal = 3,
  /** Of the flat disc that it stands for. */
  Radius = 6,
  /** The cell's thickness along the normal. */
  Cell,
  /** The velocity scale of the wall law, the stress over the density, and the share of the flow that is taken as resolved. */
  Scale,
  Stress,
  Resolved,
  Length,
}

/** The nearest wall to each node. */
export class Nearness {
  spots!: Doubles;
  /** By axis, a table's stride apart. */
  coordinates!: Doubles;
  nearest!: Ints;
  distance!: Singles;
}

/** By node, what the k-ω SST model works with. Viscosities are kinematic. */
export class Eddies {
  k!: Doubles;
  omega!: Doubles;
  viscosity!: Singles;
  distance!: Singles;
  /** 2 SᵢⱼSᵢⱼ − ⅔ θ², θ itself, and ∇k · ∇ω. */
  strain!: Singles;
  dilatation!: Singles;
  cross!: Singles;
  /** F₁ */
  blend!: Singles;
  /** The wall law's share in ω and in the production of k, and its values for the two. */
  layer!: Singles;
  layerOmega!: Singles;
  layerProduction!: Singles;
}

/** By node, one equation's terms. They are over the reference density, and all but the diffusivity for the whole volume. */
export class Terms {
  diffusivity!: Singles;
  capacity!: Singles;
  ground!: Singles;
  right!: Doubles;
}
