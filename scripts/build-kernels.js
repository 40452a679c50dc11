// Compiles solver/linalg/assembly into a module that holds the WebAssembly, so the solver needs no file to load it.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { root } from './tools.js';

const SOURCES = join(root, 'solver', 'linalg', 'assembly');
const TARGET = join(root, 'solver', 'linalg', 'wasm', 'binary.generated.ts');
const ENTRY = 'entry.ts';

const FLAGS = `-O3 --noAssert --runtime stub --enable simd,threads
  --importMemory --sharedMemory --noExportMemory --initialMemory 1 --maximumMemory 65536`.split(/\s+/);

const read = (...path) => readFileSync(join(...path), 'utf8');
const listOf = (text = '') =>
  text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);

/** Every function that a file directly in the folder exports is a kernel. */
function findKernels() {
  const files = readdirSync(SOURCES).filter((name) => name.endsWith('.ts'));
  return files.sort().flatMap((file) =>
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

/** WebAssembly has no generics. In a variant's number, bit n is set if the nth type is f64. */
function exportVariants({ file, name, generics, types, result }) {
  const variants = Array.from({ length: 2 ** generics.length }, (_, variant) => {
    const precisions = generics.map((_, bit) => (variant & (1 << bit) ? 'f64' : 'f32'));
    const concrete = (type) => type.replace(/\w+/g, (word) => precisions[generics.indexOf(word)] ?? word);
    const call = `${name}${generics.length ? `<${precisions}>` : ''}(${types.map((_, at) => `a${at}`)})`;
    const parameters = types.map((type, at) => `a${at}: ${concrete(type)}`);
    return `export function ${name}${variant}(${parameters}): ${result} { ${result === 'void' ? '' : 'return'} ${call}; }`;
  });
  return [`import { ${name} } from './${file.replace(/\.ts$/, '')}';`, ...variants].join('\n');
}

/** The kernels' helpers take constants that choose a path, so all are inlined. TypeScript's tools cannot parse that mark. */
const forCompiler = (source) =>
  source.replace(/^(export )?function /gm, '@inline $&').replace(/(from '[^']*)\.js'/g, "$1'");

async function compile(kernels) {
  const { main } = await import('assemblyscript/asc');
  const entry = [
    "import { Grid } from './support/grid';",
    "import { Values } from './support/simd';",
    "export { setShare } from './support/share';",
    ...kernels.map(exportVariants),
  ].join('\n');
  let binary;
  const { error } = await main([ENTRY, '--outFile', 'kernels.wasm', ...FLAGS], {
    stderr: process.stderr,
    readFile: (name) =>
      name === ENTRY ? entry : existsSync(join(SOURCES, name)) ? forCompiler(read(SOURCES, name)) : null,
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw error;
  return binary;
}

function parameterKind(type, generics) {
  const generic = generics.findIndex((name) => type === `Values<${name}>`);
  return generic >= 0 ? generic : /^(Values|Grid)/.test(type) ? 'array' : 'number';
}

/** Does nothing if the sources are as they were. */
export async function buildKernels() {
  const hash = createHash('sha256').update(read(fileURLToPath(import.meta.url)));
  hash.update(read(root, 'node_modules', 'assemblyscript', 'package.json'));
  for (const name of [...readdirSync(SOURCES, { recursive: true }).sort(), '../layout.ts'])
    if (name.endsWith('.ts')) hash.update(read(SOURCES, name));
  const heading = `// Made by scripts/build-kernels.js from sources with the hash ${hash.digest('hex')}.\n`;
  if (existsSync(TARGET) && read(TARGET).startsWith(heading)) return;

  const kernels = findKernels();
  const signatures = kernels.map(({ name, types, generics }) => [
    name,
    types.map((type) => parameterKind(type, generics)),
  ]);
  const text = `${heading}
/** Each kernel's parameters. A number stands for an array of either precision, and is its bit in the variant. */
export const SIGNATURES: Record<string, ('number' | 'array' | number)[]> = ${JSON.stringify(Object.fromEntries(signatures))};

/** A character for each byte. */
export const BINARY: string = ${JSON.stringify(Buffer.from(await compile(kernels)).toString('latin1'))};
`;
  writeFileSync(`${TARGET}.${process.pid}`, text);
  renameSync(`${TARGET}.${process.pid}`, TARGET);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildKernels();
