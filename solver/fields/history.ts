import { scrapedVelocity } from '../bodies/scraping.js';
import { wallVelocity, type BodyVelocity } from '../bodies/wall-velocity.js';
import type { Side } from '../case/types.js';
import type { Discretisation } from '../fem/discretisation.js';
import { EdgeInterpolation } from '../fem/edge-interpolation.js';
import { interpolationAt, valueAt } from '../fem/interpolation.js';
import type { Real } from '../kernels/memory.js';
import type { NodalSpace, Part } from '../kernels/nodal-space.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { haveSameBodies } from '../mesh/same-topology.js';
import { subtract, type Vector } from '../vector.js';
import type { FieldSet } from './field-set.js';
import type { Level } from './levels.js';

/** A past place farther than this many cells from the old fluid was in a shut gap, and moved with its wall. */
const FARTHEST = 0.5;
/** How far to look for a pressure there. */
const WIDE_SEARCH = 4;

const union = (a: readonly number[], b: readonly number[]): readonly number[] =>
  a.length > 0 && b.length > 0 ? [...new Set(a.concat(b))] : a.concat(b);

/**
 * The past of every point of a new mesh. Most nodes stand still and have their own. Wall points, and nodes uncovered
 * within the levels that the scheme reads, travel with their wall, and have the past of the place where they then
 * were. That place was in the fluid, so nothing is extrapolated.
 */
export class History {
  /** The slots whose past is not in their own place in the arrays. Wall points come last. */
  private readonly slots: Int32Array;
  /** By past level: each travelling slot's fields, one slot after another. */
  private readonly values: Float64Array[];
  /** Three values for each uncovered node. */
  private readonly meshVelocities: Float64Array;
  /** By past level. */
  private readonly onEdges: EdgeInterpolation[];
  private readonly space: NodalSpace;
  private readonly mesh: AdaptedMesh;

  constructor(
    private readonly discretisation: Discretisation,
    private readonly sides: readonly Side[],
    next: Level,
    /** Newest first. */
    readonly past: readonly Level[],
    private readonly fields: FieldSet,
  ) {
    this.space = discretisation.space;
    const mesh = (this.mesh = next.mesh);
    const nodes = past.slice(0, -1).reduce((all, { uncovered }) => union(all, uncovered), next.uncovered);
    const slots = nodes.filter((node) => mesh.isActive(node));
    const nodeCount = slots.length;
    const isTurning = mesh.bodies.some(({ pose }) => pose.angularVelocity !== 0);
    if (isTurning || past.some((level) => level.mesh.topology !== mesh.topology))
      this.listWallsWithoutPast(slots, isTurning);
    this.slots = new Int32Array(slots);
    this.meshVelocities = new Float64Array(3 * nodeCount);
    this.onEdges = past.map((level) => new EdgeInterpolation(level.mesh));
    this.values = past.map(() => new Float64Array(fields.count * slots.length));
    this.followNodes(nodeCount);
    for (let age = 0; age < past.length && nodeCount < slots.length; age++) this.followWalls(age, nodeCount);
  }

  private listWallsWithoutPast(slots: number[], isAnyTurning: boolean): void {
    const { wallSlots } = this.discretisation;
    for (let at = 0; at < wallSlots.length; at++)
      if (!this.hasOwnPast(wallSlots[at], isAnyTurning)) slots.push(wallSlots[at]);
  }

  /** A wall point that kept its slot, on bodies that do not turn, had its wall's velocity there. */
  private hasOwnPast(slot: number, isAnyTurning: boolean): boolean {
    const { grid, wallKeys, wallContacts, bodies } = this.mesh;
    const at = slot - grid.size;
    for (let age = 0; age < this.past.length; age++) {
      const { mesh } = this.past[age];
      if (!mesh.isActive(slot) || mesh.wallKeys[at] !== wallKeys[at]) return false;
      if (!haveSameBodies(mesh.wallContacts[at], wallContacts[at])) return false;
    }
    return !isAnyTurning || wallContacts[at].every(({ body }) => bodies[body].pose.angularVelocity === 0);
  }

