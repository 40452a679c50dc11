import type { Discretisation } from '../../fem/discretisation.js';
import { EdgeTerm } from '../../fem/edge-term.js';
import type { Operators } from '../../fem/operators.js';
import type { Real } from '../../kernels/memory.js';
import type { Properties } from '../properties.js';
import type { Bypass } from './bypass.js';

/**
 * The left-hand side of one step's continuity equation, over ρ₀:
 *
 *   capacity · p + ∇ · (ρ u) / ρ₀ − ∇ · τ (∇p − Π∇p) + what a network takes
 *
 * In a narrow gap a film has some or all of the flow, and the first three terms have the rest.
 */
export class Continuity {
  /** The last term, whose coefficients are the times τ. */
  readonly stabilisation: EdgeTerm;
  /** inertia / c², in a compressible fluid. */
  readonly capacity?: Float32Array;
  bypass?: Bypass;
  /** Near the speed of sound: u / c², by which the flux follows the pressure, and a factor on the times. */
  sonic?: Record<'carrier' | 'boost', Float32Array>;
  /** The film's share of the flow, at the slots where it has any. */
  filmShares: ReadonlyMap<number, number> = new Map();

  constructor(
    private readonly discretisation: Discretisation,
    private readonly operators: Operators,
    private readonly properties: Properties,
  ) {
    this.stabilisation = new EdgeTerm(discretisation, 'everywhere');
    if (properties.densities) this.capacity = discretisation.space.singles();
  }

  /** Must follow each setting of the times. */
  useTimes(): void {
    const { sonic } = this;
    const { space } = this.discretisation;
    const { coefficients } = this.stabilisation;
    for (let axis = 0; sonic && axis < space.dimension; axis++)
      space.kernels.multiply(
        space.runs,
        space.field(coefficients, axis),
        0,
        1,
        sonic.boost,
        space.field(coefficients, axis),
      );
    this.leaveToFilm(coefficients);
    this.stabilisation.update();
  }

  /** Takes the film's share off a vector. */
  private leaveToFilm(vector: Real): void {
    const { dimension, stride } = this.discretisation.space;
    for (const [slot, share] of this.filmShares)
      for (let at = slot; at < dimension * stride; at += stride) vector[at] *= 1 - share;
  }

  setStabilisation(out: Real, pressure: Real, work: Real): void {
    this.stabilisation.setSlopes(work, pressure);
    this.stabilisation.set(out, pressure, work);
  }

  /** Adds ∇ · (u p / c²). */
  addCarried(out: Real, pressure: Real, work: Real): void {
    const { sonic } = this;
    const { space } = this.discretisation;
    if (!sonic) return;
    for (let axis = 0; axis < space.dimension; axis++)
      space.kernels.multiply(space.runs, space.field(work, axis), 0, 1, space.field(sonic.carrier, axis), pressure);
    this.leaveToFilm(work);
    this.operators.addDivergence(out, work);
  }

  /** Sets the pressure's terms. `work` is a vector. */
  setPressureTerms(out: Real, pressure: Real, work: Real): void {
    const { capacity } = this;
    const { space } = this.discretisation;
    this.setStabilisation(out, pressure, work);
    this.addCarried(out, pressure, work);
    if (capacity) space.kernels.multiply(space.runs, out, 1, 1, capacity, pressure);
    this.bypass?.add(out, pressure);
  }

  /** The mesh's share of ρ u / ρ₀. `out` may be the velocity itself. */
  setFlux(out: Real, velocity: Real): void {
    const { space } = this.discretisation;
    const { densities } = this.properties;
    for (let axis = 0; densities && axis < space.dimension; axis++)
      space.kernels.multiply(space.runs, space.field(out, axis), 0, 1, densities.ratio, space.field(velocity, axis));
    if (!densities && out !== velocity) space.assign(space.dimension, out, velocity);
    this.leaveToFilm(out);
  }

  /** Adds the velocity's term. `work` is a vector, and may be the velocity itself. */
  addOutflow(out: Real, velocity: Real, work: Real): void {
    const isPlain = !this.properties.densities && this.filmShares.size === 0;
    if (!isPlain) this.setFlux(work, velocity);
    this.operators.addDivergence(out, isPlain ? velocity : work);
  }
}
