import { extname } from 'node:path';
import type { ImportedFile } from '../../../solver/case/imported.js';
import { LIMITS } from '../../../solver/case/limits.js';
import { placed } from '../../../solver/case/placed.js';
import { InputError, type Warning } from '../../../solver/errors.js';
import { readBytes } from './bytes.js';
import { decodeText, encodingWarning } from './text.js';

const OTHER_CAD_FORMATS = ['.dwg', '.step', '.stp', '.iges', '.igs', '.obj', '.3mf', '.ply', '.sldprt', '.svg'];
const SIZE_LIMITS: Record<string, number> = { '.stl': LIMITS.surfaceBytes, '.dxf': LIMITS.drawingBytes };

const extensionOf = (file: string) => extname(file).toLowerCase();

export const sizeLimitFor = (file: string): number => SIZE_LIMITS[extensionOf(file)] ?? LIMITS.tableBytes;

export const readImportBytes = (file: string): Promise<Buffer> => readBytes(file, sizeLimitFor(file));

async function interpret(bytes: Buffer, file: string, warn: (warning: Warning) => void): Promise<ImportedFile> {
  const extension = extensionOf(file);
  if (OTHER_CAD_FORMATS.includes(extension)) {
    throw new InputError(`Kolben does not read ${extension} files.`, 'Export an outline as DXF, or a solid as STL.');
  }
  if (extension === '.stl') return (await import('./stl/surface.js')).readSurface(bytes, file);
  const text = await decodeText(bytes, (message) => warn(encodingWarning(file, message)));
  if (extension === '.dxf') return (await import('./dxf/drawing.js')).readDrawing(text, file);
  return (await import('./table.js')).readTable(text, file, warn);
}

/** Reads an STL or DXF file, as its name says, and any other as a table. Each reader is loaded when it is needed. */
export async function importBytes(
  bytes: Buffer,
  file: string,
  warn: (warning: Warning) => void,
): Promise<ImportedFile> {
  try {
    return await interpret(bytes, file, warn);
  } catch (error) {
    throw placed(error, { file });
  }
}
