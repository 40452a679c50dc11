import { DOMAIN, EXACT_VELOCITY, REYNOLDS } from '../kovasznay/flow.js';
import { Projection } from '../kovasznay/projection.js';
import type { Progress } from '../model.js';
import { namedScheme } from '../schemes.js';
import { largestStableStep } from '../stability.js';

export const KOVASZNAY_CELLS = [80, 60] as const;
export const KOVASZNAY_END = 10;
/** By this time a stable run has become steady. From then on its error may grow by a tenth. */
export const KOVASZNAY_STEADY = 3;
const ALLOWED_GROWTH = 1.1;
/** Until then the error of u must stay below this, which is about ten times that of a steady run. */
const LARGEST_ERROR = 1e-3;

const SPACING = DOMAIN.width / KOVASZNAY_CELLS[0];
const TOP_SPEED = EXACT_VELOCITY[0](DOMAIN.left, DOMAIN.bottom);
const SAMPLES = 200;

export interface Trial {
  step: number;
  stable: boolean;
  /** Pairs of time and the root mean square error of u. */
  errors: [number, number][];
}

export interface StepLimit {
  terms: number;
  /** By the analysis in one dimension, as if the fastest flow were everywhere. */
  predicted: number;
  /** The runs at the largest stable step, and at one about 2 % larger. */
  stable: Trial;
  unstable: Trial;
  courant: number;
}

export function runKovasznay(step: number, terms: number, progress?: Progress): Trial {
  const flow = new Projection(KOVASZNAY_CELLS);
  const steps = Math.ceil(KOVASZNAY_END / step);
  const errors: Trial['errors'] = [];
  let [steady, largest] = [LARGEST_ERROR, 0];
  for (let done = 1; done <= steps; done++) {
    flow.advance(step, terms);
    const error = flow.u.error();
    if (!(error < LARGEST_ERROR)) return { step, stable: false, errors: [...errors, [done * step, LARGEST_ERROR]] };
    if (done === Math.ceil(KOVASZNAY_STEADY / step)) steady = error;
    if (done * step > KOVASZNAY_STEADY) largest = Math.max(largest, error);
    if (done % Math.ceil(steps / SAMPLES) === 0) errors.push([done * step, error]);
    progress?.(done / steps);
  }
  return { step, stable: largest < ALLOWED_GROWTH * steady, errors };
}

/** Comes down from a step that is surely too large, since an unstable run ends early, and then bisects. */
export function findStepLimit(terms: number, progress?: Progress): StepLimit {
  let done = 0;
  // The number of runs is not known beforehand, so each whole one counts for two fifths of what is left.
  const attempt = (step: number): Trial => {
    const before = done;
    return runKovasznay(step, terms, (share) => progress?.((done = before + 0.4 * (1 - before) * share)));
  };
  let unstable = attempt((3 * SPACING) / TOP_SPEED);
  let stable = unstable;
  while (!stable.stable) [unstable, stable] = [stable, attempt(0.85 * stable.step)];
  for (let halving = 0; halving < 3; halving++) {
    const trial = attempt(Math.sqrt(stable.step * unstable.step));
    if (trial.stable) stable = trial;
    else unstable = trial;
  }
  const model = { speed: TOP_SPEED, viscosity: 1 / REYNOLDS, dispersion: 0, spacing: SPACING, step: stable.step };
  const predicted = largestStableStep(namedScheme('series', terms), model);
  return { terms, predicted, stable, unstable, courant: (TOP_SPEED * stable.step) / SPACING };
}
