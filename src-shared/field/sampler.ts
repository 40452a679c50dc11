import { memoised, trianglesOf, type Numbers, type Point, type Section } from './section.js';

/** A place in the fluid, as the corners of its triangle and their weights. */
interface Location {
  corners: readonly [number, number, number];
  weights: readonly [number, number, number];
}

/** A point's place relative to the triangle that begins at `start`. Outside it, a weight is negative. */
function locationIn(points: Float64Array, triangles: Uint32Array, start: number, point: Point): Location {
  const corners = [triangles[start], triangles[start + 1], triangles[start + 2]] as const;
  const first = areaWith(points, corners[1], corners[2], point);
  const second = areaWith(points, corners[2], corners[0], point);
  const third = areaWith(points, corners[0], corners[1], point);
  const area = first + second + third;
  return { corners, weights: [first / area, second / area, third / area] };
}

const areaWith = (points: Float64Array, a: number, b: number, point: Point): number =>
  (points[2 * a] - point[0]) * (points[2 * b + 1] - point[1]) -
  (points[2 * b] - point[0]) * (points[2 * a + 1] - point[1]);

/** Divides one coordinate's span into equal bins. */
function binning(points: Float64Array, axis: number, count: number): (coordinate: number) => number {
  let [least, greatest] = [Infinity, -Infinity];
  for (let index = axis; index < points.length; index += 2) {
    least = Math.min(least, points[index]);
    greatest = Math.max(greatest, points[index]);
  }
  const scale = count / (greatest - least);
  return (coordinate) => Math.max(0, Math.min(count - 1, Math.floor((coordinate - least) * scale))) || 0;
}

/** Finds the triangle at a point; there is none in a solid or outside the grid. */
const locatorOf = memoised((section: Section): ((point: Point) => Location | undefined) => {
  const { points } = section;
  const triangles = trianglesOf(section);
  const count = Math.ceil(Math.sqrt(triangles.length / 24)) || 1;
  const [columnOf, rowOf] = [binning(points, 0, count), binning(points, 1, count)];
  const bins = Array.from({ length: count * count }, (): number[] => []);
  for (let start = 0; start < triangles.length; start += 3) {
    const a = 2 * triangles[start];
    const b = 2 * triangles[start + 1];
    const c = 2 * triangles[start + 2];
    const left = columnOf(Math.min(points[a], points[b], points[c]));
    const right = columnOf(Math.max(points[a], points[b], points[c]));
    const top = rowOf(Math.max(points[a + 1], points[b + 1], points[c + 1]));
    for (let row = rowOf(Math.min(points[a + 1], points[b + 1], points[c + 1])); row <= top; row++) {
      for (let column = left; column <= right; column++) bins[row * count + column].push(start);
    }
  }
  return (point) => {
    for (const start of bins[rowOf(point[1]) * count + columnOf(point[0])]) {
      const location = locationIn(points, triangles, start, point);
      if (location.weights.every((weight) => weight >= -1e-9)) return location;
    }
    return undefined;
  };
});

/** The value at a point, or NaN where there is no fluid. */
export function sample(section: Section, values: Numbers, point: Point): number {
  const location = locatorOf(section)(point);
  return location?.corners.reduce((sum, corner, index) => sum + location.weights[index] * values[corner], 0) ?? NaN;
}

/** `count` evenly spaced points from one end to the other. */
export function pointsAlong(from: Point, to: Point, count: number): Point[] {
  return Array.from({ length: count }, (_, index) => {
    const share = index / (count - 1);
    return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
  });
}
