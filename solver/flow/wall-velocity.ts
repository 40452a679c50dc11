import type { Side } from '../case/types.js';
import type { Grid } from '../mesh/grid.js';
import type { WallPoint } from '../mesh/types.js';
import { addScaled, dot, scale, subtract, unitVector, ZERO, type Vector } from '../vector.js';
import { evaluateVector } from './fields.js';

/** Walls that meet at less than about 6° count as parallel: the second's normal velocity is not imposed. */
const LEAST_SINE_SQUARED = 0.01;

interface Wall {
  normal: Vector;
  velocity: Vector;
}

/**
 * The velocity of a wall point. Where walls meet, it has the normal velocity of each, so none leaks and continuity
 * sees the whole swept volume. Along their common edge it has the bodies' mean.
 */
export function wallVelocity(
  grid: Grid,
  sides: readonly Side[],
  { contacts, position }: WallPoint,
  time: number,
  velocityOf: (body: number) => Vector,
): Vector {
  let walls: Wall[] | undefined;
  for (let side = 0; side < sides.length; side++) {
    if (position[side >> 1] !== grid.sideCoordinate(side)) continue;
    const condition = sides[side];
    if (condition.type !== 'wall' && condition.type !== 'slip' && condition.type !== 'symmetry') continue;
    const velocity = condition.type === 'wall' ? evaluateVector(condition.velocity, position, time) : ZERO;
    (walls ??= []).push({ normal: unitVector(side >> 1), velocity });
  }
  if (!walls && contacts.length === 1) return velocityOf(contacts[0].body);
  const bodies = contacts.map(({ body, normal }) => ({ normal, velocity: velocityOf(body) }));
  let velocity = bodies.reduce((sum, wall) => addScaled(sum, wall.velocity, 1 / bodies.length), ZERO);
  const settled: Vector[] = [];
  for (const wall of [...(walls ?? []), ...bodies]) {
    const open = settled.reduce((rest, done) => addScaled(rest, done, -dot(rest, done)), wall.normal);
    const squared = dot(open, open);
    if (squared < LEAST_SINE_SQUARED) continue;
    velocity = addScaled(velocity, open, dot(wall.normal, subtract(wall.velocity, velocity)) / squared);
    settled.push(scale(open, 1 / Math.sqrt(squared)));
  }
  return velocity;
}
