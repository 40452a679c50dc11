/** A function of up to three numbers. */
export interface Operation {
  arity: number;
  value(a: number, b: number, c: number): number;
  /** The partial derivative with respect to each argument. */
  partials: readonly ((a: number, b: number, c: number) => number)[];
  /** How the arguments' dimensions combine. */
  rule: 'same' | 'compare' | 'angleOfRatio' | 'choose' | 'product' | 'quotient' | 'power' | 'plain' | 'angle';
}

type Rule = Operation['rule'];
type Numeric = Operation['value'];

const operation = (rule: Rule, value: Numeric, ...partials: Numeric[]): Operation => ({
  arity: partials.length,
  value,
  partials,
  rule,
});

const zero = () => 0;
const one = () => 1;
const minusOne = () => -1;
const comparison = (test: (a: number, b: number) => boolean) => operation('compare', (a, b) => +test(a, b), zero, zero);

const gaussian = (x: number) => (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x);

/** Abramowitz and Stegun 7.1.6, a series whose terms all have one sign. */
function errorFunction(x: number): number {
  if (Math.abs(x) > 6) return Math.sign(x);
  let sum = x;
  for (let n = 3, term = x; Math.abs(term) > 1e-17 * Math.abs(sum); n += 2) sum += term *= (2 * x * x) / n;
  return gaussian(x) * sum;
}

export const OPERATORS = {
  '+': operation('same', (a, b) => a + b, one, one),
  '-': operation('same', (a, b) => a - b, one, minusOne),
  '*': operation(
    'product',
    (a, b) => a * b,
    (_, b) => b,
    (a) => a,
  ),
  '/': operation(
    'quotient',
    (a, b) => a / b,
    (_, b) => 1 / b,
    (a, b) => -a / (b * b),
  ),
  '^': operation(
    'power',
    Math.pow,
    (a, b) => b && b * a ** (b - 1),
    (a, b) => a && a ** b * Math.log(a),
  ),
  '<': comparison((a, b) => a < b),
  '<=': comparison((a, b) => a <= b),
  '>': comparison((a, b) => a > b),
  '>=': comparison((a, b) => a >= b),
} as const;

export const NEGATE = operation('same', (a) => -a, minusOne);

const logarithm = operation('plain', Math.log, (a) => 1 / a);

export const FUNCTIONS: ReadonlyMap<string, Operation> = new Map(
  Object.entries({
    sin: operation('plain', Math.sin, Math.cos),
    cos: operation('plain', Math.cos, (a) => -Math.sin(a)),
    tan: operation('plain', Math.tan, (a) => 1 / Math.cos(a) ** 2),
    asin: operation('angle', Math.asin, (a) => 1 / Math.sqrt(1 - a * a)),
    acos: operation('angle', Math.acos, (a) => -1 / Math.sqrt(1 - a * a)),
    atan: operation('angle', Math.atan, (a) => 1 / (1 + a * a)),
    atan2: operation(
      'angleOfRatio',
      Math.atan2,
      (a, b) => b / (a * a + b * b),
      (a, b) => -a / (a * a + b * b),
    ),
    sinh: operation('plain', Math.sinh, Math.cosh),
    cosh: operation('plain', Math.cosh, Math.sinh),
    tanh: operation('plain', Math.tanh, (a) => 1 / Math.cosh(a) ** 2),
    asinh: operation('plain', Math.asinh, (a) => 1 / Math.sqrt(a * a + 1)),
    acosh: operation('plain', Math.acosh, (a) => 1 / Math.sqrt(a * a - 1)),
    atanh: operation('plain', Math.atanh, (a) => 1 / (1 - a * a)),
    exp: operation('plain', Math.exp, Math.exp),
    log: logarithm,
    ln: logarithm,
    log2: operation('plain', Math.log2, (a) => Math.LOG2E / a),
    log10: operation('plain', Math.log10, (a) => Math.LOG10E / a),
    erf: operation('plain', errorFunction, gaussian),
    erfc: operation(
      'plain',
      (a) => 1 - errorFunction(a),
      (a) => -gaussian(a),
    ),
    sqrt: operation('power', Math.sqrt, (a) => 0.5 / Math.sqrt(a)),
    pow: OPERATORS['^'],
    hypot: operation(
      'same',
      (a, b) => Math.hypot(a, b),
      (a, b) => a && a / Math.hypot(a, b),
      (a, b) => b && b / Math.hypot(a, b),
    ),
    abs: operation('same', Math.abs, Math.sign),
    sign: operation('compare', Math.sign, zero),
    step: operation('compare', (a) => +(a >= 0), zero),
    floor: operation('same', Math.floor, zero),
    ceil: operation('same', Math.ceil, zero),
    round: operation('same', Math.round, zero),
    mod: operation(
      'same',
      (a, b) => a - b * Math.floor(a / b),
      one,
      (a, b) => -Math.floor(a / b),
    ),
    min: operation(
      'same',
      (a, b) => Math.min(a, b),
      (a, b) => +(a <= b),
      (a, b) => +(a > b),
    ),
    max: operation(
      'same',
      (a, b) => Math.max(a, b),
      (a, b) => +(a >= b),
      (a, b) => +(a < b),
    ),
    if: operation(
      'choose',
      (a, b, c) => (a ? b : c),
      zero,
      (a) => +(a !== 0),
      (a) => +(a === 0),
    ),
  }),
);

/** These take any number of arguments from two up. */
export const REPEATING_FUNCTIONS = ['min', 'max', 'hypot'];
