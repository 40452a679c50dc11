/* The volume that moving walls push into a film. */
import type { BodyVelocity } from '../bodies/wall-velocity.js';
import { NetworkSolver } from '../linalg/network-solver.js';
import { dot } from '../vector.js';
import type { FilmDrive, FilmParts } from './channel.js';
import type { Passage } from './passage.js';
import type { SkinPoint } from './skin.js';
import { stretchesOf, type Stretch } from './stretches.js';

/** How readily a mouth takes a flow, the narrowest passage passes it on, and a slot within the film takes it. A wide passage has 1. */
const [MOUTH, NARROWEST, WITHIN] = [1e3, 1e-3, 1e-7];

/**
 * By node of the network. Each passage knows its own squeeze exactly, even in a gap far narrower than the error of the
 * skin's chords. But the mesh has given up just what those chords sweep. The difference goes to the nearest mouths, so
 * that no volume is made, lost, or moved past a seal.
 */
export function sweptFlows(film: FilmParts, { drives, motion }: FilmDrive, size: number): Float64Array {
  const swept = new Float64Array(size);
  const missing = sweptBySkins(film, motion.bodies, size);
  film.channels.forEach(({ passage, link }, at) => {
    const flows = drives[at].toEnds.map((flow, end) => flow + carriedAlong(passage, end, motion.bodies));
    const counted = passage.isShut ? flows : asSkinShares(passage, flows[0] + flows[1]);
    [link.a, link.b].forEach((node, end) => {
      swept[node] += flows[end];
      missing[node] -= counted[end];
    });
  });
  if (missing.every((flow) => flow === 0)) return swept;
  const mouths = new Array<number>(size).fill(0);
  for (const { node, point, side } of film.nodes.values())
    if (side !== undefined) mouths[node] = MOUTH;
    else if (point.slot !== undefined) mouths[node] = MOUTH * (1 - point.film) + WITHIN;
  const cell = film.step.mesh.grid.leastWidth();
  const links = film.channels.flatMap(({ passage, link }) =>
    passage.isShut ? [] : [{ ...link, conductance: readiness(passage, cell) }],
  );
  new NetworkSolver(mouths, links).solve(missing);
  return swept.map((flow, node) => flow + mouths[node] * missing[node]);
}

function readiness({ stretches }: Passage, cell: number): number {
  const throat = stretches.reduce((least, { section }) => Math.min(least, section), cell);
  return Math.max((throat / cell) ** 3, NARROWEST);
}

/**
 * An open passage's whole flow, parted between its ends as the skin parts it. How the passage itself parts it is no
 * error: behind a throat it all goes one way.
 */
function asSkinShares({ edge: { ends } }: Passage, flow: number): number[] {
  const sum = ends[0].film + ends[1].film;
  return ends.map(({ film }) => flow * (sum > 0 ? film / sum : 0.5));
}

function sweptBySkins({ map, nodes, step }: FilmParts, velocity: BodyVelocity, size: number): Float64Array {
  const swept = new Float64Array(size);
  const add = (point: SkinPoint, flow: number): void => {
    const own = nodes.get(point) ?? nodes.get(map.leaders.get(point)!);
    if (own) swept[own.node] += flow;
  };
  for (const point of map.points) add(point, -point.film * dot(point.share, velocity(point.body, point.position)));
  // Where walls touch along an edge, the dry part sweeps nothing, and each wet part sweeps into its own end.
  for (const edge of map.edges) {
    const firstDry = edge.samples!.findIndex(({ gap }) => gap === 0);
    if (firstDry < 0) continue;
    const { ends, normal } = edge;
    stretchesOf(step.mesh.grid, edge).forEach(({ sample, area, isDry }, at) => {
      const flow = area * dot(normal, velocity(ends[0].body, sample.position));
      const parts = [ends[0].film * (1 - sample.at) * flow, ends[1].film * sample.at * flow];
      ends.forEach((point, end) => add(point, -parts[end]));
      if (!isDry) add(ends[+(at > firstDry)], parts[0] + parts[1]);
    });
  }
  return swept;
}

/** A passage's flows are relative to its host. At each end, the fluid that the host carries along enters or leaves. */
function carriedAlong(passage: Passage, end: number, velocity: BodyVelocity): number {
  const { stretches, film, edge } = passage;
  const own = stretches.at(-end)!;
  const { body, position } = edge.ends[end];
  if (own.isDry || (passage.isShut && !isNarrow(own))) return 0;
  const nearest = end ? stretches.findLast(isNarrow) : stretches.find(isNarrow);
  return nearest
    ? (end ? 1 : -1) *
        film *
        nearest.sample.gap *
        nearest.width *
        dot(velocity(body, position), passage.tangentAt(nearest.sample))
    : 0;
}

const isNarrow = ({ sample }: Stretch): boolean => sample.film > 0;
