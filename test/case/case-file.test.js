import { mkdirSync, readFileSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../solver/errors.js';
import { loadCase, loadCaseText } from '../../src-main/files/case-file.js';
import { body, DISC, planar, refusal, sample, SAVINGS, scratchFolder } from './support.js';

const PATH = sample('format-1.yaml');
const TEXT = readFileSync(PATH, 'utf8');
const write = scratchFolder();
write('lift.csv', readFileSync(sample('lift.csv')));
const close = (values) => values.map((value) => expect.closeTo(value, 12));

test('a case of format 1 keeps its meaning', async () => {
  const loaded = await loadCase(PATH);
  expect(loaded.warnings).toEqual([]);
  expect(loaded.case).toMatchObject({
    title: 'Kolbenverdichter, Größe 2',
    fluid: { density: 1.2, dynamicViscosity: 1.8e-5, gas: { gamma: 1.4, pressure: 1e5 } },
    sides: [{ type: 'symmetry' }, { type: 'slip' }, { type: 'wall' }, { type: 'pressure' }],
    bodies: [
      {
        name: 'piston',
        motion: { stroke: 0.06, rod: 0.14, speed: expect.closeTo(20 * Math.PI, 12), startAngle: Math.PI / 2 },
      },
      {
        shape: { min: [0, -0.001, 0] },
        motion: { times: close([-0.025, 0, 0.025, 0.05, 0.175]), lifts: [0, 0.0025, 0.00425, 0, 0] },
      },
    ],
    time: { end: expect.closeTo(0.2, 12) },
    output: { every: 0.05, probes: [{ name: 'head', at: [0.01, -0.002, 0] }] },
  });
  expect(loaded.case.grid.map((nodes) => [nodes.length, nodes[0], nodes.at(-1)])).toEqual([
    [11, 0, 0.04],
    [26, -0.1, 0.02],
  ]);
  expect(loaded.imports).toMatchObject([{ path: 'lift.csv', absolutePath: sample('lift.csv') }]);
});

test.each(Object.entries(SAVINGS))('a case saved with %s is the same case', async (_, save) => {
  expect((await loadCase(write('ein Fall ü.yaml', save(TEXT)))).data).toEqual((await loadCase(PATH)).data);
});

test('a case in another code page gets a warning, and one in Windows-1252 none', async () => {
  const codes = async (title) =>
    (await loadCase(write('page.yaml', Buffer.from(TEXT.replace('Größe', title), 'latin1')))).warnings.map(
      ({ code }) => code,
    );
  expect([await codes('Größe'), await codes('\xcd\xe0\xf1\xee\xf1')]).toEqual([[], ['encoding']]);
});

test('no-break spaces and a quoted format are read as they were meant', async () => {
  const text = TEXT.replace('format: 1', 'format: "1"')
    .replace(/^ +/gm, (indent) => '\u00A0'.repeat(indent.length))
    .replaceAll(': ', ':\u00A0');
  expect((await loadCaseText(text, PATH)).data).toEqual({ ...(await loadCase(PATH)).data, format: '1' });
});

test('a choice in another letter case is read, with a warning', async () => {
  const shape = (union, circle, unit) =>
    `bodies.0.shape={type: ${union}, shapes: [{type: ${circle}, unit: ${unit}, center: [0, 0], radius: 5}]}`;
  const clean = await loadCase(PATH, { set: [shape('union', 'circle', 'mm'), 'method.advection=supg'] });
  const text = TEXT.replace(/axisymmetric|slip|(?<=type: )\w+/g, (word) => word.toUpperCase());
  const loaded = await loadCaseText(text, PATH, { set: [shape('Union', 'CIRCLE', 'MM'), 'method.advection=SUPG'] });
  expect(JSON.stringify(loaded.case)).toBe(JSON.stringify(clean.case));
  expect(loaded.warnings).toContainEqual({
    code: 'spelling',
    message: expect.stringContaining('space: "AXISYMMETRIC" is read as "axisymmetric"'),
  });
});

test('a path from Windows or macOS finds its file, and the caller is asked about that file', async () => {
  const path = write('paths.yaml', TEXT.replace('lift.csv', 'données\\Hub Größe.CSV'));
  const name = 'Données/hub größe.csv'.normalize('NFD');
  mkdirSync(join(dirname(path), dirname(name)));
  write(name, readFileSync(sample('lift.csv')));
  const asked = [];
  const { imports } = await loadCase(path, { permit: (file) => void asked.push(file) });
  expect(imports).toMatchObject([{ absolutePath: asked.at(-1), digest: (await loadCase(PATH)).imports[0].digest }]);
});

test('the case as it was run can be loaded again from JSON', async () => {
  const set = ['bodies.valve.motion={type: free, direction: [0, 1], mass: 1, stops: [-.inf, 0]}'];
  const again = await loadCaseText(JSON.stringify((await loadCase(PATH, { set })).data, null, '\t'), 'case.json');
  expect(again.case.bodies[1].motion.stops).toEqual([-Infinity, 0]);
});

test('a caller can forbid a file before it is read', async () => {
  const permit = (path) => Promise.reject(new InputError(`${path} is out of bounds.`, 'Open its folder.'));
  expect((await refusal(() => loadCase(PATH, { permit }))).problem).toBe(`${sample('lift.csv')} is out of bounds.`);
});

describe('settings', () => {
  test('change names, keys and items of lists', async () => {
    const set = [
      'n=20',
      'method.advection=galerkin',
      'time.step=auto',
      'bodies.piston.motion.stroke=bore / 2',
      'output.probes[0].at=[0, 0]',
      'fluid.kinematicViscosity=1',
      'sides.xMax.type=wall',
      'title=a: b = c # d',
      'pressureReference.at=[0, 0]',
    ];
    const loaded = await loadCase(PATH, { set });
    expect(loaded.case).toMatchObject({
      title: 'a: b = c # d',
      method: { advection: 'galerkin' },
      time: { step: undefined },
      fluid: { dynamicViscosity: 1.2 },
    });
    expect([loaded.case.grid[0].length, loaded.case.bodies[0].motion.stroke, loaded.case.sides[1].type]).toEqual([
      21,
      0.04,
      'wall',
    ]);
    expect([loaded.data.define.n, loaded.data.output.probes[0].at, loaded.text]).toEqual([20, [0, 0], TEXT]);
  });

  test('leave the other uses of an alias alone', async () => {
    const text = TEXT.replace(/grid:[^]*sides/, 'grid: { x: &a { from: 0, to: 1, cells: 2 }, y: *a }\nsides').replace(
      /output:[^]*/,
      '',
    );
    const { grid } = (await loadCaseText(text, PATH, { set: ['grid.x.cells=4'] })).case;
    expect(grid.map((nodes) => nodes.length)).toEqual([5, 3]);
  });

  test.each([
    ['n', /value is missing/],
    ['boer=1', /"bore"/],
    ['time.stpe=1', /"step"/],
    ['tmie.step=1', /"time"/],
    ['time.step=-1', /above 0/],
    ['bodies.pistn.name=a', /"piston"/],
    ['title.a=1', /single value/],
    ['__proto__.a=1', /not a key/],
    ['n=2 +', /cannot be read/],
    ['fluid.force=[1', /YAML/],
  ])('%s is refused by name', async (setting, message) => {
    const error = await refusal(() => loadCase(PATH, { set: [setting] }));
    expect(error.message).toMatch(message);
    expect(error.place.file).toBe(`--set "${setting}"`);
  });
});

describe('the place of a fault', () => {
  test.each([
    ['stroke: 60 mm', 'stroke: 60 bar', 24, /bodies.0.motion.stroke: .*a pressure/],
    ['cells: n / 2', 'cels: n', 17, /"cells"/],
    ['  density: 1.2 kg/m^3\n', '', 8, /"density" is missing/],
    ['gamma: 1.4', 'gamma: 1,4', 12, /decimals with a point/],
    ['[0, -9.81]', '[0, min(t, 1)]', 11, /in quotes/],
    ['  n: 10', '\tn: 10', 6, /spaces, not tabs/],
    ['  n: 10', '  n: 10\n  n: 11', 7, /given twice/],
    ['gamma: 1.4', 'gamma:1.4', 12, /space after the colon/],
    ['Größe 2', 'Größe: 2', 3, /in quotes/],
    ['lift.csv', 'lost.csv', 27, /"lost.csv".*does not exist/],
    ['format: 1', '```yaml\nformat: 1', 2, /Markdown/],
    ['method:', '// as built\nmethod:', 28, /Start it with #/],
    ['lift.csv', '"C:\\data\\lift.csv"', 27, /backslash/],
    ['method:', '---\nmethod:', 28, /second document/],
    ['format: 1', 'format: 3', 2, /format 3.*newer/],
  ])('%j changed to %j is found on line %d', async (before, after, line, message) => {
    const error = await refusal(() => loadCaseText(TEXT.replace(before, after), PATH));
    expect(error.message).toMatch(message);
    expect(error.place).toMatchObject({ file: PATH, line });
  });

  test("is added to the solver's errors", async () => {
    const { locate } = await loadCase(PATH);
    expect(locate(new InputError('Bad.', 'Mend it.', { key: 'sides.yMax.pressure' })).message).toBe(
      `${PATH}:20:27: sides.yMax.pressure: Bad. Mend it.`,
    );
    const other = new Error('other');
    expect(locate(other)).toBe(other);
  });

  test('is the file itself where that cannot be read', async () => {
    for (const [path, message] of [
      [`${PATH}x`, /does not exist/],
      [dirname(PATH), /folder/],
      [write('empty.yaml', ''), /not a case/],
      [write('a.xlsx', 'PK\x03\x04\0\0abcdefghijkl'), /workbook/],
    ]) {
      expect(await refusal(() => loadCase(path))).toMatchObject({
        place: { file: path },
        problem: expect.stringMatching(message),
      });
    }
  });
});

describe('limits', () => {
  const withFormula = (end) => JSON.stringify(planar({ time: { end } }));
  const withKeys = (keys) => JSON.stringify(planar(keys));
  const many = (count, make) => Array.from({ length: count }, (_, index) => make(`n${index}`));
  const laughs = Array.from(
    { length: 15 },
    (_, level) => `a${level + 1}: &a${level + 1} [${Array(9).fill(`*a${level}`)}]`,
  );
  test.each([
    ['nested lists', `a: ${'['.repeat(500_000)}`, /nested more than 40/],
    ['nested blocks', `a:\n${'- '.repeat(5000)}1`, /nested more than 40/],
    ['an alias of itself', 'a: &a [*a]', /nested more than 40/],
    ['aliases that multiply', ['a0: &a0 1', ...laughs].join('\n'), /aliases/],
    ['many aliases', `a: &a 1\nb: [${Array(201).fill('*a')}]`, /more than 200 aliases/],
    ['many values', `a: [${'1,'.repeat(500_000)}]`, /more than [\d,]+ values/],
    ['a long formula', withFormula(`1${'+1'.repeat(1000)}`), /longer than 2,000/],
    ['deep brackets', withFormula(`${'('.repeat(41)}1${')'.repeat(41)}`), /nested more than 40/],
    ['many names', withKeys({ define: Object.fromEntries(many(1001, (name) => [name, 1])) }), /more than 1,000 names/],
    ['many bodies', withKeys({ bodies: many(201, (name) => ({ name, shape: DISC })) }), /more than 200 entries/],
    ['many probes', withKeys({ output: { probes: many(1001, (name) => ({ name, at: [0, 0] })) } }), /more than 1,000/],
    ['a large text', `#${' '.repeat(2 ** 20)}`, /larger than 1 MB/],
  ])('%s are refused', async (_, text, message) => {
    expect((await refusal(() => loadCaseText(text, 'case.yaml'))).message).toMatch(message);
  });

  test.each([`1${'+1'.repeat(999)}`, `${'-'.repeat(1990)}1^1`, `1${'^1'.repeat(999)}`])(
    'the longest formulas are read (%#)',
    async (formula) => {
      expect([1, 1000]).toContain((await loadCaseText(withFormula(formula), 'case.json')).case.time.end);
    },
  );

  test('many files are refused', async () => {
    const shapes = many(101, (name) => ({ type: 'file', path: write(`${name}.csv`, '0,0\n1,0\n0,1') }));
    const text = withKeys(body({ type: 'union', shapes }));
    expect((await refusal(() => loadCaseText(text, 'case.json'))).message).toMatch(/more than 100 files/);
  });

  test('a large file is refused unread', async () => {
    truncateSync(write('huge.csv', ''), 11 * 2 ** 20);
    const path = write('huge.yaml', TEXT.replace('lift.csv', 'huge.csv'));
    expect((await refusal(() => loadCase(path))).message).toMatch(/:27:.*larger than 10 MB/);
  });
});
