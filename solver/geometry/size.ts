import type { ShapeDefinition } from '../case/types.js';
import { length, subtract } from '../vector.js';

/** A length typical of the smallest part of a shape, or zero if no part has one. */
export function smallestPartSize(definition: ShapeDefinition): number {
  const parts = partsOf(definition);
  const planePoints = parts.flatMap((part) => (part.type === 'halfSpace' ? part.point : []));
  const sizes = parts.map(sizeOf).filter((size) => size > 0);
  return sizes.length > 0 ? sizes.reduce((a, b) => Math.min(a, b)) : widestSpan(planePoints, 3);
}

function partsOf(definition: ShapeDefinition): ShapeDefinition[] {
  return 'shapes' in definition ? definition.shapes.flatMap(partsOf) : [definition];
}

function sizeOf(part: ShapeDefinition): number {
  switch (part.type) {
    case 'box':
      return widestSpan([...part.min, ...part.max], 3);
    case 'circle':
    case 'sphere':
      return 2 * part.radius;
    case 'cylinder':
      return Math.max(2 * part.radius, length(subtract(part.to, part.from)));
    case 'polygon':
      return widestSpan(part.points.flat(), 2);
    case 'revolve':
    case 'extrude':
      return widestSpan(part.profile.flat(), 2);
    case 'surface':
      return widestSpan(part.points, 3);
    default:
      return 0;
  }
}

/** The longest finite side of the box around the points. */
function widestSpan(coordinates: ArrayLike<number>, dimensions: number): number {
  let widest = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    let [low, high] = [Infinity, -Infinity];
    for (let at = axis; at < coordinates.length; at += dimensions) {
      low = Math.min(low, coordinates[at]);
      high = Math.max(high, coordinates[at]);
    }
    if (Number.isFinite(high - low)) widest = Math.max(widest, high - low);
  }
  return widest;
}
