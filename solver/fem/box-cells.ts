import type { CutCells } from '../mesh/cut-cells.js';
import type { Grid } from '../mesh/grid.js';
import { NO_RIM } from '../mesh/types.js';
import { referenceElement } from './elements.js';
import type { PieceForm } from './piece-records.js';

/** By dimension and side: the corners of a cell's face, which looks outwards. */
// prettier-ignore
const FACES = {
  2: [[2, 0], [1, 3], [0, 1], [3, 2]],
  3: [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]],
};

/** Whole cells and slabs, as one element whose points are in the order of the grid's `cornerOffsets`. */
export class BoxCells {
  readonly form: PieceForm;
  readonly faces: readonly (readonly number[])[];
  private readonly slots: Int32Array;

  constructor(private readonly grid: Grid) {
    const { dimension, cornerOffsets } = grid;
    const edges: number[] = [];
    for (let corner = 0; corner < cornerOffsets.length; corner++)
      for (let bit = 1; bit < cornerOffsets.length; bit *= 2) if (!(corner & bit)) edges.push(corner, corner | bit);
    this.form = { edges, elements: [referenceElement(dimension, cornerOffsets.length).corners], rim: NO_RIM };
    this.faces = FACES[dimension];
    this.slots = new Int32Array(cornerOffsets.length);
  }

  /** The result is valid until the next call, as that of `slotsOfSlab` is. */
  slotsOfCell(cell: number): Int32Array {
    const { slots } = this;
    const { cornerOffsets } = this.grid;
    for (let corner = 0; corner < slots.length; corner++) slots[corner] = cell + cornerOffsets[corner];
    return slots;
  }

  slotsOfSlab({ cells, slabFaces, slabWalls }: CutCells, at: number): Int32Array {
    const slots = this.slotsOfCell(cells[at]);
    const axis = slabFaces[at] >> 1;
    const ring = this.grid.ringCorners[axis];
    const wallEnd = slabFaces[at] & 1 ? 0 : 1 << axis;
    for (let turn = 0; turn < ring.length; turn++) slots[ring[turn] | wallEnd] = slabWalls[4 * at + turn];
    return slots;
  }

  /** A bit for each side of the grid that the cell touches. */
  sidesOf(cell: number): number {
    const { grid } = this;
    let sides = 0;
    for (let axis = 0; axis < grid.dimension; axis++) {
      const index = grid.index(cell, axis);
      sides |= (+(index === 0) | (+(index === grid.counts[axis] - 2) << 1)) << (2 * axis);
    }
    return sides;
  }
}
