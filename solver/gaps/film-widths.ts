import type { Case } from '../case/types.js';
import type { Grid } from '../mesh/grid.js';
import { drivingSpeed } from '../physics/driving-speed.js';

/** In cells across a gap. */
export interface FilmWidths {
  /** The film has all of the flow below the first, and none of its own above the second. */
  readonly own: readonly [all: number, none: number];
  /** Linear elements miss about this share of the flow, over the square of the cells. The film makes that up below `allMissed`. */
  readonly missed: number;
  readonly allMissed: number;
  /** No wider gap is looked at. */
  readonly reach: number;
}

const VISCOUS: FilmWidths = { own: [1.8, 3.2], missed: 0.85, allMissed: 4.2, reach: 5.5 };
/** Where the fluid slips along the walls, the elements miss no flow. */
const SLIPPING: FilmWidths = { own: [1.8, 3], missed: 0, allMissed: 3, reach: 3.6 };
/** From this Reynolds number of a cell, at the speed that drives the flow, a gap's flow is fast enough to slip. */
const SLIPPING_REYNOLDS = 50;

export function filmWidthsOf(flowCase: Case, grid: Grid): FilmWidths {
  const { turbulence, density, dynamicViscosity } = flowCase.fluid;
  const reynolds = turbulence ? (density * drivingSpeed(flowCase) * grid.leastWidth()) / dynamicViscosity : 0;
  return reynolds > SLIPPING_REYNOLDS ? SLIPPING : VISCOUS;
}
