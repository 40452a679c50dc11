import type { MeshSnapshot } from '../flow/state.js';
import type { AdaptedMesh } from './adapted-mesh.js';
import { FLUID, WHOLE, type Piece } from './types.js';

/** VTK's cell type and corner order, by dimension and number of corners. VTK's prism starts with an outward face. */
const VTK_CELLS: Record<string, { type: number; order: number[] }> = {
  '2 3': { type: 5, order: [0, 1, 2] },
  '2 4': { type: 9, order: [0, 1, 2, 3] },
  '3 4': { type: 10, order: [0, 1, 2, 3] },
  '3 5': { type: 14, order: [0, 1, 2, 3, 4] },
  '3 6': { type: 13, order: [0, 2, 1, 3, 5, 4] },
  '3 8': { type: 12, order: [0, 1, 2, 3, 4, 5, 6, 7] },
};
/** A whole cell's corners, round its base and then round its top. */
const WHOLE_ORDER = [0, 1, 3, 2, 4, 5, 7, 6];

/** Numbers a mesh's points for output: the slots in use, then the inner points. */
export class MeshExport {
  private readonly slots: Int32Array;
  private readonly numbers: Int32Array;
  private readonly pieces: Piece[] = [];
  private readonly fans: Piece[];

  constructor(private readonly mesh: AdaptedMesh) {
    const slots = new Int32Array(mesh.slotCount);
    this.numbers = new Int32Array(mesh.slotCount);
    let count = 0;
    for (let slot = 0; slot < mesh.slotCount; slot++) {
      if (!(slot < mesh.grid.size ? mesh.flags[slot] & FLUID : mesh.wallPoint(slot))) continue;
      this.numbers[slot] = count;
      slots[count++] = slot;
    }
    this.slots = slots.subarray(0, count);
    mesh.forEachPiece((piece) => this.pieces.push(piece));
    this.fans = this.pieces.filter((piece) => piece.inner);
  }

  /** Interleaves nodal arrays, `width` values a point. */
  values(components: readonly ArrayLike<number>[], width: number): Float64Array {
    const { slots, fans } = this;
    const values = new Float64Array(width * (slots.length + fans.length));
    components.forEach((nodal, component) => {
      for (let point = 0; point < slots.length; point++) values[width * point + component] = nodal[slots[point]];
      fans.forEach(({ points, inner }, fan) => {
        const value = points.reduce((sum, { slot }, index) => sum + inner!.weights[index] * nodal[slot], 0);
        values[width * (slots.length + fan) + component] = value;
      });
    });
    return values;
  }

  snapshot(volumeShare: (piece: Piece) => number): MeshSnapshot {
    const { mesh, slots, fans } = this;
    const { grid } = mesh;
    const count = slots.length + fans.length;
    const points = new Float64Array(3 * count);
    const onInterface = new Uint8Array(count);
    const gridNodes = new Int32Array(count).fill(-1);
    slots.forEach((slot, point) => {
      const position = mesh.position(slot);
      for (let axis = 0; axis < 3; axis++) points[3 * point + axis] = position[axis];
      if (slot < grid.size) gridNodes[point] = this.unpadded(slot);
      else onInterface[point] = 1;
    });
    fans.forEach(({ inner }, fan) => points.set(inner!.position, 3 * (slots.length + fan)));
    return { points, onInterface, gridNodes, ...this.cells(volumeShare) };
  }

  private unpadded(node: number): number {
    const { strides, counts } = this.mesh.grid;
    return (node % strides[1]) + counts[0] * Math.floor(node / strides[1]);
  }

  private cells(volumeShare: (piece: Piece) => number): Omit<MeshSnapshot, 'points' | 'onInterface' | 'gridNodes'> {
    const { mesh, numbers, slots } = this;
    const { cornerOffsets, dimension, size } = mesh.grid;
    const whole = slots.filter((slot) => slot < size && mesh.flags[slot] & WHOLE);
    const cut = this.pieces.flatMap((piece) => piece.elements);
    const count = whole.length + cut.length;
    const cells = {
      connectivity: new Int32Array(whole.length * cornerOffsets.length + cut.reduce((sum, e) => sum + e.length, 0)),
      offsets: new Int32Array(count),
      types: new Uint8Array(count).fill(VTK_CELLS[`${dimension} ${cornerOffsets.length}`].type),
      gridCells: new Int32Array(count),
      cutFractions: new Float32Array(count).fill(1),
      isCut: new Uint8Array(count).fill(1, whole.length),
    };
    let [element, end, innerNumber] = [0, 0, slots.length];
    for (const cell of whole) {
      for (let corner = 0; corner < cornerOffsets.length; corner++)
        cells.connectivity[end++] = numbers[cell + cornerOffsets[WHOLE_ORDER[corner]]];
      cells.gridCells[element] = this.unpadded(cell);
      cells.offsets[element++] = end;
    }
    for (const piece of this.pieces) {
      const pointNumbers = [...piece.points.map(({ slot }) => numbers[slot]), piece.inner ? innerNumber++ : -1];
      cells.cutFractions.fill(volumeShare(piece), element, element + piece.elements.length);
      for (const corners of piece.elements) {
        const { type, order } = VTK_CELLS[`${dimension} ${corners.length}`];
        for (const index of order) cells.connectivity[end++] = pointNumbers[corners[index]];
        cells.types[element] = type;
        cells.gridCells[element] = this.unpadded(piece.cell);
        cells.offsets[element++] = end;
      }
    }
    return cells;
  }
}
