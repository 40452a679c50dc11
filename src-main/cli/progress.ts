import type { Warning } from '../../solver/errors.js';
import { formatDuration } from '../../src-shared/format.js';
import { isInteractive, remark, showStatus } from './terminal.js';

const BAR_WIDTH = 24;
/** Milliseconds between updates: a terminal redraws one line, while a log gains a line each time. */
const INTERVAL = { terminal: 100, log: 5000 };
/** A warning's message may still widen, so a short run tells it only once, at the end. */
const WARNING_DELAY = 5000;

export function progressLine(fraction: number, detail: string, secondsLeft?: number): string {
  const bar = '#'.repeat(Math.floor(BAR_WIDTH * fraction)).padEnd(BAR_WIDTH, '-');
  const left = secondsLeft === undefined ? '' : `  ${formatDuration(secondsLeft)} left`;
  return `[${bar}] ${String(Math.floor(100 * fraction)).padStart(3)} %${left}  ${detail}`;
}

/** A progress bar and warnings, on standard error. */
export class ProgressDisplay {
  private readonly start = performance.now();
  private shownAt = isInteractive() ? -Infinity : this.start;
  private readonly told: Warning[] = [];

  /** `detail` is asked for only when the line is drawn. */
  update(fraction: number, detail: () => string, secondsLeft?: number): void {
    const now = performance.now();
    const [interval, show] = isInteractive() ? [INTERVAL.terminal, showStatus] : [INTERVAL.log, remark];
    if (now - this.shownAt < interval) return;
    this.shownAt = now;
    show(progressLine(fraction, detail(), secondsLeft));
  }

  /** Tells the warnings of a kind that has not been told yet. */
  warnOfNew(warnings: readonly Warning[]): void {
    if (performance.now() - this.start < WARNING_DELAY) return;
    this.warn(warnings.filter(({ code }) => !this.told.some((told) => told.code === code)));
  }

  /** Tells each warning that has not been told in these words. */
  warn(warnings: readonly Warning[]): void {
    for (const { code, message } of warnings) {
      if (this.told.some((told) => told.message === message)) continue;
      this.told.push({ code, message });
      remark(`warning: ${message}`);
    }
  }
}
