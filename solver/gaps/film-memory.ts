import type { PlacedBody } from '../geometry/placed-body.js';
import type { Grid } from '../mesh/grid.js';
import { dot, type Vector } from '../vector.js';
import { Nearest } from './nearest.js';

/** What a level keeps of its film, as plain numbers. */
export interface FilmMemory {
  /** For each node: its body, its position and its pressure. */
  nodes: number[];
  /** For each passage: its body, its middle, its direction, and the flow that its pressures drive, by unit width. */
  passages: number[];
  /** Whether those stand for the whole flow at their places, whichever way a passage runs there. */
  areVectors?: boolean;
  /** The cells a second that its fastest flow would cross, if it filled a cell. */
  crossingRate: number;
}

interface Kept {
  body: number;
  position: Vector;
  value: number;
  direction: Vector;
}

/** Passages whose directions have this cosine are alike. */
const ALIKE = 0.8;

/** Reads an earlier film at the places where the bodies' points then were. */
export class FilmPast {
  private readonly nodes: Nearest<Kept>;
  private readonly passages: Nearest<Kept>;
  private readonly areVectors?: boolean;

  constructor(
    grid: Grid,
    { nodes, passages, areVectors }: FilmMemory,
    private readonly now: readonly PlacedBody[],
    private readonly then: readonly PlacedBody[],
  ) {
    const read = (list: readonly number[], width: number): Kept[] =>
      Array.from({ length: list.length / width }, (_, item) => {
        const at = width * item;
        const vector = (first: number): Vector => [list[at + first], list[at + first + 1], list[at + first + 2]];
        return {
          body: list[at],
          position: vector(1),
          direction: vector(width > 5 ? 4 : 1),
          value: list[at + width - 1],
        };
      });
    this.areVectors = areVectors;
    this.nodes = new Nearest(grid, read(nodes, 5));
    this.passages = new Nearest(grid, read(passages, 8));
  }

  pressure(body: number, place: Vector): number | undefined {
    return this.nodes.to(this.now[body].carry(place, this.then[body]), 1, (kept) => kept.body === body)?.value;
  }

  flow(body: number, place: Vector, tangent: Vector): number | undefined {
    const isAlike = (kept: Kept): boolean =>
      kept.body === body && (this.areVectors || Math.abs(dot(kept.direction, tangent)) > ALIKE);
    const kept = this.passages.to(this.now[body].carry(place, this.then[body]), 1, isAlike);
    const along = kept && dot(kept.direction, tangent);
    return kept && kept.value * (this.areVectors ? along! : Math.sign(along!));
  }
}
