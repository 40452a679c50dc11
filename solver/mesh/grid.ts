import type { Case } from '../case/types.js';
import type { Vector } from '../vector.js';

/** Cuts below this share of a cell's edge are neglected: the wall is taken to pass through the node. */
export const SNAP = 1e-3;

/** Rows of nodes are padded to a multiple of this, so that kernels can take whole SIMD vectors. */
export const LANES = 4;

/**
 * The fixed tensor-product grid. A node's number is i + strides[1] · j + strides[2] · k, and a cell has the number of
 * its lowest node. A two-dimensional grid has one layer, at z = 0.
 */
export class Grid {
  readonly dimension: 2 | 3;
  readonly isAxisymmetric: boolean;
  readonly coordinates: readonly Float64Array[];
  readonly counts: Vector;
  readonly strides: Vector;
  /** One more than the greatest node number, padding included. */
  readonly size: number;
  /** From a cell's number to its corners; bit d of the index steps along axis d. */
  readonly cornerOffsets: readonly number[];
  /** By axis: from a cell's number round the corners of its low face, anticlockwise. In two dimensions there are two. */
  readonly ringOffsets: readonly (readonly number[])[];
  /** Likewise, their indices into `cornerOffsets`. */
  readonly ringCorners: readonly (readonly number[])[];
  /** Whether each side is a no-slip wall. */
  readonly isWall: readonly boolean[];
  readonly isPeriodic: readonly boolean[];
  private readonly bounds: Float64Array;
  private readonly nodesBySide: Int32Array[] = [];

  constructor({ grid, space, sides }: Pick<Case, 'grid' | 'space' | 'sides'>) {
    this.dimension = space === '3d' ? 3 : 2;
    this.isAxisymmetric = space === 'axisymmetric';
    this.coordinates = [grid[0], grid[1], grid[2] ?? Float64Array.of(0)];
    const [x, y, z] = this.coordinates.map((axis) => axis.length);
    const row = LANES * Math.ceil(x / LANES);
    this.counts = [x, y, z];
    this.strides = [1, row, row * y];
    this.size = row * y * z;
    this.cornerOffsets = Array.from({ length: 1 << this.dimension }, (_, corner) =>
      this.node(corner & 1, (corner >> 1) & 1, corner >> 2),
    );
    this.ringOffsets = this.strides.slice(0, this.dimension).map((_, axis) => {
      const [u, v] = [1, 2].map((turn) => this.strides[(axis + turn) % this.dimension]);
      return this.dimension === 3 ? [0, u, u + v, v] : [0, u];
    });
    this.ringCorners = this.ringOffsets.map((ring) => ring.map((offset) => this.cornerOffsets.indexOf(offset)));
    this.bounds = Float64Array.from(this.coordinates.flatMap((line) => [line[0], line[line.length - 1]]));
    this.isWall = sides.map((side) => side.type === 'wall');
    this.isPeriodic = [0, 1, 2].map((axis) => sides[2 * axis]?.type === 'periodic');
  }

  node(i: number, j: number, k: number): number {
    return i + this.strides[1] * j + this.strides[2] * k;
  }

  index(node: number, axis: number): number {
    if (axis === 0) return node % this.strides[1];
    return axis === 1 ? ((node % this.strides[2]) / this.strides[1]) | 0 : (node / this.strides[2]) | 0;
  }

  position(node: number): Vector {
    const { coordinates } = this;
    return [
      coordinates[0][this.index(node, 0)],
      coordinates[1][this.index(node, 1)],
      coordinates[2][this.index(node, 2)],
    ];
  }

  /** The width of the cell with this index along the axis; past the last cell, that of the last. */
  width(axis: number, index: number): number {
    const line = this.coordinates[axis];
    const cell = Math.min(index, line.length - 2);
    return axis < this.dimension ? line[cell + 1] - line[cell] : 0;
  }

  widths(cell: number): Vector {
    return [this.width(0, this.index(cell, 0)), this.width(1, this.index(cell, 1)), this.width(2, this.index(cell, 2))];
  }

  leastWidth(): number {
    let least = Infinity;
    for (const line of this.coordinates)
      for (let at = 1; at < line.length; at++) least = Math.min(least, line[at] - line[at - 1]);
    return least;
  }

  /** The index of the cell that holds the coordinate, or of the nearest one. */
  cellIndexAt(axis: number, coordinate: number): number {
    const line = this.coordinates[axis];
    let low = 0;
    let high = line.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (line[middle] <= coordinate) low = middle;
      else high = middle;
    }
    return low;
  }

  cellAt(point: Vector): number {
    return this.node(this.cellIndexAt(0, point[0]), this.cellIndexAt(1, point[1]), this.cellIndexAt(2, point[2]));
  }

  /** Calls back for each cell from `before` cells below the node to `after` above it, along every axis. */
  forCellsNear(node: number, before: number, after: number, visit: (cell: number) => void): void {
    const [i0, j0, k0] = [this.index(node, 0), this.index(node, 1), this.index(node, 2)];
    const [nx, ny, nz] = this.counts;
    for (let k = Math.max(k0 - before, 0); k <= Math.min(k0 + after, Math.max(nz - 2, 0)); k++)
      for (let j = Math.max(j0 - before, 0); j <= Math.min(j0 + after, ny - 2); j++)
        for (let i = Math.max(i0 - before, 0); i <= Math.min(i0 + after, nx - 2); i++) visit(this.node(i, j, k));
  }

  /** The side is an index into `SIDE_NAMES`. */
  isOnSide(node: number, side: number): boolean {
    const axis = side >> 1;
    return this.index(node, axis) === (side & 1 ? this.counts[axis] - 1 : 0);
  }

  /** Whether a point lies exactly on any side. */
  isOnAnySide(x: number, y: number, z: number): boolean {
    const { bounds } = this;
    if (x === bounds[0] || x === bounds[1] || y === bounds[2] || y === bounds[3]) return true;
    return this.dimension === 3 && (z === bounds[4] || z === bounds[5]);
  }

  sideCoordinate(side: number): number {
    return this.bounds[side];
  }

  sideNodes(side: number): Int32Array {
    return (this.nodesBySide[side] ??= this.listSide(side));
  }

  private listSide(side: number): Int32Array {
    const axis = side >> 1;
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const first = side & 1 ? (this.counts[axis] - 1) * this.strides[axis] : 0;
    const nodes = new Int32Array(this.counts[u] * this.counts[v]);
    for (let b = 0, at = 0; b < this.counts[v]; b++)
      for (let a = 0; a < this.counts[u]; a++) nodes[at++] = first + a * this.strides[u] + b * this.strides[v];
    return nodes;
  }

  /** The factor that turns a measure in the plane into one of the whole revolution. */
  weightAt(x: number): number {
    return this.isAxisymmetric ? 2 * Math.PI * x : 1;
  }
}
