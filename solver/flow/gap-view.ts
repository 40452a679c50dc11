import { inSi, type NodalField } from '../fields/field-set.js';
import type { Level } from '../fields/levels.js';
import { FilmPast } from '../gaps/film-memory.js';
import { GapCells } from '../gaps/gap-cells.js';
import type { SkinPoint } from '../gaps/skin.js';
import { appended, type LazyArray } from '../mesh/lazy-array.js';
import { densityAt, floorOf } from '../physics/material.js';
import type { FlowView } from './view.js';

type Scalars = Record<string, Float64Array | LazyArray<Float64Array>>;

/** A level's arrays and further fields, with the fluid in its gaps. */
export function withGapFluid<Arrays extends object>(
  { material, fields, space }: FlowView,
  { gaps, film, mesh, values }: Level,
  arrays: Arrays,
  scalars: Scalars,
): { arrays: Arrays; scalars: Scalars } {
  if (!gaps) return { arrays, scalars };
  const cells = new GapCells(mesh, gaps);
  const held = space.part(values, fields.pressure);
  const solved = film && new FilmPast(mesh.grid, film, mesh.bodies, mesh.bodies);
  // Before the first step a film has no pressure of its own.
  const [anySlot] = gaps.shares.keys();
  const pressureAt = ({ body, position, slot }: SkinPoint): number => {
    const own = slot === undefined ? solved?.pressure(body, position) : undefined;
    const pressure =
      own === undefined ? inSi(fields.pressure, held[slot ?? anySlot] ?? 0) : fields.pressure.offset + own;
    return Math.max(pressure, floorOf(material));
  };
  const pressure = cells.values(pressureAt);
  // Where the mesh has no point, a film shows the mean of those in it.
  const carried = (field: NodalField): number[] => {
    const own = space.part(values, field);
    const mean = [...gaps.shares.keys()].reduce((sum, slot) => sum + own[slot] / gaps.shares.size, 0);
    return cells.values(({ slot }) =>
      slot === undefined ? mean || (field === fields.heat?.temperature ? material.thermal!.temperature : 0) : own[slot],
    );
  };
  const temperature = fields.heat && carried(fields.heat.temperature);
  const further = (name: string): number[] =>
    name === 'density'
      ? pressure.map((own, at) => densityAt(material, own, temperature?.[at]))
      : name === 'vapourFraction'
        ? pressure.map(() => 0)
        : carried(fields.named(name));
  return {
    arrays: cells.addTo(arrays, { pressure }),
    scalars: Object.fromEntries(Object.entries(scalars).map(([name, array]) => [name, appended(array, further(name))])),
  };
}
