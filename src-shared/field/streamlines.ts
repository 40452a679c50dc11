import { PixelVelocity } from './pixel-velocity.js';
import type { Point, Section } from './section.js';
import { latticeOf, traceArrowhead, traceLine, type Pen } from './strokes.js';
import type { Viewport } from './viewport.js';

/** In pixels. */
const STEP = 3;
/** How far a line's chords may stray from it, in pixels. */
const SAG = 0.15;
/** The most steps in a chord, which keeps it from cutting across an S bend. */
const MOST_SKIPPED = 8;

/** Below this share of the greatest speed the fluid rests, and its direction is noise. */
const RESTING = 5e-4;

/** In squares, for a first and a second pass. No seed falls on the side of a square. */
const SEED_DISTANCES = [7, 2.1];

interface Streamline {
  points: Point[];
  /** Its middle, and its direction there. */
  tip: Point;
  heading: Point;
}

/** The squares of an image that a line has passed. They are placed alike on both sides of the viewport's origin. */
class Squares {
  readonly taken: Uint8Array;
  private readonly columns: number;
  private readonly shift: number;

  constructor(
    { width, height, origin }: Viewport,
    readonly size: number,
  ) {
    this.shift = size - (origin[0] % size);
    this.columns = Math.ceil(width / size) + 3;
    this.taken = new Uint8Array(this.columns * Math.ceil(height / size));
  }

  at(x: number, y: number): number {
    return (((x + this.shift) / this.size) | 0) + this.columns * ((y / this.size) | 0);
  }
}

/** Adds the x and y of each step from a seed, by the midpoint rule, until it leaves the fluid or meets a line. */
function follow(velocity: PixelVelocity, squares: Squares, seed: Point, step: number, line: number[]): void {
  let [x, y] = seed;
  let square = squares.at(x, y);
  if (!velocity.read(x, y)) return;
  // Where the fluid rests the share is not finite, and there is nothing to read.
  for (let stepsInSquare = 0; stepsInSquare < squares.size; stepsInSquare++) {
    const half = step / 2 / Math.sqrt(velocity.x * velocity.x + velocity.y * velocity.y);
    if (!velocity.read(x + half * velocity.x, y + half * velocity.y)) return;
    const share = step / Math.sqrt(velocity.x * velocity.x + velocity.y * velocity.y);
    x += share * velocity.x;
    y += share * velocity.y;
    if (!velocity.read(x, y)) return;
    if (squares.at(x, y) !== square) {
      square = squares.at(x, y);
      if (squares.taken[square]) return;
      squares.taken[square] = 1;
      stepsInSquare = 0;
    }
    line.push(x, y);
  }
}

function reversePairs(line: number[]): void {
  line.reverse();
  for (let at = 0; at < line.length; at += 2) {
    const x = line[at + 1];
    line[at + 1] = line[at];
    line[at] = x;
  }
}

/** The points that show a line's shape, since each one costs time to draw. */
function thinned(line: number[]): Streamline {
  const count = line.length / 2;
  const pointAt = (index: number): Point => [line[2 * index], line[2 * index + 1]];
  const points = [pointAt(0)];
  for (let kept = 0, next = 2; next < count; next++) {
    const [from, middle, to] = [2 * kept, 2 * ((kept + next) >> 1), 2 * next];
    const dx = line[to] - line[from];
    const dy = line[to + 1] - line[from + 1];
    const area = dx * (line[middle + 1] - line[from + 1]) - dy * (line[middle] - line[from]);
    if (next - kept > MOST_SKIPPED || area * area > SAG * SAG * (dx * dx + dy * dy))
      points.push(pointAt((kept = next - 1)));
  }
  points.push(pointAt(count - 1));
  const [before, tip] = [pointAt((count >> 1) - 1), pointAt(count >> 1)];
  return { points, tip, heading: [tip[0] - before[0], tip[1] - before[1]] };
}

function whereMoving(velocity: PixelVelocity, { scale }: Viewport, seeds: Point[]): Point[] {
  const speeds = seeds.map(([x, y]) =>
    velocity.read(x, y) ? Math.hypot(velocity.x / scale[0], velocity.y / scale[1]) : 0,
  );
  const least = RESTING * speeds.reduce((most, speed) => Math.max(most, speed), 0);
  return seeds.filter((_, index) => speeds[index] > least);
}

/** Streamlines of the velocity in the plane, in pixels. A line ends where it enters a square that one has passed. */
export function streamlinesOf(view: Viewport, section: Section, spacing = 9): Streamline[] {
  const velocity = new PixelVelocity(view, section);
  const squares = new Squares(view, spacing);
  const lines: Streamline[] = [];
  // Outwards from the origin, so that the halves of a body of revolution get the same lines.
  const offset = ([x]: Point) => Math.abs(x - view.origin[0]);
  const seeds = SEED_DISTANCES.flatMap((apart) =>
    latticeOf(view, apart * spacing).sort((a, b) => offset(a) - offset(b)),
  );
  for (const seed of whereMoving(velocity, view, seeds)) {
    const square = squares.at(seed[0], seed[1]);
    if (squares.taken[square]) continue;
    squares.taken[square] = 1;
    const line = [seed[0], seed[1]];
    follow(velocity, squares, seed, -STEP, line);
    reversePairs(line);
    follow(velocity, squares, seed, STEP, line);
    if ((line.length / 2) * STEP > 4 * spacing) lines.push(thinned(line));
    else for (let at = 0; at < line.length; at += 2) squares.taken[squares.at(line[at], line[at + 1])] = 0;
  }
  return lines;
}

export function traceStreamlines(pen: Pen, view: Viewport, section: Section): void {
  for (const { points, tip, heading } of streamlinesOf(view, section)) {
    traceLine(pen, points);
    traceArrowhead(pen, tip, heading, 5);
  }
}
