/*
 * Finite volumes round the nodes, joined by the grid's edges. An edge's values are kept at its lower node, in a field for
 * each axis. A link is its area over its length, and zero where a wall cuts it.
 */
import { Layout } from '../../kernels/layout.js';
import type { Double, Doubles, Int, Ints, Single, Singles } from '../../kernels/platform.js';
import { endSpan, firstSpan, spanEnd, spanStart, strideAlong, widthsOfSpan } from '../../kernels/span-bounds.js';

/** Beyond about this Courant number, a flux that is taken from the guess would amplify its errors. */
const GREATEST_COURANT: Double = 30;

/** flows = area · the mean of the two ends' flux. */
export function setEdgeFlows(layout: Ints, tables: Singles, flows: Singles, links: Singles, flux: Doubles): void {
  for (let span = firstSpan(layout), last = endSpan(layout); span < last; span++)
    for (let axis = 0, offset = 0; axis < layout[Layout.Dimension]; axis++, offset += layout[Layout.FieldStride]) {
      // prettier-ignore
      const stride = strideAlong(layout, axis), pace = axis === 0 ? 1 : 0;
      let width = widthsOfSpan(layout, span, axis) + 2 * layout[Layout.TableStride];
      for (
        let at = offset + spanStart(layout, span), end = offset + spanEnd(layout, span);
        at < end;
        at++, width += pace
      )
        flows[at] = (links[at] > 0 ? 0.5 * links[at] * tables[width] * (flux[at] + flux[at + stride]) : 0) as Single;
    }
}

/** Adds along one axis what the pressure's stabilisation carries: link · the mean time · (the fall of x + its rise by the slopes). */
// prettier-ignore
export function addStabilisingFlows(
  layout: Ints, tables: Singles, axis: Int, flows: Singles, links: Singles, times: Singles, x: Doubles, slopes: Doubles,
): void {
  const stride = strideAlong(layout, axis), pace = axis === 0 ? 1 : 0;
  for (let span = firstSpan(layout), last = endSpan(layout); span < last; span++) {
    let width = widthsOfSpan(layout, span, axis) + 2 * layout[Layout.TableStride];
    for (let node = spanStart(layout, span), end = spanEnd(layout, span); node < end; node++, width += pace) {
      if (!(links[node] > 0)) continue;
      const fall = x[node] - x[node + stride] + 0.5 * tables[width] * (slopes[node] + slopes[node + stride]);
      flows[node] += (0.5 * links[node] * (times[node] + times[node + stride]) * fall) as Single;
    }
  }
}

export function addNetOutflow(layout: Ints, out: Singles, flows: Singles): void {
  for (let span = firstSpan(layout), last = endSpan(layout); span < last; span++)
    for (let axis = 0, offset = 0; axis < layout[Layout.Dimension]; axis++, offset += layout[Layout.FieldStride]) {
      const stride = strideAlong(layout, axis);
      for (let node = spanStart(layout, span), end = spanEnd(layout, span); node < end; node++)
        out[node] += flows[offset + node] - (node < stride ? 0 : flows[offset + node - stride]);
    }
}

/** Adds the flow up a potential. */
export function addFlowsUp(layout: Ints, flows: Singles, conductances: Singles, potential: Singles): void {
  for (let span = firstSpan(layout), last = endSpan(layout); span < last; span++)
    for (let axis = 0, offset = 0; axis < layout[Layout.Dimension]; axis++, offset += layout[Layout.FieldStride]) {
      const stride = strideAlong(layout, axis);
      for (let node = spanStart(layout, span), end = spanEnd(layout, span); node < end; node++)
        if (conductances[offset + node] > 0)
          flows[offset + node] += conductances[offset + node] * (potential[node + stride] - potential[node]);
    }
}

/** out = link · the mean of the two ends' diffusivity. */
export function setEdgeConductances(layout: Ints, out: Singles, links: Singles, diffusivity: Singles): void {
  for (let span = firstSpan(layout), last = endSpan(layout); span < last; span++)
    for (let axis = 0, offset = 0; axis < layout[Layout.Dimension]; axis++, offset += layout[Layout.FieldStride]) {
      const stride = strideAlong(layout, axis);
      for (let node = spanStart(layout, span), end = spanEnd(layout, span); node < end; node++) {
        const link = links[offset + node];
        out[offset + node] = link > 0 ? (link * (diffusivity[node] + diffusivity[node + stride])) / 2 : 0;
      }
    }
}

/** out += factor · what diffuses into each node. */
// prettier-ignore
export function addConduction(layout: Ints, out: Doubles, links: Singles, diffusivity: Singles, factor: Double, x: Doubles): void {
  for (let span = firstSpan(layout), last = endSpan(layout); span < last; span++)
    for (let axis = 0, offset = 0; axis < layout[Layout.Dimension]; axis++, offset += layout[Layout.FieldStride]) {
      const stride = strideAlong(layout, axis);
      for (let node = spanStart(layout, span), end = spanEnd(layout, span); node < end; node++) {
        const up: Double = links[offset + node], down: Double = node < stride ? 0 : links[offset + node - stride];
        let sum: Double = 0;
        if (up > 0) sum += up * (diffusivity[node] + diffusivity[node + stride]) * (x[node + stride] - x[node]);
        if (down > 0) sum += down * (diffusivity[node] + diffusivity[node - stride]) * (x[node - stride] - x[node]);
        out[node] += 0.5 * factor * sum;
      }
    }
}

