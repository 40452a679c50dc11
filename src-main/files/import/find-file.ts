import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { folded } from '../../../solver/case/wording.js';

/**
 * The file that a path means on Windows or macOS, where letter case and the encoding of accents do not count.
 * A name that fits no file, or several, stays as it is.
 */
export async function findFile(path: string): Promise<string> {
  if (existsSync(path) || dirname(path) === path) return path;
  const [folder, name] = [await findFile(dirname(path)), basename(path)];
  const fitting = (await readdir(folder).catch(() => [])).filter((other) => folded(other) === folded(name));
  return join(folder, fitting.length === 1 ? fitting[0] : name);
}
