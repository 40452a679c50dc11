import { traceLine } from '../../src-shared/field/strokes.js';
import { toPixel, toPlane, type Bounds, type Viewport } from '../../src-shared/field/viewport.js';
import { formatNumber, roundTicks, type Unit } from '../../src-shared/format.js';
import { rectangleOf, stroke, type Context } from './canvas.js';

/** The room that the axes need around a view. */
export const MARGINS = { left: 56, right: 14, top: 8, bottom: 38 };

/** Scales along the lower and left edges of as much of the bounds as is in view. */
export function drawAxes(
  context: Context,
  view: Viewport,
  bounds: Bounds,
  names: string[],
  unit: Unit,
  colour: string,
): void {
  const [x, y, width, height] = rectangleOf(view, bounds);
  const [left, right] = [Math.max(0, x), Math.min(view.width, x + width)];
  const [top, bottom] = [Math.max(0, y), Math.min(view.height, y + height)];
  const [from, to] = [toPlane(view, [left, bottom]), toPlane(view, [right, top])];
  const ticks = (axis: number, count: number) =>
    roundTicks(from[axis] / unit.size, to[axis] / unit.size, Math.max(4, count)).map((value) => ({
      label: formatNumber(value, 8),
      at: toPixel(view, [value * unit.size, value * unit.size])[axis],
    }));
  const [across, up] = [ticks(0, (right - left) / 55), ticks(1, (bottom - top) / 40)];

  stroke(context, `${colour}99`, 1, () => {
    context.rect(left, top, right - left, bottom - top);
    for (const { at } of across)
      traceLine(context, [
        [at, bottom],
        [at, bottom + 4],
      ]);
    for (const { at } of up)
      traceLine(context, [
        [left, at],
        [left - 4, at],
      ]);
  });
  Object.assign(context, { fillStyle: colour, font: '11.5px "Inter Variable", sans-serif', textBaseline: 'middle' });
  context.textAlign = 'right';
  for (const { label, at } of up) context.fillText(label, left - 7, at);
  context.textAlign = 'center';
  for (const { label, at } of across) context.fillText(label, at, bottom + 13);
  context.fillText(`${names[0]} [${unit.name}]`, (left + right) / 2, bottom + 30);
  context.rotate(-Math.PI / 2);
  context.fillText(`${names[1]} [${unit.name}]`, -(top + bottom) / 2, left - 48);
  context.rotate(Math.PI / 2);
}
