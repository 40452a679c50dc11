import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PATIENCE, plug } from './fixtures.js';
import { openWindow, useBrowser } from './page.js';

useBrowser();

const poll = (read) => expect.poll(read, PATIENCE);

test('a bad file opens at its fault, is mended in the form, undone, and saved with its comments', async () => {
  const bad = plug().replace('density: 1', 'density: 1 mm');
  const { page, file, click, field, see, service, unnamedControls } = await openWindow({ text: bad });
  await see('line 5, fluid.density');
  expect(await page.locator('.cm-lintRange-error').allTextContents()).toEqual(['density: 1 mm']);
  await click('Run case');
  await page.getByRole('dialog').getByText('line 5, fluid.density').waitFor();
  await click('Close');

  await click('Fluid', 'tab');
  await field('Density').fill('2.50');
  await see('Valid: 63 nodes');
  await page.keyboard.press('Control+z');
  await poll(() => field('Density').inputValue()).toBe('1 mm');
  await page.keyboard.press('Control+y');
  await field('Text of the case').press('Control+End');
  await page.keyboard.type('# typed');
  const mended = `${plug().replace('density: 1', 'density: 2.5')}# typed`;
  await poll(() => service.memory.drafts.all[0]?.document.text).toBe(mended);

  await page.reload();
  await see('(not saved)');
  await click('Bodies', 'tab');
  expect(await unnamedControls()).toEqual([]);
  await page.keyboard.press('Control+s');
  await poll(() => readFileSync(file, 'utf8')).toBe(mended);
  await poll(() => service.memory.drafts.all).toEqual([]);
});

test('a dropped case opens, an outline is shown before it is used, and unsaved work is asked about', async () => {
  const { page, folder, click, field, see, choose } = await openWindow();
  await see('Recent cases');
  const drop = (name, text) =>
    page.evaluate(
      ([fileName, content]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([content], fileName));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      },
      [name, text],
    );
  await drop('photo.png', '');
  await see('"photo.png" is not a case.');
  await click('Close');
  await drop('plug.yaml', plug());
  await see('Interface nodes');

  await page.keyboard.press('Alt+3');
  await click('Bodies', 'tab');
  await click('Add body from a file…');
  const buffer = Buffer.from('x,y\n20,-40\n98,-40\n98,-20\n20,-20\n');
  await page.locator('input[type=file]').setInputFiles({ name: 'baffle.csv', mimeType: 'text/csv', buffer });
  await see("78 × 20 in the file's unit");
  await see('millimetres are assumed');
  await choose('Unit of the file', 'm');
  await see('Check its unit');
  expect(await field('Text of the case').textContent()).not.toContain('baffle');
  await choose('Unit of the file', 'cm');
  await click('Use this file');
  await click('Preview');
  await see('Every gap is meshed or has a film');

  await click('Start');
  await page
    .getByRole('button', { name: /Separating plates/ })
    .first()
    .click();
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
  await poll(() => page.title()).toMatch(/^Separating plates/);
  const saved = readFileSync(join(folder, 'home', 'Imported', 'plug', 'plug.yaml'), 'utf8');
  expect(saved).toContain('path: ../baffle/baffle.csv, unit: cm');

  await click('Save');
  await field('File name').fill('my plates');
  await page.keyboard.press('Enter');
  await see(/Saved as .*my plates\.yaml/);
  await click('Theme');
  await page.getByText('Dark', { exact: true }).click();
  await page.locator('.v-application.v-theme--dark').waitFor();
  await page.reload();
  await see('Interface nodes');
  await click('Start');
  await see('my plates.yaml');
  await page.locator('.v-application.v-theme--dark').waitFor();
});

test('the drawing follows a wizard, which refuses what cannot be built', async () => {
  const { page, click, field, see, picture, unnamedControls } = await openWindow();
  await click('Engine or compressor cylinder');
  await field('Drawing of the case').waitFor();
  await poll(() => page.getByText('piston', { exact: true }).count()).toBe(1);
  const before = await picture('Drawing of the case');
  await field('Stroke').fill('100,5');
  await poll(() => picture('Drawing of the case')).not.toBe(before);
  await field('Connecting rod').fill('50');
  await see('longer than half the stroke');
  expect(await unnamedControls()).toEqual([]);
  await click('Summary', 'tab');
  await see('A value under "Cylinder"');
  expect(await page.getByRole('button', { name: 'Create and run' }).isDisabled()).toBe(true);
});

test('the text follows the page of the form, and a lift table is shown before it is used', async () => {
  const lift = '{ type: table, file: lift.csv, direction: [0, -1] }';
  const text = `${'# far above\n'.repeat(80)}${plug().replace(/\{ type: formula.*/, lift)}`;
  const { page, click, field, see } = await openWindow({ text });
  await click('Bodies', 'tab');
  await poll(() => page.locator('.cm-scroller').evaluate(({ scrollTop }) => scrollTop)).toBeGreaterThan(1000);
  await click('Import…');
  const buffer = Buffer.from('t [s],lift [mm]\n0,0\n0.5,50\n1,200\n');
  await page.locator('input[type=file]').setInputFiles({ name: 'cam.csv', mimeType: 'text/csv', buffer });
  await field('Chart: Lift table').waitFor();
  await see('3 rows');
  await click('Use this file');
  await see('Valid: 63 nodes');
});

test('an STL surface is shown, in a view that turns, before it is used', async () => {
  const { page, click, field, see, picture } = await openWindow({ text: plug({ space: '3d' }) });
  await see('Interface nodes');
  await click('Editor');
  await click('Bodies', 'tab');
  await click('Add body from a file…');
  const corners = ['0.2 -0.4 0.2', '0.8 -0.4 0.2', '0.2 -0.1 0.2', '0.2 -0.4 0.8'];
  const facetOf = (face) => [...face].map((corner) => `vertex ${corners[corner]}\n`).join('');
  const facets = ['021', '013', '032', '123'].map(
    (face) => `facet normal 0 0 0\nouter loop\n${facetOf(face)}endloop\nendfacet\n`,
  );
  const buffer = Buffer.from(`solid wedge\n${facets.join('')}endsolid wedge\n`);
  await page.locator('input[type=file]').setInputFiles({ name: 'wedge.stl', mimeType: 'model/stl', buffer });
  const turnable = '3D view. Drag or use the arrow keys to turn it';
  await field(turnable).waitFor();
  await field(turnable).press('ArrowUp');
  const before = await picture(turnable);
  await field(turnable).press('ArrowLeft');
  await poll(() => picture(turnable)).not.toBe(before);
  expect(await field('Text of the case').textContent()).not.toContain('wedge');
  await click('Use this file');
  await poll(() => field('Text of the case').textContent()).toContain('wedge.stl');
});
