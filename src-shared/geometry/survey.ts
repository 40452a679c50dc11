// Looks along grid lines, at times spread over the run, for geometry that the grid cannot hold.
import { SIDE_NAMES, type Case } from '../../solver/case/types.js';
import type { PlacedBody } from '../../solver/geometry/placed-body.js';
import type { Ray } from '../../solver/geometry/types.js';
import { addScaled, dot, unitVector, type Vector } from '../../solver/vector.js';
import type { Finding } from '../api/data.js';
import { nearestIndex } from '../field/domain.js';
import { formatIn, formatNumber, lengthUnit, timeUnit } from '../format.js';
import { bodyPlacer, isOpen } from './bodies.js';

const TIMES = 40;
/** Lines along each other axis, by the number of dimensions. */
const MOST_LINES: Record<number, number> = { 2: 400, 3: 32 };
/** The cosine of the greatest angle between the walls of a gap; a wider wedge is a corner. */
const FACING = 0.95;

/** Where a line meets a surface. An open side has no normal. */
interface Hit {
  t: number;
  owner: string;
  normal?: Vector;
}

interface Gap {
  width: number;
  cell: number;
  at: Vector;
}

/** Lines through the middles of cells, from one side of the grid to the other. */
function linesAlong(grid: Float64Array[], axis: number): Ray[] {
  const [xs, ys, zs = [0]] = grid.map((nodes, other) => {
    if (other === axis) return [nodes[0]];
    const stride = Math.ceil((nodes.length - 1) / MOST_LINES[grid.length]);
    return Array.from(nodes.subarray(1), (node, cell) => (node + nodes[cell]) / 2).filter(
      (_, cell) => cell % stride === 0,
    );
  });
  const ray = { direction: unitVector(axis), length: grid[axis].at(-1)! - grid[axis][0], margin: 0 };
  return xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => ({ ...ray, origin: [x, y, z] as const }))));
}

/** The size of the grid's cell at a point, measured along a unit vector. */
function cellSizeAt(grid: Float64Array[], point: Vector, direction: Vector): number {
  const parts = grid.map((nodes, axis) => {
    const nearest = nearestIndex(nodes, point[axis]);
    const cell = Math.max(0, Math.min(nodes.length - 2, nodes[nearest] > point[axis] ? nearest - 1 : nearest));
    return direction[axis] * (nodes[cell + 1] - nodes[cell]);
  });
  return Math.hypot(...parts);
}

/** The narrowest gap between each two surfaces, and the bodies that touch the fluid. */
function look({ grid, sides, bodies: definitions }: Case, bodies: PlacedBody[], lines: Ray[][]) {
  const gaps = new Map<string, Gap>();
  const wetted = new Set<string>();
  lines.forEach((rays, axis) => {
    for (const ray of rays) {
      const hits = [0, 1].map((end): Hit => {
        const normal = isOpen(sides[2 * axis + end]) ? undefined : ray.direction;
        return { t: end * ray.length, owner: `the side ${SIDE_NAMES[2 * axis + end]}`, normal };
      });
      bodies.forEach((body, index) =>
        body.crossings(ray, (t, ...normal) => hits.push({ t, owner: `"${definitions[index].name}"`, normal })),
      );
      hits.sort((a, b) => a.t - b.t);
      for (let index = 1; index < hits.length; index++) {
        const [from, to] = [hits[index - 1], hits[index]];
        const at = addScaled(ray.origin, ray.direction, (from.t + to.t) / 2);
        if (to.t - from.t < 1e-7 * ray.length || bodies.some((body) => body.distance(...at) <= 0)) continue;
        wetted.add(from.owner).add(to.owner);
        if (!from.normal || !to.normal || Math.abs(dot(from.normal, to.normal)) < FACING) continue;
        // A line that only grazes a wall says nothing about the room in front of it.
        const steepness = Math.abs(from.normal[axis]);
        const gap = { width: (to.t - from.t) * steepness, cell: cellSizeAt(grid, at, from.normal), at };
        const pair = from.owner === to.owner ? `two faces of ${to.owner}` : [from.owner, to.owner].sort().join(' and ');
        if (steepness > 0.5 && gap.width < Math.min(0.999 * gap.cell, gaps.get(pair)?.width ?? Infinity))
          gaps.set(pair, gap);
      }
    }
  });
  return { gaps, wetted };
}

/** Gaps narrower than a cell, and bodies that are out of the fluid's reach for some or all of the run. */
export function surveyCase(flowCase: Case): Finding[] {
  const { grid, bodies, time } = flowCase;
  const place = bodyPlacer(flowCase);
  const lines = grid.map((_, axis) => linesAlong(grid, axis));
  const count = bodies.some(({ motion }) => motion && motion.type !== 'free') ? TIMES : 0;
  const looks = Array.from({ length: count + 1 }, (_, index) => (index * time.end) / TIMES).map((moment) => ({
    time: moment,
    ...look(flowCase, place(moment), lines),
  }));
  const during = ({ length }: unknown[]) =>
    length === looks.length
      ? 'throughout the run'
      : `for about ${formatNumber((100 * length) / looks.length, 1)} % of the run`;

  const gapFindings = [...new Set(looks.flatMap(({ gaps }) => [...gaps.keys()]))].map((pair): Finding => {
    const narrow = looks.filter(({ gaps }) => gaps.has(pair)).map(({ time, gaps }) => ({ time, ...gaps.get(pair)! }));
    const { time, width, cell, at } = narrow.reduce((least, gap) => (gap.width < least.width ? gap : least));
    const [gapSize, cellSize] = [width, cell].map((size) => formatIn(size, lengthUnit(cell), 2));
    const message = `The gap between ${pair} is narrower than a cell ${during(narrow)}: down to ${gapSize}, in cells of ${cellSize}.`;
    return {
      message: `${message} Refine the grid there, unless this is a valve on its way to its seat.`,
      time,
      at,
      isLasting: narrow.length === looks.length,
    };
  });
  const bodyFindings = bodies.flatMap(({ name }): Finding[] => {
    const away = looks.filter(({ wetted }) => !wetted.has(`"${name}"`));
    if (away.length === 0) return [];
    const message =
      away.length === looks.length
        ? `"${name}" lies outside the grid or inside other bodies, or is smaller than a cell. Check its place and unit.`
        : `"${name}" is out of the grid or inside other bodies ${during(away)}, first at t = ${formatIn(away[0].time, timeUnit(time.end), 3)}. Extend the grid if it should stay in the fluid.`;
    return [{ message, time: away[0].time, isLasting: away.length === looks.length }];
  });
  return [...gapFindings, ...bodyFindings];
}
