import type { LinearSystem } from '../linalg/gmres.js';
import type { Real } from '../linalg/memory.js';
import type { NodalSpace } from '../linalg/nodal-space.js';
import type { Scales } from './scales.js';
import { LEAST_CHANGE, norm, weightFor } from './tolerance.js';
import type { Workspace } from './workspace.js';

/** Stabilisation acts on short waves alone, so the preconditioner's Laplacian takes only part of it. */
const STABILISATION_SHARE = 0.5;
/** Stabilisation stiffens the short waves that the viscous part is for, so they want less than the whole viscosity. */
const VISCOUS_SHARE = 0.4;
/** With the consistent mass, an opening's node yields to its pressure like this many cells. */
const OPENNESS = 3;
const POOR_GUESS = 0.5;
/**
 * A guess misses by several times the step's truncation error. Where that is large, this share of the miss may stay,
 * up to `MOST_SLACK` times the tolerance.
 */
const SHARE_OF_MISS = 0.02;
const MOST_SLACK = 3;

/**
 * Momentum and continuity together:  A u + G p = f  and  D u + (S + compressibility) p = g,  with S the pressure's
 * stabilisation. The preconditioner is one projection step.
 */
export class CoupledSystem implements LinearSystem {
  readonly fields: number;
  /** The right-hand side. Without one the system is homogeneous. */
  right?: Float64Array;
  scales: Scales = { change: 0, velocity: 0, pressure: 0 };
  tolerance = 0;
  /** Whether the last solve's first error was nearly as large as `scales`. */
  wasGuessPoor = false;

  private readonly space: NodalSpace;
  private compressibility?: Float32Array;
  /** A⁻¹ 1: the velocity that a uniform pressure gradient drives. It is the step in the open, and far less in a film. */
  private readonly mobility: Float32Array;
  /** The viscosity over a node's merged mass. */
  private readonly viscousFactor: Float32Array;

  constructor(private readonly workspace: Workspace) {
    this.space = workspace.space;
    this.fields = this.space.dimension + 1;
    this.mobility = this.space.singles(this.space.dimension);
    this.viscousFactor = this.space.singles();
  }

  /** Follows any change of the momentum equation. */
  prepare(compressibility?: Float32Array): void {
    const { space, mobility, viscousFactor } = this;
    const { momentum, momentumInverse, pressureInverse, boundary, discretisation } = this.workspace;
    this.compressibility = compressibility;
    momentumInverse.prepare();
    momentumInverse.apply(mobility, boundary.free);
    space.kernels.clamp(space.layout, space.dimension, mobility, 0, 1 / momentum.inertia);
    const { times, viscosity, diffusion } = momentum;
    pressureInverse.prepare({ mobility, share: STABILISATION_SHARE, times, compressibility, openness: OPENNESS });
    pressureInverse.merge(viscousFactor, discretisation.active);
    space.forEachSpan((start, end) => {
      for (let node = start; node < end; node++)
        if (viscousFactor[node] > 0)
          viscousFactor[node] = (VISCOUS_SHARE * diffusion * viscosity[node]) / viscousFactor[node];
    });
    viscousFactor.fill(0, space.grid.size);
  }

  private multiply(out: Real, x: Real, slopes: Real): void {
    const { space, compressibility } = this;
    const { momentum, operators } = this.workspace;
    const [balance, pressure] = [space.field(out, space.dimension), space.field(x, space.dimension)];
    space.clear(this.fields, out);
    momentum.add(out, x);
    momentum.addPressureGradient(out, pressure);
    operators.addDivergence(balance, x);
    operators.setSlopes(slopes, pressure);
    operators.addEdgeFlux('pressureWeights', momentum.times, balance, 1, pressure, 1, slopes);
    if (compressibility) space.kernels.multiply(space.layout, balance, 1, 1, compressibility, pressure);
  }

  /**
   * Solves momentum, then a pressure from the divergence that is left, and corrects the velocity. The pressure gets
   * the viscous part that a plain projection lacks (Cahouet and Chabard, "Some fast 3D finite element solvers for the
   * generalized Stokes problem"). It spoils `residual`.
   */
  private precondition(out: Float32Array, residual: Float32Array): void {
    const { space, mobility } = this;
    const { kernels, layout, dimension, stride } = space;
    const { momentum, momentumInverse, pressureInverse, operators, discretisation } = this.workspace;
    const { twins, wallSlots, wallOwners } = discretisation;
    const [pressure, balance] = [space.field(out, dimension), space.field(residual, dimension)];
    twins.average(residual, dimension, stride);
    space.clear(this.fields, out);
    momentumInverse.apply(out, residual);

    // With its sign changed, so that the divergence can be added. The pressure's sign follows, and is put right last.
    space.assign(1, balance, balance, -1);
    operators.addDivergence(balance, out);
    twins.average(balance, 1, stride);
    pressureInverse.apply(pressure, balance, residual);
    const gradient = residual;
    space.clear(dimension, gradient);
    momentum.addPressureGradient(gradient, pressure);
    for (let axis = 0; axis < dimension; axis++)
      kernels.multiply(layout, space.field(out, axis), 1, 1, space.field(mobility, axis), space.field(gradient, axis));

    const viscous = balance;
    kernels.multiply(layout, viscous, 0, 1, this.viscousFactor, pressureInverse.merged);
    for (let at = 0; at < wallSlots.length; at++) viscous[wallSlots[at]] = viscous[wallOwners[at]];
    kernels.combine(layout, 1, pressure, -1, pressure, -1, viscous);
    pressureInverse.removeSealedMeans(pressure);
    twins.average(out, this.fields, stride);
  }

  estimateError(out: Float32Array, x: Float64Array): void {
    const { space, fields, right } = this;
    const { doubles, slopes, singles } = this.workspace.scratch;
    this.multiply(doubles, x, slopes);
    space.kernels.combine(space.layout, fields, singles, right ? 1 : 0, right ?? doubles, -1, doubles);
    this.precondition(out, singles);
  }

  apply(out: Float32Array, x: Float32Array): void {
    const { singles } = this.workspace.scratch;
    this.multiply(singles, x, out);
    this.precondition(out, singles);
  }

  weights(firstError: Float32Array): number[] {
    const { space, scales, tolerance } = this;
    const { dimension } = space;
    const { impedance } = this.workspace;
    const velocityError = norm(space, dimension, firstError);
    const pressureError = norm(space, 1, space.field(firstError, dimension));
    const change = Math.max(scales.change, LEAST_CHANGE * Math.max(scales.velocity, scales.pressure / impedance));
    const pressure = Math.max(scales.pressure, change * impedance);
    this.wasGuessPoor = velocityError > POOR_GUESS * change || pressureError > POOR_GUESS * pressure;
    const allowed = (size: number, miss: number): number =>
      Math.min(Math.max(SHARE_OF_MISS * miss, tolerance * size), MOST_SLACK * tolerance * size);
    const ofVelocity = allowed(change + velocityError + (LEAST_CHANGE * pressureError) / impedance, velocityError);
    const ofPressure = allowed(pressure + pressureError + velocityError * impedance, pressureError);
    return [...new Array<number>(dimension).fill(weightFor(ofVelocity)), weightFor(ofPressure)];
  }
}
