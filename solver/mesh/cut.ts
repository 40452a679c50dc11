import type { PlacedBody } from '../geometry/placed-body.js';
import { EdgeCutter } from './edge-cutter.js';
import { FaceCutter } from './face-cutter.js';
import type { Grid } from './grid.js';
import { planarPieces } from './planar-pieces.js';
import { slabPiece } from './slab-piece.js';
import { covers, scanCells } from './solids.js';
import { spatialPieces } from './spatial-pieces.js';
import { CUT, FLUID, LINKS, WHOLE, type Piece } from './types.js';
import { WallPoints } from './wall-points.js';

/** What some bodies make of the grid. */
export interface Cut {
  readonly flags: Uint8Array;
  /** The cells that these bodies changed, in ascending order. One that they emptied has no pieces. */
  readonly pieces: Map<number, Piece[]>;
  readonly points: WallPoints;
  /** The fluid nodes at both ends of the edges that are cut twice. */
  readonly besideThinWalls: readonly number[];
}

/** Marks a node that has been tested, while a cut is made. */
const TESTED = 64;

/** The grid with no body in it. */
export function emptyCut(grid: Grid): Cut {
  const flags = new Uint8Array(grid.size);
  const [nx, ny, nz] = grid.counts;
  const every = grid.dimension === 3 ? 7 : 3;
  for (let k = 0; k < nz; k++)
    for (let j = 0; j < ny; j++)
      for (let i = 0; i < nx; i++) {
        const links = +(i < nx - 1) | (+(j < ny - 1) << 1) | (+(k < nz - 1) << 2);
        flags[grid.node(i, j, k)] = FLUID | links | (links === every ? WHOLE : 0);
      }
  return { flags, pieces: new Map(), points: new WallPoints(grid), besideThinWalls: [] };
}

/**
 * Adds bodies to a cut, touching only the cells near their surfaces, and writes the result's flags into `flags`.
 * `bodies` holds the base's bodies too, in the same places. `scratch` has a byte a node.
 */
export function cutFurther(
  grid: Grid,
  base: Cut,
  bodies: readonly PlacedBody[],
  added: readonly PlacedBody[],
  flags: Uint8Array,
  scratch: Uint8Array,
): Cut {
  flags.set(base.flags);
  const near = coverNodes(grid, base, added, flags);
  const points = new WallPoints(grid, base.points);
  const edges = new EdgeCutter(grid, bodies, flags, points, scratch);
  const faces = new FaceCutter(edges);
  const pieces = new Map<number, Piece[]>();
  for (const cell of near) {
    flags[cell] &= ~(WHOLE | CUT);
    if (isCut(edges, cell)) {
      flags[cell] |= CUT;
      pieces.set(cell, piecesOf(faces, cell));
    } else if (flags[cell] & FLUID) flags[cell] |= WHOLE;
    if (!(flags[cell] & CUT) && base.flags[cell] & CUT) pieces.set(cell, []);
  }
  return { flags, pieces, points, besideThinWalls: edges.besideThinWalls };
}

/** Clears the flags of the nodes that the bodies cover, and returns the cells that their surfaces may touch. */
function coverNodes(grid: Grid, base: Cut, bodies: readonly PlacedBody[], flags: Uint8Array): Int32Array {
  const everyNear: number[] = [];
  for (const body of bodies) {
    const near: number[] = [];
    scanCells(
      grid,
      body,
      ([i0, j0, k0, i1, j1, k1]) => {
        for (let k = k0; k <= k1; k++)
          for (let j = j0; j <= j1; j++) flags.fill(0, grid.node(i0, j, k), grid.node(i1, j, k) + 1);
      },
      (cell) => base.flags[cell] & (WHOLE | CUT) && near.push(cell),
    );
    for (const cell of near)
      for (const offset of grid.cornerOffsets) {
        const node = cell + offset;
        if ((flags[node] & (FLUID | TESTED)) !== FLUID) continue;
        flags[node] |= TESTED;
        if (covers(body, grid, grid.position(node), grid.widths(node))) flags[node] &= ~(FLUID | LINKS);
      }
    for (const cell of near) {
      for (const offset of grid.cornerOffsets) flags[cell + offset] &= ~TESTED;
      everyNear.push(cell);
    }
  }
  return Int32Array.from(everyNear)
    .sort()
    .filter((cell, at, cells) => cell !== cells[at - 1]);
}

function piecesOf(faces: FaceCutter, cell: number): Piece[] {
  if (faces.edges.grid.dimension === 2) return planarPieces(faces, cell);
  const slab = slabPiece(faces.edges, cell);
  return slab ? [slab] : spatialPieces(faces, cell);
}

function isCut(edges: EdgeCutter, cell: number): boolean {
  const { cornerOffsets, dimension } = edges.grid;
  for (let corner = 0; corner < cornerOffsets.length; corner++)
    for (let axis = 0; axis < dimension; axis++)
      if (!((corner >> axis) & 1) && edges.cut(cell + cornerOffsets[corner], axis)) return true;
  return false;
}