  private followNodes(count: number): void {
    for (let at = 0; at < count; at++) this.followNode(this.slots[at], at);
  }

  private followNode(node: number, at: number): void {
    const { mesh, past } = this;
    const position = mesh.grid.position(node);
    const body = this.nearestMover(position);
    const velocity = mesh.bodies[body].velocityAt(position);
    for (let axis = 0; axis < 3; axis++) this.meshVelocities[3 * at + axis] = velocity[axis];
    for (let age = 0; age < past.length; age++) {
      const earlier = past[age].mesh.bodies[body];
      const place = mesh.bodies[body].carry(position, earlier);
      if (!this.interpolate(age, at, place)) this.setVelocity(age, at, earlier.velocityAt(place));
    }
  }

  private nearestMover(position: Vector): number {
    const { mesh } = this;
    const { moves } = mesh;
    let nearest = moves.indexOf(true);
    if (moves.lastIndexOf(true) === nearest) return nearest;
    for (let body = nearest, least = Infinity; body < moves.length; body++) {
      const distance = moves[body] ? mesh.bodies[body].distance(position[0], position[1], position[2]) : Infinity;
      if (distance >= least) continue;
      least = distance;
      nearest = body;
    }
    return nearest;
  }

  /** Finds one past level's values for the slots from `first` on. */
  private followWalls(age: number, first: number): void {
    const { bodies } = this.mesh;
    const earlier = this.past[age].mesh.bodies;
    const velocityOf: BodyVelocity = (body, position) => {
      const then = earlier[body];
      return then.pose.angularVelocity === 0 ? then.pose.velocity : then.velocityAt(bodies[body].carry(position, then));
    };
    for (let at = first; at < this.slots.length; at++) this.followWall(age, at, velocityOf);
  }

  private followWall(age: number, at: number, velocityOf: BodyVelocity): void {
    const { mesh, fields, space } = this;
    const { grid } = mesh;
    const { mesh: earlier, values, time } = this.past[age];
    const slot = this.slots[at];
    const position = mesh.position(slot);
    const contacts = mesh.wallContacts[slot - grid.size];
    const { body } = contacts[0];
    const same = earlier.slotWithKey(mesh.wallKeys[slot - grid.size]);
    if (same === undefined) this.interpolate(age, at, mesh.bodies[body].carry(position, earlier.bodies[body]));
    else
      for (let field = 0; field < fields.count; field++)
        this.values[age][fields.count * at + field] = values[field * space.stride + same];
    const plain = wallVelocity(grid, this.sides, contacts, position, time, velocityOf);
    this.setVelocity(age, at, scrapedVelocity(mesh, slot, contacts, plain, earlier.bodies, velocityOf));
  }

  /** Sets every field. Returns whether the place was in the fluid, or nearly. */
  private interpolate(age: number, at: number, place: Vector): boolean {
    const { mesh, values } = this.past[age];
    const onEdge = this.onEdges[age];
    let found = onEdge.load(place) ? onEdge : interpolationAt(mesh, place);
    for (let reach = WIDE_SEARCH; !found; reach *= WIDE_SEARCH) found = interpolationAt(mesh, place, reach);
    for (let field = 0; field < this.fields.count; field++)
      this.values[age][this.fields.count * at + field] = valueAt(found, values, field * this.space.stride);
    return found.distance < FARTHEST;
  }

  private setVelocity(age: number, at: number, velocity: Vector): void {
    const { list, count: width } = this.fields;
    for (const { wallHistory, first, count } of list)
      for (let axis = 0; axis < count && wallHistory === 'wallVelocity'; axis++)
        this.values[age][width * at + first + axis] = velocity[axis];
  }

  /** Sets the start of `out` to Σ weights · past, for a part of the levels' fields. */
  combine(out: Real, weights: readonly number[], part: Part): void {
    const { space, past } = this;
    const [newest, older = newest] = past.map(({ values }) => space.part(values, part));
    space.kernels.combine(space.runs, part.count, out, weights[0], newest, weights[1] ?? 0, older);
    this.combineTravelling(out, weights, part);
  }

