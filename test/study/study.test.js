import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readSeries } from '../../src-main/study/record.js';
import { runStudy } from '../../src-main/study/study.js';
import { contents, kolben, results, start, until } from '../command/helpers.js';
import { noting, prepared, WAVE } from './cases.js';

const TRUE_SPEED = Math.exp(-0.05 * Math.PI ** 2);
const speedOf = ({ figures }) => figures.find(({ name }) => name === 'middle.u.final');

test('a study finds the order, covers the error, and advises a run that reaches the accuracy', async () => {
  const { source, out, folder } = prepared();
  const study = await runStudy(source, out, { accuracy: 5e-4, figures: ['middle.u.final'] });
  const { behaviour, order, value, extrapolated, uncertainty } = speedOf(study);
  const error = Math.abs(value - TRUE_SPEED);
  expect(behaviour).toBe('converging');
  expect(Math.abs(order - 2)).toBeLessThan(0.4);
  expect(Math.abs(extrapolated - TRUE_SPEED)).toBeLessThan(error / 3);
  expect(uncertainty).toBeGreaterThan(error);
  expect(study.errors.find(({ name }) => name === 'EV.average').rate).toBeGreaterThan(1.7);
  expect(await readSeries(out, 'study')).toEqual(JSON.parse(JSON.stringify(study)));
  expect(readFileSync(join(out, 'study.csv'), 'utf8')).toContain(
    `\nmiddle.u.final,m/s,converging,${value},${uncertainty},`,
  );

  const { run, sentences } = study.advice;
  expect(run.cells[1]).toBeGreaterThan(20);
  expect(sentences[1]).toContain(`use ${run.cells.join(' × ')} cells and a step of`);
  const advised = await runStudy({ ...source, set: run.settings }, join(folder, 'advised'), {
    levels: 2,
    coarsen: true,
  });
  expect(advised.runs.at(-1)).toMatchObject({ folder: 'level-1', steps: run.steps });
  expect(Math.abs(speedOf(advised).value / TRUE_SPEED - 1)).toBeLessThan(5e-4);
});

test('run again, it skips the finished levels, but not those of a changed case', async () => {
  const { source, out } = prepared();
  await runStudy(source, out, { levels: 2 });
  const [more, changed] = [noting({ accuracy: 0.5, figures: ['middle.u.final'] }), noting({ levels: 2 })];
  const { advice } = await runStudy(source, out, more);
  expect(more.notes).toEqual({ 'level-1': 'skipped', 'level-2': 'skipped', 'level-3': 'finished' });
  expect(advice.run.cells).toEqual([3, 5]);
  await runStudy({ ...source, set: ['nu=0.2'] }, out, changed);
  expect(changed.notes).toEqual({ 'level-1': 'finished', 'level-2': 'finished' });
});

test('a changed imported file is a changed case', async () => {
  const { source, out, folder } = prepared(WAVE, 'bodies.lid.shape={type: file, path: lid.csv, unit: m}');
  const studyWithLidAt = async (y) => {
    writeFileSync(join(folder, 'lid.csv'), `x,y\n-1,${y}\n2,${y}\n2,2\n-1,2\n`);
    return speedOf(await runStudy(source, out, { levels: 2 })).value;
  };
  expect(await studyWithLidAt(1)).toBeGreaterThan(1.05 * (await studyWithLidAt(0.8)));
});

test('an interrupted study goes on to the result of an unbroken one', async () => {
  const { source, out, folder } = prepared();
  const stop = new AbortController();
  const onProgress = ({ ended, fraction }) => ended === 1 && fraction > 0.5 && stop.abort();
  const broken = await runStudy(source, out, { levels: 2, signal: stop.signal, onProgress });
  expect([broken.status, ...broken.runs.map(({ status }) => status)]).toEqual([
    'interrupted',
    'finished',
    'interrupted',
  ]);
  expect(speedOf(broken)).toMatchObject({ behaviour: 'unknown' });

  const fractions = [];
  const resumed = await runStudy(source, out, { levels: 2, onProgress: ({ fraction }) => fractions.push(fraction) });
  const unbroken = await runStudy(source, join(folder, 'unbroken'), { levels: 2 });
  expect(fractions[0]).toBeGreaterThan(0.3);
  expect(resumed.figures).toEqual(unbroken.figures);
  expect(results(join(out, 'level-2'))).toEqual(results(join(folder, 'unbroken', 'level-2')));
});

