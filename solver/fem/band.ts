import type { Memory } from '../linalg/memory.js';

/** The part of a wall or side that a point's shape function covers. */
export interface Share {
  readonly slot: number;
  /** An index into `SIDE_NAMES`, or `FIRST_BODY` plus a body's number. */
  readonly surface: number;
  /** ∫ N n, with n out of the fluid. */
  readonly normal: [number, number, number];
  /** ∫ N */
  area: number;
}

export const FIRST_BODY = 6;

/** Sparse rows as the band's kernels take them: slot, first entry and end of each row in use. */
export class Rows {
  /** By assembled row, and one more. */
  starts: Int32Array = new Int32Array(0);
  columns: Int32Array = new Int32Array(0);
  inUse: Int32Array = new Int32Array(0);
}

/** The assembled rows of the points that touch a cut cell. Entries are divided by their row's lumped mass. */
export class Band {
  /** The slot of each assembled row. */
  slots: readonly number[] = [];
  /** The assembled rows that the present mesh uses. */
  used: number[] = [];
  lumpedMass: Float64Array = new Float64Array(0);
  /** The stiffness that holds a node to the wall points. */
  wallStiffness: Float64Array = new Float64Array(0);
  /** ∫ N / r², for the radial velocity. */
  hoop: Float64Array = new Float64Array(0);
  shares: (Share[] | undefined)[] = [];

  readonly entries = new Rows();
  mass: Float64Array = new Float64Array(0);
  stiffness: Float64Array = new Float64Array(0);
  /** Three values an entry. */
  gradients: Float64Array = new Float64Array(0);
  /** Their copy for the iteration in single precision, which waits mostly for them to be read. */
  singleGradients: Float32Array = new Float32Array(0);
  /** The momentum equation's matrix, set each step. */
  transport: Float64Array = new Float64Array(0);

  /** The edges of the cells' and pieces' outlines, which carry the stabilising terms. */
  readonly edges = new Rows();
  edgeStiffness: Float64Array = new Float64Array(0);
  /** Three values an edge: the step to its far end, and its weights in the least-squares slope. */
  edgeSteps: Float64Array = new Float64Array(0);
  edgeSlopes: Float64Array = new Float64Array(0);
  /** The edges' weights in the stabilisation of pressure and of advection, set each step. */
  pressureWeights: Float64Array = new Float64Array(0);
  streamlineWeights: Float64Array = new Float64Array(0);

  constructor(readonly memory: Memory) {}

  /** Chooses the rows that the kernels see. */
  use(isUsed: (slot: number) => boolean): void {
    this.singleGradients = this.memory.reserve(this.singleGradients, this.gradients.length);
    this.singleGradients.set(this.gradients);
    this.used = [];
    this.slots.forEach((slot, row) => isUsed(slot) && this.used.push(row));
    for (const rows of [this.entries, this.edges]) {
      const inUse = (rows.inUse = this.memory.reserve(rows.inUse, 3 * this.used.length));
      this.used.forEach((row, at) => {
        inUse[3 * at] = this.slots[row];
        inUse[3 * at + 1] = rows.starts[row];
        inUse[3 * at + 2] = rows.starts[row + 1];
      });
    }
  }
}
