import { unitVector, ZERO, type Vector } from '../vector.js';
import type { Context } from './context.js';
import { resolveLiftTable } from './lift-table.js';
import { zeroVectorField, type Reader } from './reader.js';
import type { MotionEntry } from './schema/bodies.js';
import type { Entry } from './schema/parameters.js';
import { constantValue } from './sides.js';
import type { Field, MotionDefinition } from './types.js';
import { figure } from './wording.js';

type EntryOf<Type> = Extract<MotionEntry, { type: Type }>;

const SAMPLES = 64;
const AXIAL_REMEDY = 'Move it along y only, or use "space: 3d".';

function direction(reader: Reader, entries: Entry[]): Vector {
  const vector = reader.direction(entries);
  if (reader.space === 'axisymmetric' && Math.abs(vector[0]) > 1e-12) {
    throw reader.fault(entries, 'An axisymmetric body cannot move across the axis.', AXIAL_REMEDY);
  }
  return vector;
}

/** Finds a formula that fails within the run before the run gets there. */
function checkFinite({ reader, end }: Context, field: Field): void {
  for (let sample = 0; sample <= SAMPLES; sample++) {
    const time = (end * sample) / SAMPLES;
    if (!Number.isFinite(field.at(0, 0, 0, time))) {
      throw reader.fault(
        field.key,
        `The formula has no finite value at t = ${figure(time)} s.`,
        'Make it hold for the whole run.',
      );
    }
  }
}

function formulaMotion(context: Context, entry: EntryOf<'formula'>): MotionDefinition {
  const { reader } = context;
  if (!entry.displacement && !entry.angle)
    throw reader.fault(entry, 'The motion is empty.', 'Give a "displacement" or an "angle".');
  if (entry.axis && reader.space !== '3d')
    throw reader.fault(entry.axis, 'In two dimensions a body turns about z.', 'Remove "axis".');
  const displacement = entry.displacement
    ? reader.vectorField(entry.displacement)
    : zeroVectorField(`${reader.keyOf(entry)}.displacement`);
  const angle = entry.angle && reader.field(entry.angle);
  if (reader.space === 'axisymmetric') {
    const breaking = [displacement[0], angle].find((field) => field && constantValue(field) !== 0);
    if (breaking)
      throw reader.fault(breaking.key, 'An axisymmetric body cannot turn or move across the axis.', AXIAL_REMEDY);
  }
  for (const field of angle ? [...displacement, angle] : displacement) checkFinite(context, field);
  const pivot = entry.pivot ? reader.vector(entry.pivot) : ZERO;
  return {
    type: 'formula',
    displacement,
    angle,
    pivot,
    axis: entry.axis ? reader.direction(entry.axis) : unitVector(2),
  };
}

function crankMotion(reader: Reader, entry: EntryOf<'crank'>): MotionDefinition {
  const [stroke, rod, startAngle] = [
    reader.number(entry.stroke),
    reader.number(entry.rod),
    reader.number(entry.startAngle),
  ];
  if (rod <= stroke / 2) {
    const problem = `A rod of ${figure(rod)} m cannot follow a crank of radius ${figure(stroke / 2)} m.`;
    throw reader.fault(entry.rod, problem, 'Make the rod longer than half the stroke.');
  }
  if (typeof entry.startAngle.source === 'number' && Math.abs(startAngle) > 4.001 * Math.PI) {
    reader.warn(entry.startAngle, 'unit-hint', `A bare angle is in radians. For degrees write "${startAngle} deg".`);
  }
  return {
    type: 'crank',
    direction: direction(reader, entry.direction),
    stroke,
    rod,
    speed: reader.number(entry.speed),
    startAngle,
  };
}

function freeMotion(context: Context, entry: EntryOf<'free'>): MotionDefinition {
  const { reader } = context;
  const [least = -Infinity, greatest = Infinity] = entry.stops ? reader.numbers(entry.stops, 2) : [];
  if (least > 0 || greatest < 0 || least === greatest) {
    const problem = `The body starts at displacement 0, and the stops leave it no room from ${figure(least)} m to ${figure(greatest)} m.`;
    throw reader.fault(entry.stops!, problem, 'Give the lower stop first, and draw the body on or between them.');
  }
  const load = reader.field(entry.load);
  checkFinite(context, load);
  return {
    type: 'free',
    direction: direction(reader, entry.direction),
    mass: reader.number(entry.mass),
    stiffness: reader.number(entry.stiffness),
    rest: reader.number(entry.rest),
    damping: reader.number(entry.damping),
    load,
    stops: [least, greatest],
  };
}

export function resolveMotion(context: Context, entry: MotionEntry): MotionDefinition {
  switch (entry.type) {
    case 'formula':
      return formulaMotion(context, entry);
    case 'crank':
      return crankMotion(context.reader, entry);
    case 'table':
      return {
        type: 'table',
        direction: direction(context.reader, entry.direction),
        repeat: entry.repeat,
        ...resolveLiftTable(context, entry),
      };
    case 'free':
      return freeMotion(context, entry);
  }
}
