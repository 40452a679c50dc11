import { RunError } from '../errors.js';
import { sharesOf } from '../fem/faces.js';
import { NO_REGION } from '../mesh/regions.js';
import { dot } from '../vector.js';
import { isOpen } from './boundary.js';
import type { Account, Level } from './levels.js';
import type { Medium } from './medium.js';
import type { Step } from './step.js';
import type { Workspace } from './workspace.js';

/** A guess may not take the temperature below this share of the last step's. */
const DEEPEST_GUESS = 0.7;
/** An open region makes up this share of its missing mass each step, so that the opening sees no jolt. */
const OPEN_GAIN = 0.1;

/** Adds a gas's density to the continuity equation: (1/ρ) Dρ/Dt + ∇ · u = 0, with dρ/ρ = dh/c². */
export class Gas {
  readonly compressibility: Float32Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly medium: Medium,
    private readonly dynamicViscosity: number,
  ) {
    this.compressibility = workspace.space.singles();
  }

  private forEachSlot(visit: (slot: number) => void): void {
    const { active, mesh } = this.workspace.discretisation;
    for (let slot = 0; slot < mesh.slotCount; slot++) if (active[slot]) visit(slot);
  }

  /** The enthalpy and density fields of a level. */
  private fieldsOf({ values }: Level): [Float64Array, Float64Array] {
    const { space } = this.workspace;
    return [space.field(values, space.dimension), space.field(values, space.dimension + 1)];
  }

  /** Sets a level's density from its enthalpy. */
  setDensity(level: Level): void {
    const [enthalpy, density] = this.fieldsOf(level);
    this.forEachSlot((slot) => {
      density[slot] = this.medium.density(enthalpy[slot]);
      if (density[slot] > 0) return;
      throw new RunError(
        'vacuum',
        level.time,
        'The gas expanded to a vacuum, which a model for low Mach numbers cannot follow.',
        'Take a smaller time step, or lower the pressure difference.',
      );
    });
  }

  /** Linearises about the guess: sets the viscosity, the compressibility and continuity's right-hand side. */
  linearise({ history, next }: Step, inertia: number, weights: readonly number[]): void {
    const { medium, compressibility } = this;
    const { space, operators, momentum, scratch } = this.workspace;
    const [enthalpy, density] = this.fieldsOf(next);
    const work = space.field(scratch.doubles, space.dimension);
    history.combine(work, [1, 0], space.dimension, 1);
    this.forEachSlot((slot) => {
      if (medium.soundSpeedSquared(enthalpy[slot]) < DEEPEST_GUESS * medium.soundSpeedSquared(work[slot]))
        enthalpy[slot] = work[slot];
    });
    this.setDensity(next);

    const right = space.field(this.workspace.right, space.dimension);
    const { velocity, viscosity } = momentum;
    history.combine(right, weights, space.dimension + 1, 1);
    operators.setTransport({ inertia: 0, advection: -1, diffusion: 0, velocity, viscosity });
    operators.addTransport(1, right, density);
    space.clear(1, compressibility);
    this.forEachSlot((slot) => {
      viscosity[slot] = this.dynamicViscosity / density[slot];
      compressibility[slot] = inertia / medium.soundSpeedSquared(enthalpy[slot]);
      right[slot] = right[slot] / density[slot] - inertia + compressibility[slot] * enthalpy[slot];
    });
  }

  /** Each region's mass and outflow as they are. */
  weigh(level: Level): Account[] {
    const { discretisation, boundary } = this.workspace;
    const [, density] = this.fieldsOf(level);
    return level.mesh.regions.list.map((_, region) => {
      const within = (slot: number): number => (discretisation.labels[slot] === region ? density[slot] : 0);
      const flows = boundary.sides.map((side, at) => (isOpen(side) ? boundary.outflow(at, level.values, within) : 0));
      return { mass: discretisation.integral(density, region), outflow: flows.reduce((sum, flow) => sum + flow) };
    });
  }

  /**
   * The mesh has the free bodies where they were predicted. Scaling the density to that volume would make the gas an
   * explicit spring, on which a light body is unstable. So the gas between there and where they went is weighed too.
   */
  private addUnmeshed({ flowCase, next }: Step, accounts: Account[]): void {
    const { labels } = this.workspace.discretisation;
    const [, density] = this.fieldsOf(next);
    const free = flowCase.bodies.flatMap(({ motion }, body) => (motion?.type === 'free' ? [{ ...motion, body }] : []));
    free.forEach(({ body, direction }, at) => {
      const miss = next.slides[at].displacement - next.meshed[at].displacement;
      for (const { slot, normal } of sharesOf(this.workspace.discretisation, body))
        accounts[labels[slot]].mass += density[slot] * dot(normal, direction) * miss;
    });
  }

  /**
   * Truncation error, and the films that vanish as a gap shuts, would let the mass drift. So each region keeps an
   * account, and its density is scaled to agree with it. An open region keeps its pressure, which the next step raises
   * only as far as the added mass cannot leave.
   */
  conserveMass(step: Step): void {
    const { history, next } = step;
    const [last] = history.past;
    this.setDensity(next);
    const found = this.weigh(next);
    this.addUnmeshed(step, found);
    const duration = next.time - last.time;
    const { masses, heirs } = inheritAccounts(last, next, found, duration);
    next.accounts = found.map(({ outflow }, region) => ({ mass: masses[region] - (duration * outflow) / 2, outflow }));
    const regions = next.mesh.regions.list;
    const factors = regions.map(
      ({ isSealed }, region) => 1 + (isSealed ? 1 : OPEN_GAIN) * (next.accounts[region].mass / found[region].mass - 1),
    );
    const [enthalpy, density] = this.fieldsOf(next);
    const [, lastDensity] = this.fieldsOf(last);
    this.forEachSlot((slot) => {
      const region = this.workspace.discretisation.labels[slot];
      const factor = factors[region];
      if (regions[region].isSealed) enthalpy[slot] += this.medium.soundSpeedSquared(enthalpy[slot]) * Math.log(factor);
      density[slot] *= factor;
    });
    // The last level is scaled too, or the next step would take the correction for a trend.
    for (let slot = 0; slot < last.mesh.slotCount; slot++) {
      if (!last.mesh.isActive(slot)) continue;
      lastDensity[slot] *= factors[heirs[last.mesh.regionOf(slot)]] ?? 1;
    }
  }
}

