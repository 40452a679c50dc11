import type { Warning } from '../../solver/errors.js';
import { formatCount, formatDuration, formatNumber } from '../../src-shared/format.js';
import { loadCase } from '../files/case-file.js';
import type { Summary } from '../files/output/format.js';
import { runToFolder } from '../files/output/run.js';
import { EXIT } from './failure.js';
import { ProgressDisplay } from './progress.js';
import { aligned, print, remark } from './terminal.js';

export interface RunFlags {
  out: string;
  set?: string[];
  threads?: number;
  resume?: boolean;
}

export async function run(file: string, { out, set, threads, resume }: RunFlags, signal: AbortSignal): Promise<void> {
  const loaded = await loadCase(file, { set });
  const display = new ProgressDisplay();
  display.warn(loaded.warnings);
  let warnings: readonly Warning[] = [];
  const summary = await runToFolder(loaded, out, {
    threads,
    resume,
    signal,
    onNotice: remark,
    onState({ step, time }, progress) {
      display.warnOfNew((warnings = progress.warnings));
      display.update(progress.fraction, () => `step ${step}, t = ${formatNumber(time)} s`, progress.secondsLeft);
    },
  }).finally(() => display.warn(warnings));

  if (summary.status === 'finished') return print(describe(summary, out));
  remark(`Interrupted at t = ${formatNumber(summary.time)} s, and saved. Add --resume to the command to go on.`);
  process.exitCode = EXIT.interrupted;
}

function describe({ steps, time, seconds, figures }: Summary, folder: string): string {
  const count = `${formatCount(steps)} ${steps === 1 ? 'step' : 'steps'}`;
  const headline = `Finished ${count} to t = ${formatNumber(time)} s in ${formatDuration(seconds)}. Results: ${folder}`;
  const rows = Object.entries(figures).map(
    ([name, { label = name, value, unit }]) => [label, `${formatNumber(value)} ${unit}`] as const,
  );
  return rows.length > 0 ? `${headline}\n${aligned(rows)}` : headline;
}
