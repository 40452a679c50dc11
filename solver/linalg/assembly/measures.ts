import { Moment, MOMENTS } from '../moments.js';
import { Grid } from './support/grid.js';
import { plus, plusTimes, splat, times, total, Values, zeros } from './support/simd.js';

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
