import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../solver/errors.js';

/** The path with every link followed. Its last parts need not exist. */
function truePath(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(truePath(dirname(path)), basename(path));
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(truePath(resolve(folder)), truePath(resolve(path)));
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

export const isWithinAny = (folders: readonly string[], path: string): boolean =>
  isAbsolute(path) && resolve(path) === path && folders.some((folder) => isWithin(folder, path));

export function confine(folders: readonly string[], path: string): void {
  if (isWithinAny(folders, path)) return;
  throw new InputError(
    'This lies outside the folders that you have opened.',
    'Copy it into the folder of the case, or start Kolben with a folder that holds it: kolben app FOLDER.',
    { file: path },
  );
}
