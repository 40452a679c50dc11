import { describe, expect, test } from 'vitest';
import { randomGasMachine, tryGasMachine } from '../../bench/random-gas-machines.js';
import { axis, box, expectNear, floorAt, massErrors, reservoir, run, sliding } from './support.js';

const R = 287.05;
const air = (pressure, rest) => ({
  density: pressure / (R * 300),
  dynamicViscosity: 1.85e-5,
  gas: { pressure },
  heat: { temperature: 300 },
  ...rest,
});
const OIL = {
  density: 870,
  dynamicViscosity: 0.05,
  heat: { temperature: 300, specificHeat: 1900, conductivity: 0.14 },
};
const wall = (temperature, velocity) => ({ type: 'wall', temperature, velocity });
const PERIODIC = { xMin: 'periodic', xMax: 'periodic' };
/** Of a choked nozzle, over ρc. */
const CRITICAL = (2 / 2.4) ** 3;

describe('a sheared liquid', () => {
  const couette = (fluid, speed) =>
    run({
      fluid,
      grid: { x: axis(0, 1, 4), y: axis(-1.3e-4, 1e-3, 20) },
      sides: { ...PERIODIC, yMax: wall(300, [speed, 0]) },
      bodies: [{ name: 'floor', shape: floorAt(0), temperature: 300 }],
      time: { end: 30, step: 0.5 },
      output: { probes: [{ name: 'middle', at: [5e-4, 5e-4] }] },
    });

  test('heats as Brinkman says, and hands its work to the walls', () => {
    const { last, figures } = couette(OIL, 10);
    expectNear(last['middle.T'] - 300, (0.05 * 100) / (8 * 0.14), 0.01);
    for (const name of ['floor', 'yMax']) expectNear(last[`${name}.heat`], (0.05 * 100) / 2e-3, 0.01);
    expect(Math.abs(figures.energyDrift)).toBeLessThan(0.01);
  });

  test('thins as it heats', () => {
    // For μ = μ₀ exp(−β ΔT) the middle rises by ln(1 + β μ₀ U² / 8k) / β.
    const { last } = couette({ ...OIL, dynamicViscosity: '0.05 * exp(-0.04 * (T - 300 K) / 1 K)' }, 25);
    expectNear(last['middle.T'] - 300, Math.log(1 + (0.04 * 0.05 * 625) / (8 * 0.14)) / 0.04, 0.01);
  });
});

test('a liquid that a film throttles warms by Δp / ρc', () => {
  const { last } = run({
    fluid: OIL,
    grid: { x: axis(0, 0.012, 24), y: axis(0, 0.003, 6) },
    sides: { xMin: reservoir(1e7), xMax: reservoir(0) },
    bodies: [{ name: 'weir', shape: box([0.0032, 5e-5], [0.0081, 1]) }],
    time: { end: 0.4, step: 0.002 },
  });
  expectNear(last['xMax.enthalpyFlow'] / (1900 * last['xMax.massFlow']) - 300, 1e7 / (870 * 1900), 0.02);
});

