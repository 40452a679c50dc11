import type { LinearSystem } from '../linalg/gmres.js';
import type { Real } from '../linalg/memory.js';
import { LineInverse } from './line-inverse.js';
import type { Load } from './loads.js';
import { checkSealedVolumes, setSealedLevels } from './sealed-liquid.js';
import { scalesOf } from './scales.js';
import { expectVelocity, loadsOf } from './second-order.js';
import { reservoirPressure, setMomentumSources, type Scheme, type Step } from './step.js';
import { LEAST_CHANGE, norm, weightFor } from './tolerance.js';
import type { Workspace } from './workspace.js';

/** Openings hold the pressure through a conductance this many times a cell's. */
const OPENNESS = 1e3;

/** One of the scheme's two equations, from its matrix and its preconditioner. */
interface Equation {
  fields: number;
  right: Float64Array;
  add(out: Real, x: Real): void;
  precondition(out: Float32Array, residual: Float32Array): void;
  /** The error allowed, given the size of the first estimate of it. */
  allowed(firstError: number): number;
}

/**
 * The scheme of Hatamipourdehnow's thesis, equations 2.17 to 2.19: backward Euler with explicit advection for a
 * velocity without pressure, a Poisson equation for the pressure, and a correction.
 */
export class Classic implements Scheme {
  readonly order = 1;
  private readonly ones: Float32Array;
  private readonly mobility: Float32Array;
  private readonly impulse: Float32Array;
  private readonly massInverse: LineInverse;

  constructor(private readonly workspace: Workspace) {
    const { space, discretisation, boundary, momentum } = workspace;
    const { viscosity, velocity, streamline } = momentum;
    const mass = { inertia: 1, diffusion: 0, advection: 0, viscosity, velocity, streamline };
    this.massInverse = new LineInverse(discretisation, boundary, mass);
    this.impulse = space.singles(space.dimension);
    this.ones = space.singles().fill(1);
    this.mobility = space.singles(space.dimension);
  }

  advance(step: Step): Load[] {
    const duration = step.next.time - step.history.past[0].time;
    const scales = scalesOf(step);
    checkSealedVolumes(step);
    this.massInverse.prepare();
    this.solveVelocity(step, duration, scales.change + LEAST_CHANGE * scales.velocity);
    this.solvePressure(step, duration, scales.pressure + LEAST_CHANGE * this.workspace.impedance * scales.velocity);
    this.addPressureImpulse(step, -duration);
    setSealedLevels(step);
    this.workspace.operators.setTransport(this.workspace.momentum);
    return loadsOf(step);
  }

  private solveVelocity(step: Step, duration: number, change: number): void {
    const { space, operators, momentum, momentumInverse, boundary, right, scratch } = this.workspace;
    setMomentumSources(step, [1 / duration]);
    const previous = expectVelocity(step);
    const { velocity, viscosity } = momentum;
    operators.setTransport({ inertia: 0, advection: -1, diffusion: 0, velocity, viscosity });
    step.history.combine(scratch.doubles, [1], 0, space.dimension);
    if (!step.substep) operators.addTransport(space.dimension, right, scratch.doubles);
    momentum.setTerms(1 / duration, 0, 1);
    momentum.addResolvedStreamline(right, previous, scratch.spare);
    // The Poisson equation takes the dynamic pressure of inflow, so the normal velocity's term is given back.
    boundary.openings.forEach(({ slot, axis, sign, weight }, at) => {
      right[axis * space.stride + slot] -= sign * weight * momentum.inflows[at] ** 2;
    });
    momentumInverse.prepare();
    this.addPressureImpulse(step, duration);
    this.solve(step, step.next.values, {
      fields: space.dimension,
      right,
      add: (out, x) => momentum.add(out, x),
      precondition: (out, residual) => momentumInverse.apply(out, residual),
      allowed: (firstError) => step.flowCase.method.tolerance * (change + firstError),
    });
  }

  /** −Δt ∇²p = −∇ · u */
  private solvePressure(step: Step, duration: number, size: number): void {
    const { ones, mobility } = this;
    const { space, operators, momentum, pressureInverse, boundary, scratch } = this.workspace;
    const right = space.field(this.workspace.right, space.dimension);
    operators.addDivergence(right, step.next.values);
    space.assign(1, right, right, -1);
    const conductances = boundary.openings.map(({ weight }) => OPENNESS * duration * weight * weight);
    boundary.openings.forEach((opening, at) => {
      right[opening.slot] += conductances[at] * (reservoirPressure(step, opening) - momentum.inflows[at] ** 2 / 2);
    });
    operators.setTransport({ inertia: 0, advection: 0, diffusion: duration, velocity: mobility, viscosity: ones });
    mobility.fill(duration);
    pressureInverse.prepare({
      mobility,
      shares: { fine: 0, coarse: 0 },
      times: mobility,
      openness: OPENNESS,
      stiffness: duration,
    });
    this.solve(step, space.field(step.next.values, space.dimension), {
      fields: 1,
      right,
      add: (out, x) => {
        operators.addTransport(1, out, x);
        boundary.openings.forEach(({ slot }, at) => (out[slot] += conductances[at] * x[slot]));
      },
      precondition: (out, residual) => {
        pressureInverse.apply(out, residual, space.field(scratch.singles, 1, 2));
        pressureInverse.removeSealedMeans(out);
      },
      allowed: (firstError) => 0.1 * step.flowCase.method.tolerance * (size + firstError),
    });
  }

  /** Adds factor · M⁻¹ G p to the unknown velocities. */
  private addPressureImpulse({ next }: Step, factor: number): void {
    const { space, operators, discretisation, scratch } = this.workspace;
    const { dimension } = space;
    space.clear(dimension, scratch.doubles);
    operators.addGradient(scratch.doubles, space.field(next.values, dimension));
    discretisation.twins.average(scratch.doubles, dimension, space.stride);
    space.assign(dimension, scratch.singles, scratch.doubles);
    this.massInverse.apply(this.impulse, scratch.singles);
    discretisation.twins.average(this.impulse, dimension, space.stride);
    space.add(dimension, next.values, this.impulse, factor);
  }

  private solve(step: Step, x: Float64Array, { fields, right, add, precondition, allowed }: Equation): void {
    const { space, scratch, discretisation } = this.workspace;
    const { singles, doubles } = scratch;
    const preconditionSingles = (out: Float32Array): void => {
      discretisation.twins.average(singles, fields, space.stride);
      precondition(out, singles);
    };
    const system: LinearSystem = {
      fields,
      estimateError: (out, guess) => {
        space.clear(fields, doubles);
        add(doubles, guess);
        space.kernels.combine(space.runs, fields, singles, 1, right, -1, doubles);
        preconditionSingles(out);
      },
      apply: (out, direction) => {
        space.clear(fields, singles);
        add(singles, direction);
        preconditionSingles(out);
      },
      weights: (firstError) => {
        const weight = weightFor(allowed(norm(space, fields, firstError)));
        return [weight, weight];
      },
    };
    this.workspace.solve(system, x, step.next.time);
  }
}
