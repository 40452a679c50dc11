import type { Field } from '../case/types.js';
import { InputError, RunError } from '../errors.js';
import type { Vector } from '../vector.js';

export const rounded = (value: number, digits = 4): string => String(Number(value.toPrecision(digits)));

export const describePoint = (point: Vector, dimension: number): string =>
  `(${point
    .slice(0, dimension)
    .map((coordinate) => rounded(coordinate))
    .join(', ')})`;

export const notFinite = (what: string, time: number): RunError =>
  new RunError(
    'diverged',
    time,
    `The run diverged: ${what} is no longer finite.`,
    'Use a smaller time.step or a finer grid.',
  );

/** A case's formula at a point of the fluid, where it must have a value. */
export function evaluate(field: Field, point: Vector, time: number): number {
  const value = field.at(point[0], point[1], point[2], time);
  if (Number.isFinite(value)) return value;
  throw new InputError(
    `The formula has no finite value at ${describePoint(point, point[2] ? 3 : 2)} m and t = ${rounded(time)} s.`,
    'Look for a division by zero, or a root or logarithm of a negative number.',
    { key: field.key },
  );
}
