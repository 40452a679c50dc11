import jsep from 'jsep';
import { InputError } from '../../errors.js';
import { LIMITS } from '../limits.js';
import { findUnit, KINDS, multiplyDimensions, UNIT_NAMES, YIELDING_UNITS, type Unit } from '../units.js';
import { count, quote, suggest } from '../wording.js';

/** A number, with the unit that follows it. */
export interface Quantity extends jsep.Expression {
  type: 'Quantity';
  value: number;
  unit?: Unit;
  /** The words that were read as units. */
  words: string[];
}

/** Brackets are kept, since they tell (-2)^2 from -2^2. */
export interface Group extends jsep.Expression {
  type: 'Group';
  inner: jsep.Expression;
}

export const DECIMAL_COMMA_REMEDY = 'Write decimals with a point, and no separator between thousands.';
export const COMMA_REMEDY = 'Inside [ ] or { }, put a formula that has a comma in quotes, as in [0, "min(t, 1)"].';

const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y;
/** As in 3/8 in, where the unit belongs to the whole fraction. */
const FRACTION = /(?<![/^] ?-?)\d+\/\d+(?= ?[\p{L}°])(?![eE][+-]?\d)/uy;
const UNIT_FACTOR = /( *[*/.]? *)(inH2O|[\p{L}°º][\p{L}_]*)(?:\^(-?\d+)(?![.\d])|(\d))?(?![\p{L}\d_(])/uy;
/** As in J/(kg K). */
const DIVISORS = /(?<=\d ?\p{L}+) ?\/ ?\(([\p{L}°]+)[ *.]+([\p{L}°]+)\)/gu;
const SPELLINGS: Record<string, string> = {
  '−': '-',
  '–': '-',
  '×': '*',
  '·': '*',
  '⋅': '*',
  '²': '^2',
  '³': '^3',
  '**': '^',
};

/** The names of the formula being parsed: jsep's hooks take no argument of ours. */
let isName: (word: string) => boolean = () => false;

function matchAt(pattern: RegExp, scope: jsep.HookScope): RegExpExecArray | null {
  pattern.lastIndex = scope.index;
  return pattern.exec(scope.expr);
}

/** `2 m/s` and `2 m / s` are velocities, but where `s` is a name the second divides by it. */
function readQuantity(scope: jsep.HookScope, digits: string): Quantity {
  const [numerator, denominator = 1] = digits.split('/').map(Number);
  const quantity: Quantity = { type: 'Quantity', value: numerator / denominator, words: [] };
  scope.index += digits.length;
  for (let match; (match = matchAt(UNIT_FACTOR, scope)); scope.index += match[0].length) {
    const [, joint = '', word = '', power, shortPower] = match;
    const unit = findUnit(word);
    const operator = joint.trim();
    if (
      operator &&
      (!unit || (isName(word + (shortPower ?? '')) && (!quantity.unit || shortPower || joint !== operator)))
    )
      break;
    if (operator && isName(word) && YIELDING_UNITS.includes(word)) break;
    if (operator && !quantity.unit && joint !== ' /') break;
    if (!unit && isName(word))
      throw new InputError(`An operator is missing before ${quote(word)}.`, 'Write * to multiply.');
    if (!unit) throw new InputError(`${quote(word)} is not a unit.`, suggest(word, UNIT_NAMES));
    const exponent = Number(power ?? shortPower ?? 1) * (operator === '/' ? -1 : 1);
    const { factor, dimension } = quantity.unit ?? { factor: 1, dimension: KINDS.number.dimension };
    quantity.unit = {
      factor: factor * unit.factor ** exponent,
      dimension: multiplyDimensions(dimension, unit.dimension, exponent),
      zero: !quantity.unit && exponent === 1 ? unit.zero : undefined,
    };
    quantity.words.push(word);
  }
  return quantity;
}

jsep.addBinaryOp('^', 11, true);
jsep.hooks.add('gobble-token', function (environment) {
  const digits = (matchAt(FRACTION, this) ?? matchAt(NUMBER, this))?.[0];
  if (digits) environment.node = readQuantity(this, digits);
  else if (this.char === '(') environment.node = { type: 'Group', inner: this.gobbleGroup() };
  if (environment.node) this.gobbleSpaces();
});

function checkBrackets(text: string): void {
  let depth = 0;
  for (const letter of text) {
    depth += letter === '(' || letter === '[' ? 1 : letter === ')' || letter === ']' ? -1 : 0;
    if (depth > LIMITS.nesting) {
      throw new InputError(
        `The brackets are nested more than ${LIMITS.nesting} deep.`,
        'Name parts of the formula under "define".',
      );
    }
  }
  if (depth) throw new InputError(`The brackets of ${quote(text)} do not match.`, `Close each one. ${COMMA_REMEDY}`);
}

export function parseFormula(source: string, isKnownName: (word: string) => boolean): jsep.Expression {
  if (source.length > LIMITS.formulaLength) {
    const problem = `The formula is longer than ${count(LIMITS.formulaLength)} characters.`;
    throw new InputError(problem, 'Name parts of it under "define".');
  }
  const text = source
    .replace(/(?<=\d) 1(?=\/\p{L})/gu, ' ')
    .replace(/[−–×·⋅²³]|\*\*/g, (sign) => SPELLINGS[sign])
    .replace(/\s+/g, ' ')
    .replace(DIVISORS, (all, ...words: string[]) =>
      words.slice(0, 2).every((word) => findUnit(word) && !isKnownName(word)) ? `/${words[0]}/${words[1]}` : all,
    )
    .trim();
  if (!text) throw new InputError('The value is empty.', 'Give a number or a formula.');
  if (/^[^(]*\d(,\d|[ ']\d{3})/.test(text))
    throw new InputError(`${quote(text)} is not a number.`, DECIMAL_COMMA_REMEDY);
  checkBrackets(text);
  isName = isKnownName;
  try {
    return jsep(text);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `The formula ${quote(text)} cannot be read: ${(error as Error).message}.`,
      'Correct it there.',
    );
  }
}
