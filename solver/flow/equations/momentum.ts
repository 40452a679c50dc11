import type { Case } from '../../case/types.js';
import { NODE_ROWS, WALL_ROWS, type RowChoice } from '../../fem/band-rows.js';
import type { Discretisation } from '../../fem/discretisation.js';
import { NodeDiffusion } from '../../fem/edge-diffusion.js';
import type { Operators } from '../../fem/operators.js';
import { Transport, type TransportTerms } from '../../fem/transport.js';
import { VaryingDiffusion } from '../../fem/varying-diffusion.js';
import type { Real } from '../../kernels/memory.js';
import type { Boundary } from '../boundary.js';
import type { EddyProperties, Properties } from '../properties.js';
import { Slip } from '../walls/slip.js';
import { BalancingDiffusion } from './balancing-diffusion.js';
import { Streamline } from './stabilisation.js';

/**
 * The left-hand side of one step's momentum equation, per unit mass:
 *
 *   inertia · u + (a · ∇)u − ∇ · (μ ∇u) / ρ + ∇p / ρ
 */
export class Momentum implements TransportTerms {
  inertia = 0;
  advection = 0;
  diffusion = 0;
  /** The advecting velocity a, relative to the mesh. */
  readonly velocity: Float32Array;
  /** Kinematic. */
  readonly viscosity: Float32Array;
  readonly streamline: Streamline;
  /** For each opening, the expected speed into the grid, or zero. */
  inflows: number[] = [];
  readonly balancing?: BalancingDiffusion;
  /** With a wall law. */
  readonly slip?: Slip;
  /** By node, a rate that multiplies the velocity: the walls' drag, and a fast flow's damping. */
  readonly resistance?: Float32Array;
  /** The kinematic viscosity that holds a node to the wall points. */
  readonly wallViscosity: Float32Array;
  private readonly eddies?: NodeDiffusion;
  private work?: Float32Array;
  private readonly transport: Transport;
  private readonly varying?: VaryingDiffusion;

  constructor(
    private readonly discretisation: Discretisation,
    private readonly operators: Operators,
    private readonly boundary: Boundary,
    private readonly properties: Properties,
    { method, fluid, sides }: Case,
  ) {
    const { space } = discretisation;
    this.viscosity = properties.viscosity;
    this.velocity = space.singles(space.dimension);
    this.transport = new Transport(discretisation);
    this.streamline = new Streamline(discretisation, method.advection === 'supg');
    if (method.balancingDiffusion) this.balancing = new BalancingDiffusion(discretisation);
    if (properties.varyingViscosity) this.varying = new VaryingDiffusion(discretisation);
    if (fluid.turbulence || fluid.heat) this.resistance = space.singles();
    this.wallViscosity = properties.eddies ? space.singles() : this.viscosity;
    if (!properties.eddies) return;
    this.eddies = new NodeDiffusion(discretisation);
    this.slip = new Slip(discretisation, sides);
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

  /** Sets the factors of the first three terms. `times` receives the pressure's stabilisation that goes with them. */
  setTerms(inertia: number, advection: number, diffusion: number, times: Float32Array): void {
    const { transport, properties, velocity } = this;
    [this.inertia, this.advection, this.diffusion] = [inertia, advection, diffusion];
    const varying = diffusion ? this.varying : undefined;
    const scales = properties.eddies ? this.setEddies(properties.eddies) : properties.volumes;
    varying?.set(properties.varyingViscosity!, scales);
    transport.set({ inertia, advection, diffusion, velocity, viscosity: varying?.uniform ?? this.wallViscosity });
    varying?.addToBands(transport);
    this.balancing?.addToBands(transport, this);
    this.streamline.follow(this, times);
  }

  /** Returns the rows' factors on the elements' molecular stress. */
  private setEddies({ molecular, resolved, onEdges }: EddyProperties): Float32Array {
    const { wallViscosity } = this;
    const { space } = this.discretisation;
    const { volumes } = this.properties;
    const work = (this.work ??= space.singles());
    space.kernels.multiply(space.runs, wallViscosity, 0, 1, resolved, molecular);
    space.kernels.combine(space.runs, 1, work, 1, molecular, -1, wallViscosity);
    this.eddies!.set(onEdges, volumes, work);
    space.kernels.multiply(space.runs, work, 0, 1, resolved, volumes);
    return work;
  }

  /** Adds all but the pressure's term. */
  add(out: Real, u: Real): void {
    this.transport.add(this.discretisation.space.dimension, out, u);
    this.addBeyondTransport(out, u, NODE_ROWS);
  }

  /** Sets the rows of the nodes, and of the points that slip, for the velocity and the pressure in x. An opening's traction takes the place of p. */
  set(out: Real, x: Real): void {
    const { dimension, stride } = this.discretisation.space;
    const { densities, volumes } = this.properties;
    this.transport.setWithGradient(out, x, densities?.volumes);
    this.addBeyondTransport(out, x, NODE_ROWS);
    for (const { slot, axis, sign, weight } of this.boundary.openings)
      out[axis * stride + slot] -= sign * weight * volumes[slot] * x[dimension * stride + slot];
    if (this.slip) this.setAtWalls(out, x);
  }

  /** Sets the wall points' rows. Their velocity is given, so these matter only to the loads. */
  setAtWalls(out: Real, x: Real): void {
    const { space, grid, mesh } = this.discretisation;
    for (let offset = 0; offset < space.dimension * space.stride; offset += space.stride)
      out.fill(0, offset + grid.size, offset + mesh.slotCount);
    this.transport.addWithGradientAtWalls(out, x, this.properties.densities?.volumes);
    this.addBeyondTransport(out, x, WALL_ROWS);
  }

  private addBeyondTransport(out: Real, u: Real, rows: RowChoice): void {
    const { inflows, streamline, resistance } = this;
    const { space } = this.discretisation;
    const { dimension, stride } = space;
    const { openings } = this.boundary;
    const varying = this.diffusion ? this.varying : undefined;
    if (streamline.isActive) streamline.addDiffusion(dimension, out, u, rows);
    const eddies = this.diffusion ? this.eddies : undefined;
    for (const term of [varying, eddies]) term?.addBandHoop(out, u, rows);
    if (rows === WALL_ROWS) return;
    for (const term of [varying, eddies]) term?.add(dimension, out, u);
    for (let axis = 0; resistance && axis < dimension; axis++)
      space.kernels.multiply(space.runs, space.field(out, axis), 1, 1, resistance, space.field(u, axis));
    // Fluid that enters brings no momentum along the side, and pays its dynamic pressure.
    for (let at = 0; at < openings.length; at++) {
      if (!inflows[at]) continue;
      for (let index = openings[at].slot; index < dimension * stride; index += stride)
        out[index] += openings[at].weight * inflows[at] * u[index];
    }
  }
}
