import { add, AXES, cross, length, subtract, type Vector } from '../vector.js';
import { allowanceFor, isOnSurfaces, maySpanGap, meetingPoint } from './corners.js';
import type { EdgeCutter } from './edge-cutter.js';
import { SNAP } from './grid.js';
import { polygonParts } from './polygon-parts.js';
import { bluntEnd, isPlate, isRim, withinFace } from './rims.js';
import { FLUID, NO_RIM, type Hit, type MeshPoint, type WallPoint } from './types.js';
import { faceKey } from './wall-points.js';

/** The part of a grid face that a chain of its fluid nodes owns. It runs anticlockwise about the face's axis. */
export interface Patch {
  /** One of its fluid nodes. */
  readonly node: number;
  readonly outline: readonly MeshPoint[];
  /** Triangles and quadrilaterals, as indices into `outline`. */
  readonly parts: readonly (readonly number[])[];
  /** The stretch of the outline that follows a wall, and the hits at its ends. Empty for a whole face. */
  readonly wall: readonly WallPoint[];
  readonly hits: readonly Hit[];
  /** The point of `wall` where a sharp edge passes through the face. */
  readonly sharp?: WallPoint;
  /** The points of `wall` where a solid's rim juts into the patch. */
  readonly rim: readonly WallPoint[];
}

/** A mouth's corner that sticks out by less than this share of a cell holds little, and would make a sliver. */
const LEAST_MOUTH = 0.15;
/** A wedge of fluid may reach this many cells beyond its face, into cells where it has no node. */
const FARTHEST_TIP = 1;
const WHOLE_FACE = [[0, 1, 2, 3]];

/** Clips grid faces. A face is clipped once, so the cells on its two sides agree on it. */
export class FaceCutter {
  private readonly clipped = new Map<number, Patch[]>();

  constructor(readonly edges: EdgeCutter) {}

  /** The patches of the face above `node` that is normal to the axis. In two dimensions that face is a cell. */
  patches(node: number, axis: number): Patch[] {
    let patches = this.clipped.get(3 * node + axis);
    if (!patches) this.clipped.set(3 * node + axis, (patches = this.clip(node, axis)));
    return patches;
  }

  private clip(node: number, axis: number): Patch[] {
    const { edges } = this;
    const { grid, flags } = edges;
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    const ring = [node, node + grid.strides[u], node + grid.strides[u] + grid.strides[v], node + grid.strides[v]];
    // Edge e runs from ring[e] to ring[e + 1], which for the last two is downwards.
    const cuts = [edges.cut(ring[0], u), edges.cut(ring[1], v), edges.cut(ring[3], u), edges.cut(ring[0], v)];
    const pointOf = (slot: number): MeshPoint => edges.points.nodePoint(slot);
    if (flags[node] & FLUID && !cuts.some(Boolean))
      return [
        { node, outline: ring.map(pointOf), parts: WHOLE_FACE, wall: [], hits: [], sharp: undefined, rim: NO_RIM },
      ];

    const patches: Patch[] = [];
    for (let first = 0; first < 4; first++) {
      const before = (first + 3) % 4;
      const entry = cuts[before]?.[before < 2 ? 1 : 0];
      if (!entry) continue;
      const chain = [pointOf(ring[first])];
      let last = first;
      while (!cuts[last]) chain.push(pointOf(ring[(last = (last + 1) % 4)]));
      const exit = cuts[last]![last < 2 ? 0 : 1]!;
      patches.push(this.close(node, axis, first, chain, exit, entry));
    }
    return patches;
  }

  /** Closes a chain of nodes, which becomes the outline, along the wall from `exit` to `entry`, through the wall's corner if it has one. */
  private close(node: number, axis: number, index: number, chain: MeshPoint[], exit: Hit, entry: Hit): Patch {
    const { points } = this.edges;
    const owner = chain[0].slot;
    const hits = [exit, entry];
    const ends = exit.point === entry.point ? [exit.point] : [exit.point, entry.point];
    const corner = ends.length === 2 ? this.corner(node, axis, exit, entry, faceKey(node, axis, index)) : undefined;
    const atEnd = corner && ends.find((end) => points.coincide(node, end.position, corner.position));
    if (atEnd) for (const hit of hits) points.touch(atEnd.slot, hit);
    const parts =
      corner && !atEnd && this.split(node, axis, chain, [exit.point.position, corner.position, entry.point.position]);
    if (parts) {
      const sharp = points.add(corner.key, corner.position, owner, hits);
      chain.push(exit.point, sharp, entry.point);
      const rim = isRim(exit, entry) ? [sharp] : NO_RIM;
      return { node: owner, outline: chain, parts, wall: [exit.point, sharp, entry.point], hits, sharp, rim };
    }
    const blunt = ends.length === 2 && !corner ? bluntEnd(this.edges, node, axis, exit, entry) : [];
    const places = [exit.point.position, ...blunt.map(({ position }) => position), entry.point.position];
    const ofBlunt = blunt.length > 0 && this.split(node, axis, chain, places);
    if (ofBlunt) {
      const rim = blunt.map(({ position, contact }, at) =>
        points.add(faceKey(node, axis, index + 4 * at), position, owner, [contact]),
      );
      const wall = [exit.point, ...rim, entry.point];
      return { node: owner, outline: [...chain, ...wall], parts: ofBlunt, wall, hits, sharp: rim[0], rim };
    }
    for (const end of ends) chain.push(end);
    const plain = this.split(node, axis, chain, [])!;
    // A rim, or the end of a plate, may lie on the face's own edge.
    const isFlush = chain.length === 6 && isPlate(exit, entry);
    const rim = !isRim(exit, entry) ? NO_RIM : atEnd ? [atEnd] : isFlush ? ends : NO_RIM;
    return { node: owner, outline: chain, parts: plain, wall: ends, hits, sharp: atEnd, rim };
  }

