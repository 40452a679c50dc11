import type { Fluid } from '../case/types.js';
import { thermalOf, type Thermal } from './thermal.js';

/** What the fluid is made of: how its density follows its pressure. All values are in SI. */
export interface Material {
  /** The state that the case describes. */
  readonly reference: { density: number; pressure: number };
  readonly dynamicViscosity: number;
  /** Where the temperature is solved for. The functions below then follow the reference state's isentrope. */
  readonly thermal?: Thermal;
  readonly isCompressible: boolean;
  /**
   * Whether the mesh's own errors of volume hardly change its pressure. Mass that they lose can then be given back. In
   * a liquid that would turn a chord's jump of a ten-thousandth into a bar.
   */
  readonly isSoft: boolean;
  /** The pressure at which it has no density left. */
  readonly vacuum: number;
  /** A liquid cavitates here. */
  readonly vapourPressure?: number;
  /** The ratio of pressures below which a nozzle chokes. */
  readonly chokingRatio?: number;
  density(pressure: number): number;
  /** ρ dp/dρ, which is ρc². It is linear in the pressure. */
  bulkModulus(pressure: number): number;
  /** ∫ dp/ρ from the reference state: what a flow without loss trades for u²/2. */
  enthalpy(pressure: number): number;
  /** The inverse of `enthalpy`. */
  pressure(enthalpy: number): number;
}

type State = Omit<Material, 'dynamicViscosity'>;

export const materialOf = ({ density, dynamicViscosity, gas, liquid, heat }: Fluid): Material => ({
  dynamicViscosity,
  thermal: heat && thermalOf(heat, dynamicViscosity, gas?.gamma),
  ...(gas ? isentropicGas(density, gas) : liquid ? compressibleLiquid(density, liquid) : incompressible(density)),
});

const incompressible = (density: number): State => ({
  reference: { density, pressure: 0 },
  isCompressible: false,
  isSoft: false,
  vacuum: -Infinity,
  density: () => density,
  bulkModulus: () => Infinity,
  enthalpy: (pressure) => pressure / density,
  pressure: (enthalpy) => density * enthalpy,
});

/** ρ = ρ₀ exp((p − p₀) / K) */
const compressibleLiquid = (
  density: number,
  { bulkModulus, pressure, vapourPressure }: Required<Fluid>['liquid'],
): State => ({
  reference: { density, pressure },
  vapourPressure,
  isCompressible: true,
  isSoft: false,
  vacuum: -Infinity,
  density: (p) => density * Math.exp((p - pressure) / bulkModulus),
  bulkModulus: () => bulkModulus,
  enthalpy: (p) => (-bulkModulus / density) * Math.expm1((pressure - p) / bulkModulus),
  pressure: (enthalpy) => pressure - bulkModulus * Math.log1p((-density * enthalpy) / bulkModulus),
});

/** ρ = ρ₀ (p / p₀)^(1/γ) */
function isentropicGas(density: number, { gamma, pressure }: Required<Fluid>['gas']): State {
  const scale = pressure / density;
  const power = (gamma - 1) / gamma;
  return {
    reference: { density, pressure },
    isCompressible: true,
    isSoft: true,
    vacuum: 0,
    chokingRatio: gamma === 1 ? Math.exp(-0.5) : (2 / (gamma + 1)) ** (1 / power),
    density: (p) => density * Math.exp(Math.log(p / pressure) / gamma),
    bulkModulus: (p) => gamma * p,
    enthalpy(p) {
      const log = Math.log(p / pressure);
      return scale * (gamma === 1 ? log : Math.expm1(power * log) / power);
    },
    pressure: (enthalpy) =>
      pressure *
      Math.exp(gamma === 1 ? enthalpy / scale : Math.log1p(Math.max((power * enthalpy) / scale, -1)) / power),
  };
}

/** The density at a temperature, over that on the reference isentrope at the same pressure. */
export const heaviness = ({ thermal, density }: Material, pressure: number, temperature?: number): number =>
  thermal?.gasConstant && temperature ? pressure / (thermal.gasConstant * temperature * density(pressure)) : 1;

export const densityAt = ({ thermal, density }: Material, pressure: number, temperature?: number): number =>
  thermal?.gasConstant && temperature ? pressure / (thermal.gasConstant * temperature) : density(pressure);

export const viscosityAt = ({ thermal, dynamicViscosity }: Material, temperature?: number): number =>
  thermal?.viscosity && temperature ? thermal.viscosity(temperature) : dynamicViscosity;

/** The mass flow by area of a nozzle without loss, which chokes. The temperature is the upper pressure's. */
export function nozzleFlux(material: Material, upper: number, lower: number, temperature?: number): number {
  const throat = material.chokingRatio ? Math.max(lower, material.chokingRatio * upper) : lower;
  const squared = 2 * (material.enthalpy(upper) - material.enthalpy(throat));
  return material.density(throat) * Math.sqrt(squared * heaviness(material, upper, temperature));
}

/** The pressure of fluid that has left a reservoir without loss, and reached this speed. */
export const staticPressure = (material: Material, total: number, speed: number, temperature?: number): number =>
  speed
    ? material.pressure(material.enthalpy(total) - (heaviness(material, total, temperature) * speed * speed) / 2)
    : total;

/** The least pressure that the fluid can have. */
export const floorOf = ({ vapourPressure, vacuum }: Material): number => vapourPressure ?? vacuum;
