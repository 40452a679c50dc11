import { EDGES, firstCorner, NO_POINT, type SnapshotGeometry } from './snapshot-geometry.js';

/** By VTK's cell type, then corner: the corners that edges join it to. */
const NEIGHBOURS: Record<number, number[][]> = {};
for (const [type, edges] of Object.entries(EDGES))
  edges.forEach((corner, at) => ((NEIGHBOURS[+type] ??= [])[corner] ??= []).push(edges[at ^ 1]));

/**
 * The gradients of interleaved fields, by point, then axis, then field. At a grid node they come from the parabola
 * through its neighbours on each grid line, and elsewhere from the corners of the elements that meet there.
 */
export function recoverGradients(geometry: SnapshotGeometry, values: Float64Array, fields: number): Float32Array {
  const { count, dimension, below, above } = geometry;
  const { points } = geometry.mesh;
  const size = dimension * fields;
  const gradients = new Float32Array(size * count);
  const isOffLines = new Uint8Array(count);
  for (let point = 0; point < count; point++)
    for (let axis = 0, at = 3 * point; axis < dimension; axis++, at++) {
      const lower = below[at] === NO_POINT ? point : below[at];
      const upper = above[at] === NO_POINT ? point : above[at];
      if (lower === upper) {
        isOffLines[point] = 1;
        gradients.fill(0, size * point, size * (point + 1));
        break;
      }
      const h1 = points[at] - points[3 * lower + axis];
      const h2 = points[3 * upper + axis] - points[at];
      const down = h1 > 0 ? (h2 || h1) / (h1 * (h1 + h2)) : 0;
      const up = h2 > 0 ? (h1 || h2) / (h2 * (h1 + h2)) : 0;
      for (let field = 0; field < fields; field++) {
        const own = values[fields * point + field];
        gradients[size * point + fields * axis + field] =
          down * (own - values[fields * lower + field]) + up * (values[fields * upper + field] - own);
      }
    }
  const weights = addCorners(geometry, values, fields, isOffLines, gradients);
  for (let point = 0; point < count; point++)
    if (weights[point] > 0) for (let at = size * point; at < size * (point + 1); at++) gradients[at] /= weights[point];
  return gradients;
}

/** Adds each cut element's gradient at the chosen corners, times the volume that its edges span there. */
function addCorners(
  { mesh, cutElements, dimension, count }: SnapshotGeometry,
  values: Float64Array,
  fields: number,
  isChosen: Uint8Array,
  gradients: Float32Array,
): Float64Array {
  const { points, connectivity } = mesh;
  const weights = new Float64Array(count);
  // Three edges, of which a flat element's third is a unit normal, and their dual vectors.
  const edges = Float64Array.of(0, 0, 0, 0, 0, 0, 0, 0, 1);
  const duals = new Float64Array(9);
  for (const element of cutElements) {
    const first = firstCorner(mesh, element);
    const neighbours = NEIGHBOURS[mesh.types[element]];
    for (let corner = 0; corner < neighbours.length; corner++) {
      const point = connectivity[first + corner];
      if (!isChosen[point]) continue;
      for (let edge = 0; edge < dimension; edge++) {
        const far = 3 * connectivity[first + neighbours[corner][edge]];
        for (let axis = 0; axis < 3; axis++) edges[3 * edge + axis] = points[far + axis] - points[3 * point + axis];
      }
      for (let own = 0, a = 3, b = 6; own < 9; a = b, b = own, own += 3) {
        duals[own] = edges[a + 1] * edges[b + 2] - edges[a + 2] * edges[b + 1];
        duals[own + 1] = edges[a + 2] * edges[b] - edges[a] * edges[b + 2];
        duals[own + 2] = edges[a] * edges[b + 1] - edges[a + 1] * edges[b];
      }
      const spanned = edges[0] * duals[0] + edges[1] * duals[1] + edges[2] * duals[2];
      const sign = Math.sign(spanned);
      weights[point] += sign * spanned;
      for (let edge = 0; edge < dimension; edge++) {
        const far = fields * connectivity[first + neighbours[corner][edge]];
        for (let field = 0; field < fields; field++) {
          const rise = sign * (values[far + field] - values[fields * point + field]);
          for (let axis = 0; axis < dimension; axis++)
            gradients[fields * (dimension * point + axis) + field] += rise * duals[3 * edge + axis];
        }
      }
    }
  }
  return weights;
}
