/* The turbulence of a case that does not give it. */
import type { Case } from '../../case/types.js';
import { bodySpeed } from '../../physics/driving-speed.js';

const INTENSITY = 0.05;
/** The eddies' size over a duct's width. */
export const EDDY_SIZE = 0.07;
/** Below this Reynolds number, on the duct's width, the usual intensity fades. */
const TRANSITION = 2000;
/** β*^¼ */
const OF_LENGTH = Math.sqrt(0.3);
/** No eddy viscosity is less than about this share of the molecular one. */
const LEAST_SHARE = 1e-8;

const narrowestSide = ({ grid }: Case): number => Math.min(...grid.map((line) => line.at(-1)! - line[0]));

/** The least values that k and ω have. */
export function floorsOf(flowCase: Case): { k: number; omega: number } {
  const viscosity = flowCase.fluid.dynamicViscosity / flowCase.fluid.density;
  const omega = viscosity / narrowestSide(flowCase) ** 2;
  return { k: LEAST_SHARE * viscosity * omega, omega };
}

/** Of a stream with eddies of this size. */
export function eddiesOf(
  speed: number,
  size: number,
  viscosity: number,
  intensity?: number,
): { k: number; omega: number } {
  const fading = 1 / (1 + ((TRANSITION * viscosity * EDDY_SIZE) / (speed * size)) ** 2);
  const k = 1.5 * ((intensity || INTENSITY) * speed) ** 2;
  return { k: intensity === 0 ? 0 : intensity ? k : k * fading ** 2, omega: Math.sqrt(k) / (OF_LENGTH * size) };
}

/** At the start: as in a duct as wide as the grid, at the greatest of a speed and the driven bodies' mean speeds. */
export function initialEddies(flowCase: Case, speed: number): { k: number; omega: number } {
  const { fluid } = flowCase;
  return eddiesOf(
    Math.max(speed, bodySpeed(flowCase)),
    EDDY_SIZE * narrowestSide(flowCase),
    fluid.dynamicViscosity / fluid.density,
  );
}
