import { Bodies } from '../bodies/bodies.js';
import type { Case, VectorField } from '../case/types.js';
import type { Warning } from '../errors.js';
import {
  diffusionWarnings,
  hasNumericalDiffusion,
  isStreamlineOnly,
  numericalDiffusion,
} from '../flow/advection/diffusion.js';
import { automaticCourant, viscousStepLimit } from '../flow/advection/stability.js';
import { GivenPace } from '../flow/time/given-pace.js';
import { stepFor } from '../flow/time/resolution.js';
import { soundFrequency, startsWithSound } from '../flow/time/sound.js';
import { springStepLimit } from '../flow/time/step-limit.js';
import { givenPaceWarnings } from '../flow/time/step-warnings.js';
import { Grid } from '../mesh/grid.js';
import { addScaled, length, type Vector } from '../vector.js';
import { displacedRate, drivenRate } from './jets.js';
import { memoryModel } from './memory-need.js';
import { Sections } from './sections.js';
import { swingsOf } from './swings.js';

export interface Estimate {
  nodes: number;
  /** The process's peak memory. */
  bytes: number;
  steps: number;
  /** From the given velocities, the bodies' speeds, and the jets that they and the sides' pressures drive. */
  courant: number;
  /** The advection scheme's numerical diffusion at the given speeds, unless it has none at any, and the kinematic viscosity. */
  diffusion: { numerical?: number; physical: number; isStreamline?: boolean };
  warnings: Warning[];
}

/** A given velocity, and the cell that it is in. */
interface Sample {
  velocity: Vector;
  widths: Vector;
}

const SAMPLES_PER_AXIS = 12;
const SAMPLE_TIMES = 24;
const JET_TIMES = 13;
/** A body may swing or not, so its frequency counts by this share. */
const SWING_SHARE = 0.9;
/** A front that runs to and fro changes this many times as fast as the lowest tone. */
const OVERTONES = 3;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** What a run will take, from samples of the case. Nothing of the grid's size is allocated. */
export function estimate(flowCase: Case): Estimate {
  const counts = flowCase.grid.map((line) => line.length);
  const { method, fluid } = flowCase;
  const { end, step, refinement = 1 } = flowCase.time;
  const samples = givenVelocities(flowCase);
  const greatest = (of: (sample: Sample) => number): number =>
    samples.map(of).reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most), 0);
  const rate = greatest(crossingRate);
  const viscousLimit = viscousStepLimit(flowCase, () => greatest(({ velocity }) => length(velocity)));
  const [bodies, sections, pace] = [new Bodies(flowCase), new Sections(flowCase), new GivenPace(flowCase)];
  const swings = swingsOf(flowCase, bodies, sections);
  const springLimits = bodies.free.map(({ stiffness }, at) => springStepLimit(swings[at].inertia, stiffness));
  const longest = Math.min(end / 200, flowCase.output.every, viscousLimit, ...springLimits) / refinement;
  const durationAt = (own: number): number => step ?? Math.min(automaticCourant(flowCase) / own, longest);
  const duration = durationAt(rate);
  const rates = jetRates(flowCase, bodies, sections, pace).map((ofJet) => Math.max(ofJet, rate));
  const frequencies = step
    ? [0]
    : expectedFrequencies(flowCase, pace, SWING_SHARE * Math.max(0, ...swings.map(({ frequency }) => frequency)));
  const stepsAt = (own: number): number =>
    mean(frequencies.map((frequency) => end / Math.min(durationAt(own), stepFor(flowCase, frequency) / refinement)));
  const steps = mean(rates.map(stepsAt));
  const physical = fluid.dynamicViscosity / fluid.density;
  const numerical = hasNumericalDiffusion(method)
    ? greatest(({ velocity, widths }) => numericalDiffusion(method, velocity, widths, duration, physical))
    : undefined;
  return {
    nodes: counts.reduce((product, count) => product * count),
    bytes: memoryModel(flowCase)(counts).bytes,
    steps: Math.ceil(steps - 1e-6),
    courant: Math.max(...rates.map((own) => own * durationAt(own))),
    diffusion: { numerical, physical, ...(isStreamlineOnly(method) && { isStreamline: true }) },
    warnings: [
      ...diffusionWarnings(method, numerical ?? 0, physical, 'at the given speeds'),
      ...givenPaceWarnings(flowCase, pace),
    ],
  };
}

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value) / values.length;

