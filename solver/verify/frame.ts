/* A level with all that a frame tells of it. Only the mesh near the walls is ever held as a snapshot. */
import type { Case } from '../case/types.js';
import { notFinite } from '../flow/fields.js';
import { cutPartOf, nodalFlowOf, streamFlow, type NodalFlow } from '../flow/level-view.js';
import type { Level } from '../flow/levels.js';
import type { Stepper } from '../flow/stepper.js';
import type { Grid } from '../mesh/grid.js';
import { LazyArray, wholeArrays, type Streamed } from '../mesh/lazy-array.js';
import { MeshExport } from '../mesh/snapshot.js';
import { diagnose } from './diagnosis.js';
import { LAYER_NAMES, poolGroups, type FrameStatistics } from './error-statistics.js';
import { fieldErrors, type FieldErrors } from './field-errors.js';
import type { DiagnosedSnapshot } from './inspection.js';
import { flagsNearWalls } from './near-walls.js';
import { FIRST_REGULAR_LAYER, RegularNodes, type PointDiagnosis } from './regular-nodes.js';

export interface StreamedFrame {
  /** Lazy ones read the level, so they are valid as long as its state is. */
  arrays: Streamed<DiagnosedSnapshot>;
  statistics: FrameStatistics;
  /** If not, the errors are zero where it fails. */
  isExactFinite: boolean;
}

/** Throws a `RunError` if the flow is not finite. */
export function frameOf(stepper: Stepper, level: Level): StreamedFrame {
  const { flowCase, grid } = stepper;
  const { time } = level;
  const points = new MeshExport(cutPartOf(level.mesh));
  const flow = nodalFlowOf(stepper, level, points);
  if (!flow.velocity.every((component) => isFiniteAt(points, component))) throw notFinite('the velocity', time);
  if (!isFiniteAt(points, flow.pressure)) throw notFinite('the pressure', time);
  const errors = fieldErrors(flowCase, points, flow, time);
  const isExactFinite = !Object.values(errors).map(zeroNotFinite).includes(true);

  const near = diagnoseNearWalls(flowCase, points, flow, errors, time);
  const regular = new RegularNodes(grid, points.nodes, flow, errors, near.fields).diagnose(time);
  const layers = [...near.statistics.layers.slice(0, FIRST_REGULAR_LAYER), ...regular.slice(FIRST_REGULAR_LAYER)];
  const aspectRatios = new LazyArray(points.wholeCells, 1, near.cutAspectRatios, (out, cells) =>
    setAspectRatios(out, cells, grid),
  );
  return {
    arrays: { ...streamFlow(points, flow), ...errors, ...near.fields, aspectRatios },
    statistics: { ...near.statistics, whole: poolGroups(layers), layers },
    isExactFinite,
  };
}

/** Gives every point's layer, and the rest for all but the regular nodes. */
function diagnoseNearWalls(
  { space }: Case,
  all: MeshExport,
  flow: NodalFlow,
  { velocityError, pressureError }: FieldErrors,
  time: number,
): { fields: PointDiagnosis; statistics: FrameStatistics; cutAspectRatios: Float32Array } {
  const { cut, numbers, pointCount } = all;
  // A node's indicator takes its neighbours' gradients, which take all of their cells.
  const near = new MeshExport(cut, flagsNearWalls(cut, FIRST_REGULAR_LAYER));
  const points = new Int32Array(near.pointCount);
  points.set(near.nodes);
  points.set(cut.slots, near.nodes.length);
  for (let at = 0; at < points.length; at++) points[at] = numbers[points[at]];
  const snapshot = {
    ...wholeArrays(streamFlow(near, flow)),
    velocityError: velocityError && pick(velocityError, 3, points),
    pressureError: pressureError && pick(pressureError, 1, points),
  };
  const { fields: own, statistics } = diagnose(space, snapshot, time);

  const layers = new Uint8Array(pointCount).fill(LAYER_NAMES.length - 1);
  for (let at = 0; at < points.length; at++) layers[points[at]] = own.layers[at];
  const spread = (values: Float32Array, width: number, out = new Float32Array(width * pointCount)): Float32Array => {
    for (let at = 0; at < points.length; at++)
      if (own.layers[at] < FIRST_REGULAR_LAYER)
        for (let part = 0; part < width; part++) out[width * points[at] + part] = values[width * at + part];
    return out;
  };
  const fields = {
    velocityIndicator: spread(own.velocityIndicator, 1),
    pressureIndicator: spread(own.pressureIndicator, 1),
    truncationError: spread(own.truncationError, 3),
    layers,
    sizeRatios: spread(own.sizeRatios, 1, new Float32Array(pointCount).fill(1)),
  };
  return { fields, statistics, cutAspectRatios: own.aspectRatios.subarray(near.wholeCells.length) };
}

function pick(values: Float64Array, width: number, points: Int32Array): Float64Array {
  const picked = new Float64Array(width * points.length);
  for (let at = 0; at < points.length; at++)
    for (let part = 0; part < width; part++) picked[width * at + part] = values[width * points[at] + part];
  return picked;
}

function setAspectRatios(out: Float32Array, cells: Int32Array, grid: Grid): void {
  const [xs] = grid.coordinates;
  for (let at = 0; at < cells.length;) {
    const base = cells[at] - grid.index(cells[at], 0);
    const across = grid.widths(base).slice(1, grid.dimension);
    const [least, most] = [Math.min(...across), Math.max(...across)];
    for (; at < cells.length && cells[at] - base < xs.length; at++) {
      const width = xs[cells[at] - base + 1] - xs[cells[at] - base];
      out[at] = Math.max(width, most) / Math.min(width, least);
    }
  }
}

const isFiniteAt = ({ nodes, cut }: MeshExport, nodal: Float64Array): boolean =>
  areFinite(nodal, nodes) && areFinite(nodal, cut.slots.subarray(0, cut.wallCount));

function areFinite(nodal: Float64Array, slots: Int32Array): boolean {
  for (let at = 0; at < slots.length; at++) if (!Number.isFinite(nodal[slots[at]])) return false;
  return true;
}

/** Returns whether there were any. */
function zeroNotFinite(values: Float64Array): boolean {
  let hasAny = false;
  for (let at = 0; at < values.length; at++) {
    if (Number.isFinite(values[at])) continue;
    values[at] = 0;
    hasAny = true;
  }
  return hasAny;
}
