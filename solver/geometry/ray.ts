import type { CrossingReport, Ray } from './types.js';

/** A generous bound on the relative rounding error of a short calculation. */
export const ROUNDING = 64 * Number.EPSILON;

/** The ray's margin, widened by the rounding error of its coordinates and of a shape whose coordinates reach `extent`. */
export function reachOf({ origin, length, margin }: Ray, extent: number): number {
  return margin + ROUNDING * (Math.abs(origin[0]) + Math.abs(origin[1]) + Math.abs(origin[2]) + length + extent);
}

/** False for an infinite or undefined `t`, as of a ray parallel to a face. */
export function isOnRay(ray: Ray, t: number, reach: number): boolean {
  return t >= -reach && t <= ray.length + reach;
}

/** Reports a crossing that passed `isOnRay`. The normal may have any length but zero. */
export function reportCrossing(ray: Ray, report: CrossingReport, t: number, x: number, y: number, z: number): void {
  const size = Math.sqrt(x * x + y * y + z * z);
  report(Math.min(Math.max(t, 0), ray.length), x / size, y / size, z / size);
}
