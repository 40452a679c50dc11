import type { PlacedBody } from '../geometry/placed-body.js';
import { addScaled, cross, dot, scale, subtract, type Vector } from '../vector.js';
import { touches, type Contact, type Hit } from './types.js';

/** Surfaces whose normals differ by less than about 2° have no corner between them. */
const LEAST_SINE = 0.03;
/** A true corner lies on the surface. Where tangents of a smooth curve meet, the distance is half the offset. */
const ON_SURFACE = 0.2;

/** A plane: a point on it and its normal. */
export type Plane = readonly [point: Vector, normal: Vector];

export const tangentPlane = (hit: Hit): Plane => [hit.exact, hit.normal];

/** The point that three planes share, unless they are nearly dependent. */
export function meetingPoint([a, na]: Plane, [b, nb]: Plane, [c, nc]: Plane): Vector | undefined {
  const determinant = dot(na, cross(nb, nc));
  if (Math.abs(determinant) < LEAST_SINE) return undefined;
  const fromB = scale(cross(nc, na), dot(nb, subtract(b, a)) / determinant);
  return addScaled(addScaled(a, fromB, 1), cross(na, nb), dot(nc, subtract(c, a)) / determinant);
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
    const distance = body.distance(point[0], point[1], point[2]);
    return distance > -allowed && (distance < allowed || !touches(contacts, index));
  });
}
