/** Seconds between updates of the history and the list of frames. */
const FLUSH_INTERVAL = 0.25;
/** Seconds for which the solver may keep the event loop from hearing a cancel. */
const PAUSE_INTERVAL = 0.02;
/** Seconds between checkpoints: never more than the longest, and no need for less than the shortest. */
const CHECKPOINT_INTERVAL = { shortest: 0.2, longest: 25 };
const CHECKPOINT_SHARE = 0.1;
/** The share of the time that may go on checkpoints which an even pace would not need. */
const SPARE_SHARE = 0.01;

interface Instant {
  /** Wall-clock seconds. */
  clock: number;
  /** Simulated time. */
  time: number;
}

/** Watches the clock during a run, and says when each chore is due and how long the rest will take. */
export class Pace {
  /** How long the last checkpoint took to write. */
  checkpointSeconds = 0;
  private now: Instant;
  private previous: Instant;
  private checkpoint: Instant;
  /** After the first step, so that setting up does not count towards the rate. */
  private steady?: Instant;
  private readonly done = { flush: -Infinity, pause: -Infinity };
  private readonly start: number;

  constructor(
    private readonly startTime: number,
    private readonly end: number,
    private readonly clock = (): number => performance.now() / 1000,
  ) {
    this.start = clock();
    this.now = this.previous = this.checkpoint = { clock: this.start, time: startTime };
  }

  get seconds(): number {
    return this.clock() - this.start;
  }

  get stepSeconds(): number {
    return this.now.clock - this.previous.clock;
  }

  /** The share of the simulated time that is done: exactly 1 within rounding of the end. */
  get fraction(): number {
    const share = this.now.time / this.end;
    return share > 1 - 1e-12 ? 1 : share;
  }

  get secondsLeft(): number | undefined {
    const { now, steady } = this;
    if (!steady || now.time <= steady.time) return undefined;
    return (Math.max(0, this.end - now.time) * (now.clock - steady.clock)) / (now.time - steady.time);
  }

  advance(time: number): void {
    this.previous = this.now;
    this.now = { clock: this.clock(), time };
    if (time > this.startTime) this.steady ??= this.now;
  }

  // Each of these is true once when its chore is due, and expects the caller to do it.

  takeFlush = (): boolean => this.take('flush', FLUSH_INTERVAL);

  takePause = (): boolean => this.take('pause', PAUSE_INTERVAL);

  /** Looks one step ahead, so that the gap never passes its limit. */
  takeCheckpoint(): boolean {
    const { now, previous, checkpoint } = this;
    if (now.time <= checkpoint.time) return false;
    const gap = 2 * now.clock - previous.clock - checkpoint.clock;
    const share = (2 * now.time - previous.time - checkpoint.time) / this.end;
    // The run may yet speed up, so while checkpoints are cheap, only the time that has passed is counted on.
    const isCheap = this.checkpointSeconds < SPARE_SHARE * gap;
    const wholeRun = now.clock - this.start + (isCheap ? 0 : (this.secondsLeft ?? Infinity));
    const isTenth = share > CHECKPOINT_SHARE || gap > CHECKPOINT_SHARE * wholeRun;
    const isDue = gap > CHECKPOINT_INTERVAL.longest || (gap > CHECKPOINT_INTERVAL.shortest && isTenth);
    if (isDue) this.checkpoint = now;
    return isDue;
  }

  private take(chore: keyof Pace['done'], interval: number): boolean {
    if (this.now.clock - this.done[chore] < interval) return false;
    this.done[chore] = this.now.clock;
    return true;
  }
}
