import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { plates, radial, tilted, tilted3d } from '../../bench/thesis-cases.js';
import { solve, solveAndJudge } from '../../bench/thesis-runs.js';
import { resolveCase } from '../../solver/case/resolve.js';
import { simulate } from '../../solver/simulate.js';
import { diagnose } from '../../solver/verify/diagnosis.js';
import { errorColumnNamed, errorFigureNamed } from '../../solver/verify/error-columns.js';
import { poolStatistics } from '../../solver/verify/error-statistics.js';
import { cellNear, inspectCell } from '../../solver/verify/inspection.js';
import { loadCaseText } from '../../src-main/files/case-file.js';
import { listFrames, readErrorStatistics, readFrame, readHistory } from '../../src-main/files/output/read.js';
import { runToFolder } from '../../src-main/files/output/run.js';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const until = (data, end) => ({ ...data, time: { ...data.time, end } });
const plateAt = (time) => 0.4 * Math.sqrt(1 + ((Math.PI ** 2 * 0.05) / 0.32) * time);

describe('the separating plates, as written to a folder', () => {
  const folder = mkdtempSync(join(tmpdir(), 'kolben-errors-'));
  const run = {};
  beforeAll(async () => {
    run.summary = await runToFolder(await loadCaseText(JSON.stringify(until(plates(10), 1)), 'plates.json'), folder);
    const { columns, rows } = await readHistory(folder);
    run.rows = rows.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]])));
    run.frame = await readFrame(folder, (await listFrames(folder)).at(-1));
    run.statistics = await readErrorStatistics(folder);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  /** The frame's grid nodes, with the sizes of the error and of the exact value. */
  function nodesOf(field) {
    const { gridNodes, points, [field]: values, [`${field}Error`]: errors } = run.frame;
    const width = values.length / gridNodes.length;
    const parts = (array, point) => [...array.subarray(width * point, width * (point + 1))];
    return [...gridNodes.keys()]
      .filter((point) => gridNodes[point] >= 0)
      .map((point) => ({
        x: points[3 * point],
        y: points[3 * point + 1],
        error: Math.hypot(...parts(errors, point)),
        exact: Math.hypot(...parts(values, point).map((value, at) => value - parts(errors, point)[at])),
      }));
  }

  test.each([
    ['velocity', 'EV'],
    ['pressure', 'EP'],
  ])('the %s norms agree with the frame', (field, symbol) => {
    const row = run.rows.at(-1);
    const all = nodesOf(field);
    const middle = all.filter(({ x }) => Math.abs(x - 2.5) < 1e-9);
    expect(middle).toHaveLength(7);
    for (const [prefix, nodes] of Object.entries({ '': all, 'middle.': middle })) {
      const [errors, exacts] = ['error', 'exact'].map((key) => nodes.map((node) => node[key]));
      expect(row[prefix + symbol]).toBeCloseTo(Math.hypot(...errors) / Math.hypot(...exacts), 10);
      expect(row[`${prefix}${field}ErrorMax`]).toBeCloseTo(Math.max(...errors), 10);
      expect(row[`${prefix}${field}ErrorMaxRelative`]).toBeCloseTo(Math.max(...errors) / Math.max(...exacts), 10);
    }
    const height = (y) => (y === 0 ? 0.05 : y > 0.55 ? (plateAt(1) - 0.5) / 2 : 0.1);
    const weights = all.map(({ x, y }) => height(y) * (x === 0 || x === 5 ? 0.5 : 1));
    const norm = (key) => Math.sqrt(sum(all.map((node, at) => weights[at] * node[key] ** 2)) / sum(weights));
    expect(row[`${field}ErrorL2`] / norm('error')).toBeCloseTo(1, 5);
    expect(row[`${field}ErrorL2Relative`] / (norm('error') / norm('exact'))).toBeCloseTo(1, 5);
  });

  test('the figures are time averages', () => {
    for (const name of ['EV', 'middle.EP', 'velocityErrorMax'])
      expect(run.summary.figures[`${name}.average`].value).toBeCloseTo(sum(run.rows.map((row) => row[name])) / 50, 10);
    expect(run.summary.figures['middle.EV.average'].value).toBeLessThan(0.03);
  });

  test('the steps in which the plate passes a row of nodes are marked', () => {
    const rowsBelow = (time) => Math.ceil(plateAt(time) / 0.1 - 1e-3);
    const expected = run.rows.map(({ t }) => 51 * (rowsBelow(t) - rowsBelow(t - 0.02)));
    expect(run.rows.map((row) => row.crossedNodes)).toEqual(expected);
    expect(sum(expected)).toBe(3 * 51);
  });

  test('the balance is the change of volume less the inflow', () => {
    const [before, row] = run.rows.slice(-2);
    const gain = row.volume - before.volume + 0.01 * (row['xMax.flow'] + before['xMax.flow']);
    expect(row.volumeBalance).toBeCloseTo(gain / row.volume, 12);
    expect(Math.abs(run.summary.figures.volumeDrift.value)).toBeLessThan(2e-3);
  });

  test('nodes are sorted by layer and by their cut', () => {
    const last = run.statistics.at(-1);
    const counts = (groups) => groups.map(({ nodes }) => nodes / 51);
    expect(run.statistics).toHaveLength(11);
    expect(counts(last.layers)).toEqual([1, 1, 1, 1, 4]);
    // The plate is 0.378 of a cell above the last row.
    expect(counts(last.cutFraction)).toEqual([0, 0, 0, 0, 1, 0]);
    expect(counts(last.sizeRatio)).toEqual([0, 1, 0, 0, 0, 0]);
    expect(counts(last.aspectRatio)).toEqual([0, 1, 0, 0, 0, 0]);
    expect(last.whole.volume).toBeCloseTo(5 * plateAt(1), 3);
    const second = nodesOf('velocity').filter(({ y }) => Math.abs(y - 0.5) < 1e-9);
    expect(last.layers[2].velocityError.max / Math.max(...second.map(({ error }) => error))).toBeCloseTo(1, 4);
  });

  test('pooling leaves out the initial frame and keeps the worst place', () => {
    const { whole } = poolStatistics(run.statistics);
    const frames = run.statistics.slice(1).map((frame) => frame.whole);
    const squares = sum(frames.map(({ volume, pressureError }) => volume * pressureError.rms ** 2));
    expect(whole.pressureError.rms).toBeCloseTo(Math.sqrt(squares / sum(frames.map(({ volume }) => volume))), 10);
    const worst = frames.map((frame) => frame.velocityError).sort((a, b) => b.max - a.max)[0];
    expect(whole.velocityError).toMatchObject({ max: worst.max, at: worst.at, time: worst.time });
  });

  test('the worst place of the first layer leads to a cut cell', () => {
    const { at, max } = run.statistics.at(-1).layers[1].velocityError;
    const { isCut, elements, nodes } = inspectCell(run.frame, cellNear(run.frame, at));
    const cut = (plateAt(1) - 0.6) / 0.1;
    expect(isCut).toBe(true);
    expect(elements).toMatchObject([
      { kind: 'quadrilateral', cutFraction: expect.closeTo(cut, 5), aspectRatio: expect.closeTo(1 / cut, 5) },
    ]);
    expect(nodes.map(({ layer }) => layer).sort()).toEqual([0, 0, 1, 1]);
    expect(nodes.find(({ layer }) => layer === 1).sizeRatio).toBeCloseTo(1 / cut, 5);
    expect(Math.max(...nodes.map((node) => node.velocityError)) / max).toBeCloseTo(1, 4);
    expect(inspectCell(run.frame, 51 * 9).elements).toEqual([]);
  });

  test('the reader skips a line in the making, and refuses a damaged or newer one', async () => {
    const file = join(folder, 'errors.jsonl');
    const text = readFileSync(file, 'utf8');
    writeFileSync(file, text.slice(0, -20));
    expect(await readErrorStatistics(folder)).toHaveLength(10);
    writeFileSync(file, `${text}{"format":\n`);
    await expect(readErrorStatistics(folder)).rejects.toThrow(/errors.jsonl:12: .*damaged/);
    writeFileSync(file, '{"format":2}\n');
    await expect(readErrorStatistics(folder)).rejects.toThrow(/newer Kolben/);
  });
});

