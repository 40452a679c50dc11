import type { Warning } from '../../solver/errors.js';
import type { SeriesRun, Study, Sweep } from '../../src-shared/api/studies.js';
import { alert, paragraph, type Block, type Section } from './document.js';

export const MODEL_LIMITS =
  'The model itself (laminar flow or the turbulence model, the geometry and the fluid as given) adds an error that no refinement shows.';

export const STATISTICS_NOTE =
  'A peak is the greatest magnitude. Means and peaks are over the last whole cycle if there is one, else over the run.';

const MOST_WARNINGS = 40;

export function warningSection(warnings: readonly Pick<Warning, 'message'>[]): Section {
  const blocks = warnings.slice(0, MOST_WARNINGS).map(({ message }) => alert(message));
  const rest = warnings.length - blocks.length;
  if (rest > 0) blocks.push(paragraph(`${rest} more are in each run's summary.json.`));
  return { title: 'Warnings', blocks: blocks.length > 0 ? blocks : [paragraph('There are none.')] };
}

/** Each failure and warning once, with the runs that have it. */
export function seriesWarnings(runs: readonly SeriesRun[]): Section {
  const messagesOf = ({ error, warnings }: SeriesRun): string[] => [
    ...(error ? [`Failed. ${error}`] : []),
    ...warnings.map(({ message }) => message),
  ];
  const failedFirst = runs.toSorted((a, b) => +!a.error - +!b.error);
  return warningSection(
    [...new Set(failedFirst.flatMap(messagesOf))].map((message) => {
      const folders = runs.filter((run) => messagesOf(run).includes(message)).map(({ folder }) => folder);
      return { message: `${folders.length === runs.length ? 'All runs' : folders.join(', ')}: ${message}` };
    }),
  );
}

/** Says so if a series lacks runs. */
export function shortfall({ kind, runs }: Study | Sweep): Block[] {
  const finished = runs.filter(({ status }) => status === 'finished').length;
  if (finished === runs.length) return [];
  return [
    alert(`This ${kind} is incomplete: ${finished} of its ${runs.length} runs finished, and only those are used.`),
  ];
}

/** Stands for the sections that would show a run whose folder is gone. */
export const lostRun = (run: SeriesRun | undefined): Section => ({
  title: 'Set-up and fields',
  blocks: run ? [paragraph(`These cannot be shown, since the folder ${run.folder} cannot be read.`)] : [],
});
