import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { LIMITS } from '../../solver/case/limits.js';
import { kolben, workspace } from '../command/helpers.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const PAGES = readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : []));
const MANUAL = ['README.md', ...PAGES].map(read).join('\n');
const { scripts } = JSON.parse(read('package.json'));

const captures = (text, pattern) => Array.from(text.matchAll(pattern), ([, found]) => found);
const anchorsOf = (page) =>
  captures(read(page), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

test('the README lists every page, and every link leads somewhere', () => {
  for (const page of PAGES) expect(read('README.md')).toContain(`](${page})`);
  for (const page of ['README.md', ...PAGES]) {
    for (const link of captures(read(page), /\]\((?!https?:)([^)\s]+)\)/g)) {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(page), file) : page;
      expect(existsSync(join(ROOT, target)), `${page}: ${link}`).toBe(true);
      if (anchor) expect(anchorsOf(target), `${page}: ${link}`).toContain(anchor);
    }
  }
});

test('the scripts and examples that the manual names exist', () => {
  expect(Object.keys(scripts)).toEqual(expect.arrayContaining(captures(MANUAL, /npm run ([\w:]+)/g)));
  const examples = captures(MANUAL, /resources\/examples\/([\w-]+\.\w+)/g);
  expect(readdirSync(join(ROOT, 'resources/examples'))).toEqual(expect.arrayContaining(examples));
});

test.each(['app', 'run', 'check', 'study', 'sweep', 'report'])(
  'kolben %s has the options that the manual gives it, and none that it leaves out',
  async (command) => {
    const options = (text) => captures(text, /(?<=\s)(--[a-z-]+)/g);
    const known = options((await kolben(command, '--help')).stdout).filter((option) => option !== '--help');
    const shown = options(captures(MANUAL, new RegExp(`(?:kolben|npm start --) ${command}( [^\`\n]*)`, 'g')).join(' '));
    expect(known).toEqual(expect.arrayContaining(shown));
    expect(known.filter((option) => !MANUAL.includes(option))).toEqual([]);
  },
);

test('the first case runs with no warning, and gives the column that its page names', async () => {
  const { file, out } = workspace(captures(read('docs/first-case.md'), /```yaml\n([^`]*)/g)[0]);
  const { code, stderr } = await kolben('run', file, '--out', out, '--set', 'n=10');
  expect([code, stderr]).toEqual([0, expect.not.stringContaining('warning')]);
  expect(readFileSync(join(out, 'history.csv'), 'utf8')).toContain('piston.fy');
});

test('the limits in the manual are those that hold', () => {
  const stated = captures(read('docs/input-files.md').split('## Limits')[1], /\| (\d[^|]*) \|$/gm);
  const held = Object.entries(LIMITS).map(([name, limit]) =>
    name.endsWith('Bytes') ? `${limit / 2 ** 20} MB` : limit === 1e30 ? '10³⁰' : limit.toLocaleString('en-US'),
  );
  expect(new Set(stated)).toEqual(new Set(held));
});

test('no script of the package needs a POSIX shell', () => {
  for (const command of Object.values(scripts).flatMap((script) => script.split(' && '))) {
    expect(command).toMatch(/^(node|npm|tsx|tsc|vue-tsc|eslint|prettier|depcruise) [\w ./:-]+$/);
  }
});
