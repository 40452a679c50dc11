import { NONE } from '../linalg/portable/support/records.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import type { Cut } from '../mesh/cut.js';
import { bodyOfFacet, commonBody } from '../mesh/facet-body.js';
import type { Grid } from '../mesh/grid.js';
import { CUT, ON_BODY, WHOLE, type Piece, type WallPoint } from '../mesh/types.js';
import { keyNode } from '../mesh/wall-points.js';
import { FIRST_BODY, type Share } from './band.js';
import { referenceElement } from './elements.js';
import type { PieceForm, PieceRecords } from './piece-records.js';

/** Where a mesh has a piece. */
interface Place {
  cell: number;
  index: number;
}

/**
 * The rows that a cut needs, and the pieces and whole cells that touch them, written into `records`. They hold for
 * every mesh that they `suit`.
 */
export class BandCells {
  readonly rowCount: number;
  /** All shares in the kernels' order, and each row's. */
  readonly shares: Share[] = [];
  readonly sharesByRow: (Share[] | undefined)[];

  private readonly grid: Grid;
  private readonly topology: object;
  private readonly wholeForm: PieceForm;
  private readonly fans: Place[] = [];
  /** The facets between bodies, which change hands as they move. */
  private readonly disputed: (Place & { facet: number; body: number })[] = [];
  /** Each row's latest share, and each share's predecessor in its row. */
  private readonly lastShares: Int32Array;
  private readonly earlierShares: number[] = [];

  /** `isTaken` is a work array by cell, and all zero between uses. */
  constructor(
    mesh: AdaptedMesh,
    cut: Cut,
    private readonly records: PieceRecords,
    isTaken: Uint8Array,
  ) {
    this.grid = mesh.grid;
    this.topology = mesh.topology;
    this.wholeForm = wholeCellForm(mesh.grid);
    records.clear();
    const cells = [...cut.pieces.keys()];
    for (const cell of cells) numberPoints(mesh, cut.pieces.get(cell)!, records);
    for (const cell of cells) numberPoints(mesh, mesh.fixed.pieces.get(cell) ?? [], records);
    this.rowCount = records.slots.length;
    this.sharesByRow = new Array<Share[] | undefined>(this.rowCount).fill(undefined);
    this.lastShares = new Int32Array(this.rowCount).fill(NONE);
    this.addNeighbours(mesh, cells, isTaken);
    for (const cell of cells)
      if (mesh.flags[cell] & WHOLE) this.addWholeCell(cell);
      else mesh.piecesIn(cell).forEach((piece, index) => this.addPiece(mesh, piece, index));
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

  /** Adds to `cells` the others that may touch a row. */
  private addNeighbours(mesh: AdaptedMesh, cells: number[], isTaken: Uint8Array): void {
    const { size, cornerOffsets } = this.grid;
    const { flags } = mesh;
    const slots = this.records.slots.values;
    for (const cell of cells) isTaken[cell] = flags[cell] & WHOLE ? 0 : 1;
    let count = 0;
    for (const cell of cells) if (isTaken[cell]) cells[count++] = cell;
    cells.length = count;
    for (let row = 0; row < this.rowCount; row++) {
      const slot = slots[row];
      const node = slot < size ? slot : keyNode(mesh.wallPoint(slot)!.key);
      const kinds = slot < size ? WHOLE | CUT : CUT;
      for (let corner = 0; corner < cornerOffsets.length; corner++) {
        const cell = node - cornerOffsets[corner];
        if (cell < 0 || !(flags[cell] & kinds) || isTaken[cell]) continue;
        isTaken[cell] = 1;
        cells.push(cell);
      }
    }
    for (const cell of cells) isTaken[cell] = 0;
  }

  private addPiece(mesh: AdaptedMesh, piece: Piece, index: number): void {
    const { records, grid, rowCount } = this;
    const { cell, points, facets, inner } = piece;
    if (!points.some(({ slot }) => records.isAmong(slot, rowCount))) return;
    records.begin(piece, points.length, inner !== undefined);
    if (inner) this.fans.push({ cell, index });
    for (let at = 0; at < points.length; at++) {
      const { slot } = points[at];
      records.setPoint(at, slot, slot < grid.size ? NONE : (points[at] as WallPoint).owner);
    }
    for (let at = 0; at < facets.length; at++) {
      const facet = facets[at];
      let surface = facet.side;
      if (surface === ON_BODY) {
        let body = commonBody(piece, facet);
        if (body === undefined)
          this.disputed.push({ cell, index, facet: at, body: (body = bodyOfFacet(mesh, piece, facet)) });
        surface = FIRST_BODY + body;
      }
      records.addFacet(facet.corners, surface, this.shareOf);
    }
  }

  private addWholeCell(cell: number): void {
    const { records, grid } = this;
    const { cornerOffsets } = grid;
    records.begin(this.wholeForm, cornerOffsets.length, false);
    for (let corner = 0; corner < cornerOffsets.length; corner++)
      records.setPoint(corner, cell + cornerOffsets[corner], NONE);
    for (let axis = 0; axis < grid.dimension; axis++) {
      const index = grid.index(cell, axis);
      if (index === 0) this.addSide(2 * axis);
      if (index === grid.counts[axis] - 2) this.addSide(2 * axis + 1);
    }
  }

  private addSide(side: number): void {
    const corners = [...this.grid.cornerOffsets.keys()].filter(
      (corner) => ((corner >> (side >> 1)) & 1) === (side & 1),
    );
    this.records.addFacet(corners, side, this.shareOf);
  }

  /** The index of a point's share of a surface, or `NONE` if the point has no row. */
  private readonly shareOf = (point: number, surface: number): number => {
    if (point >= this.rowCount) return NONE;
    const { shares, lastShares, earlierShares } = this;
    for (let at = lastShares[point]; at !== NONE; at = earlierShares[at]) if (shares[at].surface === surface) return at;
    // A negative zero makes the engine store doubles from the start.
    const share: Share = { slot: this.records.slots.values[point], surface, normal: [-0, -0, -0], area: -0 };
    if (this.sharesByRow[point]) this.sharesByRow[point].push(share);
    else this.sharesByRow[point] = [share];
    earlierShares.push(lastShares[point]);
    return (lastShares[point] = shares.push(share) - 1);
  };
}

function numberPoints(mesh: AdaptedMesh, pieces: readonly Piece[], records: PieceRecords): void {
  for (const { points } of pieces) for (const { slot } of points) if (mesh.isActive(slot)) records.pointOf(slot);
}

/** Its points are in the order of the grid's `cornerOffsets`. */
function wholeCellForm({ dimension, cornerOffsets }: Grid): PieceForm {
  const edges: number[] = [];
  for (let corner = 0; corner < cornerOffsets.length; corner++)
    for (let bit = 1; bit < cornerOffsets.length; bit *= 2) if (!(corner & bit)) edges.push(corner, corner | bit);
  return { edges, elements: [referenceElement(dimension, cornerOffsets.length).corners] };
}
