import { OPERATORS, type Operation } from './operations.js';

/** One value in the graph of all of a case's formulas. A term's `order` is above those of its arguments. */
export interface Term {
  readonly order: number;
  readonly variesInSpace: boolean;
  readonly variesInTime: boolean;
  /** NaN unless the term is constant. */
  readonly value: number;
  readonly operation?: Operation;
  readonly arguments: readonly Term[];
}

export const VARIABLE_NAMES = ['x', 'y', 'z', 't'];

export const VARIABLES: readonly Term[] = VARIABLE_NAMES.map((name, order) => ({
  order,
  variesInSpace: name !== 't',
  variesInTime: name === 't',
  value: NaN,
  arguments: [],
}));

export const isConstant = (term: Term): boolean => !term.variesInSpace && !term.variesInTime;

/** A term with all that it rests on. */
export function termsOf(result: Term): Set<Term> {
  const terms = new Set([result]);
  for (const term of terms) for (const argument of term.arguments) terms.add(argument);
  return terms;
}

/** Builds terms. Constants are folded, and equal terms are one object, so that each is evaluated once. */
export class Graph {
  private readonly constants = new Map<number, Term>();
  private readonly applications = new Map<Operation, Map<string, Term>>();
  private size = VARIABLES.length;

  constant(value: number): Term {
    let term = this.constants.get(value);
    if (!term) {
      term = { order: this.size++, variesInSpace: false, variesInTime: false, value: value + 0, arguments: [] };
      this.constants.set(value, term);
    }
    return term;
  }

  apply(operation: Operation, terms: readonly Term[]): Term {
    const [a = NaN, b = NaN, c = NaN] = terms.map((term) => term.value);
    if (terms.every(isConstant)) return this.constant(operation.value(a, b, c));
    if (operation === OPERATORS['*'] && (a === 0 || b === 0)) return this.constant(0);
    if (operation === OPERATORS['^'] && b === 2) return this.apply(OPERATORS['*'], [terms[0], terms[0]]);

    const known = this.applications.get(operation) ?? new Map<string, Term>();
    this.applications.set(operation, known);
    const signature = terms.map((term) => term.order).join();
    const term = known.get(signature) ?? {
      order: this.size++,
      variesInSpace: terms.some((argument) => argument.variesInSpace),
      variesInTime: terms.some((argument) => argument.variesInTime),
      value: NaN,
      operation,
      arguments: terms,
    };
    known.set(signature, term);
    return term;
  }
}
