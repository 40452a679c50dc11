import type { PlacedBody } from '../geometry/placed-body.js';
import type { CrossingReport } from '../geometry/types.js';
import { addScaled, AXES, dot, scale, type Vector } from '../vector.js';
import { SNAP, type Grid } from './grid.js';
import { covers } from './solids.js';
import { FLUID, type Contact, type Hit } from './types.js';
import { hitKey, nodeKey, type WallPoints } from './wall-points.js';

/** The hits of an edge's low and high node. A solid node has none. */
export type EdgeCut = readonly [Hit | undefined, Hit | undefined];

interface Crossing extends Contact {
  t: number;
}

/** A wall thinner than this share of an edge is no more than a touch. */
const THINNEST = 0.01 * SNAP;
/** The cosine of the greatest turn, about 25°, of a surface that bulges through an edge and still only touches it. */
export const GENTLE = 0.9;

/**
 * Whether an edge between fluid nodes only touches the solid. A gentle bulge counts as a touch: the chord between the
 * neighbouring edges' hits stands for it, as on any curved wall, and no point appears with a jolt as it pokes through.
 */
function isTouch(low: Crossing, high: Crossing, axis: number, length: number): boolean {
  if (high.t - low.t < THINNEST * length) return true;
  const facing = -Math.sign(low.normal[axis] * high.normal[axis]) * dot(low.normal, high.normal);
  return low.body === high.body && facing > GENTLE;
}

/** Cuts grid edges. Each fluid node owns its part of an edge up to the first wall, so an edge may be cut twice. */
export class EdgeCutter {
  readonly besideThinWalls: number[] = [];
  private readonly cuts = new Map<number, EdgeCut>();
  private near: readonly number[] = [];
  private nearAndBase: readonly number[] = [];
  /* The ray in hand, the body that it is cast at, and what it has met. */
  private readonly ray = {
    origin: [0.5, 0.5, 0.5] as [number, number, number],
    direction: AXES[0],
    length: 0.5,
    margin: 0.5,
  };
  private body = 0;
  private found: Crossing[] = [];

  /** `examined` is a byte a node, in which bit d notes that the edge along axis d has been cut or found whole. */
  constructor(
    readonly grid: Grid,
    readonly bodies: readonly PlacedBody[],
    readonly flags: Uint8Array,
    readonly points: WallPoints,
    private readonly examined: Uint8Array,
    private readonly baseFlags: Uint8Array,
    private readonly baseBodies: readonly number[],
  ) {
    examined.fill(0);
  }

  /** Names the bodies, beside those of the base, that may touch the edges to come. */
  lookFor(bodies: readonly number[]): void {
    if (bodies === this.near) return;
    this.near = bodies;
    this.nearAndBase = bodies.concat(this.baseBodies).sort((a, b) => a - b);
  }

  /** The cut of the edge above `node`, unless it is whole or has no fluid node. Clears a cut edge's link. */
  cut(node: number, axis: number): EdgeCut | undefined {
    const { flags, examined } = this;
    const link = 1 << axis;
    if (!((flags[node] | flags[node + this.grid.strides[axis]]) & FLUID)) return undefined;
    if (examined[node] & link) return flags[node] & link ? undefined : this.cuts.get(3 * node + axis);
    examined[node] |= link;
    const cut = this.find(node, axis);
    if (!cut) return undefined;
    this.cuts.set(3 * node + axis, cut);
    flags[node] &= ~link;
    if (cut[0] && cut[1]) this.besideThinWalls.push(node, node + this.grid.strides[axis]);
    return cut;
  }

  private find(node: number, axis: number): EdgeCut | undefined {
    const { grid, flags } = this;
    const lowIsFluid = (flags[node] & FLUID) !== 0;
    const highIsFluid = (flags[node + grid.strides[axis]] & FLUID) !== 0;
    // The base's bodies matter only where they cut the edge.
    const near = this.baseFlags[node] & (1 << axis) ? this.near : this.nearAndBase;
    const crossings = this.crossings(node, axis, near);
    if (lowIsFluid && highIsFluid && crossings.length === 0) return undefined;
    const widths = grid.widths(node);
    const length = widths[axis];

    // The first and the last stretch between crossings that is solid. One that starts at a fluid node is fluid.
    let low: Crossing | undefined;
    let high: Crossing | undefined;
    const last = crossings.length - +highIsFluid;
    for (let index = 1; lowIsFluid && !low && index <= last; index++)
      if (this.isSolid(node, axis, widths, near, index)) low = crossings[index - 1];
    for (let index = last; highIsFluid && !high && index >= +lowIsFluid; index--)
      if (this.isSolid(node, axis, widths, near, index)) high = crossings[index];
    if (lowIsFluid && highIsFluid && (!low || !high || isTouch(low, high, axis, length))) return undefined;
    return [
      lowIsFluid ? this.hit(node, axis, 0, low, !highIsFluid) : undefined,
      highIsFluid ? this.hit(node, axis, 1, high, !lowIsFluid) : undefined,
    ];
  }

