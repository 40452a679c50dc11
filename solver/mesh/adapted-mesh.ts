import type { PlacedBody } from '../geometry/placed-body.js';
import type { Vector } from '../vector.js';
import type { CutCells } from './cut-cells.js';
import type { Cut } from './cut.js';
import type { Grid } from './grid.js';
import { MISSING } from './key-table.js';
import type { Regions } from './regions.js';
import { CUT, FLUID, type Contact, type Piece, type WallPoint } from './types.js';

/** The pockets that a mesh leaves out. */
export interface Dropped {
  readonly pieces: Piece[];
  readonly wholeCells: number[];
}

/** Two meshes share this object only if they differ in no more than positions, normals and inner points. */
export interface Topology {
  /** By slot less the grid's size: a fluid node beside the wall point, or `MISSING` if it is not in use. */
  readonly owners: Int32Array;
}

/**
 * The grid fitted to the bodies at one time: the fixed bodies' cut, and over it the moving bodies'. Wall points and
 * pieces are made as they are asked for, so what runs every step reads the arrays instead.
 */
export class AdaptedMesh {
  readonly flags: Uint8Array;
  /** One more than the greatest slot. */
  readonly slotCount: number;
  /** x, y and z of each wall point in use, by slot less the grid's size. */
  readonly wallPositions: Float64Array;
  /** Likewise, the surfaces through each. */
  readonly wallContacts: readonly (readonly Contact[])[];
  /** Likewise, the key of each. */
  readonly wallKeys: Float64Array;
  readonly topology: Topology;
  private listed?: (WallPoint | undefined)[];

  constructor(
    readonly grid: Grid,
    readonly bodies: readonly PlacedBody[],
    readonly moves: readonly boolean[],
    readonly fixed: Cut,
    readonly moving: Cut,
    readonly regions: Regions,
    readonly dropped: Dropped,
    topology?: Topology,
  ) {
    const { points } = moving;
    this.flags = moving.flags;
    this.slotCount = points.nextSlot;
    this.wallPositions = points.positions.subarray(0, 3 * points.count);
    this.wallContacts = points.contacts;
    this.wallKeys = points.keys.subarray(0, points.count);
    this.topology = topology ?? { owners: this.findOwners() };
  }

  /** The wall points in use, by slot less the grid's size. */
  get wallPoints(): readonly (WallPoint | undefined)[] {
    return (this.listed ??= Array.from(this.wallKeys, (_, at) => this.wallPoint(this.grid.size + at)));
  }

  piecesIn(cell: number): readonly Piece[] {
    return this.flags[cell] & CUT ? (this.moving.pieces.get(cell) ?? this.fixed.pieces.get(cell)!) : [];
  }

  /** The moving bodies' pieces come last. */
  forEachPiece(visit: (piece: Piece) => void): void {
    this.forEachCutCell((cells, at) => cells.piecesAt(at).forEach(visit));
  }

  /** Calls back with the list that holds each cut cell, and its place there. The moving bodies' come last. */
  forEachCutCell(visit: (cells: CutCells, at: number) => void): void {
    const fixed = this.fixed.pieces;
    const moving = this.moving.pieces;
    for (let at = 0, next = 0; at < fixed.size; at++) {
      const cell = fixed.cells[at];
      while (next < moving.size && moving.cells[next] < cell) next++;
      if (this.flags[cell] & CUT && !(next < moving.size && moving.cells[next] === cell)) visit(fixed, at);
    }
    for (let at = 0; at < moving.size; at++) visit(moving, at);
  }

  isActive(slot: number): boolean {
    const { size } = this.grid;
    if (slot < size) return (this.flags[slot] & FLUID) !== 0;
    return slot < this.slotCount && this.topology.owners[slot - size] !== MISSING;
  }

  wallPoint(slot: number): WallPoint | undefined {
    return slot >= this.grid.size && this.isActive(slot) ? this.moving.points.point(slot) : undefined;
  }

  /** The slot of the wall point in use that has this key. */
  slotWithKey(key: number): number | undefined {
    const slot = this.moving.points.slotOf(key);
    return slot !== MISSING && this.isActive(slot) ? slot : undefined;
  }

  wallPointWithKey(key: number): WallPoint | undefined {
    return this.wallPoint(this.moving.points.slotOf(key));
  }

  position(slot: number): Vector {
    return slot < this.grid.size ? this.grid.position(slot) : this.moving.points.position(slot);
  }

  /** The slot's own node, or for a wall point a fluid node beside it. */
  nodeOf(slot: number): number {
    return slot < this.grid.size ? slot : this.topology.owners[slot - this.grid.size];
  }

  regionOf(slot: number): number {
    return this.regions.labels[this.nodeOf(slot)];
  }

  private findOwners(): Int32Array {
    const { grid, flags } = this;
    const firstOwners = this.moving.points.owners;
    const owners = new Int32Array(this.wallKeys.length).fill(MISSING);
    this.forEachCutCell((cells, at) => {
      const { starts, pairs } = cells.wallUses();
      for (let pair = starts[at]; pair < starts[at + 1]; pair += 2) {
        const point = pairs[pair] - grid.size;
        owners[point] = flags[firstOwners[point]] & FLUID ? firstOwners[point] : pairs[pair + 1];
      }
    });
    return owners;
  }
}
