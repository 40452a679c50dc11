// What needs no cluster.
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { arrayLimitIn } from '../../src-main/slurm/commands.js';
import { endingOf } from '../../src-main/slurm/ending.js';
import { planArrays, sbatchWords } from '../../src-main/slurm/requests.js';
import { CLI, kolben, startProcess, workspace } from '../command/helpers.js';

test('without sbatch, the command says so and writes nothing', async () => {
  const { folder, file, out } = workspace();
  const words = [CLI, 'study', file, '--out', out, '--slurm'];
  const { code, stderr } = await startProcess(process.execPath, words, { env: { PATH: folder } }).ended;
  expect([code, stderr]).toEqual([2, expect.stringMatching(/sbatch is not on the PATH.*login node/)]);
  expect(existsSync(out)).toBe(false);
});

test('--sbatch alone does not start the runs on this computer', async () => {
  const { file, out } = workspace();
  const { code, stderr } = await kolben('sweep', file, '--out', out, '--vary', 'n=8', '--sbatch', '--time=5');
  expect([code, stderr]).toEqual([2, expect.stringContaining('Add --slurm')]);
});

test('options are split as a shell would, and nothing is expanded', () => {
  const words = sbatchWords(`-p short --comment="$HOME; a *"  --wait-all-nodes=1`);
  expect(words).toEqual(['-p', 'short', '--comment=$HOME; a *', '--wait-all-nodes=1']);
});

test.each([
  ['--comment="open', /quote is not closed/],
  ['short', /"short" is not an option/],
  ['-p short --array=1-5', /"--array".*could not follow/],
  ['--job mine', /"--job".*could not follow/],
  ['-Jmine', /could not follow/],
])('--sbatch %s is refused', (text, message) => {
  expect(() => sbatchWords(text)).toThrow(message);
});

test('like runs share arrays up to the limit, with more memory than their estimate', () => {
  const [small, large] = [
    { nodes: 1e3, bytes: 1.4e8 },
    { nodes: 1e6, bytes: 1.1e9 },
  ];
  const shapes = (...terms) =>
    planArrays([large, small, small, large, small], ...terms).map(({ cores, mebibytes, runs }) => {
      expect(mebibytes * 2 ** 20).toBeGreaterThan(1.5 * runs[0].bytes);
      return `${runs.length} × ${cores}`;
    });
  expect(shapes(2)).toEqual(['2 × 8', '2 × 1', '1 × 1']);
  expect(shapes(1001, 3)).toEqual(['2 × 3', '3 × 3']);
  expect(shapes(0)).toHaveLength(5);
});

test('an array keeps to the lesser of the two limits that a cluster can set', () => {
  expect(arrayLimitIn('MaxArraySize            = 1001\nSchedulerParameters     = (null)\n')).toBe(1001);
  expect(arrayLimitIn('MaxArraySize = 1001\nSchedulerParameters = bf_continue,max_array_tasks=50\n')).toBe(50);
});

const failedWith = (message) => ({ outcome: { status: 'failed', error: expect.stringMatching(message) } });

test.each([
  [{ state: 'OUT_OF_MEMORY' }, { fraction: 0.5 }, failedWith(/ran out of memory.*--mem=SIZE/)],
  [{ state: 'FAILED', exitCode: 127 }, undefined, failedWith(/node n1.*not found.*same paths/)],
  [{ state: 'FAILED', exitCode: 1 }, { fraction: 0.5 }, failedWith(/See job\.log/)],
  [{ state: 'PREEMPTED' }, { fraction: 0.5 }, { setback: expect.any(String) }],
  [{ state: 'CANCELLED' }, { fraction: 0.5 }, { outcome: { status: 'interrupted' } }],
  [{ state: 'COMPLETED', exitCode: 0 }, { fraction: 0.5 }, { isReportLate: true }],
])('a job that ends as %j with the report %j', (job, report, ending) => {
  const log = () => ({ file: 'job.log', gist: 'node: not found' });
  expect(endingOf({ id: '7_0', node: 'n1', ...job }, report, log)).toMatchObject(ending);
});
