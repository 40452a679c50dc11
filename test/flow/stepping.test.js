import { describe, expect, it } from 'vitest';
import { InputError, RunError } from '../../solver/errors.js';
import { simulate } from '../../solver/simulate.js';
import { planarIntake, shakenCouette } from './cases.js';
import { axis, caseOf, halfSpace, moving, run, stepped } from './support.js';

describe('the steps', () => {
  it('end exactly at the end, with the last fixed step cut short', () => {
    const times = run({ ...planarIntake(), time: { end: 0.1, step: 0.03 } }).column('t');
    expect(times).toEqual([0.03, 0.06, 0.09, 0.1]);
  });

  it('follow the Courant number and land on the frames when automatic', () => {
    const data = { ...planarIntake(), time: { end: 1, courant: 0.05 }, output: { every: 0.25 } };
    const { frames, column } = run(data);
    expect(frames.map(({ time }) => time)).toEqual([0, 0.25, 0.5, 0.75, 1]);
    const middle = column('t').indexOf(0.5);
    const speed = Math.max(...frames[2].velocity.map(Math.abs));
    const courant = (column('t')[middle + 1] - 0.5) * speed * 12;
    expect(courant).toBeGreaterThan(0.03);
    expect(courant).toBeLessThanOrEqual(0.05);
  });

  it.each([
    ['a moving mesh', shakenCouette(8)],
    ['an automatic step', { ...planarIntake(), time: { end: 0.3 } }],
    ['three dimensions', planarIntake(2)],
  ])('go on from a checkpoint bit for bit, with %s', (_, data) => {
    const rows = [];
    let resume;
    for (const state of simulate(caseOf(data))) {
      if (state.step > 7) rows.push(state.measures);
      if (state.step === 7) resume = state.checkpoint();
    }
    expect(run(data, { resume }).rows).toEqual(rows);
  });

  it('go on when a body brings more wall points than there was room for', () => {
    const teeth = Array.from({ length: 8 }, (_, at) => ({
      type: 'box',
      min: [0.06 + 0.12 * at, 1.1],
      max: [0.1 + 0.12 * at, 1.9],
    }));
    const { final } = run({
      fluid: { density: 1, kinematicViscosity: 0.1 },
      grid: { x: axis(0, 1, 30), y: axis(0, 1, 30) },
      sides: { yMin: { type: 'pressure', pressure: 0 } },
      bodies: [{ name: 'comb', shape: { type: 'union', shapes: teeth }, motion: moving([0, '-t']) }],
      time: { end: 0.8, step: 0.02 },
    });
    expect(final.volume).toBeCloseTo(1 - 8 * 0.04 * 0.7, 6);
    expect(final['yMin.flow']).toBeCloseTo(8 * 0.04, 3);
  });

  it('allocate no more of the solver’s memory once the run is under way', () => {
    const stepper = stepped({ ...planarIntake(), time: { end: 2, step: 0.02 } }, 50);
    const before = stepper.workspace.space.memory.used;
    for (let step = 0; step < 50; step++) stepper.advance();
    expect(stepper.workspace.space.memory.used).toBe(before);
  });
});

describe('the iterations of a step', () => {
  const film = (n) => ({
    space: 'axisymmetric',
    fluid: { density: 870, dynamicViscosity: 0.1 },
    grid: { x: axis(0, 0.02, 2 * n), y: axis(0, 5e-4, n) },
    sides: { xMax: { type: 'pressure', pressure: 0 } },
    bodies: [{ name: 'disc', shape: halfSpace([0, 4.8e-4], [0, -1]), motion: moving([0, '-2e-4 * t']) }],
    time: { end: 1, step: 0.01 },
  });
  const stretched = (n) => ({
    fluid: { density: 1, kinematicViscosity: 0.01 },
    grid: { x: axis(0, 4, 2 * n, 30), y: [axis(0, 0.5, n / 2, 10), axis(0.5, 1, n / 2, 0.1)] },
    sides: { xMin: { type: 'velocity', velocity: ['y * (1 - y)', 0] }, xMax: { type: 'pressure', pressure: 0 } },
    time: { end: 1, step: 0.2 / n },
  });

  it.each([
    ['an oil film', film],
    ['a stretched grid', stretched],
    ['curved moving walls', shakenCouette],
  ])('hardly grow with the grid in %s', (_, caseFor) => {
    const [coarse, fine] = [16, 64].map((n) => stepped(caseFor(n), 6).workspace.iterations);
    expect(fine).toBeLessThan(1.5 * coarse);
  });
});

describe('a run that cannot go on', () => {
  it('names the time and a remedy when the flow diverges, and has yielded only finite states', () => {
    const data = {
      ...planarIntake(),
      method: { scheme: 'classic', advection: 'galerkin' },
      time: { end: 200, step: 0.5 },
    };
    data.fluid.kinematicViscosity = 1e-4;
    data.bodies[1].motion = moving([0, '-0.2 * (1 - cos(2 * t))']);
    const values = [];
    const attempt = () => {
      for (const { measures } of simulate(caseOf(data))) values.push(...Object.values(measures));
    };
    expect(attempt).toThrow(
      expect.objectContaining({ name: RunError.name, message: expect.stringMatching(/At t = .*time\.step/) }),
    );
    expect(values.filter((value) => value !== undefined && !Number.isFinite(value))).toEqual([]);
  });

  it.each([
    ['a formula has no value', { initial: { velocity: ['sqrt(y)', 0] } }, /initial\.velocity.*no finite value at/],
    ['bodies cover the grid', { bodies: [{ name: 'all', shape: halfSpace([0, 9], [0, 1]) }] }, /cover the whole grid/],
    ['periodic sides differ', { sides: { xMin: 'periodic', xMax: 'periodic' } }, /periodic sides xMin and xMax/],
  ])('is refused as bad input when %s', (_, change, message) => {
    expect(() => run({ ...planarIntake(), ...change })).toThrow(
      expect.objectContaining({ name: InputError.name, message: expect.stringMatching(message) }),
    );
  });
});