  /** Splits the polygon through the points and then the further positions. */
  private split(
    node: number,
    axis: number,
    points: readonly MeshPoint[],
    further: readonly Vector[],
  ): Patch['parts'] | undefined {
    const { grid } = this.edges;
    const inCells = (along: number): number[] => {
      const origin = points[0].position[along];
      const width = grid.width(along, grid.index(node, along));
      const shares = points.map(({ position }) => (position[along] - origin) / width);
      for (const position of further) shares.push((position[along] - origin) / width);
      return shares;
    };
    return polygonParts(inCells((axis + 1) % 3), inCells((axis + 2) % 3));
  }

  /** Where the surfaces through two hits meet in the face, if they meet in a sharp corner. */
  private corner(
    node: number,
    axis: number,
    exit: Hit,
    entry: Hit,
    key: number,
  ): { position: Vector; key: number } | undefined {
    const { grid, bodies, points } = this.edges;
    const start = exit.point.position;
    const across = AXES[axis];
    const meeting = meetingPoint({ exact: start, normal: across }, exit, entry);
    if (!meeting) return undefined;
    const hits = [exit, entry];
    const origin = grid.position(node);
    const widths = grid.widths(node);
    const leastWidth = Math.min(widths[(axis + 1) % 3], widths[(axis + 2) % 3]);
    if (hits.some((hit) => points.coincide(node, hit.point.position, meeting)))
      return isOnSurfaces(bodies, hits, meeting, 3 * SNAP * leastWidth) ? { position: meeting, key } : undefined;

    const leaving = subtract(meeting, start);
    const arriving = subtract(entry.point.position, meeting);
    const hasFluidOnLeft = cross(leaving, exit.normal)[axis] > 0 && cross(arriving, entry.normal)[axis] > 0;
    // Positive if the fluid's corner sticks out, negative if the solid's does.
    const offset = cross(leaving, arriving)[axis] / length(add(leaving, arriving));
    if (!hasFluidOnLeft || Math.abs(offset) < 2 * SNAP * leastWidth) return undefined;
    // A surface that leans towards the face is nearer than its trace in the face is.
    const upright = Math.min(length(cross(exit.normal, across)), length(cross(entry.normal, across)));
    const allowed = upright * allowanceFor(Math.abs(offset));
    const isOn = (contacts: readonly Hit[]): boolean => isOnSurfaces(bodies, contacts, meeting, allowed);
    // At a gap's mouth one wall ends short of the other. It is carried on across the gap, so no corner of fluid is lost.
    const isMouth = !isOn(hits);
    const isWorthKeeping = offset > LEAST_MOUTH * leastWidth && maySpanGap(bodies, exit, entry);
    if (isMouth && !(isWorthKeeping && (isOn([exit]) || isOn([entry])))) return undefined;

    const position: [number, number, number] = [meeting[0], meeting[1], meeting[2]];
    position[axis] = origin[axis];
    const reach = offset > 0 ? FARTHEST_TIP : 3 * SNAP;
    for (let turn = 1; turn < 3; turn++) {
      const along = (axis + turn) % 3;
      const share = (meeting[along] - origin[along]) / widths[along];
      if (share < -reach || share > 1 + reach) return undefined;
      position[along] = Math.max(position[along], grid.sideCoordinate(2 * along));
      position[along] = Math.min(position[along], grid.sideCoordinate(2 * along + 1));
    }
    if (offset < 0) return { position: withinFace(grid, node, axis, position), key };
    return points.snap(node, position, key, isMouth ? add(exit.normal, entry.normal) : undefined);
  }
}
