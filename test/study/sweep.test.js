import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { runSweep } from '../../src-main/study/sweep.js';
import { combinationsOf, parseVariation } from '../../src-main/study/variations.js';
import { kolben, start, until } from '../command/helpers.js';
import { noting, prepared } from './cases.js';

const rowsIn = (out) => Papa.parse(readFileSync(join(out, 'sweep.csv'), 'utf8').trim(), { header: true }).data;

test('values are split at the commas outside brackets and quotes', () => {
  expect(parseVariation('a.b= [1, 2], max(1,2) ,"x,y",3 mm')).toEqual({
    key: 'a.b',
    values: ['[1, 2]', 'max(1,2)', '"x,y"', '3 mm'],
  });
});

test.each([
  [['n'], /values are missing/],
  [['n=1,,2'], /empty/],
  [['n=0,5,0,7'], /given twice/],
  [['n=1', 'define.n=2'], /varied twice/],
  [[...'abcdefghij'].map((key) => `${key}=1,2`), /1,024 runs/],
])('%j is refused', (texts, message) => {
  expect(() => combinationsOf(texts.map(parseVariation))).toThrow(message);
});

test('runs go side by side, and those that fail are listed while the others go on', async () => {
  const { file, out, folder, source } = prepared();
  const vary = ['nu=0.05,-1,0.2', 'fluid.force=[0, 0],[sqrt(0.25 - t), 0]'];
  const { code, stderr } = await kolben(
    'sweep',
    file,
    '--out',
    out,
    '--jobs',
    '2',
    ...vary.flatMap((text) => ['--vary', text]),
  );
  const rows = rowsIn(out);
  expect(code).toBe(3);
  expect(stderr).toContain('4 of 6 runs failed');
  expect(rows.map(({ status }) => status)).toEqual(['finished', 'failed', 'failed', 'failed', 'finished', 'failed']);
  expect(rows[2]).toMatchObject({
    nu: '-1',
    error: expect.stringContaining('kinematicViscosity'),
    'middle.u.final': '',
  });
  for (const row of [rows[0], rows[4]])
    expect(+row['middle.u.final']).toBeCloseTo(Math.exp(-0.5 * row.nu * Math.PI ** 2), 1);

  const alone = await runSweep(source, join(folder, 'alone'), [parseVariation('nu=0.2')], { jobs: 1 });
  expect(alone.runs[0].figures['middle.u.final'].value).toBe(+rows[4]['middle.u.final']);
});

test('run again, it skips what is finished, wherever the value stands in the list', async () => {
  const { source, out } = prepared();
  const sweep = async (text) => {
    const options = noting({ jobs: 1 });
    await runSweep(source, out, [parseVariation(text)], options);
    return options.notes;
  };
  await sweep('nu=0.1,0.2');
  expect(await sweep('nu=0.3,0.2')).toEqual({ 'run-002': 'skipped', 'run-003': 'finished' });
  expect(await sweep('nu=0.3,0.1')).toEqual({ 'run-001': 'skipped', 'run-003': 'skipped' });
  expect(rowsIn(out).map(({ folder, nu }) => [folder, nu])).toEqual([
    ['run-003', '0.3'],
    ['run-001', '0.1'],
  ]);
});

test('a key that the case lacks is bad input', async () => {
  const { source, out } = prepared();
  await expect(runSweep(source, out, [parseVariation('nv=1,2')])).rejects.toThrow(/--vary.*"nv" is not a name/);
});

test.skipIf(process.platform === 'win32')('Ctrl-C stops every thread, with a checkpoint', async () => {
  const { file, out } = prepared();
  const running = start(
    'sweep',
    file,
    '--out',
    out,
    '--vary',
    'nu=0.1,0.2,0.3',
    '--jobs',
    '2',
    '--set',
    'time.step=1e-6',
  );
  await until(running, () => ['run-001', 'run-002'].every((name) => existsSync(join(out, name, 'history.csv'))));
  running.child.kill('SIGINT');
  expect((await running.ended).code).toBe(130);
  expect(rowsIn(out).map(({ status }) => status)).toEqual(['interrupted', 'interrupted', 'waiting']);
});
