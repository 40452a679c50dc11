/*
 * Sum factorisation: a tensor product is applied along z, then y, then x, through buffers that stay in the first-level
 * cache. The z pass of a row serves three rows of the y pass, so it is kept in a ring. Wide grids are cut into tiles
 * along x, which gives the buffers a fixed size and their addresses fixed offsets.
 */
import { Line } from '../../layout.js';
import { Grid } from './grid.js';
import { scratch } from './share.js';
import { lanes, mix3, plus, Values } from './simd.js';

export const TILE = 512;
/** The bytes of a buffer: a tile of doubles and its margins, in an odd number of cache lines. */
const BUFFER = 8 * TILE + 64 * 5;

/** The buffers: the y pass's four results, three x tables and the ring, the last two in groups of three. */
export const RESULTS = 0;
const TABLES = 4;
const RING = 13;

/** What the passes along y and z leave in the results. */
export enum Product {
  /** MM, where the first letter is the operator along y and the second that along z. */
  Mass,
  /** MM, DM, nothing, MD */
  Gradient,
  /** MM, DM, KM + MK, MD */
  Transport,
  /** MM of the first field, then DM of the second + MD of the third. */
  Divergence,
}

/** A buffer, indexed by i. */
export function buffer<T>(index: i32, tile: i32): Values<T> {
  return changetype<Values<T>>(scratch + 64 + index * BUFFER).from(-tile);
}

function later<T>(values: Values<T>, buffers: i32): Values<T> {
  return changetype<Values<T>>(changetype<usize>(values) + buffers * BUFFER);
}

/** Stages a line operator along x as table 0, 1 or 2. */
export function stageTable<T>(grid: Grid, tables: Values<T>, line: i32, table: i32, tile: i32): void {
  const bytes = (min(TILE, grid.strideY - tile) as usize) * sizeof<T>();
  for (let diagonal = 0; diagonal < 3; diagonal++) {
    const source = grid.diagonal<T>(tables, 0, line, diagonal).address(tile);
    const target = buffer<T>(TABLES + 3 * table + diagonal, tile).address(tile);
    for (let at: usize = 0; at < bytes; at += 16) v128.store(target + at, v128.load(source + at));
  }
}

/** Zeroes the results' margins, where another precision may have left bits that are not a number in this one. */
export function clearMargins<T>(grid: Grid, tile: i32): void {
  for (let result = 0; result < 4; result++) {
    const values = buffer<T>(RESULTS + result, tile);
    values[tile - 1] = 0;
    values[min(tile + TILE, grid.strideY)] = 0;
  }
}

/** Applies a staged table to a result. `at` is the address of the node before, in the first result. */
export function alongX<T>(at: usize, table: i32, result: i32): v128 {
  const weights = at + (TABLES + 3 * table) * BUFFER + sizeof<T>();
  const values = at + result * BUFFER;
  // prettier-ignore
  return mix3<T>(
    v128.load(weights), v128.load(values),
    v128.load(weights, BUFFER), v128.load(values, sizeof<T>()),
    v128.load(weights, 2 * BUFFER), v128.load(values, 2 * sizeof<T>()),
  );
}

/**
 * Applies `line` along y or z to three rows, into `out`. With a `count` of 2 or 3 it also applies the derivative and
 * the stiffness, into the next buffers.
 */
function across<T>(
  grid: Grid,
  tables: Values<T>,
  axis: i32,
  index: i32,
  line: i32,
  count: i32,
  below: Values<T>,
  here: Values<T>,
  above: Values<T>,
  from: i32,
  to: i32,
  out: Values<T>,
  adds: bool,
): void {
  const stride = grid.tableStride;
  const first = grid.diagonal<T>(tables, axis, line, 0).from(index);
  const second = grid.diagonal<T>(tables, axis, Line.Derivative, 0).from(index);
  const third = grid.diagonal<T>(tables, axis, Line.Stiffness, 0).from(index);
  const firstLow = first.repeat(0);
  const firstMiddle = first.repeat(stride);
  const firstHigh = first.repeat(2 * stride);
  const secondLow = count > 1 ? second.repeat(0) : firstLow;
  const secondMiddle = count > 1 ? second.repeat(stride) : firstLow;
  const secondHigh = count > 1 ? second.repeat(2 * stride) : firstLow;
  const thirdLow = count > 2 ? third.repeat(0) : firstLow;
  const thirdMiddle = count > 2 ? third.repeat(stride) : firstLow;
  const thirdHigh = count > 2 ? third.repeat(2 * stride) : firstLow;
  for (let i = from; i < to; i += lanes<T>()) {
    const low = below.read<T>(i);
    const middle = here.read<T>(i);
    const high = above.read<T>(i);
    const at = out.address(i);
    const sum = mix3<T>(firstLow, low, firstMiddle, middle, firstHigh, high);
    v128.store(at, adds ? plus<T>(v128.load(at), sum) : sum);
    if (count > 1) v128.store(at, mix3<T>(secondLow, low, secondMiddle, middle, secondHigh, high), BUFFER);
    if (count > 2) v128.store(at, mix3<T>(thirdLow, low, thirdMiddle, middle, thirdHigh, high), 2 * BUFFER);
  }
}

