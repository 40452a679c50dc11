import { pixelFrom, scan, type PixelVisitor, type Triangle } from './scan.js';
import { axesOf, type Section } from './section.js';
import type { Viewport } from './viewport.js';

let scratch = new Int32Array();

/** The polygon at each pixel's centre, counted from 1. */
class Owners implements PixelVisitor {
  readonly polygons: Int32Array;
  readonly width: number;

  constructor(
    private readonly view: Viewport,
    private readonly section: Section,
  ) {
    this.width = Math.ceil(view.width) | 0;
    const size = this.width * Math.ceil(view.height);
    if (scratch.length < size) scratch = new Int32Array(size);
    this.polygons = scratch.fill(0, 0, size);
  }

  strip(firstPolygon: number, endPolygon: number, row: number): void {
    const { polygons, width, view } = this;
    const { points, corners, ends } = this.section;
    const [left, across] = [view.origin[0] - 0.5, view.scale[0]];
    let start = ends[firstPolygon] - 4;
    let column = pixelFrom(left + across * points[2 * corners[start]], width);
    for (let polygon = firstPolygon; polygon < endPolygon; polygon++, start += 4) {
      const next = pixelFrom(left + across * points[2 * corners[start + 1]], width);
      for (let at = Math.min(column, next), stop = Math.max(column, next); at < stop; at++)
        polygons[row * width + at] = polygon + 1;
      column = next;
    }
  }

  span(polygon: number, _triangle: Triangle, row: number, firstColumn: number, endColumn: number): void {
    this.polygons.fill(polygon + 1, row * this.width + firstColumn, row * this.width + endColumn);
  }
}

/** Reads the velocity in the plane at many places of an image, with no search. It is valid until the next is made. */
export class PixelVelocity {
  /** What was last read, in pixels a second. */
  x = 0;
  y = 0;
  private readonly owners: Owners;
  private readonly across: number;
  private readonly up: number;

  constructor(
    private readonly view: Viewport,
    private readonly section: Section,
  ) {
    this.owners = new Owners(view, section);
    [this.across, this.up] = axesOf(section.plane);
    scan(view, section, this.owners);
  }

  /** False where there is no fluid. */
  read(column: number, row: number): boolean {
    const { width, height, origin, scale } = this.view;
    if (!(column >= 0 && column < width && row >= 0 && row < height)) return false;
    const polygon = this.owners.polygons[(row | 0) * this.owners.width + (column | 0)] - 1;
    if (polygon < 0) return false;

    const { points, corners, ends, fields } = this.section;
    const x = (column - origin[0]) / scale[0];
    const y = (row - origin[1]) / scale[1];
    const start = polygon > 0 ? ends[polygon - 1] : 0;
    const a = corners[start];
    // The triangles fan out from the first corner. The place is in the first one whose far side it has not passed.
    for (let corner = start + 2; corner < ends[polygon]; corner++) {
      const b = corners[corner - 1];
      const c = corners[corner];
      const ax = points[2 * a] - x;
      const ay = points[2 * a + 1] - y;
      const bx = points[2 * b] - x;
      const by = points[2 * b + 1] - y;
      const cx = points[2 * c] - x;
      const cy = points[2 * c + 1] - y;
      const ofA = bx * cy - cx * by;
      const ofB = cx * ay - ax * cy;
      const ofC = ax * by - bx * ay;
      const area = ofA + ofB + ofC;
      if (area === 0 || (ofB * area < 0 && corner + 1 < ends[polygon])) continue;
      const { velocity } = fields;
      const { across, up } = this;
      const u = ofA * velocity[3 * a + across] + ofB * velocity[3 * b + across] + ofC * velocity[3 * c + across];
      const v = ofA * velocity[3 * a + up] + ofB * velocity[3 * b + up] + ofC * velocity[3 * c + up];
      this.x = (scale[0] * u) / area;
      this.y = (scale[1] * v) / area;
      return true;
    }
    return false;
  }
}
