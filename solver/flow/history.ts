import { interpolationAt, valueAt } from '../fem/interpolation.js';
import type { NodalSpace } from '../linalg/nodal-space.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { ZERO, type Vector } from '../vector.js';
import type { Level } from './levels.js';
import { scrapedVelocity } from './scraping.js';
import { wallVelocity } from './wall-velocity.js';
import type { Workspace } from './workspace.js';

/** A past place farther than this many cells from the old fluid was in a shut gap, and moved with its wall. */
const FARTHEST = 0.5;
/** How far to look for a pressure there. */
const WIDE_SEARCH = 4;

/**
 * The past of every point of a new mesh. Most nodes stand still and have their own. Wall points, and nodes uncovered
 * within the levels that the scheme reads, travel with their wall, and have the past of the place where they then
 * were. That place was in the fluid, so nothing is extrapolated.
 */
export class History {
  /** The slots whose past is not in their own place in the arrays. Wall points come last. */
  private readonly slots: number[];
  /** By past level: each travelling slot's fields, one slot after another. */
  private readonly values: Float64Array[];
  /** Of the uncovered nodes. */
  private readonly meshVelocities: Vector[] = [];
  private readonly space: NodalSpace;
  private readonly mesh: AdaptedMesh;

  constructor(
    private readonly workspace: Workspace,
    private readonly moves: readonly boolean[],
    next: Level,
    /** Newest first. */
    readonly past: readonly Level[],
    private readonly fields: number,
  ) {
    this.space = workspace.space;
    const mesh = (this.mesh = next.mesh);
    const lists = [next, ...past.slice(0, -1)].map((level) => level.uncovered);
    const nodes = [...new Set(lists.flat())].filter((node) => mesh.isActive(node));
    this.slots = [...nodes, ...workspace.discretisation.wallSlots.filter((slot) => !this.hasOwnPast(slot))];
    this.values = past.map(() => new Float64Array(fields * this.slots.length));
    this.slots.forEach((slot, at) => (at < nodes.length ? this.followNode(slot, at) : this.followWall(slot, at)));
  }

  /** A wall point that kept its slot, on bodies that do not turn, had its wall's velocity there. */
  private hasOwnPast(slot: number): boolean {
    const point = this.mesh.wallPoint(slot)!;
    for (const { mesh } of this.past) {
      const earlier = mesh.wallPoint(slot);
      if (earlier === point) continue;
      if (earlier?.key !== point.key || earlier.contacts.length !== point.contacts.length) return false;
      for (let at = 0; at < point.contacts.length; at++) {
        const { body } = point.contacts[at];
        if (earlier.contacts[at].body !== body || mesh.bodies[body].pose.angularVelocity !== 0) return false;
      }
    }
    return true;
  }

  private followNode(node: number, at: number): void {
    const { mesh, moves } = this;
    const position = mesh.position(node);
    const distances = mesh.bodies.map((placed, body) => (moves[body] ? placed.distance(...position) : Infinity));
    const body = distances.indexOf(Math.min(...distances));
    const material = mesh.bodies[body].toBody(position);
    this.meshVelocities.push(mesh.bodies[body].velocityAt(position));
    this.past.forEach((level, age) => {
      const place = level.mesh.bodies[body].toWorld(material);
      if (!this.interpolate(age, at, place)) this.setVelocity(age, at, level.mesh.bodies[body].velocityAt(place));
    });
  }

  private followWall(slot: number, at: number): void {
    const { mesh, fields, space, moves } = this;
    const point = mesh.wallPoint(slot)!;
    for (let age = 0; age < this.past.length; age++) {
      const { mesh: earlier, values, time } = this.past[age];
      const placeOn = (body: number): Vector =>
        moves[body] ? earlier.bodies[body].toWorld(mesh.bodies[body].toBody(point.position)) : point.position;
      // The pressure is only a first guess, and a gas's density hardly varies over a step's travel.
      const same = earlier.wallPoint(slot)?.key === point.key ? slot : earlier.wallPointWithKey(point.key)?.slot;
      if (same === undefined) this.interpolate(age, at, placeOn(point.contacts[0].body));
      else
        for (let field = 0; field < fields; field++)
          this.values[age][fields * at + field] = values[field * space.stride + same];
      const velocityOf = (body: number): Vector =>
        moves[body] ? earlier.bodies[body].velocityAt(placeOn(body)) : ZERO;
      const { sides } = this.workspace.boundary;
      const plain = wallVelocity(mesh.grid, sides, point, time, velocityOf);
      const normals = point.contacts.map(({ normal }) => normal);
      this.setVelocity(age, at, scrapedVelocity(mesh, slot, normals, plain, earlier.bodies, velocityOf));
    }
  }

  /** Returns whether the place was in the fluid, or nearly. */
  private interpolate(age: number, at: number, place: Vector): boolean {
    const { mesh, values } = this.past[age];
    let found = interpolationAt(mesh, place);
    for (let reach = WIDE_SEARCH; !found; reach *= WIDE_SEARCH) found = interpolationAt(mesh, place, reach);
    for (let field = 0; field < this.fields; field++)
      this.values[age][this.fields * at + field] = valueAt(found, values, field * this.space.stride);
    return found.distance < FARTHEST;
  }

  private setVelocity(age: number, at: number, velocity: Vector): void {
    for (let axis = 0; axis < this.space.dimension; axis++) this.values[age][this.fields * at + axis] = velocity[axis];
  }

  /** Sets `count` fields of `out` to Σ weights · past, from the past's field `first` on. */
  combine(out: Float64Array, weights: readonly number[], first: number, count: number): void {
    const { space, past } = this;
    const [newest, older = newest] = past.map(({ values }) => values.subarray(first * space.stride));
    space.kernels.combine(space.layout, count, out, weights[0], newest, weights[1] ?? 0, older);
    this.combineTravelling(out, weights, first, count);
  }

  /** As `combine`, at the travelling slots alone. */
  combineTravelling(out: Float64Array, weights: readonly number[], first: number, count: number): void {
    const { slots, values, fields } = this;
    for (let field = 0; field < count; field++)
      for (let at = 0, offset = field * this.space.stride; at < slots.length; at++) {
        let sum = 0;
        for (let age = 0; age < values.length; age++) sum += weights[age] * values[age][fields * at + first + field];
        out[offset + slots[at]] = sum;
      }
  }

  /** Makes a velocity relative to the mesh. At wall points that leaves none. */
  subtractMeshVelocity(velocity: Float64Array): void {
    const { space, meshVelocities } = this;
    for (let axis = 0, offset = 0; axis < space.dimension; axis++, offset += space.stride) {
      meshVelocities.forEach((own, at) => (velocity[offset + this.slots[at]] -= own[axis]));
      velocity.fill(0, offset + space.grid.size, offset + this.mesh.slotCount);
    }
  }
}
