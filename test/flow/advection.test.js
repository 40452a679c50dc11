import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { numericalDiffusion } from '../../solver/flow/advection/diffusion.js';
import { seriesLimit } from '../../solver/flow/advection/stability.js';
import { estimate } from '../../solver/estimate/estimate.js';
import { History } from '../../solver/fields/history.js';
import { Stepper } from '../../solver/flow/stepper.js';
import { accuracyOf } from '../../solver/lab/modified-equation.js';
import { namedScheme } from '../../solver/lab/schemes.js';
import { largestStableStep } from '../../solver/lab/stability.js';
import { engineSeries } from '../../solver/kernels/engine.js';
import { simulate } from '../../solver/simulate.js';
import { ethierSteinman, planarIntake, separatingPlates } from './cases.js';
import { axis, caseOf, convergence, greatest, halfSpace, meanErrors, moving, run } from './support.js';

const PESM = { advection: 'pesm' };
const EULER = { advection: 'series' };
const CRANK_NICOLSON = { advection: 'series', seriesOf: 'crankNicolson' };
const SUBSTEPS = [PESM, EULER, CRANK_NICOLSON];

/** Takes the advection step alone, from a field of the position. Returns each fluid node's place and new velocity. */
function advected(data, field) {
  const engines = engineSeries({ threads: 1 });
  const flowCase = caseOf({ fluid: { density: 1, kinematicViscosity: 1 }, ...data });
  const stepper = new Stepper(flowCase, engines.create);
  const last = stepper.addLevel(0, []);
  const next = stepper.addLevel(flowCase.time.end, []);
  const { workspace, fields, substep } = stepper;
  const { dimension, stride, grid } = workspace.space;
  const axes = [0, 1, 2].slice(0, dimension);
  for (let slot = 0; slot < last.mesh.slotCount; slot++)
    if (last.mesh.isActive(slot))
      field(last.mesh.position(slot)).forEach((value, along) => (last.values[along * stride + slot] = value));
  const history = new History(workspace.discretisation, flowCase.sides, next, [last], fields);
  const out = workspace.scratch.doubles;
  substep.carry({ flowCase, fields, workspace, history, next }, out, [1]);
  engines.close();
  return Array.from({ length: grid.size }, (_, node) => node)
    .filter((node) => next.mesh.isActive(node))
    .map((node) => ({ at: grid.position(node), velocity: axes.map((along) => out[along * stride + node]) }));
}

/** A wave across a periodic stream of unit speed, on 16 cells of unit width. */
const WAVE_NUMBER = Math.PI / 4;
const stream = (method, time, viscosity = 1e-3) => ({
  fluid: { density: 1, kinematicViscosity: viscosity },
  grid: { x: axis(0, 16, 16), y: axis(0, 4000, 4) },
  sides: { xMin: 'periodic', xMax: 'periodic', yMin: 'periodic', yMax: 'periodic' },
  initial: { velocity: [1, `1e-3 * sin(${WAVE_NUMBER} * x)`] },
  method,
  time,
});
const streamField = ([x]) => [1, Math.sin(WAVE_NUMBER * x)];

