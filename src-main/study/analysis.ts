import { fittedRate, judgeConvergence, type Reading } from '../../solver/verify/convergence.js';
import type { ErrorTrend, JudgedFigure, Level, Trend } from '../../src-shared/api/studies.js';
import { figureColumns, isErrorMeasure } from '../../src-shared/figures/summary-figures.js';

/** The largest size among the figures in a unit. Pure numbers have nothing in common, so they have none. */
export const scaleOf = (unit: string, figures: readonly { unit: string; value: number }[]): number =>
  Math.max(0, ...figures.filter((other) => unit && other.unit === unit).map(({ value }) => Math.abs(value)));

/** Judges each figure of the finest finished level, from all the levels that have it. */
export function analyse(
  levels: readonly Level[],
  methodOrder: number,
): { figures: JudgedFigure[]; errors: ErrorTrend[] } {
  const finest = levels.findLast(({ status }) => status === 'finished');
  const trends = figureColumns(finest ? [finest] : []).map(({ name, label, unit }) => ({
    name,
    label,
    unit,
    value: finest!.figures[name].value,
    values: levels.map(({ figures }) => figures[name]?.value ?? null),
  }));
  const readingsOf = ({ values }: Trend): Reading[] =>
    values.flatMap((value, level) => (value === null ? [] : [{ size: levels[level].size, value }]));
  const results = trends.filter(({ name }) => !isErrorMeasure(name));
  return {
    figures: results.map((trend) => ({
      ...trend,
      ...judgeConvergence(readingsOf(trend), methodOrder, scaleOf(trend.unit, results)),
    })),
    errors: trends
      .filter(({ name }) => isErrorMeasure(name))
      .map(({ name, label, unit, values }) => ({ name, label, unit, values }))
      .map((trend) => ({ ...trend, rate: fittedRate(readingsOf(trend)) })),
  };
}
