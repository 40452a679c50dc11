import { afterEach, vi } from 'vitest';
import { loadCase } from '../../src-main/files/case-file.js';
import { runToFolder } from '../../src-main/files/output/run.js';
import { script } from './scripted-solver.js';

vi.mock('../../solver/simulate.js', () => import('./scripted-solver.js'));
afterEach(() => (script.alter = undefined));

/** Runs the scripted solver into the workspace's output folder, and interrupts it after step `stopAt`. */
export async function run({ file, out }, { set, stopAt, onState, ...options } = {}) {
  const controller = new AbortController();
  return runToFolder(await loadCase(file, { set }), out, {
    ...options,
    signal: controller.signal,
    onState: (state, progress) => (state.step === stopAt ? controller.abort() : onState?.(state, progress)),
  });
}
