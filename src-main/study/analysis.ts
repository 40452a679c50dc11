import { fittedRate, judgeConvergence, type Reading } from '../../solver/verify/convergence.js';
import type { ErrorTrend, JudgedFigure, Level, Trend } from '../../src-shared/api/studies.js';
import { figureColumns, isErrorMeasure, scaleOf } from '../../src-shared/figures/summary-figures.js';

/** Judges each figure of the finest finished level, from all the levels that have it. */
export function analyse(
  levels: readonly Level[],
  methodOrder: number,
  density: number,
): { figures: JudgedFigure[]; errors: ErrorTrend[] } {
  const finest = levels.findLast(({ status }) => status === 'finished');
  const trends = figureColumns(finest ? [finest] : []).map(({ name, label, unit, value }) => ({
    name,
    label,
    unit,
    value,
    values: levels.map(({ figures }) => figures[name]?.value ?? null),
  }));
  const readingsOf = ({ values }: Trend): Reading[] =>
    values.flatMap((value, level) => (value === null ? [] : [{ size: levels[level].size, value }]));
  const results = trends.filter(({ name }) => !isErrorMeasure(name));
  // Where the pressure is the same everywhere, only the speeds tell that what is left of it is noise.
  const scaleFor = (unit: string): number =>
    Math.max(scaleOf(unit, results), unit === 'Pa' ? density * scaleOf('m/s', results) ** 2 : 0);
  return {
    figures: results.map((trend) => ({
      ...trend,
      ...judgeConvergence(readingsOf(trend), methodOrder, scaleFor(trend.unit)),
    })),
    errors: trends
      .filter(({ name }) => isErrorMeasure(name))
      .map(({ name, label, unit, values }) => ({ name, label, unit, values }))
      .map((trend) => ({ ...trend, rate: fittedRate(readingsOf(trend)) })),
  };
}
