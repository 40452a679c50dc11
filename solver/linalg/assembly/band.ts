/*
 * The band's rows. A vector of singles holds all three fields or axes, and its last lane is ignored. One of doubles
 * holds the first two, and the third goes alone.
 */
import { Grid } from './support/grid.js';
import { shareEnd, shareStart } from './support/share.js';
import { minus, plus, plusTimes, times, total, Values, zeros } from './support/simd.js';

/** The values at one slot of two fields, as doubles. */
function pair<T>(first: Values<T>, second: Values<T>, slot: i32): v128 {
  if (sizeof<T>() === 8) return v128.load64_lane(second.address(slot), v128.load64_zero(first.address(slot)), 1);
  return f64x2.promote_low_f32x4(v128.load32_lane(second.address(slot), v128.load32_zero(first.address(slot)), 1));
}

function addTo<T>(out: Values<T>, slot: i32, value: f64): void {
  out[slot] = ((out[slot] as f64) + value) as T;
}

function addPair<T>(out: Values<T>, slot: i32, stride: i32, values: v128): void {
  addTo<T>(out, slot, f64x2.extract_lane(values, 0));
  addTo<T>(out, slot + stride, f64x2.extract_lane(values, 1));
}

/** The values at one slot of three fields of singles. */
function triple<T>(first: Values<T>, second: Values<T>, third: Values<T>, slot: i32): v128 {
  const two = v128.load32_lane(second.address(slot), v128.load32_zero(first.address(slot)), 1);
  return v128.load32_lane(third.address(slot), two, 2);
}

/** Adds two or three fields' sums: all from a vector of singles, or the third apart from one of doubles. */
function addSums<O, T>(out: Values<O>, slot: i32, stride: i32, count: i32, sums: v128, third: f64): void {
  addPair<O>(out, slot, stride, sizeof<T>() === 8 ? sums : f64x2.promote_low_f32x4(sums));
  if (count > 2) addTo<O>(out, slot + 2 * stride, sizeof<T>() === 8 ? third : f32x4.extract_lane(sums, 2));
}

function addBandProductIn<O, T>(
  stride: i32,
  rows: Values<i32>,
  count: i32,
  columns: Values<i32>,
  values: Values<f32>,
  rowSum: f64,
  fields: i32,
  out: Values<O>,
  x: Values<T>,
): void {
  const y = x.from(stride);
  const z = y.from(stride);
  for (let row = 3 * shareStart(count), endRow = 3 * shareEnd(count); row < endRow; row += 3) {
    const here = fields > 1 ? pair<T>(x, y, rows[row]) : zeros();
    const last = fields === 2 ? 0 : ((fields === 1 ? x : z)[rows[row]] as f64);
    let sums = times<f64>(f64x2.splat(rowSum), here);
    let sum = rowSum * last;
    for (let entry = rows[row + 1], end = rows[row + 2]; entry < end; entry++) {
      const column = columns[entry];
      const value = values[entry] as f64;
      if (fields > 1) sums = plusTimes<f64>(sums, f64x2.splat(value), minus<f64>(pair<T>(x, y, column), here));
      if (fields !== 2) sum += value * (((fields === 1 ? x : z)[column] as f64) - last);
    }
    if (fields > 1) addPair<O>(out, rows[row], stride, sums);
    if (fields !== 2) addTo<O>(out, rows[row] + (fields - 1) * stride, sum);
  }
}

export function addBandProduct<O, T>(
  grid: Grid,
  rows: Values<i32>,
  count: i32,
  columns: Values<i32>,
  values: Values<f32>,
  rowSum: f64,
  fields: i32,
  out: Values<O>,
  x: Values<T>,
): void {
  const stride = grid.fieldStride;
  if (fields === 3) addBandProductIn<O, T>(stride, rows, count, columns, values, rowSum, 3, out, x);
  else if (fields === 2) addBandProductIn<O, T>(stride, rows, count, columns, values, rowSum, 2, out, x);
  else
    for (let offset = 0; offset < fields * stride; offset += stride)
      addBandProductIn<O, T>(stride, rows, count, columns, values, rowSum, 1, out.from(offset), x.from(offset));
}

export function addBandGradient<T>(
  grid: Grid,
  rows: Values<i32>,
  count: i32,
  columns: Values<i32>,
  gradients: Values<f32>,
  width: i32,
  out: Values<T>,
  x: Values<T>,
): void {
  for (let row = 3 * shareStart(count), endRow = 3 * shareEnd(count); row < endRow; row += 3) {
    const here = x.repeat(rows[row]);
    let sums = zeros();
    let sum: f64 = 0;
    for (let entry = rows[row + 1], end = rows[row + 2], at = width * entry; entry < end; entry++, at += width) {
      const rise = minus<T>(x.repeat(columns[entry]), here);
      sums = plusTimes<T>(sums, gradients.read<T>(at), rise);
      if (sizeof<T>() === 8) sum += (gradients[at + 2] as f64) * f64x2.extract_lane(rise, 0);
    }
    addSums<T, T>(out, rows[row], grid.fieldStride, grid.dimension, sums, sum);
  }
}

