import type { CoupledSystem } from './coupled-system.js';
import type { FreeBodies } from './free-bodies.js';
import type { Gas } from './gas.js';
import { backwardDifference, extrapolation } from './levels.js';
import { bodyLoads, type Load } from './loads.js';
import { scalesOf, unresolvedSources } from './scales.js';
import { checkSealedVolumes, setSealedLevels } from './sealed-liquid.js';
import { reservoirPressure, setMomentumSources, type Scheme, type Step } from './step.js';

const MOST_PASSES = 4;

/** Second-order backward differences, with the advecting velocity extrapolated and the pressure fully coupled. */
export class SecondOrder implements Scheme {
  readonly order = 2;

  constructor(
    private readonly system: CoupledSystem,
    private readonly freeBodies?: FreeBodies,
    private readonly gas?: Gas,
  ) {}

  advance(step: Step): Load[] {
    const { system, freeBodies, gas } = this;
    const { workspace, history, next } = step;
    const { inertia, weights } = backwardDifference(history.past, next.time);
    setMomentumSources(step, weights);
    system.unresolved = unresolvedSources(step) / inertia;
    const expected = expectVelocity(step);
    gas?.linearise(step, inertia, weights);
    workspace.momentum.setTerms(inertia, step.substep ? 0 : 1, 1);
    workspace.momentum.addResolvedStreamline(workspace.right, expected, workspace.scratch.spare);
    addReservoirs(step);

    system.prepare(gas?.compressibility);
    system.right = workspace.right;
    system.tolerance = step.flowCase.method.tolerance;
    solveToChange(step, system);
    if (!gas) setSealedLevels(step);
    freeBodies?.settle(step, system, () => loadsOf(step));
    if (gas) gas.conserveMass(step);
    else checkSealedVolumes(step);
    return loadsOf(step);
  }
}

/**
 * The tolerance is a share of the step's change, which a poor guess misjudges. Then its solution is the next guess,
 * for as long as the change keeps shrinking.
 */
function solveToChange(step: Step, system: CoupledSystem): void {
  const { workspace, next } = step;
  system.scales = scalesOf(step);
  workspace.solve(system, next.values, next.time);
  if (!system.wasGuessPoor) return;
  for (let pass = 1, change = Infinity; pass < MOST_PASSES; pass++) {
    system.scales = scalesOf(step);
    if (system.scales.change > change / 4) return;
    change = system.scales.change;
    workspace.solve(system, next.values, next.time);
  }
}

/** Extrapolates the velocity to the new time, into the scratch fields that it returns, and advects with it. */
export function expectVelocity({ workspace, history, next }: Step): Float32Array {
  const { space, momentum, scratch } = workspace;
  const [expected, relative] = [scratch.singles, scratch.spare];
  history.combine(expected, extrapolation(history.past, next.time), 0, space.dimension);
  space.assign(space.dimension, relative, expected);
  history.subtractMeshVelocity(relative);
  momentum.balancing?.prepare(expected, relative);
  momentum.setAdvectingVelocity(relative);
  momentum.setInflows(expected);
  return expected;
}

/** The traction at an opening is the reservoir's pressure less u²/2 where flow enters, by Newton's linearisation. */
function addReservoirs(step: Step): void {
  const { space, right, boundary, momentum } = step.workspace;
  boundary.openings.forEach((opening, at) => {
    const { slot, axis, sign, weight } = opening;
    right[axis * space.stride + slot] -=
      sign * weight * (reservoirPressure(step, opening) + momentum.inflows[at] ** 2 / 2);
  });
}

export function loadsOf({ flowCase, medium, workspace, next }: Step): Load[] {
  const pressure = workspace.space.field(next.values, workspace.space.dimension);
  return bodyLoads(workspace, next.values, workspace.right, {
    pressure: (slot) => medium.pressure(pressure[slot]),
    density: (slot) => medium.density(pressure[slot]),
    viscosity: flowCase.fluid.dynamicViscosity,
  });
}
