import type { Vector } from '../vector.js';
import { SNAP, type Grid } from './grid.js';
import { KeyTable, MISSING, NODE_BIT } from './key-table.js';
import { touches, type Contact, type MeshPoint, type WallPoint } from './types.js';

/* A key is node · KEYS_PER_NODE + a code for the place near that node. */
const KEYS_PER_NODE = 1 << NODE_BIT;
const FIRST_HIT = 1;
const FIRST_FACE = 8;
const FIRST_CELL = 56;
const FIRST_EDGE = 212;
/** Corners on one grid edge are one point if they fall in the same of these stretches. No round share lies on a border. */
const EDGE_STRETCHES = 97.3;
const FIRST_MOUTH = 98;

export const keyNode = (key: number): number => Math.floor(key / KEYS_PER_NODE);
export const shiftKey = (key: number, nodes: number): number => key + nodes * KEYS_PER_NODE;

/** Whether the key names a node or a hit. */
export const isOnGridLine = (key: number): boolean => key - KEYS_PER_NODE * keyNode(key) < FIRST_FACE;

export const nodeKey = (node: number): number => node * KEYS_PER_NODE;
/** The end of the part of the edge above `node` that its low (0) or high (1) node owns. */
export const hitKey = (node: number, axis: number, end: number): number => nodeKey(node) + FIRST_HIT + 2 * axis + end;
/** Up to 16 points in the face above `node` that is normal to the axis. */
export const faceKey = (node: number, axis: number, index: number): number =>
  nodeKey(node) + FIRST_FACE + 16 * axis + index;
/** Up to 156 points in a cell. */
export const cellKey = (cell: number, index: number): number => nodeKey(cell) + FIRST_CELL + index;

/**
 * The wall points of one cut, after those of the cut that it builds on. A point that both have keeps its slot. The
 * arrays go by slot less the grid's size, and a point becomes an object only when one is asked for.
 */
export class WallPoints {
  /** The arrays have room for more. */
  count = 0;
  keys: Float64Array;
  owners: Int32Array;
  /** x, y and z of each point. */
  positions: Float64Array;
  readonly contacts: (readonly Contact[])[];
  /** The slots of this cut's own points. */
  added: number[] = [];
  private readonly table = new KeyTable();
  private readonly objects: (WallPoint | undefined)[];
  private readonly nodePoints = new Map<number, MeshPoint>();
  /** The last list that `levelContacts` gave for each body and face. */
  private readonly levelLists: (readonly Contact[] | undefined)[] = [];

  constructor(
    private readonly grid: Grid,
    private readonly base?: WallPoints,
  ) {
    this.count = base?.count ?? 0;
    this.keys = base?.keys.slice() ?? new Float64Array(1);
    this.owners = base?.owners.slice() ?? new Int32Array(1);
    this.positions = base?.positions.slice() ?? new Float64Array(3);
    this.contacts = base?.contacts.slice() ?? [];
    this.objects = this.contacts.map(() => undefined);
  }

  get nextSlot(): number {
    return this.grid.size + this.count;
  }

  /** Forgets this cut's own points, so that the arrays can serve another. */
  clear(): void {
    const { base, grid } = this;
    this.count = base?.count ?? 0;
    for (const slot of this.added) {
      const at = slot - grid.size;
      if (at < this.count) this.write(at, base!.position(slot), base!.owners[at], base!.contacts[at]);
    }
    this.added = [];
    this.table.clear();
    this.nodePoints.clear();
  }

  /** The slot of the point with this key, or `MISSING`. */
  slotOf(key: number): number {
    const slot = this.table.get(key);
    return slot === MISSING && this.base ? this.base.slotOf(key) : slot;
  }

  point(slot: number): WallPoint {
    const at = slot - this.grid.size;
    return (this.objects[at] ??=
      this.base && this.table.get(this.keys[at]) === MISSING
        ? this.base.point(slot)
        : {
            slot,
            position: this.position(slot),
            key: this.keys[at],
            owner: this.owners[at],
            contacts: this.contacts[at],
          });
  }

