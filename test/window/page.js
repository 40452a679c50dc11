import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { serve } from '../../src-main/browser/server.js';
import { launchChromium } from './chromium.js';
import { INSTALLATION, PATIENCE, startService, temporaryFolder } from './fixtures.js';

let browser;

/** Gives the tests of a file one browser. */
export function useBrowser() {
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());
}

/**
 * Opens the window on a new workspace, with `text` as its case if there is one. The test fails on any error in the
 * console, and on any request for another server than the application's.
 */
export async function openWindow({ text } = {}) {
  const { folder, write } = temporaryFolder();
  const host = startService(join(folder, 'home'));
  const file = text && write('cases/case.yaml', text);
  if (file) host.service.open(file);
  const server = await serve(host.service, INSTALLATION.page);
  onTestFinished(() => server.close());
  return { ...host, folder, write, file, ...(await openTab(server)), openTab: () => openTab(server) };
}

async function openTab(server) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce' });
  page.setDefaultTimeout(PATIENCE.timeout);

  const complaints = [];
  const ours = new URL(server.address).host;
  const check = (url) => new URL(url.replace(/^blob:/, '')).host === ours || complaints.push(`A request for ${url}`);
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.stack));
  page.on('request', (request) => check(request.url())).on('websocket', (socket) => check(socket.url()));
  onTestFinished(async () => {
    await page.close();
    expect(complaints).toEqual([]);
  });
  await page.goto(server.address);

  const field = (label) => page.getByLabel(label, { exact: true });
  const click = (name, role = 'button') => page.getByRole(role, { name, exact: true }).click();
  const see = (words) => page.getByText(words).filter({ visible: true }).first().waitFor();
  return {
    ...{ page, field, click, see },

    async choose(label, option) {
      await page.locator('.v-select', { has: field(label) }).click();
      await click(option, 'option');
    },

    /** The file that an item of a menu hands over. */
    async download(menu, item) {
      await click(menu);
      const [handed] = await Promise.all([page.waitForEvent('download'), page.getByText(item).click()]);
      await page.getByText(item).waitFor({ state: 'hidden' });
      return { name: handed.suggestedFilename(), bytes: readFileSync(await handed.path()) };
    },

    /** Changes when the picture does. It waits for the first drawing. */
    picture: (label) =>
      field(label)
        .first()
        .evaluate(async (canvas) => {
          while (Math.abs(canvas.width - canvas.clientWidth) > 1) await new Promise(requestAnimationFrame);
          return canvas.toDataURL();
        }),

    /** How many pixels of a picture have a colour. */
    countPixels: (label, colour) =>
      field(label).evaluate((canvas, wanted) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((_, at) => at % 4 === 0 && wanted.every((part, channel) => data[at + channel] === part))
          .length;
      }, colour),

    /** The controls on show that a screen reader could not name. Vuetify wraps each named select in an unnamed one. */
    unnamedControls: async () =>
      (await page.locator('body').ariaSnapshot()).match(
        /- (button|textbox|combobox|slider|checkbox|tab|img)\b(?! "|:\n)[^\n]*/g,
      ) ?? [],
  };
}
