import { boundsOn, type Domain } from '../../src-shared/field/domain.js';
import type { Quantity, Range } from '../../src-shared/field/quantities.js';
import { paintField } from '../../src-shared/field/raster.js';
import type { Section } from '../../src-shared/field/section.js';
import { traceStreamlines } from '../../src-shared/field/streamlines.js';
import { traceElements, traceVectors, traceWalls } from '../../src-shared/field/strokes.js';
import { refined, type Viewport } from '../../src-shared/field/viewport.js';
import { fill, imageOf, rectangleOf, stroke, strokeOutlined, type Context } from './canvas.js';
import type { Colours } from './colours.js';

export const LAYERS = ['Vectors', 'Streamlines', 'Mesh'] as const;

export interface FieldScene {
  domain: Domain;
  section: Section;
  quantity: Quantity;
  range: Range;
  layers: readonly (typeof LAYERS)[number][];
}

export function drawField(context: Context, views: Viewport[], scene: FieldScene, colours: Colours): void {
  const { domain, section, quantity, range, layers } = scene;
  const bounds = boundsOn(domain, section.plane);
  fill(context, colours.solid, () => views.forEach((view) => context.rect(...rectangleOf(view, bounds))));

  const fine = views.map((view) => refined(view, devicePixelRatio));
  const image = imageOf(fine[0].width, fine[0].height, (pixels) => {
    for (const view of fine) paintField(pixels, view, section, quantity.valuesOn(section), range);
  });
  context.drawImage(image, 0, 0, views[0].width, views[0].height);

  const inViews = (trace: typeof traceWalls) => () => views.forEach((view) => trace(context, view, section));
  if (layers.includes('Mesh')) stroke(context, '#ffffff55', 0.6, inViews(traceElements));
  if (layers.includes('Streamlines')) strokeOutlined(context, 0.9, inViews(traceStreamlines));
  if (layers.includes('Vectors')) strokeOutlined(context, 1, inViews(traceVectors));
  stroke(context, colours.wall, 1.3, inViews(traceWalls));
}
