import { NONE } from '../linalg/portable/support/records.js';
import type { Share } from './band.js';

/** A band's shares, numbered as the kernels sum them. */
export class ShareList {
  readonly byRow: (Share[] | undefined)[];
  private readonly all: Share[] = [];
  /** Each row's latest share, and each share's predecessor in its row. */
  private readonly latest: Int32Array;
  private readonly earlier: number[] = [];

  constructor(private readonly slots: Int32Array) {
    this.byRow = new Array<Share[] | undefined>(slots.length).fill(undefined);
    this.latest = new Int32Array(slots.length).fill(NONE);
  }

  get length(): number {
    return this.all.length;
  }

  /** The number of a point's share of a surface, or `NONE` if the point has no row. */
  numberOf(point: number, surface: number): number {
    const { all, byRow, latest, earlier } = this;
    if (point >= latest.length) return NONE;
    for (let at = latest[point]; at !== NONE; at = earlier[at]) if (all[at].surface === surface) return at;
    // A negative zero makes the engine store doubles from the start.
    const share: Share = { slot: this.slots[point], surface, normal: [-0, -0, -0], area: -0 };
    if (byRow[point]) byRow[point].push(share);
    else byRow[point] = [share];
    earlier.push(latest[point]);
    return (latest[point] = all.push(share) - 1);
  }

  /** Takes each share's normal and area from the kernels' sums. */
  read(sums: Float64Array): void {
    const { all } = this;
    for (let at = 0; at < all.length; at++) {
      for (let axis = 0; axis < 3; axis++) all[at].normal[axis] = sums[4 * at + axis];
      all[at].area = sums[4 * at + 3];
    }
  }
}
