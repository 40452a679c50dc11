import type { Fluid } from '../case/types.js';

/** How pressure and density follow from the solver's unknown h = ∫ dp/ρ, which keeps the momentum equation linear. */
export interface Medium {
  pressure(h: number): number;
  density(h: number): number;
  /** The inverse of `pressure`. */
  kinematic(pressure: number): number;
  /** Infinite in a liquid. */
  soundSpeedSquared(h: number): number;
}

export function mediumOf({ density, gas }: Fluid): Medium {
  if (!gas) {
    return {
      pressure: (h) => density * h,
      density: () => density,
      kinematic: (pressure) => pressure / density,
      soundSpeedSquared: () => Infinity,
    };
  }
  // In an isentropic ideal gas h is the enthalpy, counted from the reference state.
  const { gamma } = gas;
  const reference = (gamma * gas.pressure) / density;
  const logDensity = (h: number): number =>
    gamma === 1 ? h / reference : Math.log1p(((gamma - 1) * h) / reference) / (gamma - 1);
  return {
    pressure: (h) => gas.pressure * Math.exp(gamma * logDensity(h)),
    density: (h) => density * Math.exp(logDensity(h)),
    kinematic: (pressure) => {
      const log = Math.log(pressure / gas.pressure) / gamma;
      return reference * (gamma === 1 ? log : Math.expm1((gamma - 1) * log) / (gamma - 1));
    },
    soundSpeedSquared: (h) => reference + (gamma - 1) * h,
  };
}
