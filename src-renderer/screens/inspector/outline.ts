import type { Vector } from '../../../solver/vector.js';
import type { InspectedCell } from '../../../solver/verify/inspection.js';
import { axesOf, type Plane, type Point } from '../../../src-shared/field/section.js';
import { traceLine } from '../../../src-shared/field/strokes.js';
import { toPixel, type Viewport } from '../../../src-shared/field/viewport.js';
import { traceCircle, type Context } from '../../drawing/canvas.js';

export function onPlane(plane: Plane, place: Vector): Point {
  const [across, up] = axesOf(plane);
  return [place[across], place[up]];
}

/** The corners of each face or polygon that, drawn as closed loops, give all of an element's edges. */
const LOOPS: Record<string, string[]> = {
  triangle: ['012'],
  quadrilateral: ['0123'],
  tetrahedron: ['012', '013', '123'],
  pyramid: ['0123', '014', '234'],
  prism: ['012', '345', '0143', '1254'],
  hexahedron: ['0123', '4567', '0154', '2376'],
};

/** A cell's elements and nodes, as seen along the plane's axis. */
export function traceCell(context: Context, view: Viewport, plane: Plane, { elements, nodes }: InspectedCell): void {
  const pixelOf = (place: Vector) => toPixel(view, onPlane(plane, place));
  for (const { kind, corners } of elements) {
    for (const loop of LOOPS[kind]) {
      const pixels = [...loop, loop[0]].map((corner) => pixelOf(corners[Number(corner)]));
      traceLine(context, pixels);
    }
  }
  for (const { position } of nodes) traceCircle(context, pixelOf(position), 2);
}