describe('PESM', () => {
  const gradient = [
    [0.1, -0.2, 0.05],
    [0.15, -0.05, 0.1],
    [-0.1, 0.07, 0.12],
  ];
  function linearError(signs, end, within, rest) {
    const size = signs.length;
    const slopes = new Matrix(gradient).subMatrix(0, size - 1, 0, size - 1);
    const field = (at) => signs.map((sign, row) => slopes.getRow(row).reduce((sum, g, k) => sum + g * at[k], sign));
    const line = axis(-1, 1, 10, 1.5);
    const grid = { x: line, y: line, ...(size === 3 && { z: line }) };
    const data = { space: size === 3 ? '3d' : 'planar', grid, method: { ...PESM, tolerance: 1e-14 }, time: { end } };
    const stretch = Matrix.eye(size).add(slopes.clone().mul(end));
    const errors = advected({ ...data, ...rest }, field).flatMap(({ at, velocity }) => {
      const exact = solve(stretch, Matrix.columnVector(field(at))).getColumn(0);
      const start = exact.map((speed, along) => at[along] - end * speed);
      return within(start) ? exact.map((speed, along) => speed - velocity[along]) : [];
    });
    expect(errors.length).toBeGreaterThan(50);
    return greatest(errors);
  }
  const everySign = (size) =>
    Array.from({ length: 2 ** size }, (_, bits) => [1, 2, 4].slice(0, size).map((bit) => (bits & bit ? 1 : -1)));
  const isInside = (point) => greatest(point) < 0.85;

  it.each([2, 3])('is exact for a linear field in %iD, with any signs, below and past Courant number 1', (size) => {
    for (const signs of everySign(size)) {
      expect(linearError(signs, 0.04, () => true)).toBeLessThan(1e-13);
      expect(linearError(signs, 0.5, isInside)).toBeLessThan(1e-13);
    }
  });

  it('is exact for a linear field beside a moving wall', () => {
    const bodies = [{ name: 'wall', shape: halfSpace([0, -0.2], [0.6, 0.8]), motion: moving(['-t', '-t']) }];
    const wasFluid = ([x, y]) => isInside([x, y]) && 0.6 * x + 0.8 * (y + 0.2) > 0;
    for (const signs of everySign(2)) expect(linearError(signs, 0.1, wasFluid, { bodies })).toBeLessThan(1e-12);
  });

  it('does not amplify a checkerboard when the Courant numbers add up to more than 1', () => {
    const data = { ...stream(PESM, { end: 0.9 }), grid: { x: axis(0, 4, 4), y: axis(0, 4, 4) } };
    const nodes = advected(data, ([x, y]) => [1 + 1e-6 * (-1) ** (x + y), 1]);
    expect(greatest(nodes.map(({ velocity }) => velocity[0] - 1))).toBeLessThan(1e-6);
  });

  it('stops where characteristics cross', () => {
    const data = { grid: { x: axis(-1, 1, 8), y: axis(-1, 1, 8) }, method: PESM, time: { end: 1.1 } };
    expect(() => advected(data, ([x]) => [-x, 0])).toThrow(/Characteristics cross.*smaller step/);
  });
});

describe('the series', () => {
  const courant = 0.8;
  const y = courant * Math.sin(WAVE_NUMBER);
  /** How far one step is from multiplying the wave by a complex factor. */
  const distance = (method, real, imaginary) =>
    greatest(
      advected(stream(method, { end: courant }), streamField).map(
        ({ at: [x], velocity }) =>
          velocity[1] - real * Math.sin(WAVE_NUMBER * x) - imaginary * Math.cos(WAVE_NUMBER * x),
      ),
    );

  it.each([EULER, CRANK_NICOLSON])('with one term is explicit Euler: %o', (method) => {
    expect(distance({ ...method, terms: 1 }, 1, -y)).toBeLessThan(1e-12);
  });

  it.each([
    [EULER, 1],
    [CRANK_NICOLSON, 0.5],
  ])('approaches the implicit step at the predicted rate: %o', (method, w) => {
    const implicit = [1 - w * (1 - w) * y * y, -y].map((part) => part / (1 + (w * y) ** 2));
    const [few, more] = [3, 7].map((terms) => distance({ ...method, terms }, ...implicit));
    expect(more / few / (w * y) ** 4).toBeCloseTo(1, 6);
  });
});

describe('convergence', () => {
  it.each([
    { method: { advection: 'supg' }, order: 2, error: 0.003 },
    { method: { advection: 'galerkin' }, order: 2, error: 0.003 },
    { method: PESM, order: 1, error: 0.03 },
    { method: EULER, order: 1, error: 0.004 },
    { method: CRANK_NICOLSON, order: 2, error: 0.003 },
  ])('separating plates with $method, at order $order', ({ method, order, error }) => {
    const found = convergence((n) => separatingPlates(n, 0.5, method), 10, 20);
    expect(found.velocity).toBeLessThan(error);
    expect(found.pressure).toBeLessThan(0.07);
    expect(found.velocityOrder).toBeGreaterThan(order - 0.25);
  });

  it.each(SUBSTEPS)('separating plates with the classic scheme and %o', (method) => {
    expect(meanErrors(separatingPlates(10, 0, { ...method, scheme: 'classic' })).velocity).toBeLessThan(0.05);
  });

  it.each(SUBSTEPS)('the Ethier-Steinman flow in 3D with %o', (method) => {
    expect(convergence((n) => ({ ...ethierSteinman(n), method }), 6, 10).velocityOrder).toBeGreaterThan(0.7);
  });

  it.each([
    { space: 'axisymmetric', sides: { yMax: { type: 'pressure', pressure: 0 } } },
    {
      fluid: { density: 1, kinematicViscosity: 0.05, gas: { gamma: 1.4, pressure: 100 } },
      sides: { xMin: 'symmetry', yMax: { type: 'pressure', pressure: 100 } },
    },
  ])('an intake jet agrees with SUPG: %o', (variant) => {
    const data = { ...planarIntake(), ...variant };
    const jet = (method) => run({ ...data, method }).last.sample([0.1, -0.2, 0]).velocity[1];
    const reference = jet({});
    for (const method of SUBSTEPS) expect(Math.abs(jet(method) / reference - 1)).toBeLessThan(0.1);
  });
});

