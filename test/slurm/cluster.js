// The cluster of scripts/with-slurm.sh: nodes a and b, each with 2 cores and 2048 MB, and arrays of at most 3.
import { execFileSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { filesIn, until } from '../command/helpers.js';

export const hasCluster = Boolean(process.env.KOLBEN_TEST_SLURM);

export const slurm = (command, ...words) => execFileSync(command, words, { encoding: 'utf8' });

/** The jobs whose script lies in an output folder, ended ones included. */
export function jobsOf(out) {
  const rows = slurm('squeue', '--noheader', '--array', '--states=all', '--format=%i|%F|%T|%c|%m|%N|%o');
  return rows
    .split('\n')
    .filter((row) => row.includes(`|${out}/`))
    .map((row) => {
      const [id, array, state, cores, memory, node] = row.split('|');
      return { id, array, state, cores: Number(cores), memory, node };
    });
}

export const statesOf = (out) => jobsOf(out).map(({ state }) => state);

export async function eventually(holds) {
  while (!holds()) await sleep(250);
}

export const untilSaid = (running, pattern) => until(running, () => pattern.test(running.output.stderr));

/**
 * Halts the process of a run once it has a checkpoint, so that a test can take its time. Slurm wakes a job before it
 * ends it. `isSameRun` tells whether the folder has gone on from there, and was not started afresh.
 */
export async function halt(running, folder) {
  await until(running, () => existsSync(folder) && filesIn(folder, /^checkpoint/).length > 0);
  const [lock] = filesIn(folder, /^\.kolben-lock/);
  const pid = Number(lock.split('-')[3]);
  process.kill(pid, 'SIGSTOP');
  const firstFrameTime = () => statSync(join(folder, 'frame-00000.vtu')).mtimeMs;
  const written = firstFrameTime();
  return { pid, lock, isSameRun: () => firstFrameTime() === written };
}
