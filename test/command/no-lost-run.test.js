// Real processes and the real solver. Signals and ulimit are POSIX.
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { readHistory, readSummary } from '../../src-main/files/output/read.js';
import { CLI, filesIn, kolben, results, start, startProcess, until, workspace } from './helpers.js';
import { expectWholeFiles } from './whole-files.js';

const sets = (...settings) => settings.flatMap((setting) => ['--set', setting]);

/** Long enough to be caught in the act. */
const LONG = sets('n=12', 'time.step=0.005', 'duration=2', 'output.every=0.02');

const command = ({ file, out }, ...words) => ['run', file, '--out', out, '--threads', '1', ...words];

const frameCount = (out) => (existsSync(out) ? filesIn(out, /vtu$/).length : 0);

const hasCheckpoint = (out) => filesIn(out, /^checkpoint/).length > 0;

const references = new Map();

async function unbroken(words) {
  if (!references.has(words)) {
    const place = workspace();
    expect((await kolben(...command(place, ...words))).code).toBe(0);
    references.set(words, results(place.out));
  }
  return references.get(words);
}

async function expectSameAsUnbroken({ out }, words) {
  const [found, expected] = [results(out), await unbroken(words)];
  expect(Object.keys(found)).toEqual(Object.keys(expected));
  expect(Object.keys(expected).filter((name) => found[name] !== expected[name])).toEqual([]);
}

describe.skipIf(process.platform === 'win32')('a run', () => {
  test('killed again and again ends, once resumed, byte for byte as an unbroken run', async () => {
    const place = workspace();
    let notices = '';
    for (const [index, frames] of [1, 30, 60].entries()) {
      const running = start(...command(place, ...LONG, '--resume'));
      await until(running, () => frameCount(place.out) >= frames && (index === 0 || hasCheckpoint(place.out)));
      await sleep(3 * index);
      running.child.kill('SIGKILL');
      const { signal, stderr } = await running.ended;
      expect(signal).toBe('SIGKILL');
      notices += stderr;
      await expectWholeFiles(place.out);
    }
    expect((await readSummary(place.out)).status).toBe('interrupted');
    const { code, stderr } = await kolben(...command(place, ...LONG, '--resume'));
    expect([code, notices + stderr]).toEqual([0, expect.stringMatching(/Resuming from step [1-9]/)]);
    await expectSameAsUnbroken(place, LONG);
    expect(filesIn(place.out, /^\./)).toEqual(['.kolben-files']);
  });

  test('keeps a second run out, saves on Ctrl-C and exits 130', async () => {
    const place = workspace();
    const running = start(...command(place, ...LONG));
    await until(running, () => frameCount(place.out) >= 5);
    running.child.kill('SIGSTOP');
    const second = await kolben(...command(place, ...LONG));
    expect([second.code, second.stderr]).toEqual([2, expect.stringContaining(`process ${running.child.pid}`)]);

    for (const signal of ['SIGINT', 'SIGCONT']) running.child.kill(signal);
    expect(await running.ended).toMatchObject({ code: 130, stderr: expect.stringContaining('--resume') });
    const { status, steps } = await readSummary(place.out);
    expect(status).toBe('interrupted');
    expect((await readHistory(place.out)).rows).toHaveLength(steps);
    expect((await kolben(...command(place, ...LONG, '--resume'))).stderr).toContain(`from step ${steps},`);
    await expectSameAsUnbroken(place, LONG);
  });

  test('that has finished can be extended', async () => {
    const place = workspace();
    const longer = sets('duration=1');
    await kolben(...command(place, ...sets('duration=0.5')));
    expect((await kolben(...command(place, ...longer, '--resume'))).stderr).toContain('from step 10,');
    await expectSameAsUnbroken(place, longer);
  });

  test('that fills its disk in the middle of a file exits 3, spoils nothing and can be resumed', async () => {
    const place = workspace();
    const words = sets('output.every=0.05');
    const limited = ['-c', 'ulimit -f 100 && exec "$@"', 'sh', process.execPath, CLI, ...command(place, ...words)];
    const { code, stderr } = await startProcess('sh', limited).ended;
    expect([code, stderr]).toEqual([3, expect.stringContaining('Cannot write to the output folder')]);
    expect(await readSummary(place.out)).toMatchObject({ status: 'failed', error: { code: 'cannotWrite' } });
    expect(frameCount(place.out)).toBeGreaterThan(1);
    await expectWholeFiles(place.out);
    expect((await kolben(...command(place, ...words, '--resume'))).code).toBe(0);
    await expectSameAsUnbroken(place, words);
  });
});
