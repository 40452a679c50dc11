import type { Case, Field, VectorField } from '../case/types.js';
import type { NodalFlow } from '../flow/level-view.js';
import type { MeshExport } from '../mesh/snapshot.js';
import { PressureLevels } from './pressure-levels.js';

/** Computed minus exact, at each point of a snapshot. */
export interface FieldErrors {
  /** Three components a point. */
  velocityError?: Float64Array;
  pressureError?: Float64Array;
}

/** The errors of whichever fields `exact` gives. They are not finite where the exact solution is not. */
export function fieldErrors(flowCase: Case, points: MeshExport, flow: NodalFlow, time: number): FieldErrors {
  const { velocity, pressure } = flowCase.exact ?? {};
  return {
    ...(velocity && { velocityError: velocityError(points, flow, velocity, time) }),
    ...(pressure && { pressureError: pressureError(flowCase, points, flow, pressure, time) }),
  };
}

function velocityError(points: MeshExport, flow: NodalFlow, formulas: VectorField, time: number): Float64Array {
  const error = points.values(flow.velocity, 3).whole();
  const exact = new Float64Array(points.pointCount);
  flow.velocity.forEach((_, axis) => {
    evaluate(formulas[axis], points, time, exact);
    for (let point = 0; point < exact.length; point++) error[3 * point + axis] -= exact[point];
  });
  return error;
}

function pressureError(
  flowCase: Case,
  points: MeshExport,
  flow: NodalFlow,
  formula: Field,
  time: number,
): Float64Array {
  const { nodes, cut } = points;
  const { labels } = cut.mesh.regions;
  const error = points.values([flow.pressure], 1).whole();
  const exact = new Float64Array(points.pointCount);
  evaluate(formula, points, time, exact);
  const levels = new PressureLevels(flowCase, formula, cut.mesh, time);
  if (levels.needsMeans) {
    for (let point = 0; point < nodes.length; point++) levels.addNode(labels[nodes[point]], error[point], exact[point]);
    levels.takeMeans();
  }
  const offsets = levels.computed.map((computed, region) => computed - levels.exact[region]);
  for (let point = 0; point < error.length; point++) {
    const region = point < nodes.length ? labels[nodes[point]] : cut.regionOf(point - nodes.length);
    error[point] = error[point] - exact[point] - offsets[region];
  }
  return error;
}

function evaluate(formula: Field, { grid, nodes, cut }: MeshExport, time: number, out: Float64Array): void {
  const [xs, ys, zs] = grid.coordinates;
  const rows = formula.onRows(xs);
  let point = 0;
  while (point < nodes.length) {
    const first = grid.index(nodes[point], 0);
    const base = nodes[point] - first;
    const row = rows.at(first, xs.length, ys[grid.index(base, 1)], zs[grid.index(base, 2)], time);
    for (; point < nodes.length && nodes[point] - base < xs.length; point++) out[point] = row[nodes[point] - base];
  }
  const { positions } = cut;
  for (let at = 0; at < positions.length; at += 3)
    out[point++] = formula.at(positions[at], positions[at + 1], positions[at + 2], time);
}
