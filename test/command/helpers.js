import { spawn } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** A piston that draws fluid in past a fixed head, and crosses grid lines as it goes. */
export const PISTON = `format: 1
title: Piston
space: planar
define: { n: 8, stroke: 0.3, duration: 1, drop: stroke * (1 - cos(pi * t)) / 2 }
fluid: { density: 1, kinematicViscosity: 0.05 }
grid:
  x: { from: 0, to: 1, cells: n }
  y: { from: -1, to: 0.5, cells: 1.5 * n }
sides:
  yMax: { type: pressure, pressure: 0 }
bodies:
  - name: head
    shape: { type: box, min: [0.53, 0], max: [2, 2] }
  - name: piston
    shape: { type: halfSpace, point: [0, -0.45], normal: [0, 1] }
    motion: { type: formula, displacement: [0, -drop] }
time: { end: duration, step: 0.05 }
output:
  every: 0.25
  probes: [{ name: jet, at: [0.25, -0.2] }]
  lines: [{ name: axis, from: [0.25, -1], to: [0.25, 0.5] }]
`;

/** A folder that lasts for one test, with a case in it. Its path has a space and an accent. */
export function workspace(text = PISTON) {
  const folder = mkdtempSync(join(tmpdir(), 'kolben é '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const file = join(folder, 'case.yaml');
  writeFileSync(file, text);
  return { folder, file, out: join(folder, 'out') };
}

/** Starts a process. `output` grows as it runs, and `ended` resolves with that and its exit code. */
export function startProcess(command, words, options) {
  const child = spawn(command, words, options);
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = new Promise((resolve) => child.on('close', (code, signal) => resolve({ code, signal, ...output })));
  return { child, output, ended };
}

export const start = (...words) => startProcess(process.execPath, [CLI, ...words]);

export const kolben = (...words) => start(...words).ended;

/** Waits for something that a running process will bring about. */
export async function until({ child, ended }, holds) {
  while (!(await holds())) {
    if (child.exitCode !== null) throw new Error(`The process ended first: ${(await ended).stderr}`);
    await sleep(2);
  }
}

export const filesIn = (folder, pattern = /^[^.]/) =>
  readdirSync(folder)
    .filter((name) => pattern.test(name))
    .sort();

/** The bytes of each file, as text that a failed comparison can show. */
export const contents = (folder, pattern) =>
  Object.fromEntries(filesIn(folder, pattern).map((name) => [name, readFileSync(join(folder, name), 'latin1')]));

/** The frames and tables: all that must not depend on whether a run was broken off. */
export const results = (folder) => contents(folder, /\.(vtu|pvd|csv|jsonl)$/);
