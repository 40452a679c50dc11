import { Line, tableOffset } from '../kernels/layout.js';
import type { Real } from '../kernels/memory.js';
import { forBands, NODE_ROWS, reserveForBands, WALL_ROWS, type RowChoice } from './band-rows.js';
import type { Discretisation } from './discretisation.js';
import { FEM_KERNELS } from './kernels/index.js';

/** −scale · ∇ · (Γ ∇x) at the regular nodes. Each edge has its two ends' mean Γ, so what one loses the other gains. */
export class EdgeDiffusion {
  /** Γ, once for each axis. */
  readonly excess: Float32Array;
  protected scales!: Float32Array;
  /** The scales, at the regular nodes alone. */
  private readonly regularScales: Float32Array;

  constructor(protected readonly discretisation: Discretisation) {
    const { space } = discretisation;
    this.regularScales = space.singles();
    this.excess = space.singles(space.dimension);
  }

  /** Γ is the diffusivity less a uniform part. */
  protected setEdges(diffusivity: Float32Array, less: number, scales: Float32Array): void {
    const { space, active, regular } = this.discretisation;
    this.scales = scales;
    space.kernels.multiply(space.runs, this.regularScales, 0, 1, regular, scales);
    for (let axis = 0; axis < space.dimension; axis++)
      space.kernels.combine(space.runs, 1, space.field(this.excess, axis), 1, diffusivity, -less, active);
  }

  /** Adds the regular nodes' part. With one field x is a scalar, else a vector. */
  add(fields: number, out: Real, x: Real): void {
    const { discretisation, excess, regularScales } = this;
    const { space, grid, tables } = discretisation;
    const [layout, ownTables] = discretisation.stencil(x);
    space.use(FEM_KERNELS).addEdgeDiffusion(layout, ownTables, regularScales, fields, out, excess, x);
    if (fields === 1 || !grid.isAxisymmetric) return;
    const [radial, plain] = [Line.RadialStiffness, Line.Stiffness].map(
      (line) => tableOffset(space.tableStride, 0, line) + space.tableStride,
    );
    space.forEachSpan((start, end) => {
      for (let node = start, i = grid.index(start, 0); node < end; node++, i++)
        out[node] += regularScales[node] * excess[node] * (tables[radial + i] - tables[plain + i]) * x[node];
    });
  }

  /** Adds the term Γ u / r² of the radial velocity, in the bands' rows. */
  addBandHoop(out: Real, x: Real, choice: RowChoice): void {
    const { discretisation, excess, scales } = this;
    if (!discretisation.grid.isAxisymmetric) return;
    for (const { used, usedWalls, slots, hoop } of discretisation.bands)
      for (const row of choice === WALL_ROWS ? usedWalls : used)
        out[slots[row]] += scales[slots[row]] * excess[slots[row]] * hoop[row] * x[slots[row]];
  }
}

/** The same between all nodes. Nothing passes to a wall point, so a wall law can take that part. */
export class NodeDiffusion extends EdgeDiffusion {
  private readonly weights: Float32Array[] = [];

  /** A band's row has `own` beside its scale times Γ. */
  set(diffusivity: Float32Array, scales: Float32Array, own: Float32Array): void {
    const { discretisation, weights, excess } = this;
    const kernels = discretisation.space.use(FEM_KERNELS);
    this.setEdges(diffusivity, 0, scales);
    reserveForBands(discretisation, 'edges', weights);
    forBands(
      discretisation,
      'edges',
      (band, rows, at) => kernels.weighNodeEdges(...rows, band.edgeStiffness, excess, scales, own, weights[at]),
      NODE_ROWS,
    );
  }

  override add(fields: number, out: Real, x: Real): void {
    const { discretisation, weights } = this;
    const kernels = discretisation.space.use(FEM_KERNELS);
    super.add(fields, out, x);
    forBands(
      discretisation,
      'edges',
      (_, rows, at) => kernels.addBandProduct(...rows, weights[at], -1, 0, fields, out, x),
      NODE_ROWS,
    );
  }
}
