import { dot } from '../vector.js';
import type { Run, Sheet } from './cover.js';
import { CutCells, NO_SLAB } from './cut-cells.js';
import type { EdgeCutter } from './edge-cutter.js';
import { FaceCutter } from './face-cutter.js';
import { planarPiece } from './planar-piece.js';
import { faceNode } from './slab-piece.js';
import { spatialPieces } from './spatial-pieces.js';
import { CUT, FLUID, WHOLE, type Contact, type Hit } from './types.js';
import { shiftKey } from './wall-points.js';

/** Normals whose product is above this differ too little for `FaceCutter` to find a corner between them. */
const PARALLEL = 1 - 1e-4;
/** The fluid corners of a slab, a bit each, by dimension and face. */
const SLAB_CORNERS = { 2: [0x5, 0xa, 0x3, 0xc], 3: [0x55, 0xaa, 0x33, 0xcc, 0x0f, 0xf0] };

/** How the first cell of a sheet was cut. */
interface Sample {
  readonly isCut: boolean;
  readonly face: number;
  /* For a slab: the key of its first wall point less that of the cell, and that point's level and contacts. */
  readonly key: number;
  readonly level: number;
  readonly contacts: readonly Contact[];
  /** The last run of cells that copied it, and where that starts in `slabWalls`. */
  lastRun: { readonly start: number; readonly end: number; readonly first: number } | undefined;
}

/**
 * Makes the pieces of the cells near surfaces, and sets their flags. A slab, which is what a flat wall leaves between
 * itself and one face of a cell, takes a short way to the piece that the general one gives. A sheet's cells copy its first.
 */
export class CellCutter {
  private readonly cells: CutCells;
  private readonly faces: FaceCutter;
  private readonly samples = new Map<Sheet, Sample>();
  private readonly position: [number, number, number] = [0.5, 0.5, 0.5];
  /** By a slab's wall point: how far before the slab's own places `slabWalls` has it already, or zero. */
  private readonly back = new Int32Array(4);

  constructor(
    private readonly edges: EdgeCutter,
    private readonly baseFlags: Uint8Array,
    private readonly runs: readonly Run[],
  ) {
    const capacity = runs.reduce((sum, { start, end }) => sum + end - start, 0);
    this.cells = new CutCells(edges.grid, edges.points, capacity);
    this.faces = new FaceCutter(edges);
  }

  cutAll(): CutCells {
    for (const { start, end, sheet, bodies } of this.runs) {
      this.edges.lookFor(bodies);
      const sample = sheet && this.sampleOf(sheet, start);
      if (sample && sample.face !== NO_SLAB) this.copySlabs(start, end, sample);
      else for (let cell = start; cell < end; cell++) this.cutCell(cell, sample?.isCut ?? this.isCut(cell));
    }
    return this.cells;
  }

  private cutCell(cell: number, isCut: boolean): void {
    this.setFlags(cell, isCut);
    if (isCut) this.addPieces(cell);
    else if (this.baseFlags[cell] & CUT) this.cells.add(cell, []);
  }

  private setFlags(cell: number, isCut: boolean): void {
    const { flags } = this.edges;
    flags[cell] = (flags[cell] & ~(WHOLE | CUT)) | (isCut ? CUT : flags[cell] & FLUID ? WHOLE : 0);
  }

  private isCut(cell: number): boolean {
    const { edges } = this;
    const { cornerOffsets, dimension } = edges.grid;
    for (let corner = 0; corner < cornerOffsets.length; corner++)
      for (let axis = 0; axis < dimension; axis++)
        if (!((corner >> axis) & 1) && edges.cut(cell + cornerOffsets[corner], axis)) return true;
    return false;
  }

  private addPieces(cell: number): void {
    const { cells, faces } = this;
    const { grid } = this.edges;
    const face = this.slabFace(cell);
    if (face !== NO_SLAB) {
      const first = cells.addSlab(cell, face);
      const ring = grid.ringOffsets[face >> 1];
      for (let at = 0; at < ring.length; at++)
        cells.slabWalls[first + at] = this.hitOver(cell + ring[at], face).point.slot;
    } else if (grid.dimension === 3) cells.add(cell, spatialPieces(faces, cell));
    else
      cells.add(
        cell,
        faces.patches(cell, 2).map((patch) => planarPiece(grid, cell, patch)),
      );
  }

