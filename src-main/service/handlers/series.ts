import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../../../solver/errors.js';
import { ERROR_FIELDS } from '../../../solver/verify/error-columns.js';
import type { Parameters } from '../../../src-shared/api/requests.js';
import type { SeriesFacts } from '../../../src-shared/api/series.js';
import type { SeriesProgress, SeriesRun, Study, Sweep } from '../../../src-shared/api/studies.js';
import { CHART_STYLES } from '../../../src-shared/figures/chart.js';
import { tableOfHistory } from '../../files/history-table.js';
import { isLocked } from '../../files/output/lock.js';
import { readSummary } from '../../files/output/read.js';
import { runStudy } from '../../study/study.js';
import { runSweep } from '../../study/sweep.js';
import { parseVariation } from '../../study/variations.js';
import { confine } from '../access.js';
import { confineOutput, orderIn } from '../series-folder.js';
import type { Context, TaskHandlers } from '../tasks.js';

const REPORT_INTERVAL_MS = 250;
/** As many as have colours of their own. */
const MOST_CHARTED = CHART_STYLES.light.series.length;
const ERROR_COLUMNS: string[] = ['t', ...ERROR_FIELDS.map(({ symbol }) => symbol)];

// A process solves one study or sweep.
const stop = new AbortController();

async function solve(order: Parameters<'series.start'>, folder: string, context: Context): Promise<Study | Sweep> {
  const { path, text, plan } = order;
  await confineOutput(context.folders, folder);
  let due = 0;
  function onProgress(progress: SeriesProgress): void {
    if (performance.now() < due) return;
    if (due === 0) orderIn(folder).tryWrite(order);
    due = performance.now() + REPORT_INTERVAL_MS;
    context.report(progress);
  }
  const source = { path, text, permit: (file: string) => confine(context.folders, file) };
  const options = { signal: stop.signal, onProgress };
  if (plan.kind === 'study') return runStudy(source, folder, { ...plan, ...options });
  return runSweep(source, folder, plan.varied.map(parseVariation), options);
}

/** The window has no flags to name. */
function withoutFlags(error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  const remedy = error.remedy
    .replace('--ratio', 'ratio')
    .replace('--coarsen', 'make the case the finest level')
    .replace(/^Write KEY=A,B,C.*/, 'Give values with commas between them, such as 10, 20, 40.');
  const file = error.place.file?.replace(/^--(vary|set) /, '');
  return new InputError(error.problem, remedy, { ...error.place, file });
}

async function errorHistoriesOf(folder: string, runs: readonly SeriesRun[]): Promise<SeriesFacts['errorHistories']> {
  const charted = runs.filter(({ status }) => status === 'finished').slice(-MOST_CHARTED);
  return Promise.all(
    charted.map(async ({ folder: run }) => {
      const all = await tableOfHistory(join(folder, basename(run)));
      const columns = ERROR_COLUMNS.filter((name) => all.columns.includes(name));
      const places = columns.map((name) => all.columns.indexOf(name));
      const rows = columns.length > 1 ? all.rows.map((row) => places.map((place) => row[place])) : [];
      return { run, history: { columns, rows } };
    }),
  );
}

/** The record is written only when a run ends, so it does not know of one that has begun, or whose process died. */
async function presentStatus(folder: string, series: Study | Sweep, run: SeriesRun): Promise<SeriesRun['status']> {
  if (run.status !== 'waiting') return run.status;
  const path = join(folder, basename(run.folder));
  if (series.status === 'running') return existsSync(path) && isLocked(path) ? 'running' : 'waiting';
  const summary = await readSummary(path).catch(() => undefined);
  return summary?.status === 'interrupted' ? 'interrupted' : 'waiting';
}

export const seriesTasks: TaskHandlers<'series.solve' | 'series.stop' | 'series.open'> = {
  async 'series.solve'({ order, folder }, context) {
    const { status } = await solve(order, folder, context).catch((error) => Promise.reject(withoutFlags(error)));
    return status === 'finished' || status === 'failed' ? status : 'cancelled';
  },

  'series.stop': () => stop.abort(),

  async 'series.open'({ folder }, { folders }) {
    const record = await confineOutput(folders, folder);
    if (!record) return undefined;
    for (const run of record.runs) run.status = await presentStatus(folder, record, run);
    const canResume = orderIn(folder).read() !== undefined;
    return { folder, record, canResume, errorHistories: await errorHistoriesOf(folder, record.runs) };
  },
};