describe('errors that are known in advance', () => {
  const side = { from: 0, to: 1, cells: 5 };
  const still = (changes) => ({
    format: 1,
    space: '3d',
    fluid: { density: 2, kinematicViscosity: 0.1, force: [0, -3, 0] },
    grid: { x: side, y: side, z: side },
    time: { end: 0.2, step: 0.1 },
    ...changes,
  });
  const lastRow = (changes) => solve(still(changes)).rows.at(-1);

  test('a line across the grid is measured in the fluid alone', () => {
    const row = lastRow({
      bodies: [{ name: 'lid', shape: { type: 'halfSpace', point: [0, 0.7, 0], normal: [0, -1, 0] } }],
      exact: { velocity: [0, '3 * y', '4 * y'] },
      output: {
        lines: [
          { name: 'a.b', from: [0.1, 0, 0.3], to: [0.5, 1, 0.7] },
          { name: 'buried', from: [0, 0.9, 0], to: [1, 0.9, 1] },
        ],
      },
    });
    expect(row['a.b.velocityErrorMax']).toBeCloseTo(5 * 0.6, 3);
    expect(row['a.b.velocityErrorL2']).toBeCloseTo(Math.sqrt((1 + 4 + 9) / 3.5), 3);
    expect(row).toHaveProperty(['buried.EV'], undefined);
    expect(row).not.toHaveProperty('EP');
    expect(errorColumnNamed('a.b.EV')).toMatchObject({ line: 'a.b', field: 'velocity', norm: 'nodal' });
    expect(errorFigureNamed('a.b.u.average')).toBeUndefined();
  });

  test.each([undefined, { at: [0.5, 0.3, 0.5], value: 7 }])('a pressure level is no error (reference %j)', (at) => {
    const [near, far] = [0, 1e3].map((level) =>
      lastRow({ pressureReference: at, exact: { pressure: `${level} - 12 * y` } }),
    );
    expect(near.EP).toBeCloseTo(0.5, 2);
    expect(far.EP).toBeCloseTo(near.EP, 9);
  });

  test('there is no relative error of a field that is zero, and no error where the formula has no value', () => {
    const { rows, figures } = solve(still({ exact: { velocity: [0, 0, 0], pressure: '0.1 + 0 * x' } }));
    expect([rows[0].EV, rows[0].EP, figures['EV.average']]).toEqual([undefined, undefined, undefined]);
    expect(rows[1].pressureErrorMax).toBeCloseTo(3, 2);
    expect(lastRow({ exact: { velocity: ['1 / x', 0, 0] } }).velocityErrorMax).toBeCloseTo(5, 3);
  });

  test('a gas balances its mass, and a closing wall is marked', () => {
    const { rows, figures } = solve({
      format: 1,
      space: 'axisymmetric',
      fluid: { density: 1.2, dynamicViscosity: 0.01, gas: { gamma: 1.4, pressure: 1e5 } },
      grid: { x: side, y: side },
      bodies: [
        {
          name: 'piston',
          shape: { type: 'halfSpace', point: [0, 0.9], normal: [0, -1] },
          motion: { type: 'formula', displacement: [0, '-0.4 * t^2'] },
        },
      ],
      time: { end: 1, step: 0.05 },
    });
    expect(rows[0]).not.toHaveProperty('volumeBalance');
    expect(Math.max(...rows.map((row) => Math.abs(row.massBalance)), Math.abs(figures.massDrift.value))).toBeLessThan(
      1e-5,
    );
    expect(sum(rows.map((row) => row.crossedNodes))).toBe(2 * 6);
  });
});

