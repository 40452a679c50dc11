import { existsSync, mkdirSync, readFileSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { afterEach, describe, expect, onTestFinished, test } from 'vitest';
import { CLI, filesIn, kolben, results, start, startProcess, workspace } from '../command/helpers.js';
import { WAVE } from '../study/cases.js';
import { eventually, halt, hasCluster, jobsOf, slurm, statesOf, untilSaid } from './cluster.js';

/** Enough steps for a test to catch the run under way. */
const LONG = ['--set', 'time.step=2.5e-4'];

const read = (...path) => readFileSync(join(...path), 'utf8');
const rowsIn = (out) => Papa.parse(read(out, 'sweep.csv').trim(), { header: true }).data;
const statusesIn = (out) => rowsIn(out).map(({ status }) => status);
const untimedRecord = (out, name) => JSON.parse(read(out, name), (key, value) => (key === 'seconds' ? 0 : value));
const sweepOf = ({ file, out }, ...words) => ['sweep', file, '--out', out, '--slurm', ...words];

let unbroken;

/** The results of the long run with the case's own viscosity, solved here. */
function unbrokenResults() {
  const { file, out } = workspace(WAVE);
  return (unbroken ??= kolben('run', file, '--out', out, ...LONG).then(() => results(out)));
}

async function expectWentOn(running, out, halted) {
  const ended = await running.ended;
  expect(ended.code, ended.stderr).toBe(0);
  expect(halted.isSameRun()).toBe(true);
  expect(results(join(out, 'run-001'))).toEqual(await unbrokenResults());
}

if (!hasCluster)
  console.warn('The tests on Slurm are skipped: there is no test cluster. scripts/with-slurm.sh starts one.');

describe.runIf(hasCluster)('on a Slurm cluster', () => {
  afterEach(() => void slurm('scancel', '--me'));

  test('a sweep is that of a local run, whatever its names and values, in arrays that Slurm allows', async () => {
    const { folder, file } = workspace(WAVE);
    const trap = '$(touch sprung) `touch sprung`; touch sprung %j \\ "x"';
    const [local, out] = ['local', `it's ${trap}`].map((name) => join(folder, name));
    const vary = [`title='${trap}'`, 'nu=0.05,0.2,-1', 'fluid.force=[0, 0],[sqrt(0.25 - t), 0]'];
    const sweep = (...words) =>
      startProcess(
        process.execPath,
        [CLI, 'sweep', 'case.yaml', ...vary.flatMap((text) => ['--vary', text]), ...words],
        { cwd: folder },
      ).ended;
    const remote = await sweep('--out', out, '--slurm', '--sbatch', `--comment='${trap}' --time 5`);
    await sweep('--out', local, '--jobs', '1');

    expect(remote.code, remote.stderr).toBe(3);
    expect(statusesIn(out)).toEqual(['finished', 'failed', 'finished', 'failed', 'failed', 'failed']);
    expect(untimedRecord(out, 'sweep.json')).toEqual(untimedRecord(local, 'sweep.json'));
    const untimedRows = (path) => rowsIn(path).map((row) => ({ ...row, seconds: 0 }));
    expect(untimedRows(out)).toEqual(untimedRows(local));
    expect(results(join(out, 'run-003'))).toEqual(results(join(local, 'run-003')));
    expect(JSON.parse(read(out, 'run-001', 'summary.json'))).toMatchObject({ title: trap, caseFile: file });
    expect(existsSync(join(folder, 'sprung'))).toBe(false);

    const jobs = jobsOf(out);
    expect(statesOf(out).sort()).toEqual(['COMPLETED', 'COMPLETED', 'FAILED', 'FAILED']);
    expect(new Set(jobs.map(({ array }) => array)).size).toBe(2);
    expect(slurm('squeue', '-h', '--states=all', `--jobs=${jobs[0].id}`, '--format=%l %k').trim()).toBe(`5:00 ${trap}`);
  });

  test('a study and its report are those of a local run, and given again it submits nothing', async () => {
    const { folder, file, out } = workspace(WAVE);
    const local = join(folder, 'local');
    expect((await kolben('study', file, '--out', out, '--slurm')).code).toBe(0);
    await kolben('study', file, '--out', local);
    expect(read(out, 'study.csv')).toBe(read(local, 'study.csv'));
    expect(filesIn(out, /./)).toEqual(filesIn(local, /./));

    async function untimedReport(path) {
      await kolben('report', path, '--out', `${path}.html`);
      return read(`${path}.html`).replace(/(under |about )*([\d.]+\s(ms|s|min|h)\b ?)+/g, 'TIME');
    }
    expect(await untimedReport(out)).toBe(await untimedReport(local));

    expect((await kolben('study', file, '--out', out, '--slurm')).stderr.match(/skipped/g)).toHaveLength(3);
    expect(statesOf(out)).toEqual(['COMPLETED', 'COMPLETED', 'COMPLETED']);
  });

  test('each run asks for the cores and memory of its size, and one that no node holds fails alone', async () => {
    const place = workspace(WAVE);
    slurm('scontrol', 'update', 'NodeName=a,b', 'State=DRAIN', 'Reason=test');
    onTestFinished(() => void slurm('scontrol', 'update', 'NodeName=a,b', 'State=RESUME'));
    const running = start(...sweepOf(place, '--vary', 'grid.x.cells=3,25000,600000'));
    await untilSaid(running, /Submitted run-001[^]*run-003: failed/);
    // The second has work for seven cores, but a node has two.
    const queued = jobsOf(place.out).filter(({ state }) => state === 'PENDING');
    expect(queued.map(({ cores, memory }) => `${cores} ${memory}`).sort()).toEqual(['1 512M', '2 768M']);

    running.child.kill('SIGINT');
    expect((await running.ended).code).toBe(130);
    expect(statesOf(place.out)).not.toContain('PENDING');
    expect(statusesIn(place.out)).toEqual(['waiting', 'waiting', 'failed']);
    expect(rowsIn(place.out)[2].error).toMatch(/Slurm refused the job: Memory.*--mem=SIZE/);
  });

  test('jobs outlive the terminal, are attached to again, save on Ctrl-C, and go on', async () => {
    const place = workspace(WAVE);
    const { out } = place;
    const words = sweepOf(place, ...LONG, '--vary', 'nu=0.1,0.2', '--jobs', '1');
    const first = start(...words);
    const halted = await halt(first, join(out, 'run-001'));
    first.child.kill('SIGHUP');
    expect((await first.ended).signal).toBe('SIGHUP');
    expect(filesIn(out, /lock/)).toEqual([]);

    const second = start(...words);
    await untilSaid(second, /Attached to 2 Slurm jobs[^]*\d % .*0 of 2 runs done, 1 running, 1 queued/);
    expect(statesOf(out).sort()).toEqual(['PENDING', 'RUNNING']);
    second.child.kill('SIGINT');
    expect((await second.ended).code).toBe(130);
    expect(new Set(statesOf(out))).toEqual(new Set(['CANCELLED']));
    expect(statusesIn(out)).toEqual(['interrupted', 'waiting']);

    await expectWentOn(start(...sweepOf(place, ...LONG, '--vary', 'nu=0.1')), out, halted);
  });

  test('the jobs of a case that has changed are cancelled, and those of a killed command are found', async () => {
    const place = workspace(WAVE);
    const first = start(...sweepOf(place, '--vary', 'nu=0.1,0.2', '--sbatch', '--hold'));
    await untilSaid(first, /Submitted/);
    first.child.kill('SIGKILL');
    await first.ended;
    const { code, stderr } = await kolben(...sweepOf(place, '--vary', 'nu=0.1', '--set', 'time.end=0.25'));
    expect([code, stderr]).toEqual([0, expect.stringContaining('Cancelled 2 Slurm jobs')]);
    expect(statesOf(place.out)).not.toContain('PENDING');
    expect(rowsIn(place.out)).toMatchObject([{ status: 'finished', steps: '3' }]);
  });

  test('a job that meets its time limit goes on from its checkpoint, with or without the command', async () => {
    const [alone, watched] = [workspace(WAVE), workspace(WAVE)];
    const words = (place, options) => sweepOf(place, ...LONG, '--vary', 'nu=0.1', '--sbatch', options);
    const closed = start(...words(alone, '--time=5'));
    const haltedAlone = await halt(closed, join(alone.out, 'run-001'));
    closed.child.kill('SIGHUP');
    const watching = start(...words(watched, '--time=5 --no-requeue'));
    const haltedWatched = await halt(watching, join(watched.out, 'run-001'));
    // Slurm looks for jobs past their end every half minute.
    for (const { out } of [alone, watched]) slurm('scontrol', 'update', `JobId=${jobsOf(out)[0].id}`, 'EndTime=now+1');

    await expectWentOn(watching, watched.out, haltedWatched);
    expect(watching.output.stderr).toContain('run-001: its job met its time limit. It goes on from its checkpoint.');
    expect(statesOf(watched.out).sort()).toEqual(['COMPLETED', 'TIMEOUT']);

    await eventually(() => statesOf(alone.out).every((state) => ['COMPLETED', 'TIMEOUT'].includes(state)));
    expect(slurm('scontrol', 'show', 'job', jobsOf(alone.out)[0].id)).toMatch(/JobState=COMPLETED[^]*Restarts=1/);
    await expectWentOn(start(...words(alone, '--time=5')), alone.out, haltedAlone);
  });

  test.each(['--requeue', '--no-requeue'])(
    'a job that loses its node goes on from its checkpoint, with %s',
    async (option) => {
      const place = workspace(WAVE);
      const folder = join(place.out, 'run-001');
      const running = start(...sweepOf(place, ...LONG, '--vary', 'nu=0.1', '--sbatch', option));
      const halted = await halt(running, folder);
      // The lock as another computer sees it, by the time that Slurm gives up on a silent node.
      const lock = join(folder, halted.lock.replace(/lock-\w+/, 'lock-elsewhere'));
      renameSync(join(folder, halted.lock), lock);
      const fiveMinutesAgo = new Date(Date.now() - 5 * 60_000);
      utimesSync(lock, fiveMinutesAgo, fiveMinutesAgo);

      const [{ node }] = jobsOf(place.out);
      // A node that has crashed saves nothing more.
      process.kill(halted.pid, 'SIGKILL');
      slurm('scontrol', 'update', `NodeName=${node}`, 'State=DOWN', 'Reason=test');
      onTestFinished(() => void slurm('scontrol', 'update', `NodeName=${node}`, 'State=RESUME'));
      await expectWentOn(running, place.out, halted);
      expect(jobsOf(place.out).find(({ state }) => state === 'COMPLETED').node).not.toBe(node);
    },
  );

  test('a job that Slurm refuses is bad input, in the words of Slurm', async () => {
    const place = workspace(WAVE);
    const { code, stderr } = await kolben(...sweepOf(place, '--vary', 'nu=0.1', '--sbatch', '--partition=nowhere'));
    expect([code, stderr]).toEqual([2, expect.stringMatching(/refused the job: invalid partition.*nowhere.*--sbatch/)]);
  });

  // A path through /proc/self/cwd leads elsewhere for a job that starts in another folder, as a private disk would.
  const unshared = (folder, ...words) =>
    startProcess(process.execPath, [CLI, 'sweep', ...words, '--slurm', '--sbatch', '--chdir=/', '--vary', 'nu=0.1'], {
      cwd: folder,
    }).ended;

  test('a folder that the nodes cannot see is named', async () => {
    const { folder, file } = workspace(WAVE);
    const { code, stderr } = await unshared(folder, file, '--out', '/proc/self/cwd/out');
    expect([code, stderr]).toEqual([
      2,
      expect.stringMatching(/error: \S+out: .*nodes \([ab]\) cannot see this folder/),
    ]);
  });

  test('so is an imported file', async () => {
    const lift = '{ type: table, file: tables/lift.csv, direction: [0, 1] }';
    const { folder, out } = workspace(WAVE.replace('normal: [0, -1] } }', `normal: [0, -1] }, motion: ${lift} }`));
    mkdirSync(join(folder, 'tables'));
    writeFileSync(join(folder, 'tables', 'lift.csv'), 't,lift\n0,0\n1,0\n');
    const { code, stderr } = await unshared(folder, '/proc/self/cwd/case.yaml', '--out', out);
    expect([code, stderr]).toEqual([3, expect.stringMatching(/lift\.csv: Node [ab] cannot see this file/)]);
  });
});
