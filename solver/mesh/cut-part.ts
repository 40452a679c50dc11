import type { AdaptedMesh } from './adapted-mesh.js';
import { slabShare } from './slab-share.js';
import type { Piece } from './types.js';

/** VTK's cell type and corner order, by dimension and number of corners. VTK's prism starts with an outward face. */
export const VTK_CELLS: Record<number, Record<number, { type: number; order: number[] }>> = {
  2: { 3: { type: 5, order: [0, 1, 2] }, 4: { type: 9, order: [0, 1, 2, 3] } },
  3: {
    4: { type: 10, order: [0, 1, 2, 3] },
    5: { type: 14, order: [0, 1, 2, 3, 4] },
    6: { type: 13, order: [0, 2, 1, 3, 5, 4] },
    8: { type: 12, order: [0, 1, 2, 3, 4, 5, 6, 7] },
  },
};

/** The points and elements that cutting has made, in VTK's order. The apexes of fans get slots after the mesh's. */
export class CutPart {
  /** Of the wall points, then of the apexes. */
  readonly slots: Int32Array;
  readonly wallCount: number;
  /** Three coordinates for each of `slots`. */
  readonly positions: Float64Array;
  /** The slots of the elements' corners, and where each element ends among them. */
  readonly corners: Int32Array;
  readonly ends: Int32Array;
  readonly types: Uint8Array;
  readonly cells: Int32Array;
  readonly fractions: Float32Array;
  private readonly fans: Piece[];

  constructor(
    readonly mesh: AdaptedMesh,
    volumeShare: (piece: Piece) => number,
  ) {
    const pieces: Piece[] = [];
    const shares: number[] = [];
    // prettier-ignore
    let elementCount = 0, cornerCount = 0;
    mesh.forEachCutCell((cells, at) => {
      for (const piece of cells.piecesAt(at)) {
        pieces.push(piece);
        shares.push(slabShare(mesh, cells, at) ?? volumeShare(piece));
        elementCount += piece.elements.length;
        for (const corners of piece.elements) cornerCount += corners.length;
      }
    });
    this.fans = pieces.filter((piece) => piece.inner);
    const walls: number[] = [];
    for (let slot = mesh.grid.size; slot < mesh.slotCount; slot++) if (mesh.isActive(slot)) walls.push(slot);
    this.wallCount = walls.length;
    this.slots = new Int32Array(walls.concat(this.fans.map((_, fan) => mesh.slotCount + fan)));
    this.positions = new Float64Array(3 * this.slots.length);
    this.corners = new Int32Array(cornerCount);
    this.ends = new Int32Array(elementCount);
    this.types = new Uint8Array(elementCount);
    this.cells = new Int32Array(elementCount);
    this.fractions = new Float32Array(elementCount);
    this.placePoints();
    this.listElements(pieces, shares);
  }

  /** Interleaves nodal arrays, `width` values for each of `slots`. */
  values(components: readonly Float64Array[], width: number): Float64Array {
    const { slots, wallCount, fans } = this;
    const values = new Float64Array(width * slots.length);
    components.forEach((nodal, component) => {
      for (let point = 0; point < wallCount; point++) values[width * point + component] = nodal[slots[point]];
      fans.forEach(({ points, inner }, fan) => {
        const value = points.reduce((sum, { slot }, index) => sum + inner!.weights[index] * nodal[slot], 0);
        values[width * (wallCount + fan) + component] = value;
      });
    });
    return values;
  }

  /** The region of one of `slots`, by its place there. */
  regionOf(point: number): number {
    return this.mesh.regionOf(point < this.wallCount ? this.slots[point] : this.fans[point - this.wallCount].node);
  }

  private placePoints(): void {
    const { slots, wallCount, positions } = this;
    const { wallPositions, grid } = this.mesh;
    for (let point = 0; point < wallCount; point++)
      for (let axis = 0; axis < 3; axis++)
        positions[3 * point + axis] = wallPositions[3 * (slots[point] - grid.size) + axis];
    this.fans.forEach(({ inner }, fan) => positions.set(inner!.position, 3 * (wallCount + fan)));
  }

  private listElements(pieces: readonly Piece[], shares: readonly number[]): void {
    const kinds = VTK_CELLS[this.mesh.grid.dimension];
    // prettier-ignore
    let element = 0, end = 0, apex = this.mesh.slotCount;
    pieces.forEach((piece, own) => {
      const { points } = piece;
      for (const corners of piece.elements) {
        const { type, order } = kinds[corners.length];
        for (let at = 0; at < order.length; at++) {
          const index = corners[order[at]];
          this.corners[end++] = index < points.length ? points[index].slot : apex;
        }
        this.types[element] = type;
        this.cells[element] = piece.cell;
        this.fractions[element] = shares[own];
        this.ends[element++] = end;
      }
      if (piece.inner) apex++;
    });
  }
}
