import type { Vector } from '../vector.js';
import { flatCap, sharpVertex, stretches, traceLoops } from './caps.js';
import type { FaceCutter, Patch } from './face-cutter.js';

import { centroid, fan, innerPoint, standardElement, type Face } from './polyhedron.js';
import { ON_BODY, type Facet, type InnerPoint, type MeshPoint, type Piece, type WallPoint } from './types.js';
import { cellKey } from './wall-points.js';

/** The share of a cell that a cone's apex keeps from the cell's faces. */
const APEX_MARGIN = 0.01;

/** A patch on one of a cell's six faces, which are numbered as the grid's sides are. */
interface Wall {
  patch: Patch;
  face: number;
}

/** The pieces of a cut cell in three dimensions: one for each group of its nodes that whole edges join. */
export function spatialPieces(faces: FaceCutter, cell: number): Piece[] {
  const { grid } = faces.edges;
  // Each group's corners of the cell, a bit each.
  const groups: { corners: number; walls: Wall[] }[] = [];
  for (let face = 0; face < 6; face++) {
    const axis = face >> 1;
    for (const patch of faces.patches(cell + (face & 1) * grid.strides[axis], axis)) {
      const group = { corners: 0, walls: [{ patch, face }] };
      for (const { slot } of patch.outline)
        if (slot < grid.size) group.corners |= 1 << grid.cornerOffsets.indexOf(slot - cell);
      for (let at = groups.length - 1; at >= 0; at--) {
        if (!(groups[at].corners & group.corners)) continue;
        const [{ corners, walls }] = groups.splice(at, 1);
        group.corners |= corners;
        group.walls = walls.concat(group.walls);
      }
      groups.push(group);
    }
  }
  return groups.map(({ walls }, index) => new PieceBuilder(faces, cell, walls, index).build());
}

type Outline = Omit<Piece, 'elements' | 'inner'>;

/** Every piece has its keys in one order, which keeps the code that reads them fast. */
const withElements = (
  { cell, node, points, edges, facets }: Outline,
  elements: number[][],
  inner?: InnerPoint,
): Piece => ({ cell, node, points, inner, elements, edges, facets });

class PieceBuilder {
  private readonly loops: WallPoint[][];
  private readonly sharp: WallPoint[] = [];

  constructor(
    private readonly faces: FaceCutter,
    private readonly cell: number,
    private readonly walls: readonly Wall[],
    private readonly index: number,
  ) {
    // A cap runs along each shared edge against the face beside it.
    const segments: [WallPoint, WallPoint][] = [];
    for (const {
      patch: { wall, sharp },
      face,
    } of walls) {
      for (let at = 1; at < wall.length; at++)
        segments.push(face & 1 ? [wall[at], wall[at - 1]] : [wall[at - 1], wall[at]]);
      if (sharp) this.sharp.push(sharp);
    }
    this.loops = traceLoops(segments);
  }

  build(): Piece {
    const caps = this.loops.map((loop, index) => this.cap(loop, index));
    if (caps.every((cap) => cap !== undefined)) {
      const flat = caps.flat();
      const halved = (first: number): WallPoint[][] =>
        flat.flatMap((cap) =>
          cap.length === 3 ? [cap] : [first, first + 2].map((at) => [at, at + 1, at + 2].map((i) => cap[i % 4])),
        );
      const piece = this.fill(flat) ?? this.fill(halved(0)) ?? this.fill(halved(1));
      if (piece) return piece;
    }
    return this.cone();
  }

  /** Covers a loop, with a crease between the places where sharp edges leave the cell. */
  private cap(loop: WallPoint[], index: number): WallPoint[][] | undefined {
    const { edges } = this.faces;
    const sharp = loop.filter((point) => this.sharp.includes(point));
    let sheets = [loop];
    if (sharp.length === 2) sheets = stretches(loop, sharp);
    else if (sharp.length > 2) {
      const hits = this.walls.flatMap(({ patch }) => patch.hits).filter(({ point }) => loop.includes(point));
      const vertex = sharpVertex(edges, this.cell, hits);
      if (vertex) {
        const key = cellKey(this.cell, 8 + 8 * this.index + index);
        const { position, key: snappedKey } = edges.points.snap(this.cell, vertex.position, key);
        const near = loop.find((point) => edges.points.coincide(this.cell, point.position, position));
        const tip = edges.points.add(
          near?.key ?? snappedKey,
          position,
          this.walls[0].patch.node,
          vertex.contacts[0],
          ...vertex.contacts,
        );
        sheets = loop.includes(tip)
          ? stretches(loop, [...sharp, tip]).map((sheet) => (sheet.includes(tip) ? sheet : [...sheet, tip]))
          : stretches(loop, sharp).map((sheet) => [...sheet, tip]);
      }
    }
    const caps = sheets.map((sheet) => flatCap(sheet, edges.grid.widths(this.cell)));
    return caps.every((cap) => cap !== undefined) ? caps.flat() : undefined;
  }

  /** The capped piece as one standard element, or else as a fan from an inner point. */
  private fill(caps: WallPoint[][]): Piece | undefined {
    const { piece, sides, lids } = this.outline(caps);
    const positions = piece.points.map(({ position }) => position);
    const faces = [...sides, ...lids];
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
    const apex = points.add(
      cellKey(this.cell, this.index),
      position,
      this.walls[0].patch.node,
      contacts[0],
      ...contacts,
    );
    const caps = this.loops.flatMap((loop) => loop.map((point, at) => [point, loop[(at + 1) % loop.length], apex]));
    const { piece, sides } = this.outline(caps);
    return withElements(piece, fan(sides, piece.points.indexOf(apex)));
  }

  /** Numbers the points, and lists the faces on the cell's sides and on the wall. */
  private outline(caps: WallPoint[][]): { piece: Outline; sides: Face[]; lids: Face[] } {
    const { grid } = this.faces.edges;
    const points: MeshPoint[] = [];
    const number = (point: MeshPoint): number => {
      for (let at = 0; at < points.length; at++) if (points[at].slot === point.slot) return at;
      return points.push(point) - 1;
    };
    const edges: number[] = [];
    // Every edge is met twice, once in each direction.
    const addEdges = (ring: Face): void =>
      ring.forEach((from, at) => from < ring[(at + 1) % ring.length] && edges.push(from, ring[(at + 1) % ring.length]));
    const sides: Face[] = [];
    const facets: Facet[] = [];
    for (const { patch, face } of this.walls) {
      const outwards = (ring: number[]): Face => (face & 1 ? ring : ring.toReversed());
      const ring = patch.outline.map(number);
      addEdges(outwards(ring));
      for (const part of patch.parts) {
        const corners = outwards(part.map((index) => ring[index]));
        sides.push(corners);
        if (grid.isOnSide(patch.node, face)) facets.push({ corners, side: face });
      }
    }
    const lids = caps.map((cap) => cap.map(number));
    for (const corners of lids) {
      addEdges(corners);
      facets.push({ corners, side: ON_BODY });
    }
    return { piece: { cell: this.cell, node: this.walls[0].patch.node, points, edges, facets }, sides, lids };
  }
}
