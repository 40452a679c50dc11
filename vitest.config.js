import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { plainExports } from './scripts/plain-exports.js';

const MINUTE = 60_000;
const CLUSTER = 'test/slurm/cluster.test.js';

/** These share their modules from file to file, so the solver is loaded and optimised once a worker. */
const NUMERICS = ['case', 'fem', 'flow', 'geometry', 'lab', 'linalg', 'machines', 'mesh', 'verify']
  .flatMap((folder) => readdirSync(new URL(`test/${folder}`, import.meta.url)).map((name) => `test/${folder}/${name}`))
  .filter((path) => /(?<!\.browser)\.test\.[jt]s$/.test(path))
  // A mock or a stub would reach the files that follow.
  .filter((path) => !/\bvi\.\w/.test(readFileSync(new URL(path, import.meta.url), 'utf8')));

/** Vitest starts with the largest files. These are small but slow, and would leave a core idle at the end. */
const SLOW = /\/(examples|published|manufactured)\.test\./;

class SlowFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ project, moduleId }) => (project.name !== 'numerics' ? 0 : SLOW.test(moduleId) ? 1 : 2);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

const plugins = [plainExports(/\/solver\/.*\.ts$/)];
const project = (name, test) => ({
  plugins,
  test: { name, testTimeout: 3 * MINUTE, hookTimeout: 3 * MINUTE, ...test },
});

export default defineConfig(({ mode }) => ({
  plugins,
  test:
    mode === 'long'
      ? { include: ['test/long/**/*.test.{ts,js}'], testTimeout: 120 * MINUTE, hookTimeout: 120 * MINUTE }
      : {
          maxWorkers: '100%',
          sequence: { sequencer: SlowFirst },
          projects: [
            project('isolated', {
              include: ['test/**/*.test.{ts,js}'],
              exclude: ['test/long/**', CLUSTER, ...NUMERICS],
            }),
            project('numerics', { include: NUMERICS, isolate: false }),
            project('cluster', { include: [CLUSTER] }),
          ],
        },
}));
