import { interpolateViridis } from 'd3-scale-chromatic';
import type { Range } from './quantities.js';
import { trianglesOf, type Numbers, type Section } from './section.js';
import type { Viewport } from './viewport.js';

/** The perceptually uniform colour of a share of the range, as `#rrggbb`. */
export const colourOf = interpolateViridis;

/** An opaque `#rrggbb` colour as one pixel of an RGBA image. */
export function pixelOf(colour: string): number {
  const channels = [1, 3, 5].map((start) => parseInt(colour.slice(start, start + 2), 16));
  return new Uint32Array(Uint8Array.of(...channels, 255).buffer)[0];
}

const LEVELS = 256;
export const PALETTE = Uint32Array.from({ length: LEVELS }, (_, level) => pixelOf(colourOf(level / (LEVELS - 1))));

/** Paints values in colour onto an RGBA image of the viewport's size. Pixels outside the fluid are left alone. */
export function paintField(
  pixels: Uint32Array,
  view: Viewport,
  section: Section,
  values: Numbers,
  range: Range,
  palette = PALETTE,
): void {
  const last = palette.length - 1;
  const count = values.length;
  const [xs, ys, levels] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
  const levelsPerUnit = range[1] > range[0] ? palette.length / (range[1] - range[0]) : 0;
  for (let point = 0; point < count; point++) {
    // Pixel centres are at whole numbers here.
    xs[point] = view.origin[0] + view.scale[0] * section.points[2 * point] - 0.5;
    ys[point] = view.origin[1] + view.scale[1] * section.points[2 * point + 1] - 0.5;
    levels[point] = (values[point] - range[0]) * levelsPerUnit;
  }
  const xOnEdge = (from: number, to: number, y: number) =>
    xs[from] + ((xs[to] - xs[from]) * (y - ys[from])) / (ys[to] - ys[from]);

  const triangles = trianglesOf(section);
  for (let start = 0; start < triangles.length; start += 3) {
    const a = triangles[start];
    const b = triangles[start + 1];
    const c = triangles[start + 2];
    const top = ys[a] <= ys[b] && ys[a] <= ys[c] ? a : ys[b] <= ys[c] ? b : c;
    const bottom = ys[a] > ys[b] && ys[a] > ys[c] ? a : ys[b] > ys[c] ? b : c;
    const middle = a + b + c - top - bottom;
    const firstRow = Math.max(0, Math.ceil(ys[top]));
    const endRow = Math.min(view.height, Math.ceil(ys[bottom]));
    if (firstRow >= endRow) continue;
    const area = (xs[b] - xs[a]) * (ys[c] - ys[a]) - (xs[c] - xs[a]) * (ys[b] - ys[a]);
    const perColumn = ((levels[b] - levels[a]) * (ys[c] - ys[a]) - (levels[c] - levels[a]) * (ys[b] - ys[a])) / area;
    const perRow = ((levels[c] - levels[a]) * (xs[b] - xs[a]) - (levels[b] - levels[a]) * (xs[c] - xs[a])) / area;
    for (let row = firstRow; row < endRow; row++) {
      const long = xOnEdge(top, bottom, row);
      const short = row < ys[middle] ? xOnEdge(top, middle, row) : xOnEdge(middle, bottom, row);
      const endColumn = Math.min(view.width, Math.ceil(Math.max(long, short)));
      const rowLevel = levels[a] + perRow * (row - ys[a]);
      for (let column = Math.max(0, Math.ceil(Math.min(long, short))); column < endColumn; column++) {
        const level = rowLevel + perColumn * (column - xs[a]);
        pixels[row * view.width + column] = palette[level > 0 ? (level < last ? level | 0 : last) : 0];
      }
    }
  }
}
