// Makes docs/case-reference.md from the schema. `npx vitest run test/case/generated.test.js -u` writes it.
import { FUNCTIONS } from '../solver/case/formula/operations.js';
import { caseJsonSchema, type JsonSchema } from '../solver/case/schema/json-schema.js';
import type { Declaration } from '../solver/case/schema/parameters.js';
import { KINDS, UNITS_BY_KIND, type Kind } from '../solver/case/units.js';

const code = (word: unknown) => `\`${word}\``;
const list = (words: Iterable<unknown>) => Array.from(words, code).join(', ');
const table = (rows: string[][]) =>
  [rows[0], rows[0].map(() => '---'), ...rows.slice(1)].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const unitRows = Object.entries(UNITS_BY_KIND).map(([kind, units]) => [
  KINDS[kind as Kind].noun.replace(/^an? /, ''),
  list(Object.keys(units)),
]);

const INTRODUCTION = `# Case reference

<!-- Made from the schema in solver/case/schema by: npx vitest run test/case/generated.test.js -u -->

A case is a YAML or JSON file. \`resources/case.schema.json\` gives a text editor its keys and their help.
[Input files](input-files.md) covers tables, outlines, surfaces and limits.

\`\`\`yaml
format: 1
title: Intake stroke
space: axisymmetric
define: { n: 20, bore: 80 mm }
fluid: { density: 870, dynamicViscosity: 100 cP }
grid:
  x: { from: 0, to: bore / 2, cells: n }
  y: { from: -100 mm, to: 0, cells: 2.5 * n }
sides:
  yMax: { type: pressure, pressure: 0 }
bodies:
  - name: piston
    shape: { type: halfSpace, point: [0, -10 mm], normal: [0, 1] }
    motion: { type: crank, direction: [0, -1], stroke: 80 mm, rod: 140 mm, speed: 60 rpm }
time: { end: 180 deg }
\`\`\`

## Numbers, units and formulas

Wherever a number stands, so may a quantity such as \`80 mm\` or a formula such as \`bore / 2\`. Bare numbers are SI,
and bare angles radians. A vector has two components, or three in \`3d\`.

${table([['Measure', 'Units'], ...unitRows])}

- Units combine, as in \`kg/m^3\`, \`mPa s\`, \`N*s/m\` or \`mm²/s\`. Letter case counts. \`µ\` may stand for \`u\`.
- A unit belongs to the number before it: \`3 mm^2\` is an area, and \`3/8 in\` a length. If \`h\` is a name, \`1 mm / h\` divides by it, while
  \`1 mm/h\` is a millimetre an hour.
- A unit of the wrong kind is refused. A bare number in a product can be of any kind, so \`2 * bore\` given for a time
  only raises a warning, and in a formula of \`x y z t\` passes.
- In a shape with \`unit: mm\`, both \`40\` and the \`5\` of \`bore / 2 + 5\` are millimetres.

Formulas have \`+ - * / ^\`, round brackets, \`pi\` and the names under \`define\`. \`-2^2\` is -4, and \`2^3^2\` is 512.
The comparisons \`< <= > >=\` give 1 or 0. The functions are ${list(FUNCTIONS.keys())}.

\`log\` is the natural logarithm, \`step(a)\` is 1 from zero up, and \`if(test, a, b)\` chooses. Inside \`[ ]\` or \`{ }\`, a
formula with a comma needs quotes: \`[0, "min(t, 1)"]\`.

## Changing a case from the command line

${table([
  ['Setting', 'Changes'],
  ['`--set n=40`', 'A name under `define`'],
  ['`--set time.step=0.01`', 'Any key, by its dotted path'],
  ['`--set "bodies.piston.motion.speed=90 rpm"`', 'An item of a list, by its name or its position from 0'],
  ['`--set "initial.velocity=[0, 1]"`', 'A whole list or section'],
])}`;

const SHARED_HEADINGS: Record<string, string> = {
  segment: 'Grid segments',
  side: 'Sides',
  shape: 'Shapes',
  motion: 'Motions',
};
const EVERY_SHAPE = ['fluidInside', 'unit'];

const itemsOf = (schema: JsonSchema) => schema.items as JsonSchema | undefined;
const propertiesOf = (schema: JsonSchema) => Object.entries((schema.properties ?? {}) as Record<string, JsonSchema>);

function describeQuantity({ unit, above, atLeast, atMost, varies }: Declaration & { unit: string }): string {
  const bounds = Object.entries({ above, 'at least': atLeast, 'at most': atMost }).filter(
    ([, bound]) => bound !== undefined,
  );
  const variables = varies && `may use ${code(varies === 'time' ? 't' : 'x y z t')}`;
  return [unit ? code(unit) : 'number', ...bounds.map((bound) => bound.join(' ')), variables]
    .filter(Boolean)
    .join(', ');
}

function describeValue(schema: JsonSchema): string {
  const shared = schema.$ref?.split('/').at(-1);
  const items = itemsOf(schema);
  if (shared) return `[${shared}](#${SHARED_HEADINGS[shared].toLowerCase().replace(' ', '-')})`;
  if (schema['x-quantity']) return describeQuantity(schema['x-quantity'] as Declaration & { unit: string });
  if (schema.anyOf) return schema.anyOf.map(describeValue).join(', or ');
  if (schema.enum ?? schema.const) return list(schema.enum ?? [schema.const]);
  if (items)
    return `${schema['x-vector'] ? 'vector' : schema.maxItems === 2 ? 'pair' : 'list'}: ${describeValue(items)}`;
  if (schema.type === 'object') return 'keys';
  return schema.type === 'boolean' ? list([true, false]) : schema['x-path'] ? 'path' : 'text';
}

function keyRows(schema: JsonSchema, prefix = ''): string[][] {
  return propertiesOf(schema).flatMap(([name, property]) => {
    const given = typeof property.default === 'object' ? undefined : property.default;
    const fallback = schema.required?.includes(name) ? 'required' : given === undefined ? '' : code(given);
    const row = [code(prefix + name), describeValue(property), fallback, property.description ?? ''];
    const items = itemsOf(property);
    return [row, ...keyRows(items ?? property, `${prefix}${name}${items ? '[]' : ''}.`)];
  });
}

const keyTable = (rows: string[][]) => (rows.length ? table([['Key', 'Value', 'Default', 'Meaning'], ...rows]) : '');

function sharedSection(name: string, schema: JsonSchema): string[] {
  const variants = schema.oneOf ?? schema.anyOf?.flatMap((option) => option.oneOf ?? []) ?? [];
  const isCommon = ([key]: string[]) => name === 'shape' && EVERY_SHAPE.map(code).includes(key);
  const common = variants.slice(0, 1).flatMap((variant) => keyRows(variant).filter(isCommon));
  return [
    `## ${SHARED_HEADINGS[name]}`,
    `${schema.description}${common.length ? ' Every shape takes these keys:' : ''}`,
    keyTable([...keyRows(schema), ...common]),
    ...variants.flatMap((variant) => [
      `### ${code(`type: ${variant.title}`)}`,
      variant.description ?? '',
      keyTable(keyRows(variant).filter((row) => row[0] !== code('type') && !isCommon(row))),
    ]),
  ];
}

export function caseReference(): string {
  const schema = caseJsonSchema();
  const shared = Object.keys(SHARED_HEADINGS).flatMap((name) => sharedSection(name, schema.$defs![name]));
  const keys = [
    '## Keys',
    'A required key within an optional section is needed only with that section.',
    keyTable(keyRows(schema)),
  ];
  return `${[INTRODUCTION, ...keys, ...shared].filter(Boolean).join('\n\n')}\n`;
}
