import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe', 'msedge.exe'];
const QUIET = ['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'];
/** WebGL with no graphics card. Flat canvases stay off it, where they would be slow. */
const SOFTWARE_WEBGL = ['--use-angle=swiftshader-webgl', '--enable-unsafe-swiftshader', '--disable-gpu-compositing'];

async function findChromium() {
  if (process.env.KOLBEN_CHROMIUM) return process.env.KOLBEN_CHROMIUM;
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return candidates.find(existsSync) ?? (await import('@sparticuz/chromium')).default.executablePath();
}

/** The Chromium that KOLBEN_CHROMIUM names, or one on the PATH, or else the one that comes as a package. */
export async function launchChromium() {
  return chromium.launch({ executablePath: await findChromium(), args: [...QUIET, ...SOFTWARE_WEBGL] });
}
