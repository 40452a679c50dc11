import type { PlacedBody } from '../geometry/placed-body.js';
import type { Vector } from '../vector.js';
import { SNAP, type Grid } from './grid.js';

/** Unequal, so that no probe lies in a plane that users are likely to draw. */
const PROBE_REACH = [0.97 * SNAP, 0.89 * SNAP, 0.83 * SNAP];

/**
 * Whether a point is in the body or within `SNAP` of a cell of it. Near the surface this is decided by probes
 * around the point, so the seam where two parts of a hollow meet is no wall, and neither is a face that only closes
 * the body off at an open side of the grid.
 */
export function covers(body: PlacedBody, grid: Grid, point: Vector, widths: Vector): boolean {
  const distance = body.distance(point[0], point[1], point[2]);
  const reach = SNAP * (widths[0] + widths[1] + widths[2]);
  if (Math.abs(distance) > reach) return distance < 0;
  for (let corner = 0; corner < 1 << grid.dimension; corner++) {
    const probe = [0, 0, 0];
    for (let axis = 0; axis < grid.dimension; axis++) {
      const upward = (corner >> axis) & 1;
      const step = (upward ? 1 : -1) * PROBE_REACH[axis] * widths[axis];
      const side = 2 * axis + upward;
      const leavesGrid = (point[axis] + step - grid.sideCoordinate(side)) * step > 0;
      probe[axis] = point[axis] + (leavesGrid && !grid.isWall[side] ? -step : step);
    }
    if (body.distance(probe[0], probe[1], probe[2]) < 0) return true;
  }
  return false;
}

/** A block of cells, by its lowest and highest node indices. */
export type Block = readonly [i0: number, j0: number, k0: number, i1: number, j1: number, k1: number];

/** Sorts the grid's cells by halving: blocks wholly in the body, and single cells that its surface may touch. */
export function scanCells(
  grid: Grid,
  body: PlacedBody,
  onCovered: (block: Block) => void,
  onNear: (cell: number) => void,
): void {
  const [x, y, z] = grid.coordinates;
  const scan = (i0: number, j0: number, k0: number, i1: number, j1: number, k1: number): void => {
    const dx = x[i1] - x[i0];
    const dy = y[j1] - y[j0];
    const dz = z[k1] - z[k0];
    const radius = (0.5 + 8 * SNAP) * Math.sqrt(dx * dx + dy * dy + dz * dz);
    const distance = body.distance(x[i0] + dx / 2, y[j0] + dy / 2, z[k0] + dz / 2);
    if (distance > radius) return;
    if (distance < -radius) return onCovered([i0, j0, k0, i1, j1, k1]);
    const alongX = i1 - i0 > 1 ? dx : 0;
    const alongY = j1 - j0 > 1 ? dy : 0;
    const alongZ = k1 - k0 > 1 ? dz : 0;
    const longest = Math.max(alongX, alongY, alongZ);
    if (longest === 0) onNear(grid.node(i0, j0, k0));
    else if (longest === alongZ) {
      scan(i0, j0, k0, i1, j1, (k0 + k1) >> 1);
      scan(i0, j0, (k0 + k1) >> 1, i1, j1, k1);
    } else if (longest === alongY) {
      scan(i0, j0, k0, i1, (j0 + j1) >> 1, k1);
      scan(i0, (j0 + j1) >> 1, k0, i1, j1, k1);
    } else {
      scan(i0, j0, k0, (i0 + i1) >> 1, j1, k1);
      scan((i0 + i1) >> 1, j0, k0, i1, j1, k1);
    }
  };
  scan(0, 0, 0, x.length - 1, y.length - 1, z.length - 1);
}
