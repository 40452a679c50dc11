import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { extractText } from 'unpdf';
import { expect, test } from 'vitest';
import { loadCaseText } from '../../src-main/files/case-file.js';
import { runToFolder } from '../../src-main/files/output/run.js';
import { renderReport, writeReport } from '../../src-main/report/report.js';
import { runStudy } from '../../src-main/study/study.js';
import { runSweep } from '../../src-main/study/sweep.js';
import { filesIn, kolben, PISTON } from '../command/helpers.js';
import { prepared, WAVE } from './cases.js';

const TITLE = 'Ölpumpe Łódź Ωμέγα Двигатель <script>alert(1)</script> & "co"';
const NAME = '<i>Поршень</i> & {a|b}';
const titled = [`title=${TITLE}`, `bodies.0.name=${NAME}`, `output.probes.0.name=${NAME}!`];

const html = async (folder) => (await renderReport(folder, 'html')).toString();
const sectionsOf = (page) => [...page.matchAll(/<h2[^>]*>\d+\. (.*?)<\/h2>/g)].map(([, title]) => title);
const wordsOf = (page) =>
  page.replace(/<style>[^]*?<\/style>|<[^>]*>/g, ' ').replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
const textOfPdf = async (bytes) =>
  (await extractText(new Uint8Array(bytes), { mergePages: true })).text.replace(/\s+/g, ' ');

async function solved(text, ...set) {
  const place = prepared(text, ...set);
  const solve = async () => runToFolder(await loadCaseText(text, place.source.path, { set }), place.out);
  return { ...place, solve };
}

test("a run's page sets the numerical diffusion beside the viscosity", async () => {
  const { out, solve } = await solved(PISTON, 'method.advection=pesm', 'fluid.kinematicViscosity=1e-3');
  await solve();
  const words = wordsOf(await html(out));
  expect(words).toMatch(/Numerical diffusion +Up to [\d.]+ times the kinematic viscosity of 0.001 m²\/s/);
  expect(words).toContain('outweighs the kinematic viscosity');
});

test("a run's page has every section in order, loads nothing, and keeps names as text", async () => {
  const { out, solve } = await solved(PISTON, ...titled);
  await solve();
  const page = await html(out);
  expect(sectionsOf(page)).toEqual([
    'Main figures',
    'Warnings',
    'Set-up',
    'Geometry and adapted mesh',
    'Fields',
    'Histories',
    'Pressure and volume',
    'Errors near the interface',
    'Convergence',
    'The case as run',
  ]);
  expect(page).not.toMatch(/<script|<i>|(?:src|href)="(?!#|data:image\/png)/);
  const words = wordsOf(page);
  for (const text of [TITLE, `Force on ${NAME}`, 'Uncertainty: not known', 'Force [N/m]', 'Time [s]'])
    expect(words).toContain(text);
  expect(words).not.toMatch(/NaN|undefined|Infinity/);
});

test("a study's PDF starts with the uncertainty, and its titles and charts are text", async () => {
  const { source, out, folder } = prepared(WAVE, ...titled);
  await runStudy(source, out);
  const file = join(folder, 'new folder', 'report.PDF');
  expect(await kolben('report', out, '--out', file)).toMatchObject({ code: 0, stderr: '' });
  const text = await textOfPdf(readFileSync(file));
  expect(text).toContain(TITLE);
  expect(text).toMatch(
    /Main figures.*along x, final 0\.6\d+ ± .* Advice.* Warnings.* Convergence.*EV: rate [12]\.\d\d.* The case as run/,
  );
  expect(text).toContain('Cell size, relative to the case');
  expect(text).not.toMatch(/NaN|undefined|Infinity/);
});

test("a sweep's report lists the failed run beside the others' figures", async () => {
  const { source, out } = prepared();
  const varied = [
    { key: 'fluid.kinematicViscosity', values: ['0.1', '-1'] },
    { key: 'method.advection', values: ['supg', 'galerkin'] },
  ];
  await runSweep(source, out, varied, { jobs: 1 });
  const words = wordsOf(await html(out));
  expect(words).toContain('2 of its 4 runs finished');
  expect(words).toMatch(/run-003, run-004: Failed\./);
  expect(words).toMatch(/fluid.kinematicViscosity +m²\/s +0.1 +0.1 +method.advection +supg +galerkin/);
  expect(words).not.toMatch(/NaN|undefined|Infinity/);
});

test('a failed run is reported as such, even when the files of its case are gone', async () => {
  const set = ['bodies.lid.shape={type: file, path: lid.csv, unit: m}', 'fluid.force=[sqrt(0.35 - t), 0]', 'title=泵'];
  const { out, folder, solve } = await solved(WAVE, ...set);
  writeFileSync(join(folder, 'lid.csv'), 'x,y\n-1,1\n2,1\n2,2\n-1,2\n');
  await expect(solve()).rejects.toThrow();
  rmSync(join(folder, 'lid.csv'));
  const notices = [];
  const text = await textOfPdf(await renderReport(out, 'pdf', { onNotice: (notice) => notices.push(notice) }));
  expect(text).toMatch(/This run failed at t = 0\.3 s of 0\.5 s.*can no longer be read.*Speed at t = 0\.3 s/);
  expect(notices).toEqual([expect.stringContaining('泵')]);
});

test('a run with heat and turbulence shows their fields and their balance', async () => {
  const heat = 'fluid.heat={temperature: 300, specificHeat: 1000, prandtl: 1}';
  const { out, solve } = await solved(WAVE, heat, 'fluid.turbulence=sst');
  await solve();
  expect(wordsOf(await html(out))).toMatch(/k-ω SST[^]*Temperature at t[^]*Turbulent energy at t[^]*Balance of energy/);
});

test('a run whose frames were deleted is reported from those that are left', async () => {
  const { out, solve } = await solved(WAVE);
  await solve();
  const [first, ...others] = filesIn(out, /vtu$/);
  for (const name of others) rmSync(join(out, name));
  expect(wordsOf(await html(out))).toContain('Speed at t = 0');
  rmSync(join(out, first));
  expect(wordsOf(await html(out))).toMatch(/Main figures[^]*holds no frame[^]*Histories/);
});

test('a wrong folder or ending is refused, and a cancelled report leaves no file', async () => {
  const { out, folder, solve } = await solved(WAVE);
  await solve();
  const file = join(folder, 'report.html');
  await expect(writeReport(folder, file)).rejects.toThrow(/no run, study or sweep/);
  await expect(writeReport(out, join(out, 'history.csv'))).rejects.toThrow(/\.pdf or \.html/);
  const stop = new AbortController();
  await expect(writeReport(out, file, { signal: stop.signal, onProgress: () => stop.abort() })).rejects.toThrow(
    /abort/,
  );
  expect(existsSync(file)).toBe(false);
});

test.each([
  ['study', /Velocity at middle along x, final +0\.6\d+ +± /],
  ['sweep', /run-002\s+nu +0\.1 +0\.2/],
])('the record of a %s in format 1 is still read, without its runs', async (kind, expected) => {
  const { out } = prepared();
  cpSync(fileURLToPath(new URL(`samples/${kind}-format-1.json`, import.meta.url)), join(out, `${kind}.json`));
  const words = wordsOf(await html(out));
  expect(words).toMatch(expected);
  expect(words).toContain('cannot be read');
});
