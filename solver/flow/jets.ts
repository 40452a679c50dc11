/* Estimates the fastest jet from continuity: what bodies and given velocities displace must pass each section. */
import { SIDE_NAMES, type Case } from '../case/types.js';
import type { PlacedBody } from '../geometry/placed-body.js';
import { BESIDE, GridLines, type GridLine, type LineHit } from '../mesh/grid-lines.js';
import { Grid } from '../mesh/grid.js';
import { addScaled, type Vector } from '../vector.js';

/** A jet's greatest speed over its mean, as in a laminar pipe or past a sharp edge. */
const PEAK = 2;

/** By layer of cells along an axis. */
interface Layers {
  /** The fluid's section at the layer's middle. */
  areas: Float64Array;
  /** The volume a second that enters the fluid there. */
  sources: Float64Array;
}

export class Jets {
  private readonly grid: Grid;
  private readonly lines: GridLines;

  constructor(private readonly flowCase: Case) {
    this.grid = new Grid(flowCase);
    this.lines = new GridLines(flowCase, this.grid);
  }

  /** The most cells a second that the fluid passes. It misses flows that a pressure or a force drives. */
  crossingRate(bodies: readonly PlacedBody[], time: number): number {
    const byAxis = this.flowCase.grid.map(({ length }) => ({
      areas: new Float64Array(length - 1),
      sources: new Float64Array(length - 1),
    }));
    this.lines.rays.forEach((line, index) => {
      const hits = this.lines.hitsAlong(index, bodies);
      for (let at = 1; at < hits.length; at++) {
        const [from, to] = [hits[at - 1], hits[at]];
        const middle = addScaled(line.origin, line.direction, (from.t + to.t) / 2);
        if (to.t - from.t < BESIDE * line.length || bodies.some((body) => body.distance(...middle) <= 0)) continue;
        this.addArea(byAxis[line.axis].areas, line, from.t, to.t);
        this.addSource(byAxis, line, from, 1, bodies, time);
        this.addSource(byAxis, line, to, -1, bodies, time);
      }
    });
    return PEAK * Math.max(...byAxis.map((layers, axis) => this.meanRateAlong(axis, layers)));
  }

  private addArea(areas: Float64Array, { axis, origin, area }: GridLine, from: number, to: number): void {
    const { grid } = this;
    const nodes = grid.coordinates[axis];
    for (let layer = 0; layer < areas.length; layer++) {
      const middle = (nodes[layer] + nodes[layer + 1]) / 2;
      if (middle > origin[axis] + from && middle < origin[axis] + to)
        areas[layer] += area * grid.weightAt(axis === 0 ? middle : origin[0]);
    }
  }

  /** `inward` is the sign of the way from the hit into the fluid. */
  private addSource(
    byAxis: readonly Layers[],
    line: GridLine,
    { t, surface }: LineHit,
    inward: number,
    bodies: readonly PlacedBody[],
    time: number,
  ): void {
    const point = addScaled(line.origin, line.direction, t);
    const speed =
      surface < SIDE_NAMES.length
        ? this.sideSpeed(surface, point, time)
        : bodies[surface - SIDE_NAMES.length].velocityAt(point)[line.axis];
    if (!speed || !Number.isFinite(speed)) return;
    const source = inward * speed * line.area * this.grid.weightAt(point[0]);
    byAxis.forEach(({ sources }, axis) => (sources[this.grid.cellIndexAt(axis, point[axis])] += source));
  }

  private sideSpeed(surface: number, point: Vector, time: number): number {
    const side = this.flowCase.sides[surface];
    return side.type === 'velocity' ? side.velocity[surface >> 1].at(...point, time) : 0;
  }

  /** Solid layers part the fluid into stretches. Each takes the sources of the solid layers at its ends too. */
  private meanRateAlong(axis: number, { areas, sources }: Layers): number {
    const { sides } = this.flowCase;
    const volumes = areas.map((area, layer) => area * this.grid.width(axis, layer));
    const leaksAside =
      this.grid.isPeriodic[axis] || sides.some(({ type }, at) => type === 'pressure' && at >> 1 !== axis);
    let greatest = 0;
    for (let first = 0, last = 0; last < volumes.length - 1; first = last) {
      last = volumes.indexOf(0, first + 1);
      if (last < 0) last = volumes.length - 1;
      const [own, entering] = [volumes, sources].map((values) => values.subarray(first, last + 1));
      const outlets = [first, last].flatMap((layer, end) =>
        volumes[layer] > 0 && sides[2 * axis + end].type === 'pressure' ? [meanRate(own, entering, () => 1 - end)] : [],
      );
      if (outlets.length > 0) greatest = Math.max(greatest, Math.min(...outlets));
      else if (!leaksAside)
        greatest = Math.max(
          greatest,
          meanRate(own, entering, (share) => share),
        );
    }
    return greatest;
  }
}

/**
 * The greatest flow through a layer over its volume. `sunk` is the share of the net source that is taken up below a
 * place, from the share of the volume below it.
 */
function meanRate(volumes: Float64Array, sources: Float64Array, sunk: (share: number) => number): number {
  const [net, volume] = [sources, volumes].map((parts) => parts.reduce((sum, part) => sum + part));
  let [greatest, sourceBelow, volumeBelow] = [0, 0, 0];
  const flow = (): number => Math.abs(sourceBelow - net * sunk(volumeBelow / volume));
  volumes.forEach((own, layer) => {
    const before = flow();
    sourceBelow += sources[layer];
    volumeBelow += own;
    // A wall within the layer may lie on either side of its middle.
    if (own > 0) greatest = Math.max(greatest, Math.min(before, flow()) / own);
  });
  return greatest;
}
