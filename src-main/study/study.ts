import { suggest } from '../../solver/case/wording.js';
import { InputError } from '../../solver/errors.js';
import type { Level, Refinement, Study } from '../../src-shared/api/studies.js';
import { describeCells } from '../../src-shared/figures/study-tables.js';
import type { Cell } from '../files/output/csv.js';
import { advise, type Wish } from './advice.js';
import { analyse } from './analysis.js';
import { checkRuns, loadSource, solveRuns, type CaseSource, type SeriesOptions } from './batch.js';
import { waiting } from './job.js';
import { concludeSeries, finalStatus, newSeries, openSeriesFolder, writeSeries } from './record.js';
import { Refiner } from './refinement.js';
import { thisComputer } from './this-computer.js';

export interface StudyOptions extends SeriesOptions, Partial<Wish> {
  levels?: number;
  /** How much finer each level is than the one before. */
  ratio?: number;
  refine?: Refinement;
  /** Makes the case the finest level, instead of the coarsest. */
  coarsen?: boolean;
}

/** Levels closer than this differ too little for their differences to mean anything. */
const LEAST_RATIO = 1.1;

function planLevels(refiner: Refiner, count: number, ratio: number, coarsen: boolean): Level[] {
  const fromCase = Array.from({ length: count }, (_, away) => ({
    folder: `level-${away + 1}`,
    ...refiner.at(ratio ** (coarsen ? -away : away)),
    ...waiting(),
  }));
  const levels = coarsen ? fromCase.toReversed() : fromCase;
  if (levels.every(({ size }, at) => at === 0 || levels[at - 1].size >= LEAST_RATIO * size)) return levels;
  throw new InputError(
    'The case has so few cells or steps that two levels would be almost the same.',
    'Start from a finer case, or use fewer levels or a greater ratio.',
  );
}

function tableOf({ runs, figures, errors }: Study): Cell[][] {
  const heads = ['behaviour', 'value', 'uncertainty', 'order', 'extrapolated', 'gci'];
  const cellsOf = (values: (number | null)[]): Cell[] => values.map((value) => value ?? undefined);
  return [
    ['figure', 'unit', ...heads, ...runs.map(({ folder }) => folder)],
    ...figures.map(({ name, unit, behaviour, value, uncertainty, order, extrapolated, index, values }) => [
      ...[name, unit, behaviour, value, uncertainty, order, extrapolated, index],
      ...cellsOf(values),
    ]),
    ...errors.map(({ name, unit, rate, values }) => [
      ...[name, unit, 'error', values.findLast((value) => value !== null), undefined, rate, undefined, undefined],
      ...cellsOf(values),
    ]),
  ];
}

function refuseUnknownFigures({ figures }: Study, wanted: readonly string[] = []): void {
  const names = figures.map(({ name }) => name);
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown === undefined || names.length === 0) return;
  throw new InputError(
    `The case has no figure "${unknown}".`,
    `${suggest(unknown, names)} The finished levels are kept.`,
  );
}

/**
 * Runs a case at several resolutions into `path`, skipping the levels that are finished there, and judges its figures.
 * Rejects with an InputError if a level cannot be run at all. A level that fails is listed, and the others go on.
 */
export async function runStudy(source: CaseSource, path: string, options: StudyOptions = {}): Promise<Study> {
  const { levels: count = 3, ratio = 2, refine = 'both', coarsen = false, accuracy = 0.01, figures } = options;
  const base = await loadSource(source);
  const refiner = new Refiner(base, refine, coarsen ? 1 : ratio ** (count - 1));
  const levels = planLevels(refiner, count, ratio, coarsen);
  // Here, one at a time from coarse to fine: the finest is most of the work, and can use every core itself.
  const venue = options.venue ?? thisComputer(1, options.threads);
  const checked = await checkRuns(source, path, levels, venue);
  for (const [at, { refusal }] of checked.entries()) {
    if (!refusal) continue;
    const { problem, remedy, place } = refusal;
    if (levels[at].settings.length === 0) throw base.locate(refusal);
    throw new InputError(
      `The level with ${describeCells(levels[at].cells)} cells cannot be run. ${problem}`,
      `${remedy} Or use fewer levels, a smaller --ratio${coarsen ? '' : ', or --coarsen'}.`,
      { file: source.path, key: place.key },
    );
  }

  const { folder } = await openSeriesFolder(path, 'study');
  const { methodOrder } = refiner;
  const study: Study = { kind: 'study', ...newSeries(base, levels), refine, methodOrder, figures: [], errors: [] };
  const save = (): string[] => {
    Object.assign(study, analyse(levels, methodOrder, base.case.fluid.density));
    refuseUnknownFigures(study, figures);
    return writeSeries(folder, study, tableOf(study));
  };
  try {
    await solveRuns(source, folder, checked, { ...options, venue }, save);
    study.status = finalStatus(levels);
    study.advice = advise(study, refiner, { accuracy, figures });
    await concludeSeries(folder, study, save, options);
    return study;
  } finally {
    folder.lock.release();
  }
}
