import { delimiter, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { findChromium } from './chromium.js';
import { temporaryFolder } from './fixtures.js';

test('the browser is the named one, or one on the PATH, and its absence has a remedy', () => {
  const { folder, write } = temporaryFolder();
  const [onPath, named] = [write('bin/chromium', ''), write('other', '')];
  const PATH = [folder, dirname(onPath)].join(delimiter);
  expect(findChromium({ PATH })).toBe(onPath);
  expect(findChromium({ PATH, KOLBEN_CHROMIUM: named })).toBe(named);
  expect(() => findChromium({ PATH, KOLBEN_CHROMIUM: join(folder, 'gone') })).toThrow(/gone, which does not exist/);
  expect(() => findChromium({ PATH: folder }, [])).toThrow(/Install one .* or set KOLBEN_CHROMIUM/);
});
