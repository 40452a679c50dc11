import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import type { Band } from './band.js';

/** Keeps the slope finite at a point whose edges all lie in one plane. */
const REGULARISATION = 1e-13;

/** Lists as edges the entries that have a stiffness, with their steps and least-squares slope weights. */
export function setEdges(band: Band, mesh: AdaptedMesh, stiffnessByEntry: Float64Array): void {
  const { memory, slots, entries, edges } = band;
  let count = 0;
  for (let entry = 0; entry < entries.starts[slots.length]; entry++) if (stiffnessByEntry[entry] > 0) count++;
  edges.starts = memory.reserve(edges.starts, slots.length + 1);
  edges.columns = memory.reserve(edges.columns, count);
  for (const name of ['edgeStiffness', 'pressureWeights', 'streamlineWeights'] as const)
    band[name] = memory.reserve(band[name], count);
  for (const name of ['edgeSteps', 'edgeSlopes'] as const) band[name] = memory.reserve(band[name], 3 * count);

  let edge = 0;
  slots.forEach((slot, row) => {
    const origin = mesh.position(slot);
    edges.starts[row] = edge;
    for (let entry = entries.starts[row]; entry < entries.starts[row + 1]; entry++) {
      if (!(stiffnessByEntry[entry] > 0)) continue;
      const far = mesh.position((edges.columns[edge] = entries.columns[entry]));
      for (let axis = 0; axis < 3; axis++) band.edgeSteps[3 * edge + axis] = far[axis] - origin[axis];
      band.edgeStiffness[edge++] = stiffnessByEntry[entry];
    }
    setSlopes(band, edges.starts[row], edge, mesh.grid.dimension);
  });
  edges.starts[slots.length] = edge;
}

/** The slope g that minimises Σ w (Δ − d · g)² is Σ S⁻¹ w d Δ, with S = Σ w d dᵀ. */
function setSlopes(
  { edgeStiffness, edgeSteps, edgeSlopes }: Band,
  first: number,
  end: number,
  dimension: number,
): void {
  // prettier-ignore
  let xx = 0, xy = 0, xz = 0, yy = 0, yz = 0, zz = dimension === 2 ? 1 : 0;
  for (let edge = first; edge < end; edge++) {
    // prettier-ignore
    const w = edgeStiffness[edge], x = edgeSteps[3 * edge], y = edgeSteps[3 * edge + 1], z = edgeSteps[3 * edge + 2];
    xx += w * x * x;
    xy += w * x * y;
    xz += w * x * z;
    yy += w * y * y;
    yz += w * y * z;
    zz += w * z * z;
  }
  const shift = REGULARISATION * (xx + yy + zz);
  xx += shift;
  yy += shift;
  zz += shift;
  // prettier-ignore
  const a = yy * zz - yz * yz, b = xz * yz - xy * zz, c = xy * yz - xz * yy,
    d = xx * zz - xz * xz, e = xy * xz - xx * yz, f = xx * yy - xy * xy;
  const determinant = xx * a + xy * b + xz * c;
  for (let edge = first; edge < end; edge++) {
    const w = determinant > 0 ? edgeStiffness[edge] / determinant : 0;
    // prettier-ignore
    const x = edgeSteps[3 * edge], y = edgeSteps[3 * edge + 1], z = edgeSteps[3 * edge + 2];
    edgeSlopes[3 * edge] = w * (a * x + b * y + c * z);
    edgeSlopes[3 * edge + 1] = w * (b * x + d * y + e * z);
    edgeSlopes[3 * edge + 2] = w * (c * x + e * y + f * z);
  }
}
