import { describe, expect, test } from 'vitest';
import { createEngine, referenceEngine } from '../../solver/kernels/engine.js';
import { simulate } from '../../solver/simulate.js';
import { expectNear } from '../machines/support.js';
import { axis, caseOf, given, greatest, halfSpace, moving, run, stepped } from './support.js';

const SST = { density: 1, kinematicViscosity: 1e-5, turbulence: 'sst' };
const PERIODIC = { xMin: 'periodic', xMax: 'periodic' };

test('uniform turbulence decays as the outer model says', () => {
  const { rows } = run({
    fluid: SST,
    grid: { x: axis(0, 1, 4), y: axis(0, 1, 4) },
    sides: { ...PERIODIC, yMin: 'slip', yMax: 'slip' },
    initial: { velocity: [1, 0], turbulence: { k: 0.01, omega: 10 } },
    time: { end: 10, step: 0.05 },
  });
  for (const { t, turbulentEnergy } of rows)
    expectNear(turbulentEnergy, 0.01 * (1 + 0.0828 * 10 * t) ** (-0.09 / 0.0828), 0.003);
});

describe('a channel that a force drives', () => {
  const STRESS = 0.002;
  /** Its lower half, whose wall moves along and across itself. Returns the mean speed in the wall's frame. */
  function meanSpeed({ cut = 0.5, cells = 12, viscosity = 1e-5, along = 0, isSide = false }) {
    const cell = 1 / (cells - 1 + cut);
    const { last, final } = run({
      fluid: { ...SST, kinematicViscosity: viscosity, force: [STRESS, 0] },
      grid: { x: axis(0, 2, 4), y: isSide ? axis(0, 1, cells) : axis(1 - (cells + 1) * cell, 1, cells + 1) },
      sides: { ...PERIODIC, yMax: 'symmetry', ...(isSide && { yMin: { type: 'wall', velocity: [along, 0] } }) },
      bodies: isSide
        ? []
        : [{ name: 'wall', shape: halfSpace([0, 0], [0, 1]), ...(along && { motion: moving([`${along} * t`, 0]) }) }],
      initial: { velocity: [1 + along, 0], turbulence: { k: 0.004, omega: 1 } },
      time: { end: 2000, step: 10 },
    });
    if (!isSide) expectNear(final['wall.fx'], 2 * STRESS, 0.005);
    const speeds = Array.from({ length: 200 }, (_, at) => last.sample([1, (at + 0.5) / 200, 0]).velocity[0]);
    return speeds.reduce((sum, speed) => sum + speed) / 200 - along;
  }
  /** Through the direct simulations of Lee and Moser, "Direct numerical simulation of turbulent channel flow up to Re_τ ≈ 5200". */
  const trueSpeed = (viscosity) => Math.sqrt(STRESS) * (24.1 - 2.54 * Math.log((5186 * viscosity) / Math.sqrt(STRESS)));

  test('has the right friction wherever the wall lies in its cell', () => {
    const speeds = [{ cut: 0.01 }, { cut: 0.5 }, { cut: 0.98 }, { isSide: true }].map(meanSpeed);
    for (const speed of speeds) expectNear(speed, trueSpeed(1e-5), 0.03);
    expect(Math.max(...speeds) / Math.min(...speeds)).toBeLessThan(1.015);
  });

  test('has it from a y⁺ of 120 down to 4', () => {
    for (const cells of [6, 24, 60, 150]) expectNear(meanSpeed({ cells, viscosity: 1e-4 }), trueSpeed(1e-4), 0.05);
  });

  test('has the same friction on a moving wall, in its frame', () => {
    for (const isSide of [false, true]) expectNear(meanSpeed({ along: -3, isSide }), meanSpeed({ isSide }), 1e-3);
  });
});

test('a fluid that turns with its drum feels no stress', () => {
  const { final, last } = run({
    fluid: SST,
    grid: { x: axis(-1.1, 1.1, 24), y: axis(-1.1, 1.1, 24) },
    bodies: [
      {
        name: 'drum',
        shape: { type: 'circle', center: [0, 0], radius: 1, fluidInside: true },
        motion: { type: 'formula', angle: 't' },
      },
    ],
    initial: { velocity: ['-y', 'x'], turbulence: { k: 0.01, omega: 1 } },
    time: { end: 2, step: 0.05 },
  });
  // A drum at rest would bear about 0.02.
  expect(Math.abs(final['drum.mz'])).toBeLessThan(0.002);
  expectNear(last.sample([0.8, 0, 0]).velocity[1], 0.8, 0.005);
});

