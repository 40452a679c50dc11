import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
/** Where the installers for macOS and Windows put a browser, which they do not add to the PATH. */
const INSTALLED = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];
const QUIET = ['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'];
/** WebGL with no graphics card. Flat canvases stay off it, where they would be slow. */
const SOFTWARE_WEBGL = ['--use-angle=swiftshader-webgl', '--enable-unsafe-swiftshader', '--disable-gpu-compositing'];

/** The program that KOLBEN_CHROMIUM names, or else one on the PATH or in a usual place. */
export function findChromium({ KOLBEN_CHROMIUM: named, PATH = '' } = process.env, installed = INSTALLED) {
  if (named && existsSync(named)) return named;
  if (named) throw new Error(`KOLBEN_CHROMIUM names ${named}, which does not exist. Give a browser's full path.`);
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = [...onPath, ...installed].find(existsSync);
  if (found) return found;
  throw new Error(
    'The window is tested in Chromium or Chrome, and neither is on the PATH. Install one ' +
      '(on Debian: apt-get install chromium), or set KOLBEN_CHROMIUM to its full path.',
  );
}

export const launchChromium = () =>
  chromium.launch({ executablePath: findChromium(), args: [...QUIET, ...SOFTWARE_WEBGL] });
