import { describe, expect, test } from 'vitest';
import { AIR, axis, box, expectNear, floorAt, reservoir, run, sliding } from './support.js';

const open = { xMin: reservoir(0), xMax: reservoir(0) };
const brief = { end: 0.04, step: 0.02 };
const lid = (speed) => ({ yMax: { type: 'wall', velocity: [speed, 0] } });

function onlyWarning({ warnings }, code) {
  expect(warnings.map((warning) => warning.code)).toEqual([code]);
  return warnings[0].message;
}

describe('a gap narrower than a cell', () => {
  const overFloor = (lift) =>
    run({
      sides: open,
      bodies: [
        { name: 'seat', shape: floorAt(0.21) },
        { name: 'block', shape: box([0.33, 0.21], [0.67, 0.5]), motion: sliding(0, lift) },
      ],
    });

  test('is reported once, with its times and place, though the mesh has no fluid in it', () => {
    const message = onlyWarning(overFloor('0.05 + max(0, 4 * abs(t - 0.5) - 1) / 4'), 'narrow-gap');
    expect(message).toMatch(
      /"block" and "seat".* between t = 0.2\d* s and 0.7\d* s: down to 0.5 of a cell at \(0.35, 0.235\) m/,
    );
  });

  test('is reported for a valve that never opens wider', () =>
    onlyWarning(overFloor('0.07 * max(0, sin(2 * pi * t))'), 'narrow-gap'));

  test('is ordinary on the way to the seat and back', () =>
    expect(overFloor('max(0, abs(t - 0.5) - 0.2)').warnings).toEqual([]));

  test('is reported between fixed walls, but not beside their contact', () => {
    const ball = (y) =>
      run({
        sides: open,
        time: brief,
        bodies: [{ name: 'ball', shape: { type: 'circle', center: [0.5, y], radius: 0.3 } }],
      });
    expect(onlyWarning(ball(0.34), 'narrow-gap')).toMatch(/"ball" and the side yMin.*throughout the run/);
    expect(ball(0.3).warnings).toEqual([]);
  });

  test('is not seen at the seams of a hollow', () => {
    const hollow = {
      type: 'union',
      fluidInside: true,
      shapes: [box([0.1, 0.12], [0.9, 0.6]), box([0.3, 0.16], [0.7, 0.9])],
    };
    expect(run({ time: brief, bodies: [{ name: 'block', shape: hollow }] }).warnings).toEqual([]);
  });
});

test('a pocket that meeting walls leave is dropped and weighed, and the run goes on', () => {
  const notched = { type: 'difference', shapes: [floorAt(0.33), box([0.44, 0.21], [0.56, 1])] };
  const result = run({
    sides: open,
    bodies: [
      { name: 'anvil', shape: notched },
      { name: 'punch', shape: box([0.25, 0.33], [0.75, 0.55]), motion: sliding(0, '0.25 * max(0, 1 - 2 * t)') },
    ],
  });
  expect(result.last.t).toBe(1);
  expect(onlyWarning(result, 'dropped-pocket')).toMatch(
    /between t = 0.\d+ s and 1 s: up to 0.0\d+ m², at \(0.5, 0.3\) m/,
  );
  // The notch, and at most the cell between it and the punch.
  expect(result.figures.droppedVolume).toBeGreaterThan(0.12 * 0.12 - 1e-9);
  expect(result.figures.droppedVolume).toBeLessThan(0.12 * 0.19);
  expectNear(result.last.volume, 0.67 - 0.5 * 0.22, 1e-3);
});

test('a Mach number above 0.3', () => {
  const blown = (speed) =>
    run({ fluid: { ...AIR, dynamicViscosity: 10 }, sides: lid(speed), time: { end: 0.002, step: 0.001 } });
  expect(blown(85).warnings).toEqual([]);
  expect(onlyWarning(blown(170.8), 'mach')).toMatch(/between t = 0 s and 0.002 s, and reaches 0.5\d* at \(0.\d, 1\) m/);
});

