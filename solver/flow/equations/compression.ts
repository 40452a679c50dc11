import { RunError } from '../../errors.js';
import { sharesOf } from '../../fem/faces.js';
import { asHeld, inSi } from '../../fields/field-set.js';
import { backwardDifference } from '../../fields/levels.js';
import { dot, subtract } from '../../vector.js';
import { FLOW_KERNELS } from '../kernels/index.js';
import type { Step } from '../step.js';
import type { Workspace } from '../workspace.js';
import { norm } from './tolerance.js';

/** A guess may not take the pressure nearer to a vacuum than this share of the last one's distance from it. */
const DEEPEST_GUESS = 0.3;
/** A gas below this share of its reference pressure has run into one. */
const EMPTY = 1e-6;
/** A pass may leave the density this share from the one that it was linearised about. */
const DENSITY_CHANGE = 1e-3;
/** Where a fast flux follows the pressure by itself, by this share. */
const FAST_DENSITY_CHANGE = 4e-3;

/** The density's change in the continuity equation, ∂ρ/∂t + ∇ · (ρ u) = 0, with ρ = ρ* + (p − p*) / c². */
export class Compression {
  /** ∇ · u at the guess. */
  readonly dilatation: Float32Array;
  /** p*, as it is held. */
  private readonly guess: Float64Array;

  constructor(private readonly workspace: Workspace) {
    this.dilatation = workspace.space.singles();
    this.guess = workspace.space.doubles();
  }

  /** Keeps the first guess of a step clear of a vacuum. */
  begin(step: Step): void {
    step.history.combine(this.guess, [1, 0], step.fields.pressure);
    this.avoidVacuum(step);
  }

  /** Returns whether any pressure had to be raised. */
  private avoidVacuum({ material, fields, next }: Step): boolean {
    const { guess } = this;
    const { space, discretisation, fastFlow } = this.workspace;
    if (material.vacuum === -Infinity) return false;
    const [pressure, vacuum] = [space.part(next.values, fields.pressure), asHeld(fields.pressure, material.vacuum)];
    let isRaised = false;
    discretisation.forEachSlot((slot) => {
      // A wall point's pressure is extrapolated, and in a steep expansion no density would hold it up.
      const node = fastFlow ? next.mesh.nodeOf(slot) : slot;
      const least = vacuum + DEEPEST_GUESS * ((node === slot ? guess[slot] : pressure[node]) - vacuum);
      if (pressure[slot] >= least) return;
      pressure[slot] = least;
      isRaised ||= node === slot;
    });
    return isRaised;
  }

  /** Sets continuity's right-hand side, about the guess that the properties were taken from. `volumeChanges` are a film's, by slot. */
  linearise(step: Step, volumeChanges?: ReadonlyMap<number, number>): void {
    const { material, fields, history, next } = step;
    const { space, discretisation, operators, continuity, properties, scratch } = this.workspace;
    const { inertia, weights } = backwardDifference(history.past, next.time);
    const [pressure, density] = [fields.pressure, fields.density!].map((field) => space.part(next.values, field));
    const right = space.part(this.workspace.right, fields.pressure);
    const [gradient, meshVelocity] = [scratch.doubles, scratch.singles];
    space.assign(1, this.guess, pressure);
    space.assign(1, continuity.capacity!, properties.densities!.compressibility, inertia);
    history.combine(right, weights, fields.density!);
    history.setMeshVelocity(meshVelocity, weights);
    space.clear(space.dimension, gradient);
    operators.addGradient(gradient, density);
    // prettier-ignore
    space.use(FLOW_KERNELS).balanceDensity(
      space.runs, discretisation.active, inertia, material.reference.density, density, gradient, next.values,
      meshVelocity, pressure, continuity.capacity!, right, this.dilatation,
    );
    for (const [slot, change] of volumeChanges ?? []) {
      const share = Math.max(1 + change / discretisation.mass[slot], 0);
      continuity.capacity![slot] *= share;
      right[slot] *= share;
    }
    continuity.addCarried(right, pressure, scratch.doubles);
    this.sweepSealedRegions(step, weights, right);
  }

  /**
   * The flux through a moving wall is its velocity at one instant, but the mass that it has swept follows from its
   * travel. In a sealed region the difference would add up, so it is spread over the region. The rows then sum to the
   * backward difference of the region's mass, whatever the step.
   */
  private sweepSealedRegions(
    { material, fields, bodies, history, next }: Step,
    weights: readonly number[],
    right: Float64Array,
  ): void {
    const { space, discretisation, scratch } = this.workspace;
    const { list } = next.mesh.regions;
    if (!list.some(({ isSealed }) => isSealed)) return;
    const density = space.part(next.values, fields.density!);
    const pasts = history.past.map(({ time, slides }, age) => {
      const own = space.field(scratch.doubles, age);
      history.combine(own, age === 0 ? [1, 0] : [0, 1], fields.density!);
      return { density: own, poses: bodies.poses(time, slides) };
    });
    const missed = list.map(() => 0);
    next.mesh.bodies.forEach(({ pose }, body) => {
      if (!bodies.moves[body]) return;
      const travels = pasts.map(({ poses }) => subtract(pose.displacement, poses[body].displacement));
      for (const { slot, normal } of sharesOf(discretisation, body)) {
        let flow = -density[slot] * dot(normal, pose.velocity);
        for (let age = 0; age < pasts.length; age++)
          flow += weights[age] * pasts[age].density[slot] * dot(normal, travels[age]);
        missed[discretisation.labels[slot]] += flow;
      }
    });
    list.forEach(({ isSealed }, region) => {
      const mass = material.reference.density * discretisation.volumeOf(region);
      if (isSealed) discretisation.shift(right, region, -missed[region] / mass);
    });
  }

  /**
   * Gives the level the density that the equation conserved. Returns its root mean square change from the guess, over
   * what is allowed, or infinity if the pressure came too near a vacuum.
   */
  finish(step: Step): number {
    const { material, fields, next } = step;
    const { space, discretisation, properties, scratch } = this.workspace;
    const { kernels, runs } = space;
    const { compressibility, ratio } = properties.densities!;
    const [pressure, density] = [fields.pressure, fields.density!].map((field) => space.part(next.values, field));
    const isNearVacuum = this.avoidVacuum(step);
    const change = scratch.doubles;
    kernels.combine(runs, 1, change, 1, pressure, -1, this.guess);
    kernels.multiply(runs, change, 0, 1, compressibility, change);
    space.add(1, density, change, material.reference.density);
    if (!isNearVacuum)
      return (
        norm(space, 1, change) /
        norm(space, 1, ratio) /
        (this.workspace.fastFlow ? FAST_DENSITY_CHANGE : DENSITY_CHANGE)
      );
    let least = Infinity;
    discretisation.forEachSlot((slot) => (least = Math.min(least, inSi(fields.pressure, pressure[slot]))));
    if (least > EMPTY * material.reference.pressure) return Infinity;
    throw new RunError(
      'vacuum',
      next.time,
      'The gas expanded to a vacuum.',
      `Take a smaller time step${fields.heat ? '' : ', or add "fluid.heat", with which the flow chokes'}.`,
    );
  }
}
