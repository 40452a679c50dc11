// Which pixels a section's polygons cover. Here pixel centres lie at whole numbers.
import { memoised, type Section } from './section.js';
import type { Viewport } from './viewport.js';

/** Is given the pixels whose centres lie in the fluid, each once. */
export interface PixelVisitor {
  /** One row of pixels across whole cells that lie side by side. `share` says how far up them it is. */
  strip(firstPolygon: number, endPolygon: number, row: number, share: number): void;
  /** One row of pixels in the triangle of three points, which is part of any other polygon. */
  span(polygon: number, triangle: Triangle, row: number, firstColumn: number, endColumn: number): void;
}

export type Triangle = readonly [number, number, number];

export const columnOf = ({ origin, scale }: Viewport, points: Float64Array, point: number): number =>
  origin[0] - 0.5 + scale[0] * points[2 * point];

export const rowOf = ({ origin, scale }: Viewport, points: Float64Array, point: number): number =>
  origin[1] - 0.5 + scale[1] * points[2 * point + 1];

/** The first pixel at or after a place, within an image's size. */
export const pixelFrom = (place: number, size: number): number =>
  (place > 0 ? (place < size ? Math.ceil(place) : size) : 0) | 0;

/** The first and end polygon of each row of adjoining rectangles, and all the other polygons. */
const partsOf = memoised(({ points, corners, ends }: Section) => {
  const [strips, others]: number[][] = [[], []];
  for (let polygon = 0, start = 0, stripEnd = -1; polygon < ends.length; start = ends[polygon++]) {
    if (ends[polygon] - start !== 4 || !isUpright(points, corners, start)) {
      others.push(polygon);
      continue;
    }
    const goesOn =
      stripEnd === polygon && corners[start] === corners[start - 3] && corners[start + 3] === corners[start - 2];
    stripEnd = polygon + 1;
    if (goesOn) strips[strips.length - 1] = stripEnd;
    else strips.push(polygon, stripEnd);
  }
  return { strips, others };
});

export function scan(view: Viewport, section: Section, visitor: PixelVisitor): void {
  const { points, corners, ends } = section;
  const { strips, others } = partsOf(section);
  for (let strip = 0; strip < strips.length; strip += 2) {
    const start = ends[strips[strip]] - 4;
    const from = rowOf(view, points, corners[start]);
    const to = rowOf(view, points, corners[start + 3]);
    const endRow = pixelFrom(Math.max(from, to), Math.ceil(view.height));
    for (let row = pixelFrom(Math.min(from, to), endRow); row < endRow; row++)
      visitor.strip(strips[strip], strips[strip + 1], row, (row - from) / (to - from));
  }
  for (const polygon of others) {
    const start = polygon > 0 ? ends[polygon - 1] : 0;
    for (let corner = start + 2; corner < ends[polygon]; corner++)
      scanTriangle(view, points, polygon, [corners[start], corners[corner - 1], corners[corner]], visitor);
  }
}

/** Whether four corners make a rectangle whose first side is level. */
function isUpright(points: Float64Array, corners: Int32Array, start: number): boolean {
  const a = 2 * corners[start];
  const b = 2 * corners[start + 1];
  const c = 2 * corners[start + 2];
  const d = 2 * corners[start + 3];
  return (
    points[a + 1] === points[b + 1] &&
    points[b] === points[c] &&
    points[c + 1] === points[d + 1] &&
    points[d] === points[a]
  );
}

function scanTriangle(
  view: Viewport,
  points: Float64Array,
  polygon: number,
  triangle: Triangle,
  visitor: PixelVisitor,
): void {
  const x = (point: number) => columnOf(view, points, point);
  const y = (point: number) => rowOf(view, points, point);
  const xOnEdge = (from: number, to: number, row: number) =>
    x(from) + ((x(to) - x(from)) * (row - y(from))) / (y(to) - y(from));
  const [a, b, c] = triangle;
  const top = y(a) <= y(b) && y(a) <= y(c) ? a : y(b) <= y(c) ? b : c;
  const bottom = y(a) > y(b) && y(a) > y(c) ? a : y(b) > y(c) ? b : c;
  const middle = a + b + c - top - bottom;
  const endRow = pixelFrom(y(bottom), Math.ceil(view.height));
  for (let row = pixelFrom(y(top), endRow); row < endRow; row++) {
    const long = xOnEdge(top, bottom, row);
    const short = row < y(middle) ? xOnEdge(top, middle, row) : xOnEdge(middle, bottom, row);
    const endColumn = pixelFrom(Math.max(long, short), Math.ceil(view.width));
    const firstColumn = pixelFrom(Math.min(long, short), endColumn);
    if (firstColumn < endColumn) visitor.span(polygon, triangle, row, firstColumn, endColumn);
  }
}
