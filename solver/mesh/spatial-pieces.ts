import { centroid, type Vector } from '../vector.js';
import { addFlatCap, sharpVertex, stretches, traceLoops } from './caps.js';
import type { FaceCutter, Patch } from './face-cutter.js';
import { fan, innerPoint, reversed, standardElement, type Face } from './polyhedron.js';
import { ON_BODY, type Facet, type InnerPoint, type MeshPoint, type Piece, type WallPoint } from './types.js';
import { cellKey } from './wall-points.js';

/** The share of a cell that a cone's apex keeps from the cell's faces. */
const APEX_MARGIN = 0.01;

/** A patch on one of a cell's six faces, which are numbered as the grid's sides are. */
interface Wall {
  patch: Patch;
  face: number;
}

/** Patches that share nodes. `corners` has a bit for each of the cell's corners that they hold. */
interface Group {
  corners: number;
  walls: Wall[];
}

/** The pieces of a cut cell in three dimensions: one for each group of its nodes that whole edges join. */
export function spatialPieces(faces: FaceCutter, cell: number): Piece[] {
  const { grid } = faces.edges;
  let groups: Group[] = [];
  for (let face = 0; face < 6; face++) {
    const axis = face >> 1;
    for (const patch of faces.patches(cell + (face & 1) * grid.strides[axis], axis)) {
      let corners = 0;
      for (const { slot } of patch.outline)
        if (slot < grid.size) corners |= 1 << grid.cornerOffsets.indexOf(slot - cell);
      const last = groups[groups.length - 1];
      if (groups.length === 1 && last.corners & corners) {
        last.corners |= corners;
        last.walls.push({ patch, face });
      } else groups = joined(groups, { corners, walls: [{ patch, face }] });
    }
  }
  return groups.map(({ walls }, index) => new PieceBuilder(faces, cell, walls, index).build());
}

/** The groups, with those that touch the new one merged into it. */
function joined(groups: readonly Group[], group: Group): Group[] {
  const apart = groups.filter(({ corners }) => !(corners & group.corners));
  for (let at = groups.length - 1; at >= 0; at--) {
    if (apart.includes(groups[at])) continue;
    group.corners |= groups[at].corners;
    group.walls = groups[at].walls.concat(group.walls);
  }
  apart.push(group);
  return apart;
}

type Outline = Omit<Piece, 'elements' | 'inner'>;

/** Every piece has its keys in one order, which keeps the code that reads them fast. */
const withElements = (
  { cell, node, points, edges, facets, rim }: Outline,
  elements: number[][],
  inner?: InnerPoint,
): Piece => ({ cell, node, points, inner, elements, edges, facets, rim });

/** Splits each quadrilateral along the diagonal from its corner `first`. */
const halved = (caps: readonly WallPoint[][], first: number): WallPoint[][] =>
  caps.flatMap((cap) =>
    cap.length === 3 ? [cap] : [first, first + 2].map((at) => [at, at + 1, at + 2].map((corner) => cap[corner % 4])),
  );

class PieceBuilder {
  private readonly loops: WallPoint[][];
  private readonly sharp: WallPoint[] = [];
  private readonly rim: WallPoint[] = [];

  constructor(
    private readonly faces: FaceCutter,
    private readonly cell: number,
    private readonly walls: readonly Wall[],
    private readonly index: number,
  ) {
    // A cap runs along each shared edge against the face beside it.
    const starts: WallPoint[] = [];
    const ends: WallPoint[] = [];
    for (const { patch, face } of walls) {
      for (let at = 1; at < patch.wall.length; at++) {
        starts.push(patch.wall[face & 1 ? at : at - 1]);
        ends.push(patch.wall[face & 1 ? at - 1 : at]);
      }
      if (patch.sharp) this.sharp.push(patch.sharp);
      for (const point of patch.rim) this.rim.push(point);
    }
    this.loops = traceLoops(starts, ends);
  }

  build(): Piece {
    const widths = this.faces.edges.grid.widths(this.cell);
    const caps: WallPoint[][] = [];
    let isCapped = true;
    for (let index = 0; index < this.loops.length; index++)
      for (const side of this.creased(this.loops[index], index)) isCapped &&= addFlatCap(caps, side, widths);
    if (!isCapped) return this.cone();
    return this.fill(caps) ?? this.fill(halved(caps, 0)) ?? this.fill(halved(caps, 1)) ?? this.cone();
  }

