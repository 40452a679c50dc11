/* A body's skin is its surface as the grid would cut it if it were alone. In the open it is the mesh's own wall. */
import { PieceIntegrals } from '../fem/piece-integrals.js';
import type { PlacedBody } from '../geometry/placed-body.js';
import { NO_SLAB, type CutCells } from '../mesh/cut-cells.js';
import { cutFurther, emptyCut, storeOver, type Cut, type CutStore } from '../mesh/cut.js';
import type { Grid } from '../mesh/grid.js';
import { ABSENT } from '../mesh/mesher.js';
import { ON_BODY, type Facet, type Piece } from '../mesh/types.js';
import {
  add,
  addScaled,
  centroid,
  cross,
  dot,
  length,
  scale,
  subtract,
  unitVector,
  ZERO,
  type Vector,
} from '../vector.js';
import type { View } from './sight.js';

/** A wall whose nearest point lies in front of a facet by this sine may make a gap with it. */
const SLANT = 0.03;

export interface SkinPoint {
  readonly body: number;
  /** It is the same from step to step while the body stands still. */
  readonly number: number;
  readonly position: Vector;
  /** ∫ N n over its facets, with n out of the fluid. */
  share: Vector;
  readonly edges: SkinEdge[];
  /** The mesh's wall point in the same place, if it has one. */
  slot?: number;
  /** Whether a piece of the mesh holds both it and another body's wall, so that the mesh's facets may not be the skin's. */
  isShared: boolean;
  /** The share of the flow there that the film has in the mesh's place. */
  film: number;
}

/** A look across the gap, which stands for a stretch of an edge. */
export interface Sample extends View {
  /** Where it lies along the edge, and how much of it it stands for, as shares. */
  at: number;
  span: number;
  /** Whether it looks out from a sharp rim at the edge's end, in a direction between those of the rim's two faces. */
  isFanned?: boolean;
}

/**
 * A piece of the curve in which a grid plane cuts the skin. In three dimensions the curves of the three families
 * together conduct like the surface itself, if each stands for a strip of this width.
 */
export interface SkinEdge {
  readonly ends: readonly [SkinPoint, SkinPoint];
  /** Of its facet, into the fluid. */
  readonly normal: Vector;
  /** Without the weight of a radius. */
  width: number;
  /** Whether another wall may lie ahead of it. */
  mayFace: boolean;
  samples?: Sample[];
  /** Whether one piece of the mesh has both its ends. */
  isMeshed: boolean;
}

export interface Skin {
  readonly points: SkinPoint[];
  readonly edges: SkinEdge[];
  /** The corners of each facet. */
  readonly facets: SkinPoint[][];
  /** The points in each cell. */
  readonly cells: Map<number, SkinPoint[]>;
}

/** Whether other walls are near a facet, and whether any comes nearer along its normal. */
type Nearness = 'far' | 'near' | 'ahead';

/** Cuts the parts of the bodies' skins that are near other walls. */
export class Skins {
  private readonly empty: Cut;
  private readonly store: CutStore;
  private readonly scratch: Uint8Array;
  private readonly integrals: PieceIntegrals;
  /** Those of the bodies that never move. */
  private readonly kept: CutCells[] = [];

  /** `fixedCut` is that of all the fixed bodies together. */
  constructor(
    private readonly grid: Grid,
    private readonly moves: readonly boolean[],
    private readonly fixedCut: CutCells,
    /** In cells. */
    private readonly reach: number,
  ) {
    this.empty = emptyCut(grid);
    this.store = storeOver(grid, this.empty);
    this.scratch = new Uint8Array(grid.size);
    this.integrals = new PieceIntegrals(grid);
  }

  /** Nothing, if neither a wall side nor one of the `wanted` bodies lies ahead of it. */
  of(body: number, bodies: readonly PlacedBody[], wanted: readonly PlacedBody[]): Skin | undefined {
    const cells = this.cut(body, bodies);
    const near: [at: number, mayFace: boolean][] = [];
    for (let at = 0; at < cells.size; at++) {
      const nearness = this.nearnessOfCell(cells, at, wanted);
      if (nearness !== 'far') near.push([at, nearness === 'ahead']);
    }
    if (!near.some(([, mayFace]) => mayFace)) return undefined;
    const builder = new SkinBuilder(this.grid, this.integrals, body);
    for (const [at, mayFace] of near)
      for (const piece of cells.piecesAt(at))
        for (const facet of piece.facets) if (facet.side === ON_BODY) builder.add(piece, facet, mayFace);
    return builder.skin;
  }

  /** Whether `of` would give a skin. */
  faces(body: number, bodies: readonly PlacedBody[], wanted: readonly PlacedBody[]): boolean {
    const cells = this.cut(body, bodies);
    for (let at = 0; at < cells.size; at++) if (this.nearnessOfCell(cells, at, wanted) === 'ahead') return true;
    return false;
  }

  /** Frees a fixed body's cut, which is made again if it is needed. */
  forget(body: number): void {
    delete this.kept[body];
  }

  private cut(body: number, bodies: readonly PlacedBody[]): CutCells {
    const { grid, empty, scratch } = this;
    const alone = bodies.map((placed, other) => (other === body ? placed : ABSENT));
    if (this.moves[body]) return cutFurther(grid, empty, alone, [body], this.store, scratch).pieces;
    if (this.moves.indexOf(false) === this.moves.lastIndexOf(false)) return this.fixedCut;
    return (this.kept[body] ??= cutFurther(grid, empty, alone, [body], storeOver(grid, empty), scratch).pieces);
  }

