import { InputError } from '../errors.js';
import { ZERO, type Vector } from '../vector.js';
import type { Context } from './context.js';
import { describeGrid, spanOf } from './grid.js';
import { columnUnit, headingName } from './headings.js';
import { importedFile, type ImportedDrawing, type ImportedTable } from './imported.js';
import { boundsOf, sizeOf, type Bounds } from './outline/bounds.js';
import { chainCurves } from './outline/chain.js';
import { checkPointCount, cleanOutline, requireSimple } from './outline/clean.js';
import { nestOutlines } from './outline/nest.js';
import { placing } from './placed.js';
import type { Outline, ShapeDefinition } from './types.js';
import { findUnit, toSI } from './units.js';
import { coordinates, figure, folded, quote, suggest } from './wording.js';

export interface FileSource {
  path: string;
  key: string;
  unit?: string;
  layer?: string;
  offset?: Vector;
}

/** Outlines in a file's own numbers, and the metres that one unit of each coordinate stands for. */
interface FileOutlines {
  outlines: Outline[];
  factors: number[];
}

const LARGEST_USUAL_SIZE = 20;
const SMALLEST_USUAL_SIZE = 1 / 200;

function checkPlacement({ reader, grid }: Context, { key, path }: FileSource, bounds: Bounds): void {
  const [size, gridSize] = [sizeOf(bounds), Math.max(...grid.map(spanOf))];
  const isMisplaced =
    bounds.min.length === grid.length &&
    grid.some((nodes, axis) => bounds.min[axis] > nodes.at(-1)! || bounds.max[axis] < nodes[0]);
  if (size > LARGEST_USUAL_SIZE * gridSize || size < SMALLEST_USUAL_SIZE * gridSize) {
    const hint =
      size > gridSize ? 'If it is drawn in millimetres, give "unit: mm".' : 'If it is drawn in metres, give "unit: m".';
    reader.warn(
      key,
      'unit-hint',
      `${quote(path)} is ${figure(size)} m across, and the grid ${figure(gridSize)} m. Check its unit. ${hint}`,
    );
  } else if (isMisplaced) {
    const message = `${quote(path)} lies from ${coordinates(bounds.min)} to ${coordinates(bounds.max)} m, outside the grid (${describeGrid(grid)}).`;
    reader.warn(key, 'outside-grid', `${message} Check its "unit", or move it with "offset".`);
  }
}

/** The two columns of coordinates. Others may number the points or hold a constant third coordinate. */
export function coordinateColumns({ headings, columns, file }: ImportedTable): number[] {
  let indices = columns.map((_, index) => index);
  const narrow = (keep: (index: number) => boolean) => {
    if (indices.filter(keep).length >= 2) indices = indices.filter(keep);
  };
  const symbol = (index: number) => /^([xyzr])(?!\p{L})/u.exec(headingName(headings[index] ?? ''))?.[1] ?? '';
  narrow((index) => symbol(index) !== '');
  narrow((index) => columns[index].some((value) => value !== columns[index][0]));
  narrow((index) => index > 0 || columns[0].some((value, row) => value !== columns[0][0] + row));
  if (indices.length !== 2) {
    throw new InputError(`The table has ${columns.length} columns.`, 'Keep the two that hold the coordinates.', {
      file,
    });
  }
  return /^[yz][xr]$/.test(indices.map(symbol).join('')) ? indices.reverse() : indices;
}

function tableOutlines(table: ImportedTable, { unit }: FileSource): FileOutlines {
  const indices = coordinateColumns(table);
  const [first, second] = indices.map((index) => columnUnit(table, index, ['length'], 'unit', unit)?.factor);
  const [x, y] = indices.map((index) => table.columns[index]) as [number[], number[]];
  return { outlines: [x.map((value, row) => [value, y[row]])], factors: [first ?? second ?? 1, second ?? first ?? 1] };
}

function drawingOutlines(
  { reader }: Context,
  drawing: ImportedDrawing,
  { layer, unit, key }: FileSource,
): FileOutlines {
  const { file } = drawing;
  const onLayer = drawing.curves.filter((curve) => layer === undefined || folded(curve.layer) === folded(layer));
  const visible = onLayer.filter((curve) => !curve.isAuxiliary);
  if (!onLayer.length) {
    const layers = [...new Set(drawing.curves.map((curve) => curve.layer))];
    throw new InputError(`Nothing is drawn on layer ${quote(layer)}.`, suggest(layer!, layers), { file });
  }
  const given = unit === undefined ? undefined : findUnit(unit)!.factor;
  if (given && drawing.unit && given !== drawing.unit) {
    const message = `The drawing states a unit of ${figure(drawing.unit)} m, but is read in ${unit} as the case says.`;
    reader.warn(key, 'unit-hint', `${message} Remove "unit" to use the drawing's.`);
  }
  const factor = given ?? drawing.unit ?? 1;
  return { outlines: chainCurves(visible.length ? visible : onLayer, file), factors: [factor, factor] };
}

function combine(type: 'union' | 'difference', shapes: ShapeDefinition[]): ShapeDefinition {
  return shapes.length === 1 ? shapes[0] : { type, shapes, fluidInside: false };
}

/** The solid that a CSV or DXF file outlines. `toShape` makes the shape of one outline. */
export function outlineShape(
  context: Context,
  source: FileSource,
  toShape: (outline: Outline) => ShapeDefinition,
): ShapeDefinition {
  const imported = importedFile(context.files, source.path);
  if (imported.kind === 'surface') {
    throw new InputError(
      `${quote(source.path)} is a surface, where an outline is needed.`,
      'Give a CSV or DXF file. STL is for "type: file" in 3d.',
    );
  }
  return placing({ file: imported.file }, () => {
    const { outlines, factors } =
      imported.kind === 'table' ? tableOutlines(imported, source) : drawingOutlines(context, imported, source);
    checkPointCount(outlines.reduce((sum, outline) => sum + outline.length, 0));
    const cleaned = outlines.map(cleanOutline);
    requireSimple(cleaned, "in the file's coordinates");
    const [x, y] = source.offset ?? ZERO;
    const placed = cleaned.map((outline): Outline =>
      outline.map(([a, b]) => [toSI(a, factors[0]) + x, toSI(b, factors[1]) + y]),
    );
    checkPlacement(context, source, boundsOf(placed.flat(2), 2));
    const islands = nestOutlines(placed).map(({ outline, holes }) =>
      combine('difference', [outline, ...holes].map(toShape)),
    );
    return combine('union', islands);
  });
}

export function surfaceShape(context: Context, source: FileSource): ShapeDefinition {
  const imported = importedFile(context.files, source.path);
  if (imported.kind !== 'surface') {
    const remedy = 'Give an STL file, or use this one as the "profile" of a revolve or an extrude.';
    throw new InputError(`${quote(source.path)} is an outline, and the case is 3d.`, remedy);
  }
  const factor = source.unit ? findUnit(source.unit)!.factor : 1;
  const points = imported.points.map((value, index) => value * factor + (source.offset ?? ZERO)[index % 3]);
  checkPlacement(context, source, boundsOf(points, 3));
  return { type: 'surface', points, triangles: imported.triangles, fluidInside: false };
}
