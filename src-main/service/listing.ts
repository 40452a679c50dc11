import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { InputError } from '../../solver/errors.js';
import type { Listing } from '../../src-shared/api/data.js';
import type { Parameters } from '../../src-shared/api/requests.js';
import { fileNameOf } from '../../src-shared/format.js';
import { SUMMARY_FILE } from '../files/output/format.js';
import { isWithin, isWithinAny } from './access.js';
import { makeFreshFolder } from './workspace.js';

export function kindOf(path: string): Listing['entries'][number]['kind'] {
  if (!existsSync(path) || !statSync(path).isDirectory()) return 'file';
  return existsSync(join(path, SUMMARY_FILE)) ? 'result' : 'folder';
}

/** The opened folders that lie in no other. */
export function listOpened(folders: string[]): Listing {
  const outermost = folders.filter(
    (path) => !folders.some((other) => other !== path && isWithin(other, path) && !isWithin(path, other)),
  );
  return { entries: outermost.filter(existsSync).map((path) => ({ name: path, path, kind: kindOf(path) })) };
}

export function listFolder(folder: string, folders: string[]): Listing {
  const entries = (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => !name.startsWith('.'))
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .map((name) => ({ name, path: join(folder, name), kind: kindOf(join(folder, name)) }));
  const parent = dirname(folder);
  return { folder, parent: parent !== folder && isWithinAny(folders, parent) ? parent : undefined, entries };
}

/** Copies files that a browser handed over into a new folder, side by side, so that a case finds its tables. */
export function storeUpload(parent: string, { files }: Parameters<'files.upload'>): string[] {
  const misnamed = files.find(({ name }) => /[/\\:\0]|^\.+$/.test(name));
  if (misnamed) throw new InputError(`"${misnamed.name}" is not a plain file name.`, 'Rename the file.');
  if (files.length === 0) return [];
  const folder = makeFreshFolder(parent, fileNameOf(parse(files[0].name).name));
  return files.map(({ name, bytes }) => {
    writeFileSync(join(folder, name), bytes, { flag: 'wx' });
    return join(folder, name);
  });
}
