import { InputError } from '../../errors.js';
import { areCompatible, describeDimension, KINDS, multiplyDimensions, type Dimension } from '../units.js';
import type { Operation } from './operations.js';

/** What is known of a formula's dimension. A bare number is SI of any dimension, so it makes a product uncertain. */
export interface Measure {
  dimension: Dimension;
  /** Some number in it was written with a unit. */
  hasUnit: boolean;
  isCertain: boolean;
  /** It was written in °C or °F, and so is a temperature and not a difference of two. */
  isReading?: boolean;
}

const PLAIN = KINDS.number.dimension;

export const BARE: Measure = { dimension: PLAIN, hasUnit: false, isCertain: false };

export const isChecked = (measure: Measure): boolean => measure.hasUnit && measure.isCertain;

function common(measures: readonly Measure[]): Measure {
  const [a, b = a] = measures as [Measure, Measure?];
  const hasUnit = a.hasUnit || b.hasUnit;
  if (a.isCertain && b.isCertain && !areCompatible(a.dimension, b.dimension)) {
    if (!hasUnit) return BARE;
    const problem = `The formula adds or compares ${describeDimension(a.dimension)} and ${describeDimension(b.dimension)}.`;
    throw new InputError(problem, 'Check its units.');
  }
  const rank = (measure: Measure) => 2 * +measure.isCertain + +measure.hasUnit;
  return { ...(rank(a) >= rank(b) ? a : b), hasUnit };
}

function requirePlain(measure: Measure, name: string): void {
  if (isChecked(measure) && !areCompatible(measure.dimension, PLAIN)) {
    const problem = `${name} takes a plain number or an angle, not ${describeDimension(measure.dimension)}.`;
    throw new InputError(problem, 'Check the units of the formula.');
  }
}

/** The measure of an operation's result. `exponent` is that of a power, NaN where it varies. */
export function combineMeasures(
  name: string,
  operation: Operation,
  measures: readonly Measure[],
  exponent: number,
): Measure {
  const [a, b = BARE] = measures as [Measure, Measure?];
  const plain = { dimension: PLAIN, hasUnit: false, isCertain: true };
  switch (operation.rule) {
    case 'same':
      if (name === '+' && a.isReading && b.isReading)
        throw new InputError(
          'The formula adds two temperatures in °C or °F.',
          'Give the rise in K, as in 20 °C + 5 K.',
        );
      return { ...common(measures), ...(name === '-' && b.isReading && { isReading: false }) };
    case 'choose':
      return common(measures.slice(1));
    case 'compare':
      common(measures);
      return plain;
    case 'angleOfRatio':
      common(measures);
      return { ...plain, dimension: KINDS.angle.dimension };
    case 'plain':
    case 'angle':
      requirePlain(a, name);
      return operation.rule === 'plain' ? plain : { ...plain, dimension: KINDS.angle.dimension };
    case 'power':
      requirePlain(b, 'An exponent');
      return Number.isNaN(exponent) ? BARE : { ...a, dimension: multiplyDimensions(PLAIN, a.dimension, exponent) };
    case 'product':
    case 'quotient':
      return {
        dimension: multiplyDimensions(a.dimension, b.dimension, operation.rule === 'product' ? 1 : -1),
        hasUnit: a.hasUnit || b.hasUnit,
        isCertain: a.isCertain && b.isCertain,
      };
  }
}
