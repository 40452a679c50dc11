import type { Case, Field, MotionDefinition } from '../case/types.js';
import { buildMotion } from '../geometry/motion.js';
import type { Vector } from '../vector.js';

/** Something that drives the flow, as a function of time. It is judged from 0 to `until`. */
interface Signal {
  at(time: number): number;
  /** Where it is no longer known, as at the end of a table. */
  until: number;
}

/** A signal repeats if it does so to this share of its range. */
const REPEATS = 1e-3;
const MOST_TURNS = 8;
/** A formula's period is sought between these multiples of the run's length, in steps of this ratio. */
const [SHORTEST, LONGEST, RATIO] = [1 / 200, 16, 1.01];
const [SEARCH_SAMPLES, PROOF_SAMPLES] = [12, 200];
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export const firstCrank = ({ bodies }: Case): Extract<MotionDefinition, { type: 'crank' }> | undefined =>
  bodies.map(({ motion }) => motion).find((motion) => motion?.type === 'crank');

/** The duration of the machine's cycle, if it has one. */
export function cycleOf(flowCase: Case): number | undefined {
  const { bodies, output, time } = flowCase;
  if (output.cycle) return output.cycle;
  const motions = bodies.flatMap(({ motion }) => (motion ? signalsOf(motion, time.end) : []));
  const crank = firstCrank(flowCase);
  const tables = bodies.map(({ motion }) =>
    motion?.type === 'table' && motion.repeat ? motion.times.at(-1)! - motion.times[0] : 0,
  );
  const base = crank ? (2 * Math.PI) / crank.speed : Math.max(0, ...tables);
  if (!base) return searchPeriod([...motions, ...signalsOfSides(flowCase)], time.end);
  const mismatch = mismatchOf(motions, time.end, PROOF_SAMPLES);
  const multiples = Array.from({ length: MOST_TURNS }, (_, at) => (at + 1) * base);
  return multiples.find((period) => !mismatch || mismatch(period) < REPEATS) ?? base;
}

const signalsOfFields = (fields: readonly Field[], [x, y, z]: Vector): Signal[] =>
  fields.filter((field) => field.variesInTime).map((field) => ({ at: (t) => field.at(x, y, z, t), until: Infinity }));

function signalsOf(motion: MotionDefinition, end: number): Signal[] {
  if (motion.type === 'free') return signalsOfFields([motion.load], [0, 0, 0]);
  if (motion.type === 'formula') {
    const turning = signalsOfFields(motion.angle ? [motion.angle] : [], [0, 0, 0]).flatMap(({ at, until }) =>
      [Math.cos, Math.sin].map((part) => ({ at: (t: number) => part(at(t)), until })),
    );
    return [...signalsOfFields(motion.displacement, [0, 0, 0]), ...turning];
  }
  const poseAt = buildMotion(motion);
  const axis = motion.direction.findIndex((part) => Math.abs(part) > 0.5);
  const until = motion.type === 'table' && !motion.repeat ? Math.max(motion.times.at(-1)!, end) : Infinity;
  return [{ at: (t) => poseAt(t).displacement[axis], until }];
}

function signalsOfSides({ sides, grid, fluid }: Case): Signal[] {
  // Off the middle, where a profile is less likely to vanish.
  const inside = [0, 1, 2].map((axis) => (grid[axis] ? grid[axis][0] * GOLDEN + grid[axis].at(-1)! * (1 - GOLDEN) : 0));
  const signals = sides.flatMap((side, at) => {
    const point = inside.with(at >> 1, grid[at >> 1].at(at & 1 ? -1 : 0)!) as unknown as Vector;
    return signalsOfFields('velocity' in side ? side.velocity : 'pressure' in side ? [side.pressure] : [], point);
  });
  return [...signals, ...signalsOfFields(fluid.force ?? [], inside as unknown as Vector)];
}

/** How far the signals are from repeating after a time, as a share of their ranges. Absent if none varies. */
function mismatchOf(signals: readonly Signal[], end: number, count: number): ((period: number) => number) | undefined {
  const sampled = signals.flatMap(({ at, until }) => {
    const span = Number.isFinite(until) ? until : end;
    const times = Array.from({ length: PROOF_SAMPLES }, (_, sample) => span * ((sample * GOLDEN) % 1));
    const values = times.map(at);
    const range = Math.max(...values) - Math.min(...values);
    return range > 0 ? [{ at, until, times, values, range }] : [];
  });
  if (sampled.length === 0) return undefined;
  return (period) => {
    let greatest = 0;
    for (const { at, until, times, values, range } of sampled)
      for (let sample = 0; sample < count; sample++)
        if (times[sample] + period <= until)
          greatest = Math.max(greatest, Math.abs(at(times[sample] + period) - values[sample]) / range);
    return greatest;
  };
}

/** The shortest time after which all the signals repeat. */
function searchPeriod(signals: readonly Signal[], end: number): number | undefined {
  if (signals.some(({ until }) => Number.isFinite(until))) return undefined;
  const [rough, proof] = [SEARCH_SAMPLES, PROOF_SAMPLES].map((count) => mismatchOf(signals, end, count));
  if (!rough || !proof) return undefined;
  let [before, here] = [0, 0];
  for (let period = SHORTEST * end; period < LONGEST * end; period *= RATIO) {
    const after = rough(period * RATIO);
    if (here < before && here <= after) {
      const found = Number(leastBetween(rough, period / RATIO, period * RATIO).toPrecision(11));
      if (proof(found) < REPEATS ** 2) return found;
    }
    [before, here] = [here, after];
  }
  return undefined;
}

function leastBetween(f: (x: number) => number, low: number, high: number): number {
  while (high - low > 1e-14 * high) {
    const [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
    if (f(left) < f(right)) high = right;
    else low = left;
  }
  return low;
}
