import type { Warning } from '../errors.js';
import { diffusionWarnings, isStreamlineOnly, numericalDiffusion } from '../flow/advection/diffusion.js';
import type { Figure } from '../flow/state.js';
import type { FlowView } from '../flow/view.js';
import { NONE } from '../kernels/layout.js';
import { FLUID } from '../mesh/types.js';
import { sighted, worstPlace, type Episode } from './episode.js';
import type { Monitor } from './monitor.js';

/** Streamline diffusion is only reported, and follows the speed alone. */
const STEPS_BETWEEN_LOOKS = { streamline: 32, other: 8 };

/** Sets the advection scheme's numerical diffusion, in the flow as solved, against the viscosity. */
export class DiffusionMonitor implements Monitor {
  /** The greatest ratio of the two, and their values there. */
  memory: { ratio?: Episode; diffusion: number; viscosity: number } = { diffusion: 0, viscosity: 0 };

  constructor(private readonly view: FlowView) {}

  observe(): void {
    const { flowCase, grid, space, levels, steps, clock } = this.view;
    const [{ values, mesh, time }, before] = levels;
    const between = STEPS_BETWEEN_LOOKS[isStreamlineOnly(flowCase.method) ? 'streamline' : 'other'];
    if (steps % between !== 1 && !clock.isOver(time)) return;
    const { method } = flowCase;
    const { viscosity } = this.view;
    const velocity: [number, number, number] = [0, 0, 0];
    let worst = { ratio: this.memory.ratio?.worst ?? 0, node: NONE, diffusion: 0 };
    space.forEachSpan((start, end) => {
      const widths = grid.widths(start) as [number, number, number];
      for (let node = start, i = grid.index(start, 0); node < end; node++, i++) {
        if (!(mesh.flags[node] & FLUID)) continue;
        widths[0] = grid.width(0, i);
        for (let axis = 0; axis < space.dimension; axis++) velocity[axis] = values[axis * space.stride + node];
        const diffusion = numericalDiffusion(method, velocity, widths, time - before.time, viscosity[node]);
        if (Math.abs(diffusion) > worst.ratio * viscosity[node])
          worst = { ratio: Math.abs(diffusion) / viscosity[node], node, diffusion };
      }
    });
    const { ratio, node, diffusion } = worst;
    if (node !== NONE)
      this.memory = {
        ratio: sighted(this.memory.ratio, time, ratio, grid.position(node)),
        diffusion,
        viscosity: viscosity[node],
      };
  }

  warnings(): Warning[] {
    const { flowCase, grid } = this.view;
    const { ratio, diffusion, viscosity } = this.memory;
    return ratio ? diffusionWarnings(flowCase.method, diffusion, viscosity, worstPlace(ratio, grid.dimension)) : [];
  }

  figures(): Record<string, Figure> {
    const { ratio, diffusion, viscosity } = this.memory;
    const label = 'Numerical diffusion of advection over the viscosity, at its greatest';
    return { numericalDiffusionRatio: { value: ratio ? diffusion / viscosity : 0, unit: '', label } };
  }
}
