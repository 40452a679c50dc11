import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { EXAMPLES } from '../machines/support.js';
import { openWindow, useBrowser } from '../window/page.js';

useBrowser();

// The TCC engine takes an hour, so only the machines' own long test runs it.
const names = readdirSync(EXAMPLES).filter((name) => name.endsWith('.yaml') && name !== 'tcc.yaml');

test.each(names)('%s runs to its end in the window', async (name) => {
  const { title } = parse(readFileSync(EXAMPLES + name, 'utf8'));
  const { page, click, service } = await openWindow();
  await page.getByRole('button', { name: title }).first().click();
  await click('Editor');
  await click('Run case');
  const run = () => service.queue.runs[0];
  await expect.poll(() => run()?.fault ?? run()?.time / run()?.end, { timeout: 900_000 }).toBeCloseTo(1, 9);
  await click('Open results');
  await page.getByRole('application').first().waitFor();
  expect(await page.getByText('Incomplete').count()).toBe(0);
});
