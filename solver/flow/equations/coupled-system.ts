import { FEM_KERNELS } from '../../fem/kernels/index.js';
import type { Real } from '../../kernels/memory.js';
import type { NodalSpace } from '../../kernels/nodal-space.js';
import type { LinearSystem, Weights } from '../../linalg/gmres.js';
import { BypassInverse } from '../preconditioners/bypass-inverse.js';
import type { Workspace } from '../workspace.js';
import { allowedErrors } from './allowed-errors.js';
import { ForcesAndFlows } from './forces-and-flows.js';
import { ROUNDING, type Scales } from './scales.js';
import { norm, weightFor } from './tolerance.js';

/** Stabilisation acts on short waves alone, so the preconditioner's Laplacian takes part of it, and less on coarse levels. */
const STABILISATION_SHARES = { fine: 0.5, coarse: 0.1 };
/** Stabilisation stiffens the short waves that the viscous part is for, so they want less than the whole viscosity. */
const VISCOUS_SHARE = 0.25;
/** With the consistent mass, an opening's node yields to its pressure like this many cells. */
const OPENNESS = 2;
/** With the consistent mass, short waves yield more than the uniform flow that the mobility is found from. */
const DRIFT = 1.15;
/** Where a film has all the flow, the mesh counts as holding a slot by this share. */
const LEAST_HOLD = 1e-3;
/** A residual in single precision will do while its rounding is below this share of the error allowed. */
const ROUNDING_SHARE = 0.25;

/**
 * Momentum and continuity together, for vectors that hold the velocity and then the pressure. The preconditioner is
 * one projection step.
 */
export class CoupledSystem implements LinearSystem {
  readonly fields: number;
  /** The right-hand side. Without one the system is homogeneous. */
  right?: Float64Array;
  scales: Scales = { change: 0, velocity: 0, pressure: 0, level: 0 };
  /** The share of the usual error that the next solve may leave. */
  strictness = 1;
  readonly goals: ForcesAndFlows;
  /** The norm of the velocity that the grid cannot resolve. */
  unresolved = 0;
  /** Whether the last solve's first error was nearly as large as `scales`. */
  wasGuessPoor = false;

  private readonly space: NodalSpace;
  /** A⁻¹ 1: the velocity that a uniform pressure gradient drives. It is the step in the open, and far less in a film. */
  private readonly mobility: Float32Array;
  /** The same for the gradient of the pressure that is held: the mobility times ρ₀ / ρ. */
  private readonly drift: Float32Array;
  /** The viscosity over a node's merged mass. */
  private readonly viscousFactor: Float32Array;

  private bypassInverse?: BypassInverse;

  constructor(
    private readonly workspace: Workspace,
    private readonly tolerance: number,
    private readonly pressureScale: number,
  ) {
    this.goals = new ForcesAndFlows(workspace, tolerance);
    this.space = workspace.space;
    this.fields = this.space.dimension + 1;
    this.mobility = this.space.singles(this.space.dimension);
    this.drift = workspace.properties.densities ? this.space.singles(this.space.dimension) : this.mobility;
    this.viscousFactor = this.space.singles();
  }

  /** Follows any change of the momentum equation. */
  prepare(): void {
    const { space, mobility, drift, viscousFactor } = this;
    const { momentum, continuity, properties, momentumInverse, pressureInverse, discretisation } = this.workspace;
    this.goals.update();
    momentumInverse.prepare();
    momentumInverse.applyToOnes(mobility);
    space.kernels.clamp(space.runs, space.dimension, mobility, 0, 1 / momentum.inertia);
    for (let axis = 0; properties.densities && axis < space.dimension; axis++)
      space.kernels.multiply(
        space.runs,
        space.field(drift, axis),
        0,
        1,
        properties.volumes,
        space.field(mobility, axis),
      );
    const { viscosity, diffusion } = momentum;
    const [times, capacity] = [continuity.stabilisation.coefficients, continuity.capacity];
    pressureInverse.prepare({ mobility, shares: STABILISATION_SHARES, times, capacity, openness: OPENNESS });
    this.workspace.sealedLevels.prepare(capacity, continuity.bypass);
    this.bypassInverse =
      continuity.bypass &&
      new BypassInverse(discretisation, continuity.bypass, this.pressureScale, (slot) => this.holding(slot));
    pressureInverse.merge(viscousFactor, discretisation.active);
    space.kernels.divide(space.runs, viscousFactor, VISCOUS_SHARE * diffusion, viscosity);
  }

  /** The system times x, but for the velocity's part in continuity. */
  private multiply(out: Real, x: Real): void {
    const { space } = this;
    const { momentum, continuity } = this.workspace;
    continuity.setPressureTerms(space.field(out, space.dimension), space.field(x, space.dimension), out);
    momentum.set(out, x);
  }

  /** Sets continuity's rows of the system times x, and spoils the others. */
  private setBalance(out: Real, x: Real): void {
    const { space } = this;
    const { continuity } = this.workspace;
    const balance = space.field(out, space.dimension);
    continuity.setPressureTerms(balance, space.field(x, space.dimension), out);
    continuity.addOutflow(balance, x, out);
  }

