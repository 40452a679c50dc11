import { spawnSync } from 'node:child_process';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** The file appears whole, so that a command can start during a build. */
export function replaceFile(path, contents, options) {
  writeFileSync(`${path}.${process.pid}`, contents, options);
  renameSync(`${path}.${process.pid}`, path);
}

/** Runs a script in Node, with no shell, and ends this process if it fails. */
export function node(words, options) {
  const { status } = spawnSync(process.execPath, words, { cwd: root, stdio: 'inherit', ...options });
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs a command of an installed package. */
export function tool(name, command, words) {
  const folder = join(root, 'node_modules', name);
  const { bin } = readJson(folder, 'package.json');
  node([join(folder, bin[command] ?? bin), ...words]);
}

/** Runs the npm that started this script. */
export function npm(words, options) {
  if (!process.env.npm_execpath) throw new Error('Start this script through npm.');
  node([process.env.npm_execpath, ...words], options);
}
