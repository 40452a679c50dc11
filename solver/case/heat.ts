import type { Reader } from './reader.js';
import type { CaseEntries } from './schema/case.js';
import type { Entry } from './schema/parameters.js';
import type { Field, Fluid, Heat } from './types.js';
import { figure } from './wording.js';

type HeatEntry = NonNullable<CaseEntries['fluid']['heat']>;

const GAS_PRANDTL = 0.71;
/** A bare number below this was probably meant in degrees. */
const COLDEST = 150;
/** In J/(kg K): from heavy refrigerants to hydrogen. */
const GAS_CONSTANTS = [40, 4300];

function doubtScale(reader: Reader, entry: Entry): void {
  const value = Number(entry.source);
  if (!(value < COLDEST)) return;
  const advice = `For degrees Celsius write "${value} °C".`;
  reader.warn(entry, 'kelvins', `A bare number is in kelvins, so this is ${figure(value - 273.15)} °C. ${advice}`);
}

export function startTemperature(reader: Reader, { temperature }: HeatEntry): number {
  doubtScale(reader, temperature);
  return reader.number(temperature);
}

/** Of a wall, an opening or the start. */
export function resolveTemperature(reader: Reader, entry: Entry | undefined, { heat }: Fluid): Field | undefined {
  if (!entry) return undefined;
  if (!heat)
    throw reader.fault(entry, 'The case does not solve for the temperature.', 'Add "fluid.heat", or remove this key.');
  doubtScale(reader, entry);
  return reader.field(entry);
}

function specificHeatOf(reader: Reader, entry: HeatEntry, { gas, density }: Fluid, temperature: number): number {
  if (!gas) {
    if (entry.specificHeat) return reader.number(entry.specificHeat);
    const remedy = 'Give "specificHeat": about 4180 J/kg/K for water, and 1900 for oil. For a gas, add "fluid.gas".';
    throw reader.fault(entry, "A liquid's specific heat is missing.", remedy);
  }
  if (entry.specificHeat)
    throw reader.fault(
      entry.specificHeat,
      "A gas's specific heat follows from its state and gamma.",
      'Remove the key.',
    );
  if (gas.gamma === 1)
    throw reader.fault('fluid.gas.gamma', 'With "heat", gamma must be above 1.', "Give the gas's own: 1.4 for air.");
  const constant = gas.pressure / (density * temperature);
  if (constant < GAS_CONSTANTS[0] || constant > GAS_CONSTANTS[1]) {
    const problem = `The density, pressure and temperature give a gas constant of ${figure(constant)} J/kg/K`;
    reader.warn(entry, 'gas-constant', `${problem}, which no real gas has. Air has 287. Check the three.`);
  }
  return (gas.gamma * constant) / (gas.gamma - 1);
}

export function resolveHeat(reader: Reader, entry: HeatEntry, fluid: Fluid, temperature: number): Heat {
  const { conductivity, prandtl } = entry;
  const remedy = 'Give either "conductivity" or "prandtl".';
  if (conductivity && prandtl) throw reader.fault(prandtl, 'The conduction of heat is given twice.', remedy);
  const specificHeat = specificHeatOf(reader, entry, fluid, temperature);
  if (!conductivity && !prandtl && !fluid.gas) throw reader.fault(entry, 'The conductivity is missing.', remedy);
  return {
    temperature,
    specificHeat,
    conductivity: conductivity
      ? reader.number(conductivity)
      : (fluid.dynamicViscosity * specificHeat) / (prandtl ? reader.number(prandtl) : GAS_PRANDTL),
    keepsPrandtl: fluid.gas !== undefined && !conductivity,
  };
}
