import type { Case } from '../../case/types.js';

/** Times this close, as a share of the step, are the same. */
const SAME = 1e-6;
/** Second-order backward differences stay accurate if a step is not much longer than the last. */
const GREATEST_GROWTH = 1.2;
/** An automatic step resolves the run's length at least this finely, and starts this much smaller still. */
export const LEAST_STEPS = 200;
const FIRST_SHARE = 0.1;

/** Chooses the times of the steps and of the frames. */
export class Clock {
  constructor(private readonly flowCase: Case) {}

  isOver(time: number): boolean {
    return time >= this.flowCase.time.end;
  }

  /** Whether a frame falls due in the step from `before` to `time`. */
  isFrame(before: number, time: number): boolean {
    const framesUntil = (t: number): number => Math.floor((t + SAME * (time - before)) / this.flowCase.output.every);
    return this.isOver(time) || framesUntil(time) > framesUntil(before);
  }

  /**
   * The time after `time`, which a step of `lastDuration` led to. `allowed` gives the longest step that the flow
   * and the bodies allow, judged over a trial step.
   */
  next(time: number, lastDuration: number | undefined, allowed: (trial: number) => number): number {
    const { end, step, refinement = 1 } = this.flowCase.time;
    if (step !== undefined) {
      const next = (Math.floor(time / step + SAME) + 1) * step;
      // After a step that had to be shortened, the way back is gradual.
      if (lastDuration && next - time > 3 * lastDuration) return Math.min(time + 2 * lastDuration, end);
      return next > end - SAME * step ? end : next;
    }
    const { every } = this.flowCase.output;
    const longest = Math.min(end / LEAST_STEPS, every) / refinement;
    const trial = lastDuration ? Math.min(longest, GREATEST_GROWTH * lastDuration) : longest;
    const duration = Math.min(trial, allowed(trial)) * (lastDuration ? 1 : FIRST_SHARE);
    // Even steps up to the next frame, so that none is left a sliver.
    const frame = (Math.floor((time + SAME * duration) / every) + 1) * every;
    const target = frame > end - SAME * duration ? end : frame;
    const steps = Math.ceil((target - time) / duration - SAME);
    return steps > 1 ? time + (target - time) / steps : target;
  }
}
