import { Bodies } from '../bodies/bodies.js';
import type { Case } from '../case/types.js';
import { basisSize } from '../linalg/basis-size.js';
import { Grid } from '../mesh/grid.js';

export interface MemoryNeed {
  /** The process's peak. */
  bytes: number;
  /** Of that, the solver's arrays, which must fit in one WebAssembly memory. */
  solverBytes: number;
}

export const MOST_SOLVER_BYTES = 2 ** 32;

/* Bytes, fitted to the peaks that `npm run bench -- memory` measures. Those by dimension are for 2 and 3. */
const PROCESS = 1.35e8;
const SOLVER_PER_NODE = { 2: 385, 3: 425 };
/** Beyond that: with either of the two, and for each. */
const MODELS_PER_NODE = { either: 130, turbulence: 230, heat: 90 };
const FRAME_PER_FLUID_NODE = 20;
const ROWS_PER_CUT_CELL = { 2: 1200, 3: 3500 };
/** The peak has this among the pieces. */
const DIAGNOSIS_PER_CUT_CELL = 1500;
const PIECES_PER_FIXED_CELL = 2000;
const PIECES_PER_MOVING_CELL = 14000;
/** Of a solid node's arrays, this share is never written and so takes no memory. */
const UNTOUCHED = 0.4;

const SAMPLES = 20_000;
/** The steps of an additive recurrence that fills a cube evenly and never lines up with a grid. */
const STRIDES = [0.8191725133961645, 0.6710436067037893, 0.5497004779019703];

/** The memory that a case needs with any numbers of nodes along its axes, from samples of its own grid. */
export function memoryModel(flowCase: Case, samples = SAMPLES): (nodesPerAxis: readonly number[]) => MemoryNeed {
  const grid = new Grid(flowCase);
  const { dimension } = grid;
  const shares = sampleCells(flowCase, grid, samples);
  const ownNodes = grid.counts[0] * grid.counts[1] * grid.counts[2];
  const { heat, turbulence } = flowCase.fluid;
  const ofModels =
    heat || turbulence
      ? MODELS_PER_NODE.either + (turbulence ? MODELS_PER_NODE.turbulence : 0) + (heat ? MODELS_PER_NODE.heat : 0)
      : 0;
  return (nodesPerAxis) => {
    const nodes = nodesPerAxis.reduce((product, count) => product * count);
    const surface = ownNodes * (nodes / ownNodes) ** (1 - 1 / dimension);
    const basis = 4 * (dimension + 1) * (Math.min(basisSize(nodes), 20) + 1);
    const rows = surface * (shares.fixed + shares.moving) * ROWS_PER_CUT_CELL[dimension];
    const nodal = nodes * (SOLVER_PER_NODE[dimension] + ofModels + basis);
    const pieces = surface * (shares.fixed * PIECES_PER_FIXED_CELL + shares.moving * PIECES_PER_MOVING_CELL);
    const frame = nodes * shares.fluid * FRAME_PER_FLUID_NODE;
    const diagnosis = surface * (shares.fixed + shares.moving) * DIAGNOSIS_PER_CUT_CELL;
    const bytes = PROCESS + nodal * (1 - UNTOUCHED * (1 - shares.fluid)) + rows + pieces + frame;
    return { bytes, solverBytes: nodal + rows + diagnosis + frame };
  };
}

/** The shares of the cells that hold fluid, and that fixed and moving bodies cut, over the run. */
function sampleCells(flowCase: Case, grid: Grid, samples: number): { fluid: number; fixed: number; moving: number } {
  const bodies = new Bodies(flowCase);
  const moments = [0, 1 / 3, 2 / 3, 1].map((share) => bodies.place(share * flowCase.time.end, bodies.initialSlides()));
  const shares = { fluid: 0, fixed: 0, moving: 0 };
  for (let sample = 0; sample < samples; sample++) {
    const centre: [number, number, number] = [0, 0, 0];
    let width = 1;
    for (let axis = 0; axis < grid.dimension; axis++) {
      const place = ((sample * STRIDES[axis]) % 1) * (grid.counts[axis] - 1);
      const cell = Math.floor(place);
      centre[axis] = grid.coordinates[axis][cell] + (place - cell) * grid.width(axis, cell);
      width *= grid.width(axis, cell) ** (1 / grid.dimension);
    }
    const distances = moments[sample % moments.length].map((body) => body.distance(...centre));
    const nearest = Math.min(...distances);
    if (nearest > 0) shares.fluid += 1 / samples;
    if (nearest > 0 && nearest < width)
      shares[bodies.moves[distances.indexOf(nearest)] ? 'moving' : 'fixed'] += 1 / samples;
  }
  return shares;
}
