import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { ENDLESS, INSTALLATION, PATIENCE, plug, startService, temporaryFolder } from './fixtures.js';
import { openWindow, useBrowser } from './page.js';

useBrowser();

const PLATES = readFileSync(join(INSTALLATION.examples, 'plates.yaml'), 'utf8')
  .replace(/\bn: \d+/, 'n: 4')
  .replace('end: 2', 'end: 0.4');
const poll = (read) => expect.poll(read, PATIENCE);

test('a result is inspected, its case is studied and swept, and each has a report', async () => {
  const window = await openWindow({ text: PLATES });
  const { page, field, click, see, choose, download, unnamedControls, service, ask } = window;
  const row = (name) => page.getByRole('row', { name }).first();
  const numberIn = async (name, column = 0) => parseFloat(await row(name).getByRole('cell').nth(column).textContent());
  await click('Run case');
  await click('Open results');
  const runReport = await download('Report', 'Report as PDF');
  expect(runReport.name).toBe('separating-plates.pdf');
  expect(String(runReport.bytes.subarray(0, 5))).toBe('%PDF-');

  await click('Inspect');
  await field('Chart: Velocity error by layer').waitFor();
  const maximum = await numberIn(/^All/, 1);
  await click('Go to the worst place');
  await poll(() => numberIn(/^Velocity error/)).toBe(maximum);

  // At first the plate is at y = 0.4, in the cell from 0.25 to 0.5. The view's middle is in the plate.
  await click('Show all');
  await field('Frame').fill('0');
  await page.getByRole('application').click();
  await poll(() => numberIn(/^Cut fraction/)).toBe(0.6);
  await see('A cut cell');
  await choose('Measure', 'Pressure gradient indicator');
  await click('Over time', 'tab');
  await field('Chart: Cut fraction in this cell').waitFor();
  await field('Chart: Pressure gradient indicator in this cell').waitFor();
  expect(await unnamedControls()).toEqual([]);

  await click('Studies');
  await choose('Ratio between levels', '1.5');
  await click('Run study');
  await poll(() => service.series.job?.status).toBe('finished');
  const { folder } = service.series.job;
  const study = JSON.parse(readFileSync(join(folder, 'study.json'), 'utf8'));
  expect(study.runs.map(({ cells }) => cells[1])).toEqual([4, 6, 9]);
  await see(study.advice.sentences[0]);
  await click('Charts', 'tab');
  expect(await page.getByRole('img', { name: /^Chart: / }).getAttribute('aria-label')).not.toMatch(/converged/);
  await click('Error over time', 'tab');
  await field('Chart: Relative pressure error over time').waitFor();
  await click('Error rates', 'tab');
  await field('Chart: Velocity error against the exact solution').waitFor();
  expect(await unnamedControls()).toEqual([]);
  expect(String((await download('Report', 'Report as HTML')).bytes)).toMatch(/Refinement study[^]*Fitted rate/);

  await click('Sweep', 'tab');
  await field('Quantity 1').fill('nu');
  await page.keyboard.press('Tab');
  await field('Values 1').fill('0.05, 0.05');
  await click('Run sweep');
  await see('is given twice');
  await field('Values 1').fill('0.05, 0.1');
  await click('Run sweep');
  await poll(() => row(/^nu/).getByRole('cell').allTextContents()).toEqual(['', '0.05', '0.1']);
  await click('Charts', 'tab');
  expect(String((await download('Report', 'Report as HTML')).bytes)).toContain('Parameter sweep');
  expect((await ask('session.recent')).map(({ title }) => title)).toContain('Sweep of Separating plates');

  await click('Open an earlier one…');
  await page.getByRole('dialog').getByText('separating-plates-study', { exact: true }).click();
  await click('Open this study or sweep');
  await page.getByRole('heading', { name: 'Study of Separating plates' }).waitFor();
  await click('Runs', 'tab');
  await click('Open level-2');
  await field('Speed field').waitFor();
});

test('the table of runs shows which level is being solved', async () => {
  const { page, click, see } = await openWindow({ text: ENDLESS });
  const statuses = () => page.getByRole('cell', { name: /^(waiting|running|interrupted)$/ }).allTextContents();
  await see('Interface nodes');
  await click('Studies');
  await click('Run study');
  await poll(statuses).toEqual(['running', 'waiting', 'waiting']);
  await click('Cancel');
  await poll(statuses).toEqual(['interrupted', 'waiting', 'waiting']);
});

test('a study is cancelled and resumed, and neither it nor a report leaves the opened folders', async () => {
  const { folder: outside, write } = temporaryFolder();
  const workspace = join(outside, 'home');
  const { ask, service } = startService(workspace);
  const path = join(workspace, 'case.yaml');
  const until = (check) => vi.waitFor(() => check(service.series.job), PATIENCE);
  const plan = { kind: 'study', levels: 2, refine: 'step', ratio: 2, coarsen: false, accuracy: 0.01 };
  await expect(ask('series.start', { path, text: plug(), plan: { ...plan, levels: 1 } })).rejects.toThrow(/not valid/);

  const lift = { type: 'table', file: write('lift.csv', 't,y\n0,0\n1,0.1\n'), direction: [0, 1] };
  await ask('series.start', {
    path,
    text: plug(),
    plan: { kind: 'sweep', varied: [`bodies.0.motion=${JSON.stringify(lift)}`] },
  });
  await until(({ fault }) => expect(fault?.problem).toMatch(/outside the folders/));
  expect(readdirSync(join(workspace, 'Results'))).toEqual([]);

  const folder = await ask('series.start', { path, text: ENDLESS, plan });
  async function stepsAtCancel() {
    await until(({ progress }) => expect(progress?.fraction).toBeGreaterThan(0));
    const { runs } = (await ask('series.open', { folder })).record;
    expect(runs.map(({ status }) => status)).toEqual(['running', 'waiting']);
    await ask('series.cancel');
    const { record, canResume } = await ask('series.open', { folder });
    expect([service.series.job.status, record.status, canResume]).toEqual(['cancelled', 'interrupted', true]);
    return record.runs[0].steps;
  }
  const steps = await stepsAtCancel();
  await ask('series.resume', { folder });
  expect(await stepsAtCancel()).toBeGreaterThan(steps);

  symlinkSync(outside, join(folder, 'level-2'), 'junction');
  await expect(ask('result.report', { folder, format: 'html' })).rejects.toThrow(/outside the folders/);
  await expect(ask('series.open', { folder })).rejects.toThrow(/outside the folders/);
});
