import type { Vector } from '../vector.js';
import { EVERY_AXIS, overlaps } from './level.js';
import { isOnRay, reachOf, reportCrossing } from './ray.js';
import type { CrossingReport, Ray, Shape, Zone } from './types.js';

/** The signed distance to what two solids at right angles have in common, from the signed distance to each. */
export function distanceToBoth(first: number, second: number): number {
  return first > 0 && second > 0 ? Math.sqrt(first * first + second * second) : Math.max(first, second);
}

/** A box along the axes. Any bound may be infinite. */
export class Box implements Shape {
  constructor(
    private readonly min: Vector,
    private readonly max: Vector,
  ) {}

  distance(x: number, y: number, z: number): number {
    const { min, max } = this;
    const inPlane = distanceToBoth(Math.max(min[0] - x, x - max[0]), Math.max(min[1] - y, y - max[1]));
    return distanceToBoth(inPlane, Math.max(min[2] - z, z - max[2]));
  }

  crossings(ray: Ray, report: CrossingReport): void {
    const { origin, direction } = ray;
    const reach = reachOf(ray, 0);
    for (let face = 0; face < 6; face++) {
      const axis = face >> 1;
      const t = ((face & 1 ? this.max : this.min)[axis] - origin[axis]) / direction[axis];
      if (
        isOnRay(ray, t, reach) &&
        this.spans(ray, t, (axis + 1) % 3, reach) &&
        this.spans(ray, t, (axis + 2) % 3, reach)
      ) {
        reportCrossing(ray, report, t, +(axis === 0), +(axis === 1), +(axis === 2));
      }
    }
  }

  levelAxes(zone: Zone): number {
    const { min, max } = this;
    let axes = EVERY_AXIS;
    for (let axis = 0; axis < 3; axis++) {
      if (!overlaps(zone, axis, min[axis], max[axis])) return EVERY_AXIS;
      if (overlaps(zone, axis, min[axis], min[axis]) || overlaps(zone, axis, max[axis], max[axis])) axes &= 1 << axis;
    }
    return axes;
  }

  private spans(ray: Ray, t: number, axis: number, reach: number): boolean {
    const coordinate = ray.origin[axis] + t * ray.direction[axis];
    return coordinate >= this.min[axis] - reach && coordinate <= this.max[axis] + reach;
  }
}
