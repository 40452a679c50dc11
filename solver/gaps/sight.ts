/* Looks from one wall across the fluid to the next, with the true shapes and no mesh. */
import type { Side } from '../case/types.js';
import { FIRST_BODY } from '../fem/band.js';
import type { PlacedBody } from '../geometry/placed-body.js';
import { NONE } from '../kernels/layout.js';
import type { Grid } from '../mesh/grid.js';
import { addScaled, dot, scale, subtract, unitVector, ZERO, type Vector } from '../vector.js';
import type { FilmWidths } from './film-widths.js';

/** The cosine of the angle between two walls: below the first they make a corner, and above the second a gap. */
const [CORNER, GAP] = [0.45, 0.7];
/** Walls that are nearer than this share of the least gap touch. */
const TOUCHING = 0.5;
const HAIR = 1e-5;
/** A wall must be solid at this share of a ball's radius behind where the ball touches it. */
const PROBE = 0.02;
/** A ball fits to this share of its radius, after no more than this many tries. */
const [FIT, MOST_TRIES] = [0.003, 8];

/** 0 at `from`, 1 at `to`, and smooth. */
function ramp(value: number, from: number, to: number): number {
  const share = Math.min(Math.max((value - from) / (to - from), 0), 1);
  return share * share * (3 - 2 * share);
}

/** What lies across the fluid from a place on a wall. */
export interface View {
  /** On the true surface, and its normal into the fluid. */
  position: Vector;
  normal: Vector;
  /** Zero where walls touch, and infinite where none is within reach. */
  gap: number;
  /** The other wall, as surfaces are numbered, or `NONE`; and its normal into the fluid. */
  surface: number;
  opposite: Vector;
  /** The share of the flow there that the film has in the mesh's place, and the share of Poiseuille's that it carries. */
  film: number;
  carried: number;
}

/** The cosine of the angle between the two walls. */
export const facingOf = ({ normal, opposite }: View): number => Math.min(-dot(normal, opposite), 1);

/** Of the ball that touches both walls. */
export const radiusOf = (view: View): number => (view.gap * facingOf(view)) / (1 + facingOf(view));

/**
 * The flow's section over the gap. In a wedge the flow crosses an arc that meets both walls squarely. With that arc for
 * the gap, Reynolds' equation gives Jeffery and Hamel's creeping flow to 8 % at 60°.
 */
export function arcShare(view: View): number {
  const angle = Math.acos(facingOf(view));
  return angle > HAIR ? angle / Math.tan(angle) : 1;
}

export const sectionOf = (view: View): number => arcShare(view) * view.gap;

/** The size of a cell along a direction. */
export function cellAcross(grid: Grid, place: Vector, [x, y, z]: Vector): number {
  const widths = grid.widths(grid.cellAt(place));
  return Math.sqrt((widths[0] * x) ** 2 + (widths[1] * y) ** 2 + (widths[2] * z) ** 2);
}

export class Sight {
  /** The crossings of the last ray, as t and the normal. */
  private readonly found: number[] = [];

  constructor(
    private readonly grid: Grid,
    private readonly sides: readonly Side[],
    private readonly bodies: readonly PlacedBody[],
    private readonly leastGap: number,
    readonly widths: FilmWidths,
  ) {}

  /** Moves a place on a chord of a body onto its true surface, and looks out from there. */
  fromChord(body: number, place: Vector, normal: Vector): View {
    const { found } = this;
    const cell = cellAcross(this.grid, place, normal);
    const depth = 0.4 * cell;
    this.cast(body, addScaled(place, normal, -depth), normal, 2 * depth, cell);
    let best = NONE;
    for (let at = 0; at < found.length; at += 4) {
      const isAlike = Math.abs(found[at + 1] * normal[0] + found[at + 2] * normal[1] + found[at + 3] * normal[2]) > GAP;
      if (isAlike && (best === NONE || Math.abs(found[at] - depth) < Math.abs(found[best] - depth))) best = at;
    }
    if (best === NONE) return this.from(body, place, normal, cell);
    return this.from(body, addScaled(place, normal, found[best] - depth), this.normalAt(best, normal, 1), cell);
  }

