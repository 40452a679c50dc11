import { InputError, type Warning } from '../errors.js';
import { normalise, type Vector } from '../vector.js';
import { compileField, constantField } from './formula/field.js';
import { isConstant, termsOf, VARIABLES } from './formula/graph.js';
import { COMMA_REMEDY, DECIMAL_COMMA_REMEDY } from './formula/parse.js';
import { Scope, type Formula } from './formula/scope.js';
import { LIMITS } from './limits.js';
import { placing } from './placed.js';
import { joinKey } from './plain-data.js';
import type { CaseEntries } from './schema/case.js';
import { Entry } from './schema/parameters.js';
import type { Field, Space, VectorField } from './types.js';
import { areCompatible, describeDimension, isKind, KINDS, multiplyDimensions, toSI, type Kind } from './units.js';
import { count, figure, quote } from './wording.js';

const INFINITIES = new Map([
  ['.inf', Infinity],
  ['-.inf', -Infinity],
]);
const PER_DEPTH_KINDS: readonly Kind[] = ['mass', 'stiffness', 'damping', 'force'];

export const zeroVectorField = (key: string): VectorField => [
  constantField(0, `${key}.0`),
  constantField(0, `${key}.1`),
  constantField(0, `${key}.2`),
];

/** Turns a case's entries into SI numbers and fields, and knows the key of each for messages. */
export class Reader {
  readonly space: Space;
  readonly dimensions: number;
  private readonly keys = new Map<object, string>();
  private readonly scope: Scope;

  constructor(
    entries: CaseEntries,
    private readonly onWarning: (warning: Warning) => void,
  ) {
    this.space = entries.space;
    this.dimensions = entries.space === '3d' ? 3 : 2;
    this.recordKeys(entries, '');
    const definitions = Object.entries(entries.define ?? {});
    if (definitions.length > LIMITS.definitions) {
      throw this.fault('define', `There are more than ${count(LIMITS.definitions)} names.`, 'Use fewer.');
    }
    this.scope = new Scope(definitions.map(([name]) => name));
    for (const [name, entry] of definitions) this.within(entry, () => this.scope.define(name, this.formula(entry)));
  }

  /** `part` is any object or list among the entries, or a key. */
  keyOf(part: object | string): string {
    return typeof part === 'string' ? part : this.keys.get(part)!;
  }

  fault(part: object | string, problem: string, remedy: string): InputError {
    return new InputError(problem, remedy, { key: this.keyOf(part) });
  }

  warn(part: object | string, code: string, message: string): void {
    this.onWarning({ code, message: `${this.keyOf(part)}: ${message}` });
  }

  /** Gives the key of `part` to the errors of `action` that have none. */
  within<Result>(part: object | string, action: () => Result): Result {
    return placing({ key: this.keyOf(part) }, action);
  }

  /** `bareLength` is the size in metres of a length written without a unit. */
  number(entry: Entry, bareLength = 1): number {
    const { term, measure } = this.checked(entry, bareLength);
    return this.inRange(entry, measure.hasUnit ? term.value : toSI(term.value, bareLength));
  }

  /** A time, or the angle that a crank turns at the speed that `crankSpeed` gives. */
  duration(entry: Entry, crankSpeed: (entry: Entry) => number): number {
    const { term, measure } = this.formula(entry);
    const isAngle = measure.hasUnit && isKind(measure.dimension, 'angle') && isConstant(term);
    return isAngle ? this.inRange(entry, term.value / crankSpeed(entry)) : this.number(entry);
  }

  numbers(entries: Entry[], size: number, bareLength = 1): number[] {
    this.checkSize(entries, size);
    return entries.map((entry) => this.number(entry, bareLength));
  }

  vector(entries: Entry[], bareLength = 1): Vector {
    const [x = 0, y = 0, z = 0] = this.numbers(entries, this.dimensions, bareLength);
    return [x, y, z];
  }

  /** A vector scaled to unit length. */
  direction(entries: Entry[]): Vector {
    const direction = normalise(this.vector(entries));
    if (direction.every(Number.isFinite)) return direction;
    throw this.fault(entries, 'A direction cannot be zero.', 'Make at least one component differ from zero.');
  }

  field(entry: Entry): Field {
    const { term } = this.checked(entry);
    if (isConstant(term)) this.inRange(entry, term.value);
    return compileField(term, this.keyOf(entry));
  }

  /** A formula of the temperature T: its value at one, and if it varies a field that takes T for x. */
  ofTemperature(entry: Entry, temperature: number): { value: number; field?: Field } {
    const measure = { dimension: KINDS.temperature.dimension, hasUnit: false, isCertain: false };
    const given = this.scope.read(temperature, { bareLength: 1, onAmbiguity: () => {} });
    const value = this.scope.lend('T', { ...given, measure }, () => this.number(entry));
    const { term } = this.scope.lend('T', { term: VARIABLES[0], measure }, () => this.formula(entry));
    return { value, field: isConstant(term) ? undefined : compileField(term, this.keyOf(entry)) };
  }

  vectorField(entries: Entry[]): VectorField {
    this.checkSize(entries, this.dimensions);
    const [x, y, z] = entries.map((entry) => this.field(entry));
    return [x!, y!, z ?? constantField(0, joinKey(this.keyOf(entries), 2))];
  }

