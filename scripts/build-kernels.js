// Compiles solver/linalg/assembly and portable into a module that holds the WebAssembly, so the solver needs no file
// to load it.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { root } from './tools.js';

const SOURCES = join(root, 'solver', 'linalg');
const TARGET = join(SOURCES, 'wasm', 'binary.generated.ts');
const FOLDERS = ['assembly', 'portable'];
const ENTRY = 'assembly/entry.ts';
const PORTABLE_TYPES = ['Int', 'Double', 'Bytes', 'Ints', 'Singles', 'Doubles'];

const FLAGS = `-O3 --noAssert --runtime stub --enable simd,threads
  --importMemory --sharedMemory --noExportMemory --initialMemory 1 --maximumMemory 65536`.split(/\s+/);

const read = (...path) => readFileSync(join(...path), 'utf8');
const isArray = (type) => !/^([iuf]\d+|Int|Double)$/.test(type);
const listOf = (text = '') =>
  text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

/** The classes that kernels may take, each with the names of its arrays. */
function findRecords() {
  const classes = read(SOURCES, 'portable', 'support', 'records.ts').matchAll(/^export class (\w+) \{(.*?)^\}/gms);
  return Object.fromEntries([...classes].map(([, name, body]) => [name, body.match(/\w+(?=!:)/g)]));
}

const listSources = (recursive) =>
  FOLDERS.flatMap((folder) => readdirSync(join(SOURCES, folder), { recursive }).map((name) => `${folder}/${name}`))
    .filter((name) => name.endsWith('.ts'))
    .sort();

/** Every function that a file directly in one of the two folders exports is a kernel. */
function findKernels() {
  return listSources(false).flatMap((file) =>
    [...read(SOURCES, file).matchAll(/^export function (\w+)(?:<(.*?)>)?\(([^)]*)\): (\w+)/gm)].map(
      ([, name, generics, parameters, result]) => ({
        file,
        name,
        generics: listOf(generics),
        types: listOf(parameters).map((parameter) => parameter.split(': ')[1]),
        result,
      }),
    ),
  );
}

/** WebAssembly has no generics, so a kernel has a routine for each choice of types. Bit n is set if the nth is f64. */
function routinesOf({ name, generics, types, result }) {
  return Array.from({ length: 2 ** generics.length }, (_, variant) => {
    const precisions = generics.map((_, bit) => (variant & (1 << bit) ? 'f64' : 'f32'));
    const values = types.map((generic, at) => {
      const type = generic.replace(/\w+/g, (word) => precisions[generics.indexOf(word)] ?? word);
      const address = `ARGUMENTS + ${8 * at}`;
      return isArray(type) ? `changetype<${type}>(load<usize>(${address}))` : `load<f64>(${address}) as ${type}`;
    });
    const call = `${name}${generics.length ? `<${precisions}>` : ''}(${values})`;
    return {
      name: `${name}_${precisions.join('_')}`,
      body: result === 'void' ? `${call}; return 0;` : `return ${call};`,
    };
  });
}

/** The routines are exported only to keep each a function of its own, which a profile can name. */
function generatedSources(kernels) {
  const routines = kernels.flatMap(routinesOf);
  return {
    [ENTRY]: `export * from './routines'; export * from './support/team';`,
    'assembly/routines.ts': `
      import { Grid } from './support/grid';
      import { Values } from './support/simd';
      import { ${PORTABLE_TYPES} } from './support/platform';
      import { ${Object.keys(findRecords())} } from '../portable/support/records';
      import { ARGUMENTS } from '../wasm/control';
      ${kernels.map(({ name, file }) => `import { ${name} } from '../${file.slice(0, -'.ts'.length)}';`).join('\n')}
      ${routines.map(({ name, body }) => `export function ${name}(): f64 { ${body} }`).join('\n')}
      export function callRoutine(routine: i32): f64 {
        switch (routine) { ${routines.map(({ name }, at) => `case ${at}: return ${name}();`).join('\n')} }
        return unreachable();
      }`,
  };
}

/** The compiler wants imports without their `.js` and `type`, and fields without `!`. It has its own platform. */
function sourceOf(name) {
  if (!existsSync(join(SOURCES, name))) return null;
  const toSources = '../'.repeat(name.split('/').length - 1);
  return read(SOURCES, name)
    .replace(/!:/g, ':')
    .replace(/^import [^;]*;/gm, (statement) => statement.replace(/\btype /g, ''))
    .replace(/from '[^']*\/platform\.js'/g, `from '${toSources}assembly/support/platform'`)
    .replace(/(from '[^']*)\.js'/g, "$1'");
}

async function compile(kernels) {
  const { main } = await import('assemblyscript/asc');
  const { kernelTransform } = await import('./kernel-transform.js');
  const generated = generatedSources(kernels);
  let binary;
  const { error } = await main([ENTRY, '--outFile', 'kernels.wasm', ...FLAGS], {
    transforms: [kernelTransform(Object.keys(generated))],
    stderr: process.stderr,
    readFile: (name) => generated[name] ?? sourceOf(name),
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw error;
  return binary;
}

function parameterKind(type, generics) {
  const generic = generics.findIndex((name) => type === `Values<${name}>`);
  return generic >= 0 ? generic : (findRecords()[type] ?? (isArray(type) ? 'array' : 'number'));
}

/** Does nothing if the sources are as they were. */
export async function buildKernels() {
  const hash = createHash('sha256');
  for (const script of ['build-kernels.js', 'kernel-transform.js']) hash.update(read(root, 'scripts', script));
  hash.update(read(root, 'node_modules', 'assemblyscript', 'package.json'));
  for (const name of [...listSources(true), 'layout.ts', 'span-results.ts', 'wasm/control.ts'])
    hash.update(read(SOURCES, name));
  const heading = `// Made by scripts/build-kernels.js from sources with the hash ${hash.digest('hex')}.\n`;
  if (existsSync(TARGET) && read(TARGET).startsWith(heading)) return;

  const kernels = findKernels();
  const signatures = kernels.map(({ name, types, generics }) => [
    name,
    types.map((type) => parameterKind(type, generics)),
  ]);
  const text = `${heading}
/** Each kernel's parameters, in the routines' order. A number is an array of either precision: its bit in the variant. A list names a record's arrays. */
export const SIGNATURES: Record<string, ('number' | 'array' | number | string[])[]> = ${JSON.stringify(Object.fromEntries(signatures))};

/** In base64. */
export const BINARY: string = ${JSON.stringify(Buffer.from(await compile(kernels)).toString('base64'))};
`;
  writeFileSync(`${TARGET}.${process.pid}`, text);
  renameSync(`${TARGET}.${process.pid}`, TARGET);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildKernels();
