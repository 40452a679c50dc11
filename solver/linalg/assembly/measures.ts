import { ERROR_TOTALS, ErrorTotal, Moment, MOMENTS } from '../span-results.js';
import { Grid } from './support/grid.js';
import { minus, plus, plusTimes, splat, times, total, Values, zeros } from './support/simd.js';

export function sumSquaredSpeeds(grid: Grid, volumes: Values<f32>, values: Values<f64>, hasDensity: i32): f64 {
  const isSpatial = grid.dimension === 3;
  const vs = values.from(grid.fieldStride);
  const ws = vs.from(grid.fieldStride);
  const densities = values.from((grid.dimension + 1) * grid.fieldStride);
  let sum: f64 = 0;
  for (let span = grid.firstSpan, last = grid.endSpan; span <= last; span++) {
    let sums = zeros();
    for (let slot = grid.slotStart(span, last), end = grid.slotEnd(span, last); slot < end; slot += 2) {
      const u = values.read<f64>(slot);
      const v = vs.read<f64>(slot);
      let squares = plusTimes<f64>(times<f64>(u, u), v, v);
      if (isSpatial) squares = plusTimes<f64>(squares, ws.read<f64>(slot), ws.read<f64>(slot));
      if (hasDensity) squares = times<f64>(squares, densities.read<f64>(slot));
      sums = plusTimes<f64>(sums, volumes.read<f64>(slot), squares);
    }
    sum += total<f64>(sums);
  }
  return sum;
}

/** All bits set in the two lanes whose node has this label and is not excluded. */
function isChosen(labels: Values<i32>, label: v128, isExcluded: Values<u8>, node: i32): v128 {
  const bytes = i32x4.splat(load<u16>(isExcluded.address(node)));
  const isIncluded = i32x4.eq(v128.and(bytes, i32x4(0xff, 0xff00, 0, 0)), zeros());
  return i64x2.extend_low_i32x4_s(v128.and(isIncluded, i32x4.eq(v128.load64_zero(labels.address(node)), label)));
}

export function sumMoments(
  grid: Grid,
  volumes: Values<f32>,
  values: Values<f64>,
  hasDensity: i32,
  labels: Values<i32>,
  label: i32,
  isExcluded: Values<u8>,
  xs: Values<f64>,
  slope: f64,
  bounds: Values<f64>,
  sums: Values<f64>,
): void {
  const isSpatial = grid.dimension === 3;
  const vs = values.from(grid.fieldStride);
  const ws = vs.from(grid.fieldStride);
  const hs = values.from(grid.dimension * grid.fieldStride);
  const densities = hs.from(grid.fieldStride);
  const wanted = i32x4.splat(label);
  const slopes = splat<f64>(slope);
  for (let span = grid.firstSpan, last = grid.endSpan; span < last; span++) {
    const row = grid.row(span);
    const base = row * grid.strideY;
    const bound = bounds.repeat(row);
    // prettier-ignore
    let volume = zeros(), m = zeros(), mh = zeros(), mu = zeros(), mv = zeros(), mw = zeros(),
      mx = zeros(), mxx = zeros(), mxv = zeros(), mxw = zeros();
    for (let node = grid.start(span), end = grid.end(span); node < end; node += 2) {
      const x = xs.read<f64>(node - base);
      const counts = v128.andnot(isChosen(labels, wanted, isExcluded, node), f64x2.lt(times<f64>(slopes, x), bound));
      let mass = v128.and(volumes.read<f64>(node), counts);
      volume = plus<f64>(volume, mass);
      if (hasDensity) mass = v128.and(times<f64>(mass, densities.read<f64>(node)), counts);
      m = plus<f64>(m, mass);
      mh = plusTimes<f64>(mh, mass, hs.read<f64>(node));
      if (!isSpatial) continue;
      const v = times<f64>(mass, vs.read<f64>(node));
      const w = times<f64>(mass, ws.read<f64>(node));
      const moment = times<f64>(mass, x);
      mu = plusTimes<f64>(mu, mass, values.read<f64>(node));
      mv = plus<f64>(mv, v);
      mw = plus<f64>(mw, w);
      mx = plus<f64>(mx, moment);
      mxx = plusTimes<f64>(mxx, moment, x);
      mxv = plusTimes<f64>(mxv, x, v);
      mxw = plusTimes<f64>(mxw, x, w);
    }
    const own = sums.from((MOMENTS as i32) * span);
    own[Moment.Volume] = total<f64>(volume);
    own[Moment.Mass] = total<f64>(m);
    own[Moment.H] = total<f64>(mh);
    own[Moment.U] = total<f64>(mu);
    own[Moment.V] = total<f64>(mv);
    own[Moment.W] = total<f64>(mw);
    own[Moment.X] = total<f64>(mx);
    own[Moment.XX] = total<f64>(mxx);
    own[Moment.XV] = total<f64>(mxv);
    own[Moment.XW] = total<f64>(mxw);
  }
}

