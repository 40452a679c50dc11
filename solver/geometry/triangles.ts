import { orient2d, orient3d } from 'robust-predicates';
import { cross, length, scale, subtract, ZERO, type Vector } from '../vector.js';
import type { Items } from './box-tree.js';
import { ROUNDING } from './ray.js';

/** Questions about single triangles of a list. */
export class Triangles implements Items {
  readonly count: number;
  /** Three for each triangle: of unit length, or zero where it has no area. */
  readonly normals: Float64Array;
  /** Nine for each triangle. */
  readonly corners: Float64Array;

  constructor(points: Float64Array, triangles: Uint32Array) {
    this.count = triangles.length / 3;
    this.corners = new Float64Array(9 * this.count);
    this.normals = new Float64Array(3 * this.count);
    triangles.forEach((point, corner) => this.corners.set(points.subarray(3 * point, 3 * point + 3), 3 * corner));
    const corner = (at: number): Vector => [this.corners[at], this.corners[at + 1], this.corners[at + 2]];
    for (let at = 0; at < this.corners.length; at += 9) {
      const first = subtract(corner(at + 3), corner(at));
      const second = subtract(corner(at + 6), corner(at));
      const normal = cross(first, second);
      const hasArea = length(normal) > ROUNDING * length(first) * length(second);
      this.normals.set(hasArea ? scale(normal, 1 / length(normal)) : ZERO, at / 3);
    }
  }

  boxes(): Float64Array {
    const { corners } = this;
    return Float64Array.from({ length: 6 * this.count }, (_, index) => {
      const at = 9 * Math.floor(index / 6) + (index % 3);
      return (index % 6 < 3 ? Math.min : Math.max)(corners[at], corners[at + 3], corners[at + 6]);
    });
  }

  squaredDistance(triangle: number, x: number, y: number, z: number): number {
    const { corners, normals } = this;
    const normalX = normals[3 * triangle];
    const normalY = normals[3 * triangle + 1];
    const normalZ = normals[3 * triangle + 2];
    const first = 9 * triangle;
    // The nearest point is on an edge that the point lies outside of, or, if there is none, on the face.
    let nearest = Infinity;
    for (let start = first + 6, end = first; end < first + 9; start = end, end += 3) {
      const alongX = corners[end] - corners[start];
      const alongY = corners[end + 1] - corners[start + 1];
      const alongZ = corners[end + 2] - corners[start + 2];
      const offsetX = x - corners[start];
      const offsetY = y - corners[start + 1];
      const offsetZ = z - corners[start + 2];
      const inwards =
        normalX * (alongY * offsetZ - alongZ * offsetY) +
        normalY * (alongZ * offsetX - alongX * offsetZ) +
        normalZ * (alongX * offsetY - alongY * offsetX);
      if (inwards > 0) continue;
      const projection = offsetX * alongX + offsetY * alongY + offsetZ * alongZ;
      const share = projection > 0 ? Math.min(projection / (alongX ** 2 + alongY ** 2 + alongZ ** 2), 1) : 0;
      const squared =
        (offsetX - share * alongX) ** 2 + (offsetY - share * alongY) ** 2 + (offsetZ - share * alongZ) ** 2;
      if (squared < nearest) nearest = squared;
    }
    return nearest < Infinity ? nearest : this.height(triangle, x, y, z) ** 2;
  }

  /** The signed distance from the triangle's plane. */
  height(triangle: number, x: number, y: number, z: number): number {
    const { corners, normals } = this;
    const at = 3 * triangle;
    return (
      (x - corners[3 * at]) * normals[at] +
      (y - corners[3 * at + 1]) * normals[at + 1] +
      (z - corners[3 * at + 2]) * normals[at + 2]
    );
  }

  /** 1 or -1, by the way it faces, if the triangle lies on the way from the point to x = +∞, and else 0. Exact. */
  passage(triangle: number, x: number, y: number, z: number): number {
    const c = this.corners;
    const at = 9 * triangle;
    const facing = this.sideOfEdge(at, at + 3, y, z);
    if (facing !== this.sideOfEdge(at + 3, at + 6, y, z) || facing !== this.sideOfEdge(at + 6, at, y, z)) return 0;
    // prettier-ignore
    const side = orient3d(
      c[at], c[at + 1], c[at + 2], c[at + 3], c[at + 4], c[at + 5], c[at + 6], c[at + 7], c[at + 8], x, y, z,
    );
    return side * facing < 0 ? facing : 0;
  }

  /** Seen along x. A point on the edge counts as moved by (ε, ε²), so that just one of the triangles there takes it. */
  private sideOfEdge(start: number, end: number, y: number, z: number): number {
    const c = this.corners;
    const side = orient2d(c[start + 1], c[start + 2], c[end + 1], c[end + 2], y, z);
    return Math.sign(side || c[end + 2] - c[start + 2] || c[start + 1] - c[end + 1]);
  }
}
