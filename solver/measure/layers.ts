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
  const [xs] = grid.coordinates;
  const measures = xs.map((x, i) => grid.width(0, i) * grid.weightAt(x + grid.width(0, i) / 2));
  const addRow = (j: number, k: number): void => {
    const section = grid.width(1, j) * (grid.width(2, k) || 1);
    for (let i = 0, cell = grid.node(0, j, k); i < xs.length - 1; i++, cell++) {
      if (!(flags[cell] & WHOLE) || regions.labels[cell] !== region) continue;
      if (includes?.(addScaled(grid.position(cell), grid.widths(cell), 0.5)) === false) continue;
      volumes[axis === 0 ? i : axis === 1 ? j : k] += measures[i] * section;
    }
  };
  for (let k = 0; k < grid.counts[2]; k++) for (let j = 0; j < grid.counts[1]; j++) addRow(j, k);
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
