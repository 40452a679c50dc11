import { forBands } from './band-rows.js';
import { EdgeDiffusion } from './edge-diffusion.js';
import { FEM_KERNELS } from './kernels/index.js';
import type { Transport } from './transport.js';

/**
 * −scale · ∇ · (Γ ∇x), for a diffusivity Γ that varies. Its least value is left to a `Transport`, whose tables serve
 * only a uniform one. The rest joins each pair of points by their mean, so that what one loses the other gains.
 */
export class VaryingDiffusion extends EdgeDiffusion {
  /** scale · the least Γ, to be the transport's viscosity. */
  readonly uniform = this.discretisation.space.singles();

  set(diffusivity: Float32Array, scales: Float32Array): void {
    const { discretisation } = this;
    let least = Infinity;
    discretisation.forEachSlot((slot) => (least = Math.min(least, diffusivity[slot])));
    discretisation.space.assign(1, this.uniform, scales, least);
    this.setEdges(diffusivity, least, scales);
  }

  /** Adds the bands' part to a transport that has just been set. */
  addToBands({ matrices }: Transport): void {
    const { discretisation, excess, scales } = this;
    const kernels = discretisation.space.use(FEM_KERNELS);
    forBands(discretisation, 'entries', (band, rows, at) =>
      kernels.addPairedStiffness(...rows, band.stiffness, excess, scales, matrices[at]),
    );
  }
}
