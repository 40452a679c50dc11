/*
 * The elements round a moving rim change abruptly, so a past that met continuity on its own mesh leaves a residual r on
 * the new one. To cancel it in one step takes an impulse of pressure. Near rims, continuity is therefore ṙ + r / T = 0.
 */
import { backwardDifference, extrapolation } from '../../fields/levels.js';
import { nodesNearRims } from '../../mesh/moving-rims.js';
import type { Step } from '../step.js';

/** T is the time in which the rim travels this many cells, and at most this many steps. */
const [TRAVEL, LONGEST_TIME_IN_STEPS] = [0.5, 30];

/** A row of continuity, its share of the easing, and the residual that it would keep with all of it. */
interface Row {
  slot: number;
  share: number;
  kept: number;
}

/** Sets continuity's right-hand side, for a fluid that has no other. A rim near `bypassed` slots is left alone. */
export function easeRims(step: Step, bypassed: readonly number[] = []): void {
  const { workspace, fields, history, next } = step;
  // The initial state has no pressure that goes with its velocity.
  if (history.past.at(-1)!.time === 0) return;
  const barred = new Set(
    [...bypassed, ...workspace.continuity.filmShares.keys()].map((slot) => next.mesh.nodeOf(slot)),
  );
  // A rim that is on a node for a moment is in no piece, so the last mesh counts too.
  const near = nodesNearRims([next.mesh, history.past[0].mesh], barred);
  if (near.size === 0) return;

  const { space, discretisation } = workspace;
  const { inertia } = backwardDifference(history.past, next.time);
  const right = space.part(workspace.right, fields.pressure);
  const byRegion = next.mesh.regions.list.map((): Row[] => []);
  setPastResidual(step, right);
  for (const slot of [...near.keys(), ...discretisation.wallSlots]) {
    const own = next.mesh.isActive(slot) && near.get(next.mesh.nodeOf(slot));
    if (!own) continue;
    const rate = own.crossings / TRAVEL + inertia / LONGEST_TIME_IN_STEPS;
    byRegion[discretisation.labels[slot]].push({ slot, share: own.share, kept: right[slot] / (inertia + rate) });
  }
  space.clear(1, right);
  for (const rows of byRegion) setBalanced(right, rows, discretisation.mass);
}

/** Continuity's left-hand side on the new mesh, for the past of the backward difference. */
function setPastResidual(step: Step, out: Float64Array): void {
  const { workspace, fields, history, next } = step;
  const { space, continuity, scratch } = workspace;
  const { weights } = backwardDifference(history.past, next.time);
  const [velocity, pressure] = [fields.velocity, fields.pressure].map((field) => space.part(scratch.doubles, field));
  setPastPressure(step, pressure, velocity);
  continuity.setPressureTerms(out, pressure, velocity);
  history.combine(velocity, weights, fields.velocity);
  history.undoTurning(velocity, weights);
  continuity.addOutflow(out, velocity, velocity);
}

/** A travelling slot's past is brought to its present place, so a hydrostatic pressure leaves no residual. */
function setPastPressure({ workspace, fields, history, next }: Step, out: Float64Array, gradient: Float64Array): void {
  const { space, operators, discretisation, scratch } = workspace;
  const { weights } = backwardDifference(history.past, next.time);
  history.combine(out, extrapolation(history.past, next.time), fields.pressure);
  space.clear(space.dimension, gradient);
  operators.addGradient(gradient, out);
  history.combine(out, weights, fields.pressure);
  history.setMeshVelocity(scratch.singles, weights);
  for (const slot of discretisation.bands[1].slots)
    for (let at = slot; at < space.dimension * space.stride; at += space.stride)
      out[slot] += scratch.singles[at] * gradient[at];
}

/** The rows of a region add up to nothing, so it gains no fluid. */
function setBalanced(right: Float64Array, rows: readonly Row[], mass: Float32Array): void {
  let [flow, volume] = [0, 0];
  for (const { slot, share, kept } of rows) {
    flow += share * mass[slot] * kept;
    volume += share * mass[slot];
  }
  for (const { slot, share, kept } of rows) right[slot] = share * (kept - flow / volume);
}