/** From an upwind node to the face: half an edge at the harmonic mean of two rises, or nothing at an extreme. */
function limitedRise(behind: Double, ahead: Double): Double {
  return behind * ahead > 0 ? (behind * ahead) / (behind + ahead) : 0;
}

/** For each edge, what its flow carries upwards beyond the upwind value, with van Leer's limiter. Next to a wall it is as much as diffusion keeps monotone. */
// prettier-ignore
export function setSharpening(layout: Ints, tables: Singles, out: Singles, flows: Singles, conductances: Singles, capacity: Singles, x: Doubles): void {
  const table = layout[Layout.TableStride];
  for (let span = firstSpan(layout), last = endSpan(layout); span < last; span++)
    for (let axis = 0, offset = 0; axis < layout[Layout.Dimension]; axis++, offset += layout[Layout.FieldStride]) {
      const stride = strideAlong(layout, axis), pace = axis === 0 ? 1 : 0;
      let below = widthsOfSpan(layout, span, axis);
      for (let node = spanStart(layout, span), end = spanEnd(layout, span); node < end; node++, below += pace) {
        const flow = flows[offset + node], width = tables[below + 2 * table];
        let rise: Double = 0;
        if (flow > 0 && node >= stride && conductances[offset + node - stride] > 0)
          rise = limitedRise(((x[node] - x[node - stride]) * width) / tables[below], x[node + stride] - x[node]);
        else if (flow < 0 && conductances[offset + node + stride] > 0)
          rise = limitedRise(((x[node + stride] - x[node + 2 * stride]) * width) / tables[below + 2 * table + 1], x[node] - x[node + stride]);
        else if (flow !== 0) rise = Math.min(conductances[offset + node] / Math.abs(flow), 0.5) * Math.sign(flow) * (x[node + stride] - x[node]);
        const most: Double = flow !== 0 ? GREATEST_COURANT * (capacity[node] + capacity[node + stride]) : 0;
        out[offset + node] = (Math.min(Math.max(flow, -most), most) * rise) as Single;
      }
    }
}

/**
 * Takes `losses` off the right-hand side. If `isPositive`, a loss goes to the diagonal instead, in proportion to x, so
 * that it can never take more than there is.
 */
export function takeLosses(
  layout: Ints,
  right: Doubles,
  ground: Singles,
  losses: Singles,
  x: Doubles,
  isPositive: Int,
): void {
  for (let span = firstSpan(layout), last = endSpan(layout); span < last; span++)
    for (let node = spanStart(layout, span), end = spanEnd(layout, span); node < end; node++)
      if (isPositive > 0 && losses[node] > 0 && x[node] > 0) ground[node] += (losses[node] / x[node]) as Single;
      else right[node] -= losses[node];
}

/** out = (ground + capacity) · x + Σ (conductance + inflow) · (x − x′) */
// prettier-ignore
export function setCarriedProduct(
  layout: Ints, out: Doubles, conductances: Singles, flows: Singles, ground: Singles, capacity: Singles, x: Doubles,
): void {
  for (let span = firstSpan(layout), last = endSpan(layout); span < last; span++) {
    const first = spanStart(layout, span), end = spanEnd(layout, span);
    for (let node = first; node < end; node++) out[node] = ((ground[node] as Double) + capacity[node]) * x[node];
    for (let axis = 0, offset = 0; axis < layout[Layout.Dimension]; axis++, offset += layout[Layout.FieldStride]) {
      const stride = strideAlong(layout, axis);
      for (let node = first, at = offset + first; node < end; node++, at++) {
        const up = conductances[at] + Math.max(-flows[at], 0);
        const down: Double = node < stride ? 0 : conductances[at - stride] + Math.max(flows[at - stride], 0);
        if (up > 0) out[node] += up * (x[node] - x[node + stride]);
        if (down > 0) out[node] += down * (x[node] - x[node - stride]);
      }
    }
  }
}

/** out += scale / mass · the sum of area · mean viscosity · mean of `slopes` over a node's two edges along one axis. */
// prettier-ignore
export function addFaceStress(
  layout: Ints, tables: Singles, axis: Int, out: Doubles, links: Singles, viscosity: Singles, slopes: Singles, scales: Singles, mass: Singles,
): void {
  const stride = strideAlong(layout, axis), pace = axis === 0 ? 1 : 0, table = layout[Layout.TableStride];
  for (let span = firstSpan(layout), last = endSpan(layout); span < last; span++) {
    let below = widthsOfSpan(layout, span, axis);
    for (let node = spanStart(layout, span), end = spanEnd(layout, span); node < end; node++, below += pace) {
      const up: Double = links[node] * tables[below + 2 * table], down: Double = node < stride ? 0 : links[node - stride] * tables[below];
      let sum: Double = 0;
      if (up > 0) sum += up * (viscosity[node] + viscosity[node + stride]) * (slopes[node] + slopes[node + stride]);
      if (down > 0) sum -= down * (viscosity[node] + viscosity[node - stride]) * (slopes[node] + slopes[node - stride]);
      if (sum !== 0) out[node] += (scales[node] * sum) / (4 * mass[node]);
    }
  }
}
