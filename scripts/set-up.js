// Needs nothing but Node, since it runs before anything is installed.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { node, npm, readJson, root } from './tools.js';

const SOURCES = ['solver', 'src-shared', 'src-main', 'src-renderer', 'resources', 'scripts'];

/** Standard output belongs to the command that follows. */
const TO_STANDARD_ERROR = { stdio: ['inherit', 2, 2] };

function isInstalled() {
  const { packages } = readJson(root, 'package-lock.json');
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every((name) => {
    const manifest = join(root, 'node_modules', name, 'package.json');
    return existsSync(manifest) && readJson(manifest).version === packages[`node_modules/${name}`].version;
  });
}

function isBuilt() {
  const built = statSync(join(root, 'dist', '.built'), { throwIfNoEntry: false });
  const sources = SOURCES.filter((folder) => existsSync(join(root, folder))).flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
  );
  const isOlder = (path) => statSync(join(root, path)).mtimeMs <= built.mtimeMs;
  return built !== undefined && [...sources, 'package.json', 'package-lock.json'].every(isOlder);
}

/** Installs and builds whatever is missing or out of date. */
export function setUp() {
  if (!isInstalled()) {
    console.error('Installing the packages that Kolben needs...');
    const quiet = ['--no-audit', '--no-fund', '--loglevel=error'];
    npm(['install', '--include=dev', '--ignore-scripts', '--no-save', ...quiet], TO_STANDARD_ERROR);
  }
  if (!isBuilt()) {
    console.error('Building Kolben...');
    node(['scripts/build.js'], TO_STANDARD_ERROR);
  }
}
