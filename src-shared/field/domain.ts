import type { Space } from '../../solver/case/types.js';
import type { Vector } from '../../solver/vector.js';
import { axesOf, FLAT, type Axis, type Plane } from './section.js';
import type { Bounds } from './viewport.js';

/** The box that the grid fills. */
export interface Domain {
  space: Space;
  min: Vector;
  max: Vector;
}

export function domainOf({ space, grid }: { space: Space; grid: Float64Array[] }): Domain {
  const corner = (end: number): Vector => [grid[0].at(end)!, grid[1].at(end)!, grid[2]?.at(end) ?? 0];
  return { space, min: corner(0), max: corner(-1) };
}

export const middlePlane = ({ space, min, max }: Domain, axis: Axis = 2): Plane =>
  space === '3d' ? { axis, position: (min[axis] + max[axis]) / 2 } : FLAT;

export function boundsOn({ min, max }: Domain, plane: Plane): Bounds {
  const [across, up] = axesOf(plane);
  return { min: [min[across], min[up]], max: [max[across], max[up]] };
}

export const extentOf = ({ min, max }: Domain): number => Math.max(...max.map((end, axis) => end - min[axis]));

/** Of a grid's length. Grids of one machine differ a little, where they reach a few cells past a wall. */
const SAME_END_SHARE = 0.05;

export const coverSameSpace = (one: Domain, other: Domain): boolean =>
  one.space === other.space &&
  one.min.every((min, axis) => {
    const offset = Math.max(Math.abs(other.min[axis] - min), Math.abs(other.max[axis] - one.max[axis]));
    return offset <= SAME_END_SHARE * (one.max[axis] - min);
  });

/** The index of the value nearest to `wanted`. */
export function nearestIndex(values: ArrayLike<number>, wanted: number): number {
  let nearest = 0;
  for (let index = 1; index < values.length; index++) {
    if (Math.abs(values[index] - wanted) < Math.abs(values[nearest] - wanted)) nearest = index;
  }
  return nearest;
}
