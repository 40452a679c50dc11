import { cross, dot, length, subtract, type Vector } from '../vector.js';
import { Search } from './box-tree.js';
import { axisBit } from './level.js';
import type { Profile } from './profile.js';
import { isOnRay, reachOf, reportCrossing } from './ray.js';
import type { CrossingReport, Ray, Shape, Zone } from './types.js';

/** A profile of radius and height, turned about the line through `center` along the unit vector `axis`. */
export class Revolution implements Shape {
  private readonly search: Search;
  // The ray in hand: at t it is at height + t · climb along the axis, and at offset + t · drift from it.
  private readonly offset: [number, number, number] = [0, 0, 0];
  private readonly drift: [number, number, number] = [0, 0, 0];
  private height = 0;
  private climb = 0;
  private reach = 0;

  constructor(
    private readonly profile: Profile,
    private readonly center: Vector,
    private readonly axis: Vector,
  ) {
    this.search = new Search(profile.edgeCount);
  }

  distance(x: number, y: number, z: number, cap?: number): number {
    const { center, axis } = this;
    x -= center[0];
    y -= center[1];
    z -= center[2];
    const height = x * axis[0] + y * axis[1] + z * axis[2];
    const radius = Math.sqrt((x - height * axis[0]) ** 2 + (y - height * axis[1]) ** 2 + (z - height * axis[2]) ** 2);
    return this.distanceInSection(radius, height, cap);
  }

  crossings(ray: Ray, report: CrossingReport): void {
    const { center, axis, offset, drift, search, profile } = this;
    for (let index = 0; index < 3; index++) offset[index] = ray.origin[index] - center[index];
    const height = (this.height = dot(offset, axis));
    const climb = (this.climb = dot(ray.direction, axis));
    for (let index = 0; index < 3; index++) {
      offset[index] -= height * axis[index];
      drift[index] = ray.direction[index] - climb * axis[index];
    }
    this.reach = reachOf(ray, profile.tree.extent + length(center));
    const nearest = Math.min(Math.max(-dot(offset, drift) / dot(drift, drift) || 0, 0), ray.length);
    search.cover(0, this.radiusAt(nearest), Math.max(this.radiusAt(0), this.radiusAt(ray.length)), 2 * this.reach);
    search.cover(1, height, height + ray.length * climb, 2 * this.reach);
    for (let index = profile.tree.find(search) - 1; index >= 0; index--)
      this.crossCone(ray, report, search.found[index]);
  }

  levelAxes({ middle, half }: Zone): number {
    const { axis, search } = this;
    const bit = axisBit(...axis);
    if (bit === 0) return 0;
    const offset = subtract(middle, this.center);
    const radius = length(cross(offset, axis));
    const height = dot(offset, axis);
    search.cover(0, radius, radius, length(cross(half, axis)));
    search.cover(1, height, height, Math.abs(dot(half, axis)));
    return this.profile.levelAxes(search, 0, bit);
  }

  protected distanceInSection(radius: number, height: number, cap?: number): number {
    return this.profile.distance(radius, height, cap);
  }

  private radiusAt(t: number): number {
    const { offset, drift } = this;
    return Math.sqrt(
      (offset[0] + t * drift[0]) ** 2 + (offset[1] + t * drift[1]) ** 2 + (offset[2] + t * drift[2]) ** 2,
    );
  }

  /** An edge sweeps the cone radial · radius(t) = level + t · slope, which squared is a t² + 2 b t + c = 0. */
  private crossCone(ray: Ray, report: CrossingReport, edge: number): void {
    const { offset, drift } = this;
    const { edges } = this.profile;
    const at = 4 * edge;
    const radial = edges[at + 3] - edges[at + 1];
    const axial = edges[at] - edges[at + 2];
    const level = radial * edges[at] + axial * (edges[at + 1] - this.height);
    const slope = -axial * this.climb;
    if (radial === 0) return this.offer(ray, report, edge, -level / slope);
    // b² − a c = radial² · spread. In this form it keeps its digits for a nearly flat cone and at the apex.
    let spread = 0;
    for (let index = 0; index < 3; index++) {
      const next = (index + 1) % 3;
      spread += (level * drift[index] - slope * offset[index]) ** 2;
      spread -= (radial * (offset[index] * drift[next] - offset[next] * drift[index])) ** 2;
    }
    const a = radial * radial * dot(drift, drift) - slope * slope;
    const b = radial * radial * dot(offset, drift) - level * slope;
    const c = radial * radial * dot(offset, offset) - level * level;
    const root = Math.abs(radial) * Math.sqrt(Math.max(spread, 0));
    const larger = b > 0 ? -b - root : root - b;
    this.offer(ray, report, edge, larger / a);
    if (root > 0) this.offer(ray, report, edge, c / larger);
  }

  /** Reports `t` if the ray is on the edge's own part of the cone there. */
  private offer(ray: Ray, report: CrossingReport, edge: number, t: number): void {
    const { offset, drift, axis, reach, profile } = this;
    if (!isOnRay(ray, t, reach)) return;
    const radius = this.radiusAt(t);
    // The roots of a quadratic carry more rounding than those of a plane.
    const tolerance = reach + 1e-10 * profile.tree.extent;
    if (profile.squaredDistance(edge, radius, this.height + t * this.climb) > tolerance * tolerance) return;
    if (radius === 0) return reportCrossing(ray, report, t, axis[0], axis[1], axis[2]);
    const radial = (profile.edges[4 * edge + 3] - profile.edges[4 * edge + 1]) / radius;
    const axial = profile.edges[4 * edge] - profile.edges[4 * edge + 2];
    const x = radial * (offset[0] + t * drift[0]) + axial * axis[0];
    const y = radial * (offset[1] + t * drift[1]) + axial * axis[1];
    const z = radial * (offset[2] + t * drift[2]) + axial * axis[2];
    reportCrossing(ray, report, t, x, y, z);
  }
}
