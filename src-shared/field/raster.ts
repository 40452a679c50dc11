import { interpolateViridis } from 'd3-scale-chromatic';
import type { Range } from './quantities.js';
import { locationIn, type Location } from './sampler.js';
import { trianglesOf, type Numbers, type Point, type Section } from './section.js';
import { toPlane, type Viewport } from './viewport.js';

/** The perceptually uniform colour of a share of the range, as `#rrggbb`. */
export const colourOf = interpolateViridis;

/** An opaque `#rrggbb` colour as one pixel of an RGBA image. */
export function pixelOf(colour: string): number {
  const channels = [1, 3, 5].map((start) => parseInt(colour.slice(start, start + 2), 16));
  return new Uint32Array(Uint8Array.of(...channels, 255).buffer)[0];
}

const LEVELS = 256;
export const PALETTE = Uint32Array.from({ length: LEVELS }, (_, level) => pixelOf(colourOf(level / (LEVELS - 1))));

/** Where a section's points lie in an image, in pixels whose centres are at whole numbers. */
function project({ origin, scale }: Viewport, { points }: Section) {
  const [xs, ys] = [new Float64Array(points.length / 2), new Float64Array(points.length / 2)];
  for (let point = 0; point < xs.length; point++) {
    xs[point] = origin[0] + scale[0] * points[2 * point] - 0.5;
    ys[point] = origin[1] + scale[1] * points[2 * point + 1] - 0.5;
  }
  return { xs, ys };
}

/** Is given the pixels of one row whose centres lie in a triangle, and where that starts in the list of triangles. */
type SpanVisitor = (start: number, row: number, firstColumn: number, endColumn: number) => void;

function scan(
  view: Viewport,
  triangles: Uint32Array,
  { xs, ys }: ReturnType<typeof project>,
  visit: SpanVisitor,
): void {
  const xOnEdge = (from: number, to: number, y: number) =>
    xs[from] + ((xs[to] - xs[from]) * (y - ys[from])) / (ys[to] - ys[from]);
  const [width, height] = [Math.ceil(view.width), Math.ceil(view.height)];
  for (let start = 0; start < triangles.length; start += 3) {
    const a = triangles[start];
    const b = triangles[start + 1];
    const c = triangles[start + 2];
    const top = ys[a] <= ys[b] && ys[a] <= ys[c] ? a : ys[b] <= ys[c] ? b : c;
    const bottom = ys[a] > ys[b] && ys[a] > ys[c] ? a : ys[b] > ys[c] ? b : c;
    const middle = a + b + c - top - bottom;
    const endRow = Math.min(height, Math.ceil(ys[bottom]));
    for (let row = Math.max(0, Math.ceil(ys[top])); row < endRow; row++) {
      const long = xOnEdge(top, bottom, row);
      const short = row < ys[middle] ? xOnEdge(top, middle, row) : xOnEdge(middle, bottom, row);
      const firstColumn = Math.max(0, Math.ceil(Math.min(long, short)));
      const endColumn = Math.min(width, Math.ceil(Math.max(long, short)));
      if (firstColumn < endColumn) visit(start, row, firstColumn, endColumn);
    }
  }
}

/** Paints values in colour onto an RGBA image of the viewport's size. Pixels outside the fluid are left alone. */
export function paintField(
  pixels: Uint32Array,
  view: Viewport,
  section: Section,
  values: Numbers,
  [least, greatest]: Range,
  palette = PALETTE,
): void {
  const last = palette.length - 1;
  const levelsPerUnit = greatest > least ? palette.length / (greatest - least) : 0;
  const triangles = trianglesOf(section);
  const { xs, ys } = project(view, section);
  scan(view, triangles, { xs, ys }, (start, row, firstColumn, endColumn) => {
    const a = triangles[start];
    const b = triangles[start + 1];
    const c = triangles[start + 2];
    const scale = levelsPerUnit / ((xs[b] - xs[a]) * (ys[c] - ys[a]) - (xs[c] - xs[a]) * (ys[b] - ys[a]));
    const perColumn = scale * ((values[b] - values[a]) * (ys[c] - ys[a]) - (values[c] - values[a]) * (ys[b] - ys[a]));
    const perRow = scale * ((values[c] - values[a]) * (xs[b] - xs[a]) - (values[b] - values[a]) * (xs[c] - xs[a]));
    const rowLevel = levelsPerUnit * (values[a] - least) + perRow * (row - ys[a]);
    for (let column = firstColumn; column < endColumn; column++) {
      const level = rowLevel + perColumn * (column - xs[a]);
      pixels[row * view.width + column] = palette[level > 0 ? (level < last ? level | 0 : last) : 0];
    }
  });
}

/** Finds a point of the image in the triangle at its pixel's centre, which is much quicker than a search. */
export function pixelLocator(view: Viewport, section: Section): (pixel: Point) => Location | undefined {
  const triangles = trianglesOf(section);
  const width = Math.ceil(view.width);
  const owners = new Int32Array(width * Math.ceil(view.height)).fill(-1);
  scan(view, triangles, project(view, section), (start, row, firstColumn, endColumn) => {
    for (let column = firstColumn; column < endColumn; column++) owners[row * width + column] = start;
  });
  return (pixel) => {
    const isInView = pixel[0] >= 0 && pixel[0] < view.width && pixel[1] >= 0 && pixel[1] < view.height;
    const start = isInView ? owners[Math.floor(pixel[1]) * width + Math.floor(pixel[0])] : -1;
    return start < 0 ? undefined : locationIn(section.points, triangles, start, toPlane(view, pixel));
  };
}
