import type { Case, Line } from '../../../solver/case/types.js';
import type { FlowState } from '../../../solver/flow/state.js';
import { addScaled, length, subtract } from '../../../solver/vector.js';

export const LINE_COLUMNS = ['t', 'distance', 'x', 'y', 'z', 'u', 'v', 'w', 'p'];

const LONGEST_NAME = 40;

export interface LineOutput extends Line {
  file: string;
  intervals: number;
}

/** Gives each line a file name that is safe on every system and differs from the others in any letter case. */
export function planLines({ output, grid }: Case): LineOutput[] {
  const taken = new Set<string>();
  return output.lines.map((line) => {
    const letters = [...line.name.normalize().replace(/[^\p{L}\p{N}_-]+/gu, '_')];
    const stem = `line-${letters.slice(0, LONGEST_NAME).join('')}`;
    let file = `${stem}.csv`;
    for (let copy = 2; taken.has(file.toUpperCase()); copy++) file = `${stem}-${copy}.csv`;
    taken.add(file.toUpperCase());
    return { ...line, file, intervals: countIntervals(line, grid) };
  });
}

/** A multiple of 100, and at least one for each grid plane that the line crosses along any axis. */
function countIntervals({ from, to }: Line, grid: Case['grid']): number {
  const crossed = grid.map((nodes, axis) => nodes.filter((x) => (x - from[axis]) * (x - to[axis]) < 0).length);
  return 100 * Math.ceil((Math.max(...crossed) + 1) / 100);
}

/** Rows in the order of `LINE_COLUMNS`. Velocity and pressure have no value in a solid. */
export function sampleLine({ from, to, intervals }: LineOutput, state: FlowState): (number | undefined)[][] {
  const span = subtract(to, from);
  return Array.from({ length: intervals + 1 }, (_, index) => {
    const point = index === intervals ? to : addScaled(from, span, index / intervals);
    const sample = state.sample(point);
    const values = sample ? [...sample.velocity, sample.pressure] : Array<undefined>(4).fill(undefined);
    return [state.time, (length(span) * index) / intervals, ...point, ...values];
  });
}