describe('a gas', () => {
  const spring = (temperature, end) =>
    run({
      fluid: air(1e5),
      grid: { x: axis(0, 1e-3, 4), y: axis(-0.0103, 0, 20) },
      sides: { xMin: 'slip', xMax: 'slip', yMax: wall(temperature) },
      bodies: [
        {
          name: 'piston',
          temperature,
          shape: floorAt(-0.01),
          motion: sliding(0, `0.004 * (1 - cos(pi * t / ${end}))`),
        },
      ],
      time: { end, step: end / 100 },
    });

  test('follows its isentrope between adiabatic walls, and its isotherm between cooled ones', () => {
    const [fast, slow] = [spring(undefined, 0.05), spring(300, 2000)];
    expectNear(fast.last['chamber.pressure'], 1e5 * 5 ** 1.4, 0.002);
    expectNear(fast.last['chamber.temperature'], 300 * 5 ** 0.4, 0.002);
    expectNear(slow.last['chamber.pressure'], 5e5, 0.002);
    expectNear(slow.last['piston.work'], -Math.log(5), 0.003);
    for (const { figures } of [fast, slow]) expect(Math.abs(figures.energyDrift)).toBeLessThan(0.005);
  });

  test('keeps its mass and energy through a shock, and reaches the state behind it', () => {
    const result = run({
      fluid: air(1e5),
      grid: { x: axis(0, 1, 200), y: axis(0, 0.02, 2) },
      sides: { yMin: 'slip', yMax: 'slip' },
      initial: { pressure: 'if(x < 0.5, 10 bar, 1 bar)', temperature: 'if(x < 0.5, 300, 240)' },
      time: { end: 7e-4, step: 4e-6 },
      output: { probes: [{ name: 'behind', at: [0.62, 0.01] }] },
    });
    // Momentum is not in flux form, which costs 3 %. This is Sod's problem, whose pressures are in units of 10 bar and speeds of √(RT).
    expectNear(result.last['behind.p'], 3.0313e5, 0.04);
    expectNear(result.last['behind.u'], 0.92745 * Math.sqrt(R * 300), 0.04);
    expect(Math.max(...massErrors(result))).toBeLessThan(1e-6);
    expectNear(result.last.energy, result.initial.energy, 1e-3);
  });

  /** The exact pressure of a tank that empties through a choked throat, over its first. */
  const choked = (time, volume, area) => (1 + (0.2 * CRITICAL * Math.sqrt(1.4 * R * 300) * area * time) / volume) ** -7;

  test('blows down from 10 bar as a choked nozzle must, at an ordinary step', () => {
    const { rows, initial, figures, warnings } = run({
      space: 'axisymmetric',
      fluid: air(1e6, { turbulence: 'sst' }),
      grid: {
        x: [axis(0, 0.006, 15), { ...axis(0.006, 0.04, 14), ratio: 10 }],
        y: [
          { ...axis(-0.012, -0.002, 8), ratio: 0.3 },
          axis(-0.002, 0.006, 16),
          { ...axis(0.006, 0.08, 16), ratio: 20 },
        ],
      },
      sides: { yMin: reservoir(1e5) },
      bodies: [
        {
          name: 'nozzle',
          shape: {
            type: 'union',
            shapes: [
              { type: 'circle', center: [0.0131, 0], radius: 0.008 },
              box([0.0131, -0.008], [1, 0.008]),
              box([0.012, -1], [1, 0]),
            ],
          },
        },
      ],
      time: { end: 0.025, step: '0.5 deg / 1500 rpm' },
      output: { probes: [{ name: 'tank', at: [0.03, 0.05] }] },
    });
    const volume = Math.PI * 0.04 ** 2 * 0.072 + 2e-6;
    for (const row of rows.filter(({ t }) => t > 0.001))
      expectNear(row['tank.p'], initial['tank.p'] * choked(row.t, volume, Math.PI * 0.0051 ** 2), 0.03);
    expect(rows.at(-1)['tank.p']).toBeLessThan(2.5e5);
    expect(Math.abs(figures.massDrift)).toBeLessThan(0.005);
    expect(Math.abs(figures.energyDrift)).toBeLessThan(0.02);
    expect(warnings.map(({ code }) => code)).not.toContain('unsettled-step');
  });

  test('stays choked in a jet that expands towards a vacuum, and says where it is braked', () => {
    const [moderate, extreme] = [3e5, 1e4].map((back) => {
      const outside = reservoir(`1e6 * (${back} / 1e6)^min(1, t / 0.1 ms)`);
      return run({
        space: 'axisymmetric',
        fluid: air(1e6),
        grid: { x: axis(0, 0.016, 16), y: axis(-0.024, 0.008, 32) },
        sides: { yMax: reservoir(1e6), yMin: outside, xMax: outside },
        bodies: [{ name: 'tube', shape: box([0.0042, 0.0003], [1, 1]) }],
        time: { end: 4e-4 },
      });
    });
    expectNear(extreme.last['yMax.massFlow'], moderate.last['yMax.massFlow'], 0.03);
    expect(extreme.warnings.map(({ code }) => code)).toContain('mach');
  });

  test('chokes in a gap below a cell', () => {
    const flux = (back) => {
      const { last } = run({
        fluid: air(1e6, { turbulence: 'sst' }),
        grid: { x: axis(0, 0.02, 20), y: axis(0, 0.006, 6) },
        sides: { xMin: reservoir(1e6), xMax: reservoir(`1e6 + (${back} - 1e6) * min(1, t / 1 ms)`) },
        bodies: [
          {
            name: 'weir',
            shape: {
              type: 'polygon',
              points: [
                [0.0023, 1],
                [0.0023, 0.003],
                [0.0083, 3e-4],
                [0.0104, 3e-4],
                [0.0104, 1],
              ],
            },
          },
        ],
        time: { end: 0.003, step: 4e-5 },
      });
      return -last['xMin.massFlow'] / (3e-4 * CRITICAL * (1e6 / (R * 300)) * Math.sqrt(1.4 * R * 300));
    };
    const [barely, deeply] = [4.5e5, 1e5].map(flux);
    expectNear(barely, 0.9, 0.02);
    expectNear(deeply, barely, 0.02);
  });
});

test('a random engine balances its mass and energy', () => {
  const { data } = randomGasMachine(5);
  const { mass, energy } = tryGasMachine({ ...data, time: { end: data.time.end / 4 } });
  expect(mass).toBeLessThan(0.005);
  expect(energy).toBeLessThan(0.02);
});
