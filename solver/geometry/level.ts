import { length } from '../vector.js';
import type { Shape, Zone } from './types.js';

/** The level axes of a zone that holds no surface. */
export const EVERY_AXIS = 7;

/** The axes, a bit each, that all the shape's surface in the zone is known to be at right angles to. */
export function levelAxesOf(shape: Shape, zone: Zone): number {
  const { middle, half } = zone;
  const reach = length(half);
  if (Math.abs(shape.distance(middle[0], middle[1], middle[2], reach)) >= reach) return EVERY_AXIS;
  return shape.levelAxes?.(zone) ?? 0;
}

/** The axes that are level for all the shapes. */
export function commonLevelAxes(shapes: readonly Shape[], zone: Zone): number {
  let axes = EVERY_AXIS;
  for (let at = 0; at < shapes.length && axes !== 0; at++) axes &= levelAxesOf(shapes[at], zone);
  return axes;
}

/** The bit of the axis that a normal lies along, if it lies along one. */
export function axisBit(x: number, y: number, z: number): number {
  const bits = +(x !== 0) | (+(y !== 0) << 1) | (+(z !== 0) << 2);
  return bits & (bits - 1) ? 0 : bits;
}

/** Whether the zone's range along an axis meets the range from `low` to `high`. */
export const overlaps = ({ middle, half }: Zone, axis: number, low: number, high: number): boolean =>
  middle[axis] + half[axis] >= low && middle[axis] - half[axis] <= high;