/** At times that spread evenly over the run and keep in step with no cycle. */
function jetRates(flowCase: Case, bodies: Bodies, sections: Sections, pace: GivenPace): number[] {
  const isDriven = flowCase.fluid.force || flowCase.sides.filter(({ type }) => type === 'pressure').length > 1;
  if (flowCase.bodies.length === 0 && !isDriven) return [0];
  return Array.from({ length: JET_TIMES }, (_, sample) => {
    const time = flowCase.time.end * (((sample + 0.5) * GOLDEN) % 1);
    const ducts = sections.ducts(bodies.place(time, bodies.initialSlides()), time);
    const duration = Math.min(time, 1 / pace.over(time, time));
    return Math.max(displacedRate(ducts), isDriven ? drivenRate(flowCase, ducts, time, duration) : 0);
  });
}

/** By stretch of the run. Sound goes on ringing after whatever sent it out. */
function expectedFrequencies(flowCase: Case, pace: GivenPace, swing: number): number[] {
  const sound = soundFrequency(flowCase);
  const isClosed = flowCase.sides.filter(({ type }) => type === 'pressure').length < 2;
  let lasting = Math.max(swing, startsWithSound(flowCase) && isClosed ? OVERTONES * sound : 0);
  return Array.from(pace.frequencies, (given) => {
    if (sound > 0 && given > sound) lasting = Math.max(lasting, given / 2);
    return Math.max(given, lasting);
  });
}

/** Σ |uᵢ| / hᵢ */
const crossingRate = ({ velocity, widths }: Sample): number =>
  velocity.reduce((sum, speed, axis) => sum + (speed ? Math.abs(speed) / widths[axis] : 0), 0);

/** Samples of the initial, side and body velocities. */
function givenVelocities(flowCase: Case): Sample[] {
  const grid = new Grid(flowCase);
  const bodies = new Bodies(flowCase);
  const picks = grid.counts.map((count) => [
    ...new Set(
      Array.from({ length: SAMPLES_PER_AXIS + 1 }, (_, at) => Math.round((at * (count - 1)) / SAMPLES_PER_AXIS)),
    ),
  ]);
  const nodes = picks[2].flatMap((k) => picks[1].flatMap((j) => picks[0].map((i) => [i, j, k])));
  const samples: Sample[] = [];
  for (let sample = 0; sample <= SAMPLE_TIMES; sample++) {
    const time = (flowCase.time.end * sample) / SAMPLE_TIMES;
    const placed = bodies.place(time, bodies.initialSlides());
    for (const indices of nodes) {
      const point = indices.map((index, axis) => grid.coordinates[axis][index]) as unknown as Vector;
      const count = (velocity: Vector): void => {
        const found = { velocity, widths: grid.widths(grid.node(indices[0], indices[1], indices[2])) };
        if (Number.isFinite(crossingRate(found))) samples.push(found);
      };
      const countField = (field: VectorField): void =>
        count([0, 1, 2].map((axis) => field[axis].at(...point, time)) as unknown as Vector);
      const distances = placed.map((body) => body.distance(...point));
      if (distances.some((distance) => distance < 0)) continue;
      placed.forEach((body, at) => {
        if (!bodies.moves[at]) return;
        count(
          body.velocityAt(addScaled(point, body.normalAt(point, 1e-3 * grid.width(0, indices[0])), -distances[at])),
        );
      });
      if (sample === 0) countField(flowCase.initial.velocity);
      flowCase.sides.forEach((side, at) => {
        if ('velocity' in side && point[at >> 1] === grid.sideCoordinate(at)) countField(side.velocity);
      });
    }
  }
  return samples;
}
