import type { FaceCutter } from './face-cutter.js';
import { ON_BODY, type Facet, type Piece } from './types.js';

/** The pieces of a cut cell in two dimensions: the patches of its one face. */
export function planarPieces(faces: FaceCutter, cell: number): Piece[] {
  const { grid } = faces.edges;
  return faces.patches(cell, 2).map(({ node, outline, parts }) => {
    const edges: number[] = [];
    const facets: Facet[] = [];
    outline.forEach((from, index) => {
      const corners = [index, (index + 1) % outline.length];
      const to = outline[corners[1]];
      edges.push(...corners);
      if (from.slot >= grid.size && to.slot >= grid.size) facets.push({ corners, side: ON_BODY });
      else
        for (let side = 0; side < 4; side++)
          if ([from, to].every(({ position }) => position[side >> 1] === grid.sideCoordinate(side)))
            facets.push({ corners, side });
    });
    return { cell, node, points: outline, inner: undefined, elements: parts, edges, facets };
  });
}
