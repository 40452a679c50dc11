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

  constructor(private readonly flowCase: Case) {
    this.grid = new Grid(flowCase);
    this.lines = flowCase.grid.flatMap((_, axis) => linesAlong(this.grid, axis));
  }

  /** The narrowest gap between each two surfaces, by their names, and the bodies that the lines meet in the fluid. */
  look(bodies: readonly PlacedBody[]): { gaps: Map<string, Gap>; wetted: Set<number> } {
    const found = new Map<string, Gap & { surfaces: number[] }>();
    const wetted = new Set<number>();
    for (const ray of this.lines) {
      const axis = ray.direction.indexOf(1);
      const hits = this.hitsAlong(ray, axis, bodies);
      for (let index = 1; index < hits.length; index++) {
        const [from, to] = [hits[index - 1], hits[index]];
        const at = addScaled(ray.origin, ray.direction, (from.t + to.t) / 2);
        if (to.t - from.t < BESIDE * ray.length || bodies.some((body) => body.distance(...at) <= 0)) continue;
        const surfaces = [from.surface, to.surface].sort((a, b) => b - a);
        for (const surface of surfaces) if (surface >= SIDE_NAMES.length) wetted.add(surface - SIDE_NAMES.length);
        if (!from.normal || !to.normal || Math.abs(dot(from.normal, to.normal)) < FACING) continue;
        // A line that only grazes a wall says nothing about the room in front of it.
        const steepness = Math.abs(from.normal[axis]);
        const width = (to.t - from.t) * steepness;
        const cell = Math.hypot(
          ...this.grid.widths(this.grid.cellAt(at)).map((size, along) => size * from.normal![along]),
        );
        if (steepness < 0.5 || width > (1 - SNAP) * cell || width < TOUCHING * cell || surfaces[0] < SIDE_NAMES.length)
          continue;
        const pair = this.describe(surfaces);
        if (width < (found.get(pair)?.width ?? Infinity)) found.set(pair, { width, cell, at, surfaces });
      }
    }
    const open = [...found].filter(([, gap]) => !this.leadsToContact(gap, gap.surfaces, bodies));
    return { gaps: new Map(open.map(([pair, { width, cell, at }]) => [pair, { width, cell, at }])), wetted };
  }

  private hitsAlong(ray: Ray, axis: number, bodies: readonly PlacedBody[]): Hit[] {
    const hits = [0, 1].map((end): Hit => {
      const surface = 2 * axis + end;
      const { type } = this.flowCase.sides[surface];
      return { t: end * ray.length, surface, normal: type === 'wall' || type === 'slip' ? ray.direction : undefined };
    });
    bodies.forEach((body, index) => {
      const own: Hit[] = [];
      body.crossings(ray, (t, ...normal) => own.push({ t, surface: SIDE_NAMES.length + index, normal }));
      // The parts of a shape report their faces even where these lie within one another.
      const isSolid = (t: number): boolean => body.distance(...addScaled(ray.origin, ray.direction, t)) < 0;
      hits.push(...own.filter(({ t }) => isSolid(t - BESIDE * ray.length) !== isSolid(t + BESIDE * ray.length)));
    });
    return hits.sort((a, b) => a.t - b.t);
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
