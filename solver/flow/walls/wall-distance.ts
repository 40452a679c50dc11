import type { Discretisation } from '../../fem/discretisation.js';
import { NONE } from '../../kernels/layout.js';
import { FLOW_KERNELS } from '../kernels/index.js';
import { Spot, type Nearness } from '../kernels/support/records.js';
import type { WallSpot } from './wall-spots.js';

/** The distance where there is no wall. Its square is still a single. */
const FAR = 1e15;

/** Each node's nearest spot of wall, found anew from the present mesh alone. */
export class WallDistance implements Nearness {
  spots: Float64Array = new Float64Array(0);
  readonly coordinates: Float64Array;
  readonly nearest: Int32Array;
  readonly distance: Float32Array;

  constructor(private readonly discretisation: Discretisation) {
    const { space, grid } = discretisation;
    this.coordinates = space.memory.allocate(Float64Array, 3 * space.tableStride);
    grid.coordinates.forEach((line, axis) => this.coordinates.set(line, axis * space.tableStride));
    this.nearest = space.memory.allocate(Int32Array, space.stride);
    this.distance = space.singles();
  }

  find(list: readonly WallSpot[]): void {
    const { nearest, distance } = this;
    const { space, links } = this.discretisation;
    const spots = (this.spots = space.memory.reserve(this.spots, Spot.Length * list.length));
    nearest.fill(NONE);
    distance.fill(FAR);
    list.forEach(({ position, normal, radius, cell, owner, ownerHeight }, spot) => {
      const first = Spot.Length * spot;
      for (let axis = 0; axis < 3; axis++) {
        spots[first + Spot.Position + axis] = position[axis];
        spots[first + Spot.Normal + axis] = normal[axis];
      }
      spots[first + Spot.Radius] = radius;
      spots[first + Spot.Cell] = cell;
      if (ownerHeight >= distance[owner]) return;
      distance[owner] = ownerHeight;
      nearest[owner] = spot;
    });
    for (const direction of [1, -1, 1]) space.use(FLOW_KERNELS).spreadNearest(space.layout, this, links, direction);
  }

  /** Takes what the wall law has found. */
  follow(list: readonly WallSpot[]): void {
    const { spots } = this;
    list.forEach(({ scale, friction, sliding, resolved }, spot) => {
      const first = Spot.Length * spot;
      spots[first + Spot.Scale] = scale;
      spots[first + Spot.Stress] = friction * Math.sqrt(sliding[0] ** 2 + sliding[1] ** 2 + sliding[2] ** 2);
      spots[first + Spot.Resolved] = resolved;
    });
  }
}
