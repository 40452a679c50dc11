// Runs small cases through dist/run.cjs, and keeps the bytecode that V8 made for them.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cacheFileOf, loadPrecompiled } from '../dist/precompiled.js';
import { replaceFile, root } from './tools.js';

const SPATIAL = [
  'space=3d',
  'grid.z={from: 0, to: 1, cells: 3}',
  'bodies=[{name: ball, shape: {type: sphere, center: [0.5, 0.5, 0.5], radius: 0.3}}]',
  'bodies.0.motion={type: formula, displacement: [0, t, 0]}',
  'output={}',
];

const bundle = new URL('../dist/run.cjs', import.meta.url);
const { exports, encodeCache } = loadPrecompiled(bundle);
const scratch = mkdtempSync(join(tmpdir(), 'kolben-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

for (const settings of [[], ['space=axisymmetric'], SPATIAL]) {
  const words = settings.flatMap((setting) => ['--set', setting]);
  await exports.main(['run', join(root, 'scripts', 'precompile.yaml'), '--out', scratch, ...words]);
}
replaceFile(fileURLToPath(cacheFileOf(bundle)), encodeCache());
