import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { WHOLE } from '../mesh/types.js';
import type { AxisIntegrals } from './axis-integrals.js';
import type { Band } from './band.js';

/** A band's integrals by entry, with three gradients each, and the stiffness of the edge that each stands for. */
export type Sums = Record<'mass' | 'stiffness' | 'gradients' | 'edges', Float64Array>;

/**
 * Adds to a band row the whole cells around its node, as products of the axes' integrals. `entryOf` is a work array
 * by slot.
 */
export function addWholeCells(
  band: Band,
  { mass, stiffness, gradients, edges }: Sums,
  row: number,
  { grid, flags }: AdaptedMesh,
  axes: readonly AxisIntegrals[],
  entryOf: Int32Array,
): void {
  const { cornerOffsets, dimension } = grid;
  const [x, y, z] = axes;
  const { entries } = band;
  const node = band.slots[row];
  for (let entry = entries.starts[row]; entry < entries.starts[row + 1]; entry++)
    entryOf[entries.columns[entry]] = entry;
  for (let own = 0; own < cornerOffsets.length; own++) {
    const cell = node - cornerOffsets[own];
    if (cell < 0 || !(flags[cell] & WHOLE)) continue;
    const indices = [grid.index(cell, 0), grid.index(cell, 1), grid.index(cell, 2)];
    for (let other = 0; other < cornerOffsets.length; other++) {
      const i = 4 * indices[0] + 2 * (own & 1) + (other & 1);
      const j = 4 * indices[1] + (own & 2) + ((other >> 1) & 1);
      const k = 4 * indices[2] + 2 * (own >> 2) + (other >> 2);
      const entry = entryOf[cell + cornerOffsets[other]];
      // prettier-ignore
      const yz = y.mass[j] * z.mass[k], xz = x.mass[i] * z.mass[k], xy = x.mass[i] * y.mass[j];
      mass[entry] += x.mass[i] * yz;
      stiffness[entry] += x.stiffness[i] * yz + y.stiffness[j] * xz + z.stiffness[k] * xy;
      gradients[3 * entry] += x.derivative[i] * yz;
      gradients[3 * entry + 1] += y.derivative[j] * xz;
      gradients[3 * entry + 2] += z.derivative[k] * xy + x.hoop[i] * yz;
    }
    const shares = [x.share(indices[0], own & 1), y.share(indices[1], (own >> 1) & 1), z.share(indices[2], own >> 2)];
    for (let axis = 0; axis < dimension; axis++) {
      const across = shares[(axis + 1) % 3] * shares[(axis + 2) % 3];
      const far = cell + cornerOffsets[own ^ (1 << axis)];
      edges[entryOf[far]] += axes[axis].stiffness[4 * indices[axis]] * across;
      const upper = (own >> axis) & 1;
      if (indices[axis] !== (upper ? grid.counts[axis] - 2 : 0)) continue;
      const share = band.shareOf(row, 2 * axis + upper);
      const area = across * (axis === 0 ? grid.weightAt(grid.sideCoordinate(upper)) : 1);
      share.area += area;
      share.normal[axis] += upper ? area : -area;
    }
  }
}
