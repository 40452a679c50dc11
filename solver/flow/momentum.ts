import type { Method } from '../case/types.js';
import type { Discretisation } from '../fem/discretisation.js';
import type { Operators, Transport } from '../fem/operators.js';
import type { Real } from '../linalg/memory.js';
import { BalancingDiffusion } from './balancing-diffusion.js';
import type { Boundary } from './boundary.js';

/** The pressure's stabilisation time is independent of the step until it is this many steps long. */
const LONGEST_TIME_IN_STEPS = 30;
/** Along a cell longer than this many times its width, viscosity acts across it, as in a film. */
const GREATEST_ASPECT = 5;
/** Of full upwinding. The term acts only on what the nodal slopes cannot represent, so it is third order. */
const STREAMLINE_SHARE = 0.5;

/** The linearised momentum equation of one step, without its pressure, and the step's stabilising coefficients. */
export class Momentum implements Transport {
  inertia = 0;
  advection = 0;
  diffusion = 0;
  /** The advecting velocity, relative to the mesh. */
  readonly velocity: Float32Array;
  /** Kinematic. */
  readonly viscosity: Float32Array;
  /** For each axis, the pressure's stabilisation time τ and the streamline diffusion. */
  readonly times: Float32Array;
  readonly streamline: Float32Array;
  /** For each opening, the expected speed into the grid, or zero. */
  inflows: number[] = [];
  readonly balancing?: BalancingDiffusion;
  private hasStreamline = false;

  constructor(
    private readonly discretisation: Discretisation,
    private readonly operators: Operators,
    private readonly boundary: Boundary,
    private readonly method: Method,
  ) {
    const { space } = discretisation;
    if (method.balancingDiffusion) this.balancing = new BalancingDiffusion(discretisation);
    this.viscosity = space.singles();
    [this.velocity, this.times, this.streamline] = [0, 0, 0].map(() => space.singles(space.dimension));
  }

  /**
   * Takes the velocity a expected at the new time, relative to the mesh. Each row is advected by one velocity, so no
   * matrix depends on the flow. That is M (2a − M a): on smooth flow it is the node's own, and it damps short waves as
   * the mass matrix does, without which extrapolating them is unstable. Beside walls it is M a. It spoils its argument.
   */
  setAdvectingVelocity(relative: Float32Array): void {
    const { operators, velocity } = this;
    const { space } = this.discretisation;
    const { kernels, runs, dimension } = space;
    operators.setRegularMass(dimension, velocity, relative, 1);
    for (let axis = 0; axis < dimension; axis++) {
      const free = space.field(this.boundary.free, axis);
      kernels.multiply(runs, space.field(relative, axis), 1, -1, free, space.field(velocity, axis));
    }
    operators.setMass(dimension, velocity, relative);
  }

  setInflows(expected: Real): void {
    const { stride } = this.discretisation.space;
    this.inflows = this.boundary.openings.map(({ slot, axis, sign }) =>
      Math.max(-sign * expected[axis * stride + slot], 0),
    );
  }

  /** Sets the factors of the three terms, and the stabilisation that goes with them. */
  setTerms(inertia: number, advection: number, diffusion: number): void {
    const { operators, times, streamline } = this;
    const { space, singleTables, walls } = this.discretisation;
    [this.inertia, this.advection, this.diffusion] = [inertia, advection, diffusion];
    operators.setTransport(this);
    this.balancing?.addToBands(this);
    // A bare projection finds an impulse, not a pressure, and wants little stabilisation, whatever the fluid.
    const leastRate = diffusion ? inertia / LONGEST_TIME_IN_STEPS : 4 * inertia;
    const share = this.method.advection === 'supg' ? diffusion * STREAMLINE_SHARE : 0;
    // prettier-ignore
    this.hasStreamline = 0 < space.kernels.setStabilisation(
      space.layout, singleTables, times, streamline, operators.fast.reach, this.velocity, this.viscosity, diffusion,
      leastRate, GREATEST_ASPECT, share,
    );
    space.kernels.copyToWalls(space.layout, ...walls, space.dimension, times);
    operators.weighEdges('pressureWeights', times);
    if (this.hasStreamline) operators.weighEdges('streamlineWeights', streamline);
  }

  /** out += A u */
  add(out: Real, u: Real): void {
    this.operators.addTransport(this.discretisation.space.dimension, out, u);
    this.addBeyondTransport(out, u);
  }

  /** out = A u + G p, for the velocity and the pressure in x. An opening's traction takes the place of p. */
  setWithPressure(out: Real, x: Real): void {
    const { dimension, stride } = this.discretisation.space;
    this.operators.setMomentum(out, x);
    this.addBeyondTransport(out, x);
    for (const { slot, axis, sign, weight } of this.boundary.openings)
      out[axis * stride + slot] -= sign * weight * x[dimension * stride + slot];
  }

  private addBeyondTransport(out: Real, u: Real): void {
    const { inflows } = this;
    const { dimension, stride } = this.discretisation.space;
    const { openings } = this.boundary;
    if (this.hasStreamline) this.operators.addEdgeDiffusion('streamlineWeights', this.streamline, out, u);
    // Fluid that enters brings no momentum along the side, and pays its dynamic pressure.
    for (let at = 0; at < openings.length; at++) {
      if (!inflows[at]) continue;
      for (let index = openings[at].slot; index < dimension * stride; index += stride)
        out[index] += openings[at].weight * inflows[at] * u[index];
    }
  }

  /**
   * Gives back, on the right-hand side, the streamline diffusion of the expected velocity's slopes. `work` has one
   * field more than a vector.
   */
  addResolvedStreamline(right: Float64Array, expected: Float32Array, work: Float32Array): void {
    const { operators } = this;
    const { space } = this.discretisation;
    const flux = space.field(work, space.dimension);
    for (let axis = 0; axis < space.dimension && this.hasStreamline; axis++) {
      operators.setSlopes('streamlineWeights', work, space.field(expected, axis));
      operators.setEdgeFlux('streamlineWeights', this.streamline, flux, undefined, work);
      space.kernels.addScaled(operators.fast.layout, 1, space.field(right, axis), -1, flux);
    }
  }
}
