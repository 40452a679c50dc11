import type { Load } from '../bodies/wall-loads.js';
import { FIRST_BODY } from '../fem/band.js';
import { floorOf } from '../physics/material.js';
import { add, addScaled, cross, dot, length, scale, subtract, ZERO, type Vector } from '../vector.js';
import type { FilmDrive, FilmNode } from './channel.js';
import type { Film } from './film.js';
import { isDry } from './sampling.js';
import type { SkinEdge, SkinPoint } from './skin.js';
import { dryStretchesOf, farPlace } from './stretches.js';

/** The pressures that a load is found from. */
export interface FilmPressures {
  /** False for a change of them, which has nothing of the jets' dips. */
  isWhole?: boolean;
  /** Is added to those below, on what is wet. */
  level: number;
  ofNode(node: number): number;
  ofSlot(slot: number): number;
}

/** The film's share of the load on every body. Without `drive` it has that of the pressures alone. */
export function filmLoads(film: Film, { isWhole, level, ofNode, ofSlot }: FilmPressures, drive?: FilmDrive): Load[] {
  const { map, nodes, step } = film;
  const { bodies, grid } = step.mesh;
  const loads = bodies.map((): Load => ({ force: ZERO, torque: ZERO }));
  const push = (body: number, place: Vector, force: Vector): void => {
    loads[body].force = add(loads[body].force, force);
    loads[body].torque = add(loads[body].torque, cross(subtract(place, bodies[body].pivot), force));
  };
  const torn = isWhole ? floorOf(step.material) : 0;
  const nodeOf = (point: SkinPoint): FilmNode | undefined => nodes.get(map.leaders.get(point) ?? point);
  const solvedAt = (point: SkinPoint): number =>
    level + (point.slot === undefined ? ofNode(nodeOf(point)?.node ?? 0) : ofSlot(point.slot));
  const pressureAt = (point: SkinPoint): number =>
    drive && point.slot === undefined && nodeOf(point)?.isTorn ? torn : solvedAt(point);
  /** The part of the points' shares that lies at a place along an edge. */
  const counted = ({ ends: [from, to] }: SkinEdge, at: number): number =>
    (1 - at) * (from.film && from.film * pressureAt(from)) + at * (to.film && to.film * pressureAt(to));

  for (const point of map.points) push(point.body, point.position, scale(point.share, point.film * pressureAt(point)));
  for (const edge of map.edges)
    for (const { sample, area } of dryStretchesOf(grid, edge))
      push(edge.ends[0].body, sample.position, scale(edge.normal, area * counted(edge, sample.at)));

  // A film's pressure far exceeds its shear, so the lever of a chord would give a journal a false torque.
  for (const edge of grid.isAxisymmetric ? [] : map.edges) {
    const [from, to] = edge.ends;
    const share = Math.min(from.film, to.film);
    if (share === 0 || edge.samples!.some(isDry)) continue;
    const area = (length(subtract(to.position, from.position)) * edge.width) / (grid.dimension - 1);
    const rise = share * area * (pressureAt(to) - pressureAt(from));
    edge.ends.forEach(({ position }, end) => push(from.body, position, scale(edge.normal, (rise * (end - 0.5)) / 2)));
    for (const { position, normal, at, span } of edge.samples!)
      push(from.body, position, scale(normal, -rise * span * (at - 0.5)));
  }

  film.channels.forEach(({ passage, dips, isTorn, viscosity }, channel) => {
    const { edge, stretches, tangent } = passage;
    const { body } = edge.ends[0];
    if (passage.film === 0) return;
    const [first, second] = edge.ends.map(pressureAt);
    const zeros = stretches.map(() => 0);
    const own = drive?.drives[channel] ?? { squeezed: zeros, dragged: zeros, toEnds: [0, 0], meanDragged: 0 };
    const { pressures, falls } = passage.profile(solvedAt(edge.ends[0]), solvedAt(edge.ends[1]), own, viscosity);
    const slip = drive && film.slipOf(body, drive.motion);
    stretches.forEach(({ sample, area, width, section, widening }, at) => {
      if (isDry(sample)) return;
      // Between two contacts the fluid is trapped, and counts as dry.
      const isVoid = drive && isTorn?.[at];
      const pressure = isVoid ? torn : (pressures[at] || 0) - ((isWhole && dips?.[at]) || 0);
      const excess = pressure - first - sample.at * (second - first);
      const normal = scale(sample.normal, -passage.film * area * excess);
      push(body, sample.position, normal);
      if (!(sample.film > 0)) return;
      const driven = scale(
        tangent,
        isVoid || Number.isNaN(pressures[at]) ? 0 : (sample.film * falls[at] * section * width) / (2 * widening),
      );
      const sliding = slip ? slip(sample) : ZERO;
      const along = addScaled(sliding, sample.normal, -dot(sliding, sample.normal));
      const dragged = scale(along, (sample.film * area * widening * viscosity) / section);
      push(body, sample.position, add(driven, dragged));
      if (sample.surface >= FIRST_BODY)
        push(sample.surface - FIRST_BODY, farPlace(sample), subtract(subtract(driven, dragged), normal));
    });
  });
  return grid.isAxisymmetric ? loads.map(({ force }) => ({ force: [0, force[1], 0], torque: ZERO })) : loads;
}
