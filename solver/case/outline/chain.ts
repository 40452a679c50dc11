import Flatbush from 'flatbush';
import { InputError } from '../../errors.js';
import type { Curve } from '../imported.js';
import type { Outline } from '../types.js';
import { coordinates, figure } from '../wording.js';
import { gapBetween, outlineSize, type Point } from './bounds.js';

/** Ends are joined across a gap of up to this share of the drawing's size. */
const JOINING_GAP = 1e-5;

const LAYER_REMEDY = 'If the drawing holds more than the outline, give the outline\'s "layer".';

/** Curve `i` has the ends 2i and 2i + 1. */
const endOf = (curves: readonly Curve[], end: number): Point => curves[end >> 1].points.at(end & 1 ? -1 : 0)!;

/** For each end, the number of the joint that it belongs to. */
function findJoints(curves: readonly Curve[], tolerance: number): Int32Array {
  const joints = new Int32Array(2 * curves.length).fill(-1);
  const tree = new Flatbush(joints.length);
  joints.forEach((_, end) => tree.add(...endOf(curves, end)));
  tree.finish();
  joints.forEach((_, end) => {
    if (joints[end] !== -1) return;
    const [x, y] = endOf(curves, end);
    for (const other of tree.search(x - tolerance, y - tolerance, x + tolerance, y + tolerance)) {
      if (joints[other] === -1) joints[other] = end;
    }
  });
  return joints;
}

/** The ends at each joint, without curves that are drawn twice or shrink to a point. */
function endsByJoint(curves: readonly Curve[], joints: Int32Array, tolerance: number): Map<number, number[]> {
  const ends = new Map<number, number[]>();
  const seen = new Set<string>();
  curves.forEach(({ points }, index) => {
    const pair = [joints[2 * index], joints[2 * index + 1]];
    if (pair[0] === pair[1] && outlineSize(points) <= 2 * tolerance) return;
    const middle = [0, 1].map((axis) =>
      Math.round(points.reduce((sum, point) => sum + point[axis], 0) / points.length / tolerance),
    );
    const signature = [Math.min(...pair), Math.max(...pair), points.length > 2 ? middle : ''].join();
    if (seen.has(signature)) return;
    seen.add(signature);
    pair.forEach((joint, side) => (ends.get(joint) ?? ends.set(joint, []).get(joint)!).push(2 * index + side));
  });
  return ends;
}

function requireClosed(curves: readonly Curve[], ends: Map<number, number[]>, file: string): void {
  const fault = (end: number, problem: string, remedy: string) =>
    new InputError(problem, `${remedy} ${LAYER_REMEDY}`, { file, line: curves[end >> 1].line });
  const [loose, ...others] = [...ends.values()].filter((list) => list.length === 1).flat();
  if (loose !== undefined) {
    const gap = (end: number) => gapBetween(endOf(curves, loose), endOf(curves, end));
    const nearest = others.length ? others.reduce((best, end) => (gap(end) < gap(best) ? end : best)) : undefined;
    const across =
      nearest === undefined
        ? ''
        : `, ${figure(gap(nearest))} from the next loose end at ${coordinates(endOf(curves, nearest))}`;
    throw fault(
      loose,
      `The outline is open at ${coordinates(endOf(curves, loose))}${across}.`,
      'Close the gap in the drawing.',
    );
  }
  const fork = [...ends.values()].find((list) => list.length > 2);
  if (fork) {
    throw fault(
      fork[0],
      `${fork.length} ends meet at ${coordinates(endOf(curves, fork[0]))}.`,
      'Remove the lines that are not part of the outline.',
    );
  }
}

/** Joins curves, given in any order and direction, into closed outlines. */
export function chainCurves(curves: readonly Curve[], file: string): Outline[] {
  const tolerance = JOINING_GAP * outlineSize(curves.flatMap((curve) => curve.points));
  if (!(tolerance > 0))
    throw new InputError('The drawing has no size.', 'Draw a closed outline in the x-y plane.', { file });
  const joints = findJoints(curves, tolerance);
  const ends = endsByJoint(curves, joints, tolerance);
  requireClosed(curves, ends, file);

  const used = new Set<number>();
  return [...ends.values()].flatMap(([first]) => {
    const pieces: Outline[] = [];
    for (let end = first!; !used.has(end >> 1); end = ends.get(joints[end ^ 1])!.find((next) => next !== (end ^ 1))!) {
      used.add(end >> 1);
      const { points } = curves[end >> 1];
      pieces.push((end & 1 ? [...points].reverse() : points).slice(0, -1));
    }
    return pieces.length ? [pieces.flat()] : [];
  });
}
