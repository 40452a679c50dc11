import type { Method } from '../../case/types.js';
import type { Warning } from '../../errors.js';
import { rounded } from '../../messages.js';
import { dot, type Vector } from '../../vector.js';

/** The numerical diffusion over u² Δt / 2, for the schemes with central differences. */
function centralFactor({ scheme, series }: Method): number {
  if (series) return series.terms === 1 ? -1 : 2 * series.implicitness - 1;
  return scheme === 'classic' ? -1 : 0;
}

/** Of full upwinding. The term acts only on what the nodal slopes cannot represent, so it is third order. */
export const STREAMLINE_SHARE = 0.5;

/** Whether the scheme's diffusion is all streamline diffusion, which spares what the grid resolves. */
export const isStreamlineOnly = (method: Method): boolean => method.advection === 'supg' && centralFactor(method) === 0;

export const hasNumericalDiffusion = (method: Method): boolean =>
  method.advection === 'pesm' || method.advection === 'supg' || centralFactor(method) !== 0;

/** What the modified equation adds to the kinematic viscosity: the most, in a cell, for velocities up to this one. */
export function numericalDiffusion(
  method: Method,
  velocity: Vector,
  widths: Vector,
  step: number,
  viscosity = 0,
): number {
  if (isStreamlineOnly(method)) {
    const greatest = Math.max(
      Math.abs(velocity[0]) * widths[0],
      Math.abs(velocity[1]) * widths[1],
      Math.abs(velocity[2]) * widths[2],
    );
    return STREAMLINE_SHARE * Math.max(greatest / 2 - viscosity, 0);
  }
  if (method.advection !== 'pesm') return (centralFactor(method) * dot(velocity, velocity) * step) / 2;
  let greatest = 0;
  for (let axis = 0; axis < 3; axis++) {
    // Interpolation smears most from the middle of a cell.
    const travel = Math.min(Math.abs(velocity[axis]) * step, widths[axis] / 2);
    greatest = Math.max(greatest, (travel * (widths[axis] - travel)) / (2 * step));
  }
  return greatest;
}

/** An automatic step may make a negative diffusion just equal to the viscosity, which is no cause for a warning. */
const EQUAL = 1.05;

/** None, or the warning that the numerical diffusion is the larger. */
export function diffusionWarnings(method: Method, diffusion: number, viscosity: number, where: string): Warning[] {
  if (isStreamlineOnly(method) || Math.abs(diffusion) <= (diffusion < 0 ? EQUAL : 1) * viscosity) return [];
  const effect = diffusion < 0 ? 'Waves may grow.' : 'The result is that of a thicker fluid.';
  const remedy = method.advection === 'pesm' ? 'Refine the grid' : 'Take a smaller time.step or time.courant';
  const message =
    `The numerical diffusion of advection reaches ${rounded(diffusion, 2)} m²/s ${where}, and outweighs the kinematic ` +
    `viscosity of ${rounded(viscosity, 2)} m²/s. ${effect} ${remedy}, or use "supg" with "secondOrder".`;
  return [{ code: 'numerical-diffusion', message }];
}