  /** As `combine`, at the travelling slots alone. */
  combineTravelling(out: Real, weights: readonly number[], { first, count }: Part): void {
    const { slots } = this;
    const [newest, older = newest] = this.values;
    const [a, b = 0] = weights;
    for (let field = 0; field < count; field++)
      for (
        let at = 0, from = first + field, offset = field * this.space.stride;
        at < slots.length;
        at++, from += this.fields.count
      )
        out[offset + slots[at]] = a * newest[from] + b * older[from];
  }

  /**
   * Takes out of a combined velocity what a travelling slot owes to its wall's turning since then. A fluid that turns
   * with its walls is left with the past of the slots' present places.
   */
  undoTurning(velocity: Real, weights: readonly number[]): void {
    const { mesh, space, past } = this;
    const { size } = mesh.grid;
    if (mesh.bodies.every(({ pose }) => pose.angularVelocity === 0)) return;
    for (const slot of this.slots) {
      const position = mesh.position(slot);
      const body = slot < size ? this.nearestMover(position) : mesh.wallContacts[slot - size][0].body;
      weights.forEach((weight, age) => {
        const then = past[age].mesh.bodies[body];
        const change = subtract(then.velocityAt(position), then.velocityAt(mesh.bodies[body].carry(position, then)));
        for (let axis = 0; axis < space.dimension; axis++)
          velocity[axis * space.stride + slot] += weight * change[axis];
      });
    }
  }

  /**
   * Sets the velocity of the places whose past `combine` reads, by backward differences with these weights. A wall
   * point that keeps its key slides along its grid line, which is not how an oblique wall itself moves.
   */
  setMeshVelocity(out: Float32Array, weights: readonly number[]): void {
    const { space, mesh, meshVelocities } = this;
    const { usedWalls, slots } = this.discretisation.bands[1];
    const { dimension, stride } = space;
    space.clear(dimension, out);
    for (let at = 0; 3 * at < meshVelocities.length; at++)
      for (let axis = 0; axis < dimension; axis++) out[axis * stride + this.slots[at]] = meshVelocities[3 * at + axis];
    for (const row of usedWalls) {
      const position = mesh.position(slots[row]);
      for (let age = 0; age < weights.length; age++) {
        const place = this.pastPlace(slots[row], position, this.past[age].mesh);
        for (let axis = 0; axis < dimension; axis++)
          out[axis * stride + slots[row]] += weights[age] * (position[axis] - place[axis]);
      }
    }
  }

  private pastPlace(slot: number, position: Vector, earlier: AdaptedMesh): Vector {
    const { grid, wallKeys, wallContacts, bodies } = this.mesh;
    const same = earlier.slotWithKey(wallKeys[slot - grid.size]);
    if (same !== undefined) return earlier.position(same);
    const { body } = wallContacts[slot - grid.size][0];
    return bodies[body].carry(position, earlier.bodies[body]);
  }

  /** Calls back for each node that travels with a wall, with its velocity. */
  forEachUncovered(visit: (node: number, velocity: ArrayLike<number>) => void): void {
    for (let at = 0; 3 * at < this.meshVelocities.length; at++)
      visit(this.slots[at], this.meshVelocities.subarray(3 * at, 3 * at + 3));
  }

  /** Makes a velocity relative to the mesh. At wall points that leaves none. */
  subtractMeshVelocity(velocity: Real): void {
    const { space, meshVelocities } = this;
    for (let axis = 0, offset = 0; axis < space.dimension; axis++, offset += space.stride) {
      for (let at = 0; 3 * at < meshVelocities.length; at++)
        velocity[offset + this.slots[at]] -= meshVelocities[3 * at + axis];
      velocity.fill(0, offset + space.grid.size, offset + this.mesh.slotCount);
    }
  }
}
