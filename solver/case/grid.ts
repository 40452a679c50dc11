import type { Vector } from '../vector.js';
import { LIMITS } from './limits.js';
import type { Reader } from './reader.js';
import type { CaseEntries } from './schema/case.js';
import type { Entry } from './schema/parameters.js';
import { coordinates, count, figure } from './wording.js';

/** A share of an axis's length that counts as rounding error. */
const ROUNDING = 1e-9;
const LARGEST_SMOOTH_JUMP = 3;

/** Appends the nodes of a segment whose cells grow by a constant factor. */
function appendNodes(nodes: number[], to: number, cells: number, ratio: number): void {
  const from = nodes.at(-1)!;
  const growth = cells > 1 ? Math.log(ratio) / (cells - 1) : 0;
  for (let index = 1; index < cells; index++) {
    const share = growth ? Math.expm1(growth * index) / Math.expm1(growth * cells) : index / cells;
    const node = from + (to - from) * share;
    nodes.push(Math.abs(node) < 4 * Number.EPSILON * Math.abs(from) ? 0 : node);
  }
  nodes.push(to);
}

function checkSpacing(reader: Reader, axis: object, nodes: number[]): void {
  let [jump, jumpAt, previous] = [1, 0, nodes[1] - nodes[0]];
  for (let index = 1; index < nodes.length; index++) {
    const [start, size] = [nodes[index - 1], nodes[index] - nodes[index - 1]];
    if (!(size > Math.max(1e-11 * Math.abs(start), 1e-30))) {
      const problem = `The cells near ${figure(start)} m are too small to tell their ends apart.`;
      throw reader.fault(axis, problem, 'Use fewer cells or a milder ratio, or move the grid nearer to the origin.');
    }
    const change = Math.max(size / previous, previous / size);
    if (change > jump) [jump, jumpAt] = [change, start];
    previous = size;
  }
  if (jump > LARGEST_SMOOTH_JUMP * (1 + ROUNDING)) {
    const message = `Neighbouring cells at ${figure(jumpAt)} m differ in size by a factor of ${jump.toPrecision(3)}, which costs accuracy.`;
    reader.warn(axis, 'grid-jump', `${message} Match them with "cells" and "ratio".`);
  }
}

function resolveAxis(reader: Reader, axis: CaseEntries['grid']['x']): Float64Array {
  const nodes: number[] = [];
  for (const segment of [axis].flat()) {
    const [from, to] = [reader.number(segment.from), reader.number(segment.to)];
    const cells = Math.round(reader.number(segment.cells));
    if (to <= from) {
      throw reader.fault(
        segment.to,
        `The segment runs from ${figure(from)} m to ${figure(to)} m.`,
        'Make "to" greater than "from".',
      );
    }
    if (!nodes.length) nodes.push(from);
    if (Math.abs(from - nodes.at(-1)!) > ROUNDING * (to - nodes[0])) {
      const problem = `The segment starts at ${figure(from)} m, but the one before it ends at ${figure(nodes.at(-1)!)} m.`;
      throw reader.fault(segment.from, problem, 'Start each segment where the one before it ends.');
    }
    if (nodes.length - 1 + cells > LIMITS.cellsPerAxis) {
      throw reader.fault(segment.cells, `The axis has more than ${count(LIMITS.cellsPerAxis)} cells.`, 'Use fewer.');
    }
    appendNodes(nodes, to, cells, reader.number(segment.ratio));
  }
  checkSpacing(reader, axis, nodes);
  return Float64Array.from(nodes);
}

export function resolveGrid(reader: Reader, { x, y, z }: CaseEntries['grid']): Float64Array[] {
  if (reader.space === '3d' && !z)
    throw reader.fault('grid.z', 'A 3d case needs cells along z.', 'Add "z" to the grid.');
  if (reader.space !== '3d' && z)
    throw reader.fault(z, `There is no z in ${reader.space} space.`, 'Remove it, or use "space: 3d".');
  const grid = (z ? [x, y, z] : [x, y]).map((axis) => resolveAxis(reader, axis));
  if (reader.space === 'axisymmetric' && grid[0][0] < 0) {
    throw reader.fault(
      [x].flat()[0].from,
      'In axisymmetric space x is the radius, and cannot be negative.',
      'Start the grid at 0 or above.',
    );
  }
  return grid;
}

export const spanOf = (nodes: Float64Array): number => nodes.at(-1)! - nodes[0];

export const describeGrid = (grid: Float64Array[]): string =>
  `${coordinates(grid.map((nodes) => nodes[0]))} to ${coordinates(grid.map((nodes) => nodes.at(-1)!))} m`;

/** Reads a point that has to lie in the grid. One that is outside by rounding error is moved onto the edge. */
export function pointInGrid(reader: Reader, entries: Entry[], grid: Float64Array[]): Vector {
  const point = reader.vector(entries);
  const [x = 0, y = 0, z = 0] = grid.map((nodes, axis) => {
    const inside = Math.min(Math.max(point[axis], nodes[0]), nodes.at(-1)!);
    if (Math.abs(inside - point[axis]) <= ROUNDING * spanOf(nodes)) return inside;
    const problem = `${coordinates(point.slice(0, grid.length))} m is outside the grid, which runs from ${describeGrid(grid)}.`;
    throw reader.fault(entries, problem, 'Move it inside, and mind that bare numbers are metres.');
  });
  return [x, y, z];
}
