import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { filesIn, kolben, workspace } from '../command/helpers.js';

test('kolben lab prints its tables, and writes them and its charts', async () => {
  const { out } = workspace();
  const { code, stdout } = await kolben('lab', '--courant', '0.25', '--spacing', '4 mm', '--out', out);
  expect(code).toBe(0);
  expect(stdout).toMatch(/Numerical diffusion \[m²\/s\] +0\.0015\n/);
  expect(filesIn(out, /\.svg$/)).toEqual(['scheme-amplification.svg', 'scheme-amplitude.svg', 'scheme-phase.svg']);
  const read = (name) => readFileSync(join(out, name), 'utf8');
  const [heads, shortest] = Papa.parse(read('scheme-amplitude.csv')).data.map((row) => row.slice(0, 2));
  expect([...heads, ...shortest]).toEqual(['Cells per wavelength', 'Predicted', '2', '0.5']);
  expect(read('scheme-phase.svg')).toMatch(/^<svg[^]*Cells per wavelength[^]*<\/svg>$/);
});

test.each([
  [['--courant', 'fast'], /^error: --courant: /],
  [['pulse', '--stencil', 'u[n+1,i] = u[n,i]^2'], /^error: --stencil: The stencil is not linear/],
  [['upwind'], /'upwind' is not a topic/],
  [['--step', '1', '--courant', '1'], /cannot be used with/],
])('kolben lab %j exits 2 and says why', async (words, message) => {
  expect(await kolben('lab', ...words)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test('an output folder that cannot be made is named', async () => {
  const { file } = workspace();
  expect(await kolben('lab', 'spectrum', '--out', file)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(file),
  });
});
