import { Line, Term } from '../linalg/layout.js';
import type { Real } from '../linalg/memory.js';
import { NarrowSpans } from '../linalg/narrow-spans.js';
import type { NodalSpace } from '../linalg/nodal-space.js';
import type { Band } from './band.js';
import type { Discretisation } from './discretisation.js';

/** inertia · u + advection · (velocity · ∇)u − diffusion · viscosity · ∇²u */
export interface Transport {
  inertia: number;
  advection: number;
  velocity: Float32Array;
  diffusion: number;
  viscosity: Float32Array;
}

export type EdgeWeights = 'pressureWeights' | 'streamlineWeights';

type Part = 'ofNodes' | 'ofWalls';
const EVERY_ROW: Part[] = ['ofNodes', 'ofWalls'];
/** A wall point's velocity is given, so its momentum matters only to the loads. */
const FREE_ROWS: Part[] = ['ofNodes'];
const WALL_ROWS: Part[] = ['ofWalls'];

/** The weak form's operators on the whole mesh, divided by the lumped mass. */
export class Operators {
  private readonly space: NodalSpace;
  private transport: Transport;
  private wallsOnly = false;
  /** Where there is streamline diffusion. */
  readonly fast: NarrowSpans;

  constructor(private readonly discretisation: Discretisation) {
    this.space = discretisation.space;
    this.fast = new NarrowSpans(this.space);
    const { regular, links } = discretisation;
    this.transport = { inertia: 0, advection: 0, diffusion: 0, velocity: links, viscosity: regular };
  }

  /** Confines the operators that `apply` calls to the wall points. */
  atWallsOnly(apply: () => void): void {
    this.wallsOnly = true;
    apply();
    this.wallsOnly = false;
  }

  /** The stencils' leading arguments, in the precision of x. */
  private stencil(x: Real, layout = this.space.layout): [Int32Array, Real, Float32Array] {
    const { tables, singleTables, regular } = this.discretisation;
    return [layout, x instanceof Float32Array ? singleTables : tables, regular];
  }

  private forBands(
    kind: 'entries' | 'edges' | 'fastEdges',
    apply: (band: Band, rows: [Int32Array, Int32Array, number, Int32Array]) => void,
    parts = EVERY_ROW,
  ): void {
    for (const band of this.discretisation.bands)
      for (const part of this.wallsOnly ? WALL_ROWS : parts) {
        const rows = band[kind][part];
        if (rows.length > 0) apply(band, [this.space.layout, rows, rows.length / 3, band[kind].columns]);
      }
  }

  /** out = M x */
  setMass(fields: number, out: Real, x: Real): void {
    this.setRegularMass(fields, out, x, 0);
    this.forBands('entries', (band, rows) =>
      this.space.kernels.addBandProduct(...rows, band.mass, 1, 1, fields, out, x),
    );
  }

  /** out = M x − less · x at the regular nodes, and zero at the others. */
  setRegularMass(fields: number, out: Real, x: Real, less: number): void {
    const { space } = this;
    for (let field = 0; field < fields; field++)
      space.kernels.setMass(...this.stencil(x), space.field(out, field), space.field(x, field), less);
  }

  addGradient(out: Real, x: Real): void {
    this.applyStencil(Term.Gradient, out, x);
    this.forBands('entries', (band, rows) => this.space.kernels.addBandGradient(...rows, band.gradients, out, x));
  }

  addDivergence(out: Real, x: Real): void {
    const { kernels } = this.space;
    if (!this.wallsOnly) kernels.addDivergence(...this.stencil(x), out, x);
    this.forBands('entries', (band, rows) => kernels.addBandDivergence(...rows, band.gradients, out, x));
  }

  /** Chooses the operator that `addTransport` applies. */
  setTransport(transport: Transport): void {
    const { inertia, diffusion, viscosity, advection, velocity } = (this.transport = transport);
    this.forBands('entries', ({ transport: values, mass, stiffness, gradients }, [layout, rows, count]) =>
      // prettier-ignore
      this.space.kernels.combineBandTransport(
        layout, rows, count, values, mass, stiffness, gradients, inertia, diffusion, viscosity, advection, velocity,
      ),
    );
  }

  private applyStencil(terms: Term, out: Real, x: Real): void {
    if (this.wallsOnly) return;
    const { space } = this;
    const { inertia, diffusion, viscosity, advection, velocity } = this.transport;
    const radial = terms !== Term.Scalar && space.grid.isAxisymmetric ? Line.RadialStiffness : Line.Stiffness;
    // prettier-ignore
    space.kernels.applyTransport(
      ...this.stencil(x), out, x, terms, inertia, diffusion, viscosity, advection, velocity, radial,
    );
  }

