import { Search } from './box-tree.js';
import { distanceToBoth } from './box.js';
import { EVERY_AXIS, overlaps } from './level.js';
import type { Profile } from './profile.js';
import { isOnRay, reachOf, reportCrossing } from './ray.js';
import type { CrossingReport, Ray, Shape, Zone } from './types.js';

/** A profile drawn out along a coordinate axis. A polygon is one with no ends. */
export class Extrusion implements Shape {
  private readonly uAxis: 0 | 1;
  private readonly vAxis: 1 | 2;
  private readonly search: Search;

  constructor(
    private readonly profile: Profile,
    private readonly axis: 0 | 1 | 2,
    private readonly low: number,
    private readonly high: number,
  ) {
    this.uAxis = axis === 0 ? 1 : 0;
    this.vAxis = axis === 2 ? 1 : 2;
    this.search = new Search(profile.edgeCount);
  }

  distance(x: number, y: number, z: number, cap?: number): number {
    const { axis } = this;
    const height = axis === 0 ? x : axis === 1 ? y : z;
    const inPlane = this.profile.distance(axis === 0 ? y : x, axis === 2 ? y : z, cap);
    return distanceToBoth(inPlane, Math.max(this.low - height, height - this.high));
  }

  crossings(ray: Ray, report: CrossingReport): void {
    const reach = reachOf(ray, this.profile.tree.extent);
    this.crossEnd(ray, report, this.low, reach);
    this.crossEnd(ray, report, this.high, reach);
    const { search, uAxis, vAxis } = this;
    const { origin, direction, length } = ray;
    search.cover(0, origin[uAxis], origin[uAxis] + length * direction[uAxis], 2 * reach);
    search.cover(1, origin[vAxis], origin[vAxis] + length * direction[vAxis], 2 * reach);
    for (let index = this.profile.tree.find(search) - 1; index >= 0; index--) {
      this.crossSide(ray, report, search.found[index], reach);
    }
  }

  levelAxes(zone: Zone): number {
    const { search, axis, uAxis, vAxis, low, high } = this;
    const { middle, half } = zone;
    if (!overlaps(zone, axis, low, high)) return EVERY_AXIS;
    search.cover(0, middle[uAxis], middle[uAxis], half[uAxis]);
    search.cover(1, middle[vAxis], middle[vAxis], half[vAxis]);
    const ofEnds = overlaps(zone, axis, low, low) || overlaps(zone, axis, high, high) ? 1 << axis : EVERY_AXIS;
    return ofEnds & this.profile.levelAxes(search, 1 << uAxis, 1 << vAxis);
  }

  private crossEnd(ray: Ray, report: CrossingReport, height: number, reach: number): void {
    const { axis, uAxis, vAxis } = this;
    const { origin, direction } = ray;
    const t = (height - origin[axis]) / direction[axis];
    if (!isOnRay(ray, t, reach)) return;
    if (this.profile.distance(origin[uAxis] + t * direction[uAxis], origin[vAxis] + t * direction[vAxis]) > reach)
      return;
    reportCrossing(ray, report, t, +(axis === 0), +(axis === 1), +(axis === 2));
  }

  private crossSide(ray: Ray, report: CrossingReport, edge: number, reach: number): void {
    const { axis, uAxis, vAxis, profile } = this;
    const { origin, direction } = ray;
    const { edges } = profile;
    const at = 4 * edge;
    const normalU = edges[at + 3] - edges[at + 1];
    const normalV = edges[at] - edges[at + 2];
    const t =
      ((edges[at] - origin[uAxis]) * normalU + (edges[at + 1] - origin[vAxis]) * normalV) /
      (direction[uAxis] * normalU + direction[vAxis] * normalV);
    if (!isOnRay(ray, t, reach)) return;
    const height = origin[axis] + t * direction[axis];
    if (height < this.low - reach || height > this.high + reach) return;
    const u = origin[uAxis] + t * direction[uAxis];
    const v = origin[vAxis] + t * direction[vAxis];
    if (profile.squaredDistance(edge, u, v) > reach * reach) return;
    if (axis === 0) reportCrossing(ray, report, t, 0, normalU, normalV);
    else if (axis === 1) reportCrossing(ray, report, t, normalU, 0, normalV);
    else reportCrossing(ray, report, t, normalU, normalV, 0);
  }
}
