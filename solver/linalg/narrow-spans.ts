import { Layout } from './layout.js';
import type { NodalSpace } from './nodal-space.js';

/** A layout for a term that vanishes in most of the grid: the spans near its nodes, and the wall points. */
export class NarrowSpans {
  readonly layout: Int32Array;
  /** For each row of the grid, the first index and the end of the term's nodes. They are equal if it has none. */
  readonly reach: Int32Array;

  constructor(private readonly space: NodalSpace) {
    this.layout = space.memory.allocate(Int32Array, space.layout.length);
    this.layout.set(space.layout.subarray(0, Layout.SpanCount));
    this.reach = space.memory.allocate(Int32Array, 2 * space.grid.counts[1] * space.grid.counts[2]);
  }

  /** Spans the nodes in `reach` and their neighbours, and empties it. */
  cover(): void {
    const { layout, reach, space } = this;
    const [, countY, countZ] = space.grid.counts;
    const width = space.grid.strides[1];
    let at = Layout.Spans;
    space.forEachSpan((start, end) => {
      const row = Math.floor(start / width);
      const j = row % countY;
      const k = (row - j) / countY;
      let first = width;
      let last = 0;
      for (let plane = Math.max(k - 1, 0); plane < Math.min(k + 2, countZ); plane++)
        for (let line = Math.max(j - 1, 0); line < Math.min(j + 2, countY); line++) {
          const near = 2 * (line + plane * countY);
          if (reach[near] === reach[near + 1]) continue;
          first = Math.min(first, reach[near]);
          last = Math.max(last, reach[near + 1]);
        }
      layout[at] = Math.max(start, row * width + first - 4);
      layout[at + 1] = Math.min(end, row * width + last + 4);
      if (first < last && layout[at] < layout[at + 1]) at += 2;
    });
    layout[Layout.SpanCount] = (at - Layout.Spans) / 2;
    const walls = Layout.Spans + 2 * space.layout[Layout.SpanCount];
    layout.set(space.layout.subarray(walls, walls + 2), at);
    reach.fill(0);
  }
}
