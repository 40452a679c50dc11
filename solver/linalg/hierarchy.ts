import type { Grid } from '../mesh/grid.js';
import { FLUID } from '../mesh/types.js';
import type { Memory } from './memory.js';
import type { NodalSpace } from './nodal-space.js';

/** Neighbours along an axis merge once their spacing is below this many times the level's finest. */
const MERGING_SPACING = 1.5;

/** For each axis, the next level's index of each box. */
type Merging = readonly Int32Array[];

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
  /** Each node's neighbours and the edges to them, which are negative if the neighbour is the low end. */
  starts: Int32Array = new Int32Array(0);
  columns: Int32Array = new Int32Array(0);
  edges: Int32Array = new Int32Array(0);
  /** The next level's node for each node, and its edge for each edge. */
  parents: Int32Array = new Int32Array(0);
  parentEdges: Int32Array = new Int32Array(0);
  /** The finer edges within node n along an axis go to the edge firstInner + 3n + axis. */
  firstInner = 0;
}

/** The nodes and edges of a level that is being coarsened. */
interface Network {
  nodeCount: number;
  parents: Int32Array;
  parentEdges: Int32Array;
  exists(node: number): boolean;
  box(node: number, axis: number): number;
  forEachEdge(visit: (edge: number, low: number, high: number, axis: number, isInBox: boolean) => void): void;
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
  private readonly plan: Merging[];
  private lists: Int32Array = new Int32Array(0);

  constructor(private readonly space: NodalSpace) {
    this.parents = space.memory.allocate(Int32Array, space.stride);
    this.parentEdges = space.memory.allocate(Int32Array, space.dimension * space.stride);
    this.plan = planBoxes(space.grid);
  }

  build(flags: Uint8Array, twins: readonly number[]): void {
    let network = this.gridNetwork(flags, twins);
    for (this.depth = 1; ; this.depth++) {
      const level = (this.levels[this.depth - 1] ??= new Level());
      const crossing = this.group(network, level, this.plan[this.depth - 1]);
      this.connect(network, level, crossing);
      if (level.edgeCount === 1) return;
      network = networkOf(level, this.plan[this.depth], this.space.memory);
    }
  }

  private gridNetwork(flags: Uint8Array, twins: readonly number[]): Network {
    const { space } = this;
    const { grid, stride } = space;
    const [x, y, z] = this.plan[0];
    const [, strideY, strideZ] = grid.strides;
    return {
      nodeCount: grid.size,
      parents: this.parents,
      parentEdges: this.parentEdges.fill(0),
      exists: (node) => (flags[node] & FLUID) !== 0,
      box: (node, axis) => grid.index(node, axis),
      forEachEdge: (visit) =>
        space.forEachSpan((start, end) => {
          const [j, k] = [grid.index(start, 1), grid.index(start, 2)];
          for (let node = start, i = grid.index(start, 0); node < end; node++, i++) {
            if (flags[node] & 1) visit(node, node, node + 1, 0, x[i] === x[i + 1]);
            if (flags[node] & 2) visit(stride + node, node, node + strideY, 1, y[j] === y[j + 1]);
            if (flags[node] & 4) visit(2 * stride + node, node, node + strideZ, 2, z[k] === z[k + 1]);
          }
        }),
      twins,
    };
  }