  /** The face that the cell's fluid lies on if it is a slab, or else `NO_SLAB`. */
  private slabFace(cell: number): number {
    const { edges } = this;
    const { grid, flags } = edges;
    const { cornerOffsets, dimension, strides } = grid;
    let corners = 0;
    for (let corner = 0; corner < cornerOffsets.length; corner++)
      if (flags[cell + cornerOffsets[corner]] & FLUID) corners |= 1 << corner;
    const face = SLAB_CORNERS[dimension].indexOf(corners);
    if (face < 0) return NO_SLAB;
    const node = faceNode(grid, cell, face);
    const u = ((face >> 1) + 1) % dimension;
    const v = ((face >> 1) + 2) % 3;
    if (edges.cut(node, u)) return NO_SLAB;
    if (dimension === 3 && (edges.cut(node, v) || edges.cut(node + strides[v], u) || edges.cut(node + strides[u], v)))
      return NO_SLAB;
    const { normal } = this.hitOver(cell, face);
    for (const offset of grid.ringOffsets[face >> 1])
      if (dot(normal, this.hitOver(cell + offset, face).normal) < PARALLEL) return NO_SLAB;
    return face;
  }

  /** A slab's hit on the edge above `node`. */
  private hitOver(node: number, face: number): Hit {
    return this.edges.cut(node, face >> 1)![face & 1]!;
  }

  private sampleOf(sheet: Sheet, cell: number): Sample {
    if (!this.samples.has(sheet)) this.samples.set(sheet, this.sample(cell, sheet.axis));
    return this.samples.get(sheet)!;
  }

  private sample(cell: number, axis: number): Sample {
    const isCut = this.isCut(cell);
    const face = isCut ? this.slabFace(cell) : NO_SLAB;
    if (face >> 1 !== axis) return { isCut, face: NO_SLAB, key: 0, level: NaN, contacts: [], lastRun: undefined };
    const hit = this.hitOver(cell, face);
    const { key, position } = hit.point;
    const contacts = this.edges.points.levelContacts(face, hit);
    return { isCut, face, key: shiftKey(key, -cell), level: position[axis], contacts, lastRun: undefined };
  }

  /** A wall point is looked up only if neither the cell before nor the sheet's last run has it. */
  private copySlabs(start: number, end: number, sample: Sample): void {
    const { cells, back } = this;
    const { face, lastRun } = sample;
    const ring = this.edges.grid.ringOffsets[face >> 1];
    sample.lastRun = { start, end, first: 4 * cells.size };
    back.fill(0);
    if (lastRun && lastRun.end - lastRun.start === end - start)
      this.shareWith(ring, start - lastRun.start, sample.lastRun.first - lastRun.first);
    this.copyRow(start, start + 1, sample);
    this.shareWith(ring, 1, 4);
    this.copyRow(start + 1, end, sample);
  }

  /** Notes the wall points that a slab shares with one that is `step` cells and `places` of `slabWalls` before it. */
  private shareWith(ring: readonly number[], step: number, places: number): void {
    for (let at = 0; at < ring.length; at++)
      for (let turn = 0; turn < ring.length; turn++) if (ring[turn] === ring[at] + step) this.back[at] = places - turn;
  }

  private copyRow(start: number, end: number, { face, key, level, contacts }: Sample): void {
    const { cells, position, back } = this;
    const { grid, flags, points } = this.edges;
    const { slabWalls } = cells;
    const axis = face >> 1;
    const ring = grid.ringOffsets[axis];
    const toOwner = faceNode(grid, 0, face);
    const [xs, ys, zs] = grid.coordinates;
    const corners = grid.ringCorners[axis];
    const j = grid.index(start, 1);
    const k = grid.index(start, 2);
    for (let cell = start, i = grid.index(start, 0); cell < end; cell++, i++) {
      const first = cells.addSlab(cell, face);
      this.setFlags(cell, true);
      for (let at = 0; at < ring.length; at++) {
        if (back[at] > 0) {
          slabWalls[first + at] = slabWalls[first - back[at]];
          continue;
        }
        const corner = corners[at];
        const node = cell + ring[at];
        position[0] = xs[i + (corner & 1)];
        position[1] = ys[j + ((corner >> 1) & 1)];
        position[2] = zs[k + (corner >> 2)];
        position[axis] = level;
        flags[node] &= ~(1 << axis);
        slabWalls[first + at] = points.place(shiftKey(key, node), position, node + toOwner, contacts);
      }
    }
  }
}
