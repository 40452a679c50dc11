import { Layout, NONE } from '../../kernels/layout.js';
import type { Double, Int, Ints, Single, Singles } from '../../kernels/platform.js';
import { rowOfSpan, spanEnd, spanStart, strideAlong } from '../../kernels/span-bounds.js';
import { Spot, type Nearness } from './support/records.js';

function distanceTo(near: Nearness, spot: Int, x: Double, y: Double, z: Double): Double {
  const spots = near.spots;
  const at = Spot.Length * spot;
  // prettier-ignore
  const dx = x - spots[at], dy = y - spots[at + 1], dz = z - spots[at + 2];
  const height = dx * spots[at + Spot.Normal] + dy * spots[at + Spot.Normal + 1] + dz * spots[at + Spot.Normal + 2];
  const aside = Math.sqrt(Math.abs(dx * dx + dy * dy + dz * dz - height * height)) - spots[at + Spot.Radius];
  return aside > 0 ? Math.sqrt(height * height + aside * aside) : Math.abs(height);
}

/**
 * Sweeps the nodes upwards, or with `direction` −1 downwards. Each takes over a joined neighbour's spot if that is nearer
 * than its own, so no distance is measured through a wall. @serial
 */
export function spreadNearest(layout: Ints, near: Nearness, links: Singles, direction: Int): void {
  // prettier-ignore
  const nearest = near.nearest, distance = near.distance, lines = near.coordinates, table = layout[Layout.TableStride], count = layout[Layout.SpanCount];
  for (let done = 0; done < count; done++) {
    const span = direction > 0 ? done : count - 1 - done;
    const row = rowOfSpan(layout, span);
    const j = row % layout[Layout.CountY];
    // prettier-ignore
    const y = lines[table + j], z = lines[2 * table + (((row - j) / layout[Layout.CountY]) | 0)], first = spanStart(layout, span), end = spanEnd(layout, span);
    for (let node = direction > 0 ? first : end - 1; node >= first && node < end; node += direction)
      for (let axis = 0, offset = 0; axis < layout[Layout.Dimension]; axis++, offset += layout[Layout.FieldStride]) {
        const other = node - direction * strideAlong(layout, axis);
        if (other < 0 || !(links[offset + (direction > 0 ? other : node)] > 0)) continue;
        const spot = nearest[other];
        if (spot === NONE || spot === nearest[node]) continue;
        const found = distanceTo(near, spot, lines[node - row * layout[Layout.StrideY]], y, z) as Single;
        if (!(found < distance[node])) continue;
        distance[node] = found;
        nearest[node] = spot;
      }
  }
}
