import type { Vector } from '../vector.js';
import { isOnRay, reachOf, reportCrossing } from './ray.js';
import type { CrossingReport, Ray, Shape } from './types.js';

/** A sphere, and so a circle in the plane z = 0. */
export class Sphere implements Shape {
  constructor(
    private readonly center: Vector,
    private readonly radius: number,
  ) {}

  distance(x: number, y: number, z: number): number {
    const { center } = this;
    return Math.sqrt((x - center[0]) ** 2 + (y - center[1]) ** 2 + (z - center[2]) ** 2) - this.radius;
  }

  crossings(ray: Ray, report: CrossingReport): void {
    const { center, radius } = this;
    const { origin, direction } = ray;
    let x = origin[0] - center[0];
    let y = origin[1] - center[1];
    let z = origin[2] - center[2];
    // Measuring from the point nearest the centre keeps the digits when the origin is far away.
    const nearest = -(x * direction[0] + y * direction[1] + z * direction[2]);
    x += nearest * direction[0];
    y += nearest * direction[1];
    z += nearest * direction[2];
    const miss = Math.sqrt(x * x + y * y + z * z);
    const reach = reachOf(ray, radius);
    if (miss > radius + reach) return;
    const halfChord = Math.sqrt(Math.max(0, (radius - miss) * (radius + miss)));
    for (let side = -1; side <= 1; side += 2) {
      const step = side * halfChord;
      if (!isOnRay(ray, nearest + step, reach)) continue;
      reportCrossing(
        ray,
        report,
        nearest + step,
        x + step * direction[0],
        y + step * direction[1],
        z + step * direction[2],
      );
    }
  }
}
