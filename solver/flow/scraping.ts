import type { PlacedBody } from '../geometry/placed-body.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { SNAP } from '../mesh/grid.js';
import { addScaled, dot, normalise, subtract, type Vector } from '../vector.js';

/** A body scrapes a wall that it meets at more than about 40°. At less it lands on it, as a valve does. */
const LEAST_SINE_SQUARED = 0.4;

/**
 * Where a piston scrapes a no-slip wall, the velocity along the wall jumps from the piston's to the wall's. This spreads
 * the jump over one cell's length ahead of the piston. Left to the elements, its length would shrink to nothing and
 * spring back at each node, with an impulse in every force. Gives a no-slip slot's velocity, with `bodies` in place.
 * It changes at right angles to the slot's `normals` only, so nothing leaks.
 */
export function scrapedVelocity(
  mesh: AdaptedMesh,
  slot: number,
  normals: readonly Vector[],
  velocity: Vector,
  bodies: readonly PlacedBody[],
  velocityOf: (body: number, position: Vector) => Vector,
): Vector {
  const { grid, moves } = mesh;
  const contacts = slot < grid.size ? [] : mesh.wallPoint(slot)!.contacts;
  for (let body = 0; body < bodies.length; body++) {
    if (!moves[body] || contacts.some((contact) => contact.body === body)) continue;
    const position = mesh.position(slot);
    const widths = grid.widths(mesh.nodeOf(slot));
    const distance = bodies[body].distance(...position);
    if (distance > widths[0] + widths[1] + widths[2]) continue;
    const normal = bodies[body].normalAt(position, SNAP * widths[0]);
    const share = Math.min(1 - distance / Math.hypot(...widths.map((width, axis) => width * normal[axis])), 1);
    const along = withoutParts(normal, normals.map(normalise));
    if (!(share > 0 && dot(along, along) > LEAST_SINE_SQUARED)) continue;
    const shortfall = dot(normal, subtract(velocityOf(body, position), velocity));
    velocity = addScaled(velocity, along, (share * shortfall) / dot(along, along));
  }
  return velocity;
}

/** What is left of a vector at right angles to all the normals. */
function withoutParts(vector: Vector, [first, ...rest]: readonly Vector[]): Vector {
  if (!first) return vector;
  const without = (other: Vector): Vector => addScaled(other, first, -dot(other, first));
  const independent = rest.map(without).filter((other) => dot(other, other) > 1e-4);
  return withoutParts(without(vector), independent.map(normalise));
}
