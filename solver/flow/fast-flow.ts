/*
 * Keeps a step sound where a jet crosses many cells in it, or nears the speed of sound. All that this adds to the equations
 * vanishes as the guess meets the solution, but for the upwinding at and beyond that speed.
 */
import { evaluate } from '../case/evaluate.js';
import { FEM_KERNELS } from '../fem/kernels/index.js';
import { asHeld, inSi } from '../fields/field-set.js';
import { FLOW_KERNELS } from './kernels/index.js';
import type { Step } from './step.js';

/** A guess may change a gas's pressure or density by this share. */
const GREATEST_GUESS = 0.1;
/** Below this square of the Mach number nothing is added for it. */
const SLOW = 0.04;
/** Above this Mach number the flow is braked, each step by this share of its excess. */
const [FASTEST, BRAKING] = [3, 0.3];

/** Takes the guess back towards the last level where extrapolating would be unstable. Turbulence is not extrapolated at all. */
export function temperGuess({ workspace, fields, history, next }: Step): void {
  const { space, discretisation, scratch } = workspace;
  const { kernels, runs } = space;
  const [last, trust] = [scratch.doubles, scratch.singles];
  history.combine(last, [1, 0], fields.velocity);
  space
    .use(FLOW_KERNELS)
    .setTrust(space.layout, discretisation.singleTables, trust, last, next.time - history.past[0].time);
  for (const field of workspace.fastFlow!.sonic ? [fields.pressure, fields.density!] : []) {
    const [guess, zero] = [space.part(next.values, field), asHeld(field, 0)];
    history.combine(last, [1, 0], field);
    discretisation.forEachNode((node) => {
      const [change, most] = [Math.abs(guess[node] - last[node]), GREATEST_GUESS * (last[node] - zero)];
      if (trust[node] * change > most) trust[node] = Math.max(most / change, 0);
    });
  }
  space.use(FEM_KERNELS).copyToWalls(space.layout, ...discretisation.walls, 1, trust);
  const eddies = Object.values(fields.eddies ?? {});
  for (const field of fields.list) {
    history.combine(last, [1, 0], field);
    for (let component = 0; component < field.count; component++) {
      const [guess, own] = [space.field(next.values, field.first + component), space.field(last, component)];
      space.add(1, guess, own, -1);
      kernels.multiply(runs, guess, 0, eddies.includes(field) ? 0 : 1, trust, guess);
      kernels.multiply(runs, guess, 1, 1, discretisation.active, own);
    }
  }
}

/** Must come before the equations' terms are set. */
export function followSound({ workspace, fields, next }: Step): void {
  const sonic = workspace.fastFlow?.sonic;
  const { space, discretisation, operators, continuity, momentum, properties, scratch } = workspace;
  if (!sonic) return;
  const [slopes, logarithm] = [scratch.singles, space.field(scratch.singles, space.dimension)];
  space.assign(1, logarithm, space.part(next.values, fields.pressure), fields.pressure.scale);
  space.add(1, logarithm, discretisation.active, fields.pressure.offset);
  operators.setSlopes(slopes, logarithm);
  space.use(FLOW_KERNELS).invert(space.runs, logarithm);
  for (let axis = 0; axis < space.dimension; axis++)
    space.kernels.multiply(space.runs, space.field(slopes, axis), 0, 1, logarithm, space.field(slopes, axis));
  // prettier-ignore
  const isFast = SLOW < space.use(FLOW_KERNELS).setSonicTerms(
    space.layout, discretisation.singleTables, next.values, properties.densities!.compressibility, slopes, sonic.carrier,
    sonic.smoothness, sonic.boost,
  );
  const { copyToWalls } = space.use(FEM_KERNELS);
  for (const values of [sonic.smoothness, sonic.boost]) copyToWalls(space.layout, ...discretisation.walls, 1, values);
  continuity.sonic = isFast ? sonic : undefined;
  continuity.stabilisation.smoothness = momentum.streamline.smoothness = isFast ? sonic.smoothness : undefined;
}

/**
 * Advecting with the guess alone swings about a jet's speed from pass to pass. The part of Newton's term that lies along
 * the flow stops that. It spoils the scratch arrays.
 */
export function dampJets(step: Step): void {
  const { workspace } = step;
  const { damping, sonic } = workspace.fastFlow!;
  const { space, operators, momentum, scratch } = workspace;
  const { kernels, runs, dimension } = space;
  const { velocity } = momentum;
  const energy = space.field(scratch.singles, dimension);
  for (let axis = 0; axis < dimension; axis++)
    kernels.multiply(runs, energy, +(axis > 0), 0.5, space.field(velocity, axis), space.field(velocity, axis));
  operators.setSlopes(scratch.singles, energy);
  space.use(FLOW_KERNELS).setStretching(space.layout, damping, velocity, scratch.singles);
  if (sonic) chokeExits(step);
}

/** Gas that leaves at the speed of sound no longer feels its reservoir. */
function chokeExits({ workspace, flowCase, material, fields, next }: Step): void {
  const { space, boundary, properties } = workspace;
  const fastFlow = workspace.fastFlow!;
  const { gamma } = flowCase.fluid.gas!;
  const held = space.part(next.values, fields.pressure);
  fastFlow.exitPressures = boundary.openings.map(({ slot, side, axis, sign, weight }) => {
    const [condition, speed] = [flowCase.sides[side], sign * next.values[axis * space.stride + slot]];
    if (speed <= 0 || condition.type !== 'pressure') return undefined;
    const squared = Math.min(speed ** 2 * properties.densities!.compressibility[slot], 1);
    const total = inSi(fields.pressure, held[slot]) * (1 + ((gamma - 1) * squared) / 2) ** (gamma / (gamma - 1));
    const critical = material.chokingRatio! * total;
    if (!(critical > evaluate(condition.pressure, next.mesh.position(slot), next.time))) return undefined;
    fastFlow.damping[slot] += weight * speed;
    return asHeld(fields.pressure, critical);
  });
}

/** Adds a drag that keeps a free jet from expanding to a vacuum. What it takes comes back as heat, as in a shock. */
export function brakeJets({ workspace, next: { values } }: Step): void {
  const { space, discretisation, properties, momentum, continuity } = workspace;
  if (!continuity.sonic) return;
  const { dimension, stride } = space;
  const { compressibility } = properties.densities!;
  discretisation.forEachNode((node) => {
    let squared = 0;
    for (let at = node; at < dimension * stride; at += stride) squared += values[at] ** 2 * compressibility[node];
    if (squared > FASTEST ** 2)
      momentum.resistance![node] += BRAKING * momentum.inertia * (Math.sqrt(squared) / FASTEST - 1);
  });
}
