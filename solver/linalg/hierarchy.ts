import type { Grid } from '../mesh/grid.js';
import { FLUID } from '../mesh/types.js';
import type { Memory } from './memory.js';
import type { NodalSpace } from './nodal-space.js';

/** Neighbours along an axis merge once their spacing is below this many times the level's finest. */
const MERGING_SPACING = 1.5;

/** The positions of a level's boxes along each axis. */
type Centres = readonly (readonly number[])[];

/**
 * A coarse level: a network whose nodes are the connected groups of finer nodes in a box, so a wall that parts two
 * nodes parts them on every level. Nodes and edges are numbered from 1; 0 stands for none.
 */
export class Level {
  nodeCount = 1;
  edgeCount = 1;
  /** Each node's three box indices. */
  boxes: Int32Array = new Int32Array(0);
  /** For each edge: its low node, its high node and its axis. */
  ends: Int32Array = new Int32Array(0);
  /** For each edge, the spacing of the finer edges that it replaces over its own. */
  shortening: Float32Array = new Float32Array(0);
  /** Each node's neighbours and the edges to them, which are negative if the neighbour is the low end. */
  starts: Int32Array = new Int32Array(0);
  columns: Int32Array = new Int32Array(0);
  edges: Int32Array = new Int32Array(0);
  /** The next level's node for each node, and its edge for each edge. */
  parents: Int32Array = new Int32Array(0);
  parentEdges: Int32Array = new Int32Array(0);
}

/** The nodes and edges of a level that is being coarsened. */
interface Network {
  nodeCount: number;
  parents: Int32Array;
  parentEdges: Int32Array;
  exists(node: number): boolean;
  box(node: number, axis: number): number;
  forEachEdge(visit: (edge: number, low: number, high: number, axis: number) => void): void;
  /** Pairs of nodes that are one and the same, across periodic sides. */
  twins: readonly number[];
}

/** The levels of multigrid for the fluid's nodes. They depend on the nodes' links alone. */
export class Hierarchy {
  readonly levels: Level[] = [];
  depth = 0;
  /** The first level's node for each grid node, and its edge for the grid's edge above, a field for each axis. */
  readonly parents: Int32Array;
  readonly parentEdges: Int32Array;
  /** By level: the boxes' centres, and each box's index on the next level. */
  private readonly plan: { centres: Centres; merged: number[][] }[];
  private lists: Int32Array = new Int32Array(0);

  constructor(private readonly space: NodalSpace) {
    this.parents = space.memory.allocate(Int32Array, space.stride);
    this.parentEdges = space.memory.allocate(Int32Array, space.dimension * space.stride);
    this.plan = planBoxes(space.grid);
  }

  build(flags: Uint8Array, twins: readonly number[]): void {
    const { grid, stride } = this.space;
    this.parentEdges.fill(0);
    let network: Network = {
      nodeCount: grid.size,
      parents: this.parents,
      parentEdges: this.parentEdges,
      exists: (node) => (flags[node] & FLUID) !== 0,
      box: (node, axis) => grid.index(node, axis),
      forEachEdge: (visit) => {
        for (let node = 0; node < grid.size; node++)
          for (let axis = 0; axis < 3; axis++)
            if (flags[node] & (1 << axis)) visit(axis * stride + node, node, node + grid.strides[axis], axis);
      },
      twins,
    };
    for (this.depth = 1; ; this.depth++) {
      const level = (this.levels[this.depth - 1] ??= new Level());
      this.group(network, level, this.plan[this.depth - 1].merged);
      this.connect(network, level, this.plan[this.depth - 1].centres, this.plan[this.depth].centres);
      if (level.edgeCount === 1) return;
      network = networkOf(level, this.space.memory);
    }
  }

