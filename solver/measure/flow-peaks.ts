/* Where the flow is fastest, by several measures. */
import type { Stepper } from '../flow/stepper.js';
import { Layout } from '../linalg/layout.js';
import type { NodalSpace } from '../linalg/nodal-space.js';
import { FLUID } from '../mesh/types.js';

export interface Peak {
  value: number;
  node: number;
}

/** Finds the peaks that kernels look for. */
export class FlowPeaks {
  /** As the kernels take them. */
  private readonly links: Uint8Array;
  private readonly widths: Float64Array;
  private readonly ofSpans: Float64Array;

  constructor(readonly space: NodalSpace) {
    const { memory, grid, tableStride } = space;
    this.links = memory.allocate(Uint8Array, grid.size);
    this.widths = memory.allocate(Float64Array, 3 * tableStride);
    grid.coordinates.forEach((line, axis) =>
      this.widths.set(
        line.map((_, cell) => grid.width(axis, cell)),
        axis * tableStride,
      ),
    );
    this.ofSpans = memory.allocate(Float64Array, 2 * grid.counts[1] * grid.counts[2]);
  }

  mach({ workspace, levels, medium }: Stepper): Peak {
    const { kernels, layout } = this.space;
    const reference = medium.soundSpeedSquared(0);
    const slope = medium.soundSpeedSquared(1) - reference;
    kernels.findMachPeaks(layout, workspace.discretisation.active, levels[0].values, reference, slope, this.ofSpans);
    return this.rootOfGreatest();
  }

  /** The change of velocity along a cell's edge, times its length, over the viscosity. It is the same in any frame. */
  cellReynolds({ workspace, levels: [{ values, mesh }] }: Stepper): Peak {
    const { kernels, layout } = this.space;
    this.links.set(mesh.flags);
    kernels.findReynoldsPeaks(layout, this.links, values, workspace.momentum.viscosity, this.widths, this.ofSpans);
    return this.rootOfGreatest();
  }

  private rootOfGreatest(): Peak {
    const { ofSpans } = this;
    let greatest = 0;
    for (let at = 2, end = 2 * this.space.layout[Layout.SpanCount]; at < end; at += 2)
      if (ofSpans[at] > ofSpans[greatest]) greatest = at;
    return { value: Math.sqrt(ofSpans[greatest]), node: ofSpans[greatest + 1] };
  }
}

export function greatestCourant(
  { workspace: { space }, levels: [{ values, mesh }], grid }: Stepper,
  step: number,
): Peak {
  const { dimension, stride } = space;
  const peak = { value: 0, node: 0 };
  space.forEachSpan((start, end) => {
    const [, height, depth] = grid.widths(start);
    for (let node = start, i = grid.index(start, 0); node < end; node++, i++) {
      if (!(mesh.flags[node] & FLUID)) continue;
      const value =
        (step * Math.abs(values[node])) / grid.width(0, i) +
        (step * Math.abs(values[stride + node])) / height +
        (dimension === 3 ? (step * Math.abs(values[2 * stride + node])) / depth : 0);
      if (!(value > peak.value)) continue;
      peak.value = value;
      peak.node = node;
    }
  });
  return peak;
}
