import { Matrix, solve } from 'ml-matrix';
import { add, addScaled, cross, dot, normalise, scale, subtract, ZERO, type Vector } from '../vector.js';
import type { InnerPoint } from './types.js';

/** Indices of a triangle's or quadrilateral's corners, anticlockwise from outside. */
export type Face = readonly number[];

interface Plane {
  normal: Vector;
  level: number;
}

/** The distances from every face that an inner point is sought at, in units of the polyhedron's own extents. */
const CLEARANCES = [0.1, 0.03, 0.01, 0.002];
const SEARCH_STEPS = 60;

export const centroid = (points: readonly Vector[]): Vector => scale(points.reduce(add, ZERO), 1 / points.length);

/** The outward normal at a face's corner, as long as the parallelogram there is large. */
function cornerNormal(points: readonly Vector[], face: Face, at: number): Vector {
  const corner = points[face[at]];
  const after = points[face[(at + 1) % face.length]];
  const before = points[face[(at + face.length - 1) % face.length]];
  return cross(subtract(after, corner), subtract(before, corner));
}

/** The polyhedron as one tetrahedron, pyramid, prism or hexahedron, if it is one and is positive at every corner. */
export function standardElement(points: readonly Vector[], faces: readonly Face[]): number[] | undefined {
  const quadrilaterals = faces.filter((face) => face.length === 4).length;
  const has = (corners: number, sides: number, fourSided: number): boolean =>
    points.length === corners && faces.length === sides && quadrilaterals === fourSided;
  const isColumn = has(8, 6, 6) || has(6, 5, 3);
  if (!isColumn && !has(5, 5, 1) && !has(4, 4, 0)) return undefined;
  const base = faces.find((face) => face.length === (isColumn ? points.length / 2 : points.length - 1))!;
  const above = base.map((corner) => {
    for (const face of faces) {
      const at = face.indexOf(corner);
      if (at >= 0 && !base.includes(face[(at + 1) % face.length])) return face[(at + 1) % face.length];
    }
    return -1;
  });
  if (above.includes(-1) || new Set(above).size !== (isColumn ? base.length : 1)) return undefined;
  for (let at = 0; at < base.length; at++) {
    const rise = subtract(points[above[at]], points[base[at]]);
    if (!isBelow(cornerNormal(points, base, at), rise)) return undefined;
    if (isColumn && !isBelow(cornerNormal(points, above, at), rise)) return undefined;
  }
  return [...base.toReversed(), ...(isColumn ? above.toReversed() : [above[0]])];
}

/** Whether a step leads behind a face by more than rounding. */
const isBelow = (normal: Vector, step: Vector): boolean =>
  dot(normal, step) < -1e-6 * Math.sqrt(dot(normal, normal) * dot(step, step));

/** Pyramids and tetrahedra from each face to an apex. */
export const fan = (faces: readonly Face[], apex: number): number[][] =>
  faces.map((face) => [...face.toReversed(), apex]);

/** A point from which every face is seen from inside: the mean of the corners if that serves. */
export function innerPoint(points: readonly Vector[], faces: readonly Face[]): InnerPoint | undefined {
  const mean = centroid(points);
  const extents = [0, 1, 2].map((axis) => {
    // prettier-ignore
    let least = Infinity, most = -Infinity;
    for (const point of points) {
      least = Math.min(least, point[axis]);
      most = Math.max(most, point[axis]);
    }
    return most - least;
  });
  const local = points.map((point): Vector => [
    (point[0] - mean[0]) / extents[0],
    (point[1] - mean[1]) / extents[1],
    (point[2] - mean[2]) / extents[2],
  ]);
  const planes: Plane[] = [];
  for (const face of faces)
    for (let at = 0; at < (face.length === 3 ? 1 : 4); at++) {
      const normal = normalise(cornerNormal(local, face, at));
      planes.push({ normal, level: dot(normal, local[face[at]]) });
    }
  for (const clearance of CLEARANCES) {
    const found = clearOf(planes, clearance);
    if (!found) continue;
    const position = add(mean, [found[0] * extents[0], found[1] * extents[1], found[2] * extents[2]]);
    return { position, weights: found === ZERO ? points.map(() => 1 / points.length) : affineWeights(local, found) };
  }
  return undefined;
}

/** Steps from the origin behind the nearest plane until it is clear of all (Agmon's relaxation method). */
function clearOf(planes: readonly Plane[], clearance: number): Vector | undefined {
  let point = ZERO;
  for (let step = 0; step < SEARCH_STEPS; step++) {
    let [least, nearest] = [Infinity, ZERO];
    for (const { normal, level } of planes) {
      const distance = level - dot(normal, point);
      if (Number.isNaN(distance)) return undefined;
      if (distance < least - 1e-9) [least, nearest] = [distance, normal];
    }
    if (least > 0.499 * clearance) return point;
    point = addScaled(point, nearest, 1.5 * (least - clearance));
  }
  return undefined;
}

/** The least weights that sum to one and give the target from points whose mean is the origin. */
function affineWeights(points: readonly Vector[], target: Vector): number[] {
  const rows = new Matrix(points.map((point) => [...point]));
  const shift = solve(rows.transpose().mmul(rows), Matrix.columnVector([...target]));
  return rows
    .mmul(shift)
    .add(1 / points.length)
    .to1DArray();
}
