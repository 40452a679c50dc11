import { NONE } from '../kernels/layout.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { NO_SLAB, type CutCells } from '../mesh/cut-cells.js';
import type { Cut } from '../mesh/cut.js';
import { bodyOfFacet, commonBody } from '../mesh/facet-body.js';
import type { Grid } from '../mesh/grid.js';
import { MISSING } from '../mesh/key-table.js';
import { movingRim } from '../mesh/moving-rims.js';
import { CUT, ON_BODY, WHOLE, type Piece, type WallPoint } from '../mesh/types.js';
import { keyNode } from '../mesh/wall-points.js';
import { FIRST_BODY } from './band.js';
import { BoxCells } from './box-cells.js';
import type { PieceRecords } from './piece-records.js';
import type { ShareList } from './share-list.js';

/** Where a mesh has a piece. */
interface Place {
  cell: number;
  index: number;
}

/**
 * The rows that a cut needs, and the pieces and whole cells that touch them, written into `records` and `shares`.
 * They hold for every mesh that they `suit`.
 */
export class BandCells {
  /** The slot of each row: the nodes, then the wall points, both in the order of the cells. */
  readonly slots: Int32Array;
  readonly nodeCount: number;

  private readonly grid: Grid;
  private readonly topology: object;
  private readonly boxes: BoxCells;
  private readonly fans: Place[] = [];
  /** The facets between bodies, which change hands as they move. */
  private readonly disputed: (Place & { facet: number; body: number })[] = [];

  /** `isTaken` is a work array by cell, and all zero between uses. */
  constructor(
    mesh: AdaptedMesh,
    cut: Cut,
    private readonly records: PieceRecords,
    private readonly shares: ShareList,
    isTaken: Uint8Array,
  ) {
    const { grid, flags, fixed } = mesh;
    const { pieces } = cut;
    this.grid = grid;
    this.topology = mesh.topology;
    this.boxes = new BoxCells(grid);
    records.clear();
    const walls: number[] = [];
    for (let at = 0; at < pieces.size; at++) {
      const cell = pieces.cells[at];
      this.numberNodes(mesh, pieces, at, walls);
      if (fixed !== cut && fixed.flags[cell] & CUT)
        this.numberNodes(mesh, fixed.pieces, fixed.pieces.indexOf(cell), walls);
    }
    this.nodeCount = records.slots.length;
    for (let at = 0; at < walls.length; at++) records.pointOf(walls[at]);
    this.slots = records.slots.view().slice();
    shares.clear(this.slots.length);
    for (let at = 0; at < pieces.size; at++) this.addCutCell(mesh, cut, at);
    for (const cell of this.findNeighbours(mesh, pieces, isTaken))
      if (flags[cell] & WHOLE) this.addWholeCell(cell);
      else this.addCutCell(mesh, fixed, fixed.pieces.indexOf(cell));
  }

  suit(mesh: AdaptedMesh): boolean {
    return (
      mesh.topology === this.topology &&
      this.disputed.every(({ cell, index, facet, body }) => {
        const piece = mesh.piecesIn(cell)[index];
        return bodyOfFacet(mesh, piece, piece.facets[facet]) === body;
      })
    );
  }

  /** Writes each inner point's position and weights. */
  writeInners(mesh: AdaptedMesh, inners: Float64Array): void {
    let at = 0;
    for (const { cell, index } of this.fans) {
      const { position, weights } = mesh.piecesIn(cell)[index].inner!;
      for (let axis = 0; axis < 3; axis++) inners[at++] = position[axis];
      for (let point = 0; point < weights.length; point++) inners[at++] = weights[point];
    }
  }

  /** Gives rows to the nodes in use of a cell's pieces, and lists its wall points in use. */
  private numberNodes(mesh: AdaptedMesh, cells: CutCells, at: number, walls: number[]): void {
    if (cells.slabFaces[at] === NO_SLAB)
      for (const { points } of cells.piecesAt(at)) for (const { slot } of points) this.numberNode(mesh, slot, walls);
    else {
      const slots = this.boxes.slotsOfSlab(cells, at);
      for (let corner = 0; corner < slots.length; corner++) this.numberNode(mesh, slots[corner], walls);
    }
  }

  private numberNode(mesh: AdaptedMesh, slot: number, walls: number[]): void {
    if (!mesh.isActive(slot)) return;
    if (slot < this.grid.size) this.records.pointOf(slot);
    else walls.push(slot);
  }

