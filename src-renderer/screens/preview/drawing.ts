import type { CaseFacts, Preview } from '../../../src-shared/api/data.js';
import { boundsOn } from '../../../src-shared/field/domain.js';
import { paintField, pixelOf } from '../../../src-shared/field/raster.js';
import { axesOf, type Point } from '../../../src-shared/field/section.js';
import { pointOf, traceElements, traceGrid, traceLine, traceWalls } from '../../../src-shared/field/strokes.js';
import { refined, toPixel, type Viewport } from '../../../src-shared/field/viewport.js';
import { fill, imageOf, rectangleOf, stroke, traceCircle, type Context } from '../../drawing/canvas.js';
import type { Colours } from '../../drawing/colours.js';

/** What can be switched on and off, by the name of its colour. */
export const LAYERS = {
  grid: 'Grid',
  cut: 'Cut elements',
  marker: 'Marker points',
  interfaceNode: 'Interface nodes',
  fluidNode: 'Fluid nodes',
  inactiveNode: 'Inactive nodes',
};

export type Layer = keyof typeof LAYERS;

/** Nodes that lie closer than this many pixels, on average, would hide all else. */
const LEAST_NODE_SPACING = 5;

export function drawPreview(
  context: Context,
  views: Viewport[],
  facts: CaseFacts,
  preview: Preview,
  layers: Layer[],
  colours: Colours,
): void {
  const { section, activeNodes, markers } = preview;
  const bounds = boundsOn(facts.domain, section.plane);
  const [xs, ys] = axesOf(section.plane).map((axis) => facts.grid[axis]);
  const inViews = (trace: (view: Viewport) => void) => () => views.forEach(trace);
  const [, , width, height] = rectangleOf(views[0], bounds);
  const spacing = Math.sqrt((width * height) / (xs.length * ys.length));

  fill(
    context,
    colours.solid,
    inViews((view) => context.rect(...rectangleOf(view, bounds))),
  );
  const fine = views.map((view) => refined(view, devicePixelRatio));
  const image = imageOf(fine[0].width, fine[0].height, (pixels) => {
    const [zeros, palette] = [new Float32Array(section.onInterface.length), Uint32Array.of(pixelOf(colours.fluid))];
    for (const view of fine) paintField(pixels, view, section, zeros, [0, 1], palette);
  });
  context.drawImage(image, 0, 0, views[0].width, views[0].height);

  const lineWidth = Math.min(0.8, spacing / 14);
  if (layers.includes('grid'))
    stroke(
      context,
      colours.grid,
      lineWidth,
      inViews((view) => traceGrid(context, view, xs, ys)),
    );
  if (layers.includes('cut')) {
    const traceCut = inViews((view) => traceElements(context, view, section, true));
    fill(context, colours.cut, traceCut);
    stroke(context, colours.wall, lineWidth, traceCut);
  }
  stroke(
    context,
    colours.wall,
    1.4,
    inViews((view) => traceWalls(context, view, section)),
  );

  function mark(layer: Layer, points: () => Point[], trace: (pixel: Point) => void): void {
    if (!layers.includes(layer)) return;
    const isInView = ([x, y]: Point) => x >= -1 && y >= -1 && x <= views[0].width + 1 && y <= views[0].height + 1;
    const pixels = points().flatMap((point) => views.map((view) => toPixel(view, point)));
    fill(context, colours[layer], () => pixels.filter(isInView).forEach(trace));
  }
  const radius = Math.min(3.2, Math.max(0.9, spacing / 8));
  const dot = (pixel: Point) => traceCircle(context, pixel, radius);
  const meshNodes = (onInterface: number) => () =>
    [...section.onInterface.keys()]
      .filter((point) => section.onInterface[point] === onInterface)
      .map((point) => pointOf(section, point));
  const inactiveNodes = () =>
    [...activeNodes.keys()]
      .filter((node) => !activeNodes[node])
      .map((node): Point => [xs[node % xs.length], ys[Math.floor(node / xs.length)]]);
  if (spacing >= LEAST_NODE_SPACING) {
    mark('inactiveNode', inactiveNodes, dot);
    mark('fluidNode', meshNodes(0), dot);
  }
  const isInGrid = (point: Point) =>
    point.every((value, axis) => value >= bounds.min[axis] && value <= bounds.max[axis]);
  mark('interfaceNode', meshNodes(1), (pixel) => traceCircle(context, pixel, 1.3 * radius));
  mark(
    'marker',
    () => markers.filter(isInGrid),
    ([x, y]) =>
      traceLine(context, [
        [x - 6, y],
        [x, y - 6],
        [x + 6, y],
        [x, y + 6],
      ]),
  );
}
