import { Layout } from '../layout.js';
import {
  shareEnd,
  shareStart,
  type Bytes,
  type Double,
  type Doubles,
  type Int,
  type Ints,
  type Single,
  type Singles,
} from './support/platform.js';

/**
 * Sets every node's values as if all its cells were whole. `fluid` is the bit of `flags`. `lines` has a table for each
 * axis of ∫ N, then one for each of the stiffness to the next node.
 */
export function setGridValues(
  layout: Ints,
  flags: Bytes,
  fluid: Int,
  lines: Doubles,
  active: Singles,
  regular: Singles,
  mass: Singles,
  links: Singles,
): void {
  // prettier-ignore
  const table = layout[Layout.TableStride], field = layout[Layout.FieldStride], length = layout[Layout.StrideY];
  const is3d = layout[Layout.Dimension] === 3;
  const rows = layout[Layout.CountY] * layout[Layout.CountZ];
  for (let row = shareStart(rows), end = shareEnd(rows); row < end; row++) {
    const j = row % layout[Layout.CountY];
    const k = (row - j) / layout[Layout.CountY];
    // prettier-ignore
    const y = lines[table + j], z = lines[2 * table + k], linkY = lines[4 * table + j], linkZ = lines[5 * table + k];
    for (let i = 0, node = row * length; i < length; i++, node++) {
      const bits = flags[node];
      active[node] = bits & fluid ? 1 : 0;
      regular[node] = active[node];
      mass[node] = ifSet(bits & fluid, lines[i] * y * z);
      links[node] = ifSet(bits & 1, lines[3 * table + i] * y * z);
      links[field + node] = ifSet(bits & 2, lines[i] * linkY * z);
      if (is3d) links[2 * field + node] = ifSet(bits & 4, lines[i] * y * linkZ);
    }
  }
}

/** Gives one value to the listed slots of the field that starts at `offset`. */
export function fillSlots(_layout: Ints, values: Doubles, offset: Int, slots: Ints, count: Int, value: Double): void {
  for (let at = shareStart(count), end = shareEnd(count); at < end; at++) values[offset + slots[at]] = value;
}

function ifSet(bit: Int, value: Double): Single {
  return bit ? (value as Single) : 0;
}

/** Gives `narrow` the parts of the spans that lie within a node of any row's `reach`, and the wall points' span. */
export function listSpansNear(layout: Ints, reach: Ints, narrow: Ints): void {
  // prettier-ignore
  const width = layout[Layout.StrideY], countY = layout[Layout.CountY], countZ = layout[Layout.CountZ];
  const walls = (Layout.Spans as Int) + 2 * layout[Layout.SpanCount];
  let count = 0;
  for (let span = Layout.Spans as Int; span < walls; span += 2) {
    const base = layout[span] - (layout[span] % width);
    const j = (base / width) % countY;
    const k = (base / width - j) / countY;
    // prettier-ignore
    let first = layout[span + 1], end = layout[span];
    for (let plane = k > 0 ? k - 1 : 0; plane < k + 2 && plane < countZ; plane++)
      for (let line = j > 0 ? j - 1 : 0; line < j + 2 && line < countY; line++) {
        const near = 2 * (line + plane * countY);
        if (reach[near] === reach[near + 1]) continue;
        if (base + reach[near] - 4 < first) first = base + reach[near] - 4;
        if (base + reach[near + 1] + 4 > end) end = base + reach[near + 1] + 4;
      }
    if (first < layout[span]) first = layout[span];
    if (end > layout[span + 1]) end = layout[span + 1];
    if (first >= end) continue;
    narrow[Layout.Spans + 2 * count] = first;
    narrow[Layout.Spans + 2 * count++ + 1] = end;
  }
  narrow[Layout.SpanCount] = count;
  narrow[Layout.Spans + 2 * count] = layout[walls];
  narrow[Layout.Spans + 2 * count + 1] = layout[walls + 1];
}
