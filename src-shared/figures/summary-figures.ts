import type { Figure } from '../../solver/flow/state.js';
import { DRIFT_FIGURES, errorFigureNamed } from '../../solver/verify/error-columns.js';
import { formatNumber } from '../format.js';

/** A table as people read it, on the terminal, in the window or in a report. */
export interface TextTable {
  heads: string[];
  rows: string[][];
}

export interface FigureColumn {
  name: string;
  label: string;
  unit: string;
}

/** Stands in a table where there is no number. */
export const NO_VALUE = '–';

/** Whether a figure measures an error, so that its true value is zero. */
export const isErrorMeasure = (name: string): boolean =>
  errorFigureNamed(name) !== undefined || Object.values<string>(DRIFT_FIGURES).includes(name);

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Every figure that any of the runs has, in the order in which they give them. */
export function figureColumns(runs: readonly { figures: Record<string, Figure> }[]): FigureColumn[] {
  const figures = new Map(runs.flatMap((run) => Object.entries(run.figures)));
  return [...figures].map(([name, { label = name, unit }]) => ({ name, label, unit }));
}

export const formatOptional = (value: number | null | undefined, digits?: number): string =>
  value === null || value === undefined ? NO_VALUE : formatNumber(value, digits);
