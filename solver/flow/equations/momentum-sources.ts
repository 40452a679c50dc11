/* Sets up one step's momentum equation. */
import { evaluate } from '../../case/evaluate.js';
import type { Field } from '../../case/types.js';
import { asHeld } from '../../fields/field-set.js';
import { backwardDifference, extrapolation } from '../../fields/levels.js';
import { staticPressure } from '../../physics/material.js';
import type { Opening } from '../boundary.js';
import { brakeJets, dampJets } from '../fast-flow.js';
import type { Step } from '../step.js';
import { addEddyStress } from '../turbulence/eddy-stress.js';
import { unresolvedSources } from './scales.js';
import { addRemainingStress } from './stress.js';

/**
 * Linearises about the velocity that is expected at the new time. Returns the norm of the velocity that the grid cannot
 * resolve. `dilatation` is ∇ · u, in a compressible fluid.
 */
export function lineariseMomentum(step: Step, dilatation?: Float32Array): number {
  const { workspace, history, next } = step;
  const { inertia, weights } = backwardDifference(history.past, next.time);
  setMomentumSources(step, weights, dilatation);
  const unresolved = unresolvedSources(step) / inertia;
  const expected = expectVelocity(step);
  workspace.setTerms(inertia, step.substep ? 0 : 1, 1);
  addResolvedStreamline(step, expected);
  if (workspace.properties.eddies) addEddyStress(step, dilatation);
  addResistance(step);
  addReservoirs(step);
  return unresolved;
}

/** Sets the right-hand side to M (Σ weights · past velocity + force + the stress that the left-hand side lacks). */
export function setMomentumSources(step: Step, weights: readonly number[], dilatation?: Float32Array): void {
  const { flowCase, fields, workspace, history, next, substep } = step;
  const { space, right, operators, discretisation } = workspace;
  const sources = workspace.scratch.doubles;
  if (substep) substep.carry(step, sources, weights);
  else history.combine(sources, weights, fields.velocity);
  flowCase.fluid.force?.slice(0, space.dimension).forEach((field, axis) => {
    const component = space.field(sources, axis);
    const at = (slot: number): number => evaluate(field, next.mesh.position(slot), next.time);
    const uniform = field.variesInSpace ? undefined : at(0);
    if (uniform === undefined) discretisation.forEachSlot((slot) => (component[slot] += at(slot)));
    else if (uniform !== 0) space.add(1, component, discretisation.active, uniform);
  });
  addRemainingStress(step, sources, dilatation);
  operators.setMass(space.dimension, right, sources);
}

/** Extrapolates the velocity to the new time, into the scratch fields that it returns, and advects with it. */
export function expectVelocity({ workspace, fields, history, next }: Step): Float32Array {
  const { space, momentum } = workspace;
  const [expected, relative] = [workspace.scratch.singles, workspace.spare];
  if (workspace.fastFlow) space.assign(space.dimension, expected, next.values);
  else history.combine(expected, extrapolation(history.past, next.time), fields.velocity);
  if (momentum.slip) {
    history.setMeshVelocity(relative, backwardDifference(history.past, next.time).weights);
    space.kernels.combine(space.runs, space.dimension, relative, 1, expected, -1, relative);
  } else {
    space.assign(space.dimension, relative, expected);
    history.subtractMeshVelocity(relative);
  }
  momentum.balancing?.prepare(expected, relative);
  momentum.setAdvectingVelocity(relative);
  momentum.setInflows(expected);
  return expected;
}

/** Gives back the streamline diffusion of the expected velocity's slopes. */
export function addResolvedStreamline({ workspace }: Step, expected: Float32Array): void {
  const { space, momentum, right } = workspace;
  if (momentum.streamline.isActive)
    momentum.streamline.subtractSlopes(space.dimension, right, expected, workspace.spare);
}

/** The walls' drag, and the damping that holds a fast flow to its guess. */
function addResistance(step: Step): void {
  const { space, momentum, right, fastFlow } = step.workspace;
  if (!fastFlow) return;
  dampJets(step);
  for (let axis = 0; axis < space.dimension; axis++)
    space.kernels.multiply(
      space.runs,
      space.field(right, axis),
      1,
      1,
      fastFlow.damping,
      space.field(step.next.values, axis),
    );
  space.assign(1, momentum.resistance!, fastFlow.damping);
  brakeJets(step);
  if (momentum.slip) space.add(1, momentum.resistance!, momentum.slip.resistance);
  momentum.slip?.addSources(right);
}

/** The pressure at an opening, as it is held: the reservoir's, less what fluid that enters at `inflow` has spent. */
export function openingPressure(
  { flowCase, material, fields, next }: Step,
  { side, slot }: Opening,
  inflow: number,
): number {
  const condition = flowCase.sides[side];
  if (condition.type !== 'pressure') throw new Error('An opening lies on a pressure side.');
  const at = (field: Field): number => evaluate(field, next.mesh.position(slot), next.time);
  const temperature = condition.temperature ? at(condition.temperature) : material.thermal?.temperature;
  return asHeld(fields.pressure, staticPressure(material, at(condition.pressure), inflow, temperature));
}

/** That pressure is the traction at an opening. Its fall with the inflow is linearised by Newton's method. */
function addReservoirs(step: Step): void {
  const { space, right, boundary, momentum, properties, fastFlow } = step.workspace;
  boundary.openings.forEach((opening, at) => {
    const { slot, axis, sign, weight } = opening;
    const inflow = momentum.inflows[at];
    const pressure = fastFlow?.exitPressures[at] ?? openingPressure(step, opening, inflow);
    right[axis * space.stride + slot] -= sign * weight * (properties.volumes[slot] * pressure + inflow * inflow);
  });
}