  /** Parts a loop into nearly flat ones, along creases between the places where sharp edges leave the cell. */
  private creased(loop: WallPoint[], index: number): WallPoint[][] {
    const { edges } = this.faces;
    const sharp = loop.filter((point) => this.sharp.includes(point));
    if (sharp.length < 2) return [loop];
    if (sharp.length === 2) return stretches(loop, sharp);
    const hits = this.walls.flatMap(({ patch }) => patch.hits).filter(({ point }) => loop.includes(point));
    const vertex = sharpVertex(edges, this.cell, hits);
    if (!vertex) return [loop];
    const key = cellKey(this.cell, 8 + 8 * this.index + index);
    const { position, key: snappedKey } = edges.points.snap(this.cell, vertex.position, key);
    const near = loop.find((point) => edges.points.coincide(this.cell, point.position, position));
    const tip = edges.points.add(near?.key ?? snappedKey, position, this.walls[0].patch.node, vertex.contacts);
    return loop.includes(tip)
      ? stretches(loop, [...sharp, tip]).map((side) => (side.includes(tip) ? side : [...side, tip]))
      : stretches(loop, sharp).map((side) => [...side, tip]);
  }

  /** The capped piece as one standard element, or else as a fan from an inner point. */
  private fill(caps: WallPoint[][]): Piece | undefined {
    const { piece, faces } = this.outline(caps);
    const positions = piece.points.map(({ position }) => position);
    const element = standardElement(positions, faces);
    if (element) return withElements(piece, [element]);
    const inner = innerPoint(positions, faces);
    return inner && withElements(piece, fan(faces, positions.length), inner);
  }

  /**
   * For a piece that no inner point sees whole. Every point in the cell sees the cell's faces, so a fan to a point
   * of the wall is always valid, and the wall becomes the cone from that point to the loops.
   */
  private cone(): Piece {
    const { grid, points } = this.faces.edges;
    const rim = this.loops.flat();
    const sharp = rim.filter((point) => this.sharp.includes(point));
    const middle = centroid((sharp.length > 1 ? sharp : rim).map(({ position }) => position));
    const [origin, widths] = [grid.position(this.cell), grid.widths(this.cell)];
    const inside = (axis: number): number =>
      origin[axis] +
      widths[axis] * Math.min(Math.max((middle[axis] - origin[axis]) / widths[axis], APEX_MARGIN), 1 - APEX_MARGIN);
    const position: Vector = [inside(0), inside(1), inside(2)];
    const contacts = rim.flatMap((point) => point.contacts);
    const apex = points.add(cellKey(this.cell, this.index), position, this.walls[0].patch.node, contacts);
    const caps = this.loops.flatMap((loop) => loop.map((point, at) => [point, loop[(at + 1) % loop.length], apex]));
    const { piece, faces } = this.outline(caps);
    return withElements(piece, fan(faces.slice(0, faces.length - caps.length), piece.points.indexOf(apex)));
  }

  /** Numbers the points, and lists the faces: those on the cell's sides, then the caps. */
  private outline(caps: WallPoint[][]): { piece: Outline; faces: Face[] } {
    const { grid } = this.faces.edges;
    const points: MeshPoint[] = [];
    const edges: number[] = [];
    const faces: Face[] = [];
    const facets: Facet[] = [];
    for (const { patch, face } of this.walls) {
      const ring = numbered(patch.outline, points);
      const isOnSide = grid.isOnSide(patch.node, face);
      addEdges(edges, ring, (face & 1) === 0);
      for (const part of patch.parts) {
        const forwards = part.map((index) => ring[index]);
        const corners = face & 1 ? forwards : reversed(forwards);
        faces.push(corners);
        if (isOnSide) facets.push({ corners, side: face });
      }
    }
    for (const cap of caps) {
      const corners = numbered(cap, points);
      addEdges(edges, corners, false);
      faces.push(corners);
      facets.push({ corners, side: ON_BODY });
    }
    const rim = numbered(this.rim, points);
    return { piece: { cell: this.cell, node: this.walls[0].patch.node, points, edges, facets, rim }, faces };
  }
}

/** The places of a ring's points in `points`, which gains those that it lacks. */
function numbered(ring: readonly MeshPoint[], points: MeshPoint[]): number[] {
  return ring.map((point) => {
    for (let at = 0; at < points.length; at++) if (points[at].slot === point.slot) return at;
    return points.push(point) - 1;
  });
}

/** Every edge is met twice, once in each direction, and is listed when it leads to a later point. */
function addEdges(edges: number[], ring: readonly number[], isBackwards: boolean): void {
  const last = ring.length - 1;
  for (let at = 0; at <= last; at++) {
    const next = at === last ? 0 : at + 1;
    const from = ring[isBackwards ? last - at : at];
    const to = ring[isBackwards ? last - next : next];
    if (from < to) edges.push(from, to);
  }
}
