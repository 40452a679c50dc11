import type { Side } from '../case/types.js';
import type { Grid } from './grid.js';
import { FLUID, LINKS, WHOLE, wordsOf } from './types.js';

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
  private labelled?: Uint8Array;
  /* Runs of nodes that links join along x. A run's parent is an earlier run of its region, or itself. */
  private starts: number[] = [];
  private ends: number[] = [];
  private parents: number[] = [];

  constructor(
    private readonly grid: Grid,
    private readonly sides: readonly Side[],
  ) {
    this.labels = new Int32Array(grid.size);
  }

  /** Whether these are the regions of a mesh with the given flags. */
  suit(flags: Uint8Array): boolean {
    return this.labelled !== undefined && haveSameLinks(flags, this.labelled);
  }

  /** Labels by union and find. Until the regions are numbered, a node's label is its run. */
  label(flags: Uint8Array): this {
    const { grid, labels } = this;
    (this.labelled ??= new Uint8Array(grid.size)).set(flags);
    this.findRuns(flags);
    for (let axis = 1; axis < grid.dimension; axis++)
      for (let run = 0; run < this.starts.length; run++) this.joinAlong(flags, run, axis);
    for (let axis = 0; axis < grid.dimension; axis++) {
      if (!grid.isPeriodic[axis]) continue;
      const period = (grid.counts[axis] - 1) * grid.strides[axis];
      for (const node of grid.sideNodes(2 * axis))
        if (flags[node] & flags[node + period] & FLUID) this.join(labels[node], labels[node + period]);
    }
    this.describe(flags);
    return this;
  }

  private findRuns(flags: Uint8Array): void {
    const { labels } = this;
    [this.starts, this.ends, this.parents] = [[], [], []];
    labels.fill(NO_REGION);
    for (let node = 0; node < flags.length; node++) {
      if (!(flags[node] & FLUID)) continue;
      const run = this.starts.push(node) - 1;
      while (flags[node] & 1) labels[node++] = run;
      labels[node] = run;
      this.ends.push(node + 1);
      this.parents.push(run);
    }
  }

  private joinAlong(flags: Uint8Array, run: number, axis: number): void {
    const { labels, ends } = this;
    const stride = this.grid.strides[axis];
    for (let node = this.starts[run]; node < ends[run];) {
      if (flags[node] & (1 << axis)) {
        this.join(run, labels[node + stride]);
        node = ends[labels[node + stride]] - stride;
      } else node++;
    }
  }

  private rootOf(run: number): number {
    const { parents } = this;
    while (parents[run] !== run) run = parents[run] = parents[parents[run]];
    return run;
  }

  private join(a: number, b: number): void {
    const rootA = this.rootOf(a);
    const rootB = this.rootOf(b);
    this.parents[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
  }

  private describe(flags: Uint8Array): void {
    const { grid, labels, starts, ends, parents } = this;
    const found: { node: number; isSealed: boolean; isResolved: boolean }[] = [];
    for (let run = 0; run < starts.length; run++) {
      const label =
        parents[run] === run
          ? found.push({ node: starts[run], isSealed: true, isResolved: false }) - 1
          : labels[starts[parents[run]]];
      labels.fill(label, starts[run], ends[run]);
      const region = found[label];
      for (let node = starts[run]; node < ends[run] && !region.isResolved; node++)
        region.isResolved = isInterior(grid, flags, node);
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
  const wordsA = wordsOf(a);
  const wordsB = wordsOf(b);
  for (let word = 0; word < wordsA.length; word++) if ((wordsA[word] ^ wordsB[word]) & mask) return false;
  return true;
}
