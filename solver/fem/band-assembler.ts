import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { bodyOfFacet } from '../mesh/facet-body.js';
import type { Grid } from '../mesh/grid.js';
import { ON_BODY, type Facet, type Piece, type WallPoint } from '../mesh/types.js';
import type { AxisIntegrals } from './axis-integrals.js';
import { setEdges } from './band-edges.js';
import { BandPattern, type SlotMarks } from './band-pattern.js';
import { FIRST_BODY, type Band, type Share } from './band.js';
import { GRADIENT, INTEGRALS, MASS, PieceIntegrals, STIFFNESS } from './piece-integrals.js';
import { addWholeCells, type Sums } from './whole-cells.js';

/** The most that an edge's stiffness exceeds its ends' diagonals by in a box, which is where it is exact. */
const EDGE_OVER_DIAGONAL = 9 / 4;

/**
 * Edges along a wall come and go as it passes nodes, and the preconditioner cannot see them, so they are kept weak.
 * A wall point's pressure is held by the edge to its node.
 */
const ALONG_WALL = 0.1;

const SUMS = ['mass', 'stiffness', 'gradients', 'edges'] as const;

/** What the whole cells give to a band. It lasts as long as the pattern does. */
interface Foundation {
  pattern: BandPattern;
  sums: Float64Array[];
  shares: { row: number; share: Share }[];
}

/** Assembles a band's rows from the whole cells and the pieces around them. */
export class BandAssembler {
  private readonly integrals: PieceIntegrals;
  private readonly marks: SlotMarks;
  private sums!: Sums;
  private foundation?: Foundation;
  private readonly perExtent = new Float64Array(3);
  private readonly stiffnesses = new Float64Array(256);

  constructor(
    private readonly grid: Grid,
    private readonly axes: readonly AxisIntegrals[],
    slots: number,
  ) {
    this.integrals = new PieceIntegrals(grid);
    this.marks = { rowOf: new Int32Array(slots), entryOf: new Int32Array(slots) };
  }

  assembleFixed(band: Band, mesh: AdaptedMesh): void {
    const pieces = piecesOf(mesh.fixed.pieces.values());
    const pattern = new BandPattern(mesh, pieces, [], this.marks);
    this.lay(band, mesh, pattern);
    this.complete(band, mesh, pattern, pieces);
  }

  /** Unless `isRelinked`, the mesh has the fluid nodes and whole cells of the last call. */
  assembleMoving(band: Band, mesh: AdaptedMesh, isRelinked: boolean): void {
    const pieces = piecesOf(mesh.moving.pieces.values());
    if (!isRelinked && this.foundation?.pattern.adopts(pieces)) {
      const { sums, shares } = this.foundation;
      SUMS.forEach((name, at) => this.sums[name].set(sums[at]));
      band.clearShares();
      for (const { row, share } of shares) Object.assign(band.shareOf(row, share.surface), copyOf(share));
    } else {
      const replaced = piecesOf([...mesh.moving.pieces.keys()].map((cell) => mesh.fixed.pieces.get(cell) ?? []));
      const pattern = new BandPattern(mesh, pieces, replaced, this.marks);
      this.lay(band, mesh, pattern);
      const sums = SUMS.map((name) => this.sums[name].slice());
      const shares = band.shares.flatMap((list, row) => (list ?? []).map((share) => ({ row, share: copyOf(share) })));
      this.foundation = { pattern, sums, shares };
    }
    this.complete(band, mesh, this.foundation.pattern, pieces);
  }

  /** Gives the band the pattern's rows, with the whole cells in them. */
  private lay(band: Band, mesh: AdaptedMesh, { slots, starts, columns }: BandPattern): void {
    const { memory, entries } = band;
    band.slots = slots;
    (entries.starts = memory.reserve(entries.starts, starts.length)).set(starts);
    (entries.columns = memory.reserve(entries.columns, columns.length)).set(columns);
    for (const name of ['mass', 'stiffness', 'gradients', 'transport'] as const)
      band[name] = memory.reserve(band[name], (name === 'gradients' ? 4 : 1) * columns.length);
    const [mass, stiffness, gradients, edges] = [1, 1, 3, 1].map((count) => new Float64Array(count * columns.length));
    this.sums = { mass, stiffness, gradients, edges };
    for (const name of ['lumpedMass', 'wallStiffness', 'hoop'] as const)
      band[name] = memory.reserve(band[name], slots.length);
    band.clearShares();
    slots.forEach(
      (slot, row) => slot < this.grid.size && addWholeCells(band, this.sums, row, mesh, this.axes, this.marks.entryOf),
    );
  }

  private complete(band: Band, mesh: AdaptedMesh, { fringe, targets }: BandPattern, pieces: readonly Piece[]): void {
    let first = 0;
    for (const piece of [...pieces, ...fringe]) {
      this.addPiece(piece, targets, first);
      for (const facet of piece.facets) {
        const surface = facet.side === ON_BODY ? FIRST_BODY + bodyOfFacet(mesh, piece, facet) : facet.side;
        this.addFacet(band, piece, facet, surface, targets, first);
      }
      first += piece.points.length * (piece.points.length + 1);
    }
    for (let row = 0; row < band.slots.length; row++) this.finishRow(band, mesh, row);
    setEdges(band, mesh, this.sums.edges);
  }