  /** With one field x is a scalar, else a vector. */
  addTransport(fields: number, out: Real, x: Real): void {
    const { kernels } = this.space;
    this.applyStencil(fields > 1 ? Term.Vector : Term.Scalar, out, x);
    this.forBands('entries', (band, rows) =>
      kernels.addBandProduct(...rows, band.transport, 1, this.transport.inertia, fields, out, x),
    );
    if (fields > 1) this.addBandHoop(out, x);
  }

  /** out = the transport of x's velocity plus the gradient of its pressure. */
  setMomentum(out: Real, x: Real): void {
    const { kernels } = this.space;
    this.applyStencil(Term.Momentum, out, x);
    this.forBands(
      'entries',
      (band, rows) => kernels.addBandMomentum(...rows, band.transport, this.transport.inertia, band.gradients, out, x),
      FREE_ROWS,
    );
    this.addBandHoop(out, x);
  }

  private addBandHoop(out: Real, x: Real): void {
    if (!this.space.grid.isAxisymmetric) return;
    const { diffusion, viscosity } = this.transport;
    for (const { used, slots, hoop } of this.discretisation.bands)
      for (const row of used) out[slots[row]] += diffusion * viscosity[slots[row]] * hoop[row] * x[slots[row]];
  }

  /** The regular nodes and the band's rows that a term with these weights acts on. */
  private reachOf(weights: EdgeWeights): [Int32Array, 'edges' | 'fastEdges'] {
    return weights === 'streamlineWeights' ? [this.fast.layout, 'fastEdges'] : [this.space.layout, 'edges'];
  }

  /** Sets `out` to the least-squares slopes of x, wherever a flux with these weights needs them. */
  setSlopes(weights: EdgeWeights, out: Real, x: Real): void {
    const { kernels } = this.space;
    const [layout, edges] = this.reachOf(weights);
    kernels.setSlopes(...this.stencil(x, layout), out, x);
    this.forBands(edges, (band, rows) => kernels.setBandSlopes(...rows, band.edgeSlopes, out, x));
  }

  /** outᵢ += factor · mobilityᵢ · the slope of x along axis i. */
  addDrift(out: Float32Array, x: Float32Array, factor: number, mobility: Float32Array): void {
    const { kernels, layout } = this.space;
    const { singleTables, regular } = this.discretisation;
    kernels.addDrift(layout, singleTables, regular, out, x, factor, mobility);
    this.forBands(
      'edges',
      (band, rows) => kernels.addBandDrift(...rows, band.edgeSlopes, out, x, factor, mobility),
      FREE_ROWS,
    );
  }

  /** Must follow any change of the coefficients that `setEdgeFlux` is given with these weights. */
  weighEdges(weights: EdgeWeights, coefficients: Float32Array): void {
    this.forBands('edges', (band, rows) =>
      this.space.kernels.weighBandEdges(...rows, band.edgeStiffness, band.edgeSteps, band[weights], coefficients),
    );
    if (weights !== 'streamlineWeights') return;
    this.fast.cover();
    for (const band of this.discretisation.bands) band.fastEdges.useWeighted(this.space, band.edges, band[weights]);
  }

  /** Adds −∇ · c ∇x along the edges, for each component of a vector. */
  addEdgeDiffusion(weights: EdgeWeights, coefficients: Float32Array, out: Real, x: Real): void {
    const { kernels, dimension } = this.space;
    const [layout, edges] = this.reachOf(weights);
    if (!this.wallsOnly) kernels.addEdgeDiffusion(...this.stencil(x, layout), out, coefficients, x);
    this.forBands(
      edges,
      (band, rows) => kernels.addBandProduct(...rows, band[weights], -1, 0, dimension, out, x),
      FREE_ROWS,
    );
  }

  /** out = −∇ · c (∇x − slopes) along the edges. Without x it counts as zero. */
  setEdgeFlux(weights: EdgeWeights, coefficients: Float32Array, out: Real, x: Real | undefined, slopes: Real): void {
    const { kernels } = this.space;
    const [layout, edges] = this.reachOf(weights);
    const terms = [x ? 1 : 0, x ?? slopes, slopes] as const;
    kernels.setEdgeFlux(...this.stencil(out, layout), out, coefficients, ...terms);
    this.forBands(edges, (band, rows) =>
      kernels.addBandEdgeFlux(...rows, band[weights], band.edgeSteps, out, ...terms),
    );
  }
}