test('a resumed run has the same errors and averages, with balancing diffusion too', () => {
  const flowCase = resolveCase({ ...until(plates(10), 0.2), method: { balancingDiffusion: true } });
  const finish = (options) => {
    const seen = {};
    for (const state of simulate(flowCase, options)) {
      if (state.step === 4) {
        const { scalars, ...rest } = structuredClone(state.checkpoint());
        seen.resume = { ...rest, scalars: JSON.parse(JSON.stringify(scalars)) };
      }
      seen.results = [state.measures, state.figures()];
    }
    return seen;
  };
  const { resume, results } = finish();
  expect(finish({ resume }).results).toEqual(results);
});

test.each(['secondOrder', 'classic'])('balancing diffusion changes the %s scheme, but only a little', (scheme) => {
  const [plain, balanced] = [false, true].map((balancingDiffusion) => {
    const data = { ...plates(10), method: { scheme, balancingDiffusion }, time: { end: 0.15, step: 0.005 } };
    return solve(data).figures['EV.average'].value;
  });
  expect(Math.abs(balanced / plain - 1)).toBeGreaterThan(0.002);
  expect(Math.abs(balanced / plain - 1)).toBeLessThan(0.2);
});

describe('the indicator', () => {
  test.each([
    ['planar', until(tilted(15), 0.4)],
    ['axisymmetric', radial(10)],
    ['3d', { ...until(tilted3d(10), 0.1), output: { every: 1 } }],
  ])('is within a factor of 3 of the true error in %s, in all and in the three layers of nodes', (_, data) => {
    for (const { whole, layers } of solveAndJudge(data).effectivities)
      for (const ratio of [whole, ...layers.slice(1, 4)]) expect(Math.abs(Math.log(ratio))).toBeLessThan(Math.log(3));
  });

  test.each([tilted(5), tilted3d(5)])('vanishes for a linear field, whatever the cuts in $space', (data) => {
    const [state] = simulate(resolveCase(data));
    const snapshot = state.snapshot();
    const { points } = snapshot;
    snapshot.pressure = snapshot.pressure.map(
      (_, at) => 3 * points[3 * at] - 4 * points[3 * at + 1] + 12 * points[3 * at + 2],
    );
    const { whole } = diagnose(data.space, snapshot, 0).statistics;
    expect(whole.pressureIndicator.max).toBeLessThan(1e-4);
    expect(whole.pressureIndicator.scale).toBeCloseTo(data.space === '3d' ? 13 : 5, 4);
    expect(whole.volume / state.measures.volume).toBeCloseTo(1, 5);
  });
});
