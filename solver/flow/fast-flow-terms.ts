import type { NodalSpace } from '../kernels/nodal-space.js';

/** What a fast flow adds to the equations. `fast-flow.ts` sets it. */
export class FastFlowTerms {
  /** By node, a rate that holds the velocity to its guess. */
  readonly damping: Float32Array;
  /** By opening: the pressure in its choked exit, as it is held. */
  exitPressures: (number | undefined)[] = [];
  /** In a gas. */
  readonly sonic?: Record<'carrier' | 'smoothness' | 'boost', Float32Array>;

  constructor(space: NodalSpace, isGas: boolean) {
    this.damping = space.singles();
    if (isGas)
      this.sonic = { carrier: space.singles(space.dimension), smoothness: space.singles(), boost: space.singles() };
  }
}