  /** Joins the nodes that an edge links within one coarse box, and numbers the groups. */
  private group(
    { nodeCount, parents, exists, box, forEachEdge, twins }: Network,
    level: Level,
    merged: number[][],
  ): void {
    const rootOf = (node: number): number => {
      while (parents[node] !== node) node = parents[node] = parents[parents[node]];
      return node;
    };
    let groups = 1;
    const join = (a: number, b: number): void => {
      const [rootA, rootB] = [rootOf(a), rootOf(b)];
      if (rootA !== rootB) groups--;
      parents[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
    };
    for (let node = 0; node < nodeCount; node++) {
      parents[node] = node;
      if (exists(node)) groups++;
    }
    forEachEdge((_, low, high, axis) => {
      if (merged[axis][box(low, axis)] === merged[axis][box(high, axis)]) join(low, high);
    });
    for (let at = 0; at < twins.length; at += 2) join(twins[at], twins[at + 1]);
    level.boxes = this.space.memory.reserve(level.boxes, 3 * groups);
    level.nodeCount = 1;
    for (let node = 0; node < nodeCount; node++) {
      if (!exists(node)) parents[node] = 0;
      else if (parents[node] !== node) parents[node] = parents[parents[node]];
      else {
        for (let axis = 0; axis < 3; axis++) level.boxes[3 * level.nodeCount + axis] = merged[axis][box(node, axis)];
        parents[node] = level.nodeCount++;
      }
    }
  }

  /** Merges the edges between each pair of groups. */
  private connect(
    { parents, parentEdges, box, forEachEdge }: Network,
    level: Level,
    fine: Centres,
    coarse: Centres,
  ): void {
    const { memory } = this.space;
    let most = 1;
    forEachEdge((_, low, high) => {
      if (parents[low] !== parents[high]) most++;
    });
    // Each node's list of the edges that leave it: the heads, then each edge's successor.
    const lists = (this.lists = memory.reserve(this.lists, level.nodeCount + most).fill(0, 0, level.nodeCount));
    const ends = (level.ends = memory.reserve(level.ends, 3 * most));
    const shortening = (level.shortening = memory.reserve(level.shortening, most));
    level.edgeCount = 1;
    forEachEdge((edge, fineLow, fineHigh, axis) => {
      const low = parents[fineLow];
      const high = parents[fineHigh];
      let found = low === high ? 0 : lists[low];
      while (found && (ends[3 * found + 1] !== high || ends[3 * found + 2] !== axis))
        found = lists[level.nodeCount + found];
      if (!found && low !== high) {
        found = level.edgeCount++;
        ends[3 * found] = low;
        ends[3 * found + 1] = high;
        ends[3 * found + 2] = axis;
        lists[level.nodeCount + found] = lists[low];
        lists[low] = found;
        const before = spacing(fine[axis], box(fineLow, axis));
        shortening[found] = Math.min(before / spacing(coarse[axis], level.boxes[3 * low + axis]), 1);
      }
      parentEdges[edge] = found;
    });
    listNeighbours(level, memory);
  }
}

/** From a box to the next; from the last, across a periodic side, as far as from the one before. */
function spacing(centres: readonly number[], box: number): number {
  const low = Math.min(box, centres.length - 2);
  return low < 0 ? Number.MIN_VALUE : centres[low + 1] - centres[low];
}

function listNeighbours(level: Level, memory: Memory): void {
  const { nodeCount, edgeCount, ends } = level;
  const starts = (level.starts = memory.reserve(level.starts, nodeCount + 2).fill(0));
  const columns = (level.columns = memory.reserve(level.columns, 2 * edgeCount));
  const edges = (level.edges = memory.reserve(level.edges, 2 * edgeCount));
  for (let edge = 1; edge < edgeCount; edge++) {
    starts[ends[3 * edge] + 2]++;
    starts[ends[3 * edge + 1] + 2]++;
  }
  for (let node = 2; node < nodeCount + 2; node++) starts[node] += starts[node - 1];
  for (let edge = 1; edge < edgeCount; edge++)
    for (let end = 0; end < 2; end++) {
      const entry = starts[ends[3 * edge + end] + 1]++;
      columns[entry] = ends[3 * edge + 1 - end];
      edges[entry] = end ? -edge : edge;
    }
}

function networkOf(level: Level, memory: Memory): Network {
  const { nodeCount, edgeCount, boxes, ends } = level;
  return {
    nodeCount,
    parents: (level.parents = memory.reserve(level.parents, nodeCount)),
    parentEdges: (level.parentEdges = memory.reserve(level.parentEdges, edgeCount)),
    exists: (node) => node > 0,
    box: (node, axis) => boxes[3 * node + axis],
    forEachEdge: (visit) => {
      for (let edge = 1; edge < edgeCount; edge++) visit(edge, ends[3 * edge], ends[3 * edge + 1], ends[3 * edge + 2]);
    },
    twins: [],
  };
}

/**
 * Pairs neighbours along each axis, the closest first, down to one box. Stretched cells thus coarsen across their
 * length until they are square, which is where a point smoother works.
 */
function planBoxes(grid: Grid): { centres: Centres; merged: number[][] }[] {
  const plan: { centres: Centres; merged: number[][] }[] = [];
  let centres: Centres = grid.coordinates.map((line) => [...line]);
  let finest = 0;
  for (;;) {
    const least = centres.map((line) => line.slice(1).reduce((gap, x, at) => Math.min(gap, x - line[at]), Infinity));
    finest = Math.max(2 * finest, Math.min(...least));
    const next: number[][] = [[], [], []];
    const merged = centres.map((line, axis) => {
      const indices: number[] = [];
      for (let box = 0; box < line.length; box++) {
        const pairs = line[box + 1] - line[box] < MERGING_SPACING * finest * (1 + 1e-6);
        const index = next[axis].push(pairs ? (line[box] + line[++box]) / 2 : line[box]) - 1;
        indices.push(...(pairs ? [index, index] : [index]));
      }
      return indices;
    });
    plan.push({ centres, merged });
    if (finest === Infinity) return [...plan, { centres, merged }];
    centres = next;
  }
}
