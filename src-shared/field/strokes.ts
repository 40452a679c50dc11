import { PixelVelocity } from './pixel-velocity.js';
import type { Point, Section } from './section.js';
import { toPixel, type Viewport } from './viewport.js';
import { wallEdgesOf } from './walls.js';

/** What receives lines, in pixels. A canvas context is one; so is a builder of SVG paths. */
export interface Pen {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
}

export function traceLine(pen: Pen, pixels: readonly Point[]): void {
  pixels.forEach(([x, y], index) => (index === 0 ? pen.moveTo(x, y) : pen.lineTo(x, y)));
}

export const pointOf = ({ points }: Section, point: number): Point => [points[2 * point], points[2 * point + 1]];

export function traceWalls(pen: Pen, view: Viewport, section: Section): void {
  for (const edge of wallEdgesOf(section))
    traceLine(
      pen,
      edge.map((point) => toPixel(view, pointOf(section, point))),
    );
}

/** The outline of each element in view, or of those in cut cells only. */
export function traceElements(pen: Pen, view: Viewport, section: Section, onlyCut = false): void {
  const { points, corners, ends, isCut } = section;
  const xOf = (corner: number) => view.origin[0] + view.scale[0] * points[2 * corners[corner]];
  const yOf = (corner: number) => view.origin[1] + view.scale[1] * points[2 * corners[corner] + 1];
  const sidesBeyond = (x: number, y: number) =>
    +(x < 0) + 2 * +(x > view.width) + 4 * +(y < 0) + 8 * +(y > view.height);
  for (let polygon = 0, start = 0; polygon < ends.length; start = ends[polygon++]) {
    if (onlyCut && !isCut[polygon]) continue;
    let hidden = 15;
    for (let corner = start; corner < ends[polygon] && hidden; corner++)
      hidden &= sidesBeyond(xOf(corner), yOf(corner));
    if (hidden) continue;
    pen.moveTo(xOf(ends[polygon] - 1), yOf(ends[polygon] - 1));
    for (let corner = start; corner < ends[polygon]; corner++) pen.lineTo(xOf(corner), yOf(corner));
  }
}

export function traceGrid(pen: Pen, view: Viewport, across: Float64Array, up: Float64Array): void {
  for (const x of across) traceLine(pen, [toPixel(view, [x, up[0]]), toPixel(view, [x, up.at(-1)!])]);
  for (const y of up) traceLine(pen, [toPixel(view, [across[0], y]), toPixel(view, [across.at(-1)!, y])]);
}

/** Points `spacing` pixels apart, placed alike on both sides of the viewport's origin. */
export function latticeOf({ width, height, origin }: Viewport, spacing: number): Point[] {
  const [left, top] = origin.map((start) => (((start + spacing / 2) % spacing) + spacing) % spacing);
  const lattice: Point[] = [];
  for (let y = top; y < height; y += spacing) for (let x = left; x < width; x += spacing) lattice.push([x, y]);
  return lattice;
}

export function traceArrowhead(pen: Pen, [x, y]: Point, [dx, dy]: Point, size: number): void {
  const [backX, backY] = [dx, dy].map((part) => (-size * part) / Math.hypot(dx, dy));
  traceLine(pen, [
    [x + backX - backY / 2, y + backY + backX / 2],
    [x, y],
    [x + backX + backY / 2, y + backY - backX / 2],
  ]);
}

/** Arrows whose length is in proportion to the velocity in the plane. */
export function traceVectors(pen: Pen, view: Viewport, section: Section, spacing = 20): void {
  const reader = new PixelVelocity(view, section);
  const arrows = latticeOf(view, spacing).flatMap((pixel) =>
    reader.read(...pixel) ? [{ pixel, velocity: [reader.x, reader.y] }] : [],
  );
  const fastest = arrows.reduce((most, { velocity }) => Math.max(most, Math.hypot(...velocity)), 0);
  for (const { pixel, velocity } of arrows) {
    const [dx, dy] = velocity.map((part) => (0.6 * spacing * part) / fastest);
    const length = 2 * Math.hypot(dx, dy);
    if (!(length > 1)) continue;
    const tip = [pixel[0] + dx, pixel[1] + dy] as const;
    traceLine(pen, [[pixel[0] - dx, pixel[1] - dy], tip]);
    traceArrowhead(pen, tip, [dx, dy], Math.min(5, length / 2));
  }
}