function greaterLane(pair: v128): f64 {
  return max(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

export function sumErrors(
  grid: Grid,
  active: Values<f32>,
  volumes: Values<f32>,
  fields: i32,
  factor: f64,
  values: Values<f64>,
  exact: Values<f64>,
  labels: Values<i32>,
  levels: Values<f64>,
  totals: Values<f64>,
): void {
  const stride = grid.fieldStride;
  const factors = splat<f64>(factor);
  const infinite = splat<f64>(Infinity);
  for (let span = grid.firstSpan, last = grid.endSpan; span < last; span++) {
    // prettier-ignore
    let errors = zeros(), exacts = zeros(), weightedErrors = zeros(), weightedExacts = zeros(), weights = zeros(),
      greatestError = zeros(), greatestExact = zeros();
    for (let node = grid.start(span), end = grid.end(span); node < end; node += 2) {
      let own = exact.read<f64>(node);
      let miss = times<f64>(factors, values.read<f64>(node));
      if (fields === 1) {
        const first = levels.read<f64>(2 * max(labels[node], 0));
        const second = levels.read<f64>(2 * max(labels[node + 1], 0));
        miss = minus<f64>(miss, v128.shuffle<f64>(first, second, 0, 2));
        own = minus<f64>(own, v128.shuffle<f64>(first, second, 1, 3));
      }
      miss = minus<f64>(miss, own);
      let error = times<f64>(miss, miss);
      let size = times<f64>(own, own);
      for (let at = node + stride; at < fields * stride; at += stride) {
        own = exact.read<f64>(at);
        miss = minus<f64>(times<f64>(factors, values.read<f64>(at)), own);
        error = plusTimes<f64>(error, miss, miss);
        size = plusTimes<f64>(size, own, own);
      }
      const counts = v128.and(f64x2.ne(active.read<f64>(node), zeros()), f64x2.lt(size, infinite));
      const weight = v128.and(volumes.read<f64>(node), counts);
      error = v128.and(error, counts);
      size = v128.and(size, counts);
      errors = plus<f64>(errors, error);
      exacts = plus<f64>(exacts, size);
      weightedErrors = plusTimes<f64>(weightedErrors, weight, error);
      weightedExacts = plusTimes<f64>(weightedExacts, weight, size);
      weights = plus<f64>(weights, weight);
      greatestError = f64x2.pmax(greatestError, error);
      greatestExact = f64x2.pmax(greatestExact, size);
    }
    const ofSpan = totals.from((ERROR_TOTALS as i32) * span);
    ofSpan[ErrorTotal.Errors] = total<f64>(errors);
    ofSpan[ErrorTotal.Exacts] = total<f64>(exacts);
    ofSpan[ErrorTotal.WeightedErrors] = total<f64>(weightedErrors);
    ofSpan[ErrorTotal.WeightedExacts] = total<f64>(weightedExacts);
    ofSpan[ErrorTotal.Weights] = total<f64>(weights);
    ofSpan[ErrorTotal.GreatestError] = greaterLane(greatestError);
    ofSpan[ErrorTotal.GreatestExact] = greaterLane(greatestExact);
  }
}

/** Raises a span's peak to the two nodes from `node` on. */
function raisePeak(peak: Values<f64>, squares: v128, node: i32): void {
  if (!v128.any_true(f64x2.gt(squares, peak.repeat(0)))) return;
  for (let lane = 0; lane < 2; lane++) {
    const square = lane ? f64x2.extract_lane(squares, 1) : f64x2.extract_lane(squares, 0);
    if (!(square > peak[0])) continue;
    peak[0] = square;
    peak[1] = (node + lane) as f64;
  }
}

export function findMachPeaks(
  grid: Grid,
  active: Values<f32>,
  values: Values<f64>,
  reference: f64,
  slope: f64,
  peaks: Values<f64>,
): void {
  const stride = grid.fieldStride;
  const velocities = grid.dimension * stride;
  for (let span = grid.firstSpan, last = grid.endSpan; span < last; span++) {
    const peak = peaks.from(2 * span);
    peak.write<f64>(0, zeros());
    for (let node = grid.start(span), end = grid.end(span); node < end; node += 2) {
      let squares = zeros();
      for (let at = node; at < velocities; at += stride)
        squares = plusTimes<f64>(squares, values.read<f64>(at), values.read<f64>(at));
      const sound = plusTimes<f64>(splat<f64>(reference), splat<f64>(slope), values.read<f64>(velocities + node));
      raisePeak(peak, v128.and(f64x2.div(squares, sound), f64x2.ne(active.read<f64>(node), zeros())), node);
    }
  }
}

/** |Δu · width|² along an axis for two nodes, or zero where there is no link. */
function edgeSquares(
  values: Values<f64>,
  velocities: i32,
  stride: i32,
  node: i32,
  step: i32,
  width: v128,
  links: v128,
  bit: i64,
): v128 {
  let squares = zeros();
  for (let at = node; at < velocities; at += stride) {
    const change = minus<f64>(values.read<f64>(at + step), values.read<f64>(at));
    squares = plusTimes<f64>(squares, change, change);
  }
  const isLinked = i64x2.ne(v128.and(links, i64x2(bit, bit << 8)), zeros());
  return v128.and(times<f64>(squares, times<f64>(width, width)), isLinked);
}

export function findReynoldsPeaks(
  grid: Grid,
  links: Values<u8>,
  values: Values<f64>,
  viscosity: Values<f32>,
  widths: Values<f64>,
  peaks: Values<f64>,
): void {
  const stride = grid.fieldStride;
  const isSpatial = grid.dimension === 3;
  const velocities = grid.dimension * stride;
  for (let span = grid.firstSpan, last = grid.endSpan; span < last; span++) {
    const row = grid.row(span);
    const base = row * grid.strideY;
    const j = grid.index(row, 1);
    const k = grid.index(row, 2);
    const height = widths.repeat(grid.tableStride + j);
    const depth = widths.repeat(2 * grid.tableStride + k);
    const stepY = grid.up(1, j);
    const stepZ = grid.up(2, k);
    const peak = peaks.from(2 * span);
    peak.write<f64>(0, zeros());
    for (let node = grid.start(span), end = grid.end(span); node < end; node += 2) {
      const own = i64x2.splat(load<u16>(links.address(node)));
      let squares = f64x2.pmax(
        edgeSquares(values, velocities, stride, node, 1, widths.read<f64>(node - base), own, 1),
        edgeSquares(values, velocities, stride, node, stepY, height, own, 2),
      );
      if (isSpatial) squares = f64x2.pmax(squares, edgeSquares(values, velocities, stride, node, stepZ, depth, own, 4));
      const viscosities = viscosity.read<f64>(node);
      raisePeak(peak, f64x2.div(squares, times<f64>(viscosities, viscosities)), node);
    }
  }
}
