import { SIDE_NAMES } from '../case/types.js';
import { InputError } from '../errors.js';
import type { Real } from '../kernels/memory.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { FLUID } from '../mesh/types.js';
import { shiftKey } from '../mesh/wall-points.js';

/** The slots that periodic sides make one. Each keeps its own share of a row, and averaging joins the shares. */
export class Twins {
  private readonly groups: number[][];

  constructor(
    /** Pairs of slots, the lower side's first. */
    readonly pairs: readonly number[],
    private readonly mass: Float32Array,
  ) {
    const groupOf = new Map<number, number[]>();
    for (let at = 0; at < pairs.length; at += 2) {
      const [a, b] = [pairs[at], pairs[at + 1]].map((slot) => groupOf.get(slot) ?? [slot]);
      const joined = [...new Set([...a, ...b])];
      for (const slot of joined) groupOf.set(slot, joined);
    }
    this.groups = [...new Set(groupOf.values())];
  }

  static of(mesh: AdaptedMesh, mass: Float32Array): Twins {
    const { grid, flags } = mesh;
    const pairs: number[] = [];
    for (let axis = 0; axis < grid.dimension; axis++) {
      if (!grid.isPeriodic[axis]) continue;
      const period = (grid.counts[axis] - 1) * grid.strides[axis];
      for (const node of grid.sideNodes(2 * axis)) {
        if ((flags[node] ^ flags[node + period]) & FLUID) throw mismatch(axis);
        if (flags[node] & FLUID) pairs.push(node, node + period);
      }
      for (const point of mesh.wallPoints) {
        if (point?.position[axis] !== grid.sideCoordinate(2 * axis)) continue;
        const twin = mesh.wallPointWithKey(shiftKey(point.key, period));
        if (twin) pairs.push(point.slot, twin.slot);
      }
    }
    return new Twins(pairs, mass);
  }

  /** Shares out each group's sum by mass, in rows that are not divided by it. */
  share(rows: Real): void {
    for (const group of this.groups) for (const slot of group) rows[slot] /= this.mass[slot];
    this.average(rows, 1, 1);
    for (const group of this.groups) for (const slot of group) rows[slot] *= this.mass[slot];
  }

  /** Gives every group its mean by mass, in each field. */
  average(values: Real, fields: number, stride: number): void {
    for (let offset = 0; offset < fields * stride; offset += stride)
      for (const group of this.groups) {
        let [sum, total] = [0, 0];
        for (const slot of group) {
          sum += this.mass[slot] * values[offset + slot];
          total += this.mass[slot];
        }
        for (const slot of group) values[offset + slot] = sum / total;
      }
  }
}

const mismatch = (axis: number): InputError =>
  new InputError(
    `The bodies meet the periodic sides ${SIDE_NAMES[2 * axis]} and ${SIDE_NAMES[2 * axis + 1]} in different places.`,
    'A body is not repeated by itself: where one crosses a periodic side, add its copy one period away.',
    { key: `sides.${SIDE_NAMES[2 * axis]}` },
  );
