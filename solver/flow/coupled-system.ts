import type { LinearSystem, Weights } from '../linalg/gmres.js';
import type { Real } from '../linalg/memory.js';
import type { NodalSpace } from '../linalg/nodal-space.js';
import { ROUNDING, type Scales } from './scales.js';
import { LEAST_CHANGE, norm, weightFor } from './tolerance.js';
import type { Workspace } from './workspace.js';

/** Stabilisation acts on short waves alone, so the preconditioner's Laplacian takes part of it, and less on coarse levels. */
const STABILISATION_SHARES = { fine: 0.5, coarse: 0.1 };
/** Stabilisation stiffens the short waves that the viscous part is for, so they want less than the whole viscosity. */
const VISCOUS_SHARE = 0.25;
/** With the consistent mass, an opening's node yields to its pressure like this many cells. */
const OPENNESS = 2;
/** With the consistent mass, short waves yield more than the uniform flow that the mobility is found from. */
const DRIFT = 1.15;
const POOR_GUESS = 0.5;
/**
 * A guess misses by several times the step's truncation error. Where that is large, this share of the miss may stay,
 * up to `MOST_SLACK` times the tolerance.
 */
const SHARE_OF_MISS = 0.02;
const MOST_SLACK = 3;
/**
 * Likewise in space, the velocity's tolerance rises to this share of the part that the grid cannot resolve. The
 * pressure's does not, since its error would show as noise in the forces.
 */
const SHARE_OF_UNRESOLVED = 0.4;
const MOST_ROUGH_SLACK = 5;
/** A residual in single precision will do while its rounding is below this share of the error allowed. */
const ROUNDING_SHARE = 0.25;

/**
 * Momentum and continuity together:  A u + G p = f  and  D u + (S + compressibility) p = g,  with S the pressure's
 * stabilisation. The preconditioner is one projection step.
 */
export class CoupledSystem implements LinearSystem {
  readonly fields: number;
  /** The right-hand side. Without one the system is homogeneous. */
  right?: Float64Array;
  scales: Scales = { change: 0, velocity: 0, pressure: 0, level: 0 };
  tolerance = 0;
  /** The norm of the velocity that the grid cannot resolve. */
  unresolved = 0;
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
    const { momentum, momentumInverse, pressureInverse, discretisation } = this.workspace;
    this.compressibility = compressibility;
    momentumInverse.prepare();
    momentumInverse.applyToOnes(mobility);
    space.kernels.clamp(space.runs, space.dimension, mobility, 0, 1 / momentum.inertia);
    const { times, viscosity, diffusion } = momentum;
    pressureInverse.prepare({ mobility, shares: STABILISATION_SHARES, times, compressibility, openness: OPENNESS });
    pressureInverse.merge(viscousFactor, discretisation.active);
    space.kernels.divide(space.runs, viscousFactor, VISCOUS_SHARE * diffusion, viscosity);
  }

  /** The system times x, but for the velocity's divergence. */
  private multiply(out: Real, x: Real): void {
    const { space, compressibility } = this;
    const { momentum, operators } = this.workspace;
    const [balance, pressure] = [space.field(out, space.dimension), space.field(x, space.dimension)];
    const slopes = out;
    operators.setSlopes('pressureWeights', slopes, pressure);
    operators.setEdgeFlux('pressureWeights', momentum.times, balance, pressure, slopes);
    momentum.setWithPressure(out, x);
    if (compressibility) space.kernels.multiply(space.runs, balance, 1, 1, compressibility, pressure);
  }

  /**
   * Solves momentum, then a pressure from the divergence that is left, and corrects the velocity. The pressure gets
   * the viscous part that a plain projection lacks (Cahouet and Chabard, "Some fast 3D finite element solvers for the
   * generalized Stokes problem"). It spoils `residual`. That may still lack the divergence of a velocity `owed`, so
   * that one pass serves for both divergences.
   */
  private precondition(out: Float32Array, residual: Float32Array, owed?: Float32Array): void {
    const { space, mobility, viscousFactor } = this;
    const { kernels, layout, runs, dimension, stride } = space;
    const { momentumInverse, pressureInverse, operators, discretisation, boundary } = this.workspace;
    const { twins, walls } = discretisation;
    const [pressure, balance] = [space.field(out, dimension), space.field(residual, dimension)];
    twins.average(residual, dimension, stride);
    momentumInverse.apply(out, residual);

    kernels.combine(runs, dimension, residual, owed ? 1 : 0, owed ?? out, -1, out);
    operators.addDivergence(balance, residual);
    twins.average(balance, 1, stride);
    const merged = pressureInverse.apply(pressure, balance, residual);
    operators.addDrift(out, pressure, -DRIFT, mobility);
    for (const { slot, axis, sign, weight } of boundary.openings)
      out[axis * stride + slot] += DRIFT * mobility[axis * stride + slot] * sign * weight * pressure[slot];

    kernels.multiply(runs, pressure, 1, 1, viscousFactor, merged);
    kernels.addFromOwners(layout, ...walls, pressure, viscousFactor, merged);
    pressureInverse.removeSealedMeans(pressure);
    twins.average(out, this.fields, stride);
  }

  estimateError(out: Float32Array, x: Float64Array): void {
    const { space, fields, right } = this;
    const { doubles, singles, spare } = this.workspace.scratch;
    if (right && this.isSingleEnough()) {
      space.assign(fields, spare, x, -1);
      this.multiply(singles, spare);
      space.add(fields, singles, right);
      return this.precondition(out, singles, spare);
    }
    this.multiply(doubles, x);
    this.workspace.operators.addDivergence(space.field(doubles, space.dimension), x);
    space.kernels.combine(space.runs, fields, singles, right ? 1 : 0, right ?? doubles, -1, doubles);
    this.precondition(out, singles);
  }

  private isSingleEnough(): boolean {
    const { change, velocity, pressure, level } = this.scales;
    const { impedance } = this.workspace;
    const rounding = ROUNDING * (velocity + level / impedance);
    return rounding < ROUNDING_SHARE * this.tolerance * Math.min(change, pressure / impedance);
  }

  apply(out: Float32Array, x: Float32Array): void {
    const { singles } = this.workspace.scratch;
    this.multiply(singles, x);
    this.precondition(out, singles, x);
  }

  weights(firstError: Float32Array): Weights {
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
    const roughness = scales.velocity > 0 ? this.unresolved / scales.velocity : 0;
    const ofVelocity = Math.max(
      allowed(change + velocityError + (LEAST_CHANGE * pressureError) / impedance, velocityError),
      Math.min(SHARE_OF_UNRESOLVED * roughness, MOST_ROUGH_SLACK * tolerance) * change,
    );
    const ofPressure = allowed(pressure + pressureError + velocityError * impedance, pressureError);
    return [weightFor(ofVelocity), weightFor(ofPressure)];
  }
}
