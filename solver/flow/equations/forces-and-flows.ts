import { FIRST_BODY } from '../../fem/band.js';
import { NONE } from '../../kernels/layout.js';
import type { Real } from '../../kernels/memory.js';
import type { Goals, Weights } from '../../linalg/gmres.js';
import type { Workspace } from '../workspace.js';
import { MODELLED_SLACK } from './allowed-errors.js';

/** Of the tolerance. Errors in the velocity add up over the steps, so each solve may have only a part. */
const SHARE = 0.5;
/** A figure that is near zero may err by this share of what the norm's allowance, spread evenly, would make of it. */
const LEAST_SHARE = 0.02;

/** The pressure's force on each body and the flow through each opening, which a solve must get right in themselves. */
export class ForcesAndFlows implements Goals {
  /** For each share of a body's surface: its slot and its body, and its normal. */
  private readonly points: number[] = [];
  private readonly normals: number[] = [];
  /** Of each body, then of each opening. */
  private areas: number[] = [];
  private sides: number[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly tolerance: number,
  ) {}

  /** Follows the mesh. */
  update(): void {
    const { points, normals } = this;
    const { discretisation, boundary } = this.workspace;
    const areas = discretisation.mesh.bodies.map(() => 0);
    points.length = normals.length = 0;
    for (const { usedWalls, slots, shares } of discretisation.bands)
      for (let at = 0; at < usedWalls.length; at++)
        for (let share = shares.first(usedWalls[at]); share !== NONE; share = shares.next(share)) {
          const body = shares.surface(share) - FIRST_BODY;
          if (body < 0) continue;
          points.push(slots[usedWalls[at]], body);
          normals.push(shares.normal(share, 0), shares.normal(share, 1), shares.normal(share, 2));
          areas[body] += shares.area(share);
        }
    this.sides = [...boundary.sides.keys()].filter((side) => boundary.sides[side].type === 'pressure');
    this.areas = [...areas, ...this.sides.map((side) => boundary.patches[side]!.areas.reduce((a, b) => a + b, 0))];
  }

  /** Three components for each body, then likewise a flow and two zeros for each opening. */
  measure(x: Real): number[] {
    const { points, normals, sides } = this;
    const { space, boundary } = this.workspace;
    const pressure = space.field(x, space.dimension);
    const sums = new Array<number>(3 * (this.areas.length - sides.length)).fill(0);
    // A body of revolution has no net radial force.
    const first = space.grid.isAxisymmetric ? 1 : 0;
    for (let at = 0; 2 * at < points.length; at++)
      for (let axis = first; axis < space.dimension; axis++)
        sums[3 * points[2 * at + 1] + axis] += pressure[points[2 * at]] * normals[3 * at + axis];
    return sums.concat(sides.flatMap((side) => [boundary.outflow(side, x), 0, 0]));
  }

  excess(values: readonly number[], errors: readonly number[], [ofVelocity, ofPressure]: Weights): number {
    const { areas, sides } = this;
    const root = Math.sqrt(this.workspace.space.slotCount());
    const slack = this.workspace.fastFlow ? MODELLED_SLACK : 1;
    return areas.reduce((greatest, area, at) => {
      const [size, error] = [values, errors].map((list) =>
        Math.hypot(list[3 * at], list[3 * at + 1], list[3 * at + 2]),
      );
      const evenly = area / root / (at < areas.length - sides.length ? ofPressure : ofVelocity);
      return Math.max(greatest, error / slack / Math.max(SHARE * this.tolerance * size, LEAST_SHARE * evenly) || 0);
    }, 0);
  }
}
