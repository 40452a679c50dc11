import { interpolateViridis } from 'd3-scale-chromatic';
import type { Range } from './quantities.js';
import { columnOf, pixelFrom, rowOf, scan, type PixelVisitor, type Triangle } from './scan.js';
import type { Numbers, Section } from './section.js';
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

const colourAt = (palette: Uint32Array, level: number): number =>
  palette[level > 0 ? (level < palette.length ? level | 0 : palette.length - 1) : 0];

/** Colours are bilinear in a whole cell, and linear in a triangle. */
class FieldPainter implements PixelVisitor {
  private readonly least: number;
  private readonly levelsPerUnit: number;

  constructor(
    private readonly pixels: Uint32Array,
    private readonly view: Viewport,
    private readonly section: Section,
    private readonly values: Numbers,
    [least, greatest]: Range,
    private readonly palette: Uint32Array,
  ) {
    this.least = least;
    this.levelsPerUnit = greatest > least ? palette.length / (greatest - least) : 0;
  }

  strip(firstPolygon: number, endPolygon: number, row: number, share: number): void {
    const { pixels, view, values, palette, least, levelsPerUnit } = this;
    const { points, corners, ends } = this.section;
    const [width, left, across] = [view.width | 0, view.origin[0] - 0.5, view.scale[0]];
    const first = ends[firstPolygon] - 4;
    let x = left + across * points[2 * corners[first]];
    let column = pixelFrom(x, width);
    let level = levelsPerUnit * ((1 - share) * values[corners[first]] + share * values[corners[first + 3]] - least);
    for (let start = first, end = ends[endPolygon - 1]; start < end; start += 4) {
      const lower = corners[start + 1];
      const nextX = left + across * points[2 * lower];
      const nextColumn = pixelFrom(nextX, width);
      const nextLevel = levelsPerUnit * ((1 - share) * values[lower] + share * values[corners[start + 2]] - least);
      const slope = (nextLevel - level) / (nextX - x);
      for (let at = Math.min(column, nextColumn), stop = Math.max(column, nextColumn); at < stop; at++)
        pixels[row * width + at] = colourAt(palette, level + slope * (at - x));
      x = nextX;
      column = nextColumn;
      level = nextLevel;
    }
  }

  span(_polygon: number, [a, b, c]: Triangle, row: number, firstColumn: number, endColumn: number): void {
    const { view, values } = this;
    const { points } = this.section;
    const x = columnOf(view, points, a);
    const y = rowOf(view, points, a);
    const bx = columnOf(view, points, b) - x;
    const by = rowOf(view, points, b) - y;
    const cx = columnOf(view, points, c) - x;
    const cy = rowOf(view, points, c) - y;
    const area = bx * cy - cx * by;
    const perColumn = ((values[b] - values[a]) * cy - (values[c] - values[a]) * by) / area;
    const perRow = ((values[c] - values[a]) * bx - (values[b] - values[a]) * cx) / area;
    for (let column = firstColumn; column < endColumn; column++) {
      const value = values[a] + perRow * (row - y) + perColumn * (column - x);
      this.pixels[row * view.width + column] = colourAt(this.palette, this.levelsPerUnit * (value - this.least));
    }
  }
}

/** Paints values in colour onto an RGBA image of the viewport's size. Pixels outside the fluid are left alone. */
export function paintField(
  pixels: Uint32Array,
  view: Viewport,
  section: Section,
  values: Numbers,
  range: Range,
  palette = PALETTE,
): void {
  scan(view, section, new FieldPainter(pixels, view, section, values, range, palette));
}
