import type { PlacedBody } from '../geometry/placed-body.js';
import type { Grid } from '../mesh/grid.js';
import { length } from '../vector.js';
import { edgeRoundRim, sampleEdge } from './sampling.js';
import type { Sight } from './sight.js';
import type { Sample, SkinEdge } from './skin.js';

export const isInPlace = ({ pose: a }: PlacedBody, { pose: b }: PlacedBody): boolean =>
  a.angle === b.angle && a.displacement.every((part, axis) => part === b.displacement[axis]);

interface Kept {
  samples: Sample[];
  /** No body farther than this from the edge's start has any part in them. */
  reach: number;
}

/** Keeps an edge's samples from one step to the next while nothing near it moves, as under a shut valve. */
export class SampleStore {
  private last: { bodies: readonly PlacedBody[]; kept: Map<string, Kept> } = { bodies: [], kept: new Map() };

  constructor(
    private readonly grid: Grid,
    private readonly leastGap: number,
  ) {}

  /** Samples the edges of the bodies as they are now placed. */
  for(bodies: readonly PlacedBody[], sight: Sight): (edge: SkinEdge) => Sample[] {
    const { last } = this;
    const { kept } = (this.last = { bodies, kept: new Map<string, Kept>() });
    const moved = [...last.bodies.keys()].filter((body) => !isInPlace(bodies[body], last.bodies[body]));
    return (edge) => {
      const [{ body, position }, to] = edge.ends;
      if (moved.includes(body)) return sampleEdge(edge, sight, this.leastGap);
      const key = `${body} ${edge.ends[0].number} ${to.number} ${edge.normal[0]} ${edge.normal[1]}`;
      const isFar = (reach: number) => (other: number) =>
        [bodies, last.bodies].every((placed) => placed[other].distance(...position, 2 * reach) > reach);
      const known = last.kept.get(key);
      const own = known && moved.every(isFar(known.reach)) ? known : this.sample(edge, sight);
      kept.set(key, own);
      return own.samples;
    };
  }

  private sample(edge: SkinEdge, sight: Sight): Kept {
    const samples = sampleEdge(edge, sight, this.leastGap);
    const cell = length(this.grid.widths(this.grid.cellAt(edge.ends[0].position)));
    const widest =
      edgeRoundRim(edge, 0) || edgeRoundRim(edge, 1) ? Infinity : Math.max(...samples.map(({ gap }) => gap));
    return { samples, reach: Math.min(widest, sight.widths.reach * cell) + 2 * cell };
  }
}
