import { dot, length, normalise, type Vector } from '../vector.js';
import { axisBit } from './level.js';
import { isOnRay, reachOf, reportCrossing } from './ray.js';
import type { CrossingReport, Ray, Shape } from './types.js';

/** Everything behind a plane. The normal points from the solid into the fluid. */
export class HalfSpace implements Shape {
  private readonly normal: Vector;

  constructor(
    private readonly point: Vector,
    normal: Vector,
  ) {
    this.normal = normalise(normal);
  }

  distance(x: number, y: number, z: number): number {
    const { point, normal } = this;
    return (x - point[0]) * normal[0] + (y - point[1]) * normal[1] + (z - point[2]) * normal[2];
  }

  crossings(ray: Ray, report: CrossingReport): void {
    const { normal } = this;
    const t = -this.distance(ray.origin[0], ray.origin[1], ray.origin[2]) / dot(ray.direction, normal);
    if (isOnRay(ray, t, reachOf(ray, length(this.point)))) {
      reportCrossing(ray, report, t, normal[0], normal[1], normal[2]);
    }
  }

  levelAxes(): number {
    return axisBit(...this.normal);
  }
}
