import type { Drawing } from '../../src-shared/api/data.js';
import { boundsOn, middlePlane } from '../../src-shared/field/domain.js';
import { pixelOf } from '../../src-shared/field/raster.js';
import type { Point } from '../../src-shared/field/section.js';
import { traceLine } from '../../src-shared/field/strokes.js';
import { toPixel, type Viewport } from '../../src-shared/field/viewport.js';
import { imageOf, stroke, type Context } from './canvas.js';
import { bodyColour, type Colours } from './colours.js';
import { isMirrored } from './revolution.js';

/** Each body in its colour, the closed sides as lines, and the axis dashed. */
export function drawBodies(context: Context, views: Viewport[], drawing: Drawing, colours: Colours): void {
  const { domain, bodies, openSides, width, height, pixels } = drawing;
  const { min, max } = boundsOn(domain, middlePlane(domain));
  const palette = [colours.fluid, ...bodies.map((_, body) => bodyColour(colours, body))].map(pixelOf);
  const image = imageOf(width, height, (image) => pixels.forEach((owner, pixel) => (image[pixel] = palette[owner])));
  const [upperLeft, lowerRight]: Point[] = [
    [min[0], max[1]],
    [max[0], min[1]],
  ];
  const sides = [
    [min, upperLeft],
    [lowerRight, max],
    [min, lowerRight],
    [upperLeft, max],
  ];

  for (const view of views) {
    const [[left, top], [right, bottom]] = [toPixel(view, upperLeft), toPixel(view, lowerRight)];
    context.save();
    context.transform(right - left, 0, 0, bottom - top, left, top);
    context.imageSmoothingQuality = 'high';
    context.drawImage(image, 0, 0, 1, 1);
    context.restore();
  }
  sides.forEach((ends, side) => {
    const isAxis = side === 0 && isMirrored(domain);
    if (openSides[side] && !isAxis) return;
    context.setLineDash(isAxis ? [9, 3, 2, 3] : []);
    stroke(context, isAxis ? colours.grid : colours.wall, isAxis ? 1 : 2, () => {
      for (const view of views)
        traceLine(
          context,
          ends.map((end) => toPixel(view, end)),
        );
    });
  });
}
