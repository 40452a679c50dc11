import type { PlacedBody } from '../geometry/placed-body.js';
import type { Grid } from './grid.js';
import { Scan, withIndex, type Block, type Findings } from './scan.js';
import { covers } from './solids.js';
import { CUT, FLUID, LINKS, WHOLE } from './types.js';

/** Marks a node that has been tested against the body in hand. */
const TESTED = 64;

/** The cells that some bodies' surfaces may touch, in ascending order. */
export interface NearCells {
  readonly cells: number[];
  /** For each cell, the number of the sheet that it lies in, or `NO_SHEET`. */
  readonly sheets: number[];
  /** For each sheet, the axis that it is level across. */
  readonly sheetAxes: number[];
}

export const NO_SHEET = -1;

/** Clears the flags of the nodes that the `added` bodies cover, and returns the cells that they may cut. */
export function coverNodes(
  grid: Grid,
  baseFlags: Uint8Array,
  bodies: readonly PlacedBody[],
  added: readonly PlacedBody[],
  flags: Uint8Array,
): NearCells {
  const near: NearCells = { cells: [], sheets: [], sheetAxes: [] };
  for (const body of added) {
    const cover = new Cover(grid, baseFlags, body, flags, near);
    new Scan(grid, body, bodies, cover).run();
    cover.testNodes();
  }
  return near.cells.every((cell, at) => at === 0 || cell > near.cells[at - 1]) ? near : inOrder(near);
}

function inOrder({ cells, sheets, sheetAxes }: NearCells): NearCells {
  const kinds = sheetAxes.length + 1;
  const codes = new Float64Array(cells.length);
  for (let at = 0; at < cells.length; at++) codes[at] = cells[at] * kinds + sheets[at] + 1;
  codes.sort();
  const sorted: NearCells = { cells: [], sheets: [], sheetAxes };
  for (let at = 0, last = -1; at < codes.length; at++) {
    const cell = (codes[at] / kinds) | 0;
    if (cell === last) continue;
    sorted.cells.push((last = cell));
    sorted.sheets.push((codes[at] - cell * kinds - 1) | 0);
  }
  return sorted;
}

/** What one body covers. */
class Cover implements Findings {
  private readonly singles: number[] = [];

  constructor(
    private readonly grid: Grid,
    private readonly baseFlags: Uint8Array,
    private readonly body: PlacedBody,
    private readonly flags: Uint8Array,
    private readonly found: NearCells,
  ) {}

  covered([i0, j0, k0, i1, j1, k1]: Block): void {
    const { grid, flags } = this;
    // Whole rows lie next to one another, with only padding between them.
    const rows = i1 - i0 === grid.counts[0] - 1 ? j1 - j0 + 1 : 1;
    for (let k = k0; k <= k1; k++)
      for (let j = j0; j <= j1; j += rows) flags.fill(0, grid.node(i0, j, k), grid.node(i1, j + rows - 1, k) + 1);
  }

  near(cell: number): void {
    if (this.list(cell, NO_SHEET)) this.singles.push(cell);
  }

  sheet(block: Block, axis: number): void {
    const { grid } = this;
    const [i0, j0, k0, i1, j1, k1] = block;
    const sheet = this.found.sheetAxes.push(axis) - 1;
    for (let k = k0; k < Math.max(k1, 1); k++)
      for (let j = j0; j < j1; j++)
        for (let cell = grid.node(i0, j, k), end = cell + i1 - i0; cell < end; cell++) this.list(cell, sheet);
    const first = grid.node(i0, j0, k0);
    if (this.covers(first)) this.clear(withIndex(block, axis + 3, block[axis]));
    if (this.covers(first + grid.strides[axis])) this.clear(withIndex(block, axis, block[axis + 3]));
  }

  /** Tests the corners of the near cells that lie in no sheet. */
  testNodes(): void {
    const { flags, singles } = this;
    const { cornerOffsets } = this.grid;
    for (const cell of singles)
      for (const offset of cornerOffsets) {
        const node = cell + offset;
        if ((flags[node] & (FLUID | TESTED)) !== FLUID) continue;
        flags[node] |= TESTED;
        if (this.covers(node)) flags[node] &= ~(FLUID | LINKS);
      }
    for (const cell of singles) for (const offset of cornerOffsets) flags[cell + offset] &= ~TESTED;
  }

  /** Returns whether the cell holds any fluid to cut. */
  private list(cell: number, sheet: number): boolean {
    if (!(this.baseFlags[cell] & (WHOLE | CUT))) return false;
    this.found.cells.push(cell);
    this.found.sheets.push(sheet);
    return true;
  }

  private covers(node: number): boolean {
    return covers(this.body, this.grid, this.grid.position(node), this.grid.widths(node));
  }

  private clear([i0, j0, k0, i1, j1, k1]: Block): void {
    const { grid, flags } = this;
    for (let k = k0; k <= k1; k++)
      for (let j = j0; j <= j1; j++)
        for (let node = grid.node(i0, j, k), last = node + i1 - i0; node <= last; node++)
          flags[node] &= ~(FLUID | LINKS);
  }
}
