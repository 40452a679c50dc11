import type { SeriesProgress } from '../../src-shared/api/studies.js';

interface Weighted {
  work: number;
}

interface Mark {
  seconds: number;
  work: number;
}

/** No time left is told while the code warms up. */
const WARM_UP_SECONDS = 2;
/** Nor before this share of the work is timed, since small runs are slow for their size, unless that takes long. */
const LEAST_SHARE = 0.25;
const LONGEST_SILENCE_SECONDS = 10;
/** The growth of the timed work from one mark to the next. */
const MARK_RATIO = 1.02;

/** Adds up the runs' progress by their work. */
export class Tally {
  private readonly start: number;
  private readonly total: number;
  private ended: number;
  private done = 0;
  /** Work that took no time, as that before the checkpoint of a resumed run or after a failure. */
  private free = 0;
  private readonly fractions = new Map<Weighted, number>();
  /** They cover the later half of the timed work, which leaves out the start and the small first runs. */
  private readonly marks: Mark[] = [];

  constructor(
    queue: readonly Weighted[],
    private readonly count: number,
    private readonly clock = (): number => performance.now() / 1000,
  ) {
    this.start = clock();
    this.total = queue.reduce((sum, { work }) => sum + work, 0);
    this.ended = count - queue.length;
  }

  note(entry: Weighted, fraction: number, isFree = !this.fractions.get(entry)): SeriesProgress {
    const gain = entry.work * (fraction - (this.fractions.get(entry) ?? 0));
    this.fractions.set(entry, fraction);
    this.done += gain;
    if (isFree) this.free += gain;
    const now = { seconds: this.clock() - this.start, work: this.done - this.free };
    this.mark(now);
    const secondsLeft = this.secondsLeft(now);
    return { fraction: Math.min(1, this.done / this.total), secondsLeft, ended: this.ended, count: this.count };
  }

  end(entry: Weighted): void {
    this.note(entry, 1, true);
    this.ended++;
  }

  private mark(now: Mark): void {
    const { marks } = this;
    if (now.work > MARK_RATIO * (marks.at(-1)?.work ?? 0)) marks.push(now);
    while (marks.length > 1 && marks[1].work <= now.work / 2) marks.shift();
  }

  private secondsLeft({ seconds, work }: Mark): number | undefined {
    const since = this.marks.at(0);
    const isSettled = seconds > (work > LEAST_SHARE * this.total ? WARM_UP_SECONDS : LONGEST_SILENCE_SECONDS);
    if (!isSettled || !since || work <= since.work) return undefined;
    return (Math.max(0, this.total - this.done) * (seconds - since.seconds)) / (work - since.work);
  }
}