test('shear that the grid does not resolve, but not a fast uniform flow', () => {
  const thin = { fluid: { density: 1, kinematicViscosity: 1e-4 }, time: brief };
  expect(onlyWarning(run({ ...thin, sides: lid(1) }), 'reynolds')).toMatch(/reaches 1\d\d0 at \(0.\d, 0.9\) m/);
  const stream = { xMin: 'periodic', xMax: 'periodic', yMin: 'slip', yMax: 'slip' };
  expect(run({ ...thin, sides: stream, initial: { velocity: [1, 0] } }).warnings).toEqual([]);
});

test.each([
  ['secondOrder', 0.4, 0.8],
  ['classic', 0.08, 0.16],
])('a fixed step too long for %s', (scheme, safe, long) => {
  const stepping = (step) => run({ method: { scheme }, sides: lid(1), time: { end: step, step } });
  expect(stepping(safe).warnings).toEqual([]);
  expect(onlyWarning(stepping(long), 'courant')).toContain(`reaches ${10 * long} at`);
});

test('a body too small for the grid', () => {
  const grain = (center, radius) =>
    run({ time: brief, bodies: [{ name: 'grain', shape: { type: 'circle', center, radius } }] });
  expect(onlyWarning(grain([0.55, 0.55], 0.02), 'small-body')).toMatch(/never sees the body "grain"/);
  expect(onlyWarning(grain([0.5, 0.5], 0.02), 'small-body')).toMatch(/"grain" at \(0.\d+, 0.\d+\) m is too small/);
  expect(grain([0.5, 0.5], 0.22).warnings).toEqual([]);
});

test('a plate thinner than a cell that passes nodes with a free rim', () => {
  const moved = (reach, thickness, travel) =>
    run({
      time: { end: 1, step: 0.1 },
      sides: { yMin: reservoir(0), yMax: reservoir(0) },
      bodies: [
        { name: 'reed', shape: box([-1, 0.43], [reach, 0.43 + thickness]), motion: sliding(0, `${travel} * t`) },
      ],
    });
  expect(onlyWarning(moved(0.55, 0.03, 0.15), 'thin-body')).toMatch(/"reed" .* at \(0.\d, 0.5\d*\) m .* at t = 0.5 s/);
  expect(moved(0.55, 0.03, 0.03).warnings).toEqual([]);
  expect(moved(0.55, 0.13, 0.15).warnings).toEqual([]);
  expect(moved(2, 0.03, 0.15).warnings).toEqual([]);
});

test('a pressure reference that has no effect', () => {
  const referred = (at, sides) =>
    run({ time: brief, sides, pressureReference: { at }, bodies: [{ name: 'floor', shape: floorAt(0.33) }] });
  expect(onlyWarning(referred([0.5, 0.1]), 'pressure-reference')).toMatch(/\(0.5, 0.1\) m.*a solid covers it/);
  expect(onlyWarning(referred([0.5, 0.7], open), 'pressure-reference')).toMatch(/reaches a "pressure" side/);
  expect(referred([0.5, 0.7]).warnings).toEqual([]);
});

test('given velocities that do not balance', () => {
  const given = (speed) => ({ type: 'velocity', velocity: [speed, 0] });
  const piped = (speed) =>
    run({ time: brief, sides: { xMin: given(1), xMax: given(speed), yMin: 'slip', yMax: 'slip' } });
  expect(piped(1.01).warnings).toEqual([]);
  expect(onlyWarning(piped(1.06), 'volume-imbalance')).toContain('by up to 5.8 %');
});

test('a machine whose last two cycles differ', () => {
  const result = run({
    grid: { x: axis(0, 1, 4), y: axis(0, 1, 8) },
    sides: { yMax: reservoir('100 * t^2') },
    bodies: [
      {
        name: 'piston',
        shape: floorAt(0.5),
        motion: { type: 'crank', direction: [0, -1], stroke: 0.2, rod: 1, speed: '120 rpm' },
      },
    ],
    time: { end: 1, step: 0.025 },
  });
  expect(onlyWarning(result, 'not-periodic')).toContain('from t = 0 s to 1 s');
});
