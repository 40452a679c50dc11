import type { Discretisation } from '../../fem/discretisation.js';
import { EdgeTerm } from '../../fem/edge-term.js';
import { FEM_KERNELS } from '../../fem/kernels/index.js';
import type { TransportTerms } from '../../fem/transport.js';
import { STREAMLINE_SHARE } from '../advection/diffusion.js';
import { FLOW_KERNELS } from '../kernels/index.js';

/** The pressure's stabilisation time is independent of the step until it is this many steps long. */
const LONGEST_TIME_IN_STEPS = 30;
/** Along a cell longer than this many times its width, viscosity acts across it, as in a film. */
const GREATEST_ASPECT = 5;

/** The streamline diffusion of a transport equation. */
export class Streamline extends EdgeTerm {
  /** Whether there is any. If not, the term must not be applied. */
  isActive = false;

  constructor(
    private readonly domain: Discretisation,
    private readonly isWanted: boolean,
  ) {
    super(domain, 'narrow');
  }

  /** Follows the equation's terms. The same pass writes the pressure's stabilisation time τ, for each axis. */
  follow({ inertia, diffusion, velocity, viscosity }: TransportTerms, times: Float32Array): void {
    const { space, singleTables, walls } = this.domain;
    // A bare projection finds an impulse, not a pressure, and wants little stabilisation, whatever the fluid.
    const leastRate = diffusion ? inertia / LONGEST_TIME_IN_STEPS : 4 * inertia;
    const share = this.isWanted ? diffusion * STREAMLINE_SHARE : 0;
    // prettier-ignore
    this.isActive = 0 < space.use(FLOW_KERNELS).setStabilisation(
      space.layout, singleTables, times, this.coefficients, this.narrow!.reach, velocity, viscosity, diffusion,
      leastRate, GREATEST_ASPECT, share,
    );
    space.use(FEM_KERNELS).copyToWalls(space.layout, ...walls, space.dimension, times);
    // At and beyond the speed of sound it becomes full upwinding.
    for (let axis = 0; this.smoothness && axis < space.dimension; axis++) {
      const own = space.field(this.coefficients, axis);
      space.kernels.multiply(space.runs, own, 1 / STREAMLINE_SHARE, 1 - 1 / STREAMLINE_SHARE, this.smoothness, own);
    }
    if (this.isActive) this.update();
  }
}
