import { InputError } from '../errors.js';
import type { CaseEntries } from './schema/case.js';
import type { ShapeEntry } from './schema/bodies.js';
import type { Outline } from './types.js';
import { quote } from './wording.js';

/** Columns of numbers from a CSV file, as they are written there. */
export interface ImportedTable {
  kind: 'table';
  /** The name of the file in messages. */
  file: string;
  /** One for each column, with its unit; empty where there is no header. */
  headings: string[];
  columns: number[][];
  /** The line of the file that each row is on. */
  lines: number[];
}

/** One line, arc or spline of a drawing, as a chain of points. */
export interface Curve {
  points: Outline;
  layer: string;
  /** It is on a layer that is switched off, or drawn as a centre line or hidden line. */
  isAuxiliary: boolean;
  line: number;
}

export interface ImportedDrawing {
  kind: 'drawing';
  file: string;
  curves: Curve[];
  /** The drawing's unit in metres, if it states one. */
  unit?: number;
}

/** A closed surface whose triangles face outwards, in the file's own unit. */
export interface ImportedSurface {
  kind: 'surface';
  file: string;
  points: Float64Array;
  triangles: Uint32Array;
}

export type ImportedFile = ImportedTable | ImportedDrawing | ImportedSurface;

/** By the path that the case gives. */
export type ImportedFiles = ReadonlyMap<string, ImportedFile>;

export interface FileReference {
  path: string;
  key: string;
}

function shapeReferences(shape: ShapeEntry, key: string): FileReference[] {
  if ('shapes' in shape) return shape.shapes.flatMap((part, index) => shapeReferences(part, `${key}.shapes.${index}`));
  if (shape.type === 'file') return [{ path: shape.path, key: `${key}.path` }];
  return 'profile' in shape && typeof shape.profile === 'string'
    ? [{ path: shape.profile, key: `${key}.profile` }]
    : [];
}

/** The files that have to be read before a case can be resolved. */
export function fileReferences({ bodies }: CaseEntries): FileReference[] {
  return bodies.flatMap(({ shape, motion }, index) => [
    ...shapeReferences(shape, `bodies.${index}.shape`),
    ...(motion?.type === 'table' ? [{ path: motion.file, key: `bodies.${index}.motion.file` }] : []),
  ]);
}

export function importedFile(files: ImportedFiles, path: string): ImportedFile {
  const file = files.get(path);
  if (file) return file;
  throw new InputError(
    `The file ${quote(path)} was not supplied.`,
    'Load the case together with the files that it names.',
  );
}
