import { IntList } from '../kernels/int-list.js';
import { NONE } from '../kernels/layout.js';
import type { Memory } from '../kernels/memory.js';
import type { Piece } from '../mesh/types.js';
import { Form, Header, MOST_POINTS } from './kernels/support/records.js';
import type { ShareList } from './share-list.js';

/** What the pieces of one kind have in common. */
export type PieceForm = Pick<Piece, 'edges' | 'elements' | 'rim'>;

/** Writes pieces as the band's kernels read them: see `Header` and `Form`. */
export class PieceRecords {
  readonly records: IntList;
  readonly forms: IntList;
  /** The slot of each point. */
  readonly slots: IntList;
  targetCount = 0;
  /** The pieces' numbers of points, summed. */
  cornerCount = 0;
  innerLength = 0;

  /** By slot: its point plus one. */
  private readonly numbers: Int32Array;
  private record = 0;
  private lastForm?: PieceForm;
  private lastFormStart = 0;

  constructor(memory: Memory, slotCount: number) {
    [this.records, this.forms, this.slots] = [0, 0, 0].map(() => new IntList(memory));
    this.numbers = new Int32Array(slotCount);
  }

  clear(): void {
    const { slots, numbers } = this;
    for (let point = 0; point < slots.length; point++) numbers[slots.values[point]] = 0;
    this.records.length = this.forms.length = slots.length = 0;
    this.targetCount = this.cornerCount = this.innerLength = 0;
    this.lastForm = undefined;
  }

  /** Points are numbered in the order in which they are first asked for. */
  pointOf(slot: number): number {
    return (this.numbers[slot] ||= this.slots.push(slot) + 1) - 1;
  }

  /** Starts a piece, which `setPoint` and `addFacet` then describe. */
  begin(form: PieceForm, pointCount: number, hasInner: boolean): void {
    if (pointCount >= MOST_POINTS) throw new Error(`A piece has ${pointCount} points, more than the kernels take.`);
    const record = (this.record = this.records.extend(Header.Points + 2 * pointCount));
    const { values, length } = this.records;
    values[record + Header.End] = length;
    values[record + Header.PointCount] = pointCount;
    values[record + Header.Form] = this.startOf(form);
    values[record + Header.Targets] = this.targetCount;
    values[record + Header.Inner] = hasInner ? this.innerLength : NONE;
    this.targetCount += pointCount * pointCount;
    this.cornerCount += pointCount;
    if (hasInner) this.innerLength += 3 + pointCount;
  }

  setPoint(index: number, slot: number, owner: number): void {
    const { values } = this.records;
    const at = this.record + Header.Points + index;
    values[at] = this.pointOf(slot);
    values[at + values[this.record + Header.PointCount]] = owner;
  }

  addFacet(corners: readonly number[], surface: number, shares: ShareList): void {
    const facet = this.records.extend(1 + 2 * corners.length);
    const { values, length } = this.records;
    values[this.record + Header.End] = length;
    values[facet] = corners.length;
    for (let at = 0; at < corners.length; at++) {
      values[facet + 1 + 2 * at] = corners[at];
      values[facet + 2 + 2 * at] = shares.numberOf(values[this.record + Header.Points + corners[at]], surface);
    }
  }

  private startOf(form: PieceForm): number {
    const { forms, lastForm } = this;
    const { edges, elements, rim } = form;
    if (edges === lastForm?.edges && elements === lastForm.elements) return this.lastFormStart;
    this.lastForm = form;
    let length = Form.Edges + edges.length + rim.length;
    for (let element = 0; element < elements.length; element++) length += 1 + elements[element].length;
    let at = (this.lastFormStart = forms.extend(length));
    const { values } = forms;
    values[at++] = edges.length / 2;
    values[at++] = elements.length;
    values[at++] = rim.length;
    for (let end = 0; end < edges.length; end++) values[at++] = edges[end];
    for (let element = 0; element < elements.length; element++) {
      const corners = elements[element];
      values[at++] = corners.length;
      for (let corner = 0; corner < corners.length; corner++) values[at++] = corners[corner];
    }
    for (let point = 0; point < rim.length; point++) values[at++] = rim[point];
    return this.lastFormStart;
  }
}
