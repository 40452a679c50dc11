/* The sharp rims of the moving bodies, and the nodes round them. */
import { length, subtract, type Vector } from '../vector.js';
import type { AdaptedMesh } from './adapted-mesh.js';
import { NO_SLAB } from './cut-cells.js';
import type { Grid } from './grid.js';
import type { Piece, WallPoint } from './types.js';

/** A rim's surroundings end this many cells from it, and fade out over the last. */
const REACH = 4;

/** How much a node belongs to a rim's surroundings, from 0 to 1, and the cells that the rim crosses in a second. */
export interface NearRim {
  share: number;
  crossings: number;
}

/** The part of a piece's `rim` that is a moving body's. */
export const movingRim = ({ moves }: AdaptedMesh, { rim, points }: Piece): readonly number[] =>
  rim.length > 0 ? rim.filter((at) => moves[(points[at] as WallPoint).contacts[0].body]) : rim;

/** The nodes round the meshes' moving rims. A rim that has a `barred` node round it is left out. */
export function nodesNearRims(meshes: readonly AdaptedMesh[], barred: ReadonlySet<number>): Map<number, NearRim> {
  const found = new Map<number, NearRim>();
  const add = (mesh: AdaptedMesh, piece: Piece): void => {
    const rim = movingRim(mesh, piece);
    if (rim.length === 0) return;
    const { position, contacts } = piece.points[rim[0]] as WallPoint;
    const crossings = length(inCells(mesh.grid, piece.cell, mesh.bodies[contacts[0].body].velocityAt(position)));
    const { nodes, shares } = surroundings(mesh.grid, piece.cell, position, barred);
    nodes.forEach((node, at) => {
      const known = found.get(node);
      if (!known) return void found.set(node, { share: shares[at], crossings });
      known.share = Math.max(known.share, shares[at]);
      known.crossings = Math.max(known.crossings, crossings);
    });
  };
  for (const mesh of meshes) {
    const { pieces } = mesh.moving;
    for (let at = 0; at < pieces.size; at++)
      if (pieces.slabFaces[at] === NO_SLAB) for (const piece of pieces.piecesAt(at)) add(mesh, piece);
  }
  return found;
}

function inCells(grid: Grid, cell: number, [x, y, z]: Vector): Vector {
  const widths = grid.widths(cell);
  return [x / widths[0], y / widths[1], grid.dimension === 3 ? z / widths[2] : 0];
}

/** Of a place in a cell. They are empty if they would have a barred node. */
function surroundings(
  grid: Grid,
  cell: number,
  position: Vector,
  barred: ReadonlySet<number>,
): { nodes: number[]; shares: number[] } {
  const [nodes, shares]: number[][] = [[], []];
  const within = inCells(grid, cell, subtract(position, grid.position(cell)));
  const place = within.map((share, axis) => share + grid.index(cell, axis));
  const first = place.map((index) => Math.max(Math.ceil(index - REACH), 0));
  const last = place.map((index, axis) => Math.min(index + REACH, grid.counts[axis] - 1));
  for (let k = first[2]; k <= last[2]; k++)
    for (let j = first[1]; j <= last[1]; j++)
      for (let i = first[0]; i <= last[0]; i++) {
        const inside = REACH - Math.sqrt((i - place[0]) ** 2 + (j - place[1]) ** 2 + (k - place[2]) ** 2);
        if (!(inside > 0)) continue;
        if (barred.has(grid.node(i, j, k))) return { nodes: [], shares: [] };
        nodes.push(grid.node(i, j, k));
        shares.push(Math.min(inside, 1));
      }
  return { nodes, shares };
}