const intake = (fluid, rest) => ({
  space: 'axisymmetric',
  fluid,
  grid: { x: axis(0, 1, 15), y: axis(-1.2, 0.6, 27) },
  sides: { yMax: { type: 'pressure', pressure: fluid.gas?.pressure ?? 0 } },
  bodies: [
    { name: 'head', shape: { type: 'box', min: [0.42, 0], max: [2, 2] } },
    { name: 'piston', shape: halfSpace([0, -0.5], [0, 1]), motion: moving([0, '-0.3 * (1 - cos(pi * t))']), ...rest },
  ],
  time: { end: 0.6, step: 0.01 },
});

test("flat cells and long steps leave the pressure even across a pipe's axis", () => {
  const { last } = run({
    space: 'axisymmetric',
    fluid: { density: 1, kinematicViscosity: 2.5e-5, turbulence: 'sst' },
    grid: { x: axis(0, 0.5, 40), y: axis(0, 40, 20) },
    sides: { yMin: { type: 'velocity', velocity: [0, 1] }, yMax: { type: 'pressure', pressure: 0 } },
    initial: { velocity: [0, 1] },
    time: { end: 160, step: 2 },
  });
  expectNear(last.sample([0, 32, 0]).pressure, last.sample([0.25, 32, 0]).pressure, 1e-3);
});

test('a laminar flow stays as it is', () => {
  const [plain, modelled] = ['none', 'sst'].map((turbulence) =>
    run(intake({ density: 1, kinematicViscosity: 0.1, turbulence })),
  );
  for (const name of ['piston.fy', 'kineticEnergy'])
    expect(
      greatest(plain.column(name).map((value, at) => value - modelled.column(name)[at])) / greatest(plain.column(name)),
    ).toBeLessThan(0.01);
});

const HOT_INTAKE = intake({ ...SST, gas: { pressure: 1e5 }, heat: { temperature: 348 } }, { temperature: 400 });

test('a jet is alike on three threads, and in the plain kernels', () => {
  const engines = [() => createEngine({ threads: 1 }), () => createEngine({ threads: 3 }, 1), referenceEngine];
  const [one, ...others] = engines.map((engineOf) => {
    const engine = engineOf();
    const { space, levels, fields } = stepped(HOT_INTAKE, 15, () => engine);
    const parts = [fields.velocity, fields.heat.temperature, fields.eddies.energy];
    const values = parts.map((part) => [...space.part(levels[0].values, part)]);
    engine.close?.();
    return values;
  });
  for (const other of others)
    one.forEach((values, part) =>
      expect(greatest(values.map((value, at) => value - other[part][at]))).toBeLessThan(1e-3 * greatest(values)),
    );
});

test('a jet keeps k and ω positive, and resumes bit for bit', () => {
  const flowCase = caseOf(HOT_INTAKE);
  const lastOf = (options) => {
    let [checkpoint, last] = [];
    for (last of simulate(flowCase, options)) if (last.step === 41) checkpoint = last.checkpoint();
    return { checkpoint, last };
  };
  const { checkpoint, last } = lastOf();
  const { turbulentEnergy, omega, eddyViscosity, yPlus } = last.snapshot().scalars;
  expect(Math.min(...turbulentEnergy, ...omega)).toBeGreaterThan(0);
  expect(Math.max(...eddyViscosity)).toBeGreaterThan(100 * 1e-5);
  expect(Math.max(...yPlus)).toBeGreaterThan(100);
  expect(lastOf({ resume: checkpoint }).last.measures).toEqual(last.measures);
});

test('a laminar run at a turbulent Reynolds number is told to use sst', () => {
  const pipe = (turbulence, cells) =>
    run({
      space: 'axisymmetric',
      fluid: { density: 1, kinematicViscosity: 2e-4, turbulence },
      grid: { x: axis(0, 0.5, cells), y: axis(0, 2, 4) },
      sides: { yMin: given(0, '2 * (1 - 4 * x^2)'), yMax: { type: 'pressure', pressure: 0 } },
      initial: { velocity: [0, '2 * (1 - 4 * x^2)'] },
      time: { end: 0.1, step: 0.05 },
    }).last;
  for (const cells of [8, 40])
    expect(pipe('none', cells).warnings).toMatchObject([
      { code: 'reynolds', message: expect.stringContaining('"sst"') },
    ]);
  expect(pipe('sst', 8).warnings).toEqual([]);
  // Half of what upwinding would add, where the speed is 2 in cells of 0.5.
  expectNear(pipe('none', 8).figures().numericalDiffusionRatio.value, 0.25 / 2e-4, 0.03);
});
