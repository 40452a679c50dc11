import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { cornerPosition, WHOLE, type Piece } from '../mesh/types.js';
import { cross, dot, subtract, type Vector } from '../vector.js';
import { evaluateShapes, referenceElement } from './elements.js';

/** The value at a point is Σ weights · nodal[slots]. */
export interface Interpolation {
  slots: number[];
  weights: number[];
  /** How far the point lies outside the element that was used, in cells. */
  distance: number;
}

const INSIDE = 1e-9;
const NEWTON_STEPS = 12;
const shapes = new Float64Array(32);

export function valueAt({ slots, weights }: Interpolation, nodal: ArrayLike<number>, offset = 0): number {
  let value = 0;
  for (let at = 0; at < slots.length; at++) value += weights[at] * nodal[offset + slots[at]];
  return value;
}

/** Interpolates in the element that holds the point, or at the nearest point of one within `reach` cells. */
export function interpolationAt(mesh: AdaptedMesh, point: Vector, reach = 1): Interpolation | undefined {
  const home = mesh.grid.cellAt(point);
  const widths = mesh.grid.widths(home);
  let best: Interpolation | undefined;
  const consider = (found: Interpolation): void => {
    if (found.distance < (best?.distance ?? Infinity) - INSIDE) best = found;
  };
  const isFound = (): boolean => best !== undefined && best.distance < INSIDE;
  const search = (cell: number): void => {
    if (isFound()) return;
    if (mesh.flags[cell] & WHOLE) consider(inWholeCell(mesh, cell, point));
    for (const piece of mesh.piecesIn(cell))
      for (const element of piece.elements) if (!isFound()) consider(inElement(piece, element, point, widths));
  };
  search(home);
  if (!isFound()) mesh.grid.forCellsNear(home, reach, reach, search);
  return best;
}

function inWholeCell({ grid }: AdaptedMesh, cell: number, point: Vector): Interpolation {
  const [origin, widths] = [grid.position(cell), grid.widths(cell)];
  const shares = widths.map((width, axis) => (width ? (point[axis] - origin[axis]) / width : 0));
  const clamped = shares.map((share) => Math.min(Math.max(share, 0), 1));
  const factor = (corner: number, axis: number): number => ((corner >> axis) & 1 ? clamped[axis] : 1 - clamped[axis]);
  return {
    slots: grid.cornerOffsets.map((offset) => cell + offset),
    weights: grid.cornerOffsets.map((_, corner) => factor(corner, 0) * factor(corner, 1) * factor(corner, 2)),
    distance: Math.hypot(...shares.map((share, axis) => share - clamped[axis])),
  };
}

/** Newton's method on the element's map, kept inside the reference cube and just off its merged corners. */
function inElement(piece: Piece, corners: readonly number[], point: Vector, widths: Vector): Interpolation {
  const dimension = widths[2] ? 3 : 2;
  const element = referenceElement(dimension, corners.length);
  const offsets = corners.map((corner): Vector => {
    const [x, y, z] = subtract(cornerPosition(piece, corner), point);
    return [x / widths[0], y / widths[1], z / (widths[2] || 1)];
  });
  const image = (which: number): Vector => {
    const sum: [number, number, number] = [0, 0, 0];
    for (let node = 0; node < corners.length; node++)
      for (let axis = 0; axis < 3; axis++) sum[axis] += shapes[4 * node + which] * offsets[node][axis];
    return sum;
  };
  const at = [0.5, 0.5, 0.5];
  for (let step = 0, moved = 1; step < NEWTON_STEPS && moved > 1e-13; step++) {
    evaluateShapes(element, at, shapes);
    const [miss, a, b] = [image(0), image(1), image(2)];
    const c: Vector = dimension === 3 ? image(3) : [0, 0, 1];
    const duals = [cross(b, c), cross(c, a), cross(a, b)];
    const determinant = dot(a, duals[0]);
    if (!(determinant > 0)) break;
    moved = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const next = Math.min(Math.max(at[axis] - dot(miss, duals[axis]) / determinant, 0), 1 - 1e-12);
      moved += Math.abs(next - at[axis]);
      at[axis] = next;
    }
  }
  evaluateShapes(element, at, shapes);
  const weights = piece.points.map(() => 0);
  corners.forEach((corner, node) => {
    if (corner < weights.length) weights[corner] += shapes[4 * node];
    else piece.inner!.weights.forEach((weight, index) => (weights[index] += weight * shapes[4 * node]));
  });
  return { slots: piece.points.map(({ slot }) => slot), weights, distance: Math.hypot(...image(0)) };
}
