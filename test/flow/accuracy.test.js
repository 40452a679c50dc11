import { describe, expect, it } from 'vitest';
import { ethierSteinman, obliqueCouette, planarIntake, separatingPlates, shakenCouette } from './cases.js';
import { axis, convergence, errorsOf, greatest, halfSpace, moving, run } from './support.js';

const opening = (pressure) => ({ type: 'pressure', pressure });

describe('the order and size of the error', () => {
  it.each([
    { angle: 0, method: {}, velocity: 0.003, pressure: 0.012 },
    { angle: 0.5, method: {}, velocity: 0.003, pressure: 0.04 },
    { angle: 0.5, method: { advection: 'galerkin' }, velocity: 0.003, pressure: 0.04 },
  ])('separating plates at $angle rad, with $method', ({ angle, method, velocity, pressure }) => {
    const found = convergence((n) => separatingPlates(n, angle, method), 10, 20);
    expect(found.velocity).toBeLessThan(velocity);
    expect(found.pressure).toBeLessThan(pressure);
    expect(found.velocityOrder).toBeGreaterThan(1.8);
    expect(found.pressureOrder).toBeGreaterThan(1.6);
  });

  it('separating plates with the classic scheme, whose step goes with h²', () => {
    const found = convergence((n) => separatingPlates(n, 0, { scheme: 'classic' }), 10, 20);
    expect(found.velocity).toBeLessThan(0.004);
    expect(found.velocityOrder).toBeGreaterThan(1.7);
    expect(found.pressureOrder).toBeGreaterThan(1);
  });

  it('tilted plates with the classic scheme, whose long iterations must stay in range', () => {
    const data = separatingPlates(20, 0.5, { scheme: 'classic' });
    const { flowCase, frames } = run({ ...data, time: { ...data.time, end: 0.05 } });
    expect(errorsOf(flowCase, frames.at(-1)).velocity).toBeLessThan(0.005);
  });

  it('Taylor-Green vortices, carried through periodic sides on a graded grid', () => {
    const velocity = ['1 + sin(x - t) * cos(y) * decay', '-cos(x - t) * sin(y) * decay'];
    const vortices = (n) => ({
      define: { decay: 'exp(-0.2 * t)' },
      fluid: { density: 2, kinematicViscosity: 0.1 },
      grid: { x: axis(0, '2 * pi', n), y: [axis(0, 'pi', n / 2, 2), axis('pi', '2 * pi', n / 2, 0.5)] },
      sides: { xMin: 'periodic', xMax: 'periodic', yMin: 'periodic', yMax: 'periodic' },
      initial: { velocity },
      exact: { velocity, pressure: '(cos(2 * (x - t)) + cos(2 * y)) * decay^2 / 2' },
      time: { end: 1, step: 1 / n },
      output: { every: 0.5 },
    });
    const found = convergence(vortices, 20, 40);
    expect(found.velocity).toBeLessThan(0.002);
    expect(found.pressure).toBeLessThan(0.02);
    expect(found.velocityOrder).toBeGreaterThan(1.8);
    expect(found.pressureOrder).toBeGreaterThan(1.7);
  });

  it('the Ethier-Steinman flow', () => {
    const found = convergence(ethierSteinman, 8, 16);
    expect(found.velocity).toBeLessThan(0.003);
    expect(found.velocityOrder).toBeGreaterThan(1.8);
    expect(found.pressureOrder).toBeGreaterThan(1.5);
  });

  it('Couette flow between cylinders whose axis is oblique to the grid', () => {
    const found = convergence(obliqueCouette, 8, 16);
    expect(found.velocity).toBeLessThan(0.005);
    expect(found.velocityOrder).toBeGreaterThan(1.8);
  });

  it('the classic scheme in three dimensions', () => {
    const classic = (n) => ({
      ...ethierSteinman(n),
      method: { scheme: 'classic' },
      time: { end: 0.2, step: 0.8 / n ** 2 },
    });
    const found = convergence(classic, 6, 12);
    expect(found.velocity).toBeLessThan(0.02);
    expect(found.velocityOrder).toBeGreaterThan(1.5);
  });
});

