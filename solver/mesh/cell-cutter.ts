import { dot } from '../vector.js';
import { NO_SHEET, type NearCells } from './cover.js';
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
}

/**
 * Makes the pieces of the cells near surfaces, and sets their flags. A slab, which is what a flat wall leaves between
 * itself and one face of a cell, takes a short way to the piece that the general one gives. A sheet's cells copy its first.
 */
export class CellCutter {
  private readonly cells: CutCells;
  private readonly faces: FaceCutter;
  private readonly position: [number, number, number] = [0.5, 0.5, 0.5];

  constructor(
    private readonly edges: EdgeCutter,
    private readonly baseFlags: Uint8Array,
    private readonly near: NearCells,
  ) {
    this.cells = new CutCells(edges.grid, edges.points, near.cells.length);
    this.faces = new FaceCutter(edges);
  }

  cutAll(): CutCells {
    const { cells, sheets, sheetAxes } = this.near;
    const samples = new Array<Sample | undefined>(sheetAxes.length);
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      const sheet = sheets[at];
      const sample = sheet === NO_SHEET ? undefined : (samples[sheet] ??= this.sample(cell, sheetAxes[sheet]));
      const isCut = sample?.isCut ?? this.isCut(cell);
      this.setFlags(cell, isCut);
      if (sample && sample.face !== NO_SLAB) this.copySlab(cell, sample);
      else if (isCut) this.cut(cell);
      else if (this.baseFlags[cell] & CUT) this.cells.add(cell, []);
    }
    return this.cells;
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

  private cut(cell: number): void {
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

  private sample(cell: number, axis: number): Sample {
    const isCut = this.isCut(cell);
    const face = isCut ? this.slabFace(cell) : NO_SLAB;
    if (face >> 1 !== axis) return { isCut, face: NO_SLAB, key: 0, level: NaN, contacts: [] };
    const { point, body, normal } = this.hitOver(cell, face);
    return { isCut, face, key: shiftKey(point.key, -cell), level: point.position[axis], contacts: [{ body, normal }] };
  }

  private copySlab(cell: number, { face, key, level, contacts }: Sample): void {
    const { cells, position } = this;
    const { grid, flags, points } = this.edges;
    const axis = face >> 1;
    const ring = grid.ringOffsets[axis];
    const first = cells.addSlab(cell, face);
    // Cells come in order, so the slab just before this one has made the wall points that the two share.
    const follows = first > 0 && cells.cells[cells.size - 2] === cell - 1 && cells.slabFaces[cells.size - 2] === face;
    for (let at = 0; at < ring.length; at++) {
      const shared = follows ? ring.indexOf(ring[at] + 1) : -1;
      if (shared >= 0) {
        cells.slabWalls[first + at] = cells.slabWalls[first - 4 + shared];
        continue;
      }
      const node = cell + ring[at];
      for (let along = 0; along < 3; along++)
        position[along] = along === axis ? level : grid.coordinates[along][grid.index(node, along)];
      flags[node] &= ~(1 << axis);
      cells.slabWalls[first + at] = points.place(shiftKey(key, node), position, faceNode(grid, node, face), contacts);
    }
  }
}