  private addPiece(piece: Piece, targets: Int32Array, first: number): void {
    const { integrals } = this;
    const { points, edges } = piece;
    const { mass, stiffness, gradients, edges: edgeSums } = this.sums;
    const count = points.length;
    integrals.integrate(piece);
    const { matrices, stride } = integrals;
    for (let i = 0, place = first; i < count; i++, place += count + 1) {
      if (targets[place] < 0) continue;
      for (let j = 0, local = INTEGRALS * i * stride; j < count; j++, local += INTEGRALS) {
        const entry = targets[place + 1 + j];
        mass[entry] += matrices[local + MASS];
        stiffness[entry] += matrices[local + STIFFNESS];
        gradients[3 * entry] += matrices[local + GRADIENT];
        gradients[3 * entry + 1] += matrices[local + GRADIENT + 1];
        gradients[3 * entry + 2] += matrices[local + GRADIENT + 2];
      }
    }
    const volumePerLength = (this.grid.dimension * integrals.volume) / this.measureEdges(piece);
    for (let at = 0; at < edges.length; at += 2) {
      const i = edges[at];
      const j = edges[at + 1];
      const diagonal = Math.min(
        matrices[INTEGRALS * i * (stride + 1) + STIFFNESS],
        matrices[INTEGRALS * j * (stride + 1) + STIFFNESS],
      );
      const stiffness = volumePerLength * this.stiffnesses[at >> 1];
      const weight = stiffness > 0 ? Math.min(stiffness, EDGE_OVER_DIAGONAL * diagonal) : 0;
      if (targets[first + i * (count + 1)] >= 0) edgeSums[targets[first + i * (count + 1) + 1 + j]] += weight;
      if (targets[first + j * (count + 1)] >= 0) edgeSums[targets[first + j * (count + 1) + 1 + i]] += weight;
    }
  }

  /**
   * A piece's volume is shared among its edges by their lengths ℓ in units of its extents, so neither an edge that
   * shrinks away nor a point that splits one changes anything. Sets each edge's ℓ / length² and returns Σ ℓ.
   */
  private measureEdges({ points, edges }: Piece): number {
    const { grid, perExtent, stiffnesses } = this;
    for (let axis = 0; axis < grid.dimension; axis++) {
      // prettier-ignore
      let least = Infinity, most = -Infinity;
      for (let point = 0; point < points.length; point++) {
        least = Math.min(least, points[point].position[axis]);
        most = Math.max(most, points[point].position[axis]);
      }
      perExtent[axis] = 1 / (most - least);
    }
    let total = 0;
    for (let at = 0; at < edges.length; at += 2) {
      const a = points[edges[at]] as WallPoint;
      const b = points[edges[at + 1]] as WallPoint;
      // prettier-ignore
      const x = a.position[0] - b.position[0], y = a.position[1] - b.position[1], z = a.position[2] - b.position[2];
      const share = Math.sqrt((x * perExtent[0]) ** 2 + (y * perExtent[1]) ** 2 + (z * perExtent[2]) ** 2);
      total += share;
      stiffnesses[at >> 1] = share / (x * x + y * y + z * z);
      if (Math.min(a.slot, b.slot) >= grid.size && a.owner !== b.owner)
        stiffnesses[at >> 1] *= ALONG_WALL * Math.min(share, 1);
    }
    return total;
  }

  private addFacet(band: Band, piece: Piece, facet: Facet, surface: number, targets: Int32Array, first: number): void {
    const { facetShares } = this.integrals;
    this.integrals.integrateFacet(piece, facet);
    for (let at = 0; at < facet.corners.length; at++) {
      const row = targets[first + facet.corners[at] * (piece.points.length + 1)];
      if (row < 0) continue;
      const share = band.shareOf(row, surface);
      for (let axis = 0; axis < 3; axis++) share.normal[axis] += facetShares[4 * at + axis];
      share.area += facetShares[4 * at + 3];
    }
  }

  private finishRow(band: Band, mesh: AdaptedMesh, row: number): void {
    const { size, isAxisymmetric } = this.grid;
    const { starts, columns } = band.entries;
    const { mass, stiffness, gradients, edges } = this.sums;
    // prettier-ignore
    let lumped = 0, toWall = 0, hoop = 0;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) lumped += mass[entry];
    const inverse = 1 / lumped;
    for (let entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
      band.mass[entry] = mass[entry] * inverse;
      band.stiffness[entry] = stiffness[entry] *= inverse;
      edges[entry] *= inverse;
      for (let axis = 0; axis < 3; axis++) band.gradients[4 * entry + axis] = gradients[3 * entry + axis] *= inverse;
      if (columns[entry] >= size) toWall -= stiffness[entry];
      hoop += gradients[3 * entry + 2];
    }
    const radius = isAxisymmetric ? mesh.position(band.slots[row])[0] : 0;
    band.lumpedMass[row] = lumped;
    band.wallStiffness[row] = Math.max(toWall, 0);
    band.hoop[row] = radius > 0 ? hoop / radius : 0;
  }
}

function piecesOf(cells: Iterable<readonly Piece[]>): Piece[] {
  const all: Piece[] = [];
  for (const pieces of cells) for (const piece of pieces) all.push(piece);
  return all;
}

const copyOf = (share: Share): Share => ({ ...share, normal: [...share.normal] });
