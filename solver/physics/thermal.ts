import type { Heat } from '../case/types.js';
import { InputError } from '../errors.js';
import { rounded } from '../messages.js';

/** How a fluid holds and conducts heat. A liquid does not expand with it. */
export interface Thermal {
  /** Of the reference state. */
  readonly temperature: number;
  readonly specificHeat: number;
  /** Zero for a liquid. */
  readonly gasConstant: number;
  /** The dynamic viscosity, if it varies. */
  viscosity?(temperature: number): number;
  conductivity(viscosity: number): number;
}

export function thermalOf(heat: Heat, dynamicViscosity: number, gamma = 1): Thermal {
  const { temperature, specificHeat, conductivity, keepsPrandtl, viscosity: field } = heat;
  const viscosity = (own: number): number => {
    const value = field!.at(own, 0, 0, 0);
    if (value > 0 && value < Infinity) return value;
    throw new InputError(
      `The formula gives no positive viscosity at ${rounded(own)} K, which the fluid reaches.`,
      'Use one that holds there, or bound T in it with min and max.',
      { key: field!.key },
    );
  };
  return {
    temperature,
    specificHeat,
    gasConstant: (specificHeat * (gamma - 1)) / gamma,
    viscosity: field && viscosity,
    conductivity: (own) => (keepsPrandtl ? (conductivity * own) / dynamicViscosity : conductivity),
  };
}
