import { resolveTemperature } from './heat.js';
import { zeroVectorField, type Reader } from './reader.js';
import type { CaseEntries } from './schema/case.js';
import { SIDE_NAMES, type Field, type Fluid, type Side, type SideState } from './types.js';
import { figure } from './wording.js';

type SideEntry = CaseEntries['sides']['xMin'];

export const constantValue = (field: Field): number | undefined =>
  field.variesInSpace || field.variesInTime ? undefined : field.at(0, 0, 0, 0);

function resolveSide(reader: Reader, entry: SideEntry, key: string): Side {
  const side = typeof entry === 'object' ? entry : { type: entry ?? 'wall', velocity: undefined };
  switch (side.type) {
    case 'wall':
    case 'velocity':
      return {
        type: side.type,
        velocity: side.velocity ? reader.vectorField(side.velocity) : zeroVectorField(`${key}.velocity`),
      };
    case 'pressure':
      return { type: 'pressure', pressure: reader.field(side.pressure) };
    default:
      return { type: side.type };
  }
}

function resolveState(reader: Reader, entry: SideEntry, fluid: Fluid): SideState {
  if (typeof entry !== 'object') return {};
  const temperature = 'temperature' in entry && resolveTemperature(reader, entry.temperature, fluid);
  const eddies = 'turbulence' in entry && entry.turbulence;
  const [intensity, length] = eddies ? [eddies.intensity, eddies.length].map((own) => own && reader.number(own)) : [];
  if (eddies && !fluid.turbulence)
    reader.warn(eddies, 'no-turbulence', 'It has no effect, since "fluid.turbulence" is not "sst".');
  return { ...(temperature && { temperature }), ...(eddies && { turbulence: { intensity, length } }) };
}

function checkSide(reader: Reader, sides: Side[], index: number, fluid: Fluid): void {
  const [side, key, axis] = [sides[index], `sides.${SIDE_NAMES[index]}`, index >> 1];
  if (side.type === 'periodic' && reader.space === 'axisymmetric' && axis === 0) {
    throw reader.fault(key, 'The radius cannot be periodic.', 'Use another type of side.');
  }
  if (side.type === 'periodic' && sides[index ^ 1].type !== 'periodic') {
    throw reader.fault(key, 'The opposite side is not periodic.', `Make ${SIDE_NAMES[index ^ 1]} periodic too.`);
  }
  if (side.type === 'wall' && constantValue(side.velocity[axis])) {
    reader.warn(
      key,
      'flow-through-wall',
      'The velocity carries fluid through the wall. For an inlet or outlet use "type: velocity".',
    );
  }
  const pressure = side.type === 'pressure' ? constantValue(side.pressure) : undefined;
  if ((fluid.gas || fluid.liquid) && pressure !== undefined && pressure <= 0) {
    const problem = `With "${fluid.gas ? 'gas' : 'liquid'}" pressures are absolute, and ${figure(pressure)} Pa is not above zero.`;
    throw reader.fault(`${key}.pressure`, problem, 'Add the ambient pressure, such as 1 bar.');
  }
}

export function resolveSides(
  reader: Reader,
  entries: CaseEntries['sides'],
  grid: Float64Array[],
  fluid: Fluid,
): Side[] {
  const names = SIDE_NAMES.slice(0, 2 * grid.length);
  const extra = SIDE_NAMES.find((name) => entries[name] && !names.includes(name));
  if (extra)
    throw reader.fault(`sides.${extra}`, `There is no z in ${reader.space} space.`, 'Remove it, or use "space: 3d".');

  const sides = names.map((name): Side => ({
    ...resolveSide(reader, entries[name], `sides.${name}`),
    ...resolveState(reader, entries[name], fluid),
  }));
  if (reader.space === 'axisymmetric' && grid[0][0] === 0) {
    if (entries.xMin && !['symmetry', 'slip'].includes(sides[0].type)) {
      const problem = `x = 0 is the axis, which cannot be a ${sides[0].type} side.`;
      throw reader.fault('sides.xMin', problem, 'Leave xMin out, or start the grid at a radius above 0.');
    }
    sides[0] = { type: 'symmetry' };
  }
  sides.forEach((_, index) => checkSide(reader, sides, index, fluid));
  return sides;
}
