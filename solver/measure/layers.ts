import { middleOf } from '../fem/faces.js';
import { PieceIntegrals } from '../fem/piece-integrals.js';
import { cellVolume } from '../flow/level-view.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { faceNode } from '../mesh/slab-piece.js';
import { slabShare } from '../mesh/slab-share.js';
import { WHOLE } from '../mesh/types.js';
import { addScaled, type Vector } from '../vector.js';

/**
 * The volume of a region in each layer of cells along an axis. With `includes`, only the cells and pieces whose
 * middles it accepts.
 */
export function layerVolumes(
  mesh: AdaptedMesh,
  region: number,
  axis: number,
  includes?: (middle: Vector) => boolean,
): number[] {
  const { grid, flags, regions } = mesh;
  const volumes = new Array<number>(grid.counts[axis] - 1).fill(0);
  for (let cell = 0; cell < grid.size; cell++) {
    if (!(flags[cell] & WHOLE) || regions.labels[cell] !== region) continue;
    if (includes?.(addScaled(grid.position(cell), grid.widths(cell), 0.5)) === false) continue;
    volumes[grid.index(cell, axis)] += cellVolume(grid, cell);
  }
  const integrals = new PieceIntegrals(grid);
  mesh.forEachCutCell((cells, at) => {
    const cell = cells.cells[at];
    const share = includes ? undefined : slabShare(mesh, cells, at);
    if (share !== undefined) {
      if (regions.labels[faceNode(grid, cell, cells.slabFaces[at])] === region)
        volumes[grid.index(cell, axis)] += share * cellVolume(grid, cell);
      return;
    }
    for (const piece of cells.piecesAt(at)) {
      if (mesh.regionOf(piece.node) !== region || includes?.(middleOf(piece)) === false) continue;
      integrals.integrate(piece);
      volumes[grid.index(cell, axis)] += integrals.volume;
    }
  });
  return volumes;
}

/** The mean cross-section of each of those layers. */
export const sectionsOf = ({ grid }: AdaptedMesh, volumes: readonly number[], axis: number): number[] =>
  volumes.map((volume, layer) => volume / grid.width(axis, layer));
