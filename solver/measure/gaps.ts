/* Looks along grid lines for gaps narrower than a cell. It needs no mesh, which has no fluid in such a gap. */
import { SIDE_NAMES, type Case } from '../case/types.js';
import type { PlacedBody } from '../geometry/placed-body.js';
import type { Ray } from '../geometry/types.js';
import { Grid, SNAP } from '../mesh/grid.js';
import { addScaled, dot, unitVector, type Vector } from '../vector.js';

/** Lines along each other axis, by the number of dimensions. */
const MOST_LINES = { 2: 200, 3: 24 };
/** The cosine of the greatest angle between the walls of a gap; a wider wedge is a corner. */
const FACING = 0.95;
/** Walls that come this near, in cells, touch. A gap that leads to such a place is only its mouth. */
const TOUCHING = 0.01;
const MOST_MOVES = 60;
/** As a share of a line, the least distance that is not rounding. */
const BESIDE = 1e-7;

export interface Gap {
  width: number;
  /** The size of a cell across it. */
  cell: number;
  at: Vector;
}

/** Where a line meets a surface: a side, or after the sides a body. An open side has no normal. */
interface Hit {
  t: number;
  surface: number;
  normal?: Vector;
}

export class GapFinder {
  private readonly grid: Grid;
  private readonly lines: Ray[];
  /** No gap is wider than this diagonal of the largest cell. */
  private readonly widest: number;
  /** By body, then line: the hits of a body that has no motion. */
  private readonly fixedHits: Hit[][][];

  constructor(private readonly flowCase: Case) {
    this.grid = new Grid(flowCase);
    this.lines = flowCase.grid.flatMap((_, axis) => linesAlong(this.grid, axis));
    const largest = flowCase.grid.map((line) =>
      line.reduce((most, at, i) => (i ? Math.max(most, at - line[i - 1]) : 0), 0),
    );
    this.widest = Math.hypot(...largest);
    this.fixedHits = flowCase.bodies.map(() => []);
  }

  /** The narrowest gap between each two surfaces, by their names, and the bodies that the lines meet in the fluid. */
  look(bodies: readonly PlacedBody[]): { gaps: Map<string, Gap>; wetted: Set<number> } {
    const found = new Map<string, Gap & { surfaces: number[] }>();
    const wetted = new Set<number>();
    const isNew = ({ surface }: Hit): boolean =>
      surface >= SIDE_NAMES.length && !wetted.has(surface - SIDE_NAMES.length);
    for (let line = 0; line < this.lines.length; line++) {
      const ray = this.lines[line];
      const axis = ray.direction.indexOf(1);
      const hits = this.hitsAlong(line, axis, bodies);
      for (let index = 1; index < hits.length; index++) {
        const from = hits[index - 1];
        const to = hits[index];
        // A line that only grazes a wall says nothing about the room in front of it.
        const steepness = Math.abs(from.normal?.[axis] ?? 0);
        const width = (to.t - from.t) * steepness;
        const mayBeGap = steepness >= 0.5 && width <= this.widest;
        if (to.t - from.t < BESIDE * ray.length || !(mayBeGap || isNew(from) || isNew(to))) continue;
        const at = addScaled(ray.origin, ray.direction, (from.t + to.t) / 2);
        if (bodies.some((body) => body.distance(at[0], at[1], at[2]) <= 0)) continue;
        const surfaces = [from.surface, to.surface].sort((a, b) => b - a);
        for (const surface of surfaces) if (surface >= SIDE_NAMES.length) wetted.add(surface - SIDE_NAMES.length);
        if (!mayBeGap || !to.normal || Math.abs(dot(from.normal!, to.normal)) < FACING) continue;
        const cell = Math.hypot(
          ...this.grid.widths(this.grid.cellAt(at)).map((size, along) => size * from.normal![along]),
        );
        if (width > (1 - SNAP) * cell || width < TOUCHING * cell || surfaces[0] < SIDE_NAMES.length) continue;
        const pair = this.describe(surfaces);
        if (width < (found.get(pair)?.width ?? Infinity)) found.set(pair, { width, cell, at, surfaces });
      }
    }
    const open = [...found].filter(([, gap]) => !this.leadsToContact(gap, gap.surfaces, bodies));
    return { gaps: new Map(open.map(([pair, { width, cell, at }]) => [pair, { width, cell, at }])), wetted };
  }

