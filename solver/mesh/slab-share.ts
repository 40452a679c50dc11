import type { AdaptedMesh } from './adapted-mesh.js';
import { NO_SLAB, type CutCells } from './cut-cells.js';

/** The share of its cell that a slab fills, which is its mean height. Absent for any other cut, and on a radius. */
export function slabShare({ grid, wallPositions }: AdaptedMesh, cells: CutCells, at: number): number | undefined {
  const face = cells.slabFaces[at];
  if (face === NO_SLAB || grid.isAxisymmetric) return undefined;
  const axis = face >> 1;
  const index = grid.index(cells.cells[at], axis);
  const base = grid.coordinates[axis][index + (face & 1)];
  const corners = grid.ringOffsets[axis].length;
  let heights = 0;
  for (let corner = 0; corner < corners; corner++)
    heights += wallPositions[3 * (cells.slabWalls[4 * at + corner] - grid.size) + axis] - base;
  return Math.abs(heights) / (corners * grid.width(axis, index));
}