  private recordKeys(value: unknown, key: string): void {
    if (typeof value !== 'object' || value === null) return;
    this.keys.set(value, key);
    if (value instanceof Entry) return;
    for (const [name, item] of Object.entries(value)) this.recordKeys(item, joinKey(key, name));
  }

  private checkSize(entries: Entry[], size: number): void {
    if (entries.length === size) return;
    const isSplitFormula = entries.some(({ source }) => /\([^)]*$/.test(String(source).slice(-LIMITS.formulaLength)));
    const remedy = isSplitFormula
      ? COMMA_REMEDY
      : `Give ${size}.${entries.length > size ? ` ${DECIMAL_COMMA_REMEDY}` : ''}`;
    throw this.fault(
      entries,
      `It has ${entries.length} components, where this ${this.space} case needs ${size}.`,
      remedy,
    );
  }

  private formula(entry: Entry, bareLength = 1): Formula {
    const { source, declaration } = entry;
    const onAmbiguity = (word: string) => {
      // A lone quantity of the right kind, such as "2 m/s" for a velocity, leaves no doubt.
      if (declaration.kind !== 'any' && /^[-+]?[\d.e-]+ ?[^ ]+$/.test(String(source))) return;
      const advice = 'To use the name, put an operator with a space on each side before it.';
      this.warn(
        entry,
        'unit-or-name',
        `${quote(word)} in ${quote(source)} is read as a unit, although it is also a name. ${advice}`,
      );
    };
    return this.within(entry, () =>
      this.scope.read(INFINITIES.get(String(source)) ?? source, { bareLength, onAmbiguity }),
    );
  }

  private checked(entry: Entry, bareLength = 1): Formula {
    const formula = this.formula(entry, bareLength);
    const { varies } = entry.declaration;
    if (formula.term.variesInSpace && varies !== 'spaceAndTime') {
      throw this.fault(
        entry,
        'It cannot depend on x, y or z.',
        varies ? 'Give a formula of t alone.' : 'Give a constant.',
      );
    }
    if (formula.term.variesInTime && !varies) {
      throw this.fault(entry, 'It cannot depend on t.', 'Give a constant. To move a body, give it a "motion".');
    }
    if (this.dimensions === 2 && formula.term.variesInSpace && termsOf(formula.term).has(VARIABLES[2])) {
      throw this.fault(
        entry,
        `There is no z in ${this.space} space.`,
        'Use x and y; in axisymmetric, they are radius and axis.',
      );
    }
    this.checkDimension(entry, formula);
    return formula;
  }

  private checkDimension(entry: Entry, { term, measure }: Formula): void {
    const { kind } = entry.declaration;
    if (kind === 'any' || !measure.hasUnit) return;
    const { dimension, noun, unit } = KINDS[kind];
    if (
      kind === 'rotationalSpeed' &&
      measure.isCertain &&
      isKind(measure.dimension, 'frequency') &&
      !/pi/.test(String(entry.source))
    ) {
      throw this.fault(
        entry,
        `${quote(entry.source)} could count turns or radians.`,
        'Write it in rpm, rev/s or rad/s.',
      );
    }
    const perDepth = multiplyDimensions(dimension, KINDS.length.dimension, -1);
    if (areCompatible(measure.dimension, dimension)) return;
    if (this.space === 'planar' && PER_DEPTH_KINDS.includes(kind) && areCompatible(measure.dimension, perDepth)) return;
    const problem = `${quote(entry.source)} is ${describeDimension(measure.dimension)}, where ${noun} is needed.`;
    if (measure.isCertain)
      throw this.fault(entry, problem, unit ? `Give it in a unit such as ${unit}.` : 'Leave the unit out.');
    if (isConstant(term))
      this.warn(entry, 'mixed-units', `${problem} Its bare numbers are taken to make up the difference, in SI.`);
  }

  private inRange(entry: Entry, value: number): number {
    const { kind, above = -Infinity, atLeast = -Infinity, atMost = Infinity, unbounded } = entry.declaration;
    if (unbounded && Math.abs(value) === Infinity) return value;
    if (!Number.isFinite(value)) {
      const remedy = 'Look for a division by zero, or a root or logarithm of a negative number.';
      throw this.fault(entry, `${quote(entry.source)} is not a finite number.`, remedy);
    }
    const unit = kind === 'any' || kind === 'number' ? '' : ` ${KINDS[kind].unit}`;
    const refuse = (bound: string) =>
      this.fault(entry, `${figure(value)}${unit} is out of range.`, `Give a value ${bound}.`);
    if (value <= above) throw refuse(`above ${above}`);
    if (value < atLeast) throw refuse(`of at least ${atLeast}`);
    if (value > atMost) throw refuse(`of at most ${atMost}`);
    if (Math.abs(value) > LIMITS.magnitude) throw refuse(`between -${LIMITS.magnitude} and ${LIMITS.magnitude}`);
    if (above === 0 && value < 1 / LIMITS.magnitude) throw refuse(`of at least ${1 / LIMITS.magnitude}`);
    return value;
  }
}
