import type { Side } from '../../case/types.js';
import { FIRST_BODY } from '../../fem/band.js';
import type { Discretisation } from '../../fem/discretisation.js';
import type { Real } from '../../kernels/memory.js';
import type { WallSpot } from './wall-spots.js';

/** The values of a tie: the projection on the wall as a matrix, and the factors on what goes out and what comes back. */
const [SLIP, GATHERED, LENGTH] = [9, 10, 11];

/**
 * The wall law in the momentum equation. A wall's point follows its node along the wall, so the layer that the grid
 * cannot resolve takes up no room, and nothing leaks. The node has the point's row added to its own, and bears the drag.
 */
export class Slip {
  /** By node: the drag as a rate, and its mass over that with its points'. */
  readonly resistance: Float32Array;
  private readonly scales: Float32Array;
  private spots: readonly WallSpot[] = [];
  private tied: WallSpot[] = [];
  private ties = new Float64Array(0);
  /** Each tie's point and node. */
  private slots = new Int32Array(0);

  constructor(
    private readonly discretisation: Discretisation,
    private readonly sides: readonly Side[],
  ) {
    [this.resistance, this.scales] = [discretisation.space.singles(), discretisation.space.singles()];
  }

  /** Follows the spots' friction. */
  update(spots: readonly WallSpot[]): void {
    const { resistance, scales } = this;
    const { space, mass, active } = this.discretisation;
    this.spots = spots;
    this.tied = spots.filter((spot) => spot.merging > 0 && !this.isGiven(spot));
    if (this.slots.length < 2 * this.tied.length)
      [this.ties, this.slots] = [new Float64Array(2 * LENGTH * this.tied.length), new Int32Array(4 * this.tied.length)];
    space.clear(1, resistance);
    space.assign(1, scales, active);
    for (const { node, drag, area } of spots) resistance[node] += (drag * area) / mass[node];
    this.tied.forEach((spot, at) => {
      const { slot, node, slip, merging } = spot;
      this.setProjection(spot, LENGTH * at);
      this.slots[2 * at] = slot;
      this.slots[2 * at + 1] = node;
      this.ties[LENGTH * at + SLIP] = slip;
      const gathered = (this.ties[LENGTH * at + GATHERED] = (merging * mass[slot]) / mass[node]);
      scales[node] = 1 / (1 / scales[node] + gathered);
    });
  }

  /** A node on an inlet keeps the inlet's velocity. */
  private isGiven({ slot }: WallSpot): boolean {
    const { grid } = this.discretisation;
    return slot < grid.size && this.sides.some(({ type }, side) => type === 'velocity' && grid.isOnSide(slot, side));
  }

  /** It leaves out the normal, and the axis of any plane of symmetry that the point is on. */
  private setProjection({ position, normal }: WallSpot, first: number): void {
    const { sides, ties } = this;
    const { grid } = this.discretisation;
    let [open, squared] = [7, 0];
    for (let side = 0; side < sides.length; side++)
      if (position[side >> 1] === grid.sideCoordinate(side) && ['slip', 'symmetry'].includes(sides[side].type))
        open &= ~(1 << (side >> 1));
    for (let axis = 0; axis < 3; axis++) squared += ((open >> axis) & 1) * normal[axis] ** 2;
    for (let row = 0; row < 3; row++)
      for (let column = 0; column < 3; column++)
        ties[first + 3 * row + column] =
          (open >> row) & (open >> column) & 1
            ? +(row === column) - ((normal[row] * normal[column]) / squared || 0)
            : 0;
  }

  /** One component of a tie's projection of the vector at a slot. */
  private project(tie: number, axis: number, values: Real, slot: number): number {
    const { dimension, stride } = this.discretisation.space;
    const first = LENGTH * tie + 3 * axis;
    const inPlane = this.ties[first] * values[slot] + this.ties[first + 1] * values[stride + slot];
    return dimension === 3 ? inPlane + this.ties[first + 2] * values[2 * stride + slot] : inPlane;
  }

  /** Lets the points of a flow slip, which have just been given their walls' velocities. */
  impose(values: Float64Array): void {
    const { ties, slots } = this;
    const { dimension, stride } = this.discretisation.space;
    const lead = [0, 0, 0];
    for (let tie = 0; tie < this.tied.length; tie++) {
      const [slot, node] = [slots[2 * tie], slots[2 * tie + 1]];
      for (let axis = 0; axis < dimension; axis++)
        lead[axis] = this.project(tie, axis, values, node) - this.project(tie, axis, values, slot);
      for (let axis = 0; axis < dimension; axis++)
        values[axis * stride + slot] += ties[LENGTH * tie + SLIP] * lead[axis];
    }
  }

  /** Gives the points their part of a correction. */
  extend(correction: Float32Array): void {
    const { ties, slots } = this;
    const { dimension, stride } = this.discretisation.space;
    for (let tie = 0; tie < this.tied.length; tie++)
      for (let axis = 0; axis < dimension; axis++)
        correction[axis * stride + slots[2 * tie]] =
          ties[LENGTH * tie + SLIP] * this.project(tie, axis, correction, slots[2 * tie + 1]);
  }

  /** Adds the points' rows to their nodes', which are then per unit of the joint mass. */
  gather(rows: Float32Array): void {
    const { ties, slots, scales } = this;
    const { space } = this.discretisation;
    const { dimension, stride } = space;
    for (let tie = this.tied.length - 1; tie >= 0; tie--)
      for (let axis = 0; axis < dimension; axis++)
        rows[axis * stride + slots[2 * tie + 1]] +=
          ties[LENGTH * tie + GATHERED] * this.project(tie, axis, rows, slots[2 * tie]);
    for (let axis = 0; axis < dimension; axis++)
      space.kernels.multiply(space.runs, space.field(rows, axis), 0, 1, scales, space.field(rows, axis));
  }

  /** Adds the drag's part that comes from the walls' own motion. */
  addSources(right: Float64Array): void {
    const { space, mass } = this.discretisation;
    for (const { node, drag, area, velocity } of this.spots)
      for (let axis = 0; axis < space.dimension; axis++)
        right[axis * space.stride + node] += (drag * area * velocity[axis]) / mass[node];
  }

  /**
   * Makes right − left at the bodies' points the force that the walls bear: less what the nodes took over, and with the
   * drag. Without `right` the flow is a change, which the walls' velocity has no part in.
   */
  correctReactions(left: Float64Array, right: Float64Array | undefined, values: Float64Array): void {
    const { space, mass } = this.discretisation;
    const { dimension, stride } = space;
    const taken = [0, 0, 0];
    this.tied.forEach(({ slot, merging }, tie) => {
      for (let axis = 0; axis < dimension; axis++)
        taken[axis] = (right ? this.project(tie, axis, right, slot) : 0) - this.project(tie, axis, left, slot);
      for (let axis = 0; axis < dimension; axis++) left[axis * stride + slot] += merging * taken[axis];
    });
    for (const { slot, node, surface, drag, area, velocity } of this.spots)
      for (let axis = 0; axis < dimension && surface >= FIRST_BODY; axis++)
        left[axis * stride + slot] -=
          (drag * area * (values[axis * stride + node] - (right ? velocity[axis] : 0))) / mass[slot];
  }
}
