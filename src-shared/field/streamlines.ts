import type { Point, Section } from './section.js';
import { latticeOf, pixelVelocity, traceArrowhead, traceLine, type Pen } from './strokes.js';
import type { Viewport } from './viewport.js';

/** In pixels. */
const STEP = 2;

/** Streamlines of the velocity in the plane, in pixels. A line ends where it enters a square that one has passed. */
export function streamlinesOf(view: Viewport, section: Section, spacing = 9): Point[][] {
  const velocityAt = pixelVelocity(view, section);
  const taken = new Set<number>();
  const squareOf = ([x, y]: Point) => Math.floor((x - view.origin[0]) / spacing) + view.width * Math.floor(y / spacing);

  function advance(from: Point, guide: Point, step: number): Point | undefined {
    const [u, v] = velocityAt(guide) ?? [0, 0];
    const speed = Math.hypot(u, v);
    return speed > 0 ? [from[0] + (step * u) / speed, from[1] + (step * v) / speed] : undefined;
  }

  function follow(seed: Point, step: number): Point[] {
    const line: Point[] = [];
    for (let at = seed, stepsInSquare = 0; stepsInSquare < spacing; stepsInSquare++) {
      const midpoint = advance(at, at, step / 2);
      const next = midpoint && advance(at, midpoint, step);
      if (!next || next[0] < 0 || next[0] > view.width || next[1] < 0 || next[1] > view.height) break;
      if (!velocityAt(next)) break;
      if (squareOf(next) !== squareOf(at)) {
        if (taken.has(squareOf(next))) break;
        taken.add(squareOf(next));
        stepsInSquare = 0;
      }
      line.push((at = next));
    }
    return line;
  }

  const lines: Point[][] = [];
  for (const seed of [...latticeOf(view, 7 * spacing), ...latticeOf(view, 2 * spacing)]) {
    if (taken.has(squareOf(seed))) continue;
    taken.add(squareOf(seed));
    const line = [...follow(seed, -STEP).reverse(), seed, ...follow(seed, STEP)];
    if (line.length * STEP > 4 * spacing) lines.push(line);
    else for (const pixel of line) taken.delete(squareOf(pixel));
  }
  return lines;
}

export function traceStreamlines(pen: Pen, view: Viewport, section: Section): void {
  for (const line of streamlinesOf(view, section)) {
    const [before, tip] = line.slice(line.length / 2 - 1);
    traceLine(pen, line);
    traceArrowhead(pen, tip, [tip[0] - before[0], tip[1] - before[1]], 5);
  }
}
