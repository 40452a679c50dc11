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
  const reach = SNAP * (widths[0] + widths[1] + widths[2]);
  const distance = body.distance(point[0], point[1], point[2], reach);
  if (Math.abs(distance) >= reach) return distance < 0;
  for (let corner = 0; corner < 1 << grid.dimension; corner++) {
    const probe = [0, 0, 0];
    for (let axis = 0; axis < grid.dimension; axis++) {
      const upward = (corner >> axis) & 1;
      const step = (upward ? 1 : -1) * PROBE_REACH[axis] * widths[axis];
      const side = 2 * axis + upward;
      const leavesGrid = (point[axis] + step - grid.sideCoordinate(side)) * step > 0;
      probe[axis] = point[axis] + (leavesGrid && !grid.isWall[side] ? -step : step);
    }
    if (body.distance(probe[0], probe[1], probe[2], reach) < 0) return true;
  }
  return false;
}
