import type { PlacedBody } from '../geometry/placed-body.js';
import type { Grid } from './grid.js';
import { Scan, type Block, type Findings } from './scan.js';
import { covers } from './solids.js';
import { CUT, FLUID, LINKS, WHOLE } from './types.js';

/** Marks a node that has been tested against the body in hand. */
const TESTED = 64;

/** A layer of cells that are all cut alike, by surfaces that are level across the axis. */
export interface Sheet {
  readonly axis: number;
}

/** Cells in a row, from `start` up to `end`, that a surface may touch. */
export interface Run {
  start: number;
  readonly end: number;
  readonly sheet: Sheet | undefined;
  /** The added bodies that may touch them. */
  bodies: readonly number[];
}

/** Clears the flags of the nodes that the `added` bodies cover. Returns the cells that they may cut, each once, in order. */
export function coverNodes(
  grid: Grid,
  baseFlags: Uint8Array,
  bodies: readonly PlacedBody[],
  added: readonly number[],
  flags: Uint8Array,
): Run[] {
  const runs: Run[] = [];
  for (const body of added) {
    const cover = new Cover(grid, baseFlags, bodies[body], [body], flags, runs);
    new Scan(grid, bodies[body], bodies.toSpliced(body, 1), cover).run();
    cover.testNodes();
  }
  const apart: Run[] = [];
  for (const run of runs.sort((a, b) => a.start - b.start)) {
    const last = apart.at(-1);
    if (last && run.start < last.end) {
      last.bodies = run.bodies = added;
      run.start = last.end;
    }
    if (run.start < run.end) apart.push(run);
  }
  return apart;
}

/** What one body covers. */
class Cover implements Findings {
  private readonly singles: number[] = [];

  constructor(
    private readonly grid: Grid,
    private readonly baseFlags: Uint8Array,
    private readonly body: PlacedBody,
    /** Its number, as the runs list it. */
    private readonly bodies: readonly number[],
    private readonly flags: Uint8Array,
    private readonly runs: Run[],
  ) {}

  covered([i0, j0, k0, i1, j1, k1]: Block): void {
    const { grid, flags } = this;
    // Whole rows lie next to one another, with only padding between them.
    const rows = i1 - i0 === grid.counts[0] - 1 ? j1 - j0 + 1 : 1;
    for (let k = k0; k <= k1; k++)
      for (let j = j0; j <= j1; j += rows) flags.fill(0, grid.node(i0, j, k), grid.node(i1, j + rows - 1, k) + 1);
  }

  near(cell: number): void {
    if (!(this.baseFlags[cell] & (WHOLE | CUT))) return;
    this.runs.push({ start: cell, end: cell + 1, sheet: undefined, bodies: this.bodies });
    this.singles.push(cell);
  }

  sheet(block: Block, axis: number): void {
    const { grid } = this;
    const [i0, j0, k0, i1, j1, k1] = block;
    const first = grid.node(i0, j0, k0);
    if (!(this.baseFlags[first] & (WHOLE | CUT))) return;
    const sheet = { axis };
    for (let k = k0; k < Math.max(k1, 1); k++)
      for (let j = j0; j < j1; j++)
        this.runs.push({ start: grid.node(i0, j, k), end: grid.node(i1, j, k), sheet, bodies: this.bodies });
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

/** The block with one of its six indices changed. */
const withIndex = (block: Block, at: number, index: number): Block => block.with(at, index) as unknown as Block;