  /** Joins the nodes that an edge links within one coarse box, numbers the groups, and counts the other edges. */
  private group(
    { nodeCount, parents, exists, box, forEachEdge, twins }: Network,
    level: Level,
    merging: Merging,
  ): number {
    const rootOf = (node: number): number => {
      while (parents[node] !== node) node = parents[node] = parents[parents[node]];
      return node;
    };
    let groups = 1;
    let crossing = 0;
    const join = (a: number, b: number): void => {
      const rootA = rootOf(a);
      const rootB = rootOf(b);
      if (rootA !== rootB) groups--;
      parents[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
    };
    for (let node = 0; node < nodeCount; node++) {
      parents[node] = exists(node) ? node : -1;
      if (parents[node] >= 0) groups++;
    }
    forEachEdge((_edge, low, high, _axis, isInBox) => (isInBox ? join(low, high) : crossing++));
    for (let at = 0; at < twins.length; at += 2) join(twins[at], twins[at + 1]);
    const boxes = (level.boxes = this.space.memory.reserve(level.boxes, 3 * groups));
    level.nodeCount = 1;
    for (let node = 0; node < nodeCount; node++) {
      if (parents[node] < 0) parents[node] = 0;
      else if (parents[node] !== node) parents[node] = parents[parents[node]];
      else {
        for (let axis = 0; axis < 3; axis++) boxes[3 * level.nodeCount + axis] = merging[axis][box(node, axis)];
        parents[node] = level.nodeCount++;
      }
    }
    return crossing;
  }

  /** Merges the edges between each pair of groups. */
  private connect({ parents, parentEdges, forEachEdge }: Network, level: Level, crossing: number): void {
    const { memory } = this.space;
    const { nodeCount } = level;
    const firstInner = (level.firstInner = crossing + 1);
    // Each node's list of the edges that leave it: the heads, then each edge's successor.
    const lists = (this.lists = memory.reserve(this.lists, nodeCount + firstInner).fill(0, 0, nodeCount));
    const ends = (level.ends = memory.reserve(level.ends, 3 * firstInner));
    let edgeCount = 1;
    forEachEdge((edge, fineLow, fineHigh, axis) => {
      const low = parents[fineLow];
      const high = parents[fineHigh];
      let found = low === high ? firstInner + 3 * low + axis : lists[low];
      while (low !== high && found && (ends[3 * found + 1] !== high || ends[3 * found + 2] !== axis))
        found = lists[nodeCount + found];
      if (!found) {
        found = edgeCount++;
        ends[3 * found] = low;
        ends[3 * found + 1] = high;
        ends[3 * found + 2] = axis;
        lists[nodeCount + found] = lists[low];
        lists[low] = found;
      }
      parentEdges[edge] = found;
    });
    level.edgeCount = edgeCount;
    listNeighbours(level, memory);
  }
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

function networkOf(level: Level, merging: Merging, memory: Memory): Network {
  const { nodeCount, edgeCount, boxes, ends } = level;
  return {
    nodeCount,
    parents: (level.parents = memory.reserve(level.parents, nodeCount)),
    parentEdges: (level.parentEdges = memory.reserve(level.parentEdges, edgeCount)),
    exists: (node) => node > 0,
    box: (node, axis) => boxes[3 * node + axis],
    forEachEdge: (visit) => {
      for (let edge = 1; edge < edgeCount; edge++) {
        const low = ends[3 * edge];
        const high = ends[3 * edge + 1];
        const axis = ends[3 * edge + 2];
        visit(edge, low, high, axis, merging[axis][boxes[3 * low + axis]] === merging[axis][boxes[3 * high + axis]]);
      }
    },
    twins: [],
  };
}

/**
 * Pairs neighbours along each axis, the closest first, down to one box. Stretched cells thus coarsen across their
 * length until they are square, which is where a point smoother works.
 */
function planBoxes(grid: Grid): Merging[] {
  const plan: Merging[] = [];
  let centres = grid.coordinates.map((line) => [...line]);
  for (let finest = 0; finest < Infinity;) {
    const least = centres.map((line) => line.slice(1).reduce((gap, x, at) => Math.min(gap, x - line[at]), Infinity));
    finest = Math.max(2 * finest, Math.min(...least));
    const next: number[][] = [[], [], []];
    const merging = centres.map((line, axis) => {
      const indices = new Int32Array(line.length);
      for (let box = 0; box < line.length; box++) {
        indices[box] = next[axis].length;
        const pairs = line[box + 1] - line[box] < MERGING_SPACING * finest * (1 + 1e-6);
        next[axis].push(pairs ? (line[box] + line[box + 1]) / 2 : line[box]);
        if (pairs) indices[++box] = next[axis].length - 1;
      }
      return indices;
    });
    plan.push(merging);
    centres = next;
  }
  return plan;
}
