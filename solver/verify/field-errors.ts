import type { Case, Field, VectorField } from '../case/types.js';
import type { Snapshot } from '../flow/state.js';
import type { Vector } from '../vector.js';

/** Computed minus exact, at each point of a snapshot. */
export interface FieldErrors {
  /** Three components a point. */
  velocityError?: Float64Array;
  pressureError?: Float64Array;
}

/** The errors of whichever fields `exact` gives. They are not finite where the exact solution is not. */
export function fieldErrors(flowCase: Case, snapshot: Snapshot, time: number): FieldErrors {
  const { velocity, pressure } = flowCase.exact ?? {};
  return {
    ...(velocity && { velocityError: velocityError(snapshot, velocity, time) }),
    ...(pressure && { pressureError: pressureError(flowCase, snapshot, pressure, time) }),
  };
}

function velocityError({ points, velocity }: Snapshot, exact: VectorField, time: number): Float64Array {
  const error = new Float64Array(velocity.length);
  exact.forEach((component, axis) => {
    for (let at = 0; at < points.length; at += 3) {
      error[at + axis] = velocity[at + axis] - component.at(points[at], points[at + 1], points[at + 2], time);
    }
  });
  return error;
}

function pressureError(flowCase: Case, snapshot: Snapshot, exact: Field, time: number): Float64Array {
  const { points, pressure } = snapshot;
  const error = new Float64Array(pressure.length);
  for (let point = 0; point < error.length; point++) {
    error[point] = pressure[point] - exact.at(points[3 * point], points[3 * point + 1], points[3 * point + 2], time);
  }
  if (flowCase.fluid.gas) return error;

  // The pressure level of a sealed liquid is arbitrary, so a difference of level is no error.
  const regions = labelRegions(snapshot);
  const levels = meanByRegion(error, regions, snapshot.gridNodes);
  if (flowCase.pressureReference && error.length > 0) {
    const { at, value } = flowCase.pressureReference;
    const level = value.at(...at, time) - exact.at(...at, time);
    if (Number.isFinite(level)) levels[regions[nearestPoint(points, at)]] = level;
  }
  for (const point of pointsOnPressureSides(flowCase, points)) levels[regions[point]] = 0;
  for (let point = 0; point < error.length; point++) error[point] -= levels[regions[point]];
  return error;
}

/** For each point, one point that stands for all those that elements join to it. */
function labelRegions({ pressure, connectivity, offsets }: Snapshot): Int32Array {
  const parents = new Int32Array(pressure.length).map((_, point) => point);
  const rootOf = (point: number): number => {
    while (parents[point] !== point) point = parents[point] = parents[parents[point]];
    return point;
  };
  for (let element = 0, start = 0; element < offsets.length; start = offsets[element++]) {
    const root = rootOf(connectivity[start]);
    for (let at = start + 1; at < offsets[element]; at++) parents[rootOf(connectivity[at])] = root;
  }
  return parents.map((_, point) => rootOf(point));
}

/** Over the grid's nodes, as in the history's error columns. */
function meanByRegion(values: Float64Array, regions: Int32Array, gridNodes: Int32Array): Float64Array {
  const means = new Float64Array(values.length);
  const counts = new Int32Array(values.length);
  values.forEach((value, point) => {
    const region = regions[point];
    if (gridNodes[point] >= 0 && Number.isFinite(value)) means[region] += (value - means[region]) / ++counts[region];
  });
  return means;
}

function nearestPoint(points: Float64Array, [x, y, z]: Vector): number {
  let [nearest, least] = [0, Infinity];
  for (let at = 0; at < points.length; at += 3) {
    const squared = (points[at] - x) ** 2 + (points[at + 1] - y) ** 2 + (points[at + 2] - z) ** 2;
    if (squared < least) [nearest, least] = [at / 3, squared];
  }
  return nearest;
}

function* pointsOnPressureSides({ sides, grid }: Case, points: Float64Array): Generator<number> {
  for (const [side, { type }] of sides.entries()) {
    if (type !== 'pressure') continue;
    const axis = side >> 1;
    const ends = [grid[axis][0], grid[axis][grid[axis].length - 1]];
    const tolerance = 1e-12 * (ends[1] - ends[0]);
    for (let at = axis; at < points.length; at += 3) {
      if (Math.abs(points[at] - ends[side & 1]) <= tolerance) yield (at - axis) / 3;
    }
  }
}