  /** Whether the stretch of the edge before the crossing with this index is in a body. */
  private isSolid(node: number, axis: number, widths: Vector, near: readonly number[], index: number): boolean {
    const { grid, bodies, found } = this;
    const from = index > 0 ? found[index - 1].t : 0;
    const to = index < found.length ? found[index].t : widths[axis];
    const point = this.pointOn(node, axis, (from + to) / 2);
    const likely = found[Math.max(index - 1, 0)].body;
    if (covers(bodies[likely], grid, point, widths)) return true;
    return near.some((body) => body !== likely && covers(bodies[body], grid, point, widths));
  }

  private pointOn(node: number, axis: number, t: number): Vector {
    const point = this.grid.position(node) as [number, number, number];
    point[axis] += t;
    return point;
  }

  /** Where the bodies' surfaces may cross the edge, from a little before it to a little beyond, in order. */
  private crossings(node: number, axis: number, near: readonly number[]): Crossing[] {
    const { grid, ray, bodies } = this;
    const { origin } = ray;
    let length = 0;
    let margin = 0;
    for (let along = 0; along < 3; along++) {
      const index = grid.index(node, along);
      origin[along] = grid.coordinates[along][index];
      margin += SNAP * grid.width(along, index);
      if (along === axis) length = grid.width(along, index);
    }
    const beyond = 2 * SNAP * length;
    origin[axis] -= beyond;
    if (this.found.length > 0) this.found = [];
    ray.direction = AXES[axis];
    ray.length = length + 2 * beyond;
    ray.margin = margin;
    for (let at = 0; at < near.length; at++) {
      this.body = near[at];
      bodies[this.body].crossings(ray, this.report);
    }
    for (const crossing of this.found) crossing.t -= beyond;
    return this.found.length > 1 ? this.found.sort((a, b) => a.t - b.t) : this.found;
  }

  private readonly report: CrossingReport = (t, x, y, z) => {
    this.found.push({ t, body: this.body, normal: [x, y, z] });
  };

  private hit(node: number, axis: number, end: number, crossing: Crossing | undefined, farIsSolid: boolean): Hit {
    const { grid, points } = this;
    const owner = node + end * grid.strides[axis];
    const far = node + (1 - end) * grid.strides[axis];
    if (!crossing) return this.grazingHit(far, owner);
    const length = grid.width(axis, grid.index(node, axis));
    const reach = end ? 1 - crossing.t / length : crossing.t / length;
    const { body } = crossing;
    const exact = this.pointOn(node, axis, crossing.t);
    const isOutward =
      Math.abs(crossing.normal[axis]) > SNAP
        ? crossing.normal[axis] < 0 === (end === 0)
        : // An edge that is tangent to the surface cannot tell its sides apart.
          dot(crossing.normal, this.bodies[body].normalAt(exact, SNAP * length)) > 0;
    const normal = isOutward ? crossing.normal : scale(crossing.normal, -1);
    if (farIsSolid && reach > 1 - 2 * SNAP)
      return { body, normal, exact, point: points.add(nodeKey(far), grid.position(far), owner, [{ body, normal }]) };
    const share = Math.min(Math.max(reach, SNAP / 2), 1 - SNAP);
    const position = share === reach ? exact : this.pointOn(owner, axis, (end ? -share : share) * length);
    return { body, normal, exact, point: points.add(hitKey(node, axis, end), position, owner, [{ body, normal }]) };
  }

  /** For an edge that ends at a node on a surface without having crossed it. */
  private grazingHit(node: number, owner: number): Hit {
    const position = this.grid.position(node);
    const distances = this.bodies.map((body) => body.distance(...position));
    const body = distances.indexOf(Math.min(...distances));
    const normal = this.bodies[body].normalAt(position, SNAP * this.grid.widths(node)[0]);
    const exact = addScaled(position, normal, -distances[body]);
    return { body, normal, exact, point: this.points.add(nodeKey(node), position, owner, [{ body, normal }]) };
  }
}
