import type { MeshSnapshot } from '../flow/state.js';
import { LAYER_NAMES } from './error-statistics.js';

/** An element's edges as pairs of its corners, by VTK's cell type. */
export const EDGES: Record<number, readonly number[]> = {
  5: [0, 1, 1, 2, 2, 0],
  9: [0, 1, 1, 2, 2, 3, 3, 0],
  10: [0, 1, 1, 2, 2, 0, 0, 3, 1, 3, 2, 3],
  14: [0, 1, 1, 2, 2, 3, 3, 0, 0, 4, 1, 4, 2, 4, 3, 4],
  13: [0, 1, 1, 2, 2, 0, 3, 4, 4, 5, 5, 3, 0, 3, 1, 4, 2, 5],
  12: [0, 1, 1, 2, 2, 3, 3, 0, 4, 5, 5, 6, 6, 7, 7, 4, 0, 4, 1, 5, 2, 6, 3, 7],
};

/** A whole cell's edges as axis, lower corner and upper corner. The first four are a rectangle's. */
const WHOLE_EDGES = Uint8Array.from(
  '001 032 103 112 045 076 147 156 204 215 226 237'.replaceAll(' ', ''),
  (digit) => +digit,
);

/** An edge lies along an axis if the others have no more than this share of its squared length. */
const SKEW = 1e-8;

/** Marks the end of a grid line. */
export const NO_POINT = -1;

const REST = LAYER_NAMES.length - 1;

export const firstCorner = ({ offsets }: MeshSnapshot, element: number): number =>
  element > 0 ? offsets[element - 1] : 0;

/** The apex of a fan of elements, which has no unknowns of its own. */
export const isInnerPoint = ({ gridNodes, onInterface }: MeshSnapshot, point: number): boolean =>
  gridNodes[point] < 0 && !onInterface[point];

/** The grid lines and the shapes of the elements in a snapshot. */
export class SnapshotGeometry {
  readonly count: number;
  /** By point, then axis: the next point along the grid line, which may be on a wall. */
  readonly below: Int32Array;
  readonly above: Int32Array;
  /** By point, then axis: the whole cells' volume that the edge to the point above stands for. */
  readonly edgeVolumes: Float32Array;
  /** By element: its longest edge over its shortest. */
  readonly aspectRatios: Float32Array;
  readonly cutElements: number[] = [];

  constructor(
    readonly mesh: MeshSnapshot,
    readonly dimension: number,
    readonly isAxisymmetric: boolean,
  ) {
    this.count = mesh.onInterface.length;
    this.below = new Int32Array(3 * this.count).fill(NO_POINT);
    this.above = this.below.slice();
    this.edgeVolumes = new Float32Array(3 * this.count);
    this.aspectRatios = new Float32Array(mesh.types.length);
    for (let element = 0; element < mesh.types.length; element++) {
      if (mesh.isCut[element]) this.addCutElement(element);
      else this.addWholeCell(element);
    }
  }

  private addWholeCell(element: number): void {
    const { mesh, below, above, edgeVolumes } = this;
    const { points, connectivity } = mesh;
    const first = firstCorner(mesh, element);
    const isSolid = this.dimension === 3;
    const low = 3 * connectivity[first];
    const high = 3 * connectivity[first + (isSolid ? 6 : 2)];
    const x = points[high] - points[low];
    const y = points[high + 1] - points[low + 1];
    const z = isSolid ? points[high + 2] - points[low + 2] : x;
    this.aspectRatios[element] = Math.max(x, y, z) / Math.min(x, y, z);
    const depth = this.isAxisymmetric ? Math.PI * (points[low] + points[high]) : 1;
    const share = isSolid ? (x * y * z) / 4 : (x * y * depth) / 2;
    for (let at = 0, end = isSolid ? 36 : 12; at < end; at += 3) {
      const axis = WHOLE_EDGES[at];
      const lower = connectivity[first + WHOLE_EDGES[at + 1]];
      const upper = connectivity[first + WHOLE_EDGES[at + 2]];
      above[3 * lower + axis] = upper;
      below[3 * upper + axis] = lower;
      edgeVolumes[3 * lower + axis] += share;
    }
  }

  private addCutElement(element: number): void {
    const { mesh, below, above } = this;
    const { points, connectivity, gridNodes } = mesh;
    const first = firstCorner(mesh, element);
    const edges = EDGES[mesh.types[element]];
    // prettier-ignore
    let least = Infinity, most = 0;
    for (let at = 0; at < edges.length; at += 2) {
      const a = connectivity[first + edges[at]];
      const b = connectivity[first + edges[at + 1]];
      let squared = 0;
      for (let axis = 0; axis < 3; axis++) squared += (points[3 * b + axis] - points[3 * a + axis]) ** 2;
      if (squared === 0) continue;
      least = Math.min(least, squared);
      most = Math.max(most, squared);
      if ((gridNodes[a] < 0 && gridNodes[b] < 0) || isInnerPoint(mesh, a) || isInnerPoint(mesh, b)) continue;
      for (let axis = 0; axis < 3; axis++) {
        const step = points[3 * b + axis] - points[3 * a + axis];
        if (step * step < (1 - SKEW) * squared) continue;
        if (gridNodes[a] >= 0) (step > 0 ? above : below)[3 * a + axis] = b;
        if (gridNodes[b] >= 0) (step > 0 ? below : above)[3 * b + axis] = a;
      }
    }
    this.aspectRatios[element] = most > 0 ? Math.sqrt(most / least) : 1;
    this.cutElements.push(element);
  }

  /** By point: 0 on a wall, 1 for the other points of cut elements, and one more with each element beyond them. */
  layers(): Uint8Array {
    const { mesh } = this;
    const { connectivity, offsets, onInterface } = mesh;
    const layers = new Uint8Array(this.count).fill(REST);
    for (const element of this.cutElements)
      for (let at = firstCorner(mesh, element); at < offsets[element]; at++)
        layers[connectivity[at]] = onInterface[connectivity[at]] ? 0 : 1;
    for (let layer = 2; layer < REST && this.cutElements.length > 0; layer++)
      for (let element = 0, first = 0; element < offsets.length; first = offsets[element++]) {
        const end = offsets[element];
        let at = first;
        while (at < end && layers[connectivity[at]] >= layer) at++;
        if (at === end) continue;
        for (at = first; at < end; at++) if (layers[connectivity[at]] > layer) layers[connectivity[at]] = layer;
      }
    return layers;
  }

  /** By point: the greatest ratio, along any axis, of the spacings on its two sides. It is 1 off the grid's nodes. */
  sizeRatios(): Float32Array {
    const { below, above } = this;
    const { points } = this.mesh;
    const ratios = new Float32Array(this.count).fill(1);
    for (let point = 0; point < this.count; point++)
      for (let axis = 0, at = 3 * point; axis < this.dimension; axis++, at++) {
        if (below[at] === NO_POINT || above[at] === NO_POINT) continue;
        const ratio = (points[3 * above[at] + axis] - points[at]) / (points[at] - points[3 * below[at] + axis]);
        ratios[point] = Math.max(ratios[point], ratio, 1 / ratio);
      }
    return ratios;
  }
}
