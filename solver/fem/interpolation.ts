import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { cornerPosition, WHOLE, type Piece } from '../mesh/types.js';
import type { Vector } from '../vector.js';
import { evaluateShapes, referenceElement, type ReferenceElement } from './elements.js';

/** The value at a point is Σ weights · nodal[slots]. */
export interface Interpolation {
  slots: number[];
  weights: number[];
  /** How far the point lies outside the element that was used, in cells. */
  distance: number;
}

const INSIDE = 1e-9;
const NEWTON_STEPS = 12;
/* Work arrays: a place in the reference cube, the shape functions there, and the corners seen from the point, in cells. */
const place = new Float64Array(3);
const shapes = new Float64Array(32);
const offsets = new Float64Array(24);
const images = new Float64Array(12);

export function valueAt({ slots, weights }: Interpolation, nodal: ArrayLike<number>, offset = 0): number {
  let value = 0;
  for (let at = 0; at < slots.length; at++) value += weights[at] * nodal[offset + slots[at]];
  return value;
}

/** Interpolates in the element that holds the point, or at the nearest point of one within `reach` cells. */
export function interpolationAt(mesh: AdaptedMesh, point: Vector, reach = 1): Interpolation | undefined {
  const { grid, flags } = mesh;
  const home = grid.cellAt(point);
  const widths = grid.widths(home);
  let best: Interpolation | undefined;
  const toBeat = (): number => (best?.distance ?? Infinity) - INSIDE;
  const consider = (found: Interpolation): void => {
    if (found.distance < toBeat()) best = found;
  };
  // Newton's method is dear, so it takes the pieces nearest first, and only while their boxes are near enough.
  const candidates: { piece: Piece; distance: number }[] = [];
  const gather = (cell: number): void => {
    if (flags[cell] & WHOLE) consider(inWholeCell(mesh, cell, point));
    for (const piece of mesh.piecesIn(cell)) candidates.push({ piece, distance: distanceToBox(piece, point, widths) });
  };
  const search = (within: number): void => {
    for (const { piece, distance } of candidates.sort((a, b) => a.distance - b.distance)) {
      if (!(distance < Math.min(toBeat(), within))) return;
      for (const element of piece.elements)
        if (loadOffsets(piece, element, point, widths) < Math.min(toBeat(), within))
          consider(inElement(piece, element, grid.dimension));
    }
  };
  gather(home);
  search(INSIDE);
  if (toBeat() < 0) return best;
  grid.forCellsNear(home, reach, reach, (cell) => cell !== home && gather(cell));
  search(Infinity);
  return best;
}

/** How far the point is outside the box around a piece, in cells. */
function distanceToBox({ points }: Piece, point: Vector, widths: Vector): number {
  let squared = 0;
  for (let axis = 0; axis < 3; axis++) {
    let below = Infinity;
    let above = Infinity;
    for (const { position } of points) {
      below = Math.min(below, position[axis] - point[axis]);
      above = Math.min(above, point[axis] - position[axis]);
    }
    squared += (Math.max(below, above, 0) / (widths[axis] || 1)) ** 2;
  }
  return Math.sqrt(squared);
}

function inWholeCell({ grid }: AdaptedMesh, cell: number, point: Vector): Interpolation {
  let squared = 0;
  for (let axis = 0; axis < grid.dimension; axis++) {
    const index = grid.index(cell, axis);
    const share = (point[axis] - grid.coordinates[axis][index]) / grid.width(axis, index);
    place[axis] = Math.min(Math.max(share, 0), 1);
    squared += (share - place[axis]) ** 2;
  }
  const found: Interpolation = { slots: [], weights: [], distance: Math.sqrt(squared) };
  grid.cornerOffsets.forEach((offset, corner) => {
    let weight = 1;
    for (let axis = 0; axis < grid.dimension; axis++) weight *= (corner >> axis) & 1 ? place[axis] : 1 - place[axis];
    found.slots.push(cell + offset);
    found.weights.push(weight);
  });
  return found;
}

/** Sets `shapes` at `place`, and `images` to the map's value and three derivatives there. */
function mapPlace(element: ReferenceElement): void {
  evaluateShapes(element, place, shapes);
  for (let which = 0; which < 4; which++) {
    // prettier-ignore
    let x = 0, y = 0, z = 0;
    for (let node = 0; node < element.nodeCount; node++) {
      const shape = shapes[4 * node + which];
      x += shape * offsets[3 * node];
      y += shape * offsets[3 * node + 1];
      z += shape * offsets[3 * node + 2];
    }
    images[3 * which] = x;
    images[3 * which + 1] = y;
    images[3 * which + 2] = z;
  }
  if (element.dimension === 2) images[11] = 1;
}

/** The determinant of three of the `images`, given by where they start. */
const tripleProduct = (a: number, b: number, c: number): number =>
  images[a] * (images[b + 1] * images[c + 2] - images[b + 2] * images[c + 1]) +
  images[a + 1] * (images[b + 2] * images[c] - images[b] * images[c + 2]) +
  images[a + 2] * (images[b] * images[c + 1] - images[b + 1] * images[c]);

/** Sets `offsets` for an element, and returns how far the point is outside the box around it. */
function loadOffsets(piece: Piece, corners: readonly number[], point: Vector, widths: Vector): number {
  let squared = 0;
  for (let axis = 0; axis < 3; axis++) {
    // prettier-ignore
    let least = Infinity, most = -Infinity;
    for (let node = 0; node < corners.length; node++) {
      const offset = (cornerPosition(piece, corners[node])[axis] - point[axis]) / (widths[axis] || 1);
      offsets[3 * node + axis] = offset;
      least = Math.min(least, offset);
      most = Math.max(most, offset);
    }
    squared += Math.max(least, -most, 0) ** 2;
  }
  return Math.sqrt(squared);
}

/** Newton's method on the loaded element's map, kept inside the reference cube and just off its merged corners. */
function inElement(piece: Piece, corners: readonly number[], dimension: number): Interpolation {
  const element = referenceElement(dimension, corners.length);
  place.fill(0.5);
  mapPlace(element);
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const determinant = tripleProduct(3, 6, 9);
    if (!(determinant > 0)) break;
    let moved = 0;
    for (let axis = 0; axis < element.dimension; axis++) {
      const change = tripleProduct(0, 3 + 3 * ((axis + 1) % 3), 3 + 3 * ((axis + 2) % 3)) / determinant;
      const next = Math.min(Math.max(place[axis] - change, 0), 1 - 1e-12);
      moved += Math.abs(next - place[axis]);
      place[axis] = next;
    }
    if (moved < 1e-12) break;
    mapPlace(element);
  }
  const weights = piece.points.map(() => 0);
  corners.forEach((corner, node) => {
    if (corner < weights.length) weights[corner] += shapes[4 * node];
    else piece.inner!.weights.forEach((weight, index) => (weights[index] += weight * shapes[4 * node]));
  });
  const distance = Math.sqrt(images[0] ** 2 + images[1] ** 2 + images[2] ** 2);
  return { slots: piece.points.map(({ slot }) => slot), weights, distance };
}
