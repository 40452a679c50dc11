/*
 * Along y and z a vector holds four lines. Along x it holds four nodes of one line, whose recurrence is solved by
 * recursive doubling (Kogge and Stone, "A parallel algorithm for the efficient solution of a general class of
 * recurrence equations"). Threads take whole lines.
 */
import { Line } from '../layout.js';
import { Grid } from './support/grid.js';
import { shareEnd, shareStart } from './support/share.js';
import { minus, oneAfter, oneBefore, plus, plusTimes, splat, times, Values, zeros } from './support/simd.js';

/** A solution dies away along a line, and would soon be denormal, which is very slow on some processors. */
function flushed(values: v128): v128 {
  return v128.andnot(values, f32x4.lt(f32x4.abs(values), f32x4.splat(1e-33)));
}

/** The first span in this plane or a later one. */
function planeStart(grid: Grid, k: i32): i32 {
  let low = 0;
  for (let high = grid.spanCount; low < high;) {
    const middle = (low + high) >> 1;
    if (grid.start(middle) < k * grid.strideZ) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The start of the plane that holds this span. */
function wholePlanes(grid: Grid, span: i32): i32 {
  return span < grid.spanCount ? planeStart(grid, grid.index(grid.row(span), 2)) : span;
}

/** Lines along the last axis cross every thread's spans, so threads share out each layer instead. */
function isLast(grid: Grid, axis: i32): bool {
  return axis === grid.dimension - 1;
}

/** Where a thread's nodes start and end within each layer of the grid that crosses this axis. */
function layerStart(grid: Grid, axis: i32): i32 {
  return isLast(grid, axis) ? 4 * shareStart(grid.stride(axis) >> 2) : 0;
}

function layerEnd(grid: Grid, axis: i32): i32 {
  return isLast(grid, axis) ? 4 * shareEnd(grid.stride(axis) >> 2) : grid.strideY;
}

/** The first node of a row's layer, which is the row itself but along z. */
function layerBase(grid: Grid, axis: i32, row: i32, index: i32): i32 {
  return axis === 2 ? index * grid.strideZ : row * grid.strideY;
}

function firstSpanAlong(grid: Grid, axis: i32): i32 {
  return axis === 0 ? grid.firstSpan : isLast(grid, axis) ? 0 : wholePlanes(grid, grid.firstSpan);
}

function endSpanAlong(grid: Grid, axis: i32): i32 {
  return axis === 0 ? grid.endSpan : isLast(grid, axis) ? grid.spanCount : wholePlanes(grid, grid.endSpan);
}

function tableEntry(grid: Grid, tables: Values<f32>, axis: i32, line: i32, diagonal: i32, index: i32): v128 {
  const values = grid.diagonal<f32>(tables, axis, line, diagonal);
  return axis === 0 ? values.read<f32>(index) : values.repeat(index);
}

/** One diagonal of M + step · (spreading · K + speed · G). */
function lineEntry(
  grid: Grid,
  tables: Values<f32>,
  axis: i32,
  stiffnessLine: i32,
  diagonal: i32,
  index: i32,
  spreading: v128,
  speed: v128,
  step: v128,
): v128 {
  const advected = times<f32>(speed, tableEntry(grid, tables, axis, Line.Derivative, diagonal, index));
  const stiffness = tableEntry(grid, tables, axis, stiffnessLine, diagonal, index);
  const terms = plusTimes<f32>(diagonal === 1 ? f32x4.abs(advected) : advected, spreading, stiffness);
  return plusTimes<f32>(tableEntry(grid, tables, axis, Line.Mass, diagonal, index), step, terms);
}

/** Turns a span's three diagonals into its factors. */
function eliminateAlongX(factors: Values<f32>, stride: i32, start: i32, end: i32): void {
  const pivots = factors.from(stride);
  const uppers = pivots.from(stride);
  let pivot: f32 = 1;
  let upper: f32 = 0;
  for (let node = start; node < end; node++) {
    const multiplier = factors[node] / pivot;
    factors[node] = multiplier;
    pivots[node] = pivot = pivots[node] - multiplier * upper;
    upper = uppers[node];
  }
  for (let node = start; node < end; node += 4)
    pivots.write<f32>(node, f32x4.div(f32x4.splat(1), pivots.read<f32>(node)));
}

export function factorLines(
  grid: Grid,
  tables: Values<f32>,
  axis: i32,
  factors: Values<f32>,
  step: f64,
  stiffnessLine: i32,
  viscosity: Values<f32>,
  diffusion: Values<f32>,
  advection: f64,
  velocity: Values<f32>,
  weights: Values<f32>,
  links: Values<f32>,
  heldLow: i32,
  heldHigh: i32,
): void {
  const stride = grid.fieldStride;
  const pivots = factors.from(stride);
  const uppers = pivots.from(stride);
  const ones = f32x4.splat(1);
  const steps = splat<f32>(step);
  const ofVelocity = splat<f32>(advection);
  const from = layerStart(grid, axis);
  const to = layerEnd(grid, axis);
  for (let span = firstSpanAlong(grid, axis), endSpan = endSpanAlong(grid, axis); span < endSpan; span++) {
    const row = grid.row(span);
    const across = axis === 0 ? 0 : grid.index(row, axis);
    const base = layerBase(grid, axis, row, across);
    const down = axis === 0 ? -1 : grid.down(axis, across);
    const start = max(grid.start(span), base + from);
    const end = min(grid.end(span), base + to);
    for (let node = start; node < end; node += 4) {
      const index = axis === 0 ? node - base : across;
      const indices = axis === 0 ? i32x4.add(i32x4.splat(index), i32x4(0, 1, 2, 3)) : i32x4.splat(index);
      const isHeld = v128.or(i32x4.eq(indices, i32x4.splat(heldLow)), i32x4.eq(indices, i32x4.splat(heldHigh)));
      const weight = v128.andnot(weights.read<f32>(node), isHeld);
      const spreading = plus<f32>(viscosity.read<f32>(node), diffusion.read<f32>(node));
      const speed = times<f32>(ofVelocity, velocity.read<f32>(node));
      const low = lineEntry(grid, tables, axis, stiffnessLine, 0, index, spreading, speed, steps);
      const middle = lineEntry(grid, tables, axis, stiffnessLine, 1, index, spreading, speed, steps);
      const high = lineEntry(grid, tables, axis, stiffnessLine, 2, index, spreading, speed, steps);
      const hasBelow = v128.and(f32x4.gt(links.read<f32>(node + down), zeros()), i32x4.gt_s(indices, zeros()));
      let lower = v128.and(times<f32>(weight, low), hasBelow);
      let pivot = plusTimes<f32>(ones, weight, minus<f32>(middle, ones));
      if (axis > 0) {
        lower = times<f32>(lower, pivots.read<f32>(node + down));
        pivot = f32x4.div(ones, minus<f32>(pivot, times<f32>(lower, uppers.read<f32>(node + down))));
      }
      factors.write<f32>(node, lower);
      pivots.write<f32>(node, pivot);
      uppers.write<f32>(node, v128.and(times<f32>(weight, high), f32x4.gt(links.read<f32>(node), zeros())));
    }
    if (axis === 0) eliminateAlongX(factors, stride, start, end);
  }
}

/** Moves the lanes one or two places in the direction of the sweep, and fills in from `fill`. */
function shifted(values: v128, places: i32, fill: v128, isForward: bool): v128 {
  if (places === 1) return isForward ? oneBefore(fill, values) : oneAfter(values, fill);
  return isForward ? v128.shuffle<f32>(fill, values, 2, 3, 4, 5) : v128.shuffle<f32>(values, fill, 2, 3, 4, 5);
}

/**
 * Solves yᵢ = scale · xᵢ + near · yᵢ₋₁ for one vector. `far` and `whole` are the products of `near` over two places and
 * over all places back to `last`, the vector before.
 */
function sweepVector(
  x: Values<f32>,
  node: i32,
  isForward: bool,
  scale: v128,
  near: v128,
  far: v128,
  whole: v128,
  last: v128,
): v128 {
  let values = isForward ? x.read<f32>(node) : times<f32>(scale, x.read<f32>(node));
  values = plusTimes<f32>(values, near, shifted(values, 1, zeros(), isForward));
  values = plusTimes<f32>(values, far, shifted(values, 2, zeros(), isForward));
  const carried = isForward ? v128.shuffle<f32>(last, last, 3, 3, 3, 3) : v128.shuffle<f32>(last, last, 0, 0, 0, 0);
  values = flushed(plusTimes<f32>(values, whole, carried));
  x.write<f32>(node, values);
  return values;
}

function sweepAlongX(
  factors: Values<f32>,
  stride: i32,
  fields: i32,
  x: Values<f32>,
  start: i32,
  end: i32,
  isForward: bool,
): void {
  const ones = f32x4.splat(1);
  let first = zeros();
  let second = zeros();
  let third = zeros();
  for (let node = isForward ? start : end - 4; isForward ? node < end : node >= start; node += isForward ? 4 : -4) {
    const scale = isForward ? ones : factors.from(stride).read<f32>(node);
    const near = f32x4.neg(
      isForward ? factors.read<f32>(node) : times<f32>(scale, factors.from(2 * stride).read<f32>(node)),
    );
    const far = times<f32>(near, shifted(near, 1, ones, isForward));
    const whole = times<f32>(far, shifted(far, 2, ones, isForward));
    first = sweepVector(x, node, isForward, scale, near, far, whole, first);
    if (fields > 1) second = sweepVector(x.from(stride), node, isForward, scale, near, far, whole, second);
    if (fields > 2) third = sweepVector(x.from(2 * stride), node, isForward, scale, near, far, whole, third);
  }
}

function substitute(x: Values<f32>, node: i32, step: i32, isForward: bool, coupling: v128, scale: v128): void {
  const rest = minus<f32>(x.read<f32>(node), times<f32>(coupling, x.read<f32>(node + step)));
  x.write<f32>(node, flushed(isForward ? rest : times<f32>(scale, rest)));
}

function sweepAcross(
  grid: Grid,
  axis: i32,
  factors: Values<f32>,
  fields: i32,
  x: Values<f32>,
  firstSpan: i32,
  endSpan: i32,
  isForward: bool,
): void {
  const stride = grid.fieldStride;
  const from = layerStart(grid, axis);
  const to = layerEnd(grid, axis);
  for (let done = 0; done < endSpan - firstSpan; done++) {
    const span = isForward ? firstSpan + done : endSpan - 1 - done;
    const row = grid.row(span);
    const index = grid.index(row, axis);
    const base = layerBase(grid, axis, row, index);
    const step = isForward ? grid.down(axis, index) : grid.up(axis, index);
    for (let node = max(grid.start(span), base + from), end = min(grid.end(span), base + to); node < end; node += 4) {
      const coupling = factors.from(isForward ? 0 : 2 * stride).read<f32>(node);
      const scale = isForward ? coupling : factors.from(stride).read<f32>(node);
      substitute(x, node, step, isForward, coupling, scale);
      if (fields > 1) substitute(x.from(stride), node, step, isForward, coupling, scale);
      if (fields > 2) substitute(x.from(2 * stride), node, step, isForward, coupling, scale);
    }
  }
}

function solveLinesIn(grid: Grid, axis: i32, factors: Values<f32>, fields: i32, x: Values<f32>): void {
  for (let span = firstSpanAlong(grid, axis), endSpan = endSpanAlong(grid, axis); span < endSpan;) {
    if (axis === 0) {
      sweepAlongX(factors, grid.fieldStride, fields, x, grid.start(span), grid.end(span), true);
      sweepAlongX(factors, grid.fieldStride, fields, x, grid.start(span), grid.end(span), false);
      span++;
    } else {
      // A plane is swept back while it is still in the cache.
      const next = isLast(grid, axis) ? endSpan : planeStart(grid, grid.index(grid.row(span), 2) + 1);
      sweepAcross(grid, axis, factors, fields, x, span, next, true);
      sweepAcross(grid, axis, factors, fields, x, span, next, false);
      span = next;
    }
  }
}

export function solveLines(grid: Grid, axis: i32, factors: Values<f32>, fields: i32, x: Values<f32>): void {
  if (fields === 3) solveLinesIn(grid, axis, factors, 3, x);
  else if (fields === 2) solveLinesIn(grid, axis, factors, 2, x);
  else
    for (let field = 0; field < fields; field++) solveLinesIn(grid, axis, factors, 1, x.from(field * grid.fieldStride));
}
