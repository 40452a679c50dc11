/* Where the pressures of a film and of the mesh are one. */
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { length, subtract } from '../vector.js';
import type { FilmExtent } from './film-extent.js';
import type { GapMap } from './gap-map.js';
import { Nearest } from './nearest.js';
import { nodesBeside, nodesInGaps } from './nodes-in-gaps.js';
import { isDry } from './sampling.js';
import type { Sight } from './sight.js';
import type { SkinPoint } from './skin.js';

export function joinFilm(mesh: AdaptedMesh, sight: Sight, extent: FilmExtent): GapMap {
  const { passages, shares, skins, faced } = extent;
  const ends = new Set([...passages].flatMap((edge) => edge.ends));
  const meshed = [...ends].filter(({ slot }) => slot !== undefined);
  const leaders = leadersOf(mesh, extent, ends);
  const ties = new Map<number, number>();
  const endSlots = new Set(meshed.map(({ slot }) => slot!));
  for (const slot of shares.keys()) if (!endSlots.has(slot)) ties.set(slot, mesh.nodeOf(slot));
  const hosts = new Map<number, number>();
  const nearest = new Nearest(mesh.grid, meshed);
  for (const [node, { film, foot }] of nodesInGaps(mesh, sight, passages, faced)) {
    const isAlike = ({ slot }: SkinPoint): boolean => mesh.regionOf(slot!) === mesh.regionOf(node);
    const leader = nearest.to(foot, 1, isAlike) ?? nearest.to(foot, 2, isAlike);
    if (!leader) continue;
    shares.set(node, film);
    ties.set(node, leader.slot!);
    hosts.set(node, leader.body);
  }
  return {
    isSlipping: sight.widths.missed === 0,
    edges: [...new Set([...extent.edges, ...passages])],
    passages: [...passages],
    facets: skins.flatMap(({ facets }) => facets),
    points: [...new Set([...ends, ...skins.flatMap(({ points }) => points.filter(({ film }) => film > 0))])],
    bridges: bridgesOf(mesh, hosts),
    mouths: mouthsOf(mesh, meshed, ties),
    ...{ leaders, shares, ties },
  };
}

/** A point that finds no leader, and has no slot either, loses its share. */
function leadersOf(
  { grid }: AdaptedMesh,
  { skins, passages }: FilmExtent,
  ends: ReadonlySet<SkinPoint>,
): Map<SkinPoint, SkinPoint> {
  const isWet = ({ slot, edges }: SkinPoint): boolean =>
    slot !== undefined || edges.some((edge) => passages.has(edge) && !edge.samples!.some(isDry));
  const nearest = new Nearest(grid, [...ends].filter(isWet));
  const leaders = new Map<SkinPoint, SkinPoint>();
  for (const point of skins.flatMap(({ points }) => points)) {
    if (ends.has(point) || point.film === 0) continue;
    const leader = nearest.to(point.position, 1) ?? nearest.to(point.position, 4);
    if (leader) leaders.set(point, leader);
    else if (point.slot === undefined) point.film = 0;
  }
  return leaders;
}

const bridgesOf = ({ grid, flags }: AdaptedMesh, hosts: ReadonlyMap<number, number>): [number, number][] =>
  [...hosts].flatMap(([node, host]) =>
    grid.strides
      .slice(0, grid.dimension)
      .filter((stride, axis) => flags[node] & (1 << axis) && (hosts.get(node + stride) ?? host) !== host)
      .map((stride): [number, number] => [node, node + stride]),
  );

function mouthsOf(
  mesh: AdaptedMesh,
  meshed: readonly SkinPoint[],
  ties: ReadonlyMap<number, number>,
): Map<number, SkinPoint> {
  const mouths = new Map<number, SkinPoint>();
  for (const point of meshed) {
    if (!point.edges.some(({ ends }) => ends[0].film + ends[1].film > 0)) continue;
    for (const node of nodesBeside(mesh, point.slot!)) {
      const distance = ({ position }: SkinPoint): number => length(subtract(position, mesh.position(node)));
      if (!ties.has(node) && !(distance(mouths.get(node) ?? point) < distance(point))) mouths.set(node, point);
    }
  }
  return mouths;
}
