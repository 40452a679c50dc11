import { encode } from 'fast-png';
import { extentOf, type Domain } from '../../src-shared/field/domain.js';
import { pixelOf } from '../../src-shared/field/raster.js';
import { AXIS_NAMES, axesOf, type Plane } from '../../src-shared/field/section.js';
import type { Pen } from '../../src-shared/field/strokes.js';
import {
  fitViewport,
  mirrored,
  refined,
  toPixel,
  type Bounds,
  type Viewport,
} from '../../src-shared/field/viewport.js';
import { digitsFor, formatNumber, lengthUnit, roundTicks } from '../../src-shared/format.js';
import { COLOURS, escaped, FONT_FAMILY, PICTURE_WIDTH, type Picture } from './document.js';

// In pixels. The key goes on the right.
const MARGINS = { left: 54, right: 84, top: 22, bottom: 40 };
const TALLEST = 300;
/** Regions flatter than the first get the page's whole width. Past the second, the axes get scales of their own. */
const ASPECT = { wide: 2.2, stretched: 10 };

/** Pixels of an image to one of the sheet: about 300 to the inch on paper. */
const SHARPNESS = 2.5;

const rounded = (pixels: number): number => Math.round(pixels * 100) / 100;

/** A part of a plane in SVG, with axes in units of length. Everything is placed in the pixels of `view`. */
export class Sheet {
  readonly view: Viewport;
  /** The view, and that of the other half if it is shown. */
  readonly views: Viewport[];
  private readonly bounds: Bounds;
  private readonly isWide: boolean;
  private readonly isStretched: boolean;
  private readonly inside: string[] = [];
  private readonly outside: string[] = [];

  constructor(
    private readonly domain: Domain,
    private readonly plane: Plane,
    shown: Bounds,
    isMirrorWanted = true,
  ) {
    const isFlat = shown.max[0] > shown.max[1] - shown.min[1];
    const hasMirror = isMirrorWanted && domain.space === 'axisymmetric' && shown.min[0] === 0 && !isFlat;
    const bounds = (this.bounds = hasMirror ? { ...shown, min: [-shown.max[0], shown.min[1]] } : shown);
    const aspect = (bounds.max[0] - bounds.min[0]) / (bounds.max[1] - bounds.min[1]);
    this.isStretched = aspect > ASPECT.stretched || aspect < 2 / ASPECT.stretched;
    this.isWide = aspect > ASPECT.wide && !this.isStretched;
    const room = PICTURE_WIDTH[this.isWide ? 'wide' : 'half'] - MARGINS.left - MARGINS.right;
    const proportion = this.isStretched ? (aspect > 1 ? 1.5 : 0.6) : aspect;
    const height = Math.round(Math.min(TALLEST, room / proportion));
    this.view = fitViewport(bounds, Math.round(height * proportion), height, true);
    this.views = hasMirror ? [this.view, mirrored(this.view)] : [this.view];
  }

  /** Draws what `trace` gives the pen, with SVG's presentation attributes. */
  path(attributes: string, trace: (pen: Pen, view: Viewport) => void): void {
    let steps = '';
    const step = (letter: string) => (x: number, y: number) => void (steps += `${letter}${rounded(x)} ${rounded(y)}`);
    for (const view of this.views) trace({ moveTo: step('M'), lineTo: step('L') }, view);
    if (steps) this.inside.push(`<path d="${steps}" stroke-linejoin="round" ${attributes}/>`);
  }

  ground(colour: string): void {
    this.inside.push(`<rect width="${this.view.width}" height="${this.view.height}" fill="${colour}"/>`);
  }

  /** Fills the view with an image, on which `paint` puts RGBA pixels for each of the views. */
  image(ground: string, paint: (pixels: Uint32Array, view: Viewport) => void): void {
    const { width, height } = refined(this.view, SHARPNESS);
    const pixels = new Uint32Array(width * height).fill(pixelOf(ground));
    for (const view of this.views) paint(pixels, refined(view, SHARPNESS));
    const bytes = new Uint8Array(pixels.buffer);
    const data = new Uint8Array(3 * pixels.length).map((_, at) => bytes[at + Math.floor(at / 3)]);
    const source = `data:image/png;base64,${Buffer.from(encode({ width, height, data, channels: 3 })).toString('base64')}`;
    const size = `width="${this.view.width}" height="${this.view.height}"`;
    this.inside.push(`<image ${size} preserveAspectRatio="none" xlink:href="${source}"/>`);
  }

  /** Text whose middle is at `y`. It may lie outside the view, as may a swatch. */
  text(x: number, y: number, text: string, anchor: 'start' | 'middle' | 'end' = 'start', attributes = ''): void {
    this.outside.push(
      `<text x="${rounded(x)}" y="${rounded(y + 4)}" text-anchor="${anchor}" ${attributes}>${escaped(text)}</text>`,
    );
  }

  swatch(x: number, y: number, width: number, height: number, colour: string): void {
    const place = `x="${rounded(x)}" y="${rounded(y)}" width="${width}" height="${rounded(height)}"`;
    this.outside.push(`<rect ${place} fill="${colour}"/>`);
  }

  finish(title: string): Picture {
    this.drawAxes();
    const { width, height } = this.view;
    const [outerWidth, outerHeight] = [
      PICTURE_WIDTH[this.isWide ? 'wide' : 'half'],
      height + MARGINS.top + MARGINS.bottom,
    ];
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ' +
      `width="${outerWidth}" height="${outerHeight}" viewBox="0 0 ${outerWidth} ${outerHeight}">` +
      `<g transform="translate(${MARGINS.left} ${MARGINS.top})" font-family="${FONT_FAMILY}" font-size="12" fill="${COLOURS.text}">` +
      `<svg width="${width}" height="${height}" style="width:${width}px;height:${height}px">${this.inside.join('')}</svg>` +
      `<rect width="${width}" height="${height}" fill="none" stroke="${COLOURS.faint}" stroke-width="0.7"/>` +
      `${this.outside.join('')}</g></svg>`;
    return { title: title + (this.isStretched ? ' (axes not to one scale)' : ''), svg, isWide: this.isWide };
  }

  private drawAxes(): void {
    const { view, bounds } = this;
    const names =
      this.domain.space === 'axisymmetric'
        ? ['Radius x', 'Axis y']
        : axesOf(this.plane).map((axis) => AXIS_NAMES[axis]);
    const spans = [0, 1].map((axis) => bounds.max[axis] - bounds.min[axis]);
    for (const axis of [0, 1]) {
      const unit = lengthUnit(this.isStretched ? spans[axis] : extentOf(this.domain));
      const count = Math.max(2.5, axis === 0 ? view.width / 40 : view.height / 30);
      for (const tick of roundTicks(bounds.min[axis], bounds.max[axis], count)) {
        const label = formatNumber(tick / unit.size, digitsFor(Math.abs(tick), spans[axis] / count));
        const [x, y] = toPixel(view, [tick, tick]);
        if (axis === 0) this.text(x, view.height + 13, label, 'middle');
        else this.text(-7, y, label, 'end');
        if (axis === 0) this.swatch(x - 0.35, view.height, 0.7, 4, COLOURS.faint);
        else this.swatch(-4, y - 0.35, 4, 0.7, COLOURS.faint);
      }
      const title = `${names[axis]} [${unit.name}]`;
      if (axis === 0) this.text(view.width / 2, view.height + 30, title, 'middle');
      else this.text(-view.height / 2, 8 - MARGINS.left, title, 'middle', 'transform="rotate(-90)"');
    }
  }
}
