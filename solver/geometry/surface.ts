import { BoxTree, Search } from './box-tree.js';
import { isOnRay, reachOf, reportCrossing } from './ray.js';
import { Triangles } from './triangles.js';
import type { CrossingReport, Ray, Shape } from './types.js';

/** The inside of a closed surface of triangles. It may have several shells, which may overlap or bound cavities. */
export class Surface implements Shape {
  private readonly triangles: Triangles;
  private readonly tree: BoxTree;
  private readonly sideSearch: Search;
  private readonly raySearch: Search;

  constructor(points: Float64Array, triangles: Uint32Array) {
    this.triangles = new Triangles(points, triangles);
    this.tree = new BoxTree(this.triangles.boxes());
    this.sideSearch = new Search(this.triangles.count);
    this.raySearch = new Search(this.triangles.count);
  }

  distance(x: number, y: number, z: number, cap?: number): number {
    const size = this.tree.distance(this.triangles, x, y, z, cap);
    return size > 0 && this.windingNumber(x, y, z) !== 0 ? -size : size;
  }

  crossings(ray: Ray, report: CrossingReport): void {
    const { raySearch, triangles } = this;
    const { origin, direction, length } = ray;
    const reach = reachOf(ray, this.tree.extent);
    for (let axis = 0; axis < 3; axis++) {
      raySearch.cover(axis, origin[axis], origin[axis] + length * direction[axis], 2 * reach);
    }
    for (let index = this.tree.find(raySearch) - 1; index >= 0; index--) {
      const triangle = raySearch.found[index];
      const normalX = triangles.normals[3 * triangle];
      const normalY = triangles.normals[3 * triangle + 1];
      const normalZ = triangles.normals[3 * triangle + 2];
      const approach = direction[0] * normalX + direction[1] * normalY + direction[2] * normalZ;
      const t = -triangles.height(triangle, origin[0], origin[1], origin[2]) / approach;
      if (!isOnRay(ray, t, reach)) continue;
      const x = origin[0] + t * direction[0];
      const y = origin[1] + t * direction[1];
      const z = origin[2] + t * direction[2];
      if (triangles.squaredDistance(triangle, x, y, z) <= reach * reach)
        reportCrossing(ray, report, t, normalX, normalY, normalZ);
    }
  }

  private windingNumber(x: number, y: number, z: number): number {
    const { sideSearch } = this;
    sideSearch.cover(0, x, Infinity, 0);
    sideSearch.cover(1, y, y, 0);
    sideSearch.cover(2, z, z, 0);
    let winding = 0;
    for (let index = this.tree.find(sideSearch) - 1; index >= 0; index--) {
      winding += this.triangles.passage(sideSearch.found[index], x, y, z);
    }
    return winding;
  }
}
