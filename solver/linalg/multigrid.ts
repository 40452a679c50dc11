import type { NodalSpace } from '../kernels/nodal-space.js';
import type { Hierarchy } from './hierarchy.js';
import { SOLVER_KERNELS } from './kernels/index.js';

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

/** The colours that the grid relaxes after its correction. */
const LAST_COLOURS = [1, 0, 1];
/** Each way. The first coarse level is the costliest, and takes one that threads can share. */
const NETWORK_SWEEPS = 2;

/**
 * One V-cycle for Σ coupling · (x − x′) + (ground + capacity) · x = right on the grid's fluid nodes, by aggregation.
 * Set the coefficients, then prepare both kinds of level. A node with no coefficient at all is held at zero.
 */
export class Multigrid {
  /** To the next node along each axis. Zero outside the spans too. */
  readonly conductances: Float32Array;
  /** The volume flow to the next node along each axis. */
  readonly flow: Float32Array;
  /** The conductance to a boundary at zero. */
  readonly ground: Float32Array;
  readonly capacity: Float32Array;
  /** Of the grid's diagonal, once it is prepared. */
  readonly inverse: Float32Array;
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

  prepareGrid(): void {
    const { layout } = this.space;
    const kernels = this.space.use(SOLVER_KERNELS);
    kernels.invertGridDiagonal(
      layout,
      this.inverse,
      this.conductances,
      this.flows,
      this.flow,
      this.ground,
      this.capacity,
    );
  }

  prepareCoarse(): void {
    const { hierarchy, conductances, flow, flows } = this;
    const { layout, dimension } = this.space;
    const kernels = this.space.use(SOLVER_KERNELS);
    const first = this.clearValues(0);
    for (let axis = 0; axis < dimension; axis++) {
      const parentEdges = this.space.field(hierarchy.parentEdges, axis);
      kernels.restrictGrid(
        layout,
        hierarchy.layers,
        first.conductances,
        parentEdges,
        this.space.field(conductances, axis),
      );
      if (flows) kernels.restrictGrid(layout, hierarchy.layers, first.flow, parentEdges, this.space.field(flow, axis));
    }
    kernels.restrictGrid(layout, hierarchy.layers, first.capacity, hierarchy.parents, this.capacity);
    kernels.restrictGrid(layout, hierarchy.layers, first.ground, hierarchy.parents, this.ground);
    for (let depth = 0; depth < hierarchy.depth; depth++) this.prepareLevel(depth);
  }

  private cleared(values: Float32Array, length: number): Float32Array {
    this.space.kernels.clearList(length, values);
    return values;
  }

  private clearValues(depth: number): Values {
    const { nodeCount, edgeCount, firstInner } = this.hierarchy.levels[depth];
    const values = (this.values[depth] ??= new Values());
    const cleared = (array: Float32Array, length: number): Float32Array =>
      this.cleared(this.space.memory.reserve(array, length), length);
    values.conductances = cleared(values.conductances, firstInner + 3 * nodeCount);
    values.flow = this.flows
      ? cleared(values.flow, firstInner + 3 * nodeCount)
      : this.space.memory.reserve(values.flow, edgeCount);
    for (const name of ['ground', 'capacity', 'inverse', 'x', 'right'] as const)
      values[name] = cleared(values[name], nodeCount);
    values.couplings = this.space.memory.reserve(values.couplings, 2 * edgeCount);
    return values;
  }

  private prepareLevel(depth: number): void {
    const { layout } = this.space;
    const kernels = this.space.use(SOLVER_KERNELS);
    const level = this.hierarchy.levels[depth];
    const { nodeCount, edgeCount, starts, edges, parents, parentEdges } = level;
    const { conductances, flow, couplings, inverse, ground, capacity } = this.values[depth];
    kernels.lengthenEdges(layout, level, edgeCount, level.firstInner, conductances);
    kernels.setNetworkCouplings(
      layout,
      nodeCount,
      starts,
      edges,
      couplings,
      inverse,
      conductances,
      flow,
      ground,
      capacity,
    );
    if (depth + 1 === this.hierarchy.depth) return;
    const next = this.clearValues(depth + 1);
    kernels.gather(edgeCount, next.conductances, parentEdges, conductances);
    if (this.flows) kernels.gather(edgeCount, next.flow, parentEdges, flow);
    kernels.gather(nodeCount, next.capacity, parents, capacity);
    kernels.gather(nodeCount, next.ground, parents, ground);
  }

  /** Sets x on the grid's spans. `work` is one field. */
  cycle(x: Float32Array, right: Float32Array, work: Float32Array): void {
    const { hierarchy, inverse, conductances, flows, flow } = this;
    const { layout, runs } = this.space;
    const kernels = this.space.use(SOLVER_KERNELS);
    const relax = (colour: number): void =>
      kernels.relaxGrid(layout, x, right, inverse, conductances, flows, flow, colour);
    const [first] = this.values;
    // From zero, the first colour needs no neighbours.
    this.space.kernels.multiply(runs, x, 0, 1, inverse, right);
    relax(1);
    kernels.gridResidual(layout, work, x, right, inverse, conductances, flows, flow, 0);
    kernels.restrictGrid(
      layout,
      hierarchy.layers,
      this.cleared(first.right, hierarchy.levels[0].nodeCount),
      hierarchy.parents,
      work,
    );
    this.cycleLevel(0, work);
    kernels.spreadGrid(layout, x, hierarchy.parents, first.x);
    for (const colour of LAST_COLOURS) relax(colour);
  }

  private cycleLevel(depth: number, work: Float32Array): void {
    const { layout, grid, dimension } = this.space;
    const kernels = this.space.use(SOLVER_KERNELS);
    const { nodeCount, starts, columns, parents, boxes } = this.hierarchy.levels[depth];
    const { couplings, inverse, x, right } = this.values[depth];
    const network = [nodeCount, starts, columns, couplings, inverse, x, right] as const;
    const relax = (direction: number): void => {
      if (depth === 0 && !grid.isPeriodic[dimension - 1])
        for (const parity of direction > 0 ? [0, 1] : [1, 0])
          kernels.relaxLayers(layout, ...network, direction, boxes, parity);
      else for (let sweep = 0; sweep < NETWORK_SWEEPS; sweep++) kernels.relaxNetwork(...network, direction);
    };
    this.cleared(x, nodeCount);
    relax(1);
    if (depth + 1 === this.hierarchy.depth) return;
    const next = this.values[depth + 1];
    kernels.networkResidual(layout, ...network, work);
    kernels.gather(nodeCount, this.cleared(next.right, this.hierarchy.levels[depth + 1].nodeCount), parents, work);
    this.cycleLevel(depth + 1, work);
    kernels.spread(nodeCount, x, parents, next.x);
    relax(-1);
  }
}
