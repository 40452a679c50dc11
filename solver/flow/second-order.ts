import type { CoupledSystem } from './coupled-system.js';
import type { FreeBodies } from './free-bodies.js';
import type { Gas } from './gas.js';
import { backwardDifference, extrapolation } from './levels.js';
import { bodyLoads, type Load } from './loads.js';
import { checkSealedVolumes, setSealedLevels } from './sealed-liquid.js';
import { reservoirPressure, setMomentumSources, type Scheme, type Step } from './step.js';
import { norm } from './tolerance.js';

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
    const expected = expectVelocity(step);
    gas?.linearise(step, inertia, weights);
    workspace.momentum.setTerms(inertia, 1, 1);
    workspace.momentum.addResolvedStreamline(workspace.right, expected, workspace.scratch.slopes);
    addReservoirs(step);

    system.prepare(gas?.compressibility);
    system.right = workspace.right;
    system.tolerance = step.flowCase.method.tolerance;
    // The tolerance is a share of the step's change, which a poor guess misjudges. Then its solution is the next guess.
    for (let pass = 0; pass === 0 || (system.wasGuessPoor && pass < MOST_PASSES); pass++) {
      system.scales = scalesOf(step);
      workspace.solve(system, next.values, next.time);
    }
    if (!gas) setSealedLevels(step);
    freeBodies?.settle(step, system, () => loadsOf(step));
    if (gas) gas.conserveMass(step);
    else checkSealedVolumes(step);
    return loadsOf(step);
  }
}

/** Extrapolates the velocity to the new time, into the scratch fields that it returns, and advects with it. */
export function expectVelocity({ workspace, history, next }: Step): Float64Array {
  const { space, momentum, scratch } = workspace;
  const [expected, relative] = [scratch.doubles, scratch.slopes];
  history.combine(expected, extrapolation(history.past, next.time), 0, space.dimension);
  space.assign(space.dimension, relative, expected);
  history.subtractMeshVelocity(relative);
  momentum.setAdvectingVelocity(relative, scratch.singles);
  momentum.balancing?.prepare(expected, relative);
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

/** How far the guess is from the last level, how large it is, and how far its pressure varies. */
export function scalesOf({ workspace, history, next }: Step): CoupledSystem['scales'] {
  const { space, discretisation, scratch } = workspace;
  const { kernels, layout, dimension } = space;
  const difference = scratch.doubles;
  history.combine(difference, [-1, 0], 0, dimension);
  space.add(dimension, difference, next.values);
  const pressure = space.field(difference, dimension);
  space.assign(1, pressure, space.field(next.values, dimension));
  next.mesh.regions.list.forEach((_, region) =>
    discretisation.shift(
      pressure,
      region,
      -discretisation.integral(pressure, region) / discretisation.volumeOf(region),
    ),
  );
  for (let axis = 0; axis < dimension; axis++)
    kernels.multiply(layout, space.field(difference, axis), 0, 1, discretisation.active, space.field(difference, axis));
  return {
    change: norm(space, dimension, difference),
    velocity: norm(space, dimension, next.values),
    // Rounding in a high pressure level hides smaller variations.
    pressure: norm(space, 1, pressure) + 1e-7 * norm(space, 1, space.field(next.values, dimension)),
  };
}

export function loadsOf({ flowCase, medium, workspace, next }: Step): Load[] {
  const pressure = workspace.space.field(next.values, workspace.space.dimension);
  return bodyLoads(workspace, next.values, workspace.right, {
    pressure: (slot) => medium.pressure(pressure[slot]),
    density: (slot) => medium.density(pressure[slot]),
    viscosity: flowCase.fluid.dynamicViscosity,
  });
}
