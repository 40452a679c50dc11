/* The spans of a layout, for kernels with one source. Span number `spanCount` is that of the wall points. */
import { Layout, Line, tableOffset } from './layout.js';
import { shareEnd, shareStart, type Int, type Ints } from './platform.js';

/** The first of this thread's spans on the grid. */
export function firstSpan(layout: Ints): Int {
  return shareStart(layout[Layout.SpanCount]);
}

export function endSpan(layout: Ints): Int {
  return shareEnd(layout[Layout.SpanCount]);
}

/** As `endSpan`, but the last thread takes the wall points too. */
export function endSpanWithWalls(layout: Ints): Int {
  return endSpan(layout) + shareEnd(1);
}

export function spanStart(layout: Ints, span: Int): Int {
  return layout[Layout.Spans + 2 * span];
}

export function spanEnd(layout: Ints, span: Int): Int {
  return layout[Layout.Spans + 2 * span + 1];
}

export function strideAlong(layout: Ints, axis: Int): Int {
  return axis === 0 ? 1 : layout[axis === 1 ? Layout.StrideY : Layout.StrideZ];
}

/**
 * Where the tables have the width of the cell below a span's first node. The mean width and that above follow, each a
 * table's stride later. Along x the place moves on with the node.
 */
export function widthsOfSpan(layout: Ints, span: Int, axis: Int): Int {
  const row = rowOfSpan(layout, span);
  const j = row % layout[Layout.CountY];
  const k = ((row - j) / layout[Layout.CountY]) | 0;
  const index = axis === 0 ? spanStart(layout, span) - row * layout[Layout.StrideY] : axis === 1 ? j : k;
  return (tableOffset(layout[Layout.TableStride], axis, Line.Width) as Int) + index;
}

/** j + countY · k */
export function rowOfSpan(layout: Ints, span: Int): Int {
  return (spanStart(layout, span) / layout[Layout.StrideY]) | 0;
}
