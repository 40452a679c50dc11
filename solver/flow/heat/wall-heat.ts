import type { Thermal } from '../../physics/thermal.js';
import { temperatureAt, TURBULENT_PRANDTL } from '../../physics/wall-law.js';
import type { WallSpot } from '../walls/wall-spots.js';

/** The wall keeps at least this share of the law's resistance, whatever the nodes before the sample have. */
const LEAST_RESISTANCE = 0.3;
/** With a wall law a node counts as this share of a cell from the wall, or each change to a resolved layer would chill it at once. */
const LEAST_HEIGHT = 0.1;

/** What the thermal wall law reads, by node. Viscosities and diffusivities are over the reference density. */
export interface NearWall {
  thermal: Thermal;
  temperature: Float64Array;
  /** The density over the reference. */
  ratio: Float32Array;
  /** Kinematic. */
  viscosity(node: number): number;
  /** The conductivity over the specific heat: the fluid's own, and with the eddies'. */
  conduction(node: number): number;
  diffusivity: Float32Array;
}

/** Of the edges from the owner to the sample. */
function resistanceToSample({ owner, far, step, rise, farShare }: WallSpot, diffusivity: Float32Array): number {
  let resistance = 0;
  for (let node = owner; node !== far; node += step)
    resistance += (2 * rise * (node + step === far ? farShare : 1)) / (diffusivity[node] + diffusivity[node + step]);
  return resistance;
}

/**
 * The flux of heat into a wall, over the owner's excess of enthalpy. In a gas it allows for the density's change across
 * the layer (Han and Reitz, "A temperature wall function formulation for variable-density turbulent flows with application
 * to engine convective heat transfer modeling").
 */
export function wallConductance(spot: WallSpot, wallTemperature: number, fluid: NearWall): number {
  const { owner, far, resolved } = spot;
  const ofGrid = Math.max(spot.ownerHeight, spot.yPlus > 0 ? LEAST_HEIGHT * spot.cell : 0) / fluid.conduction(owner);
  if (resolved === 1) return 1 / ofGrid;
  const excess = spot.sample(fluid.temperature) / wallTemperature - 1;
  const ofDensity = fluid.thermal.gasConstant && excess ? ((1 + excess) * Math.log1p(excess)) / excess : 1;
  const prandtl = (fluid.ratio[far] * fluid.viscosity(far)) / fluid.conduction(far);
  const whole = temperatureAt(spot.yPlus, prandtl) / (spot.sample(fluid.ratio) * spot.scale * ofDensity);
  const ofLaw = Math.max(whole - resistanceToSample(spot, fluid.diffusivity), LEAST_RESISTANCE * whole);
  return 1 / (resolved * ofGrid + (1 - resolved) * ofLaw);
}

/** The share of the owner's kinetic energy, relative to the wall, that an adiabatic wall would recover. */
export const recoveryOf = ({ resolved }: WallSpot): number => (1 - resolved) * TURBULENT_PRANDTL;
