import type { Hierarchy, Level } from './hierarchy.js';
import type { NodalSpace } from './nodal-space.js';

/** A coarse level's coefficients and work arrays. */
class Values {
  conductances: Float32Array = new Float32Array(0);
  flow: Float32Array = new Float32Array(0);
  couplings: Float32Array = new Float32Array(0);
  ground: Float32Array = new Float32Array(0);
  capacity: Float32Array = new Float32Array(0);
  inverse: Float32Array = new Float32Array(0);
  x: Float32Array = new Float32Array(0);
  right: Float32Array = new Float32Array(0);
}

const env = (globalThis as any).process.env;
const GRID_SWEEPS = +(env.GS ?? 2);
const NETWORK_SWEEPS = +(env.NS ?? 2);

/**
 * One V-cycle for Σ coupling · (x − x′) + (ground + capacity) · x = right on the grid's fluid nodes, by aggregation.
 * Set the coefficients, then call `prepare`. A node with no coefficient at all is held at zero.
 */
export class Multigrid {
  /** To the next node along each axis. Zero outside the spans too. */
  readonly conductances: Float32Array;
  /** The volume flow to the next node along each axis. */
  readonly flow: Float32Array;
  /** The conductance to a boundary at zero. */
  readonly ground: Float32Array;
  readonly capacity: Float32Array;
  private readonly inverse: Float32Array;
  private readonly values: Values[] = [];
  private readonly flows: number;

  constructor(
    private readonly space: NodalSpace,
    private readonly hierarchy: Hierarchy,
    hasFlow: boolean,
  ) {
    this.conductances = space.singles(space.dimension);
    this.flow = hasFlow ? space.singles(space.dimension) : this.conductances;
    this.flows = +hasFlow;
    [this.ground, this.capacity, this.inverse] = [space.singles(), space.singles(), space.singles()];
  }

  /** `grounded` lists, once each, the nodes whose ground is not zero. */
  prepare(grounded: Iterable<number>): void {
    const { hierarchy, conductances, flow, flows } = this;
    const { kernels, layout, dimension } = this.space;
    kernels.invertGridDiagonal(layout, this.inverse, conductances, flows, flow, this.ground, this.capacity);
    const first = this.clearValues(0);
    for (let axis = 0; axis < dimension; axis++) {
      const parentEdges = this.space.field(hierarchy.parentEdges, axis);
      kernels.gatherGrid(layout, first.conductances, parentEdges, this.space.field(conductances, axis));
      if (flows) kernels.gatherGrid(layout, first.flow, parentEdges, this.space.field(flow, axis));
    }
    kernels.gatherGrid(layout, first.capacity, hierarchy.parents, this.capacity);
    for (const node of grounded) first.ground[hierarchy.parents[node]] += this.gridGround(node);
    for (let depth = 0; depth < hierarchy.depth; depth++) this.prepareLevel(depth);
  }

  private clearValues(depth: number): Values {
    const { nodeCount, edgeCount } = this.hierarchy.levels[depth];
    const values = (this.values[depth] ??= new Values());
    const cleared = (array: Float32Array, length: number): Float32Array =>
      this.space.memory.reserve(array, length).fill(0);
    for (const name of ['conductances', 'flow'] as const) values[name] = cleared(values[name], edgeCount);
    for (const name of ['ground', 'capacity', 'inverse', 'x', 'right'] as const)
      values[name] = cleared(values[name], nodeCount);
    values.couplings = this.space.memory.reserve(values.couplings, 2 * edgeCount);
    return values;
  }

  private prepareLevel(depth: number): void {
    const { kernels } = this.space;
    const level = this.hierarchy.levels[depth];
    const { nodeCount, edgeCount, starts, edges, parents, parentEdges, shortening } = level;
    const { conductances, flow, couplings, inverse, ground, capacity } = this.values[depth];
    for (let edge = 1; edge < edgeCount; edge++) conductances[edge] *= shortening[edge];
    kernels.setNetworkCouplings(nodeCount, starts, edges, couplings, inverse, conductances, flow, ground, capacity);
    if (depth + 1 === this.hierarchy.depth) return;
    const next = this.clearValues(depth + 1);
    kernels.gather(edgeCount, next.conductances, parentEdges, conductances);
    if (this.flows) kernels.gather(edgeCount, next.flow, parentEdges, flow);
    kernels.gather(nodeCount, next.capacity, parents, capacity);
    for (let node = 1; node < nodeCount; node++)
      if (ground[node] > 0) next.ground[parents[node]] += levelGround(level, this.values[depth], node);
  }

  private gridGround(node: number): number {
    const { grid, stride, dimension } = this.space;
    let inner = 0;
    for (let axis = 0; axis < dimension; axis++)
      for (let low = node; low >= Math.max(node - grid.strides[axis], 0); low -= grid.strides[axis])
        if (!this.hierarchy.parentEdges[axis * stride + low])
          inner = Math.max(inner, this.conductances[axis * stride + low]);
    return inSeries(this.ground[node], inner);
  }

  /** Sets x on the grid's spans. `work` is one field. */
  cycle(x: Float32Array, right: Float32Array, work: Float32Array): void {
    const { hierarchy, inverse, conductances, flows, flow } = this;
    const { kernels, layout } = this.space;
    const relax = (colour: number): void =>
      kernels.relaxGrid(layout, x, right, inverse, conductances, flows, flow, colour);
    const [first] = this.values;
    this.space.clear(1, x);
    for (let sweep = 0; sweep < 2 * GRID_SWEEPS; sweep++) relax(sweep & 1);
    kernels.gridResidual(layout, work, x, right, inverse, conductances, flows, flow, 0);
    kernels.gatherGrid(layout, first.right.fill(0), hierarchy.parents, work);
    this.cycleLevel(0);
    kernels.spreadGrid(layout, x, hierarchy.parents, first.x);
    for (let sweep = 2 * GRID_SWEEPS - 1; sweep >= 0; sweep--) relax(sweep & 1);
  }

  private cycleLevel(depth: number): void {
    const { kernels } = this.space;
    const { nodeCount, starts, columns, parents } = this.hierarchy.levels[depth];
    const { couplings, inverse, x, right } = this.values[depth];
    const relax = (direction: number): void => {
      for (let sweep = 0; sweep < NETWORK_SWEEPS; sweep++)
        kernels.relaxNetwork(nodeCount, starts, columns, couplings, inverse, x, right, direction);
    };
    x.fill(0);
    relax(1);
    if (depth + 1 === this.hierarchy.depth) return;
    const next = this.values[depth + 1];
    kernels.gatherNetworkResidual(
      nodeCount,
      starts,
      columns,
      couplings,
      inverse,
      x,
      right,
      parents,
      next.right.fill(0),
    );
    this.cycleLevel(depth + 1);
    kernels.spread(nodeCount, x, parents, next.x);
    relax(-1);
  }
}

/** A group's centre lies half an inner edge farther from the ground than its node does. */
const inSeries = (ground: number, inner: number): number => (inner > 0 ? ground / (1 + ground / (2 * inner)) : ground);

function levelGround({ starts, edges, parentEdges }: Level, { conductances, ground }: Values, node: number): number {
  let inner = 0;
  for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
    const edge = Math.abs(edges[entry]);
    if (!parentEdges[edge]) inner = Math.max(inner, conductances[edge]);
  }
  return inSeries(ground[node], inner);
}
