import type jsep from 'jsep';
import { InputError } from '../../errors.js';
import { findUnit, isKind, KINDS, toSI } from '../units.js';
import { quote, suggest } from '../wording.js';
import { Graph, VARIABLE_NAMES, VARIABLES, type Term } from './graph.js';
import { BARE, combineMeasures, type Measure } from './measure.js';
import { FUNCTIONS, NEGATE, OPERATORS, REPEATING_FUNCTIONS, type Operation } from './operations.js';
import { parseFormula, type Group, type Quantity } from './parse.js';

export interface Formula {
  term: Term;
  measure: Measure;
}

interface Reading {
  /** The size in metres of a bare number that is added to a length. */
  bareLength: number;
  /** Hears of a word that was read as a unit although it is also a name. */
  onAmbiguity(word: string): void;
}

const GRAMMAR_REMEDY =
  'Use numbers with units, names, functions, round brackets and + - * / ^ < >, with an operator between any two values.';

/** The names that formulas can use, and nothing else. */
export class Scope {
  private readonly graph = new Graph();
  private readonly names = new Map<string, Formula>();

  /** `comingNames` are all that will be defined, so that using one too early is told from a misspelling. */
  constructor(private readonly comingNames: readonly string[] = []) {
    VARIABLE_NAMES.forEach((name, index) => {
      const { dimension } = name === 't' ? KINDS.time : KINDS.length;
      this.names.set(name, { term: VARIABLES[index], measure: { dimension, hasUnit: false, isCertain: true } });
    });
    this.names.set('pi', { term: this.graph.constant(Math.PI), measure: { ...BARE, isCertain: true } });
  }

  define(name: string, formula: Formula): void {
    if (!/^[\p{L}_][\p{L}\d_]*$/u.test(name) || ['true', 'false', 'null', 'this'].includes(name)) {
      throw new InputError(
        `${quote(name)} cannot be a name.`,
        'Start with a letter, and go on with letters, digits and _.',
      );
    }
    if (this.names.has(name))
      throw new InputError(`${quote(name)} already has a meaning in formulas.`, 'Choose another name.');
    this.names.set(name, formula);
  }

  /** Lets `action` use one more name, unless the case has taken it. */
  lend<Result>(name: string, formula: Formula, action: () => Result): Result {
    if (this.names.has(name)) return action();
    this.names.set(name, formula);
    try {
      return action();
    } finally {
      this.names.delete(name);
    }
  }

  read(source: number | string, reading: Reading): Formula {
    if (typeof source === 'number') return { term: this.graph.constant(source), measure: BARE };
    return this.build(
      parseFormula(source, (word) => this.names.has(word) || this.comingNames.includes(word)),
      reading,
    );
  }

  private build(node: jsep.Expression, reading: Reading): Formula {
    switch (node.type) {
      case 'Quantity':
        return this.quantity(node as Quantity, reading);
      case 'Group':
        return this.build((node as Group).inner, reading);
      case 'Identifier':
        return this.lookUp((node as jsep.Identifier).name);
      case 'UnaryExpression':
        return this.unary(node as jsep.UnaryExpression, reading);
      case 'BinaryExpression':
        return this.binary(node as jsep.BinaryExpression, reading);
      case 'CallExpression':
        return this.call(node as jsep.CallExpression, reading);
      default:
        throw new InputError('This is not a formula.', GRAMMAR_REMEDY);
    }
  }

  private quantity({ value, unit, words }: Quantity, reading: Reading): Formula {
    for (const word of words) if (this.names.has(word)) reading.onAmbiguity(word);
    const measure = unit ? { dimension: unit.dimension, hasUnit: true, isCertain: true, isReading: !!unit.zero } : BARE;
    const size = toSI(value, unit?.factor ?? 1);
    return { term: this.graph.constant(unit?.zero ? size + unit.zero : size), measure };
  }

