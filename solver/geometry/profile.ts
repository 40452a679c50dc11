import type { Outline } from '../case/types.js';
import { BoxTree, Search, type Items } from './box-tree.js';
import { EVERY_AXIS } from './level.js';

/** Drawings miss the axis by their rounding: a point this near, as a share of the outline's width, is on it. */
export const AXIS_TOLERANCE = 1e-9;

/** A closed outline in a plane with coordinates u and v, drawn in either direction. */
export class Profile implements Items {
  /** Four numbers for each edge: u and v of its start, then of its end. */
  readonly edges: Float64Array;
  readonly edgeCount: number;
  readonly tree: BoxTree;
  private readonly sideSearch: Search;

  /** With `radial`, u is a radius, and an edge on the axis or beyond it is no surface. */
  constructor(
    outline: Outline,
    private readonly radial: boolean,
  ) {
    const points = radial ? snapToAxis(outline) : outline;
    const edges = points
      .map((start, index) => [...start, ...points[(index + 1) % points.length]] as const)
      .filter(([u0, v0, u1, v1]) => (u0 !== u1 || v0 !== v1) && (!radial || u0 > 0 || u1 > 0));
    const boxes = edges.flatMap(([u0, v0, u1, v1]) => [
      Math.min(u0, u1),
      Math.min(v0, v1),
      0,
      Math.max(u0, u1),
      Math.max(v0, v1),
      0,
    ]);
    this.edges = Float64Array.from(edges.flat());
    this.edgeCount = edges.length;
    this.tree = new BoxTree(Float64Array.from(boxes));
    this.sideSearch = new Search(edges.length);
  }

  /** Negative inside. */
  distance(u: number, v: number, cap?: number): number {
    const across = this.radial ? Math.abs(u) : u;
    const size = this.tree.distance(this, across, v, 0, cap);
    return size > 0 && this.contains(across, v) ? -size : size;
  }

  squaredDistance(edge: number, u: number, v: number): number {
    const { edges } = this;
    const at = 4 * edge;
    const alongU = edges[at + 2] - edges[at];
    const alongV = edges[at + 3] - edges[at + 1];
    const offsetU = u - edges[at];
    const offsetV = v - edges[at + 1];
    const projection = offsetU * alongU + offsetV * alongV;
    const squaredLength = alongU * alongU + alongV * alongV;
    if (projection <= 0) return offsetU * offsetU + offsetV * offsetV;
    if (projection >= squaredLength) return (u - edges[at + 2]) ** 2 + (v - edges[at + 3]) ** 2;
    return (offsetU * alongV - offsetV * alongU) ** 2 / squaredLength;
  }

  /** The level axes of the edges in the search's box, given those of an edge at one u and of an edge at one v. */
  levelAxes(search: Search, ofU: number, ofV: number): number {
    const { edges } = this;
    const { box, found } = search;
    let axes = EVERY_AXIS;
    for (let index = this.tree.find(search) - 1; index >= 0 && axes !== 0; index--) {
      const at = 4 * found[index];
      const misses = (along: number): boolean =>
        Math.max(edges[at + along], edges[at + along + 2]) < box[along] ||
        Math.min(edges[at + along], edges[at + along + 2]) > box[along + 3];
      if (!misses(0) && !misses(1))
        axes &= edges[at] === edges[at + 2] ? ofU : edges[at + 1] === edges[at + 3] ? ofV : 0;
    }
    return axes;
  }

  /** Counts the edges met on the way to u = +∞, which leads away from the axis. */
  private contains(u: number, v: number): boolean {
    const { edges, sideSearch } = this;
    sideSearch.cover(0, u, Infinity, 0);
    sideSearch.cover(1, v, v, 0);
    let inside = false;
    for (let index = this.tree.find(sideSearch) - 1; index >= 0; index--) {
      const at = 4 * sideSearch.found[index];
      const startV = edges[at + 1];
      const endV = edges[at + 3];
      if (startV > v === endV > v) continue;
      const leftOfEdge = (edges[at + 2] - edges[at]) * (v - startV) - (endV - startV) * (u - edges[at]);
      if (endV > startV ? leftOfEdge > 0 : leftOfEdge < 0) inside = !inside;
    }
    return inside;
  }
}

function snapToAxis(outline: Outline): Outline {
  const width = outline.reduce((widest, [radius]) => Math.max(widest, Math.abs(radius)), 0);
  return outline.map(([radius, height]) => [Math.abs(radius) <= AXIS_TOLERANCE * width ? 0 : radius, height]);
}
