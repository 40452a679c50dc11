import type { Grid } from '../mesh/grid.js';
import type { AxisIntegrals } from './axis-integrals.js';
import type { Share } from './band.js';

/** The slots on one side of the grid, and the area that each stands for. The regular nodes come first. */
export class SidePatch {
  readonly slots: number[] = [];
  readonly areas: number[] = [];
  private readonly shares: Share[] = [];

  constructor(
    side: number,
    grid: Grid,
    axes: readonly AxisIntegrals[],
    regular: Float32Array,
    shared: readonly (readonly Share[])[],
  ) {
    const [u, v] = [((side >> 1) + 1) % 3, ((side >> 1) + 2) % 3];
    const weight = side < 2 ? grid.weightAt(grid.sideCoordinate(side)) : 1;
    const nodes = grid.sideNodes(side);
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at];
      if (regular[node])
        this.add(node, weight * axes[u].lumped[grid.index(node, u)] * axes[v].lumped[grid.index(node, v)]);
    }
    for (const shares of shared) for (const share of shares) if (share.surface === side) this.shares.push(share);
    for (const { slot, area } of this.shares) this.add(slot, area);
  }

  /** Follows the band's shares as its walls move. */
  refresh(): this {
    const { areas, shares } = this;
    for (let at = 0, first = areas.length - shares.length; at < shares.length; at++)
      areas[first + at] = shares[at].area;
    return this;
  }

  private add(slot: number, area: number): void {
    this.slots.push(slot);
    this.areas.push(area);
  }
}