  private lookUp(name: string): Formula {
    const formula = this.names.get(name);
    if (formula) return formula;
    if (this.comingNames.includes(name)) {
      throw new InputError(
        `${quote(name)} is used before it is defined.`,
        'A name under "define" can use only those above it.',
      );
    }
    const remedy = FUNCTIONS.has(name)
      ? `Give the function its argument in brackets, as in ${name}(t).`
      : findUnit(name)
        ? `Add it under "define", or for the unit put a number before it, as in 1 ${name}.`
        : name === 'T'
          ? 'With "fluid.heat", the temperature T may be used in "fluid.dynamicViscosity" itself, and nowhere else.'
          : `${suggest(name, [...this.names.keys()])} New names go under "define".`;
    throw new InputError(`${quote(name)} is not defined.`, remedy);
  }

  private unary({ operator, argument }: jsep.UnaryExpression, reading: Reading): Formula {
    if (operator !== '-' && operator !== '+')
      throw new InputError(`${quote(operator)} is not an operator.`, GRAMMAR_REMEDY);
    const quantity = argument as Quantity;
    if (operator === '-' && quantity.unit?.zero) return this.quantity({ ...quantity, value: -quantity.value }, reading);
    const formula = this.build(argument, reading);
    return operator === '-' ? this.apply(operator, NEGATE, [formula], reading) : formula;
  }

  private binary(node: jsep.BinaryExpression, reading: Reading): Formula {
    const { operator, left, right } = node;
    if (operator === '^' && left.type === 'UnaryExpression') {
      // The parser binds a sign first, but -2^2 is -(2^2).
      const sign = left as jsep.UnaryExpression;
      return this.unary({ ...sign, argument: { ...node, left: sign.argument } }, reading);
    }
    if (!Object.hasOwn(OPERATORS, operator))
      throw new InputError(`${quote(operator)} is not an operator.`, GRAMMAR_REMEDY);
    const formulas = [this.build(left, reading), this.build(right, reading)];
    return this.apply(operator, OPERATORS[operator as keyof typeof OPERATORS], formulas, reading);
  }

  private call({ callee, arguments: nodes }: jsep.CallExpression, reading: Reading): Formula {
    if (callee.type !== 'Identifier') throw new InputError('This is not a formula.', GRAMMAR_REMEDY);
    const { name } = callee as jsep.Identifier;
    const operation = FUNCTIONS.get(name);
    if (!operation) {
      const remedy = this.names.has(name) ? 'Write * to multiply.' : suggest(name, [...FUNCTIONS.keys()]);
      throw new InputError(`${quote(name)} is not a function.`, remedy);
    }
    const formulas = nodes.map((node) => this.build(node, reading));
    if (REPEATING_FUNCTIONS.includes(name) && formulas.length > 2) {
      return formulas.reduce((a, b) => this.apply(name, operation, [a, b], reading));
    }
    if (formulas.length !== operation.arity) {
      const problem = `${name} takes ${operation.arity} argument${operation.arity > 1 ? 's' : ''}, not ${formulas.length}.`;
      throw new InputError(problem, 'Separate arguments with commas, and write decimals with a point.');
    }
    return this.apply(name, operation, formulas, reading);
  }

  private apply(name: string, operation: Operation, formulas: Formula[], { bareLength }: Reading): Formula {
    const exponent = operation.arity === 1 ? 0.5 : formulas[1].term.value;
    const measure = combineMeasures(
      name,
      operation,
      formulas.map((formula) => formula.measure),
      exponent,
    );
    const joinsLengths =
      bareLength !== 1 && operation.rule === 'same' && measure.hasUnit && isKind(measure.dimension, 'length');
    const terms = formulas.map(({ term, measure: { hasUnit } }) =>
      joinsLengths && !hasUnit ? this.graph.apply(OPERATORS['*'], [term, this.graph.constant(bareLength)]) : term,
    );
    return { term: this.graph.apply(operation, terms), measure };
  }
}
