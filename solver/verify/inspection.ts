import type { Snapshot } from '../flow/state.js';
import type { Vector } from '../vector.js';
import type { Diagnosis } from './diagnosis.js';
import { MEASURE_NAMES, type ErrorMeasure } from './error-statistics.js';
import type { FieldErrors } from './field-errors.js';
import { firstCorner, isInnerPoint } from './snapshot-geometry.js';

export type DiagnosedSnapshot = Snapshot & FieldErrors & Diagnosis;

const ELEMENT_NAMES: Record<number, string> = {
  5: 'triangle',
  9: 'quadrilateral',
  10: 'tetrahedron',
  12: 'hexahedron',
  13: 'prism',
  14: 'pyramid',
};

export interface InspectedElement {
  kind: string;
  /** In VTK's order. */
  corners: Vector[];
  /** Of the piece that it is part of. A thin body can leave several pieces in one cell. */
  cutFraction: number;
  aspectRatio: number;
}

/** The sizes of the measures that the frame has. */
export interface InspectedNode extends Partial<Record<ErrorMeasure, number>> {
  position: Vector;
  layer: number;
  sizeRatio: number;
}

export interface InspectedCell {
  isCut: boolean;
  elements: InspectedElement[];
  /** Its grid nodes and wall points. */
  nodes: InspectedNode[];
}

/** What a grid cell holds in a frame; nothing if it is solid. The cell is its lowest node i + nx · (j + ny · k). */
export function inspectCell(frame: DiagnosedSnapshot, gridCell: number): InspectedCell {
  const { gridCells, connectivity, offsets, points } = frame;
  const position = (point: number): Vector => [points[3 * point], points[3 * point + 1], points[3 * point + 2]];
  const cell: InspectedCell = { isCut: false, elements: [], nodes: [] };
  const used = new Set<number>();
  for (let element = 0; (element = gridCells.indexOf(gridCell, element)) >= 0; element++) {
    const corners = [...connectivity.subarray(firstCorner(frame, element), offsets[element])];
    for (const point of corners) if (!isInnerPoint(frame, point)) used.add(point);
    cell.isCut ||= frame.isCut[element] === 1;
    cell.elements.push({
      kind: ELEMENT_NAMES[frame.types[element]],
      corners: corners.map(position),
      cutFraction: frame.cutFractions[element],
      aspectRatio: frame.aspectRatios[element],
    });
  }
  for (const point of used) {
    const node: InspectedNode = {
      position: position(point),
      layer: frame.layers[point],
      sizeRatio: frame.sizeRatios[point],
    };
    for (const measure of MEASURE_NAMES) {
      const values = frame[measure];
      if (!values) continue;
      const width = values.length / frame.pressure.length;
      node[measure] = Math.hypot(...values.subarray(width * point, width * (point + 1)));
    }
    cell.nodes.push(node);
  }
  return cell;
}

/** The grid cell of the element whose bounding box is nearest a place, such as a `Spread`'s `at`. Cut ones win ties. */
export function cellNear(frame: Snapshot, place: Vector): number | undefined {
  const { connectivity, offsets, points } = frame;
  let [nearest, least] = [-1, Infinity];
  for (let element = 0, first = 0; element < offsets.length; first = offsets[element++]) {
    let squared = 0;
    for (let axis = 0; axis < 3 && squared <= least; axis++) {
      let [low, high] = [Infinity, -Infinity];
      for (let at = first; at < offsets[element]; at++) {
        low = Math.min(low, points[3 * connectivity[at] + axis]);
        high = Math.max(high, points[3 * connectivity[at] + axis]);
      }
      squared += Math.max(low - place[axis], place[axis] - high, 0) ** 2;
    }
    if (squared < least || (squared === least && frame.isCut[element])) [nearest, least] = [element, squared];
  }
  return frame.gridCells[nearest];
}
