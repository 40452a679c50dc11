import { expect, test } from 'vitest';
import { WIZARDS } from '../../src-renderer/screens/wizard/wizards.js';
import { PATIENCE } from '../window/fixtures.js';
import { openWindow, useBrowser } from '../window/page.js';

useBrowser();

const poll = (read) => expect.poll(read, PATIENCE);

test('each wizard leads to a run', async () => {
  const { page, click, see, service } = await openWindow();
  for (const [index, { title, pages }] of WIZARDS.entries()) {
    await click('Start');
    await click(title);
    for (let count = 0; count < pages.length; count++) await click('Next');
    await see('Reynolds number');
    if (index === 0) await page.getByRole('row', { name: /Expected time about \d/ }).waitFor();
    const steps = page.getByRole('row', { name: /^Steps about/ });
    const stepsInWizard = await steps.textContent();
    await click('Create and run');
    if (index > 0) await click('Discard');
    await poll(() => service.queue.runs[index]?.step).toBeGreaterThan(0);
    await page.getByRole('img', { name: /^Chart: / }).waitFor();
    service.queue.cancel(index);
    await see(/^Open results$/);
    if (index > 0) continue;
    await click('Preview');
    expect(await steps.textContent()).toBe(stepsInWizard);
  }
  expect(service.queue.runs.filter(({ fault }) => fault)).toEqual([]);
});
