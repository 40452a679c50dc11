import { resolveHeat, startTemperature } from './heat.js';
import type { Reader } from './reader.js';
import type { CaseEntries } from './schema/case.js';
import type { Fluid } from './types.js';

export function resolveFluid(reader: Reader, entry: CaseEntries['fluid']): Fluid {
  const { kinematicViscosity, dynamicViscosity, force, gas, liquid, heat, turbulence } = entry;
  if (gas && liquid)
    throw reader.fault('fluid.liquid', 'The fluid is given as both a gas and a liquid.', 'Remove one of the two.');
  if (!kinematicViscosity === !dynamicViscosity) {
    const problem = dynamicViscosity ? 'The viscosity is given twice.' : 'The viscosity is missing.';
    throw reader.fault(dynamicViscosity ?? entry, problem, 'Give either "kinematicViscosity" or "dynamicViscosity".');
  }
  const density = reader.number(entry.density);
  const temperature = heat && startTemperature(reader, heat);
  const viscosity: ReturnType<Reader['ofTemperature']> =
    dynamicViscosity && temperature
      ? reader.ofTemperature(dynamicViscosity, temperature)
      : { value: dynamicViscosity ? reader.number(dynamicViscosity) : density * reader.number(kinematicViscosity!) };
  const fluid: Fluid = {
    density,
    dynamicViscosity: viscosity.value,
    force: force && reader.vectorField(force),
    gas: gas && { gamma: reader.number(gas.gamma), pressure: reader.number(gas.pressure) },
    liquid: liquid && resolveLiquid(reader, liquid),
    ...(turbulence === 'sst' && { turbulence }),
  };
  if (heat) fluid.heat = { ...resolveHeat(reader, heat, fluid, temperature!), viscosity: viscosity.field };
  return fluid;
}

function resolveLiquid(reader: Reader, entry: NonNullable<CaseEntries['fluid']['liquid']>): Fluid['liquid'] {
  const liquid = { bulkModulus: reader.number(entry.bulkModulus), pressure: reader.number(entry.pressure) };
  if (!entry.vapourPressure) return liquid;
  const vapourPressure = reader.number(entry.vapourPressure);
  if (vapourPressure < liquid.pressure) return { ...liquid, vapourPressure };
  throw reader.fault(
    entry.vapourPressure,
    'The vapour pressure is not below the liquid\'s "pressure", so the liquid would boil from the start.',
    'Give both as absolute pressures: water at 20 °C has a vapour pressure of 2.3 kPa.',
  );
}
