import { add, cross, dot, length, normalise, subtract, ZERO, type Vector } from '../vector.js';
import { allowanceFor, isOnSurfaces, meetingPoint, tangentPlane } from './corners.js';
import type { EdgeCutter } from './edge-cutter.js';
import { SNAP } from './grid.js';
import { polygonParts } from './polygon-parts.js';
import { centroid } from './polyhedron.js';
import type { Contact, Hit, WallPoint } from './types.js';

/** Joins directed segments into loops. A segment and its reverse cancel. */
export function traceLoops(segments: readonly (readonly [WallPoint, WallPoint])[]): WallPoint[][] {
  const open = segments.filter(([a, b]) => !segments.some(([c, d]) => c === b && d === a));
  const loops: WallPoint[][] = [];
  const path: WallPoint[] = [];
  while (open.length > 0) {
    if (path.length < 2) path.splice(0, 1, open[0][0]);
    const next = open.findIndex(([from]) => from === path[path.length - 1]);
    const [[, to]] = open.splice(next, 1);
    const seen = path.indexOf(to);
    if (seen < 0) path.push(to);
    else loops.push([to, ...path.splice(seen + 1)]);
  }
  return loops;
}

/** Triangles and quadrilaterals over a loop that is nearly flat. */
export function flatCap(loop: readonly WallPoint[], widths: Vector): WallPoint[][] | undefined {
  if (loop.length < 3) return [];
  const local = loop.map(({ position }): Vector => {
    const [x, y, z] = subtract(position, loop[0].position);
    return [x / widths[0], y / widths[1], z / widths[2]];
  });
  const normal = normalise(local.reduce((sum, p, at) => add(sum, cross(p, local[(at + 1) % local.length])), ZERO));
  const u = normalise(cross(normal, Math.abs(normal[0]) < 0.6 ? [1, 0, 0] : [0, 1, 0]));
  const v = cross(normal, u);
  const parts = polygonParts(
    local.map((point) => dot(point, u)),
    local.map((point) => dot(point, v)),
  );
  return parts?.map((part) => part.map((index) => loop[index]));
}

/** Cuts a loop at the given points into stretches that each hold both their ends. */
export function stretches(loop: readonly WallPoint[], ends: readonly WallPoint[]): WallPoint[][] {
  const at = loop.flatMap((point, index) => (ends.includes(point) ? [index] : []));
  const twice = [...loop, ...loop];
  return at.map((from, index) => twice.slice(from, (at[index + 1] ?? at[0] + loop.length) + 1));
}

/** The sharp vertex in which the surfaces at a loop's hits meet, if it lies in the cell. */
export function sharpVertex(
  { grid, bodies }: EdgeCutter,
  cell: number,
  hits: readonly Hit[],
): { position: Vector; contacts: Contact[] } | undefined {
  const distinct: Hit[] = [];
  for (const hit of hits)
    if (distinct.every((other) => length(cross(other.normal, hit.normal)) > 0.3)) distinct.push(hit);
  if (distinct.length < 3) return undefined;
  const position = meetingPoint(tangentPlane(distinct[0]), tangentPlane(distinct[1]), tangentPlane(distinct[2]));
  if (!position) return undefined;
  const [origin, widths] = [grid.position(cell), grid.widths(cell)];
  const isInside = widths.every((width, axis) => Math.abs((position[axis] - origin[axis]) / width - 0.5) < 0.5 + SNAP);
  const offset = length(subtract(position, centroid(hits.map((hit) => hit.point.position))));
  return isInside && isOnSurfaces(bodies, distinct, position, allowanceFor(offset))
    ? { position, contacts: distinct }
    : undefined;
}