  position(slot: number): Vector {
    const { positions } = this;
    const at = 3 * (slot - this.grid.size);
    return [positions[at], positions[at + 1], positions[at + 2]];
  }

  /** A node, as the pieces beside these points hold it. */
  nodePoint(slot: number): MeshPoint {
    let point = this.nodePoints.get(slot);
    if (!point) this.nodePoints.set(slot, (point = { slot, position: this.grid.position(slot) }));
    return point;
  }

  /** A list of one contact, for slabs on a face. Cuts of one base share it, which makes them quick to fill and compare. */
  levelContacts(face: number, { body, normal }: Contact): readonly Contact[] {
    const { levelLists } = this.base ?? this;
    const last = levelLists[6 * body + face];
    if (last?.[0].normal.every((part, axis) => Object.is(part, normal[axis]))) return last;
    return (levelLists[6 * body + face] = [{ body, normal }]);
  }

  /** Gives the key's slot. If this cut has the point already, it only gains the contacts. */
  place(key: number, position: Vector, owner: number, contacts: readonly Contact[]): number {
    let slot = this.table.get(key);
    if (slot !== MISSING) {
      if (this.contacts[slot - this.grid.size] !== contacts) for (const contact of contacts) this.touch(slot, contact);
      return slot;
    }
    slot = this.base?.slotOf(key) ?? MISSING;
    if (slot === MISSING) slot = this.grid.size + this.count++;
    if (this.count > this.keys.length) this.grow();
    this.table.set(key, slot);
    this.added.push(slot);
    this.keys[slot - this.grid.size] = key;
    this.write(slot - this.grid.size, position, owner, contacts);
    return slot;
  }

  /** As `place`, for contacts that may repeat a body. */
  add(key: number, position: Vector, owner: number, contacts: readonly Contact[]): WallPoint {
    const slot = this.place(key, position, owner, contacts.length === 1 ? contacts : [contacts[0]]);
    for (let at = 1; at < contacts.length; at++) this.touch(slot, contacts[at]);
    return this.point(slot);
  }

  /** Records that a body's surface passes through the point. Points may share a list, so none is changed. */
  touch(slot: number, contact: Contact): void {
    const at = slot - this.grid.size;
    if (touches(this.contacts[at], contact.body)) return;
    this.contacts[at] = this.contacts[at].concat([contact]);
    if (this.objects[at]) this.objects[at].contacts = this.contacts[at];
  }

  private write(at: number, position: Vector, owner: number, contacts: readonly Contact[]): void {
    this.owners[at] = owner;
    this.contacts[at] = contacts;
    this.objects[at] = undefined;
    for (let axis = 0; axis < 3; axis++) this.positions[3 * at + axis] = position[axis];
  }

  private grow(): void {
    const { keys, owners, positions } = this;
    (this.keys = new Float64Array(2 * keys.length)).set(keys);
    (this.owners = new Int32Array(2 * owners.length)).set(owners);
    (this.positions = new Float64Array(2 * positions.length)).set(positions);
  }

  /** Whether two places near a node are too close to be separate points. */
  coincide(node: number, a: Vector, b: Vector): boolean {
    const { grid } = this;
    for (let axis = 0; axis < 3; axis++)
      if (!(Math.abs(a[axis] - b[axis]) <= 3 * SNAP * grid.width(axis, grid.index(node, axis)))) return false;
    return true;
  }

  /**
   * Moves a corner onto the faces of its cell that it nearly lies on. On a grid node or edge it takes that
   * place's key, so that all the cells there share it. A gap's mouth gives the direction of its fluid, which names it
   * wherever it is on the edge.
   */
  snap(cell: number, position: Vector, key: number, outOfMouth?: Vector): { position: Vector; key: number } {
    const { grid } = this;
    const snapped: [number, number, number] = [position[0], position[1], position[2]];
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
    const place = outOfMouth ? FIRST_MOUTH + +(outOfMouth[axis] > 0) : Math.floor(share * EDGE_STRETCHES);
    return { position: snapped, key: nodeKey(node) + FIRST_EDGE + 100 * axis + place };
  }
}
