import type { Patch } from './face-cutter.js';
import type { Grid } from './grid.js';
import { ON_BODY, type Facet, type Piece } from './types.js';

/** In two dimensions a cut cell's pieces are the patches of its one face. */
export function planarPiece(grid: Grid, cell: number, patch: Pick<Patch, 'node' | 'outline' | 'parts' | 'rim'>): Piece {
  const { node, outline, parts } = patch;
  const edges: number[] = [];
  const facets: Facet[] = [];
  for (let index = 0; index < outline.length; index++) {
    const next = (index + 1) % outline.length;
    const from = outline[index];
    const to = outline[next];
    edges.push(index, next);
    if (from.slot >= grid.size && to.slot >= grid.size) facets.push({ corners: [index, next], side: ON_BODY });
    else
      for (let side = 0; side < 4; side++) {
        const level = grid.sideCoordinate(side);
        if (from.position[side >> 1] === level && to.position[side >> 1] === level)
          facets.push({ corners: [index, next], side });
      }
  }
  const rim = patch.rim.map((point) => outline.indexOf(point));
  return { cell, node, points: outline, inner: undefined, elements: parts, edges, facets, rim };
}
