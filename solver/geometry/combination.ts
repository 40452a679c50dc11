import { commonLevelAxes } from './level.js';
import type { CrossingReport, Ray, Shape, Zone } from './types.js';

/** Everything that is in any of the parts. Where two touch, the distance falls to zero on their seam, and rises again. */
export class Union implements Shape {
  constructor(private readonly parts: readonly Shape[]) {}

  distance(x: number, y: number, z: number, cap?: number): number {
    let least = Infinity;
    for (const part of this.parts) least = Math.min(least, part.distance(x, y, z, cap));
    return least;
  }

  crossings(ray: Ray, report: CrossingReport): void {
    for (const part of this.parts) part.crossings(ray, report);
  }

  levelAxes(zone: Zone): number {
    return commonLevelAxes(this.parts, zone);
  }
}

/** Everything that is not in the shape. */
export class Complement implements Shape {
  constructor(private readonly shape: Shape) {}

  distance(x: number, y: number, z: number, cap?: number): number {
    return 0 - this.shape.distance(x, y, z, cap);
  }

  crossings(ray: Ray, report: CrossingReport): void {
    this.shape.crossings(ray, report);
  }

  levelAxes(zone: Zone): number {
    return this.shape.levelAxes?.(zone) ?? 0;
  }
}