/** Hands each old region's mass to the new regions that share nodes with it, in proportion to what they weigh. */
function inheritAccounts(
  last: Level,
  next: Level,
  found: readonly Account[],
  duration: number,
): { masses: number[]; heirs: number[] } {
  const [before, now] = [last, next].map(({ mesh }) => mesh.regions.labels);
  const oldCount = last.accounts.length;
  // Old and new regions that share a node form a family, named by its first member.
  const families = Array.from({ length: oldCount + found.length }, (_, member) => member);
  const heirs: number[] = [];
  const uncovered = new Set(next.uncovered);
  for (let node = 0; node < now.length; node++) {
    if (before[node] === NO_REGION || now[node] === NO_REGION) continue;
    const [a, b] = [families[before[node]], families[oldCount + now[node]]];
    if (a === b || uncovered.has(node)) continue;
    heirs[before[node]] ??= now[node];
    families.forEach((family, member) => (families[member] = family === b ? a : family));
  }
  const total = (accounts: readonly Account[], first: number, family: number, time: number): number =>
    accounts.reduce(
      (sum, { mass, outflow }, at) => sum + (families[first + at] === family ? mass - (time * outflow) / 2 : 0),
      0,
    );
  const masses = found.map(({ mass, outflow }, region) => {
    const family = families[oldCount + region];
    const own = mass + (duration * outflow) / 2;
    return own * (total(last.accounts, 0, family, duration) / total(found, oldCount, family, -duration) || 1);
  });
  return { masses, heirs };
}
