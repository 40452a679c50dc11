import type { Point } from '../../src-shared/field/section.js';
import { toPixel, type Bounds, type Viewport } from '../../src-shared/field/viewport.js';

export type Context = CanvasRenderingContext2D;

/** Draws in CSS pixels. There is one view, or two where a body of revolution is shown whole. */
export type Painter = (context: Context, views: Viewport[]) => void;

export function stroke(context: Context, colour: string, width: number, trace: () => void): void {
  context.beginPath();
  trace();
  Object.assign(context, { strokeStyle: colour, lineWidth: width, lineJoin: 'round' });
  context.stroke();
}

/** A white line with a dark edge, which shows on every colour. */
export function strokeOutlined(context: Context, width: number, trace: () => void): void {
  stroke(context, '#0005', 2 * width + 0.4, trace);
  Object.assign(context, { strokeStyle: '#fff', lineWidth: width }).stroke();
}

export function fill(context: Context, colour: string, trace: () => void): void {
  context.beginPath();
  trace();
  context.fillStyle = colour;
  context.fill();
}

export function traceCircle(context: Context, [x, y]: Point, radius: number): void {
  context.moveTo(x + radius, y);
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

/** Left, top, width and height. */
export function rectangleOf(view: Viewport, { min, max }: Bounds): [number, number, number, number] {
  const [[x0, y0], [x1, y1]] = [toPixel(view, min), toPixel(view, max)];
  return [Math.min(x0, x1), y1, Math.abs(x1 - x0), y0 - y1];
}

const scratch = new OffscreenCanvas(1, 1);
let image = new ImageData(1, 1);

/** An image that starts clear and is painted one RGBA pixel a number. It is valid until the next call. */
export function pixelsOf(width: number, height: number, paint: (pixels: Uint32Array) => void): ImageData {
  if (image.width !== width || image.height !== height) image = new ImageData(width, height);
  paint(new Uint32Array(image.data.buffer).fill(0));
  return image;
}

/** The same for `drawImage`, which scales and blends it. */
export function imageOf(width: number, height: number, paint: (pixels: Uint32Array) => void): OffscreenCanvas {
  if (scratch.width !== width || scratch.height !== height) Object.assign(scratch, { width, height });
  scratch.getContext('2d')!.putImageData(pixelsOf(width, height, paint), 0, 0);
  return scratch;
}
