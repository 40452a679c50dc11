import { normalise, type Vector } from '../vector.js';
import { ROUNDING } from './ray.js';
import type { CrossingReport, Ray, Shape } from './types.js';

/** Parts touch if the slit between them is thinner than this share of the smallest one's size. */
const TOUCHING = 1e-7;
/** How far from a seam its surroundings are probed, as a share of the smallest part's size. */
const FARTHEST_PROBE = 0.02;
/** The depth that a ball of probes vouches for, as a share of its radius. */
const VOUCHED = 0.25;

const STEPS = [-1, 0, 1];
const DIRECTIONS = STEPS.flatMap((x) => STEPS.flatMap((y) => STEPS.map((z): Vector => [x, y, z])))
  .filter((direction) => direction.some(Boolean))
  .map(normalise);
const PLANAR_DIRECTIONS = DIRECTIONS.filter(([, , z]) => z === 0);

/**
 * Everything that is in any of the parts. Where two parts touch, as a port drawn flush on a chamber does, both
 * distances vanish although there is no surface. Near such a seam, probes all round the point tell its depth.
 */
export class Union implements Shape {
  private readonly directions: readonly Vector[];

  /** `size` is that of the smallest part. */
  constructor(
    private readonly parts: readonly Shape[],
    private readonly size: number,
    dimensions: 2 | 3,
  ) {
    this.directions = dimensions === 3 ? DIRECTIONS : PLANAR_DIRECTIONS;
  }

  distance(x: number, y: number, z: number): number {
    let least = Infinity;
    let second = Infinity;
    for (const part of this.parts) {
      const distance = part.distance(x, y, z);
      second = Math.min(second, Math.max(least, distance));
      least = Math.min(least, distance);
    }
    const slit = TOUCHING * this.size + ROUNDING * (Math.abs(x) + Math.abs(y) + Math.abs(z));
    if (!(Math.abs(least + second) < slit)) return least;
    const farthest = FARTHEST_PROBE * this.size;
    for (
      let radius = 16 * Math.max(slit, -least);
      radius < farthest && this.surrounds(x, y, z, radius, slit);
      radius *= 4
    ) {
      least = -VOUCHED * radius;
    }
    return least;
  }

  crossings(ray: Ray, report: CrossingReport): void {
    for (const part of this.parts) part.crossings(ray, report);
  }

  private surrounds(x: number, y: number, z: number, radius: number, slit: number): boolean {
    for (const direction of this.directions) {
      let inside = false;
      for (const part of this.parts) {
        inside ||=
          part.distance(x + radius * direction[0], y + radius * direction[1], z + radius * direction[2]) < slit;
      }
      if (!inside) return false;
    }
    return true;
  }
}

/** Everything that is not in the shape. */
export class Complement implements Shape {
  constructor(private readonly shape: Shape) {}

  distance(x: number, y: number, z: number): number {
    return 0 - this.shape.distance(x, y, z);
  }

  crossings(ray: Ray, report: CrossingReport): void {
    this.shape.crossings(ray, report);
  }
}
