import type { ShapeDefinition, Space } from '../case/types.js';
import { unitVector, type Vector } from '../vector.js';
import { Box } from './box.js';
import { Complement, Union } from './combination.js';
import { Cylinder } from './cylinder.js';
import { Extrusion } from './extrusion.js';
import { HalfSpace } from './half-space.js';
import { AXIS_TOLERANCE, Profile } from './profile.js';
import { Revolution } from './revolution.js';
import { Sphere } from './sphere.js';
import { Surface } from './surface.js';
import type { Shape } from './types.js';

export function buildShape(definition: ShapeDefinition, space: Space): Shape {
  const shape = buildInside(definition, space);
  return definition.fluidInside ? new Complement(shape) : shape;
}

function buildInside(definition: ShapeDefinition, space: Space): Shape {
  switch (definition.type) {
    case 'halfSpace':
      return new HalfSpace(definition.point, definition.normal);
    case 'box':
      return buildBox(definition.min, definition.max, space);
    case 'circle':
    case 'sphere':
      return new Sphere(definition.center, definition.radius);
    case 'cylinder':
      return new Cylinder(definition.from, definition.to, definition.radius);
    case 'polygon':
      return new Extrusion(new Profile(definition.points, space === 'axisymmetric'), 2, -Infinity, Infinity);
    case 'revolve':
      return new Revolution(new Profile(definition.profile, true), definition.center, unitVector(definition.axis));
    case 'extrude': {
      const { profile, axis, from, to } = definition;
      return new Extrusion(new Profile(profile, false), axis, Math.min(from, to), Math.max(from, to));
    }
    case 'surface':
      return new Surface(definition.points, definition.triangles);
    case 'union':
      return new Union(definition.shapes.map((part) => buildShape(part, space)));
    case 'difference': {
      // What is left is neither outside the first part nor inside any other.
      const parts = definition.shapes.map((part) => buildShape(part, space));
      return new Complement(new Union(parts.map((part, index) => (index === 0 ? new Complement(part) : part))));
    }
  }
}

function buildBox(min: Vector, max: Vector, space: Space): Shape {
  if (space === '3d') return new Box(min, max);
  const reachesAxis =
    space === 'axisymmetric' && max[0] > 0 && min[0] <= (max[0] < Infinity ? AXIS_TOLERANCE * max[0] : 0);
  return new Box([reachesAxis ? -Infinity : min[0], min[1], -Infinity], [max[0], max[1], Infinity]);
}