function acrossGrid<T>(
  grid: Grid,
  tables: Values<T>,
  axis: i32,
  index: i32,
  line: i32,
  count: i32,
  row: Values<T>,
  from: i32,
  to: i32,
  out: Values<T>,
): void {
  const below = row.from(grid.down(axis, index));
  across<T>(grid, tables, axis, index, line, count, below, row, row.from(grid.up(axis, index)), from, to, out, false);
}

/** The pass along the last axis, which reads the grid. It fills up to three buffers from `out` on. */
function firstPass<T>(
  grid: Grid,
  tables: Values<T>,
  product: Product,
  axis: i32,
  index: i32,
  row: Values<T>,
  from: i32,
  to: i32,
  out: Values<T>,
): void {
  if (product !== Product.Divergence) {
    const count = product === Product.Mass ? 1 : product === Product.Gradient ? 2 : 3;
    acrossGrid<T>(grid, tables, axis, index, Line.Mass, count, row, from, to, out);
  } else
    for (let field = 0; field <= axis; field++) {
      const line = field === axis ? Line.Divergence : Line.Mass;
      const source = row.from(field * grid.fieldStride);
      acrossGrid<T>(grid, tables, axis, index, line, 1, source, from, to, later<T>(out, field));
    }
}

function ringSlot<T>(row: i32, tile: i32): Values<T> {
  return buffer<T>(RING + 3 * ((row as u32) % 3), tile);
}

/**
 * Fills the results for the nodes from `first` to `end` of a row. In three dimensions the ring holds the rows before
 * `ringEnd`; the new end is returned.
 */
export function alongYAndZ<T>(
  grid: Grid,
  tables: Values<T>,
  product: Product,
  is3d: bool,
  x: Values<T>,
  row: i32,
  tile: i32,
  first: i32,
  end: i32,
  ringEnd: i32,
): i32 {
  const width = grid.strideY;
  const from = max(first - lanes<T>(), 0);
  const to = min(end + lanes<T>(), width);
  const results = buffer<T>(RESULTS, tile);
  if (!is3d) {
    firstPass<T>(grid, tables, product, 1, row, x.from(row * width), from, to, results);
    return 0;
  }
  const k = grid.index(row, 2);
  const j = row - k * grid.countY;
  const lowRow = j > 0 ? row - 1 : row;
  const highRow = j < grid.countY - 1 ? row + 1 : row;
  const tileFrom = max(tile - lanes<T>(), 0);
  const tileTo = min(tile + TILE + lanes<T>(), width);
  for (let next = max(ringEnd, lowRow); next <= highRow; next++)
    firstPass<T>(grid, tables, product, 2, k, x.from(next * width), tileFrom, tileTo, ringSlot<T>(next, tile));

  const low = ringSlot<T>(lowRow, tile);
  const here = ringSlot<T>(row, tile);
  const high = ringSlot<T>(highRow, tile);
  const count = product === Product.Transport ? 3 : product === Product.Gradient ? 2 : 1;
  across<T>(grid, tables, 1, j, Line.Mass, count, low, here, high, from, to, results, false);
  if (product === Product.Mass) return highRow + 1;
  const isDivergence = product === Product.Divergence;
  // prettier-ignore
  across<T>(
    grid, tables, 1, j, isDivergence ? Line.Divergence : Line.Mass, 1,
    later<T>(low, 1), later<T>(here, 1), later<T>(high, 1), from, to, later<T>(results, isDivergence ? 1 : 3), false,
  );
  if (product === Product.Gradient) return highRow + 1;
  // prettier-ignore
  across<T>(
    grid, tables, 1, j, Line.Mass, 1,
    later<T>(low, 2), later<T>(here, 2), later<T>(high, 2), from, to, later<T>(results, isDivergence ? 1 : 2), true,
  );
  return highRow + 1;
}
