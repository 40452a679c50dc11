import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { PlainData } from '../../solver/case/plain-data.js';
import { quote } from '../../solver/case/wording.js';
import { InputError } from '../../solver/errors.js';
import type { SeriesRun, Sweep, SweepRun, Variation } from '../../src-shared/api/studies.js';
import { figureColumns } from '../../src-shared/figures/summary-figures.js';
import { isBareNumber } from '../../src-shared/figures/sweep.js';
import type { Cell } from '../files/output/csv.js';
import { checkRuns, loadSource, solveRuns, type CaseSource, type SeriesOptions } from './batch.js';
import { waiting } from './job.js';
import { concludeSeries, finalStatus, newSeries, openSeriesFolder, writeSeries } from './record.js';
import { KeyUnits, pathOfKey } from './key-units.js';
import { thisComputer } from './this-computer.js';
import { combinationsOf } from './variations.js';

export interface SweepOptions extends SeriesOptions {
  /** How many runs go side by side. By default one for each core, as far as the memory allows. */
  jobs?: number;
}

const RUN_FOLDER = /^run-\d+$/;

function planRuns(varied: readonly Variation[]): SweepRun[] {
  return combinationsOf(varied).map((values) => ({
    folder: '',
    values,
    settings: values.map((value, at) => `${varied[at].key}=${value}`),
    ...waiting(),
  }));
}

/** A run keeps the folder that its settings had before. A new one gets a new folder, so that no result is lost. */
function assignFolders(runs: readonly SweepRun[], path: string, earlier: readonly SweepRun[]): void {
  const known = earlier.filter(({ folder }) => RUN_FOLDER.test(folder));
  const isTaken = (name: string): boolean =>
    known.some(({ folder }) => folder === name) || existsSync(join(path, name));
  let number = 0;
  const nextFree = (): string => {
    const name = `run-${String(++number).padStart(3, '0')}`;
    return isTaken(name) ? nextFree() : name;
  };
  for (const run of runs) {
    const same = known.find(({ settings }) => isDeepStrictEqual(settings.toSorted(), run.settings.toSorted()));
    run.folder = same?.folder ?? nextFree();
  }
}

/** A run's values reach its case as settings, but the user gave them with --vary. */
function blamingVary(error: InputError, { settings }: SeriesRun): InputError {
  const setting = settings.find((text) => error.place.file === `--set ${quote(text)}`);
  return setting
    ? new InputError(error.problem, error.remedy, { ...error.place, file: `--vary ${quote(setting)}` })
    : error;
}

/** Adds the unit of plain numbers, and refuses a key that is there in two spellings. */
function describe(varied: readonly Variation[], data: PlainData): Variation[] {
  const units = new KeyUnits(data);
  const paths = varied.map(({ key }) => pathOfKey(data, key));
  return varied.map((variation, at) => {
    if (paths.findIndex((path) => isDeepStrictEqual(path, paths[at])) < at)
      throw new InputError(`${quote(variation.key)} is varied twice.`, 'Give all its values in one list.');
    const unit = variation.values.some(isBareNumber) ? units.bareUnit(paths[at]) : undefined;
    return unit === undefined ? variation : { ...variation, unit };
  });
}

function tableOf({ varied, runs }: Sweep): Cell[][] {
  const names = figureColumns(runs).map(({ name }) => name);
  const cellOf = (text: string): Cell => (isBareNumber(text) ? Number(text) : text);
  return [
    ['folder', ...varied.map(({ key }) => key), 'status', 'steps', 'seconds', ...names, 'warnings', 'error'],
    ...runs.map(({ folder, values, status, steps, seconds, figures, warnings, error }) => [
      ...[folder, ...values.map(cellOf), status, steps, seconds],
      ...names.map((name) => figures[name]?.value),
      ...[[...new Set(warnings.map(({ code }) => code))].join(' '), error],
    ]),
  ];
}

/**
 * Runs a case for every combination of values into `path`, skipping the runs that are finished there. A run that fails
 * is listed, and the others go on. Rejects with an InputError if no combination makes a valid case.
 */
export async function runSweep(
  source: CaseSource,
  path: string,
  varied: Variation[],
  options: SweepOptions = {},
): Promise<Sweep> {
  const { threads, jobs = Math.floor(availableParallelism() / (threads ?? 1)) } = options;
  const venue = options.venue ?? thisComputer(jobs, threads);
  const runs = planRuns(varied);
  const base = await loadSource(source);
  const { folder, earlier } = await openSeriesFolder(path, 'sweep');
  try {
    const known = [...(earlier?.runs ?? []), ...(earlier?.dropped ?? [])];
    assignFolders(runs, path, known);
    const checked = await checkRuns(source, path, runs, venue);
    for (const entry of checked) entry.refusal &&= blamingVary(entry.refusal, entry.run);
    if (checked.every(({ refusal }) => refusal)) throw checked[0].refusal;
    const dropped = known.filter((run) => !runs.some((kept) => kept.folder === run.folder));
    const { settings } = checked.find(({ refusal }) => !refusal)!.run;
    const { data } = await loadSource(source, settings);
    const described = describe(varied, data);
    const sweep: Sweep = { kind: 'sweep', ...newSeries(base, runs), varied: described, dropped };
    const save = (): string[] => writeSeries(folder, sweep, tableOf(sweep));
    // The longest first, so that no core is left with it alone at the end.
    const longestFirst = checked.toSorted((a, b) => (b.needs?.work ?? 0) - (a.needs?.work ?? 0));
    await solveRuns(source, folder, longestFirst, { ...options, venue }, save);
    sweep.status = finalStatus(runs);
    await concludeSeries(folder, sweep, save, options);
    return sweep;
  } finally {
    folder.lock.release();
  }
}
