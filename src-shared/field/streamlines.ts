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

  function advance(from: Point, velocity: Point | undefined, step: number): Point | undefined {
    const share = velocity ? step / Math.sqrt(velocity[0] ** 2 + velocity[1] ** 2) : NaN;
    return Number.isFinite(share) ? [from[0] + share * velocity![0], from[1] + share * velocity![1]] : undefined;
  }

  /** By the midpoint rule. */
  function follow(seed: Point, step: number): Point[] {
    const line: Point[] = [];
    let velocity = velocityAt(seed);
    for (let at = seed, stepsInSquare = 0; stepsInSquare < spacing; stepsInSquare++) {
      const midpoint = advance(at, velocity, step / 2);
      const next = midpoint && advance(at, velocityAt(midpoint), step);
      velocity = next && velocityAt(next);
      if (!next || !velocity) break;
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
