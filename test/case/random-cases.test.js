import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveCase } from '../../solver/case/resolve.js';
import { InputError, RunError } from '../../solver/errors.js';
import { simulate } from '../../solver/simulate.js';

const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 20), endOnFailure: true };

/** Fortieths, so that surfaces often lie on grid lines and on each other. */
const between = (least, greatest) => fc.integer({ min: 40 * least, max: 40 * greatest }).map((value) => value / 40);
const typed = (type, keys) => fc.record({ type: fc.constant(type), ...keys }, { noNullPrototype: true });

function casesIn(space) {
  const axes = space === '3d' ? ['x', 'y', 'z'] : ['x', 'y'];
  const vector = (component) => fc.tuple(...axes.map(() => component));
  const direction = vector(between(-1, 1)).filter((components) => components.some(Boolean));
  const travel = space === 'axisymmetric' ? fc.constantFrom([0, 1], [0, -1]) : direction;
  const shape = fc.oneof(
    typed('halfSpace', { point: vector(between(0, 1)), normal: direction }),
    typed('box', { min: vector(between(-0.25, 0.45)), max: vector(between(0.5, 1.25)) }),
    typed(space === '3d' ? 'sphere' : 'circle', {
      center: vector(between(0, 1)),
      radius: between(0.025, 0.6),
      fluidInside: fc.boolean(),
    }),
  );
  const motion = fc.oneof(
    fc.constant(undefined),
    typed('formula', { displacement: travel.map((components) => components.map((speed) => `${speed} * t`)) }),
    typed('crank', { direction: travel, stroke: between(0.1, 0.5), rod: fc.constant(1), speed: between(1, 8) }),
    typed('free', { direction: travel, mass: fc.constantFrom(1e-3, 1), load: between(-1, 1) }),
  );
  const side = fc.oneof(fc.constantFrom('wall', 'slip'), typed('pressure', { pressure: between(100, 101) }));
  const segment = fc.record({
    from: fc.constant(0),
    to: fc.constant(1),
    cells: fc.integer({ min: 1, max: 20 - 5 * axes.length }),
    ratio: between(0.5, 2),
  });
  const sides = axes.flatMap((axis) => [`${axis}Min`, `${axis}Max`]).slice(+(space === 'axisymmetric'));
  return fc.record({
    format: fc.constant(1),
    space: fc.constant(space),
    fluid: fc.record({
      density: fc.constant(1),
      kinematicViscosity: fc.constantFrom(0.01, 1),
      gas: fc.constantFrom(undefined, { pressure: 100 }),
    }),
    grid: fc.record(Object.fromEntries(axes.map((axis) => [axis, segment]))),
    sides: fc.record(Object.fromEntries(sides.map((name) => [name, side]))),
    bodies: fc
      .array(fc.record({ shape, motion }), { maxLength: 3 })
      .map((bodies) => bodies.map((body, name) => ({ name, ...body }))),
    method: fc.record({ scheme: fc.constantFrom('secondOrder', 'classic') }),
    time: fc.constant({ end: 0.15, step: 0.05 }),
  });
}

const suitsScheme = ({ method, fluid, bodies }) =>
  method.scheme !== 'classic' || !(fluid.gas || bodies.some(({ motion }) => motion?.type === 'free'));

test.each(['planar', 'axisymmetric', '3d'])('a random %s case gives a finite result or a clear error', (space) => {
  let finished = 0;
  const property = fc.property(casesIn(space).filter(suitsScheme), (data) => {
    const flowCase = resolveCase(data);
    try {
      for (const state of simulate(flowCase, { threads: 1 })) {
        const { velocity, pressure } = state.snapshot();
        expect([...velocity, ...pressure].every(Number.isFinite)).toBe(true);
      }
      finished++;
    } catch (error) {
      if (!(error instanceof InputError || error instanceof RunError)) throw error;
      expect(error.message).not.toMatch(/NaN|undefined/);
    }
  });
  fc.assert(property, RUNS);
  expect(finished).toBeGreaterThan(RUNS.numRuns / 2);
});
