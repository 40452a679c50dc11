import { Layout, LINES } from '../../layout.js';
import { shareEnd, shareStart } from './share.js';
import { Values } from './simd.js';

/** A layout array. Every property is a load from memory, so read it before an inner loop. */
@unmanaged
export class Grid {
  @inline
  entry(index: i32): i32 {
    return changetype<Values<i32>>(this)[index];
  }

  @inline
  get dimension(): i32 {
    return this.entry(Layout.Dimension);
  }

  @inline
  get countY(): i32 {
    return this.entry(Layout.CountY);
  }

  @inline
  get countZ(): i32 {
    return this.entry(Layout.CountZ);
  }

  @inline
  get strideY(): i32 {
    return this.entry(Layout.StrideY);
  }

  @inline
  get strideZ(): i32 {
    return this.entry(Layout.StrideZ);
  }

  @inline
  get fieldStride(): i32 {
    return this.entry(Layout.FieldStride);
  }

  @inline
  get tableStride(): i32 {
    return this.entry(Layout.TableStride);
  }

  @inline
  get spanCount(): i32 {
    return this.entry(Layout.SpanCount);
  }

  @inline
  start(span: i32): i32 {
    return this.entry(Layout.Spans + 2 * span);
  }

  @inline
  end(span: i32): i32 {
    return this.entry(Layout.Spans + 2 * span + 1);
  }

  /** j + countY · k */
  @inline
  row(span: i32): i32 {
    return ((this.start(span) as u32) / (this.strideY as u32)) as i32;
  }

  /** A row's index along y or z. */
  @inline
  index(row: i32, axis: i32): i32 {
    return (axis === 1 ? (row as u32) % (this.countY as u32) : (row as u32) / (this.countY as u32)) as i32;
  }

  @inline
  count(axis: i32): i32 {
    return axis === 0 ? this.strideY : axis === 1 ? this.countY : this.countZ;
  }

  @inline
  stride(axis: i32): i32 {
    return axis === 0 ? 1 : axis === 1 ? this.strideY : this.strideZ;
  }

  /** The step to the row below along y or z. At the grid's edge it is zero. */
  @inline
  down(axis: i32, index: i32): i32 {
    return index > 0 ? -this.stride(axis) : 0;
  }

  @inline
  up(axis: i32, index: i32): i32 {
    return index < this.count(axis) - 1 ? this.stride(axis) : 0;
  }

  /** One diagonal of a line operator: 0 is the lower, 1 the middle and 2 the upper. */
  @inline
  diagonal<T>(tables: Values<T>, axis: i32, line: i32, diagonal: i32): Values<T> {
    return tables.from(this.tableStride * (3 * ((LINES as i32) * axis + line) + diagonal));
  }

  /** The first of this thread's spans on the grid. */
  @inline
  get firstSpan(): i32 {
    return shareStart(this.spanCount);
  }

  @inline
  get endSpan(): i32 {
    return shareEnd(this.spanCount);
  }

  /** Where this thread starts in a span from `firstSpan` to `endSpan`, which stands for the wall points' span. */
  @inline
  slotStart(span: i32, endSpan: i32): i32 {
    return span < endSpan ? this.start(span) : this.start(this.spanCount) + 4 * shareStart(this.wallVectors);
  }

  @inline
  slotEnd(span: i32, endSpan: i32): i32 {
    return span < endSpan ? this.end(span) : this.start(this.spanCount) + 4 * shareEnd(this.wallVectors);
  }

  @inline
  get wallVectors(): i32 {
    return (this.end(this.spanCount) - this.start(this.spanCount)) >> 2;
  }
}
