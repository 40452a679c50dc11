/* Where the flow is fastest, by several measures. */
import { FIRST_BODY } from '../fem/band.js';
import type { FlowView } from '../flow/view.js';
import { Layout, NONE } from '../kernels/layout.js';
import type { NodalSpace } from '../kernels/nodal-space.js';
import { FLUID } from '../mesh/types.js';
import { MEASURE_KERNELS } from './kernels/index.js';
import type { Measures } from './monitor.js';
import { sum } from './sum.js';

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

  /** Of a compressible fluid. */
  mach({ material, fields, discretisation, levels: [{ values }] }: FlowView): Peak {
    const { space } = this;
    const { offset, scale } = fields.pressure;
    const reference = material.bulkModulus(offset);
    const slope = material.bulkModulus(offset + scale) - reference;
    const [pressure, density] = [fields.pressure, fields.density!].map((field) => space.part(values, field));
    space
      .use(MEASURE_KERNELS)
      .findMachPeaks(space.layout, discretisation.active, values, pressure, density, reference, slope, this.ofSpans);
    return this.rootOfGreatest();
  }

  /** The change of velocity along a cell's edge, times its length, over the viscosity. It is the same in any frame. */
  cellReynolds({ viscosity, levels: [{ values, mesh }] }: FlowView): Peak {
    const { layout } = this.space;
    const kernels = this.space.use(MEASURE_KERNELS);
    this.links.set(mesh.flags);
    kernels.findReynoldsPeaks(layout, this.links, values, viscosity, this.widths, this.ofSpans);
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

export function greatestCourant({ space, levels: [{ values, mesh }], grid }: FlowView, step: number): Peak {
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

/** By the root mean square speed and four times the volume over the walls' area. It is zero where there is no wall. */
export function bulkReynolds(
  { flowCase, material, discretisation }: FlowView,
  { mass, kineticEnergy }: Measures,
): number {
  let area = 0;
  for (const { usedWalls, shares } of discretisation.bands)
    for (const row of usedWalls)
      for (let share = shares.first(row); share !== NONE; share = shares.next(share))
        if (shares.surface(share) >= FIRST_BODY) area += shares.area(share);
  flowCase.sides.forEach(({ type }, side) => (area += type === 'wall' ? sum(discretisation.sidePatch(side).areas) : 0));
  return area && (4 * Math.sqrt(2 * kineticEnergy! * mass!)) / (area * material.dynamicViscosity);
}
