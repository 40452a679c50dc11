import type { Real } from '../kernels/memory.js';
import { NarrowSpans } from '../kernels/narrow-spans.js';
import { forBands, reserveForBands, WALL_ROWS, type RowChoice } from './band-rows.js';
import { Rows } from './band.js';
import type { Discretisation } from './discretisation.js';
import { FEM_KERNELS } from './kernels/index.js';

/** −∇ · c (∇x − slopes) along the mesh's edges, with a coefficient c for each axis. It stabilises an equation. */
export class EdgeTerm {
  readonly coefficients: Float32Array;
  /** If it vanishes in most of the grid: where it does not. Whoever sets the coefficients sets the `reach` too. */
  readonly narrow?: NarrowSpans;
  /** The regular nodes, and each band's rows, that it acts on. */
  readonly layout: Int32Array;
  /** By slot, a factor on the slopes. Below 1 the term is partly of first order. */
  smoothness?: Float32Array;
  private readonly rows: readonly Rows[];
  private readonly weights: Float32Array[] = [];
  private readonly kernels: typeof FEM_KERNELS;

  constructor(
    private readonly discretisation: Discretisation,
    extent: 'everywhere' | 'narrow',
  ) {
    const { space, bands } = discretisation;
    this.kernels = space.use(FEM_KERNELS);
    this.coefficients = space.singles(space.dimension);
    if (extent === 'narrow') this.narrow = new NarrowSpans(space);
    this.layout = (this.narrow ?? space).layout;
    this.rows = bands.map(({ edges }) => (this.narrow ? new Rows() : edges));
  }

  /** Must follow any change of the mesh or of the coefficients. */
  update(): void {
    const { discretisation, weights, coefficients, narrow } = this;
    reserveForBands(discretisation, 'edges', weights);
    forBands(discretisation, 'edges', (band, rows, at) =>
      this.kernels.weighBandEdges(...rows, band.edgeStiffness, band.edgeSteps, weights[at], coefficients),
    );
    if (!narrow) return;
    narrow.cover();
    discretisation.bands.forEach(({ edges }, at) =>
      this.rows[at].useWeighted(discretisation.space, edges, weights[at]),
    );
  }

  /** Sets `out` to the least-squares slopes of x, wherever the term needs them. */
  setSlopes(out: Real, x: Real): void {
    const { discretisation, kernels } = this;
    kernels.setSlopes(...discretisation.stencil(x, this.layout), out, x);
    forBands(discretisation, this.rows, (band, rows) => kernels.setBandSlopes(...rows, band.edgeSlopes, out, x));
    const { space } = discretisation;
    for (let axis = 0; this.smoothness && axis < space.dimension; axis++)
      space.kernels.multiply(space.runs, space.field(out, axis), 0, 1, this.smoothness, space.field(out, axis));
  }

  /** Sets `out` to the whole term. Without x it counts as zero. */
  set(out: Real, x: Real | undefined, slopes: Real): void {
    const { discretisation, kernels, weights } = this;
    const terms = [x ? 1 : 0, x ?? slopes, slopes] as const;
    kernels.setEdgeFlux(...discretisation.stencil(out, this.layout), out, this.coefficients, ...terms);
    forBands(discretisation, this.rows, (band, rows, at) =>
      kernels.addBandEdgeFlux(...rows, weights[at], band.edgeSteps, out, ...terms),
    );
  }

  /** Adds the term without its slopes, for each field. */
  addDiffusion(fields: number, out: Real, x: Real, choice: RowChoice): void {
    const { discretisation, kernels, weights } = this;
    if (choice !== WALL_ROWS)
      kernels.addEdgeDiffusion(...discretisation.stencil(x, this.layout), fields, out, this.coefficients, x);
    forBands(
      discretisation,
      this.rows,
      (_, rows, at) => kernels.addBandProduct(...rows, weights[at], -1, 0, fields, out, x),
      choice,
    );
  }

  /** Takes the slopes' part of the term off `right`, for each field of x. `work` has one field more than a vector. */
  subtractSlopes(fields: number, right: Float64Array, x: Float32Array, work: Float32Array): void {
    const { space } = this.discretisation;
    const flux = space.field(work, space.dimension);
    for (let field = 0; field < fields; field++) {
      this.setSlopes(work, space.field(x, field));
      this.set(flux, undefined, work);
      space.kernels.addScaled(this.layout, 1, space.field(right, field), -1, flux);
    }
  }
}
