// Sharp rims that move through the grid.
import { describe, expect, it } from 'vitest';
import { simulate } from '../../solver/simulate.js';
import { expectNear, range } from '../machines/support.js';
import { axis, caseOf, errorsOf, given, greatest, moving, run } from './support.js';

/** A disc that is carried along a tube, across a quarter of a cell a step. */
const disc = (radius, thickness, changes) => ({
  space: 'axisymmetric',
  fluid: { density: 1, kinematicViscosity: 0.1 },
  grid: { x: axis(0, 1, 24), y: axis(-1.5, 1.5, 72) },
  bodies: [
    {
      name: 'disc',
      shape: { type: 'box', min: [-1, -0.51], max: [radius, thickness - 0.51] },
      motion: moving([0, 't']),
    },
  ],
  time: { end: 0.9, step: 0.01 },
  ...changes,
});
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const lateDrag = (data) => {
  const forces = run(data).column('disc.fy');
  return forces.slice(Math.round(0.72 * forces.length)).map((force) => -force);
};

describe('a disc at a steady speed', () => {
  // The drags are those of a grid four times finer.
  it.each([
    [0.13, 4.77],
    [0.015, 4.08],
  ])('has a steady drag when it is %d thick', (thickness, expected) => {
    const drag = lateDrag(disc(0.51, thickness));
    expect(range(drag) / mean(drag)).toBeLessThan(0.025);
    expectNear(mean(drag), expected, 0.02);
  });

  it('has a steady drag with its rim on a grid line', () => {
    const drag = lateDrag(disc(0.5, 0.13));
    expect(range(drag) / mean(drag)).toBeLessThan(0.025);
  });

  it('feels no impulse in a short step', () => {
    const drag = lateDrag(disc(0.51, 0.13, { time: { end: 0.6, step: 0.001 } }));
    expect(range(drag) / mean(drag)).toBeLessThan(0.05);
  });

  it('feels gravity as buoyancy alone', () => {
    const time = { end: 0.2, step: 0.01 };
    const [plain, heavy] = [0, -100].map((force) =>
      run(disc(0.51, 0.13, { fluid: { density: 1, kinematicViscosity: 0.1, force: [0, force] }, time })),
    );
    const buoyancy = 100 * Math.PI * 0.51 ** 2 * 0.13;
    const errors = heavy.rows.map((row, at) => row['disc.fy'] - plain.rows[at]['disc.fy'] - buoyancy);
    expect(greatest(errors.slice(5)) / buoyancy).toBeLessThan(0.003);
  });

  it('goes on from a checkpoint as if it had not stopped', () => {
    const flowCase = caseOf(disc(0.51, 0.13, { time: { end: 0.12, step: 0.01 } }));
    const states = Array.from(simulate(flowCase), (state) => ({ ...state, saved: state.checkpoint?.() }));
    expect([...simulate(flowCase, { resume: states[6].saved })].at(-1).measures).toEqual(states.at(-1).measures);
  });
});

it('a square that turns with its fluid leaves it turning rigidly', () => {
  const velocity = ['-y', 'x'];
  const { flowCase, frames } = run({
    fluid: { density: 1, kinematicViscosity: 0.01 },
    grid: { x: axis(-1, 1, 24), y: axis(-1, 1, 24) },
    sides: Object.fromEntries(['xMin', 'xMax', 'yMin', 'yMax'].map((side) => [side, given(...velocity)])),
    bodies: [
      {
        name: 'square',
        shape: { type: 'box', min: [-0.3, -0.3], max: [0.3, 0.3] },
        motion: { type: 'formula', angle: 't', pivot: [0, 0] },
      },
    ],
    initial: { velocity },
    exact: { velocity },
    time: { end: 0.6, step: 0.02 },
  });
  expect(errorsOf(flowCase, frames.at(-1)).greatestVelocity).toBeLessThan(0.003);
});
