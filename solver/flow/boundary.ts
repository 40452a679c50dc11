import type { Side } from '../case/types.js';
import { FIRST_BODY } from '../fem/band.js';
import type { Discretisation, SidePatch } from '../fem/discretisation.js';
import type { Vector } from '../vector.js';
import { evaluate } from './fields.js';
import { scrapedVelocity } from './scraping.js';
import { wallVelocity } from './wall-velocity.js';

/** A fluid node on a pressure side. */
export interface Opening {
  readonly slot: number;
  readonly side: number;
  readonly axis: number;
  /** The outward normal's sign. */
  readonly sign: number;
  /** Its area over its mass. */
  readonly weight: number;
}

/** The nodes of a side whose velocity component it sets, and the share that it has in each value. */
interface Held {
  side: number;
  component: number;
  nodes: number[];
  shares: number[];
}

export const isOpen = ({ type }: Side): boolean => type === 'pressure' || type === 'velocity';

/** Which velocities are given on the present mesh, and where it is open. */
export class Boundary {
  /** For each component, 1 where it is unknown and 0 where it is given or there is no fluid. */
  readonly free: Float32Array;
  /** By side, for the open ones. */
  patches: (SidePatch | undefined)[] = [];
  openings: Opening[] = [];
  private readonly held: Held[];

  constructor(
    private readonly discretisation: Discretisation,
    readonly sides: readonly Side[],
  ) {
    const { space } = discretisation;
    this.free = space.singles(space.dimension);
    this.held = sides.flatMap((_, side) =>
      Array.from({ length: space.dimension }, (_, component) => this.findHeld(side, component)),
    );
  }

  /**
   * Where sides meet, a component follows the side that it is normal to, so that every side has its given flow;
   * then the walls, at their mean; then the given velocities.
   */
  private findHeld(side: number, component: number): Held {
    const { grid } = this.discretisation;
    const claim = (other: number): number => {
      const { type } = this.sides[other];
      if (type === 'pressure' || type === 'periodic') return 0;
      if (other >> 1 === component) return 3;
      return type === 'wall' ? 2 : type === 'velocity' ? 1 : 0;
    };
    const held: Held = { side, component, nodes: [], shares: [] };
    if (claim(side) === 0) return held;
    const claims = this.sides.map((_, other) => claim(other));
    for (const node of this.discretisation.nodesOn(side)) {
      const rivals = claims.filter((rival, other) => rival >= claims[side] && grid.isOnSide(node, other));
      if (rivals.some((rival) => rival > claims[side])) continue;
      held.nodes.push(node);
      held.shares.push(1 / rivals.length);
    }
    return held;
  }

  update(): void {
    const { discretisation, sides, free } = this;
    const { space, grid, active, mass } = discretisation;
    if (discretisation.isRelinked) {
      for (let component = 0; component < space.dimension; component++)
        space.field(free, component).set(active.subarray(0, grid.size));
      for (const { component, nodes } of this.held) for (const node of nodes) free[component * space.stride + node] = 0;
    }
    this.patches = sides.map((condition, side) => (isOpen(condition) ? discretisation.sidePatch(side) : undefined));
    this.openings = [];
    this.patches.forEach((patch, side) => {
      if (sides[side].type !== 'pressure') return;
      patch!.slots.forEach((slot, at) => {
        if (slot >= grid.size) return;
        this.openings.push({
          slot,
          side,
          axis: side >> 1,
          sign: side & 1 ? 1 : -1,
          weight: patch!.areas[at] / mass[slot],
        });
      });
    });
  }

  /** Writes the sides' given velocities into `values`. */
  imposeSides(values: Float64Array, time: number): void {
    const { space, grid, active } = this.discretisation;
    for (const { component, nodes } of this.held) {
      const offset = component * space.stride;
      for (const node of nodes) values[offset + node] = 0;
    }
    for (const { side, component, nodes, shares } of this.held) {
      const condition = this.sides[side];
      if (condition.type !== 'wall' && condition.type !== 'velocity') continue;
      const field = condition.velocity[component];
      const uniform = field.variesInSpace ? undefined : evaluate(field, grid.position(0), time);
      if (uniform === 0) continue;
      nodes.forEach((node, at) => {
        if (!active[node]) return;
        values[component * space.stride + node] += shares[at] * (uniform ?? evaluate(field, grid.position(node), time));
      });
    }
  }

  /** Writes the wall points' velocities into `values`, which has the sides' already. */
  imposeWalls(
    values: Float64Array,
    time: number,
    velocityOf: (body: number, position: Vector) => Vector,
    sides = this.sides,
  ): void {
    const { space, grid, mesh, wallSlots } = this.discretisation;
    for (const slot of wallSlots) {
      const point = mesh.wallPoint(slot)!;
      const velocity = wallVelocity(grid, sides, point, time, (body) => velocityOf(body, point.position));
      for (let axis = 0; axis < space.dimension; axis++) values[axis * space.stride + slot] = velocity[axis];
    }
    this.spreadScraping(values, velocityOf);
  }

  private spreadScraping(values: Float64Array, velocityOf: (body: number, position: Vector) => Vector): void {
    const { space, grid, mesh, bands } = this.discretisation;
    const { slots, shares } = bands[1];
    const hasOthers = mesh.moves.filter(Boolean).length > 1;
    for (let row = 0; row < slots.length; row++) {
      const slot = slots[row];
      const isScraped = (surface: number): boolean =>
        surface < FIRST_BODY
          ? slot < grid.size && grid.isWall[surface]
          : !mesh.moves[surface - FIRST_BODY] || hasOthers;
      if (!shares[row]?.some(({ surface }) => isScraped(surface))) continue;
      const component = (axis: number): number => (axis < space.dimension ? values[axis * space.stride + slot] : 0);
      const own: Vector = [component(0), component(1), component(2)];
      const normals = shares[row]!.filter(({ area }) => area > 0).map(({ normal }) => normal);
      const velocity = scrapedVelocity(mesh, slot, normals, own, mesh.bodies, velocityOf);
      for (let axis = 0; axis < space.dimension; axis++) values[axis * space.stride + slot] = velocity[axis];
    }
  }

  impose(values: Float64Array, time: number): void {
    const { bodies } = this.discretisation.mesh;
    this.imposeSides(values, time);
    this.imposeWalls(values, time, (body, position) => bodies[body].velocityAt(position));
  }

  /** The flow out through an open side, with each point's velocity multiplied by `weight`. */
  outflow(side: number, values: Float64Array, weight: (slot: number) => number = () => 1): number {
    const { slots, areas } = this.patches[side]!;
    const offset = (side >> 1) * this.discretisation.space.stride;
    let flow = 0;
    slots.forEach((slot, at) => (flow += areas[at] * values[offset + slot] * weight(slot)));
    return side & 1 ? flow : -flow;
  }
}
