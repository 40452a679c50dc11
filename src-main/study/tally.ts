import type { SeriesProgress } from '../../src-shared/api/studies.js';

interface Weighted {
  work: number;
}

/** The share of the work from which the time left is told. The first steps are slow. */
const LEAST_SAMPLE = 0.005;

/** Adds up the runs' progress by their work. */
export class Tally {
  private readonly start = performance.now();
  private readonly total: number;
  private ended: number;
  private done = 0;
  /** Work that took no time, as that before the checkpoint of a resumed run or after a failure. */
  private free = 0;
  private readonly fractions = new Map<Weighted, number>();

  constructor(
    queue: readonly Weighted[],
    private readonly count: number,
  ) {
    this.total = queue.reduce((sum, { work }) => sum + work, 0);
    this.ended = count - queue.length;
  }

  note(entry: Weighted, fraction: number, isFree = !this.fractions.get(entry)): SeriesProgress {
    const gain = entry.work * (fraction - (this.fractions.get(entry) ?? 0));
    this.fractions.set(entry, fraction);
    this.done += gain;
    if (isFree) this.free += gain;
    const pace = (performance.now() - this.start) / 1000 / (this.done - this.free);
    const secondsLeft =
      this.done - this.free > LEAST_SAMPLE * this.total ? pace * Math.max(0, this.total - this.done) : undefined;
    return { fraction: Math.min(1, this.done / this.total), secondsLeft, ended: this.ended, count: this.count };
  }

  end(entry: Weighted): void {
    this.note(entry, 1, true);
    this.ended++;
  }
}
