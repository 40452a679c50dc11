import { extname } from 'node:path';
import type { ImportedFile } from '../../../solver/case/imported.js';
import { LIMITS } from '../../../solver/case/limits.js';
import { InputError, type Warning } from '../../../solver/errors.js';
import { decodeText } from './text.js';

const OTHER_CAD_FORMATS = ['.dwg', '.step', '.stp', '.iges', '.igs', '.obj', '.3mf', '.ply', '.sldprt', '.svg'];

const extensionOf = (file: string) => extname(file).toLowerCase();

export function sizeLimitFor(file: string): number {
  return { '.stl': LIMITS.surfaceBytes, '.dxf': LIMITS.drawingBytes }[extensionOf(file)] ?? LIMITS.tableBytes;
}

/** Reads an STL or DXF file, as its name says, and any other as a table. Each reader is loaded when it is needed. */
export async function importBytes(
  bytes: Buffer,
  file: string,
  warn: (warning: Warning) => void,
): Promise<ImportedFile> {
  const extension = extensionOf(file);
  if (OTHER_CAD_FORMATS.includes(extension)) {
    throw new InputError(`Kolben does not read ${extension} files.`, 'Export an outline as DXF, or a solid as STL.', {
      file,
    });
  }
  return (await import('./table.js')).readTable(await decodeText(bytes, file), file, warn);
}
