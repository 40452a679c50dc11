import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe', 'msedge.exe'];
const LONGEST_UNPACKING_MS = 60_000;
const QUIET = ['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'];
/** WebGL with no graphics card. Flat canvases stay off it, where they would be slow. */
const SOFTWARE_WEBGL = ['--use-angle=swiftshader-webgl', '--enable-unsafe-swiftshader', '--disable-gpu-compositing'];

/** Test files run side by side, and one must not start the program while another is still unpacking it. */
async function unpackChromium() {
  const lock = join(tmpdir(), 'kolben-chromium.lock');
  const giveUp = Date.now() + LONGEST_UNPACKING_MS;
  while (
    !(await mkdir(lock).then(
      () => true,
      () => Date.now() > giveUp,
    ))
  )
    await sleep(100);
  try {
    return await (await import('@sparticuz/chromium')).default.executablePath();
  } finally {
    await rm(lock, { recursive: true, force: true });
  }
}

async function findChromium() {
  if (process.env.KOLBEN_CHROMIUM) return process.env.KOLBEN_CHROMIUM;
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return candidates.find(existsSync) ?? unpackChromium();
}

/** The Chromium that KOLBEN_CHROMIUM names, or one on the PATH, or else the one that comes as a package. */
export async function launchChromium() {
  return chromium.launch({ executablePath: await findChromium(), args: [...QUIET, ...SOFTWARE_WEBGL] });
}