  fromRim(body: number, position: Vector, direction: Vector): View {
    return this.from(body, position, direction, cellAcross(this.grid, position, direction));
  }

  /** Looks out from the place on a body that a point of the fluid is in front of, if the point is then in the gap. */
  through(body: number, point: Vector): View | undefined {
    const behind = this.bodies[body].distance(...point);
    const normal = this.bodies[body].normalAt(point, behind / 100);
    const cell = cellAcross(this.grid, point, normal);
    const view =
      behind < this.widths.reach * cell ? this.from(body, addScaled(point, normal, -behind), normal, cell) : undefined;
    return view && behind < view.gap ? view : undefined;
  }

  isInFilm(point: Vector): boolean {
    return this.bodies.some((_, body) => (this.through(body, point)?.film ?? 0) > 0.9);
  }

  /** Looks out from a place on a body's surface. */
  from(body: number, position: Vector, normal: Vector, cell: number): View {
    const open: View = { position, normal, gap: Infinity, surface: NONE, opposite: ZERO, film: 0, carried: 0 };
    const reach = this.widths.reach * cell;
    let ahead = open;
    const meet = (gap: number, surface: number, opposite: Vector): void => {
      if (gap < ahead.gap && gap < reach) ahead = { position, normal, gap, surface, opposite, film: 0, carried: 0 };
    };
    for (let axis = 0; axis < this.grid.dimension; axis++) {
      const side = 2 * axis + +(normal[axis] > 0);
      if (Math.abs(normal[axis]) < HAIR || this.sides[side].type !== 'wall') continue;
      const gap = (this.grid.sideCoordinate(side) - position[axis]) / normal[axis];
      meet(gap, side, scale(unitVector(axis), side & 1 ? -1 : 1));
    }
    const distances = this.bodies.map((placed, other) =>
      other === body ? Infinity : placed.distance(position[0], position[1], position[2], reach),
    );
    distances.forEach((distance, other) => {
      if (distance < 0) meet(0, FIRST_BODY + other, scale(normal, -1));
      else if (distance < reach) this.meetBody(other, position, normal, reach, cell, meet);
    });
    const inscribed = ahead.gap > TOUCHING * this.leastGap ? this.inscribe(ahead, distances, reach) : ahead;
    // In the corner at a gap's dead end, the ball touches the wall beside it.
    const isInCorner = facingOf(inscribed) < Math.min(GAP, facingOf(ahead));
    return this.weighed(isInCorner ? ahead : inscribed, body, cell);
  }