  private nearnessOfCell(cells: CutCells, at: number, others: readonly PlacedBody[]): Nearness {
    const face = cells.slabFaces[at];
    const widths = this.grid.widths(cells.cells[at]);
    if (face !== NO_SLAB) {
      const middle = addScaled(this.grid.position(cells.cells[at]), widths, 0.5) as [number, number, number];
      middle[face >> 1] = cells.slabLevel(at);
      return this.nearness(middle, scale(unitVector(face >> 1), face & 1 ? 1 : -1), widths, others);
    }
    let nearest: Nearness = 'far';
    for (const { points, facets } of cells.piecesAt(at))
      for (const { side, corners } of facets) {
        if (side !== ON_BODY) continue;
        const places = corners.map((corner) => points[corner].position);
        const own = this.nearness(centroid(places), inwardNormal(places), widths, others);
        if (own === 'ahead') return own;
        if (own === 'near') nearest = own;
      }
    return nearest;
  }

  private nearness(place: Vector, normal: Vector, widths: Vector, others: readonly PlacedBody[]): Nearness {
    const { grid } = this;
    const cell = Math.sqrt((widths[0] * normal[0]) ** 2 + (widths[1] * normal[1]) ** 2 + (widths[2] * normal[2]) ** 2);
    const margin = length(widths);
    const reach = this.reach * cell + margin;
    let nearness: Nearness = 'far';
    for (let side = 0; side < 2 * grid.dimension; side++) {
      const distance = Math.abs(grid.sideCoordinate(side) - place[side >> 1]);
      if (!grid.isWall[side] || distance > reach) continue;
      if ((side & 1 ? 1 : -1) * normal[side >> 1] > 0.3 && distance < this.reach * cell + widths[side >> 1])
        return 'ahead';
      nearness = 'near';
    }
    for (const other of others) {
      const distance = other.distance(place[0], place[1], place[2], reach);
      if (distance >= reach) continue;
      nearness = 'near';
      // A rim may face another that lies beside it.
      if (distance > 0 && distance < 2.5 * margin && dot(other.normalAt(place, distance / 100), normal) < -SLANT)
        return 'ahead';
      for (let ahead = 0.5; ahead < this.reach + 1 && distance > -margin; ahead++) {
        const [x, y, z] = addScaled(place, normal, ahead * cell);
        if (other.distance(x, y, z, reach) < Math.min(distance - 0.1 * cell, margin)) return 'ahead';
      }
    }
    return nearness;
  }
}

/** Of a facet, whose corners run so that it faces out of the fluid. */
function inwardNormal(places: readonly Vector[]): Vector {
  const [a, b, c, d = a] = places;
  const outward = c ? cross(subtract(c, a), subtract(d, b)) : cross(subtract(b, a), unitVector(2));
  return scale(outward, -1 / length(outward) || 0);
}

class SkinBuilder {
  readonly skin: Skin = { points: [], edges: [], facets: [], cells: new Map() };
  private readonly bySlot = new Map<number, SkinPoint>();

  constructor(
    private readonly grid: Grid,
    private readonly integrals: PieceIntegrals,
    private readonly body: number,
  ) {}

  add(piece: Piece, facet: Facet, mayFace: boolean): void {
    const { skin, integrals } = this;
    const corners = facet.corners.map((corner) => this.pointOf(piece.points[corner]));
    const normal = inwardNormal(corners.map(({ position }) => position));
    if (!(length(normal) > 0)) return;
    skin.facets.push(corners);
    skin.cells.set(piece.cell, (skin.cells.get(piece.cell) ?? []).concat(corners));
    integrals.integrateFacet(piece, facet);
    const shares = integrals.facetShares;
    corners.forEach(
      (point, at) => (point.share = add(point.share, [shares[4 * at], shares[4 * at + 1], shares[4 * at + 2]])),
    );
    if (corners.length === 2) return this.join(corners[0], corners[1], normal, 1, mayFace);
    const [origin, widths] = [this.grid.position(piece.cell), this.grid.widths(piece.cell)];
    corners.forEach((from, at) => {
      const to = corners[(at + 1) % corners.length];
      for (let axis = 0; axis < 3; axis++) {
        const depth = (from.position[axis] - origin[axis]) / widths[axis];
        const isInPlane = from.position[axis] === to.position[axis] && Math.abs(depth - Math.round(depth)) < 1e-9;
        // The facet has half of the strip, and its neighbour in the next cell the other half.
        if (isInPlane)
          this.join(from, to, normal, (widths[axis] / 2) * Math.sqrt(Math.max(1 - normal[axis] ** 2, 0)), mayFace);
      }
    });
  }

  private pointOf({ slot, position }: Piece['points'][number]): SkinPoint {
    let point = this.bySlot.get(slot);
    if (point) return point;
    this.skin.points.push(
      (point = {
        body: this.body,
        number: slot,
        position,
        share: ZERO,
        edges: [],
        slot: undefined,
        isShared: false,
        film: 0,
      }),
    );
    this.bySlot.set(slot, point);
    return point;
  }

  /** Two facets that meet smoothly share an edge. At a crease each keeps its own. */
  private join(from: SkinPoint, to: SkinPoint, normal: Vector, width: number, mayFace: boolean): void {
    if (!(width > 0) || from === to || !(length(subtract(from.position, to.position)) > 0)) return;
    const same = from.edges.find(({ ends, normal: own }) => ends.includes(to) && length(subtract(own, normal)) < 0.4);
    if (same) {
      same.width += width;
      same.mayFace ||= mayFace;
      return;
    }
    const edge: SkinEdge = { ends: [from, to], normal, width, mayFace, samples: undefined, isMeshed: false };
    for (const list of [from.edges, to.edges, this.skin.edges]) list.push(edge);
  }
}
