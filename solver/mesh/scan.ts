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
const LEAST_LEVEL_BLOCK = 6;

/** Sorts the grid's cells by halving. `bodies` are all that are there, `body` among them. */
export class Scan {
  constructor(
    private readonly grid: Grid,
    private readonly body: PlacedBody,
    private readonly bodies: readonly PlacedBody[],
    private readonly findings: Findings,
  ) {}

  run(): void {
    const [nx, ny, nz] = this.grid.counts;
    this.halve(0, 0, 0, nx - 1, ny - 1, nz - 1);
  }

  private halve(i0: number, j0: number, k0: number, i1: number, j1: number, k1: number): void {
    const { coordinates } = this.grid;
    const x = coordinates[0][i0];
    const y = coordinates[1][j0];
    const z = coordinates[2][k0];
    const dx = coordinates[0][i1] - x;
    const dy = coordinates[1][j1] - y;
    const dz = coordinates[2][k1] - z;
    const diagonal = Math.sqrt(dx * dx + dy * dy + dz * dz);
    const distance = this.body.distance(x + dx / 2, y + dy / 2, z + dz / 2);
    if (distance > (0.5 + MARGIN) * diagonal) return;
    if (distance < -(0.5 + MARGIN) * diagonal) return this.findings.covered([i0, j0, k0, i1, j1, k1]);
    if ((i1 - i0) * (j1 - j0) * Math.max(k1 - k0, 1) >= LEAST_LEVEL_BLOCK) {
      const margin = MARGIN * diagonal;
      const axis = this.levelAxis({
        middle: [x + dx / 2, y + dy / 2, z + dz / 2],
        half: [dx / 2 + margin, dy / 2 + margin, dz / 2 + margin],
      });
      if (axis >= 0) return this.halveLayers([i0, j0, k0, i1, j1, k1], axis);
    }
    const alongX = i1 - i0 > 1 ? dx : 0;
    const alongY = j1 - j0 > 1 ? dy : 0;
    const alongZ = k1 - k0 > 1 ? dz : 0;
    const longest = Math.max(alongX, alongY, alongZ);
    if (longest === 0) this.findings.near(this.grid.node(i0, j0, k0));
    else if (longest === alongZ) {
      this.halve(i0, j0, k0, i1, j1, (k0 + k1) >> 1);
      this.halve(i0, j0, (k0 + k1) >> 1, i1, j1, k1);
    } else if (longest === alongY) {
      this.halve(i0, j0, k0, i1, (j0 + j1) >> 1, k1);
      this.halve(i0, (j0 + j1) >> 1, k0, i1, j1, k1);
    } else {
      this.halve(i0, j0, k0, (i0 + i1) >> 1, j1, k1);
      this.halve((i0 + i1) >> 1, j0, k0, i1, j1, k1);
    }
  }

  /** An axis of the grid that all surfaces in the zone are at right angles to, or −1. */
  private levelAxis(zone: Zone): number {
    const own = this.body.levelAxes(zone) & ((1 << this.grid.dimension) - 1);
    return 31 - Math.clz32(own && own & commonLevelAxes(this.bodies, zone));
  }

  /** In a level block, one grid line along the axis stands for all. */
  private halveLayers(block: Block, axis: number): void {
    const { coordinates } = this.grid;
    const low = block[axis];
    const high = block[axis + 3];
    const thickness = coordinates[axis][high] - coordinates[axis][low];
    const middle = (along: number): number => coordinates[along][block[along]] + (along === axis ? thickness / 2 : 0);
    const distance = this.body.distance(middle(0), middle(1), middle(2));
    if (distance > (0.5 + MARGIN) * thickness) return;
    if (distance < -(0.5 + MARGIN) * thickness) return this.findings.covered(block);
    if (high - low === 1) return this.findings.sheet(block, axis);
    this.halveLayers(withIndex(block, axis + 3, (low + high) >> 1), axis);
    this.halveLayers(withIndex(block, axis, (low + high) >> 1), axis);
  }
}

/** The block with one of its six indices changed. */
export const withIndex = (block: Block, at: number, index: number): Block => block.with(at, index) as unknown as Block;