describe('steps', () => {
  it.each(SUBSTEPS)('resume bit for bit with %o', (method) => {
    const data = { ...planarIntake(), method, time: { end: 0.5, step: 0.025 } };
    const rows = [];
    let [resume, figures] = [];
    for (const state of simulate(caseOf(data))) {
      if (state.step > 11) rows.push(state.measures);
      if (state.step === 11) resume = state.checkpoint();
      figures = state.figures();
    }
    const resumed = run(data, { resume });
    expect(resumed.rows).toEqual(rows);
    expect(resumed.last.figures()).toEqual(figures);
  });

  it.each([
    ['series', 1],
    ['seriesCrankNicolson', 0.5],
  ])("the limits of %s are the lab's", (name, implicitness) => {
    const model = { speed: 1, viscosity: 0, dispersion: 0, spacing: 1, step: 1 };
    for (const terms of [1, 2, 3, 4, 5, 7]) {
      const gap = largestStableStep(namedScheme(name, terms), model) - seriesLimit({ implicitness, terms });
      expect(Math.abs(gap)).toBeLessThan(0.01);
    }
  });

  it.each([
    [{ ...EULER, terms: 5 }, 0.8 * 0.81],
    [CRANK_NICOLSON, 0.8 * 2],
    [{ ...EULER, terms: 1 }, 0.2],
    [PESM, 4],
  ])('stay within the limit of %o when automatic', (method, longest) => {
    const times = [];
    for (const { time } of simulate(
      caseOf({ ...stream(method, { end: 1e4, courant: 4 }, 0.1), initial: { velocity: [1, 0] } }),
    ))
      if (times.push(time) > 20) break;
    expect((times.at(-1) - times.at(-2)) / longest).toBeCloseTo(0.98, 1);
  });

  it('stay bounded with the Crank-Nicolson series in a jet that the grid does not resolve', () => {
    const fluid = { density: 1, kinematicViscosity: 1e-3 };
    const { frames } = run({ ...planarIntake(), fluid, method: CRANK_NICOLSON, time: { end: 2.2, step: 0.02 } });
    expect(greatest(frames.map(({ velocity }) => greatest(velocity)))).toBeLessThan(5);
  });

  it('warn when fixed beyond the limit', () => {
    const { warnings } = run(stream(EULER, { end: 3, step: 1.5 }, 1)).last;
    expect(warnings.find(({ code }) => code === 'courant').message).toMatch(/passes 1.27 .*"series"/);
  });
});

describe('numerical diffusion', () => {
  it.each([
    ['pesm', PESM],
    ['series', EULER],
    ['seriesCrankNicolson', CRANK_NICOLSON],
    ['explicitEuler', { ...CRANK_NICOLSON, terms: 1 }],
    ['explicitEuler', { scheme: 'classic' }],
    ['galerkin', { advection: 'galerkin' }],
  ])("is the lab's for %s", (name, method) => {
    const model = { speed: 3, viscosity: 0, dispersion: 0, spacing: 0.5, step: 0.05 };
    const found = numericalDiffusion(caseOf(stream(method, { end: 1 })).method, [-3, 0, 0], [0.5, 1, 0], 0.05);
    expect(found).toBeCloseTo(accuracyOf(namedScheme(name), model).equation.diffusion, 10);
  });

  it("is half of upwinding's, less the viscosity, for the shortest waves with supg", () => {
    const { method } = caseOf(stream({}, { end: 1 }));
    expect([0.25, 1].map((viscosity) => numericalDiffusion(method, [-3, 0, 0], [0.5, 1, 0], 0.05, viscosity))).toEqual([
      0.25, 0,
    ]);
  });

  it.each([
    [0.2, ['numerical-diffusion']],
    [0.3, []],
  ])('of 0.25 beside a viscosity of %f is warned of before and in the run: %o', (viscosity, codes) => {
    const data = stream(PESM, { end: 2, step: 0.5 }, viscosity);
    // A cell of unit width each way, so that the cross flow adds nothing.
    data.grid.y = axis(0, 4, 4);
    const { diffusion, warnings } = estimate(caseOf(data));
    const { last } = run(data);
    expect(diffusion).toEqual({ numerical: 0.25, physical: viscosity });
    expect(last.figures().numericalDiffusionRatio.value).toBeCloseTo(0.25 / viscosity, 4);
    for (const found of [warnings, last.warnings]) expect(found.map(({ code }) => code)).toEqual(codes);
  });
});
