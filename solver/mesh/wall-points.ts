import type { Vector } from '../vector.js';
import { SNAP, type Grid } from './grid.js';
import type { Contact, WallPoint } from './types.js';

/* A key is node · KEYS_PER_NODE + a code for the place near that node. */
const KEYS_PER_NODE = 512;
const FIRST_HIT = 1;
const FIRST_FACE = 8;
const FIRST_CELL = 56;
const FIRST_EDGE = 212;
/** Corners on one grid edge are one point if they fall in the same of these stretches. No round share lies on a border. */
const EDGE_STRETCHES = 97.3;

export const keyNode = (key: number): number => Math.floor(key / KEYS_PER_NODE);
export const shiftKey = (key: number, nodes: number): number => key + nodes * KEYS_PER_NODE;

export const nodeKey = (node: number): number => node * KEYS_PER_NODE;
/** The end of the part of the edge above `node` that its low (0) or high (1) node owns. */
export const hitKey = (node: number, axis: number, end: number): number => nodeKey(node) + FIRST_HIT + 2 * axis + end;
/** Up to 16 points in the face above `node` that is normal to the axis. */
export const faceKey = (node: number, axis: number, index: number): number =>
  nodeKey(node) + FIRST_FACE + 16 * axis + index;
/** Up to 156 points in a cell. */
export const cellKey = (cell: number, index: number): number => nodeKey(cell) + FIRST_CELL + index;

/** The wall points of one cut. A point that the fixed bodies' cut also has keeps its slot. */
export class WallPoints {
  readonly byKey = new Map<number, WallPoint>();
  nextSlot: number;

  constructor(
    private readonly grid: Grid,
    private readonly fixed?: WallPoints,
  ) {
    this.nextSlot = fixed?.nextSlot ?? grid.size;
  }

  add(key: number, position: Vector, owner: number, contact: Contact, ...more: Contact[]): WallPoint {
    let point = this.byKey.get(key);
    if (point) touch(point, contact);
    else {
      const slot = this.fixed?.byKey.get(key)?.slot ?? this.nextSlot++;
      this.byKey.set(key, (point = { slot, position, key, owner, contacts: [contact] }));
    }
    for (const other of more) touch(point, other);
    return point;
  }

  /** Whether two places near a node are too close to be separate points. */
  coincide(node: number, a: Vector, b: Vector): boolean {
    return this.grid.widths(node).every((width, axis) => Math.abs(a[axis] - b[axis]) <= 3 * SNAP * width);
  }

  /**
   * Moves a corner onto the faces of its cell that it nearly lies on. On a grid node or edge it takes that
   * place's key, so that all the cells there share it.
   */
  snap(cell: number, position: Vector, key: number): { position: Vector; key: number } {
    const { grid } = this;
    const snapped: [number, number, number] = [...position];
    const free: { axis: number; share: number }[] = [];
    let node = cell;
    for (let axis = 0; axis < grid.dimension; axis++) {
      const line = grid.coordinates[axis];
      const index = grid.index(cell, axis);
      const share = (position[axis] - line[index]) / grid.width(axis, index);
      const end = Math.round(share);
      if ((end === 0 || end === 1) && Math.abs(share - end) < 2 * SNAP) {
        snapped[axis] = line[index + end];
        node += end * grid.strides[axis];
      } else free.push({ axis, share });
    }
    if (free.length === 0) return { position: snapped, key: nodeKey(node) };
    const { axis, share } = free[0];
    if (free.length > 1 || share < 0 || share > 1) return { position: snapped, key };
    return { position: snapped, key: nodeKey(node) + FIRST_EDGE + 100 * axis + Math.floor(share * EDGE_STRETCHES) };
  }
}

/** Records that a body's surface passes through the point. */
export function touch(point: WallPoint, contact: Contact): void {
  if (!point.contacts.some(({ body }) => body === contact.body)) point.contacts.push(contact);
}
