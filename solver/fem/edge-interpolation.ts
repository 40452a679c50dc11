import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { SNAP } from '../mesh/grid.js';
import { FLUID } from '../mesh/types.js';
import { hitKey, nodeKey } from '../mesh/wall-points.js';
import type { Vector } from '../vector.js';

/** A wall point may have been moved by this share of its edge, so a place no farther beyond it is on the wall. */
const MOVED = 2 * SNAP;

/**
 * Interpolates along a grid edge, where every element is linear. The past of a point that travels along an axis lies
 * on one. Each use overwrites the last.
 */
export class EdgeInterpolation {
  readonly slots = [0, 0];
  readonly weights = [NaN, NaN];
  distance = NaN;
  /** Of the last point's cell. Points tend to come in order, so the next is looked for there and just beyond first. */
  private readonly indices = [0, 0, 0];

  constructor(private readonly mesh: AdaptedMesh) {}

  /** Returns false unless the point lies on the fluid's part of an edge. */
  load(point: Vector): boolean {
    const { indices } = this;
    const { grid, flags } = this.mesh;
    let node = 0;
    let axis = -1;
    for (let along = 0; along < grid.dimension; along++) {
      const line = grid.coordinates[along];
      const coordinate = point[along];
      let index = indices[along];
      if (index + 2 < line.length && coordinate >= line[index + 1]) index++;
      if (!(line[index] <= coordinate && coordinate < line[index + 1])) index = grid.cellIndexAt(along, coordinate);
      indices[along] = index;
      node += grid.strides[along] * index;
      if (coordinate === line[index + 1]) node += grid.strides[along];
      else if (coordinate !== line[index]) {
        if (axis >= 0 || !(line[index] < coordinate && coordinate < line[index + 1])) return false;
        axis = along;
      }
    }
    if (axis < 0) return this.loadNode(node, 0);
    const next = node + grid.strides[axis];
    if (flags[node] & (1 << axis)) {
      this.loadStretch(point, axis, 0, node, next);
      return true;
    }
    if (this.loadToWall(point, axis, 0, node, next) || this.loadToWall(point, axis, 1, next, node)) return true;
    const share = (point[axis] - grid.coordinates[axis][indices[axis]]) / grid.width(axis, indices[axis]);
    return share <= MOVED ? this.loadNode(node, share) : 1 - share <= MOVED && this.loadNode(next, 1 - share);
  }

  private loadNode(node: number, distance: number): boolean {
    const { mesh } = this;
    const slot = mesh.flags[node] & FLUID ? node : mesh.slotWithKey(nodeKey(node));
    if (slot === undefined) return false;
    this.set(slot, slot, 0, distance);
    return true;
  }

  private loadToWall(point: Vector, axis: number, end: number, owner: number, far: number): boolean {
    const { mesh } = this;
    if (!(mesh.flags[owner] & FLUID)) return false;
    const wall = mesh.slotWithKey(hitKey(Math.min(owner, far), axis, end)) ?? mesh.slotWithKey(nodeKey(far));
    if (wall === undefined) return false;
    this.loadStretch(point, axis, end, owner, wall);
    // Behind a thin wall lies other fluid.
    return this.distance <= (mesh.flags[far] & FLUID ? 0 : MOVED);
  }

  /** From the node at one end of the edge to the far node or a wall point. */
  private loadStretch(point: Vector, axis: number, end: number, node: number, far: number): void {
    const { grid, wallPositions } = this.mesh;
    const line = grid.coordinates[axis];
    const index = this.indices[axis];
    const start = line[index + end];
    const length = (far < grid.size ? line[index + 1] : wallPositions[3 * (far - grid.size) + axis]) - start;
    const share = (point[axis] - start) / length;
    const beyond = (Math.max(share - 1, 0) * Math.abs(length)) / (line[index + 1] - line[index]);
    this.set(node, far, Math.min(share, 1), beyond);
  }

  private set(from: number, to: number, share: number, distance: number): void {
    this.slots[0] = from;
    this.slots[1] = to;
    this.weights[0] = 1 - share;
    this.weights[1] = share;
    this.distance = distance;
  }
}
