import type { PlacedBody } from '../geometry/placed-body.js';
import { addScaled, cross, dot, subtract, type Vector } from '../vector.js';
import { touches, type Contact, type Hit } from './types.js';

/** Surfaces whose normals differ by less than about 2° have no corner between them. */
const LEAST_SINE = 0.03;
/** A true corner lies on the surface. Where tangents of a smooth curve meet, the distance is half the offset. */
const ON_SURFACE = 0.2;

/** A plane, such as the tangent at a hit: a point on it and its normal. */
export type Plane = Pick<Hit, 'exact' | 'normal'>;

/** The point that three planes share, unless they are nearly dependent. */
export function meetingPoint(a: Plane, b: Plane, c: Plane): Vector | undefined {
  const determinant = dot(a.normal, cross(b.normal, c.normal));
  if (Math.abs(determinant) < LEAST_SINE) return undefined;
  const byB = dot(b.normal, subtract(b.exact, a.exact)) / determinant;
  const byC = dot(c.normal, subtract(c.exact, a.exact)) / determinant;
  return addScaled(addScaled(a.exact, cross(c.normal, a.normal), byB), cross(a.normal, b.normal), byC);
}

/** The distance from the surface that a sharp place may have, if it stands `offset` from the plain chamfer. */
export const allowanceFor = (offset: number): number => ON_SURFACE * offset;

/** Whether a point is on the surfaces of the contacts, and in no other body. */
export function isOnSurfaces(
  bodies: readonly PlacedBody[],
  contacts: readonly Contact[],
  point: Vector,
  allowed: number,
): boolean {
  return bodies.every((body, index) => {
    const distance = body.distance(point[0], point[1], point[2], allowed);
    return distance > -allowed && (distance < allowed || !touches(contacts, index));
  });
}

/** Whether one wall may be carried on across a gap to the other. A rotor's tip keeps its pockets steadier without that. */
export const maySpanGap = (bodies: readonly PlacedBody[], a: Contact, b: Contact): boolean =>
  a.body !== b.body && !bodies[a.body].pose.turns && !bodies[b.body].pose.turns;
