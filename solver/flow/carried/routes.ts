/* Where the fluid goes that a film or a clearance carries past the mesh. */
import { FIRST_BODY } from '../../fem/band.js';
import type { AdaptedMesh } from '../../mesh/adapted-mesh.js';

/** What lies behind a clearance counts as one more side. */
export const BEHIND_PISTONS = FIRST_BODY;

/** A side as an end of a route. The function is its own inverse. */
export const outside = (side: number): number => -1 - side;

/** A flow of mass over the reference density. Its ends are nodes, or negative for what is `outside`. */
export interface Route {
  from: number;
  to: number;
  flow: number;
}

/** A source with less than this share of a mixture is left out of it. */
const LEAST_SHARE = 0.01;

/** Turns routes between a network's nodes into routes between the grid's, upstream first. The others only mix and pass on. */
export function routesOnGrid(
  mesh: AdaptedMesh,
  slots: readonly (number | undefined)[],
  all: readonly Route[],
): Route[] {
  const arriving = new Map<number, Route[]>();
  for (const route of all) {
    if (!arriving.has(route.to)) arriving.set(route.to, []);
    arriving.get(route.to)!.push(route);
  }
  const onGrid = (end: number): number | undefined => (end < 0 ? end : slots[end] && mesh.nodeOf(slots[end]));
  const mixtures = new Map<number, Map<number, number>>();
  const routes: Route[] = [];
  for (const end of upstreamFirst(arriving)) {
    const flows = new Map<number, number>();
    let total = 0;
    for (const { from, flow } of arriving.get(end) ?? []) {
      const own = onGrid(from);
      for (const [source, share] of own === undefined ? (mixtures.get(from) ?? []) : [[own, 1]]) {
        flows.set(source, (flows.get(source) ?? 0) + share * flow);
        total += share * flow;
      }
    }
    const to = onGrid(end);
    if (to !== undefined) {
      for (const [from, flow] of flows) if (from !== to) routes.push({ from, to, flow });
      continue;
    }
    const least = Math.min(LEAST_SHARE, 0.5 / flows.size) * total;
    const kept = [...flows].filter(([, flow]) => flow > least);
    const sum = kept.reduce((all, [, flow]) => all + flow, 0);
    mixtures.set(end, new Map(kept.map(([source, flow]) => [source, flow / sum])));
  }
  return routes;
}

/** A ring is entered anywhere. */
function upstreamFirst(arriving: ReadonlyMap<number, readonly Route[]>): number[] {
  const [order, seen] = [[] as number[], new Set<number>()];
  for (const start of arriving.keys()) {
    const path = seen.has(start) ? [] : [start];
    for (seen.add(start); path.length > 0;) {
      const next = arriving.get(path.at(-1)!)?.find(({ from }) => from >= 0 && !seen.has(from));
      if (next) seen.add(next.from);
      if (next) path.push(next.from);
      else order.push(path.pop()!);
    }
  }
  return order;
}
