import type { Case, VectorField } from '../case/types.js';
import { Grid } from '../mesh/grid.js';
import { addScaled, type Vector } from '../vector.js';
import { Bodies } from './bodies.js';
import { memoryModel } from './memory-need.js';

export interface Estimate {
  nodes: number;
  /** The process's peak memory. */
  bytes: number;
  steps: number;
  /** From the given velocities and the bodies' speeds. A jet through a narrow port is faster. */
  courant: number;
}

const SAMPLES_PER_AXIS = 12;
const SAMPLE_TIMES = 24;

/** What a run will take, from samples of the case. Nothing of the grid's size is allocated. */
export function estimate(flowCase: Case): Estimate {
  const counts = flowCase.grid.map((line) => line.length);
  const { end, step, courant, refinement = 1 } = flowCase.time;
  const rate = greatestGivenRate(flowCase);
  const duration = step ?? Math.min(courant / rate, end / 200 / refinement);
  return {
    nodes: counts.reduce((product, count) => product * count),
    bytes: memoryModel(flowCase)(counts).bytes,
    steps: Math.ceil(end / duration - 1e-6),
    courant: rate * duration,
  };
}

/** The greatest Σ |uᵢ| / hᵢ of the initial, side and body velocities. */
function greatestGivenRate(flowCase: Case): number {
  const grid = new Grid(flowCase);
  const bodies = new Bodies(flowCase);
  const picks = grid.counts.map((count) => [
    ...new Set(
      Array.from({ length: SAMPLES_PER_AXIS + 1 }, (_, at) => Math.round((at * (count - 1)) / SAMPLES_PER_AXIS)),
    ),
  ]);
  const nodes = picks[2].flatMap((k) => picks[1].flatMap((j) => picks[0].map((i) => [i, j, k])));
  let greatest = 0;
  for (let sample = 0; sample <= SAMPLE_TIMES; sample++) {
    const time = (flowCase.time.end * sample) / SAMPLE_TIMES;
    const placed = bodies.place(time, bodies.initialSlides());
    for (const indices of nodes) {
      const point = indices.map((index, axis) => grid.coordinates[axis][index]) as unknown as Vector;
      const count = (velocity: Vector): void => {
        const rate = velocity.reduce(
          (sum, speed, axis) => sum + (speed ? Math.abs(speed) / grid.width(axis, indices[axis]) : 0),
          0,
        );
        if (Number.isFinite(rate)) greatest = Math.max(greatest, rate);
      };
      const countField = (field: VectorField): void =>
        count([0, 1, 2].map((axis) => field[axis].at(...point, time)) as unknown as Vector);
      const distances = placed.map((body) => body.distance(...point));
      if (distances.some((distance) => distance < 0)) continue;
      placed.forEach((body, at) => {
        if (!bodies.moves[at]) return;
        count(
          body.velocityAt(addScaled(point, body.normalAt(point, 1e-3 * grid.width(0, indices[0])), -distances[at])),
        );
      });
      if (sample === 0) countField(flowCase.initial.velocity);
      flowCase.sides.forEach((side, at) => {
        if ('velocity' in side && point[at >> 1] === grid.sideCoordinate(at)) countField(side.velocity);
      });
    }
  }
  return greatest;
}
