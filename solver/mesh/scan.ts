import { commonLevelAxes } from '../geometry/level.js';
import type { PlacedBody } from '../geometry/placed-body.js';
import type { Zone } from '../geometry/types.js';
import { SNAP, type Grid } from './grid.js';

/** A block of cells, by its lowest and highest node indices. */
export type Block = readonly [i0: number, j0: number, k0: number, i1: number, j1: number, k1: number];

/** What a scan finds of one body. */
export interface Findings {
  /** Cells wholly in the body. */
  covered(block: Block): void;
  /** A cell that its surface may touch. */
  near(cell: number): void;
  /** A layer of such cells, one thick along the axis. Every surface there is level, so all are cut alike. */
  sheet(block: Block, axis: number): void;
}

/** A surface this near a block, as a share of its diagonal, may change its cells. */
const MARGIN = 8 * SNAP;
/** A block of fewer cells is not worth asking whether it is level. */
const LEAST_LEVEL_BLOCK = 4;
const NO_AXIS = -1;

/** Sorts the grid's cells by halving. `others` are all the other bodies that are there. */
export class Scan {
  constructor(
    private readonly grid: Grid,
    private readonly body: PlacedBody,
    private readonly others: readonly PlacedBody[],
    private readonly findings: Findings,
  ) {}

  run(): void {
    const [nx, ny, nz] = this.grid.counts;
    this.halve(0, 0, 0, nx - 1, ny - 1, nz - 1, NO_AXIS);
  }

  /** If the body is known to be `level` across an axis here, only the block's thickness along that counts. */
  private halve(i0: number, j0: number, k0: number, i1: number, j1: number, k1: number, level: number): void {
    const { coordinates, dimension } = this.grid;
    const dx = coordinates[0][i1] - coordinates[0][i0];
    const dy = coordinates[1][j1] - coordinates[1][j0];
    const dz = coordinates[2][k1] - coordinates[2][k0];
    const x = coordinates[0][i0] + dx / 2;
    const y = coordinates[1][j0] + dy / 2;
    const z = coordinates[2][k0] + dz / 2;
    const diagonal = Math.sqrt(dx * dx + dy * dy + dz * dz);
    const reach = (0.5 + MARGIN) * (level === 0 ? dx : level === 1 ? dy : level === 2 ? dz : diagonal);
    const distance = this.body.distance(x, y, z, reach);
    if (distance >= reach) return;
    if (distance <= -reach) return this.findings.covered([i0, j0, k0, i1, j1, k1]);

    const isThick = (level === 0 ? i1 - i0 : level === 1 ? j1 - j0 : level === 2 ? k1 - k0 : 0) > 1;
    if (!isThick && (i1 - i0) * (j1 - j0) * Math.max(k1 - k0, 1) >= LEAST_LEVEL_BLOCK) {
      const margin = MARGIN * diagonal;
      const zone: Zone = { middle: [x, y, z], half: [dx / 2 + margin, dy / 2 + margin, dz / 2 + margin] };
      if (level === NO_AXIS) {
        const axes = this.body.levelAxes(zone) & ((1 << dimension) - 1);
        if (axes !== 0) return this.halve(i0, j0, k0, i1, j1, k1, 31 - Math.clz32(axes));
      } else if (commonLevelAxes(this.others, zone) & (1 << level))
        return this.findings.sheet([i0, j0, k0, i1, j1, k1], level);
    }

    const axis = isThick ? level : longestAxis(i1 - i0 > 1 ? dx : 0, j1 - j0 > 1 ? dy : 0, k1 - k0 > 1 ? dz : 0);
    if (axis === NO_AXIS) return this.findings.near(this.grid.node(i0, j0, k0));
    const i = (i0 + i1) >> 1;
    const j = (j0 + j1) >> 1;
    const k = (k0 + k1) >> 1;
    this.halve(i0, j0, k0, axis === 0 ? i : i1, axis === 1 ? j : j1, axis === 2 ? k : k1, level);
    this.halve(axis === 0 ? i : i0, axis === 1 ? j : j0, axis === 2 ? k : k0, i1, j1, k1, level);
  }
}

function longestAxis(x: number, y: number, z: number): number {
  const longest = Math.max(x, y, z);
  return longest === 0 ? NO_AXIS : longest === z ? 2 : longest === y ? 1 : 0;
}
