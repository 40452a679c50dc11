import type { PlacedBody } from '../geometry/placed-body.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { SNAP } from '../mesh/grid.js';
import { touches } from '../mesh/types.js';
import { addScaled, dot, length, normalise, subtract, withoutParts, type Vector } from '../vector.js';
import type { BodyVelocity } from './wall-velocity.js';

/** A body scrapes a wall that it meets at more than about 40°. At less it lands on it, as a valve does. */
const LEAST_SINE_SQUARED = 0.4;

/**
 * Where a piston scrapes a no-slip wall, the velocity along the wall jumps from the piston's to the wall's. This spreads
 * the jump over one cell's length ahead of the piston. Left to the elements, its length would shrink to nothing and
 * spring back at each node, with an impulse in every force. Gives a no-slip slot's velocity, with `bodies` in place.
 * It changes at right angles to the normals of the slot's `walls` only, so nothing leaks.
 */
export function scrapedVelocity(
  mesh: AdaptedMesh,
  slot: number,
  walls: readonly { readonly normal: Vector }[],
  velocity: Vector,
  bodies: readonly PlacedBody[],
  velocityOf: BodyVelocity,
): Vector {
  const { grid, moves } = mesh;
  for (let body = 0; body < bodies.length; body++) {
    if (!moves[body] || (slot >= grid.size && touches(mesh.wallContacts[slot - grid.size], body))) continue;
    const position = mesh.position(slot);
    const widths = grid.widths(mesh.nodeOf(slot));
    const reach = Math.max(widths[0], widths[1], widths[2]);
    const distance = bodies[body].distance(position[0], position[1], position[2], reach);
    if (distance >= reach) continue;
    const normal = bodies[body].normalAt(position, SNAP * widths[0]);
    const cell = length([widths[0] * normal[0], widths[1] * normal[1], widths[2] * normal[2]]);
    const share = Math.min(1 - distance / cell, 1);
    if (!(share > 0)) continue;
    const along = alongWalls(normal, walls);
    if (!(dot(along, along) > LEAST_SINE_SQUARED)) continue;
    const shortfall = dot(normal, subtract(velocityOf(body, position), velocity));
    velocity = addScaled(velocity, along, (share * shortfall) / dot(along, along));
  }
  return velocity;
}

/** What is left of a vector at right angles to all the walls' normals. A normal of no length says nothing. */
function alongWalls(vector: Vector, walls: readonly { readonly normal: Vector }[]): Vector {
  const settled: Vector[] = [];
  for (const { normal } of walls) {
    const open = withoutParts(normalise(normal), settled);
    if (dot(open, open) > 1e-4) settled.push(normalise(open));
  }
  return withoutParts(vector, settled);
}
