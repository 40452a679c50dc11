import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { CUT, WHOLE, type Piece } from '../mesh/types.js';
import { keyNode } from '../mesh/wall-points.js';

/** Work arrays by slot, shared by all patterns. `rowOf` is all zero between uses. */
export interface SlotMarks {
  rowOf: Int32Array;
  entryOf: Int32Array;
}

/** Which rows a cut needs, their columns, and where each piece's integrals go. It holds while walls cross no node. */
export class BandPattern {
  /** The slot of each row. */
  readonly slots: number[] = [];
  /** A row's first entry is its diagonal. */
  readonly starts: number[] = [];
  readonly columns: number[] = [];
  /** The fixed bodies' pieces that the cut left alone but that touch its rows. */
  readonly fringe: Piece[];
  /** For each of the cut's pieces, then the fringe's, and each point: its row or −1, then the entry of each point. */
  readonly targets: Int32Array;

  /** Has a row for every point in use of the `pieces` and of the pieces that they `replaced`. */
  constructor(
    mesh: AdaptedMesh,
    private pieces: readonly Piece[],
    replaced: readonly Piece[],
    marks: SlotMarks,
  ) {
    const { rowOf } = marks;
    for (const list of [pieces, replaced])
      for (const { points } of list)
        for (const { slot } of points) if (!rowOf[slot] && mesh.isActive(slot)) rowOf[slot] = this.slots.push(slot);
    this.fringe = mesh.moving.pieces.size > 0 ? this.findFringe(mesh, rowOf) : [];
    const all = [...pieces, ...this.fringe];
    this.targets = new Int32Array(all.reduce((sum, { points }) => sum + points.length * (points.length + 1), 0));
    this.findColumns(mesh, all, marks);
    for (const slot of this.slots) rowOf[slot] = 0;
  }

  private findFringe({ grid, fixed, moving, flags, wallPoints }: AdaptedMesh, rowOf: Int32Array): Piece[] {
    const fringe = new Set<Piece>();
    for (const slot of this.slots) {
      const node = slot < grid.size ? slot : keyNode(wallPoints[slot - grid.size]!.key);
      for (const offset of grid.cornerOffsets) {
        const cell = node - offset;
        if (cell < 0 || !(flags[cell] & fixed.flags[cell] & CUT) || moving.pieces.has(cell)) continue;
        for (const piece of fixed.pieces.get(cell)!)
          if (piece.points.some((point) => rowOf[point.slot])) fringe.add(piece);
      }
    }
    return [...fringe];
  }

  private findColumns({ grid, flags }: AdaptedMesh, pieces: readonly Piece[], { rowOf, entryOf }: SlotMarks): void {
    const { slots, starts, columns, targets } = this;
    // Each row's list of the pieces that touch it, as triples: the piece, its place in `targets`, the next triple.
    const heads = new Int32Array(slots.length).fill(-1);
    const links: number[] = [];
    let place = 0;
    pieces.forEach(({ points }, piece) => {
      for (const { slot } of points) {
        const row = (targets[place] = rowOf[slot] - 1);
        if (row >= 0) heads[row] = links.push(piece, place, heads[row]) - 3;
        place += points.length + 1;
      }
    });
    let start = 0;
    const include = (slot: number): number =>
      entryOf[slot] >= start && entryOf[slot] < columns.length && columns[entryOf[slot]] === slot
        ? entryOf[slot]
        : (entryOf[slot] = columns.push(slot) - 1);
    slots.forEach((slot, row) => {
      starts.push((start = columns.length));
      include(slot);
      if (slot < grid.size)
        for (const back of grid.cornerOffsets)
          if (slot >= back && flags[slot - back] & WHOLE)
            for (const offset of grid.cornerOffsets) include(slot - back + offset);
      for (let link = heads[row]; link >= 0; link = links[link + 2]) {
        const { points } = pieces[links[link]];
        for (let point = 0; point < points.length; point++)
          targets[links[link + 1] + 1 + point] = include(points[point].slot);
      }
    });
    starts.push(columns.length);
  }

  /** Whether these pieces have the points of the ones that it was made for. If so it stands for them from now on. */
  adopts(pieces: readonly Piece[]): boolean {
    if (pieces.length !== this.pieces.length) return false;
    for (let at = 0; at < pieces.length; at++) {
      const now = pieces[at].points;
      const before = this.pieces[at].points;
      if (now.length !== before.length || pieces[at].cell !== this.pieces[at].cell) return false;
      for (let point = 0; point < now.length; point++) if (now[point].slot !== before[point].slot) return false;
    }
    this.pieces = pieces;
    return true;
  }
}