test('a level that failed goes on from its checkpoint', async () => {
  const { source, out, folder } = prepared();
  const stop = new AbortController();
  await runStudy(source, out, {
    levels: 2,
    signal: stop.signal,
    onProgress: ({ ended, fraction }) => ended === 1 && fraction > 0.5 && stop.abort(),
  });
  const fillDisk = () => {
    throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC', syscall: 'write' });
  };
  expect((await runStudy(source, out, { levels: 2, onProgress: fillDisk })).runs[1].error).toMatch(/disk is full/);

  const fractions = [];
  await runStudy(source, out, { levels: 2, onProgress: ({ fraction }) => fractions.push(fraction) });
  await runStudy(source, join(folder, 'unbroken'), { levels: 2 });
  expect(fractions[0]).toBeGreaterThan(0.3);
  expect(results(join(out, 'level-2'))).toEqual(results(join(folder, 'unbroken', 'level-2')));
});

test('a killed study ends, once run again, as an unbroken one', async () => {
  const [killed, unbroken] = [prepared(), prepared()];
  const words = ({ file, out }) => ['study', file, '--out', out, '--levels', '2', '--set', 'time.step=0.002'];
  const running = start(...words(killed));
  await until(running, () => existsSync(join(killed.out, 'level-2', 'history.csv')));
  running.child.kill('SIGKILL');
  await running.ended;
  expect(await kolben(...words(killed))).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('level-1: already finished'),
  });
  await kolben(...words(unbroken));
  for (const level of ['', 'level-2'])
    expect(results(join(killed.out, level))).toEqual(results(join(unbroken.out, level)));
});

test.each([
  ['study', '--levels=2'],
  ['sweep', '--vary=nu=0.1'],
])('a run is kept out of the folder of a %s', async (kind, option) => {
  const { file, out } = prepared();
  await kolben(kind, file, '--out', out, option);
  const before = contents(out, /\./);
  expect(await kolben('run', file, '--out', out)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`holds a ${kind}`),
  });
  expect(contents(out, /\./)).toEqual(before);
});

test('what cannot be studied is refused, and nothing is lost', async () => {
  const { source, out, folder } = prepared();
  await expect(runStudy(source, out, { levels: 10, ratio: 4 })).rejects.toThrow(/level with .* cells cannot be run/);
  await expect(runStudy(source, out, { levels: 6, coarsen: true })).rejects.toThrow(/almost the same/);
  expect(existsSync(out)).toBe(false);
  await expect(runStudy(source, out, { figures: ['middle.u.fina'] })).rejects.toThrow(/no figure.*middle\.u\.final/);
  await expect(runStudy(source, join(out, 'level-1'))).rejects.toThrow(/holds a run/);
  writeFileSync(join(folder, 'study.csv'), 'mine');
  await expect(runStudy(source, folder)).rejects.toThrow(/study\.csv/);
  expect(readFileSync(join(folder, 'study.csv'), 'utf8')).toBe('mine');
  writeFileSync(join(out, 'study.json'), '{"format": 2}');
  await expect(runStudy(source, out)).rejects.toThrow(/study has format 2/);
});

test('the command prints the figures and ends with advice', async () => {
  const { file, out } = prepared();
  const { code, stdout } = await kolben('study', file, '--out', out, '--levels', '3', '--accuracy', '0.1%');
  expect(code).toBe(0);
  expect(stdout).toMatch(/Velocity at middle along x, final +0\.6\d+ +± .* converging/);
  expect(stdout).toMatch(/within ±0\.1 %, use \d+ × \d+ cells and a step of .* takes about/);
  expect(stdout).not.toMatch(/NaN|undefined|Infinity/);
  expect((await kolben('study', file, '--out', out, '--accuracy', '0.01')).code).toBe(2);
});
