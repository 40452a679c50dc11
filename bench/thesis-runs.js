import { resolveCase } from '../solver/case/resolve.js';
import { wholeArrays } from '../solver/mesh/lazy-array.js';
import { simulate } from '../solver/simulate.js';
import { ERROR_FIELDS } from '../solver/verify/error-columns.js';
import { LAYER_NAMES, poolStatistics } from '../solver/verify/error-statistics.js';
import { isInnerPoint } from '../solver/verify/snapshot-geometry.js';
import { ElementPoints } from './element-points.js';
import * as CASES from './thesis-cases.js';

/** For the exact solution's gradient by central differences. */
const NUDGE = 1e-6;

/** Solves case data. `onFrame` sees each frame after the first, with its errors and its diagnosis. */
export function solve(data, onFrame = () => {}) {
  const flowCase = resolveCase(data);
  const run = { rows: [] };
  const frames = [];
  for (const state of simulate(flowCase)) {
    if (state.step > 0) run.rows.push(state.measures);
    if (state.step === 0 || !state.isFrame) continue;
    const { arrays, statistics } = state.frame();
    frames.push(statistics);
    run.frame = { ...wholeArrays(arrays), time: state.time };
    run.figures = state.figures();
    onFrame(run.frame, flowCase);
  }
  return { ...run, statistics: poolStatistics(frames) };
}

/** By layer, ∫ |∇exact − ∇computed|² at Gauss points. Each element's part goes to its nodes in equal shares. */
function trueSquares(frame, { space, exact }, field) {
  const dimension = space === '3d' ? 3 : 2;
  const [formulas, width] = field === 'velocity' ? [exact.velocity.slice(0, dimension), 3] : [[exact.pressure], 1];
  const element = new ElementPoints(frame, dimension, space === 'axisymmetric');
  const sums = LAYER_NAMES.map(() => 0);
  for (let index = 0; index < frame.types.length; index++) {
    const gaussPoints = element.open(index);
    const { corners } = element;
    const blend = (values, stride, offset, which) =>
      corners.reduce((sum, point, at) => sum + element.shapes[4 * at + which] * values[stride * point + offset], 0);
    let squares = 0;
    for (let gauss = 0; gauss < gaussPoints; gauss++) {
      const volume = element.atGaussPoint(gauss);
      const [x, y, z] = [0, 1, 2].map((axis) => blend(frame.points, 3, axis, 0));
      formulas.forEach((formula, component) => {
        for (let axis = 0; axis < dimension; axis++) {
          const at = (step) =>
            formula.at(x + step * (axis === 0), y + step * (axis === 1), z + step * (axis === 2), frame.time);
          const slope = (at(NUDGE) - at(-NUDGE)) / (2 * NUDGE);
          squares += volume * (slope - blend(frame[field], width, component, axis + 1)) ** 2;
        }
      });
    }
    const nodes = corners.filter((point) => !isInnerPoint(frame, point));
    for (const point of nodes) sums[frame.layers[point]] += squares / nodes.length;
  }
  return sums;
}

/** Adds `effectivities`: for each field, the indicator over the true error of the gradient, in all and by layer. */
export function solveAndJudge(data) {
  const truths = Object.fromEntries(ERROR_FIELDS.map(({ field }) => [field, LAYER_NAMES.map(() => 0)]));
  const run = solve(data, (frame, flowCase) => {
    for (const [field, sums] of Object.entries(truths))
      trueSquares(frame, flowCase, field).forEach((squares, layer) => (sums[layer] += squares));
  });
  const { statistics } = run;
  const effectivities = Object.entries(truths).map(([field, sums]) => {
    const ratio = (group, squares) => group[`${field}Indicator`]?.rms / Math.sqrt(squares / group.volume);
    const total = sums.reduce((sum, squares) => sum + squares);
    const layers = statistics.layers.map((group, layer) => ratio(group, sums[layer]));
    return { field, whole: ratio(statistics.whole, total), layers };
  });
  return { ...run, effectivities };
}

/** The thesis's step for its own scheme, and the case's for the other. */
function caseOf(name, n, scheme, balancingDiffusion) {
  const data = CASES[name](n);
  const time = scheme === 'classic' ? { ...data.time, step: 0.5 / n ** 2 } : data.time;
  return { ...data, time, method: { scheme, balancingDiffusion } };
}

/** Case, cells to a unit length and scheme. The finest are run without balancing diffusion or a check of the indicator. */
const RUNS = [
  ...['classic', 'secondOrder'].flatMap((scheme) => [10, 20, 40].map((n) => ['plates', n, scheme])),
  ...['tilted', 'orbit', 'radial'].flatMap((name) => [10, 20].map((n) => [name, n, 'secondOrder'])),
  ['tilted3d', 10, 'secondOrder'],
];

export function* thesisRuns() {
  for (const [name, n, scheme] of RUNS) {
    const data = caseOf(name, n, scheme, false);
    const run = { name, n, scheme, data };
    if (n === 40) yield { ...run, ...solve(data) };
    else yield { ...run, ...solveAndJudge(data), balanced: solve(caseOf(name, n, scheme, true)) };
  }
}
