/* Keeps a solid's sharp rim where it is inside a grid face. */
import { addScaled, AXES, centroid, cross, dot, length, normalise, scale, subtract, type Vector } from '../vector.js';
import { allowanceFor, isOnSurfaces, meetingPoint, type Plane } from './corners.js';
import { GENTLE, type EdgeCutter } from './edge-cutter.js';
import { SNAP, type Grid } from './grid.js';
import type { Contact, Hit } from './types.js';

/** Faces whose normals have a greater cosine than this do not bound a plate. */
const PLATE = -0.2;

/** Whether a corner between two hits is the solid's, and too sharp to pass for a bend of a smooth wall. */
export const isRim = (exit: Hit, entry: Hit): boolean =>
  dot(exit.normal, entry.normal) < GENTLE &&
  dot(subtract(exit.normal, entry.normal), subtract(exit.exact, entry.exact)) > 0;

/** Whether two hits are on the two faces of a plate. */
export const isPlate = (exit: Hit, entry: Hit): boolean =>
  exit.body === entry.body && dot(exit.normal, entry.normal) <= PLATE;

/** Moves a solid's corner into its face, clear of the edges, where it would pinch the patch. */
export function withinFace(grid: Grid, node: number, axis: number, corner: Vector): Vector {
  const [origin, widths] = [grid.position(node), grid.widths(node)];
  const share = (along: number): number =>
    Math.min(Math.max((corner[along] - origin[along]) / widths[along], SNAP), 1 - SNAP);
  const at = (along: number): number => origin[along] + (along === axis ? 0 : share(along) * widths[along]);
  return [at(0), at(1), at(2)];
}

/**
 * The end of a plate that enters a face between two hits and does not leave it. In two dimensions that is its two
 * corners, and in three a single tip.
 */
export function bluntEnd(
  edges: EdgeCutter,
  node: number,
  axis: number,
  exit: Hit,
  entry: Hit,
): { position: Vector; contact: Contact }[] {
  const { grid, bodies } = edges;
  if (!isPlate(exit, entry)) return [];
  const [origin, widths] = [grid.position(node), grid.widths(node)];
  const inFace = [1, 2].map((turn) => (axis + turn) % 3);
  const cell = Math.hypot(...inFace.map((along) => widths[along]));
  const start = centroid([exit.point.position, entry.point.position]);
  const direction = normalise(cross(subtract(exit.normal, entry.normal), AXES[axis]));
  const middle = addScaled(origin, widths, 0.5);
  const ahead = scale(direction, Math.sign(dot(direction, subtract(middle, start))));
  let end: (Plane & { t: number }) | undefined;
  const body = bodies[exit.body];
  if (!(length(ahead) > 0 && body.distance(...addScaled(start, ahead, SNAP * cell)) < 0)) return [];
  body.crossings({ origin: start, direction: ahead, length: cell, margin: 0 }, (t, x, y, z) => {
    const exact = addScaled(start, ahead, t);
    if (!(
      t > 3 * SNAP * cell &&
      t < (end?.t ?? Infinity) &&
      body.distance(...addScaled(exact, ahead, SNAP * cell)) > 0
    ))
      return;
    const sense = Math.sign(dot([x, y, z], ahead));
    end = { t, exact, normal: [sense * x, sense * y, sense * z] };
  });
  if (!end) return [];
  const { t, exact, normal } = end;
  const contact = { body: exit.body, normal };
  const corners = [exit, entry].map((hit) =>
    meetingPoint({ exact: start, normal: AXES[axis] }, hit, { exact, normal }),
  );
  const isTrue = (place?: Vector): place is Vector =>
    place !== undefined &&
    inFace.every((along) => Math.abs((place[along] - origin[along]) / widths[along] - 0.5) < 0.5 + 3 * SNAP) &&
    isOnSurfaces(bodies, [contact], place, allowanceFor(Math.min(t, length(subtract(exit.exact, entry.exact))) / 2));
  const places = grid.dimension === 2 && corners.every(isTrue) ? corners : [exact].filter(isTrue);
  const cleared = places.map((place) => withinFace(grid, node, axis, place));
  const isOne = cleared.length === 2 && edges.points.coincide(node, cleared[0], cleared[1]);
  return cleared.slice(+isOne).map((position) => ({ position, contact }));
}
