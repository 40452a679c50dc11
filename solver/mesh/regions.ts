import type { Side } from '../case/types.js';
import type { Grid } from './grid.js';
import { FLUID, LINKS, WHOLE } from './types.js';

/** A connected body of fluid. */
export interface Region {
  /** Its first node. */
  readonly node: number;
  /** Whether it reaches no pressure side. */
  readonly isSealed: boolean;
  /** Whether it is sealed and too small to resolve: none of its nodes has whole cells all round. */
  readonly isPocket: boolean;
}

export const NO_REGION = -1;

/** The region of every node. It depends on the nodes' fluid and link flags alone. */
export class Regions {
  readonly labels: Int32Array;
  list: Region[] = [];

  constructor(
    private readonly grid: Grid,
    private readonly sides: readonly Side[],
  ) {
    this.labels = new Int32Array(grid.size);
  }

  copy({ labels, list }: Regions): void {
    this.labels.set(labels);
    this.list = list;
  }

  /** Labels by union and find, with each set's lowest node as its root. */
  label(flags: Uint8Array): void {
    const { grid, labels } = this;
    const rootOf = (node: number): number => {
      while (labels[node] !== node) node = labels[node] = labels[labels[node]];
      return node;
    };
    const join = (a: number, b: number): void => {
      const rootA = rootOf(a);
      const rootB = rootOf(b);
      if (rootA < rootB) labels[rootB] = rootA;
      else labels[rootA] = rootB;
    };
    for (let node = 0; node < grid.size; node++) labels[node] = flags[node] & FLUID ? node : NO_REGION;
    for (let axis = 0; axis < grid.dimension; axis++) {
      const stride = grid.strides[axis];
      for (let node = 0; node < grid.size; node++) if (flags[node] & (1 << axis)) join(node, node + stride);
      if (!grid.isPeriodic[axis]) continue;
      const period = (grid.counts[axis] - 1) * stride;
      for (const node of grid.sideNodes(2 * axis))
        if (flags[node] & flags[node + period] & FLUID) join(node, node + period);
    }
    this.describe(flags);
  }

  private describe(flags: Uint8Array): void {
    const { grid, labels } = this;
    const found: { node: number; isSealed: boolean; isResolved: boolean }[] = [];
    for (let node = 0; node < grid.size; node++) {
      if (labels[node] === NO_REGION) continue;
      const isRoot = labels[node] === node;
      labels[node] = isRoot ? found.push({ node, isSealed: true, isResolved: false }) - 1 : labels[labels[node]];
      found[labels[node]].isResolved ||= isInterior(grid, flags, node);
    }
    this.sides.forEach(({ type }, side) => {
      if (type !== 'pressure') return;
      for (const node of grid.sideNodes(side)) if (labels[node] !== NO_REGION) found[labels[node]].isSealed = false;
    });
    const hasResolved = found.some(({ isResolved }) => isResolved);
    this.list = found.map(({ node, isSealed, isResolved }) => ({
      node,
      isSealed,
      isPocket: isSealed && !isResolved && hasResolved,
    }));
  }
}

const isInterior = (grid: Grid, flags: Uint8Array, node: number): boolean =>
  grid.cornerOffsets.every((offset) => node >= offset && flags[node - offset] & WHOLE);

/** Whether two meshes have the same fluid nodes, joined in the same way. */
export function haveSameLinks(a: Uint8Array, b: Uint8Array): boolean {
  const mask = (FLUID | LINKS | WHOLE) * 0x01010101;
  const [wordsA, wordsB] = [a, b].map((flags) => new Uint32Array(flags.buffer, flags.byteOffset, flags.length / 4));
  for (let word = 0; word < wordsA.length; word++) if ((wordsA[word] ^ wordsB[word]) & mask) return false;
  return true;
}
