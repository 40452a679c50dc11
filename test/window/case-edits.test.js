import { expect, test } from 'vitest';
import { readData, setValue } from '../../src-shared/case-edits.js';
import { readFormData } from '../../src-renderer/screens/editor/form-data.js';
import { CASE_SCHEMA, resolve, variantsOf } from '../../src-renderer/screens/editor/schema.js';
import { starterFor } from '../../src-renderer/screens/editor/starters.js';
import { validateCase } from '../../solver/case/schema/validate.js';
import { plug } from './fixtures.js';

const text = plug();

test('changing a value changes nothing else', () => {
  const odd = text.replace('density: 1,', 'density:    1   ,');
  expect(setValue(odd, ['fluid', 'density'], '2 g/cm^3')).toBe(odd.replace(':    1 ', ':    2 g/cm^3 '));
});

test.each(['min(t, 1)', 'a: b', '# no', '12', 'true', '', ' x', '*alias', '"', '-0.2 * t', 1e-9, -Infinity])(
  'the value %j reads back as itself, in brackets and out of them',
  (value) => {
    expect(readData(setValue(text, ['initial', 'velocity', 0], value)).initial.velocity).toEqual([value, -0.2]);
    expect(readData(setValue(text, ['title'], value))).toEqual({ ...readData(text), title: value });
  },
);

test('adding and removing keys keeps comments and line ends', () => {
  const probes = [{ name: 'a', at: [0, 0] }];
  let edited = setValue(text.replaceAll('\n', '\r\n'), ['exact', 'pressure'], 3);
  edited = setValue(setValue(edited, ['output', 'probes'], probes), ['initial'], undefined);
  expect(readData(edited)).toEqual({
    ...readData(text),
    initial: undefined,
    exact: { pressure: 3 },
    output: { every: 0.25, probes },
  });
  expect(edited).toContain('# A comment that must survive\r\n');
  expect(edited).toContain('# thin\r\n');
});

test('a JSON case stays JSON', () => {
  const json = JSON.stringify(readData(text));
  const edited = setValue(setValue(json, ['space'], '3d'), ['method', 'scheme'], 'classic');
  expect(JSON.parse(edited)).toEqual({ ...readData(text), space: '3d', method: { scheme: 'classic' } });
});

test('an edit through an alias changes one place, and removing its anchor loses nothing', () => {
  const shared = 'x: &axis { cells: 4 }\ny: *axis\n';
  expect(readData(setValue(shared, ['y', 'cells'], 9))).toEqual({ x: { cells: 4 }, y: { cells: 9 } });
  expect(readData(setValue(shared, ['x'], undefined))).toEqual({ y: { cells: 4 } });
});

const { shape, motion } = resolve(CASE_SCHEMA.properties.bodies.items).properties;
const variants = Object.entries({ shape, motion }).flatMap(([key, schema]) =>
  variantsOf(schema).map((variant) => [key, variant.title, variant]),
);

test.each(variants)('the form starts a %s of type %s with every key that it needs', (key, type, variant) => {
  const starter = starterFor(variant, key, { space: 'planar', min: [0, -1, 0], max: [1, 0, 0] });
  for (const name of ['path', 'file']) if (name in starter) starter[name] = 'chosen.csv';
  const edited = readData(setValue(text, ['bodies', 0, key], starter));
  expect(validateCase(edited).bodies[0][key].type).toBe(type);
});

test('the forms know choices in any letter case, and leave names and titles as they are', () => {
  const written = (spell) => `title: Planar
space: ${spell('3d')}
define: { type: Wall }
method: { scheme: ${spell('secondOrder')} }
sides: { xMin: ${spell('wall')}, yMax: { type: ${spell('pressure')} }, yMin: Unknown }
bodies:
  - name: Box
    shape: { type: ${spell('union')}, shapes: [{ type: ${spell('halfSpace')}, unit: ${spell('mm')} }] }
`;
  expect(readFormData(written((word) => word.toUpperCase()))).toEqual(readData(written((word) => word)));
});

test('the forms read a shape that holds itself', () => {
  expect(readFormData('bodies: [{ shape: &a { type: Union, shapes: [*a] } }]').bodies[0].shape.type).toBe('union');
});
