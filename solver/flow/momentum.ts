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
   * the mass matrix does, without which extrapolating them is unstable. Beside walls it is M a. `work` is a vector field.
   */
  setAdvectingVelocity(relative: Float64Array, work: Float32Array): void {
    const { operators, velocity } = this;
    const { space, regular } = this.discretisation;
    const { kernels, layout, dimension } = space;
    space.assign(dimension, work, relative);
    space.assign(dimension, velocity, work, -1);
    operators.addMass(dimension, velocity, work);
    for (let axis = 0; axis < dimension; axis++) {
      const smoothing = space.field(velocity, axis);
      kernels.multiply(layout, smoothing, 0, 1, regular, smoothing);
      kernels.multiply(layout, space.field(work, axis), 1, -1, space.field(this.boundary.free, axis), smoothing);
    }
    space.clear(dimension, velocity);
    operators.addMass(dimension, velocity, work);
  }

  setInflows(expected: Float64Array): void {
    const { stride } = this.discretisation.space;
    this.inflows = this.boundary.openings.map(({ slot, axis, sign }) =>
      Math.max(-sign * expected[axis * stride + slot], 0),
    );
  }

  /** Sets the factors of the three terms, and the stabilisation that goes with them. */
  setTerms(inertia: number, advection: number, diffusion: number): void {
    const { operators, times, streamline } = this;
    const { space, singleTables, wallSlots, wallOwners } = this.discretisation;
    [this.inertia, this.advection, this.diffusion] = [inertia, advection, diffusion];
    operators.setTransport(this);
    this.balancing?.addToBands(this);
    // A bare projection finds an impulse, not a pressure, and wants little stabilisation.
    const leastRate = diffusion ? inertia / LONGEST_TIME_IN_STEPS : 4 * inertia;
    const share = this.method.advection === 'supg' ? diffusion * STREAMLINE_SHARE : 0;
    // prettier-ignore
    this.hasStreamline = 0 < space.kernels.setStabilisation(
      space.layout, singleTables, times, streamline, this.velocity, this.viscosity, leastRate, GREATEST_ASPECT, share,
    );
    for (let offset = 0; offset < times.length; offset += space.stride)
      for (let at = 0; at < wallSlots.length; at++) times[offset + wallSlots[at]] = times[offset + wallOwners[at]];

    operators.weighEdges('pressureWeights', times);
    if (this.hasStreamline) operators.weighEdges('streamlineWeights', streamline);
  }

  /** out += A u */
  add(out: Real, u: Real): void {
    const { operators, inflows } = this;
    const { space } = this.discretisation;
    operators.addTransport(space.dimension, out, u);
    if (this.hasStreamline) operators.addEdgeDiffusion('streamlineWeights', this.streamline, out, u);
    // Fluid that enters brings no momentum along the side, and pays its dynamic pressure.
    this.boundary.openings.forEach(({ slot, weight }, at) => {
      if (!inflows[at]) return;
      for (let index = slot; index < space.dimension * space.stride; index += space.stride)
        out[index] += weight * inflows[at] * u[index];
    });
  }

  /** Gives back, on the right-hand side, the streamline diffusion of the expected velocity's slopes. */
  addResolvedStreamline(right: Float64Array, expected: Float64Array, slopes: Float64Array): void {
    const { space } = this.discretisation;
    for (let axis = 0; axis < space.dimension && this.hasStreamline; axis++) {
      this.operators.setSlopes(slopes, space.field(expected, axis));
      this.operators.addEdgeFlux('streamlineWeights', this.streamline, space.field(right, axis), 0, slopes, -1, slopes);
    }
  }

  /** out += G p, where an opening's traction takes the place of p. */
  addPressureGradient(out: Real, pressure: Real): void {
    const { stride } = this.discretisation.space;
    this.operators.addGradient(out, pressure);
    for (const { slot, axis, sign, weight } of this.boundary.openings)
      out[axis * stride + slot] -= sign * weight * pressure[slot];
  }
}