  /** What continuity's rows leave over at x, in scratch space. */
  excessOutflow(x: Float64Array): Float64Array {
    const { space } = this;
    const { discretisation, scratch, right } = this.workspace;
    const rows = space.field(scratch.doubles, space.dimension);
    this.setBalance(scratch.doubles, x);
    space.add(1, rows, space.field(right, space.dimension), -1);
    discretisation.twins.average(rows, 1, space.stride);
    return rows;
  }

  /** Gives each sealed region the pressure level that its balance asks for. It must come before a solve. */
  levelSealedRegions(x: Float64Array): void {
    const { space, right } = this;
    const { continuity, discretisation, sealedLevels, scratch } = this.workspace;
    if (sealedLevels.regions.length === 0 || !(continuity.capacity || continuity.bypass)) return;
    this.setBalance(scratch.doubles, x);
    const missing = sealedLevels.regions.map((region) => {
      const sum = (rows: Real): number => discretisation.integral(space.field(rows, space.dimension), region);
      return (right ? sum(right) : 0) - sum(scratch.doubles);
    });
    sealedLevels.shift(space.field(x, space.dimension), missing);
  }

  /** About the diagonal that the mesh alone gives a slot's pressure, once the velocity is eliminated. */
  private holding(slot: number): number {
    const { space, mobility } = this;
    const { continuity, discretisation, momentum } = this.workspace;
    const { mesh, mass, grid } = discretisation;
    const node = mesh.nodeOf(slot);
    const widths = grid.widths(node);
    const rest = 1 - (continuity.filmShares.get(slot) ?? 0) + LEAST_HOLD;
    let sum = continuity.capacity?.[slot] ?? 0;
    for (let axis = 0, at = node; axis < space.dimension; axis++, at += space.stride) {
      const yielding = 1 / (1 / mobility[at] + (4 * momentum.diffusion * momentum.viscosity[node]) / widths[axis] ** 2);
      sum += (rest * yielding + 2 * continuity.stabilisation.coefficients[at - node + slot]) / widths[axis] ** 2;
    }
    return Math.max(mass[slot], mass[node] / 4) * sum || LEAST_HOLD * mass[node] * mobility[node] || Number.MIN_VALUE;
  }

  /**
   * Solves momentum, then a pressure from the divergence that is left, and corrects the velocity. The pressure gets
   * the viscous part that a plain projection lacks (Cahouet and Chabard, "Some fast 3D finite element solvers for the
   * generalized Stokes problem"). It spoils `residual`. That may still lack the divergence of a velocity `owed`, so
   * that one pass serves for both divergences.
   */
  private precondition(out: Float32Array, residual: Float32Array, owed?: Float32Array): void {
    const { space, drift, viscousFactor } = this;
    const { layout, runs, dimension, stride } = space;
    const kernels = space.use(FEM_KERNELS);
    const { continuity, momentumInverse, pressureInverse, operators, discretisation, boundary } = this.workspace;
    const { twins, walls } = discretisation;
    const [pressure, balance] = [space.field(out, dimension), space.field(residual, dimension)];
    const { slip } = this.workspace.momentum;
    slip?.gather(residual);
    twins.average(residual, dimension, stride);
    momentumInverse.apply(out, residual);
    slip?.extend(out);

    space.kernels.combine(runs, dimension, residual, owed ? 1 : 0, owed ?? out, -1, out);
    continuity.addOutflow(balance, residual, residual);
    twins.average(balance, 1, stride);
    this.bypassInverse?.before(balance);
    const merged = pressureInverse.apply(pressure, balance, residual);
    operators.addDrift(out, pressure, -DRIFT, drift);
    for (const { slot, axis, sign, weight } of boundary.openings)
      out[axis * stride + slot] += DRIFT * drift[axis * stride + slot] * sign * weight * pressure[slot];

    slip?.extend(out);

    space.kernels.multiply(runs, pressure, 1, 1, viscousFactor, merged);
    kernels.addFromOwners(layout, ...walls, pressure, viscousFactor, merged);
    this.bypassInverse?.after(pressure);
    this.workspace.sealedLevels.remove(pressure);
    twins.average(out, this.fields, stride);
  }

  estimateError(out: Float32Array, x: Float64Array, spare: Float32Array): void {
    const { space, fields, right } = this;
    const { momentum, scratch } = this.workspace;
    const { doubles, singles } = scratch;
    if (right && this.isSingleEnough()) {
      space.assign(fields, spare, x, -1);
      this.multiply(singles, spare);
      space.add(fields, singles, right);
      return this.precondition(out, singles, spare);
    }
    this.setBalance(doubles, x);
    momentum.set(doubles, x);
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
    const { space, scales, strictness } = this;
    const first = {
      velocity: norm(space, space.dimension, firstError),
      pressure: norm(space, 1, space.field(firstError, space.dimension)),
    };
    const allowed = allowedErrors(this.workspace, scales, first, this.unresolved, this.tolerance);
    this.wasGuessPoor = allowed.isGuessPoor;
    return [weightFor(strictness * allowed.velocity), weightFor(strictness * allowed.pressure)];
  }
}
