import type { Space } from '../case/types.js';
import type { Snapshot } from '../flow/state.js';
import type { Vector } from '../vector.js';
import {
  CUT_CLASSES,
  LAYER_NAMES,
  poolGroups,
  STATISTICS_FORMAT,
  type CutProperty,
  type FrameStatistics,
  type NodeGroup,
} from './error-statistics.js';
import type { FieldErrors } from './field-errors.js';
import { GroupSums, type Squares } from './group-sums.js';
import { GradientIndicator } from './indicator.js';
import { firstCorner, isInnerPoint, SnapshotGeometry } from './snapshot-geometry.js';
import { truncationTerm, withinSingle } from './truncation.js';

/** What a frame tells of its own error, and of the mesh that causes it. All are by point but `aspectRatios`. */
export interface Diagnosis {
  /** The estimated error of the gradient, as a root mean square round the point. */
  velocityIndicator: Float32Array;
  pressureIndicator: Float32Array;
  /** Three components a point. */
  truncationError: Float32Array;
  /** Indices into `LAYER_NAMES`. */
  layers: Uint8Array;
  sizeRatios: Float32Array;
  /** By element. */
  aspectRatios: Float32Array;
}

/** Estimates a snapshot's error, and sums it up with the true error if that is given. */
export function diagnose(
  space: Space,
  snapshot: Snapshot & FieldErrors,
  time: number,
): { fields: Diagnosis; statistics: FrameStatistics } {
  const geometry = new SnapshotGeometry(snapshot, space === '3d' ? 3 : 2, space === 'axisymmetric');
  const { volumes, velocity, pressure } = new GradientIndicator(geometry, snapshot);
  const fields: Diagnosis = {
    velocityIndicator: roots(velocity.error),
    pressureIndicator: roots(pressure.error),
    truncationError: truncationTerm(geometry, snapshot.velocity),
    layers: geometry.layers(),
    sizeRatios: geometry.sizeRatios(),
    aspectRatios: geometry.aspectRatios,
  };
  const { velocityError, pressureError } = snapshot;
  const squares: Squares = {
    ...(velocityError && { velocityError: [squared(3, velocityError), squared(3, snapshot.velocity, velocityError)] }),
    ...(pressureError && { pressureError: [squared(1, pressureError), squared(1, snapshot.pressure, pressureError)] }),
    velocityIndicator: [velocity.error, velocity.size],
    pressureIndicator: [pressure.error, pressure.size],
    truncationError: [squared(3, fields.truncationError), advectionScale(snapshot.velocity, velocity.size)],
  };

  const layerOf = fields.layers;
  const first: number[] = [];
  const counted = new Int32Array(layerOf.length);
  let count = 0;
  for (let point = 0; point < layerOf.length; point++) {
    if (isInnerPoint(snapshot, point)) continue;
    counted[count++] = point;
    if (layerOf[point] === 1) first.push(point);
  }
  const { points } = snapshot;
  const positionOf = (point: number): Vector => [points[3 * point], points[3 * point + 1], points[3 * point + 2]];
  const sumGroups = (chosen: Int32Array, groupOf: Uint8Array, groups: number): NodeGroup[] =>
    new GroupSums(groups).add({ volumes, squares, positionOf }, chosen, groupOf).groups(time);
  const layers = sumGroups(counted.subarray(0, count), layerOf, LAYER_NAMES.length);
  const classes = (property: CutProperty, values: Float32Array): NodeGroup[] => {
    const starts: readonly number[] = CUT_CLASSES[property].starts;
    const classOf = new Uint8Array(layerOf.length);
    for (const point of first) while (values[point] >= starts[classOf[point] + 1]) classOf[point]++;
    return sumGroups(new Int32Array(first), classOf, starts.length);
  };
  const statistics = {
    format: STATISTICS_FORMAT,
    time,
    whole: poolGroups(layers),
    layers,
    cutFraction: classes('cutFraction', overCutElements(geometry, snapshot.cutFractions, Math.min)),
    sizeRatio: classes('sizeRatio', fields.sizeRatios),
    aspectRatio: classes('aspectRatio', overCutElements(geometry, fields.aspectRatios, Math.max)),
  };
  return { fields, statistics };
}

function roots(squares: Float64Array): Float32Array {
  const values = new Float32Array(squares.length);
  for (let at = 0; at < values.length; at++) values[at] = withinSingle(Math.sqrt(squares[at]));
  return values;
}

/** |values − less|² at each point. */
function squared(width: number, values: Float64Array | Float32Array, less?: Float64Array): Float64Array {
  const squares = new Float64Array(values.length / width);
  for (let point = 0, at = 0; point < squares.length; point++)
    for (let part = 0; part < width; part++, at++) squares[point] += (values[at] - (less ? less[at] : 0)) ** 2;
  return squares;
}

/** |u|² |∇u|² */
function advectionScale(velocity: Float64Array, gradientSquares: Float64Array): Float64Array {
  const squares = squared(3, velocity);
  for (let point = 0; point < squares.length; point++) squares[point] *= gradientSquares[point];
  return squares;
}

/** By point: the least or greatest value of its cut elements, and of 1. */
function overCutElements(
  { mesh, cutElements, count }: SnapshotGeometry,
  values: Float32Array,
  pick: (a: number, b: number) => number,
): Float32Array {
  const picked = new Float32Array(count).fill(1);
  for (const element of cutElements)
    for (let at = firstCorner(mesh, element); at < mesh.offsets[element]; at++)
      picked[mesh.connectivity[at]] = pick(picked[mesh.connectivity[at]], values[element]);
  return picked;
}
