// Builds dist/. With --cli it leaves out the window and the library's declarations.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { buildKernels } from './build-kernels.js';
import { replaceFile, root, tool } from './tools.js';

const dist = join(root, 'dist');

/** dist/NAME.js from its source. All shared chunks lie beside them, so `import.meta.url` is always in dist/. */
const ENTRIES = {
  cli: 'src-main/cli/main.ts',
  precompiled: 'src-main/cli/precompiled.ts',
  library: 'src-main/library.ts',
  service: 'src-main/service/main.ts',
  electron: 'src-main/electron/main.ts',
  'study-worker': 'src-main/study/worker.ts',
  'slurm-task': 'src-main/slurm/task.ts',
};

/** dist/NAME.cjs, each one whole file: a sandboxed preload must be, and so must what is precompiled. */
const SCRIPTS = { preload: 'src-main/electron/preload.ts', run: 'src-main/cli/run-program.ts' };

/** Packages that must be loaded from node_modules, or are large and seldom used. The rest start faster bundled. */
const EXTERNAL = ['electron', 'fflate', 'iconv-lite', 'open', 'pdfmake', 'read-excel-file'];

const REQUIRE =
  "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);";

/** Entries appear after their chunks, so that a command can start during a build. */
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
    replaceFile(path, contents, { mode: basename(path) === 'cli.js' ? 0o755 : 0o644 });
  }
  return outputFiles.map(({ path }) => basename(path));
}

const isChunk = (path) => basename(path).startsWith('chunk-');

async function buildPrograms() {
  const options = { format: 'esm', splitting: true, chunkNames: 'chunk-[hash]', banner: { js: REQUIRE } };
  await bundle(SCRIPTS, {
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'module.url' },
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
  });
  const written = await bundle(ENTRIES, options);
  for (const name of readdirSync(dist)) {
    if (isChunk(name) && name.endsWith('.js') && !written.includes(name)) await rm(join(dist, name), { force: true });
  }
}

/** The cache only saves time, so the build goes on without it. */
function precompile() {
  const { status, stderr } = spawnSync(process.execPath, [join(root, 'scripts', 'precompile.js')], { timeout: 60_000 });
  if (status !== 0) console.warn(`The small cases that precompile kolben run failed:\n${stderr}`);
}

mkdirSync(dist, { recursive: true });
await buildKernels();
await buildPrograms();
precompile();
if (!process.argv.includes('--cli')) {
  tool('typescript', 'tsc', ['-p', 'src-main/tsconfig.library.json']);
  tool('vite', 'vite', ['build', '--config', 'src-renderer/vite.config.ts', '--logLevel', 'warn']);
  writeFileSync(join(dist, '.built'), '');
}