describe('forces and flows', () => {
  const peak = Math.PI ** 3 * 0.16 * 0.3;
  const forceErrors = ({ rows }) =>
    rows.filter(({ t }) => t > 0.04).map((row) => row['rotor.fx'] / peak + Math.sin(Math.PI * row.t));

  it('gives the force and torque on a shaken, turning rotor', () => {
    const result = run(shakenCouette(20));
    expect(greatest(forceErrors(result))).toBeLessThan(0.01);
    expect(result.final['rotor.mz'] / ((-0.2 * Math.PI * 2.5 * 0.16) / 0.84)).toBeCloseTo(1, 1.7);
  });

  it('keeps the force smooth while walls cross grid lines in very small steps', () => {
    const errors = forceErrors(run(shakenCouette(20, { step: 0.001, end: 0.15 })));
    expect(greatest(errors)).toBeLessThan(0.015);
    expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeLessThan(0.004);
  });

  it.each(['a side', 'a body'])('keeps the force smooth on a piston that scrapes a liner that is %s', (liner) => {
    const data = planarIntake();
    if (liner === 'a body') data.bodies.push({ name: 'liner', shape: halfSpace([0.96, 0], [-1, 0]) });
    const force = run({ ...data, time: { end: 0.5, step: 0.002 } })
      .column('piston.fy')
      .slice(10);
    const kinks = force.slice(2).map((value, at) => value - 2 * force[at + 1] + force[at]);
    expect(greatest(kinks) / greatest(force)).toBeLessThan(0.02);
  });

  it("gives Stefan's force on a disc that squeezes an oil film", () => {
    const { final } = run({
      space: 'axisymmetric',
      fluid: { density: 870, dynamicViscosity: 0.1 },
      grid: { x: axis(0, 0.02, 40), y: axis(0, 5e-4, 25) },
      sides: { xMax: opening(0) },
      bodies: [{ name: 'disc', shape: halfSpace([0, 4.8e-4], [0, -1]), motion: moving([0, '-2e-4 * t']) }],
      time: { end: 0.2, step: 0.02 },
    });
    expect(final['disc.fy'] / ((1.5 * Math.PI * 0.1 * 0.02 ** 4 * 2e-4) / 4.4e-4 ** 3)).toBeCloseTo(1, 1.7);
    expect(final['xMax.flow'] / (Math.PI * 0.02 ** 2 * 2e-4)).toBeCloseTo(1, 3);
  });

  it('gives the flow and wall force of a pipe that a pressure difference drives', () => {
    const { final } = run({
      space: 'axisymmetric',
      fluid: { density: 1, dynamicViscosity: 1 },
      grid: { x: axis(0, 1.2, 30), y: axis(0, 2, 10) },
      sides: { yMin: opening(0.02), yMax: opening(0) },
      bodies: [{ name: 'pipe', shape: halfSpace([0.97, 0], [-1, 0]) }],
      time: { end: 4, step: 0.2 },
    });
    expect(final['yMax.flow'] / ((Math.PI * 0.97 ** 4 * 0.01) / 8)).toBeCloseTo(1, 2);
    expect(final['pipe.fy'] / (Math.PI * 0.97 ** 2 * 0.02)).toBeCloseTo(1, 2);
  });

  it('takes the total pressure where flow enters', () => {
    const { final } = run({
      fluid: { density: 2, kinematicViscosity: 0.01 },
      grid: { x: axis(0, 1, 8), y: axis(0, 1, 4) },
      sides: { xMin: opening(9), xMax: opening(0), yMin: 'slip', yMax: 'slip' },
      time: { end: 5 },
    });
    expect(final['xMax.flow']).toBeCloseTo(3, 4);
  });

  it('drives a periodic channel between cut walls by a body force', () => {
    const { flowCase, frames } = run({
      fluid: { density: 1, kinematicViscosity: 1, force: [2, 0] },
      grid: { x: axis(0, 1, 6), y: axis(-1, 1, 20) },
      sides: { xMin: 'periodic', xMax: 'periodic' },
      bodies: [{ name: 'channel', shape: { type: 'box', min: [-1, -0.83], max: [2, 0.83], fluidInside: true } }],
      exact: { velocity: ['0.83^2 - y^2', 0] },
      time: { end: 5, step: 0.1 },
    });
    expect(errorsOf(flowCase, frames.at(-1)).velocity).toBeLessThan(1e-5);
  });

  it('gives all three torques on a ball that turns in a spherical housing', () => {
    const line = axis(-1.1, 1.1, 22);
    const ball = (radius, fluidInside) => ({ type: 'sphere', center: [0, 0, 0], radius, fluidInside });
    const { final } = run({
      space: '3d',
      fluid: { density: 1, dynamicViscosity: 10 },
      grid: { x: line, y: line, z: line },
      bodies: [
        {
          name: 'ball',
          shape: ball(0.5, false),
          motion: moving([0, 0, 0], { angle: 't', axis: [2, 3, 6], pivot: [0, 0, 0] }),
        },
        { name: 'housing', shape: ball(1, true) },
      ],
      time: { end: 0.3, step: 0.05 },
    });
    const torque = (8 * Math.PI * 10 * 0.125) / (1 - 0.125);
    Object.entries({ mx: 2, my: 3, mz: 6 }).forEach(([name, share]) => {
      expect(final[`ball.${name}`] / ((-torque * share) / 7)).toBeCloseTo(1, 1.2);
      expect(final[`housing.${name}`] / ((torque * share) / 7)).toBeCloseTo(1, 1.2);
    });
  });

  it('agrees with the planar result when the case is extruded', () => {
    const [planar, extruded] = [0, 3].map((depth) => run(planarIntake(depth)).final);
    expect(extruded['piston.fy'] / 0.25 / planar['piston.fy']).toBeCloseTo(1, 1.7);
    expect(extruded['jet.v'] / planar['jet.v']).toBeCloseTo(1, 1.7);
    expect(extruded['yMax.flow'] / 0.25 / planar['yMax.flow']).toBeCloseTo(1, 3);
    expect(Math.abs(extruded['jet.w'])).toBeLessThan(1e-3);
  });
});
