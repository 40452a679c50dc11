import { EdgeInterpolation } from '../fem/edge-interpolation.js';
import { interpolationAt, valueAt } from '../fem/interpolation.js';
import type { Real } from '../linalg/memory.js';
import type { NodalSpace } from '../linalg/nodal-space.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { haveSameBodies } from '../mesh/same-topology.js';
import type { Vector } from '../vector.js';
import type { Level } from './levels.js';
import { scrapedVelocity } from './scraping.js';
import { wallVelocity, type BodyVelocity } from './wall-velocity.js';
import type { Workspace } from './workspace.js';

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
    private readonly workspace: Workspace,
    private readonly moves: readonly boolean[],
    next: Level,
    /** Newest first. */
    readonly past: readonly Level[],
    private readonly fields: number,
  ) {
    this.space = workspace.space;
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
    this.values = past.map(() => new Float64Array(fields * slots.length));
    this.followNodes(nodeCount);
    for (let age = 0; age < past.length && nodeCount < slots.length; age++) this.followWalls(age, nodeCount);
  }

  private listWallsWithoutPast(slots: number[], isAnyTurning: boolean): void {
    const { wallSlots } = this.workspace.discretisation;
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
    const { mesh, moves } = this;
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
    // The pressure is only a first guess, and a gas's density hardly varies over a step's travel.
    const same = earlier.slotWithKey(mesh.wallKeys[slot - grid.size]);
    if (same === undefined)
      this.interpolate(age, at, mesh.bodies[body].carry(position, earlier.bodies[body]), grid.dimension);
    else
      for (let field = grid.dimension; field < fields; field++)
        this.values[age][fields * at + field] = values[field * space.stride + same];
    const plain = wallVelocity(grid, this.workspace.boundary.sides, contacts, position, time, velocityOf);
    this.setVelocity(age, at, scrapedVelocity(mesh, slot, contacts, plain, earlier.bodies, velocityOf));
  }

  /** Sets the fields from `first` on. Returns whether the place was in the fluid, or nearly. */
  private interpolate(age: number, at: number, place: Vector, first = 0): boolean {
    const { mesh, values } = this.past[age];
    const onEdge = this.onEdges[age];
    let found = onEdge.load(place) ? onEdge : interpolationAt(mesh, place);
    for (let reach = WIDE_SEARCH; !found; reach *= WIDE_SEARCH) found = interpolationAt(mesh, place, reach);
    for (let field = first; field < this.fields; field++)
      this.values[age][this.fields * at + field] = valueAt(found, values, field * this.space.stride);
    return found.distance < FARTHEST;
  }

  private setVelocity(age: number, at: number, velocity: Vector): void {
    for (let axis = 0; axis < this.space.dimension; axis++) this.values[age][this.fields * at + axis] = velocity[axis];
  }

  /** Sets `count` fields of `out` to Σ weights · past, from the past's field `first` on. */
  combine(out: Real, weights: readonly number[], first: number, count: number): void {
    const { space, past } = this;
    const [newest, older = newest] = past.map(({ values }) => values.subarray(first * space.stride));
    space.kernels.combine(space.runs, count, out, weights[0], newest, weights[1] ?? 0, older);
    this.combineTravelling(out, weights, first, count);
  }

  /** As `combine`, at the travelling slots alone. */
  combineTravelling(out: Real, weights: readonly number[], first: number, count: number): void {
    const { slots, fields } = this;
    const [newest, older = newest] = this.values;
    const [a, b = 0] = weights;
    for (let field = 0; field < count; field++)
      for (
        let at = 0, from = first + field, offset = field * this.space.stride;
        at < slots.length;
        at++, from += fields
      )
        out[offset + slots[at]] = a * newest[from] + b * older[from];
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
