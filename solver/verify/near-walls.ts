import type { CutPart } from '../mesh/cut-part.js';
import { FLUID, WHOLE } from '../mesh/types.js';

/** Flags as a mesh has them, for only the nodes of the cut elements and some rings of whole cells round those. */
export function flagsNearWalls({ mesh: { grid, flags }, corners }: CutPart, rings: number): Uint8Array {
  const { cornerOffsets, size } = grid;
  const near = new Uint8Array(size);
  const reached: number[] = [];
  const reach = (node: number): void => {
    if (near[node] & FLUID) return;
    near[node] |= FLUID;
    reached.push(node);
  };
  const reachCellsOf = (node: number): void => {
    for (let own = 0; own < cornerOffsets.length; own++) {
      const cell = node - cornerOffsets[own];
      if (cell < 0 || !(flags[cell] & ~near[cell] & WHOLE)) continue;
      near[cell] |= WHOLE;
      for (let corner = 0; corner < cornerOffsets.length; corner++) reach(cell + cornerOffsets[corner]);
    }
  };
  for (let at = 0; at < corners.length; at++) if (corners[at] < size) reach(corners[at]);
  for (let ring = 0; ring < rings; ring++) reached.splice(0).forEach(reachCellsOf);
  return near;
}
