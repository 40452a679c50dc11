// Times the first screen and the playback of a large result in Chromium: npm run bench:window
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launchChromium } from '../test/window/chromium.js';
import { openUnwatchedPage } from './unwatched-page.js';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const FRAMES = 25;
const CASE = `format: 1
title: Playback
space: planar
fluid: { density: 1, kinematicViscosity: 0.01 }
grid:
  x: { from: 0, to: 1, cells: 322 }
  y: { from: 0, to: 1, cells: 322 }
sides:
  yMax: { type: wall, velocity: [1, 0] }
bodies:
  - name: rod
    shape: { type: circle, center: [0.4, 0.5], radius: 0.1 }
    motion: { type: formula, displacement: [t^2, 0] }
time: { end: ${FRAMES - 1} * 0.004, step: 0.004 }
output: { every: 0.004 }
`;

/** Starts the command, and shows its address in a browser that is already open. */
async function withWindow(browser, home, words, use) {
  const page = await openUnwatchedPage(browser, { width: 1280, height: 720 });
  const started = performance.now();
  const options = { env: { ...process.env, KOLBEN_HOME: home }, stdio: ['ignore', 'pipe', 'ignore'] };
  const host = spawn(process.execPath, [CLI, 'app', ...words, '--browser', '--no-open'], options);
  try {
    await page.goto(String(await once(host.stdout, 'data')).trim());
    await use(page, () => (performance.now() - started) / 1000);
  } finally {
    await page.close();
    host.kill();
  }
}

/** Runs in the page. Waits for the last element that has the text, and presses it if asked to. */
async function find(selector, text, isPressed) {
  for (const giveUp = performance.now() + 60_000; performance.now() < giveUp;) {
    const found = [...document.querySelectorAll(selector)].findLast(({ textContent }) => textContent.includes(text));
    if (found && isPressed)
      for (const type of ['mousedown', 'click']) found.dispatchEvent(new MouseEvent(type, { bubbles: true }));
    await new Promise(requestAnimationFrame);
    if (found) return;
  }
  throw new Error(`The page shows no ${selector} with "${text}".`);
}

/** Runs in the page. Playback skips nothing, so each move of the slider is one frame drawn. */
async function timeRounds(frames) {
  const slider = document.querySelector('input[aria-label="Frame"]');
  const clocks = [];
  await new Promise((resolve) => {
    const note = () => clocks.push(performance.now()) > 2 * frames && resolve();
    new MutationObserver(note).observe(slider, { attributeFilter: ['aria-valuetext'] });
    document.querySelector('button[aria-label="Play"]').click();
  });
  document.querySelector('button[aria-label="Pause"]').click();
  return [0, frames].map((first) => (1000 * frames) / (clocks[first + frames] - clocks[first]));
}

const home = mkdtempSync(join(tmpdir(), 'kolben-bench-'));
const browser = await launchChromium();
try {
  console.log(`${cpus().length} × ${cpus()[0].model}, Chromium ${browser.version()}, 1280 × 720`);
  await withWindow(browser, home, [], async (page, seconds) => {
    await page.evaluate(find, 'h1, h2', 'Describe your machine');
    console.log(`First screen: ${seconds().toFixed(2)} s after the command`);
  });

  const [file, out] = [join(home, 'case.yaml'), join(home, 'out')];
  writeFileSync(file, CASE);
  execFileSync(process.execPath, [CLI, 'run', file, '--out', out], { stdio: 'ignore' });
  for (const hasStreamlines of [false, true]) {
    await withWindow(browser, home, [out], async (page) => {
      await page.evaluate(find, '[aria-label="Speed field"]', '');
      if (!hasStreamlines) await page.evaluate(find, 'button', 'Streamlines', true);
      await page.evaluate(find, '.v-field', 'Frames/s', true);
      await page.evaluate(find, '[role="option"]', '60', true);
      const [first, later] = (await page.evaluate(timeRounds, FRAMES)).map((rate) => rate.toFixed(1));
      const what = `Playback of 100,000 nodes${hasStreamlines ? ' with streamlines' : ''}`;
      console.log(`${what}: ${first} frames/s from disk, ${later} in later rounds`);
    });
  }
} finally {
  await browser.close();
  rmSync(home, { recursive: true, force: true });
}
