import { boundsOn, type Domain } from '../../src-shared/field/domain.js';
import type { Quantity, Range } from '../../src-shared/field/quantities.js';
import { paintField, pixelOf } from '../../src-shared/field/raster.js';
import { pixelFrom } from '../../src-shared/field/scan.js';
import type { Section } from '../../src-shared/field/section.js';
import { traceStreamlines } from '../../src-shared/field/streamlines.js';
import { traceElements, traceVectors, traceWalls } from '../../src-shared/field/strokes.js';
import { refined, type Bounds, type Viewport } from '../../src-shared/field/viewport.js';
import { pixelsOf, rectangleOf, stroke, strokeOutlined, type Context } from './canvas.js';
import type { Colours } from './colours.js';

export const LAYERS = ['Vectors', 'Streamlines', 'Mesh'] as const;

export interface FieldScene {
  domain: Domain;
  section: Section;
  quantity: Quantity;
  range: Range;
  layers: readonly (typeof LAYERS)[number][];
}

function paintBounds(pixels: Uint32Array, view: Viewport, bounds: Bounds, colour: number): void {
  const [x, y, width, height] = rectangleOf(view, bounds);
  const [left, right] = [x, x + width].map((place) => pixelFrom(place - 0.5, view.width));
  const [top, bottom] = [y, y + height].map((place) => pixelFrom(place - 0.5, view.height));
  for (let row = top; row < bottom; row++) pixels.fill(colour, row * view.width + left, row * view.width + right);
}

export function drawField(context: Context, views: Viewport[], scene: FieldScene, colours: Colours): void {
  const { domain, section, quantity, range, layers } = scene;
  const bounds = boundsOn(domain, section.plane);
  const fine = views.map((view) => refined(view, devicePixelRatio));
  const image = pixelsOf(fine[0].width, fine[0].height, (pixels) => {
    for (const view of fine) {
      paintBounds(pixels, view, bounds, pixelOf(colours.solid));
      paintField(pixels, view, section, quantity.valuesOn(section), range);
    }
  });
  const { e: left, f: top } = context.getTransform();
  context.putImageData(image, Math.round(left), Math.round(top));

  const inViews = (trace: typeof traceWalls) => () => views.forEach((view) => trace(context, view, section));
  if (layers.includes('Mesh')) stroke(context, '#ffffff55', 0.6, inViews(traceElements));
  if (layers.includes('Streamlines')) strokeOutlined(context, 0.9, inViews(traceStreamlines));
  if (layers.includes('Vectors')) strokeOutlined(context, 1, inViews(traceVectors));
  stroke(context, colours.wall, 1.3, inViews(traceWalls));
}
