import { Line } from '../linalg/layout.js';
import type { Real } from '../linalg/memory.js';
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

/** The weak form's operators on the whole mesh, divided by the lumped mass. Each adds its result to `out`. */
export class Operators {
  private readonly space: NodalSpace;
  private transport!: Transport;
  private bandOnly = false;

  constructor(private readonly discretisation: Discretisation) {
    this.space = discretisation.space;
  }

  /** Skips the regular nodes in the operators that `apply` calls. */
  inBandOnly(apply: () => void): void {
    this.bandOnly = true;
    apply();
    this.bandOnly = false;
  }

  /** The stencils' leading arguments, in the precision of x. */
  private stencil(x: Real): [Int32Array, Real, Float32Array] {
    const { tables, singleTables, regular } = this.discretisation;
    return [this.space.layout, x instanceof Float32Array ? singleTables : tables, regular];
  }

  private forBands(
    kind: 'entries' | 'edges',
    apply: (band: Band, rows: [Int32Array, Int32Array, number, Int32Array]) => void,
  ): void {
    for (const band of this.discretisation.bands)
      if (band.used.length > 0)
        apply(band, [this.space.layout, band[kind].inUse, band.used.length, band[kind].columns]);
  }

  addMass(fields: number, out: Real, x: Real): void {
    const { space } = this;
    for (let field = 0; field < fields && !this.bandOnly; field++)
      space.kernels.addMass(...this.stencil(x), space.field(out, field), space.field(x, field));
    this.forBands('entries', (band, rows) => space.kernels.addBandProduct(...rows, band.mass, 1, fields, out, x));
  }

  addGradient(out: Real, x: Real): void {
    const { kernels } = this.space;
    if (!this.bandOnly) kernels.addGradient(...this.stencil(x), out, x);
    this.forBands('entries', (band, rows) => kernels.addBandGradient(...rows, band.gradients, 4, out, x));
  }

  addDivergence(out: Real, x: Real): void {
    const { kernels } = this.space;
    if (!this.bandOnly) kernels.addDivergence(...this.stencil(x), out, x);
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

  /** With one field x is a scalar, else a vector, whose radial component has a hoop term. */
  addTransport(fields: number, out: Real, x: Real): void {
    const { space, transport } = this;
    const { inertia, diffusion, viscosity, advection, velocity } = transport;
    const hasHoop = fields > 1 && space.grid.isAxisymmetric;
    for (let field = 0; field < fields && !this.bandOnly; field++) {
      const radial = hasHoop && field === 0 ? Line.RadialStiffness : Line.Stiffness;
      const [to, from] = [space.field(out, field), space.field(x, field)];
      space.kernels.addTransport(
        ...this.stencil(x),
        to,
        from,
        inertia,
        diffusion,
        viscosity,
        advection,
        velocity,
        radial,
      );
    }
    this.forBands('entries', (band, rows) => {
      space.kernels.addBandProduct(...rows, band.transport, inertia, fields, out, x);
      if (!hasHoop) return;
      for (const row of band.used) {
        const slot = band.slots[row];
        out[slot] += diffusion * viscosity[slot] * band.hoop[row] * x[slot];
      }
    });
  }

  /** Sets `out` to the least-squares slopes of x. */
  setSlopes(out: Real, x: Real): void {
    const { space } = this;
    space.clear(space.dimension, out);
    space.kernels.addSlopes(...this.stencil(x), out, x);
    this.forBands('edges', (band, rows) => space.kernels.addBandGradient(...rows, band.edgeSlopes, 3, out, x));
  }

  /** Must follow any change of the coefficients that `addEdgeFlux` is given with these weights. */
  weighEdges(weights: EdgeWeights, coefficients: Float32Array): void {
    this.forBands('edges', (band, rows) =>
      this.space.kernels.weighBandEdges(...rows, band.edgeStiffness, band.edgeSteps, band[weights], coefficients),
    );
  }

  /** −∇ · c ∇x along the edges, for each component of a vector. */
  addEdgeDiffusion(weights: EdgeWeights, coefficients: Float32Array, out: Real, x: Real): void {
    const { space } = this;
    if (!this.bandOnly) space.kernels.addEdgeDiffusion(...this.stencil(x), out, coefficients, x);
    this.forBands('edges', (band, rows) => {
      for (let axis = 0; axis < space.dimension; axis++) {
        const [to, from] = [space.field(out, axis), space.field(x, axis)];
        space.kernels.addBandEdgeFlux(...rows, band[weights], band.edgeSteps, to, 1, from, 0, x);
      }
    });
  }

  /** −∇ · c (ofValues · ∇x − ofSlopes · slopes), along the edges. */
  addEdgeFlux(
    weights: EdgeWeights,
    coefficients: Float32Array,
    out: Real,
    ...terms: [ofValues: number, x: Real, ofSlopes: number, slopes: Real]
  ): void {
    const { kernels } = this.space;
    if (!this.bandOnly) kernels.addEdgeFlux(...this.stencil(out), out, coefficients, ...terms);
    this.forBands('edges', (band, rows) =>
      kernels.addBandEdgeFlux(...rows, band[weights], band.edgeSteps, out, ...terms),
    );
  }
}