  private hitsAlong(line: number, axis: number, bodies: readonly PlacedBody[]): Hit[] {
    const { flowCase, fixedHits } = this;
    const ray = this.lines[line];
    const hits: Hit[] = [];
    for (let end = 0; end < 2; end++) {
      const surface = 2 * axis + end;
      const { type } = flowCase.sides[surface];
      hits.push({
        t: end * ray.length,
        surface,
        normal: type === 'wall' || type === 'slip' ? ray.direction : undefined,
      });
    }
    for (let body = 0; body < bodies.length; body++) {
      const own = fixedHits[body][line] ?? hitsOn(bodies[body], SIDE_NAMES.length + body, ray);
      if (!flowCase.bodies[body].motion) fixedHits[body][line] = own;
      for (const hit of own) insertInOrder(hits, hit);
    }
    return hits;
  }

  private describe(surfaces: readonly number[]): string {
    const [a, b] = surfaces.map((surface) =>
      surface < SIDE_NAMES.length
        ? `the side ${SIDE_NAMES[surface]}`
        : `"${this.flowCase.bodies[surface - SIDE_NAMES.length].name}"`,
    );
    return a === b ? `two faces of ${a}` : `${a} and ${b}`;
  }

  /** Follows the gap as it narrows, as it does beside a ball on its seat. */
  private leadsToContact({ at, cell }: Gap, surfaces: readonly number[], bodies: readonly PlacedBody[]): boolean {
    const { grid } = this;
    if (surfaces[0] === surfaces[1]) return false;
    const distance = (surface: number, point: Vector): number =>
      surface < SIDE_NAMES.length
        ? Math.abs(point[surface >> 1] - grid.sideCoordinate(surface))
        : Math.abs(bodies[surface - SIDE_NAMES.length].distance(...point));
    const widthAt = (point: Vector): number => distance(surfaces[0], point) + distance(surfaces[1], point);
    const directions = neighbourDirections(grid.dimension);
    let [place, width, reach] = [at, widthAt(at), cell];
    for (let move = 0; move < MOST_MOVES && width > TOUCHING * cell && reach > TOUCHING * cell; move++) {
      const places = directions.map((direction) => addScaled(place, direction, reach));
      const widths = places.map(widthAt);
      const least = Math.min(...widths);
      if (least < width * (1 - 1e-6)) [place, width] = [places[widths.indexOf(least)], least];
      else reach /= 2;
    }
    return width <= TOUCHING * cell;
  }
}

function hitsOn(body: PlacedBody, surface: number, ray: Ray): Hit[] {
  const hits: Hit[] = [];
  body.crossings(ray, (t, x, y, z) => hits.push({ t, surface, normal: [x, y, z] }));
  // The parts of a shape report their faces even where these lie within one another.
  const margin = BESIDE * ray.length;
  return hits.filter(({ t }) => isSolidAt(body, ray, t - margin) !== isSolidAt(body, ray, t + margin));
}

const isSolidAt = (body: PlacedBody, { origin, direction }: Ray, t: number): boolean =>
  body.distance(origin[0] + t * direction[0], origin[1] + t * direction[1], origin[2] + t * direction[2]) < 0;

/** After any hits at the same place. */
function insertInOrder(hits: Hit[], hit: Hit): void {
  let at = hits.length;
  for (; at > 0 && hits[at - 1].t > hit.t; at--) hits[at] = hits[at - 1];
  hits[at] = hit;
}

/** To a node's neighbours, those across corners too. */
const neighbourDirections = (dimension: number): Vector[] =>
  Array.from({ length: 3 ** dimension }, (_, at) => [
    (at % 3) - 1,
    (Math.floor(at / 3) % 3) - 1,
    dimension === 3 ? Math.floor(at / 9) - 1 : 0,
  ]);

/** Lines through the middles of cells, from one side of the grid to the other. */
function linesAlong({ coordinates, dimension }: Grid, axis: number): Ray[] {
  const [xs, ys, zs] = coordinates.map((nodes, other) => {
    if (other === axis || other >= dimension) return [nodes[0]];
    const stride = Math.ceil((nodes.length - 1) / MOST_LINES[dimension]);
    const middles = Array.from(nodes.subarray(1), (node, cell) => (node + nodes[cell]) / 2);
    return middles.filter((_, cell) => cell % stride === 0);
  });
  const ray = { direction: unitVector(axis), length: coordinates[axis].at(-1)! - coordinates[axis][0], margin: 0 };
  return xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => ({ ...ray, origin: [x, y, z] as const }))));
}
