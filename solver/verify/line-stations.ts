import type { Line } from '../case/types.js';
import { interpolationAt, type Interpolation } from '../fem/interpolation.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import type { Grid } from '../mesh/grid.js';
import { addScaled, length, subtract, type Vector } from '../vector.js';

/** Places closer than this share of a cell are the same. */
const SAME = 1e-6;

/** A point of a line at which errors are measured. */
export interface Station {
  position: Vector;
  /** The length of line that it stands for. */
  weight: number;
  /** The grid node that it lies on, if any. */
  node?: number;
}

/**
 * Where a line meets the grid planes of the axis that it crosses most often: on a grid line, these are its nodes.
 * A line that meets fewer than two has its ends instead.
 */
export function stationsOf(grid: Grid, { from, to }: Line): Station[] {
  const span = subtract(to, from);
  const crossings = grid.coordinates.slice(0, grid.dimension).map((planes, axis) =>
    [...planes]
      .map((plane) => (plane - from[axis]) / span[axis])
      .filter((share) => share > -1e-9 && share < 1 + 1e-9)
      .sort((a, b) => a - b),
  );
  const most = crossings.reduce((a, b) => (b.length > a.length ? b : a));
  const shares = most.length > 1 ? most : [0, 1];
  return shares.map((share, at) => {
    const position = addScaled(from, span, share);
    const node = nodeAt(grid, position);
    const weight = (length(span) * ((shares[at + 1] ?? share) - (shares[at - 1] ?? share))) / 2;
    return { position: node === undefined ? position : grid.position(node), weight, node };
  });
}

function nodeAt(grid: Grid, position: Vector): number | undefined {
  const cell = grid.cellAt(position);
  const widths = grid.widths(cell);
  const isAt = (node: number): boolean =>
    subtract(grid.position(node), position).every((miss, axis) => Math.abs(miss) <= SAME * widths[axis]);
  return grid.cornerOffsets.map((offset) => cell + offset).find(isAt);
}

/** How to read a station's values, if it is in the fluid. */
export function readingAt(mesh: AdaptedMesh, { position, node }: Station): Interpolation | undefined {
  if (node !== undefined) return mesh.isActive(node) ? { slots: [node], weights: [1], distance: 0 } : undefined;
  const found = interpolationAt(mesh, position);
  const isInside = found && found.distance < SAME && mesh.bodies.every((body) => body.distance(...position) > 0);
  return isInside ? found : undefined;
}
