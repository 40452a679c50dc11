import type { LinearSystem } from '../../linalg/gmres.js';
import { norm, weightFor } from '../equations/tolerance.js';
import { FLOW_KERNELS } from '../kernels/index.js';
import type { Terms } from '../kernels/support/records.js';
import type { Step } from '../step.js';
import type { Workspace } from '../workspace.js';
import { outside, type Route } from './routes.js';
import type { Volumes } from './volumes.js';

/** A solve leaves this many times the tolerance of its guess's error, and need not go below this share of the values. */
const [SLACK, ROUNDING] = [10, 1e-11];
/** A value that is wholly held yields by this share. */
const LEAST_YIELD = 1e-3;
/** A node counts as held if what pulls at it is this share of its diagonal. */
const HELD = 0.3;

export interface Carried {
  /** The guess, which becomes the solution. */
  values: Float64Array;
  /** The value that enters a node from a side. */
  entering(side: number, node: number): number;
  /** For a quantity that is positive, and may span many decades: the least that it has. */
  floor?: number;
  /** By node: how firmly it is held, from 0 to 1, and to what. */
  held?: { shares: Float32Array; values: Float32Array };
}

/**
 * Solves for something that the flow carries, from the `terms` that its owner has set. Upwind differences make the matrix's
 * inverse positive, and the rest of a limited second-order flux comes from the guess.
 */
export class CarriedEquation implements LinearSystem {
  readonly fields = 1;
  readonly terms: Terms;
  /** The unknown is the change from the guess, over these sizes. */
  private readonly sizes: Float32Array;
  private readonly change: Float64Array;
  private readonly residual: Float32Array;
  private inner: Route[] = [];
  private anchors: Route[] = [];
  /** Of the solve in hand. The sizes are found from its first estimate. */
  private solving!: { carried: Carried; tolerance: number; isSized: boolean };

  constructor(
    private readonly workspace: Workspace,
    private readonly volumes: Volumes,
  ) {
    const { space } = workspace;
    const { capacity, ground } = volumes.network;
    this.terms = { diffusivity: space.singles(), capacity, ground, right: space.doubles() };
    [this.sizes, this.residual, this.change] = [space.singles(), space.singles(), space.doubles()];
  }

  /** See `anchorLoops`. */
  get isOverstated(): boolean {
    return this.workspace.discretisation.twins.pairs.length > 0;
  }

  solve({ flowCase, next }: Step, carried: Carried): void {
    const { workspace, change, sizes, residual, terms } = this;
    const { space, discretisation, scratch } = workspace;
    const { values, floor } = carried;
    this.complete(carried);
    this.multiply(scratch.doubles, values);
    space.kernels.combine(space.runs, 1, residual, 1, terms.right, -1, scratch.doubles);
    space.clear(1, change);
    this.solving = { carried, tolerance: flowCase.method.tolerance, isSized: false };
    workspace.solveAside(this, change, next.time);
    space.kernels.multiply(space.runs, values, 1, 1, sizes, change);
    // A node that a wall holds must meet its own row, or the flux between the two would be far out.
    if (floor === undefined) this.relax(values);
    // The exact solution is no less than what a node's own terms give it, so this only trims the solver's error.
    const { inverse } = this.volumes.network;
    if (floor !== undefined)
      discretisation.forEachNode(
        (node) => (values[node] = Math.max(values[node], terms.right[node] * inverse[node], floor)),
      );
    discretisation.twins.average(values, 1, space.stride);
    this.volumes.spread(values);
  }

  private relax(values: Float64Array): void {
    const { space, discretisation, scratch } = this.workspace;
    const { inverse, ground } = this.volumes.network;
    const rows = scratch.doubles;
    this.multiply(rows, values);
    space.kernels.combine(space.runs, 1, rows, 1, this.terms.right, -1, rows);
    discretisation.twins.share(rows);
    discretisation.forEachNode((node) => {
      if (ground[node] * inverse[node] > HELD) values[node] += rows[node] * inverse[node];
    });
  }

  /** Adds the flows' terms, and prepares the multigrid cycle. */
  private complete({ values, entering, floor, held }: Carried): void {
    const { residual: losses } = this;
    const { network, links, routes } = this.volumes;
    const { diffusivity, ground, right } = this.terms;
    const { space, discretisation, scratch } = this.workspace;
    const kernels = space.use(FLOW_KERNELS);
    kernels.setEdgeConductances(space.layout, network.conductances, links, diffusivity);
    // The edges' arrays are read one node beyond the spans.
    space.kernels.clearList(scratch.singles.length, scratch.singles);
    kernels.setSharpening(
      space.layout,
      discretisation.singleTables,
      scratch.singles,
      network.flow,
      network.conductances,
      network.capacity,
      values,
    );
    space.clear(1, losses);
    kernels.addNetOutflow(space.layout, losses, scratch.singles);
    kernels.takeLosses(space.layout, right, ground, losses, values, +(floor !== undefined));
    this.inner = routes.filter(({ from, to }) => from >= 0 && to >= 0);
    for (const { from, to, flow } of routes)
      if (to >= 0) this.pull(to, flow, from < 0 ? entering(outside(from), to) : undefined, values);
    this.anchorLoops(values);
    if (held) {
      network.prepareGrid();
      discretisation.forEachNode((node) => {
        const share = held.shares[node];
        if (share > 0 && network.inverse[node] > 0)
          this.pull(node, share / (1 - share + LEAST_YIELD) / network.inverse[node], held.values[node], values);
      });
    }
    network.prepareCoarse();
    network.prepareGrid();
  }

