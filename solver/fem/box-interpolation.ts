import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { NO_SLAB } from '../mesh/cut-cells.js';
import type { Grid } from '../mesh/grid.js';
import { MISSING } from '../mesh/key-table.js';
import { CUT, WHOLE } from '../mesh/types.js';
import type { Vector } from '../vector.js';

/** By axis and corner of a cell: the corner's place in the grid's `ringOffsets`. */
const RING_PLACES = {
  2: [
    [0, 0, 1, 1],
    [0, 1, 0, 1],
  ],
  3: [
    [0, 0, 1, 1, 3, 3, 2, 2],
    [0, 3, 0, 3, 1, 2, 1, 2],
    [0, 1, 3, 2, 0, 1, 3, 2],
  ],
};

/** Interpolates in a whole cell or a slab, whose maps are inverted without iteration. Each use overwrites the last. */
export class BoxInterpolation {
  readonly slots: number[];
  readonly weights: number[];
  distance = NaN;
  /* By axis: the cell's index, and the point's place in the element and its distance outside it. */
  private readonly indices = [0, 0, 0];
  private readonly place = new Float64Array(3);
  private readonly outside = new Float64Array(3);

  constructor(private readonly grid: Grid) {
    this.slots = [...grid.cornerOffsets];
    this.weights = grid.cornerOffsets.map(() => NaN);
  }

  /** Takes the element's nearest place to the point. Returns false if the cell is neither whole nor a slab. */
  load(mesh: AdaptedMesh, cell: number, point: Vector): boolean {
    const { grid, slots, indices, outside } = this;
    if (!(mesh.flags[cell] & (WHOLE | CUT))) return false;
    for (let corner = 0; corner < slots.length; corner++) slots[corner] = cell + grid.cornerOffsets[corner];
    for (let axis = 0; axis < grid.dimension; axis++) {
      const line = grid.coordinates[axis];
      const index = (indices[axis] = grid.index(cell, axis));
      this.placeBetween(axis, point, line[index], line[index + 1]);
    }
    if (mesh.flags[cell] & CUT && !this.fitSlab(mesh, cell, point)) return false;
    this.setWeights();
    this.distance = Math.sqrt(outside[0] * outside[0] + outside[1] * outside[1] + outside[2] * outside[2]);
    return true;
  }

  /** Moves the far face's corners onto the wall. */
  private fitSlab({ moving, fixed, wallPositions }: AdaptedMesh, cell: number, point: Vector): boolean {
    const { grid, slots, weights } = this;
    let cells = moving.pieces;
    let at = cells.indexOf(cell);
    if (at === MISSING) at = (cells = fixed.pieces).indexOf(cell);
    const face = cells.slabFaces[at];
    if (face === NO_SLAB) return false;
    const axis = face >> 1;
    const end = face & 1;
    const places = RING_PLACES[grid.dimension][axis];
    this.place[axis] = 1 - end;
    this.setWeights();
    let wall = 0;
    for (let corner = 0; corner < slots.length; corner++) {
      if (((corner >> axis) & 1) === end) continue;
      slots[corner] = cells.slabWalls[4 * at + places[corner]];
      wall += weights[corner] * wallPositions[3 * (slots[corner] - grid.size) + axis];
    }
    const floor = grid.coordinates[axis][this.indices[axis] + end];
    this.placeBetween(axis, point, end ? wall : floor, end ? floor : wall);
    return true;
  }

  private placeBetween(axis: number, point: Vector, low: number, high: number): void {
    const line = this.grid.coordinates[axis];
    const index = this.indices[axis];
    const inside = Math.min(Math.max(point[axis], low), high);
    this.place[axis] = (inside - low) / (high - low);
    this.outside[axis] = (point[axis] - inside) / (line[index + 1] - line[index]);
  }

  private setWeights(): void {
    const { weights, place } = this;
    weights[0] = 1;
    for (let axis = 0, count = 1; count < weights.length; axis++, count *= 2)
      for (let corner = 0; corner < count; corner++) {
        weights[count + corner] = weights[corner] * place[axis];
        weights[corner] *= 1 - place[axis];
      }
  }
}