export function addBandDivergence<T>(
  grid: Grid,
  rows: Values<i32>,
  count: i32,
  columns: Values<i32>,
  gradients: Values<f32>,
  out: Values<T>,
  x: Values<T>,
): void {
  const is3d = grid.dimension === 3;
  const y = x.from(grid.fieldStride);
  const third = is3d ? y.from(grid.fieldStride) : x;
  for (let row = 3 * shareStart(count), endRow = 3 * shareEnd(count); row < endRow; row += 3) {
    const slot = rows[row];
    const last = is3d ? (third[slot] as f64) : 0;
    const here = sizeof<T>() === 8 ? pair<T>(x, y, slot) : f32x4(x[slot] as f32, y[slot] as f32, last as f32, 0);
    let sums = zeros();
    let sum: f64 = 0;
    for (let entry = rows[row + 1], end = rows[row + 2]; entry < end; entry++) {
      const column = columns[entry];
      const far = sizeof<T>() === 8 ? pair<T>(x, y, column) : triple<T>(x, y, third, column);
      sums = plusTimes<T>(sums, gradients.read<T>(4 * entry), minus<T>(far, here));
      if (sizeof<T>() === 8) sum += (gradients[4 * entry + 2] as f64) * ((third[column] as f64) - last);
    }
    addTo<T>(out, slot, total<T>(sums) + sum);
  }
}

export function combineBandTransport(
  grid: Grid,
  rows: Values<i32>,
  count: i32,
  values: Values<f32>,
  mass: Values<f32>,
  stiffness: Values<f32>,
  gradients: Values<f32>,
  inertia: f64,
  diffusion: f64,
  viscosity: Values<f32>,
  advection: f64,
  velocity: Values<f32>,
): void {
  const stride = grid.fieldStride;
  for (let row = 3 * shareStart(count), endRow = 3 * shareEnd(count); row < endRow; row += 3) {
    const slot = rows[row];
    const spreading = diffusion * viscosity[slot];
    const u = advection * velocity[slot];
    const v = advection * velocity[stride + slot];
    const w = grid.dimension === 3 ? advection * velocity[2 * stride + slot] : 0;
    for (let entry = rows[row + 1], end = rows[row + 2]; entry < end; entry++) {
      const carried = u * gradients[4 * entry] + v * gradients[4 * entry + 1] + w * gradients[4 * entry + 2];
      values[entry] = (inertia * mass[entry] + spreading * stiffness[entry] + carried) as f32;
    }
  }
}

export function weighBandEdges(
  grid: Grid,
  rows: Values<i32>,
  count: i32,
  columns: Values<i32>,
  stiffness: Values<f32>,
  steps: Values<f32>,
  weights: Values<f32>,
  coefficients: Values<f32>,
): void {
  const is3d = grid.dimension === 3;
  const second = coefficients.from(grid.fieldStride);
  const third = is3d ? second.from(grid.fieldStride) : second;
  for (let row = 3 * shareStart(count), endRow = 3 * shareEnd(count); row < endRow; row += 3) {
    const near = pair<f32>(coefficients, second, rows[row]);
    const nearThird = third[rows[row]] as f64;
    for (let edge = rows[row + 1], end = rows[row + 2]; edge < end; edge++) {
      const far = columns[edge];
      const shares = times<f64>(steps.read<f64>(3 * edge), steps.read<f64>(3 * edge));
      const share = is3d ? (steps[3 * edge + 2] as f64) * steps[3 * edge + 2] : 0;
      const sum = total<f64>(times<f64>(shares, plus<f64>(near, pair<f32>(coefficients, second, far))));
      const mean = (sum + share * (nearThird + third[far])) / (2 * (total<f64>(shares) + share));
      weights[edge] = (mean * stiffness[edge]) as f32;
    }
  }
}

export function addBandEdgeFlux<O, T>(
  grid: Grid,
  rows: Values<i32>,
  count: i32,
  columns: Values<i32>,
  weights: Values<f32>,
  steps: Values<f32>,
  out: Values<O>,
  ofValues: f64,
  x: Values<T>,
  ofSlopes: f64,
  slopes: Values<T>,
): void {
  const is3d = grid.dimension === 3;
  const second = slopes.from(grid.fieldStride);
  const third = is3d ? second.from(grid.fieldStride) : second;
  for (let row = 3 * shareStart(count), endRow = 3 * shareEnd(count); row < endRow; row += 3) {
    const slot = rows[row];
    const end = rows[row + 2];
    const here = x[slot] as f64;
    let fall: f64 = 0;
    let rises = zeros();
    let rise: f64 = 0;
    if (ofSlopes === 0)
      for (let edge = rows[row + 1]; edge < end; edge++)
        fall += (weights[edge] as f64) * (here - (x[columns[edge]] as f64));
    else {
      const near = pair<T>(slopes, second, slot);
      const nearThird = third[slot] as f64;
      for (let edge = rows[row + 1]; edge < end; edge++) {
        const far = columns[edge];
        const weight = weights[edge] as f64;
        fall += weight * (here - (x[far] as f64));
        const step = times<f64>(f64x2.splat(weight), steps.read<f64>(3 * edge));
        rises = plusTimes<f64>(rises, step, plus<f64>(near, pair<T>(slopes, second, far)));
        if (is3d) rise += weight * steps[3 * edge + 2] * (nearThird + (third[far] as f64));
      }
    }
    addTo<O>(out, slot, ofValues * fall + 0.5 * ofSlopes * (total<f64>(rises) + rise));
  }
}