  /**
   * The multigrid cycle does not carry the flow across periodic sides, so where that enters it would find a node held by
   * almost nothing. It gets a ground between that and the whole flow, which the matrix takes back.
   */
  private anchorLoops(guess: Float64Array): void {
    const { grid, space, twins } = this.workspace.discretisation;
    const { flow, capacity } = this.volumes.network;
    this.anchors = [];
    for (let at = 0; at < twins.pairs.length; at += 2) {
      const [lower, upper] = [twins.pairs[at], twins.pairs[at + 1]];
      const axis = [0, 1, 2].find((own) => upper - lower === (grid.counts[own] - 1) * grid.strides[own]);
      if (upper >= grid.size || axis === undefined) continue;
      const across = flow[axis * space.stride + lower];
      const node = across > 0 ? lower : upper;
      const ground = Math.min(Math.abs(across), Math.sqrt(Math.abs(across) * grid.counts[axis] * capacity[node]));
      this.pull(node, ground, undefined, guess);
      this.anchors.push({ from: node, to: node, flow: ground });
    }
  }

  /** Adds conductance · (x − target) to a row. Its rounding in the diagonal is made good, or it would be a source. */
  pull(node: number, conductance: number, target: number | undefined, guess: Float64Array): void {
    const { ground, right } = this.terms;
    const exact = ground[node] + conductance;
    ground[node] = exact;
    right[node] += conductance * (target ?? 0) + (ground[node] - exact) * guess[node];
  }

  private multiply(out: Float64Array, x: Float64Array): void {
    const { space } = this.workspace;
    const { conductances, flow, ground, capacity } = this.volumes.network;
    space.use(FLOW_KERNELS).setCarriedProduct(space.layout, out, conductances, flow, ground, capacity, x);
    for (const route of [...this.inner, ...this.anchors]) out[route.to] -= route.flow * x[route.from];
  }

  /** The matrix times a scaled vector, in scratch space. */
  private product(x: Float32Array | Float64Array): Float32Array {
    const { space, scratch } = this.workspace;
    const [unscaled, out] = [scratch.doubles, space.field(scratch.doubles, 1)];
    space.kernels.multiply(space.runs, unscaled, 0, 1, this.sizes, x);
    this.multiply(out, unscaled);
    space.assign(1, scratch.singles, out);
    return scratch.singles;
  }

  private precondition(out: Float32Array, rows: Float32Array): void {
    const { space, discretisation, scratch } = this.workspace;
    const { network } = this.volumes;
    discretisation.twins.share(rows);
    space.clear(1, out);
    network.cycle(out, rows, space.field(scratch.singles, 1));
    for (const { from, to, flow } of this.inner) out[to] += flow * out[from] * network.inverse[to];
    discretisation.twins.average(out, 1, space.stride);
    out.fill(0, space.grid.size, space.stride);
  }

  private scale(out: Float32Array): void {
    const { space, scratch } = this.workspace;
    space.assign(1, scratch.singles, this.sizes);
    space.use(FLOW_KERNELS).invert(space.runs, scratch.singles);
    space.kernels.multiply(space.runs, out, 0, 1, scratch.singles, out);
  }

  estimateError(out: Float32Array, x: Float64Array): void {
    const { space, scratch } = this.workspace;
    const { isSized } = this.solving;
    if (isSized) space.kernels.combine(space.runs, 1, scratch.singles, 1, this.residual, -1, this.product(x));
    else space.assign(1, scratch.singles, this.residual);
    this.precondition(out, scratch.singles);
    if (!isSized) this.findSizes(out);
    this.scale(out);
  }

  /** A positive quantity's error is judged against its own size, but not far below its usual one. */
  private findSizes(firstError: Float32Array): void {
    const { sizes, solving } = this;
    const { space, discretisation } = this.workspace;
    const { values, floor } = solving.carried;
    solving.isSized = true;
    space.clear(1, sizes);
    let [sum, count] = [0, 0];
    discretisation.forEachNode((node) => {
      sum += Math.sqrt(Math.abs(values[node]) + Math.abs(firstError[node]));
      count++;
    });
    const usual = (sum / count) ** 2;
    discretisation.forEachNode(
      (node) => (sizes[node] = floor === undefined ? usual : values[node] + Math.abs(firstError[node]) + usual / 100),
    );
  }

  apply(out: Float32Array, x: Float32Array): void {
    this.precondition(out, this.product(x));
    this.scale(out);
  }

  weights(firstError: Float32Array): [number, number] {
    const { space } = this.workspace;
    const allowed =
      (this.isOverstated ? 1 : SLACK) * this.solving.tolerance * norm(space, 1, firstError) +
      ROUNDING * Math.sqrt(space.slotCount());
    return [weightFor(allowed), weightFor(allowed)];
  }
}
