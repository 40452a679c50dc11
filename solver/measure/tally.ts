import type { Measures } from './monitor.js';

/** What is known of one quantity over a stretch of time. It is taken to be linear over each step. */
export interface Span {
  first: number;
  last: number;
  least: number;
  greatest: number;
  integral: number;
  /** The time for which it had a value. */
  duration: number;
  /** The sum of its rises and falls. */
  path: number;
}

type Spans = Record<string, Span | undefined>;

/** Quantities summed up over a run and over its cycles, as plain data. */
export interface Tally {
  time: number;
  latest: Measures;
  run: Spans;
  /** The cycle under way, the last complete one and the one before. */
  cycles: Spans[];
  completeCycles: number;
}

/** A step that ends this close to the end of a cycle, as a share of the step, completes it. */
const SAME = 1e-6;

export const emptyTally = (): Tally => ({ time: 0, latest: {}, run: {}, cycles: [{}], completeCycles: 0 });

/** Adds the step that ends at `time`. A quantity that had no value before it holds its new one throughout. */
export function record(tally: Tally, cycle: number | undefined, time: number, values: Measures): void {
  const [start, before] = [tally.time, tally.latest];
  const extendAll = (spans: Spans, from: number, to: number): void => {
    for (const name in values) {
      const value = values[name];
      if (value === undefined) continue;
      const slope = (value - (before[name] ?? value)) / (time - start);
      extend(spans, name, value - slope * (time - from), value - slope * (time - to), to - from);
    }
  };
  [tally.time, tally.latest] = [time, values];
  if (time === start) return;
  extendAll(tally.run, start, time);
  for (let from = start; cycle && from < time;) {
    const end = (tally.completeCycles + 1) * cycle;
    const miss = (time - end) / (time - start);
    const to = miss > SAME ? end : time;
    extendAll(tally.cycles[0], from, to);
    if (miss >= -SAME) {
      tally.cycles = [{}, ...tally.cycles.slice(0, 2)];
      tally.completeCycles++;
    }
    from = to;
  }
}

function extend(spans: Spans, name: string, from: number, to: number, duration: number): void {
  const span = (spans[name] ??= { first: from, last: to, least: to, greatest: to, integral: 0, duration: 0, path: 0 });
  span.last = to;
  span.least = Math.min(span.least, from, to);
  span.greatest = Math.max(span.greatest, from, to);
  span.integral += (duration * (from + to)) / 2;
  span.duration += duration;
  span.path += Math.abs(to - from);
}

/** A quantity over the last complete cycle, or with `age` 2 over the one before. */
export const overCycle = ({ cycles }: Tally, name: string, age = 1): Span | undefined => cycles[age]?.[name];

/** A quantity over the last complete cycle or, if there is none, over the run. */
export const overCycleOrRun = ({ cycles, run }: Tally, name: string): Span | undefined => (cycles[1] ?? run)[name];

export const changeOf = ({ first, last }: Span): number => last - first;
