import { getGroupCodeValue, type Dxf, type DxfRecord } from '@dxfom/dxf';
import type { Curve, ImportedDrawing } from '../../../../solver/case/imported.js';
import { LIMITS } from '../../../../solver/case/limits.js';
import type { Point } from '../../../../solver/case/outline/bounds.js';
import { count, quote } from '../../../../solver/case/wording.js';
import { InputError } from '../../../../solver/errors.js';
import { curvePoints } from './curves.js';
import { damaged, Entity, parseDrawing } from './records.js';

/** Metres, by the value of $INSUNITS. Zero is a drawing without a unit. */
const UNITS: Record<number, number> = {
  1: 0.0254,
  2: 0.3048,
  3: 1609.344,
  4: 1e-3,
  5: 0.01,
  6: 1,
  7: 1e3,
  8: 2.54e-8,
  9: 2.54e-5,
  10: 0.9144,
  11: 1e-10,
  12: 1e-9,
  13: 1e-6,
  14: 0.1,
  15: 10,
  16: 100,
};
const BROKEN_LINE = /CENT|HIDDEN|DASH|PHANTOM|DOT|DIVIDE|ACAD_ISO|MITTE|STRICH|VERDECKT/;
const SPATIAL_POLYLINE = 8;
const FROZEN = 1;

/** How the entities of a block appear in the drawing. */
interface Placement {
  transform(point: Point): Point;
  /** Entities on layer 0 take the layer of the block's insertion. */
  layer: string;
  depth: number;
}

const toEntities = (records: DxfRecord[] = []) => records.map((record) => new Entity(record));

/** Arcs, polylines and blocks have coordinates of their own plane, whose x is reversed when it is seen from behind. */
function planeOf(entity: Entity): (point: Point) => Point {
  const isInWorld =
    ['LINE', 'SPLINE', 'ELLIPSE'].includes(entity.type) ||
    (entity.type === 'POLYLINE' && entity.hasFlag(SPATIAL_POLYLINE));
  if (isInWorld) return (point) => point;
  const [x, y, z] = [entity.number(210, 0), entity.number(220, 0), entity.number(230, 1)];
  if (Math.hypot(x, y) > 1e-6 * Math.abs(z)) {
    throw new InputError(`The ${entity.type} does not lie in the x-y plane.`, 'Export the sketch as a flat drawing.', {
      line: entity.line,
    });
  }
  return z < 0 ? ([a, b]) => [-a, b] : (point) => point;
}

/** Gathers the curves of a drawing's model space, with its blocks in place. */
class CurveCollector {
  readonly curves: Curve[] = [];
  private readonly layers: Map<string, Entity>;
  private readonly blocks: Map<string, Entity[]>;
  private work = 0;

  constructor({ TABLES, BLOCKS }: Dxf) {
    this.layers = new Map(toEntities(TABLES?.LAYER?.slice(1)).map((layer) => [layer.text(2), layer]));
    this.blocks = new Map(Object.entries(BLOCKS ?? {}).map(([name, records]) => [name, toEntities(records)]));
  }

  collect(entities: Entity[], placement: Placement): void {
    entities.forEach((entity, index) => {
      this.spend(1 + entity.record.length / 10);
      if (entity.text(67) === '1') return;
      const layer = ['', '0'].includes(entity.text(8)) ? placement.layer : entity.text(8);
      if (entity.type === 'INSERT') return this.insert(entity, { ...placement, layer });
      const drawn = curvePoints(entities, index);
      if (!drawn) return;
      const plane = planeOf(entity);
      const points = Array.from(drawn, (point) => {
        this.spend(1);
        return placement.transform(plane(point));
      });
      if (!points.every((point) => Math.hypot(...point) < LIMITS.magnitude))
        throw damaged(`The ${entity.type} has no finite size.`, entity.line);
      if (points.length > 1)
        this.curves.push({ points, layer, isAuxiliary: this.isAuxiliary(entity, layer), line: entity.line });
    });
  }

  private insert(entity: Entity, { transform, layer, depth }: Placement): void {
    const block = this.blocks.get(entity.text(2));
    if (!block) throw damaged(`The block ${quote(entity.text(2))} is not in the file.`, entity.line);
    if (depth === LIMITS.nesting) {
      throw new InputError(`Blocks are nested more than ${LIMITS.nesting} deep.`, 'Explode them.', {
        line: entity.line,
      });
    }
    const [plane, [x, y], angle] = [planeOf(entity), entity.point(10), (entity.number(50, 0) * Math.PI) / 180];
    const [baseX, baseY] = [block[0].number(10, 0), block[0].number(20, 0)];
    const [scaleX, scaleY, columns, rows] = [41, 42, 70, 71].map((code) => entity.number(code, 1) || 1);
    const [stepX, stepY, cos, sin] = [entity.number(44, 0), entity.number(45, 0), Math.cos(angle), Math.sin(angle)];
    for (let copy = 0; copy < columns * rows; copy++) {
      const inserted = (point: Point) => {
        const a = (point[0] - baseX) * scaleX + (copy % columns) * stepX;
        const b = (point[1] - baseY) * scaleY + Math.floor(copy / columns) * stepY;
        return transform(plane([x + cos * a - sin * b, y + sin * a + cos * b]));
      };
      this.collect(block, { transform: inserted, layer, depth: depth + 1 });
    }
  }

  private isAuxiliary(entity: Entity, layerName: string): boolean {
    const layer = this.layers.get(layerName.toUpperCase());
    const lineType = ['', 'BYLAYER'].includes(entity.text(6)) ? (layer?.text(6) ?? '') : entity.text(6);
    const isOff = layer !== undefined && (layer.number(62, 0) < 0 || layer.hasFlag(FROZEN));
    return isOff || entity.text(60) === '1' || BROKEN_LINE.test(lineType) || layerName.toUpperCase() === 'DEFPOINTS';
  }

  private spend(work: number): void {
    if ((this.work += work) <= LIMITS.drawingPoints) return;
    throw new InputError(
      `The drawing comes to more than ${count(LIMITS.drawingPoints)} points.`,
      'Export the outline alone.',
    );
  }
}

export function readDrawing(text: string, file: string): ImportedDrawing {
  const drawing = parseDrawing(text);
  const collector = new CurveCollector(drawing);
  collector.collect(toEntities(drawing.ENTITIES), { transform: (point) => point, layer: '0', depth: 0 });
  if (!collector.curves.length) {
    const remedy = 'Draw the outline in model space; explode hatches and regions, and export solids as STL.';
    throw new InputError('The drawing has no lines, arcs, circles, ellipses, polylines or splines.', remedy);
  }
  const unit = UNITS[Number(getGroupCodeValue(drawing.HEADER?.$INSUNITS, 70))];
  return { kind: 'drawing', file, curves: collector.curves, unit };
}
