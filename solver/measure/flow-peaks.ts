/* Where the flow is fastest, by several measures. */
import type { Stepper } from '../flow/stepper.js';
import { FLUID } from '../mesh/types.js';

export interface Peak {
  value: number;
  node: number;
}

/** `scan` raises the peak of a square along one span. */
function rootOfPeak({ workspace }: Stepper, scan: (start: number, end: number, peak: Peak) => void): Peak {
  const peak = { value: 0, node: 0 };
  workspace.space.forEachSpan((start, end) => scan(start, end, peak));
  return { value: Math.sqrt(peak.value), node: peak.node };
}

export function greatestMach(stepper: Stepper): Peak {
  const { workspace, levels, medium } = stepper;
  const { dimension, stride } = workspace.space;
  const [{ values, mesh }] = levels;
  const { flags } = mesh;
  const reference = medium.soundSpeedSquared(0);
  const slope = medium.soundSpeedSquared(1) - reference;
  return rootOfPeak(stepper, (start, end, peak) => {
    for (let node = start; node < end; node++) {
      const u = values[node];
      const v = values[stride + node];
      const w = dimension === 3 ? values[2 * stride + node] : 0;
      const squared = (u * u + v * v + w * w) / (reference + slope * values[dimension * stride + node]);
      if (!(squared > peak.value && flags[node] & FLUID)) continue;
      peak.value = squared;
      peak.node = node;
    }
  });
}

/** The change of velocity along a cell's edge, times its length, over the viscosity. It is the same in any frame. */
export function greatestCellReynolds(stepper: Stepper): Peak {
  const { grid, workspace, levels } = stepper;
  const [{ values, mesh }] = levels;
  const peaks = grid.coordinates.slice(0, grid.dimension).map((line, axis) => {
    const edges = { line, axis, step: grid.strides[axis], flags: mesh.flags, viscosity: workspace.momentum.viscosity };
    return rootOfPeak(stepper, (start, end, peak) =>
      scanEdges(edges, values, workspace.space, start, end, grid.index(start, axis), peak),
    );
  });
  return peaks.reduce((greatest, peak) => (peak.value > greatest.value ? peak : greatest));
}

/** The edges along one axis. */
interface Edges {
  line: Float64Array;
  axis: number;
  step: number;
  flags: Uint8Array;
  viscosity: Float32Array;
}

function scanEdges(
  { line, axis, step, flags, viscosity }: Edges,
  values: Float64Array,
  { dimension, stride }: { dimension: number; stride: number },
  start: number,
  end: number,
  index: number,
  peak: Peak,
): void {
  const link = 1 << axis;
  const advance = axis === 0 ? 1 : 0;
  let greatest = peak.value;
  for (let node = start; node < end; node++, index += advance) {
    if (!(flags[node] & link)) continue;
    const u = values[node + step] - values[node];
    const v = values[stride + node + step] - values[stride + node];
    const w = dimension === 3 ? values[2 * stride + node + step] - values[2 * stride + node] : 0;
    const scale = (line[index + 1] - line[index]) / viscosity[node];
    const squared = (u * u + v * v + w * w) * (scale * scale);
    if (!(squared > greatest)) continue;
    peak.value = greatest = squared;
    peak.node = node;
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
