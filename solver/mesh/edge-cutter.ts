import type { PlacedBody } from '../geometry/placed-body.js';
import { addScaled, dot, scale, unitVector, type Vector } from '../vector.js';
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
const GENTLE = 0.9;
const AXES = [0, 1, 2].map(unitVector);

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
  private readonly cuts = new Map<number, EdgeCut | null>();

  constructor(
    readonly grid: Grid,
    readonly bodies: readonly PlacedBody[],
    readonly flags: Uint8Array,
    readonly points: WallPoints,
  ) {}

  /** The cut of the edge above `node`, or null if it is whole or has no fluid node. Clears a cut edge's link. */
  cut(node: number, axis: number): EdgeCut | null {
    const { flags } = this;
    if (!((flags[node] | flags[node + this.grid.strides[axis]]) & FLUID)) return null;
    let cut = this.cuts.get(3 * node + axis);
    if (cut === undefined) {
      cut = this.find(node, axis);
      this.cuts.set(3 * node + axis, cut);
      if (cut) flags[node] &= ~(1 << axis);
      if (cut?.[0] && cut[1]) this.besideThinWalls.push(node, node + this.grid.strides[axis]);
    }
    return cut;
  }

  private find(node: number, axis: number): EdgeCut | null {
    const { grid, flags } = this;
    const origin = grid.position(node);
    const widths = grid.widths(node);
    const length = widths[axis];
    const lowIsFluid = (flags[node] & FLUID) !== 0;
    const highIsFluid = (flags[node + grid.strides[axis]] & FLUID) !== 0;
    const crossings = this.crossings(origin, axis, widths);
    if (lowIsFluid && highIsFluid && crossings.length === 0) return null;

    // The stretch before crossing `index`. One that starts at a fluid node is fluid.
    const isSolid = (index: number): boolean => {
      if ((index === 0 && lowIsFluid) || (index === crossings.length && highIsFluid)) return false;
      const middle = ((crossings[index - 1]?.t ?? 0) + (crossings[index]?.t ?? length)) / 2;
      const point = addScaled(origin, AXES[axis], middle);
      return this.bodies.some((body) => covers(body, grid, point, widths));
    };
    const low = lowIsFluid ? crossings.find((_, index) => isSolid(index + 1)) : undefined;
    const high = highIsFluid ? crossings.findLast((_, index) => isSolid(index)) : undefined;
    if (lowIsFluid && highIsFluid && (!low || !high || isTouch(low, high, axis, length))) return null;
    return [
      lowIsFluid ? this.hit(node, axis, 0, low, !highIsFluid) : undefined,
      highIsFluid ? this.hit(node, axis, 1, high, !lowIsFluid) : undefined,
    ];
  }

  private crossings(origin: Vector, axis: number, widths: Vector): Crossing[] {
    const found: Crossing[] = [];
    const direction = AXES[axis];
    const length = widths[axis];
    const margin = SNAP * (widths[0] + widths[1] + widths[2]);
    const beyond = 2 * SNAP * length;
    const middle = addScaled(origin, direction, length / 2);
    for (let body = 0; body < this.bodies.length; body++) {
      const placed = this.bodies[body];
      if (placed.distance(middle[0], middle[1], middle[2]) > length / 2 + margin) continue;
      const ray = { origin: addScaled(origin, direction, -beyond), direction, length: length + 2 * beyond, margin };
      placed.crossings(ray, (t, x, y, z) => {
        found.push({ t: t - beyond, body, normal: [x, y, z] });
      });
    }
    return found.length > 1 ? found.sort((a, b) => a.t - b.t) : found;
  }

  private hit(node: number, axis: number, end: number, crossing: Crossing | undefined, farIsSolid: boolean): Hit {
    const { grid, points } = this;
    const owner = node + end * grid.strides[axis];
    const far = node + (1 - end) * grid.strides[axis];
    if (!crossing) return this.grazingHit(far, owner);
    const length = grid.width(axis, grid.index(node, axis));
    const reach = end ? 1 - crossing.t / length : crossing.t / length;
    const { body } = crossing;
    const normal = crossing.normal[axis] < 0 === (end === 0) ? crossing.normal : scale(crossing.normal, -1);
    const exact = addScaled(grid.position(node), AXES[axis], crossing.t);
    if (farIsSolid && reach > 1 - 2 * SNAP)
      return { body, normal, exact, point: points.add(nodeKey(far), grid.position(far), owner, { body, normal }) };
    const share = Math.min(Math.max(reach, SNAP / 2), 1 - SNAP);
    const position =
      share === reach ? exact : addScaled(grid.position(owner), AXES[axis], (end ? -share : share) * length);
    return { body, normal, exact, point: points.add(hitKey(node, axis, end), position, owner, { body, normal }) };
  }

  /** For an edge that ends at a node on a surface without having crossed it. */
  private grazingHit(node: number, owner: number): Hit {
    const position = this.grid.position(node);
    const distances = this.bodies.map((body) => body.distance(...position));
    const body = distances.indexOf(Math.min(...distances));
    const normal = this.bodies[body].normalAt(position, SNAP * this.grid.widths(node)[0]);
    const exact = addScaled(position, normal, -distances[body]);
    return { body, normal, exact, point: this.points.add(nodeKey(node), position, owner, { body, normal }) };
  }
}
