import { totalmem } from 'node:os';
import type { Case } from '../solver/case/types.js';
import { InputError } from '../solver/errors.js';
import { bytesFor } from '../solver/flow/estimate.js';
import { formatBytes, formatCount } from '../src-shared/format.js';

/** The computer's memory, or the container's limit if that is less. */
export const availableMemory = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity);

/** Refuses a case that cannot fit, naming the largest grid of the same proportions that would. */
export function refuseOversized({ grid }: Case, available = availableMemory()): void {
  const cells = grid.map((nodes) => nodes.length - 1);
  const need = (counts: number[]): number => bytesFor(counts.map((count) => count + 1));
  if (need(cells) <= available) return;

  const scaled = (factor: number): number[] => cells.map((count) => Math.max(1, Math.floor(count * factor)));
  let [fits, fails] = [0, 1];
  while (fails - fits > 1e-9) {
    const middle = (fits + fails) / 2;
    if (need(scaled(middle)) <= available) fits = middle;
    else fails = middle;
  }
  const show = (counts: number[]): string => `${counts.map(formatCount).join(' × ')} cells`;
  throw new InputError(
    `A grid of ${show(cells)} needs about ${formatBytes(need(cells))} of memory, ` +
      `and there is ${formatBytes(available)}.`,
    `The largest grid of these proportions that would fit has ${show(scaled(fits))}. ` +
      'Grade the grid to keep fine cells only where they matter.',
    { key: 'grid' },
  );
}