  /** The cells that may touch a row, other than the cut's own. */
  private findNeighbours({ flags, wallKeys }: AdaptedMesh, own: CutCells, isTaken: Uint8Array): number[] {
    const { slots } = this;
    const { size, cornerOffsets } = this.grid;
    const found: number[] = [];
    for (let at = 0; at < own.size; at++) isTaken[own.cells[at]] = flags[own.cells[at]] & CUT;
    for (let row = 0; row < slots.length; row++) {
      const slot = slots[row];
      const node = slot < size ? slot : keyNode(wallKeys[slot - size]);
      const kinds = slot < size ? WHOLE | CUT : CUT;
      for (let corner = 0; corner < cornerOffsets.length; corner++) {
        const cell = node - cornerOffsets[corner];
        if (cell < 0 || !(flags[cell] & kinds) || isTaken[cell]) continue;
        isTaken[cell] = 1;
        found.push(cell);
      }
    }
    for (let at = 0; at < own.size; at++) isTaken[own.cells[at]] = 0;
    for (const cell of found) isTaken[cell] = 0;
    return found;
  }

  private addCutCell(mesh: AdaptedMesh, cut: Cut, at: number): void {
    const body = cut.pieces.slabFaces[at] === NO_SLAB ? MISSING : this.bodyOfSlab(cut, at);
    if (body !== MISSING) this.addSlab(cut, at, body);
    else cut.pieces.piecesAt(at).forEach((piece, index) => this.addPiece(mesh, piece, index));
  }

  /** The body that a slab's wall points touch, unless any touches another. */
  private bodyOfSlab({ pieces: { slabWalls }, points: { contacts } }: Cut, at: number): number {
    const { size, ringOffsets } = this.grid;
    const { body } = contacts[slabWalls[4 * at] - size][0];
    for (let turn = 0; turn < ringOffsets[0].length; turn++) {
      const own = contacts[slabWalls[4 * at + turn] - size];
      if (own.length > 1 || own[0].body !== body) return MISSING;
    }
    return body;
  }

  private addSlab({ pieces, points: { owners } }: Cut, at: number, body: number): void {
    const { records, boxes } = this;
    const { size } = this.grid;
    const slots = boxes.slotsOfSlab(pieces, at);
    const wall = pieces.slabFaces[at] ^ 1;
    records.begin(boxes.form, slots.length, false);
    for (let corner = 0; corner < slots.length; corner++)
      records.setPoint(corner, slots[corner], slots[corner] < size ? NONE : owners[slots[corner] - size]);
    records.addFacet(boxes.faces[wall], FIRST_BODY + body, this.shares);
    this.addSides(boxes.sidesOf(pieces.cells[at]) & ~(1 << wall));
  }

  private addWholeCell(cell: number): void {
    const { records, boxes } = this;
    const slots = boxes.slotsOfCell(cell);
    records.begin(boxes.form, slots.length, false);
    for (let corner = 0; corner < slots.length; corner++) records.setPoint(corner, slots[corner], NONE);
    this.addSides(boxes.sidesOf(cell));
  }

  private addSides(sides: number): void {
    for (let side = 0; sides >> side; side++)
      if ((sides >> side) & 1) this.records.addFacet(this.boxes.faces[side], side, this.shares);
  }

  private addPiece(mesh: AdaptedMesh, piece: Piece, index: number): void {
    const { records, grid } = this;
    const { cell, points, edges, elements, facets, inner } = piece;
    records.begin({ edges, elements, rim: movingRim(mesh, piece) }, points.length, inner !== undefined);
    if (inner) this.fans.push({ cell, index });
    for (let at = 0; at < points.length; at++) {
      const { slot } = points[at];
      records.setPoint(at, slot, slot < grid.size ? NONE : (points[at] as WallPoint).owner);
    }
    for (let at = 0; at < facets.length; at++) {
      const { side, corners } = facets[at];
      records.addFacet(
        corners,
        side === ON_BODY ? FIRST_BODY + this.bodyOf(mesh, piece, index, at) : side,
        this.shares,
      );
    }
  }

  private bodyOf(mesh: AdaptedMesh, piece: Piece, index: number, facet: number): number {
    const common = commonBody(piece, piece.facets[facet]);
    if (common !== undefined) return common;
    const body = bodyOfFacet(mesh, piece, piece.facets[facet]);
    this.disputed.push({ cell: piece.cell, index, facet, body });
    return body;
  }
}
