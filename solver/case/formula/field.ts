import type { Field, RowField } from '../types.js';
import { isConstant, termsOf, VARIABLES, type Term } from './graph.js';
import { OPERATORS, type Operation } from './operations.js';
import { CompiledRows } from './rows.js';

const ADD = 0;
const SUBTRACT = 1;
const MULTIPLY = 2;
const DIVIDE = 3;
const INLINE: readonly Operation[] = [OPERATORS['+'], OPERATORS['-'], OPERATORS['*'], OPERATORS['/']];
const TIME = 3;

/** The terms that `result` needs: the variables, the constants, those of time alone, those without x, the rest. */
function schedule(result: Term): { terms: Term[]; firstOfX: number } {
  const needed = [...new Set([...VARIABLES, ...termsOf(result)])].sort((a, b) => a.order - b.order);
  const withX = new Set([VARIABLES[0]]);
  for (const term of needed) if (term.arguments.some((argument) => withX.has(argument))) withX.add(term);
  const stage = (term: Term) => (!term.operation ? 0 : withX.has(term) ? 3 : term.variesInSpace ? 2 : 1);
  return { terms: needed.sort((a, b) => stage(a) - stage(b)), firstOfX: needed.length - withX.size + 1 };
}

/** Evaluates a term from a flat list of instructions. Values are kept for one time, and along one row of x. */
class CompiledField implements Field {
  readonly variesInSpace: boolean;
  readonly variesInTime: boolean;
  private readonly terms: Term[];
  /** For each term its index in `INLINE`, or -1, and the slots of three arguments. */
  private readonly code: Int32Array;
  private readonly values: Float64Array;
  private readonly rates: Float64Array;
  private readonly firstOfTime: number;
  private readonly firstOfSpace: number;
  private readonly firstOfX: number;
  private readonly resultSlot: number;

  constructor(
    result: Term,
    readonly key: string,
  ) {
    this.variesInSpace = result.variesInSpace;
    this.variesInTime = result.variesInTime;
    ({ terms: this.terms, firstOfX: this.firstOfX } = schedule(result));
    const slots = new Map(this.terms.map((term, slot) => [term, slot]));
    this.code = new Int32Array(4 * this.terms.length);
    this.terms.forEach(({ operation, arguments: terms }, slot) => {
      if (operation) this.code.set([INLINE.indexOf(operation), ...terms.map((term) => slots.get(term)!)], 4 * slot);
    });
    this.values = Float64Array.from(this.terms, (term) => term.value);
    this.rates = new Float64Array(this.terms.length);
    this.rates[TIME] = 1;
    this.firstOfTime = this.terms.filter((term) => !term.operation).length;
    this.firstOfSpace = this.terms.filter((term) => !term.operation || !term.variesInSpace).length;
    this.resultSlot = slots.get(result)!;
  }

  at(x: number, y: number, z: number, t: number): number {
    const { code, values, terms } = this;
    const isSameRow = y === values[1] && z === values[2];
    const first = t !== values[TIME] ? this.firstOfTime : isSameRow ? this.firstOfX : this.firstOfSpace;
    values[0] = x;
    values[1] = y;
    values[2] = z;
    values[TIME] = t;
    for (let slot = first; slot < values.length; slot++) {
      const a = values[code[4 * slot + 1]]!;
      const b = values[code[4 * slot + 2]]!;
      switch (code[4 * slot]) {
        case ADD:
          values[slot] = a + b;
          break;
        case SUBTRACT:
          values[slot] = a - b;
          break;
        case MULTIPLY:
          values[slot] = a * b;
          break;
        case DIVIDE:
          values[slot] = a / b;
          break;
        default:
          values[slot] = terms[slot].operation!.value(a, b, values[code[4 * slot + 3]]!);
      }
    }
    return values[this.resultSlot];
  }

  onRows(xs: Float64Array): RowField {
    return new CompiledRows(this.terms[this.resultSlot], xs);
  }

  /** The chain rule, forwards. A zero factor wins over an infinite one, as in the branch of an `if` not taken. */
  rate(x: number, y: number, z: number, t: number): number {
    if (!this.variesInTime) return 0;
    this.at(x, y, z, t);
    const { code, values, rates, terms } = this;
    for (let slot = this.firstOfTime; slot < values.length; slot++) {
      const { partials } = terms[slot].operation!;
      const a = values[code[4 * slot + 1]]!;
      const b = values[code[4 * slot + 2]]!;
      const c = values[code[4 * slot + 3]]!;
      let sum = 0;
      for (let index = 0; index < partials.length; index++) {
        const inner = rates[code[4 * slot + 1 + index]]!;
        const outer = inner === 0 ? 0 : partials[index](a, b, c);
        if (outer !== 0) sum += outer * inner;
      }
      rates[slot] = sum;
    }
    return rates[this.resultSlot];
  }
}

export function constantField(value: number, key: string): Field {
  const onRows = (xs: Float64Array): RowField => {
    const row = xs.map(() => value);
    return { at: () => row };
  };
  return { at: () => value, rate: () => 0, onRows, variesInSpace: false, variesInTime: false, key };
}

export function compileField(term: Term, key: string): Field {
  return isConstant(term) ? constantField(term.value, key) : new CompiledField(term, key);
}
