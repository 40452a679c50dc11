import type { Side } from '../../case/types.js';
import { FIRST_BODY } from '../../fem/band.js';
import type { Discretisation } from '../../fem/discretisation.js';
import { NONE } from '../../kernels/layout.js';
import { SNAP } from '../../mesh/grid.js';

/** In cells from the wall: where the flow is sampled for the wall law, whichever way the wall cuts its cell. */
const SAMPLE_HEIGHT = 1.5;
const MOST_STEPS = 5;

/** One point's share of a no-slip wall, and the line of nodes that leads away from it. */
export class WallSpot {
  slot = 0;
  /** A side's number, or `FIRST_BODY` plus a body's. */
  surface = 0;
  area = 0;
  /** Whether its point is on no other wall. */
  isAlone = true;
  /** The size of its facets' mean normal: below 1 at an edge. */
  flatness = 1;
  readonly position = [0, 0, 0];
  /** Into the fluid. */
  readonly normal = [0, 0, 0];
  /** The thickness of its cell along the normal, and half its size across that. */
  cell = 0;
  radius = 0;
  /** The node whose volume holds it, and that one's height above the wall. */
  owner = 0;
  ownerHeight = 0;
  /** The first node whose velocity is unknown, and its height. On a side, it is the one after the owner. */
  node = 0;
  height = 0;
  /** From one node of the line to the next, in number and in height. */
  step = 0;
  rise = 0;
  /** The sample lies between two nodes. */
  near = 0;
  far = 0;
  farShare = 0;
  sampleHeight = 0;

  /* What `WallFriction` finds. Stresses are over the density. */
  readonly velocity = [0, 0, 0];
  /** The sample's velocity along the wall, relative to it. */
  readonly sliding = [0, 0, 0];
  /** The stress over that velocity. */
  friction = 0;
  /** The friction velocity, or that of the eddies if it is more, and the sample's y⁺ by it. */
  scale = 0;
  yPlus = 0;
  /** From 1, where the grid resolves the wall's layer, to 0. */
  resolved = 1;
  /** The stress that the law adds, over the node's velocity. */
  drag = 0;
  /** The share of the node's sliding that the point has, and of the point's momentum that the node has. */
  slip = 0;
  merging = 0;

  sample(values: ArrayLike<number>, offset = 0): number {
    return values[offset + this.near] + this.farShare * (values[offset + this.far] - values[offset + this.near]);
  }
}

/** The spots of the present mesh, those on the grid's sides first. */
export class WallSpots {
  readonly list: WallSpot[] = [];
  private count = 0;
  private readonly widths = [0, 0, 0];
  private readonly counts: Uint8Array;

  constructor(
    private readonly discretisation: Discretisation,
    private readonly sides: readonly Side[],
  ) {
    this.counts = new Uint8Array(discretisation.space.stride);
  }

  update(): void {
    const { discretisation, sides, list, counts } = this;
    this.count = 0;
    sides.forEach(({ type }, side) => {
      if (type !== 'wall') return;
      const { slots, areas } = discretisation.sidePatch(side);
      const along = (axis: number): number => (axis === side >> 1 ? 1 - 2 * (side & 1) : 0);
      slots.forEach((slot, at) => this.add(slot, side, areas[at], along(0), along(1), along(2)));
    });
    for (const { usedWalls, slots, shares } of discretisation.bands)
      for (const row of usedWalls)
        for (let share = shares.first(row); share !== NONE; share = shares.next(share)) {
          const [surface, area] = [shares.surface(share), shares.area(share)];
          if (surface < FIRST_BODY) continue;
          this.add(
            slots[row],
            surface,
            area,
            shares.normal(share, 0) / -area,
            shares.normal(share, 1) / -area,
            shares.normal(share, 2) / -area,
          );
        }
    list.length = this.count;
    for (const spot of list) spot.isAlone = counts[spot.slot] === 1;
    for (const { slot } of list) counts[slot] = 0;
  }

  private add(slot: number, surface: number, area: number, x: number, y: number, z: number): void {
    const flatness = Math.sqrt(x * x + y * y + z * z);
    if (!(area > 0 && flatness > 0)) return;
    const { widths } = this;
    const { grid, mesh } = this.discretisation;
    const spot = (this.list[this.count++] ??= new WallSpot());
    const { position, normal } = spot;
    const owner = (spot.owner = mesh.nodeOf(slot));
    spot.slot = slot;
    spot.surface = surface;
    spot.area = area;
    spot.flatness = flatness;
    normal[0] = x / flatness;
    normal[1] = y / flatness;
    normal[2] = z / flatness;
    this.counts[slot]++;
    // prettier-ignore
    let steepest = 0, thickness = 0, across = 0, height = 0;
    for (let axis = 0; axis < grid.dimension; axis++) {
      const index = grid.index(owner, axis);
      const own = grid.coordinates[axis][index];
      position[axis] = slot < grid.size ? own : mesh.wallPositions[3 * (slot - grid.size) + axis];
      widths[axis] = grid.width(axis, normal[axis] < 0 && index > 0 ? index - 1 : index);
      thickness += (normal[axis] * widths[axis]) ** 2;
      across += (1 - normal[axis] ** 2) * widths[axis] ** 2;
      height += normal[axis] * (own - position[axis]);
      if (Math.abs(normal[axis]) * widths[axis] > Math.abs(normal[steepest]) * widths[steepest]) steepest = axis;
    }
    spot.cell = Math.sqrt(thickness);
    spot.radius = Math.sqrt(Math.max(across, 0)) / 2;
    spot.ownerHeight = Math.max(height, SNAP * spot.cell);
    this.followLine(spot, steepest);
  }

  /** Goes along the grid line that leads most steeply from the wall, up to the sample or the next wall. */
  private followLine(spot: WallSpot, axis: number): void {
    const { grid, mesh } = this.discretisation;
    const line = grid.coordinates[axis];
    const sign = spot.normal[axis] < 0 ? -1 : 1;
    const step = (spot.step = sign * grid.strides[axis]);
    const wanted = SAMPLE_HEIGHT * spot.cell;
    // prettier-ignore
    let index = grid.index(spot.owner, axis), node = spot.owner, height = spot.ownerHeight, rise = 0;
    spot.near = spot.node = node;
    spot.height = height;
    for (let steps = 0; steps < MOST_STEPS && height < wanted; steps++, index += sign) {
      if (index + sign < 0 || !(mesh.flags[sign > 0 ? node : node + step] & (1 << axis))) break;
      spot.near = node;
      node += step;
      height += rise = spot.normal[axis] * (line[index + sign] - line[index]);
      if (steps > 0 || spot.surface >= FIRST_BODY) continue;
      spot.node = node;
      spot.height = height;
    }
    spot.far = node;
    spot.rise = rise;
    spot.farShare = height > wanted && rise > 0 ? 1 - (height - wanted) / rise : 1;
    spot.sampleHeight = Math.max(height - (1 - spot.farShare) * rise, spot.cell / 2);
  }
}
