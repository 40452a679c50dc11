import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resolveCase } from '../../solver/case/resolve.js';
import { loadCase } from '../../src-main/files/case-file.js';
import { listFrames, readFrame, readHistory, readSummary } from '../../src-main/files/output/read.js';
import { refuseOversized } from '../../src-main/memory.js';
import { kolben, PISTON, results, workspace } from './helpers.js';

const STACK_TRACE = /^\s+at |Error:/m;

test('run solves a case into its folder', async () => {
  const { file, out } = workspace();
  const { code, stdout } = await kolben('run', file, '--out', out, '--set', 'stroke=0.2', '--threads', '1');
  expect(code).toBe(0);
  expect(stdout).toMatch(/^Finished 20 steps to t = 1 s/m);
  expect(stdout).toMatch(/final +mean +peak\n[^]*Force on piston along y( +[-\d.e]+){3} +N\/m\n/);
  expect(await readSummary(out)).toMatchObject({ status: 'finished', steps: 20, title: 'Piston' });

  const { columns, rows } = await readHistory(out);
  const column = (name) => rows.map((row) => row[columns.indexOf(name)]);
  expect(rows).toHaveLength(20);
  expect(column('piston.y').at(-1)).toBeCloseTo(-0.2, 12);
  expect(column('volume').at(-1)).toBeCloseTo(0.65 + 0.53 * 0.5, 6);
  expect(column('yMax.flow')[9] / (-0.1 * Math.PI)).toBeCloseTo(1, 1);

  const frames = await listFrames(out);
  expect(frames.map(({ time }) => time)).toEqual([0, 0.25, 0.5, 0.75, 1].map((time) => expect.closeTo(time, 12)));
  const { points } = await readFrame(out, frames.at(-1));
  expect(Math.min(...points.filter((_, index) => index % 3 === 1))).toBeCloseTo(-0.65, 9);
});

test('the library gives the states that run writes', async () => {
  const { file, out } = workspace();
  const library = await import('kolben');
  await kolben('run', file, '--out', out, '--set', 'duration=0.25');
  const flowCase = await library.loadCase(file, { set: ['duration=0.25'] });
  const rows = Array.from(flowCase.states(), ({ measures }) =>
    Object.values(measures).map((value) => (value === undefined ? value : value + 0)),
  );
  expect(rows.slice(1)).toEqual((await readHistory(out)).rows);
  await expect(library.loadCase(file, { set: ['n=-1'] })).rejects.toBeInstanceOf(library.InputError);
});

test('check gives nodes, memory and Courant number', async () => {
  const { code, stdout } = await kolben('check', workspace().file, '--set', 'n=100');
  expect(code).toBe(0);
  expect(stdout).toMatch(/Nodes +15,251\n +Memory +about \d+ MB[^]*Courant number +about \d/);
});

test('check sets numerical diffusion beside the viscosity, and warns when it is the larger', async () => {
  const { file } = workspace();
  const plain = await kolben('check', file);
  expect(plain.stdout).toMatch(/Numerical diffusion +only along the flow, .* \(viscosity 0.05 m²\/s\)/);
  const set = ['--set', 'method.advection=pesm', '--set', 'fluid.kinematicViscosity=1e-6'];
  const { stdout, stderr } = await kolben('check', file, ...set);
  expect(stdout).toMatch(/Numerical diffusion +about [\d.]+ m²\/s \(viscosity 1e-6 m²\/s\)/);
  expect(stderr).toMatch(/warning: The numerical diffusion .* outweighs/);
});

test('a bad case exits 2 with file, line, cause and remedy, and writes nothing', async () => {
  const { file, out } = workspace(PISTON.replace('density', 'densty'));
  for (const words of [['check'], ['run', '--out', out]]) {
    const { code, stderr } = await kolben(...words, file);
    expect(code).toBe(2);
    expect(stderr).toMatch(/case\.yaml:5:.*densty.*density/);
    expect(stderr).not.toMatch(STACK_TRACE);
  }
  expect(existsSync(out)).toBe(false);
});

test.each([
  [['runn', 'CASE'], /'runn' is neither a command nor a file/],
  [['run', 'CASE'], /--out/],
  [['run', 'CASE', '--out', 'OUT', '--threads', '1.5'], /whole number/],
  [['run', 'CASE', '--out', 'OUT', '--resum'], /Did you mean --resume/],
  [['run', 'CASE', '--out', 'CASE'], /a file has its name/],
  [['run', 'missing.yaml', '--out', 'OUT'], /missing\.yaml/],
])('kolben %j exits 2', async (words, message) => {
  const { file, out } = workspace();
  const { code, stderr } = await kolben(...words.map((word) => ({ CASE: file, OUT: out })[word] ?? word));
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(STACK_TRACE);
});

test('a run that diverges exits 3, says when, and keeps its frames', async () => {
  const { file, out } = workspace();
  const force = 'fluid.force=["exp(700 * min(1, max(0, 20 * t - 11))) * y", 0]';
  const { code, stderr } = await kolben('run', file, '--out', out, '--set', force);
  expect([code, stderr]).toEqual([3, expect.stringMatching(/At t = 0\.\d+ s: .*step/)]);
  expect(stderr).not.toMatch(STACK_TRACE);
  expect((await readSummary(out)).status).toBe('failed');
  expect((await listFrames(out)).length).toBeGreaterThanOrEqual(3);
  expect(readFileSync(join(out, 'history.csv'), 'utf8')).not.toMatch(/NaN|Infinity/);
});

test('a title cannot steer the terminal or reach the VTK files', async () => {
  const { file, out } = workspace();
  writeFileSync(file, PISTON.replace('title: Piston', String.raw`title: "</VTKFile> \e[2J"`));
  const { stdout, stderr } = await kolben('check', file);
  expect(stdout + stderr).toContain('</VTKFile>');
  expect(stdout + stderr).not.toContain('\x1b');
  await kolben('run', file, '--out', out, '--set', 'duration=0.05');
  expect(results(out)['fields.pvd'].split('</VTKFile>')).toHaveLength(2);
});

test('a grid that cannot fit is refused, with the largest that would', async () => {
  const gridOf = (...cells) => {
    const [x, y, z] = cells.map((count) => ({ from: 0, to: 1, cells: count }));
    const fluid = { density: 1, kinematicViscosity: 1 };
    return resolveCase({ format: 1, space: '3d', fluid, grid: { x, y, z }, time: { end: 1 } });
  };
  const refusal = (flowCase) => {
    try {
      return refuseOversized(flowCase, 1e9);
    } catch (error) {
      return error;
    }
  };
  const { place, remedy } = refusal(gridOf(400, 400, 800));
  const largest = /(\d+) × (\d+) × (\d+) cells/.exec(remedy).slice(1).map(Number);
  expect(place).toEqual({ key: 'grid' });
  expect(largest[2] / largest[0]).toBeCloseTo(2, 1);
  expect(refusal(gridOf(...largest))).toBeUndefined();
  expect(refusal(gridOf(...largest.map((count) => count + 1)))).toBeDefined();
  expect(refusal((await loadCase(workspace().file)).case)).toBeUndefined();
});
