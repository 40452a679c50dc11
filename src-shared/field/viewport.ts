import type { Point } from './section.js';

/** A rectangle of a plane, in metres. */
export interface Bounds {
  min: Point;
  max: Point;
}

/** Maps a plane onto an image: pixel = origin + scale · coordinate. Pixel rows count downwards. */
export interface Viewport {
  width: number;
  height: number;
  origin: Point;
  scale: Point;
}

/** Centres the bounds in an image. With `stretch`, each axis fills the image on a scale of its own. */
export function fitViewport({ min, max }: Bounds, width: number, height: number, stretch = false): Viewport {
  const fits = [width / (max[0] - min[0]), height / (max[1] - min[1])];
  const [across, up] = stretch ? fits : fits.map(() => Math.min(...fits));
  const origin = [(width - across * (min[0] + max[0])) / 2, (height + up * (min[1] + max[1])) / 2] as const;
  return { width, height, origin, scale: [across, -up] };
}

export const toPixel = ({ origin, scale }: Viewport, [x, y]: Point): Point => [
  origin[0] + scale[0] * x,
  origin[1] + scale[1] * y,
];

export const toPlane = ({ origin, scale }: Viewport, [x, y]: Point): Point => [
  (x - origin[0]) / scale[0],
  (y - origin[1]) / scale[1],
];

/** The view of the other half of a body of revolution. */
export const mirrored = (view: Viewport): Viewport => ({ ...view, scale: [-view.scale[0], view.scale[1]] });

/** The same view in an image with `factor` times as many pixels each way. */
export const refined = ({ width, height, origin, scale }: Viewport, factor: number): Viewport => ({
  width: Math.round(width * factor),
  height: Math.round(height * factor),
  origin: [origin[0] * factor, origin[1] * factor],
  scale: [scale[0] * factor, scale[1] * factor],
});
