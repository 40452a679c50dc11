import type { Side } from '../case/types.js';
import type { Grid } from '../mesh/grid.js';
import { FLUID } from '../mesh/types.js';

/** The nodes of a side whose velocity component it sets, and the share that it has in each value. */
export interface Held {
  readonly side: number;
  readonly component: number;
  readonly nodes: Int32Array;
  readonly shares: Float64Array;
}

/**
 * Where sides meet, a component follows the side that it is normal to, so that every side has its given flow;
 * then the walls, at their mean; then the given velocities.
 */
export function heldNodes(grid: Grid, sides: readonly Side[]): Held[] {
  const claimsOn = (component: number): number[] =>
    sides.map(({ type }, side) => {
      if (type === 'pressure' || type === 'periodic') return 0;
      if (side >> 1 === component) return 3;
      return type === 'wall' ? 2 : type === 'velocity' ? 1 : 0;
    });
  const held: Held[] = [];
  for (let side = 0; side < sides.length; side++)
    for (let component = 0; component < grid.dimension; component++) {
      const claims = claimsOn(component);
      if (claims[side] === 0) continue;
      const nodes = grid.sideNodes(side);
      const shares = new Float64Array(nodes.length);
      for (let at = 0; at < nodes.length; at++) shares[at] = shareOf(grid, claims, side, nodes[at]);
      held.push({ side, component, nodes, shares });
    }
  return held;
}

function shareOf(grid: Grid, claims: readonly number[], side: number, node: number): number {
  let rivals = 0;
  for (let other = 0; other < claims.length; other++) {
    if (claims[other] < claims[side] || !grid.isOnSide(node, other)) continue;
    if (claims[other] > claims[side]) return 0;
    rivals++;
  }
  return 1 / rivals;
}

/** Keeps the fluid nodes that the side has a share in. They are written into `nodes`, which has room for all. */
export function heldInFluid(held: Held, flags: Uint8Array, nodes: Int32Array): Held {
  const { nodes: allNodes, shares: allShares } = held;
  const shares = new Float64Array(nodes.length);
  let count = 0;
  for (let at = 0; at < nodes.length; at++) {
    if (allShares[at] === 0 || !(flags[allNodes[at]] & FLUID)) continue;
    nodes[count] = allNodes[at];
    shares[count++] = allShares[at];
  }
  return { ...held, nodes: nodes.subarray(0, count), shares: shares.subarray(0, count) };
}
