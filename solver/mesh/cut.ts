import type { PlacedBody } from '../geometry/placed-body.js';
import { CellCutter } from './cell-cutter.js';
import { coverNodes } from './cover.js';
import { CutCells } from './cut-cells.js';
import { EdgeCutter } from './edge-cutter.js';
import type { Grid } from './grid.js';
import { FLUID, WHOLE } from './types.js';
import { WallPoints } from './wall-points.js';

/** What some bodies make of the grid. */
export interface Cut {
  readonly flags: Uint8Array;
  /** The numbers of the bodies that it added. */
  readonly bodies: readonly number[];
  readonly pieces: CutCells;
  readonly points: WallPoints;
  /** The fluid nodes at both ends of the edges that are cut twice. */
  readonly besideThinWalls: readonly number[];
}

/** The grid with no body in it. */
export function emptyCut(grid: Grid): Cut {
  const flags = new Uint8Array(grid.size);
  const [nx, ny, nz] = grid.counts;
  const every = grid.dimension === 3 ? 7 : 3;
  for (let k = 0; k < nz; k++)
    for (let j = 0; j < ny; j++) {
      const links = (+(j < ny - 1) << 1) | (+(k < nz - 1) << 2);
      const last = grid.node(nx - 1, j, k);
      flags.fill(FLUID | links | 1 | ((links | 1) === every ? WHOLE : 0), grid.node(0, j, k), last);
      flags[last] = FLUID | links;
    }
  const points = new WallPoints(grid);
  return { flags, bodies: [], pieces: new CutCells(grid, points, 0), points, besideThinWalls: [] };
}

/** The arrays that a cut is written into. Those of a cut that is no longer needed will do, if it had the same base. */
export type CutStore = Pick<Cut, 'flags' | 'points'>;

export const storeOver = (grid: Grid, base: Cut): CutStore => ({
  flags: new Uint8Array(grid.size),
  points: new WallPoints(grid, base.points),
});

/**
 * Adds the bodies with the `added` numbers to a cut, touching only the cells near their surfaces. `bodies` holds the base's bodies too, in the same
 * places. `scratch` has a byte a node.
 */
export function cutFurther(
  grid: Grid,
  base: Cut,
  bodies: readonly PlacedBody[],
  added: readonly number[],
  { flags, points }: CutStore,
  scratch: Uint8Array,
): Cut {
  flags.set(base.flags);
  points.clear();
  const runs = coverNodes(grid, base.flags, bodies, added, flags);
  const edges = new EdgeCutter(grid, bodies, flags, points, scratch, base.flags, base.bodies);
  const pieces = new CellCutter(edges, base.flags, runs).cutAll();
  return { flags, bodies: added, pieces, points, besideThinWalls: edges.besideThinWalls };
}
