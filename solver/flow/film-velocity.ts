import type { Film } from '../gaps/film.js';
import { meanVelocities } from '../gaps/streams.js';
import { add, length } from '../vector.js';
import type { Step } from './step.js';

/** A node that is wholly the film's yields by this share. */
const LEAST_YIELD = 0.03;

/**
 * Holds the nodes in a film to the film's own velocity. Where no viscosity does that, they would speed up without any
 * flow to show for it, and cost the nodes before the gap the pressure. It adds to the momentum equation.
 */
export function holdToFilm({ workspace, next }: Step, film: Film): void {
  const { space, momentum, right } = workspace;
  const { grid, bodies } = next.mesh;
  const velocities = meanVelocities(film);
  for (const [node, leader] of film.map.ties) {
    const own = node < grid.size && velocities.get(leader);
    if (!own) continue;
    const share = film.map.shares.get(node)! ** 2;
    const cell = Math.min(...grid.widths(node).slice(0, grid.dimension));
    const rate = (share / (1 - share + LEAST_YIELD)) * (momentum.inertia + length(own.velocity) / cell);
    const velocity = add(own.velocity, bodies[own.body].velocityAt(grid.position(node)));
    momentum.resistance![node] += rate;
    for (let axis = 0; axis < space.dimension; axis++) right[axis * space.stride + node] += rate * velocity[axis];
  }
}