  /**
   * The wall that the largest ball touches, which rests on the place and fits in the fluid. That finds a rim which the
   * line of sight passes. The wall counts as its tangent plane there.
   */
  private inscribe(ahead: View, distances: readonly number[], reach: number): View {
    const { position, normal, surface } = ahead;
    const clearance = (other: number, radius: number): number =>
      this.bodies[other].distance(...addScaled(position, normal, radius), reach);
    const own = ahead.gap < Infinity ? radiusOf(ahead) : reach / 2;
    const isPlane = surface < FIRST_BODY || Math.abs(clearance(surface - FIRST_BODY, own) / own - 1) < FIT;
    let [view, radius] = [ahead, isPlane ? own : ahead.gap / 2];
    // A ball as wide as the gap meets the wall squarely, even at a rim whose other face the line of sight found.
    if (!isPlane && clearance(surface - FIRST_BODY, radius) > (1 - FIT) * radius)
      view = { ...ahead, opposite: scale(normal, -1) };
    distances.forEach((distance, other) => {
      if (isPlane && FIRST_BODY + other === surface) return;
      for (let tries = 0; tries < MOST_TRIES && distance < 2 * radius; tries++) {
        const [centre, room] = [addScaled(position, normal, radius), clearance(other, radius)];
        if (room > (1 - FIT) * radius) return;
        const outward = this.bodies[other].normalAt(centre, radius / 100);
        const touch = addScaled(centre, outward, -room);
        // In a hollow that is a union, the distance may be that to a face within it, which is no wall.
        if (this.bodies[other].distance(...addScaled(touch, outward, -PROBE * radius)) > 0) return;
        const chord = subtract(touch, position);
        // The next ball touches the wall's tangent plane if that is the wall, and otherwise the same point.
        const ofPlane = dot(chord, outward) / (dot(normal, outward) - 1);
        const isFlat = ofPlane > 0 && Math.abs(clearance(other, ofPlane) / ofPlane - 1) < FIT;
        const smaller = isFlat ? ofPlane : dot(chord, chord) / (2 * dot(chord, normal));
        if (!(smaller > 0 && smaller < radius && this.isInGrid(touch, -HAIR * radius))) return;
        radius = smaller;
        const opposite = isFlat ? outward : addScaled(normal, chord, -1 / radius);
        const gap = radius * (1 + 1 / Math.max(-dot(normal, opposite), HAIR));
        view = { ...ahead, gap, surface: FIRST_BODY + other, opposite };
      }
    });
    return view;
  }

  private isInGrid(place: Vector, margin: number): boolean {
    const { coordinates, dimension } = this.grid;
    return coordinates.every(
      (line, axis) =>
        axis >= dimension || (place[axis] >= line[0] - margin && place[axis] <= line[line.length - 1] + margin),
    );
  }

  private meetBody(
    other: number,
    origin: Vector,
    normal: Vector,
    reach: number,
    cell: number,
    meet: (t: number, surface: number, opposite: Vector) => void,
  ): void {
    const { found } = this;
    const back = HAIR * cell;
    this.cast(other, addScaled(origin, normal, -back), normal, reach, cell);
    for (let at = 0; at < found.length; at += 4) {
      const beyond = addScaled(origin, normal, found[at] + back);
      if (this.isInGrid(beyond, 9 * back) && this.bodies[other].distance(...beyond) < 0)
        meet(found[at] - back, FIRST_BODY + other, this.normalAt(at, normal, -1));
    }
  }

  private weighed(view: View, body: number, cell: number): View {
    if (view.gap < TOUCHING * this.leastGap) view.gap = 0;
    if (view.gap === 0 || !(facingOf(view) > CORNER)) return view;
    // The body's own far wall may stand between.
    const middle = addScaled(view.position, view.normal, radiusOf(view));
    if (view.gap > cell && this.bodies[body].distance(middle[0], middle[1], middle[2], cell) < 0)
      return { ...view, gap: Infinity, surface: NONE };
    const cells = sectionOf(view) / cell;
    const facing = ramp(facingOf(view), CORNER, GAP);
    const {
      own: [all, none],
      missed,
      allMissed,
      reach,
    } = this.widths;
    const own = ramp(cells, none, all);
    view.film = facing * own;
    view.carried = facing * (own + ((1 - own) * missed * ramp(cells, reach, allMissed)) / cells ** 2);
    return view;
  }

  private cast(body: number, origin: Vector, direction: Vector, length: number, cell: number): void {
    this.found.length = 0;
    this.bodies[body].crossings({ origin, direction, length, margin: 1e-3 * HAIR * cell }, this.report);
  }

  private readonly report = (t: number, x: number, y: number, z: number): void => void this.found.push(t, x, y, z);

  /** A crossing's normal, turned along the direction or against it. */
  private normalAt(at: number, direction: Vector, sense: number): Vector {
    const own: Vector = [this.found[at + 1], this.found[at + 2], this.found[at + 3]];
    return sense * dot(own, direction) > 0 ? own : scale(own, -1);
  }
}
