import type { PlacedBody } from '../geometry/placed-body.js';
import type { Vector } from '../vector.js';
import type { Cut } from './cut.js';
import type { Grid } from './grid.js';
import type { Regions } from './regions.js';
import { CUT, FLUID, type Piece, type WallPoint } from './types.js';

/** The pockets that a mesh leaves out. */
export interface Dropped {
  readonly pieces: Piece[];
  readonly wholeCells: number[];
}

/** The grid fitted to the bodies at one time: the fixed bodies' cut, and over it the moving bodies'. */
export class AdaptedMesh {
  readonly flags: Uint8Array;
  /** One more than the greatest slot. */
  readonly slotCount: number;
  /** The wall points in use, by slot less the grid's size. */
  readonly wallPoints: (WallPoint | undefined)[];
  /** x, y and z of each wall point in use, by slot less the grid's size. */
  readonly wallPositions: Float64Array;
  private readonly owners: Int32Array;

  constructor(
    readonly grid: Grid,
    readonly bodies: readonly PlacedBody[],
    readonly moves: readonly boolean[],
    readonly fixed: Cut,
    readonly moving: Cut,
    readonly regions: Regions,
    readonly dropped: Dropped,
    /** Two meshes share this object only if they differ in no more than positions, normals and inner points. */
    readonly topology: object = {},
  ) {
    this.flags = moving.flags;
    this.slotCount = moving.points.nextSlot;
    this.wallPoints = new Array<WallPoint | undefined>(this.slotCount - grid.size).fill(undefined);
    this.owners = new Int32Array(this.wallPoints.length);
    this.wallPositions = new Float64Array(3 * this.wallPoints.length);
    this.forEachPiece(({ points, node }) => {
      for (const point of points as readonly WallPoint[]) {
        if (point.slot < grid.size) continue;
        this.wallPoints[point.slot - grid.size] = point;
        for (let axis = 0; axis < 3; axis++)
          this.wallPositions[3 * (point.slot - grid.size) + axis] = point.position[axis];
        this.owners[point.slot - grid.size] = this.flags[point.owner] & FLUID ? point.owner : node;
      }
    });
  }

  piecesIn(cell: number): readonly Piece[] {
    return this.flags[cell] & CUT ? (this.moving.pieces.get(cell) ?? this.fixed.pieces.get(cell)!) : [];
  }

  /** The moving bodies' pieces come last. */
  forEachPiece(visit: (piece: Piece) => void): void {
    const { flags, moving } = this;
    this.fixed.pieces.forEach((pieces, cell) => flags[cell] & CUT && !moving.pieces.has(cell) && pieces.forEach(visit));
    moving.pieces.forEach((pieces) => pieces.forEach(visit));
  }

  isActive(slot: number): boolean {
    return slot < this.grid.size ? (this.flags[slot] & FLUID) !== 0 : this.wallPoint(slot) !== undefined;
  }

  wallPoint(slot: number): WallPoint | undefined {
    return this.wallPoints[slot - this.grid.size];
  }

  wallPointWithKey(key: number): WallPoint | undefined {
    const point = this.moving.points.byKey.get(key) ?? this.fixed.points.byKey.get(key);
    return point && this.wallPoint(point.slot);
  }

  position(slot: number): Vector {
    return slot < this.grid.size ? this.grid.position(slot) : this.wallPoint(slot)!.position;
  }

  /** The slot's own node, or for a wall point a fluid node beside it. */
  nodeOf(slot: number): number {
    return slot < this.grid.size ? slot : this.owners[slot - this.grid.size];
  }

  regionOf(slot: number): number {
    return this.regions.labels[this.nodeOf(slot)];
  }
}
