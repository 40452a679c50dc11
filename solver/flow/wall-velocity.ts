import type { Side } from '../case/types.js';
import type { Grid } from '../mesh/grid.js';
import type { Contact } from '../mesh/types.js';
import { addScaled, AXES, dot, scale, subtract, withoutParts, ZERO, type Vector } from '../vector.js';
import { evaluateVector } from './fields.js';

/** Walls that meet at less than about 6° count as parallel: the second's normal velocity is not imposed. */
const LEAST_SINE_SQUARED = 0.01;

/** The velocity of a body's point that is at a position. */
export type BodyVelocity = (body: number, position: Vector) => Vector;

/**
 * The velocity of a wall point. Where walls meet, it has the normal velocity of each, so none leaks and continuity
 * sees the whole swept volume. Along their common edge it has the bodies' mean.
 */
export function wallVelocity(
  grid: Grid,
  sides: readonly Side[],
  contacts: readonly Contact[],
  position: Vector,
  time: number,
  velocityOf: BodyVelocity,
): Vector {
  let meeting = contacts.length > 1 ? new Meeting(contacts, position, velocityOf) : undefined;
  for (let side = 0; side < sides.length; side++) {
    if (position[side >> 1] !== grid.sideCoordinate(side)) continue;
    const condition = sides[side];
    if (condition.type !== 'wall' && condition.type !== 'slip' && condition.type !== 'symmetry') continue;
    meeting ??= new Meeting(contacts, position, velocityOf);
    meeting.impose(
      AXES[side >> 1],
      condition.type === 'wall' ? evaluateVector(condition.velocity, position, time) : ZERO,
    );
  }
  if (!meeting) return velocityOf(contacts[0].body, position);
  for (const { body, normal } of contacts) meeting.impose(normal, velocityOf(body, position));
  return meeting.velocity;
}

/** A velocity that takes on walls' normal velocities in turn, without disturbing those before. */
class Meeting {
  velocity = ZERO;
  private readonly settled: Vector[] = [];

  constructor(contacts: readonly Contact[], position: Vector, velocityOf: BodyVelocity) {
    for (const { body } of contacts)
      this.velocity = addScaled(this.velocity, velocityOf(body, position), 1 / contacts.length);
  }

  impose(normal: Vector, wall: Vector): void {
    const open = withoutParts(normal, this.settled);
    const squared = dot(open, open);
    if (squared < LEAST_SINE_SQUARED) return;
    this.velocity = addScaled(this.velocity, open, dot(normal, subtract(wall, this.velocity)) / squared);
    this.settled.push(scale(open, 1 / Math.sqrt(squared)));
  }
}
