// Builds dist/. With --cli it leaves out the window and the library's declarations.
import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { buildKernels } from './build-kernels.js';
import { root, tool } from './tools.js';

const dist = join(root, 'dist');

/** dist/NAME.js from its source. All shared chunks lie beside them, so `import.meta.url` is always in dist/. */
const ENTRIES = {
  cli: 'src-main/cli/main.ts',
  library: 'src-main/library.ts',
  service: 'src-main/service/main.ts',
  electron: 'src-main/electron/main.ts',
  'study-worker': 'src-main/study/worker.ts',
};

/** A sandboxed preload must be one CommonJS file. */
const PRELOAD = { preload: 'src-main/electron/preload.ts' };

/** Packages that must be loaded from node_modules. The rest are bundled, which starts faster. */
const EXTERNAL = ['electron', 'open', 'pdfmake'];

const REQUIRE =
  "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);";

/** Each file appears whole, and entries after their chunks, so that a command can start during a build. */
async function bundle(entries, options) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: entries,
    outdir: dist,
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: EXTERNAL,
    write: false,
    logLevel: 'warning',
    ...options,
  }).catch(() => process.exit(1));
  for (const { path, contents } of outputFiles.toSorted((a, b) => isChunk(b.path) - isChunk(a.path))) {
    writeFileSync(`${path}.${process.pid}`, contents, { mode: basename(path) === 'cli.js' ? 0o755 : 0o644 });
    renameSync(`${path}.${process.pid}`, path);
  }
  return outputFiles.map(({ path }) => basename(path));
}

const isChunk = (path) => basename(path).startsWith('chunk-');

async function buildPrograms() {
  const options = { format: 'esm', splitting: true, chunkNames: 'chunk-[hash]', banner: { js: REQUIRE } };
  const written = await bundle(ENTRIES, options);
  await bundle(PRELOAD, { format: 'cjs', outExtension: { '.js': '.cjs' } });
  for (const name of readdirSync(dist)) {
    if (isChunk(name) && name.endsWith('.js') && !written.includes(name)) rmSync(join(dist, name), { force: true });
  }
}

mkdirSync(dist, { recursive: true });
await buildKernels();
await buildPrograms();
if (!process.argv.includes('--cli')) {
  tool('typescript', 'tsc', ['-p', 'src-main/tsconfig.library.json']);
  tool('vite', 'vite', ['build', '--config', 'src-renderer/vite.config.ts', '--logLevel', 'warn']);
  writeFileSync(join(dist, '.built'), '');
}
