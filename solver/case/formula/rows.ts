import type { RowField } from '../types.js';
import { termsOf, VARIABLES, type Term } from './graph.js';
import { OPERATORS, type Operation } from './operations.js';

const [X, Y, Z, T] = VARIABLES;
const { '+': ADD, '-': SUBTRACT, '*': MULTIPLY, '/': DIVIDE } = OPERATORS;

/** Where a term's values start, and the step from one x to the next: zero if it does not depend on x. */
interface Place {
  start: number;
  step: number;
}

interface Instruction {
  operation: Operation;
  out: Place;
  inputs: Place[];
}

/** Evaluates a term one operation at a time along a row. What does not depend on y or z is kept for each time. */
export class CompiledRows implements RowField {
  private readonly values: Float64Array;
  private readonly perTime: Instruction[] = [];
  private readonly perRow: Instruction[] = [];
  private readonly variables: number[];
  private readonly result: Place;
  private readonly row: Float64Array;

  constructor(result: Term, xs: Float64Array) {
    const terms = [...new Set([...VARIABLES, ...termsOf(result)])].sort((a, b) => a.order - b.order);
    const places = new Map<Term, Place>();
    const ofRow = new Set([Y, Z]);
    let size = 0;
    for (const term of terms) {
      const inputs = term.arguments.map((argument) => places.get(argument)!);
      const out = { start: size, step: +(term === X || inputs.some(({ step }) => step > 0)) };
      places.set(term, out);
      size += out.step ? xs.length : 1;
      if (term.arguments.some((argument) => ofRow.has(argument))) ofRow.add(term);
      if (!term.operation) continue;
      while (inputs.length < 3) inputs.push(inputs[0]);
      (ofRow.has(term) ? this.perRow : this.perTime).push({ operation: term.operation, out, inputs });
    }
    this.values = new Float64Array(size);
    for (const [{ value }, { start }] of places) this.values[start] = value;
    this.values.set(xs, places.get(X)!.start);
    this.variables = [Y, Z, T].map((variable) => places.get(variable)!.start);
    this.result = places.get(result)!;
    const { start, step } = this.result;
    this.row = step ? this.values.subarray(start, start + xs.length) : new Float64Array(xs.length);
  }

  at(first: number, end: number, y: number, z: number, t: number): Float64Array {
    const { values, variables, result, row } = this;
    if (values[variables[2]] !== t) {
      values[variables[2]] = t;
      for (const instruction of this.perTime) execute(instruction, values, 0, row.length);
    }
    values[variables[0]] = y;
    values[variables[1]] = z;
    for (const instruction of this.perRow) execute(instruction, values, first, end);
    return result.step ? row : row.fill(values[result.start], first, end);
  }
}

function execute({ operation, out, inputs }: Instruction, values: Float64Array, first: number, end: number): void {
  // prettier-ignore
  const stepA = inputs[0].step, stepB = inputs[1].step, stepC = inputs[2].step;
  // prettier-ignore
  let a = inputs[0].start + stepA * first, b = inputs[1].start + stepB * first, c = inputs[2].start + stepC * first;
  let at = out.start + out.step * first;
  const stop = out.step ? out.start + end : at + 1;
  if (operation === ADD) for (; at < stop; at++, a += stepA, b += stepB) values[at] = values[a] + values[b];
  else if (operation === SUBTRACT) for (; at < stop; at++, a += stepA, b += stepB) values[at] = values[a] - values[b];
  else if (operation === MULTIPLY) for (; at < stop; at++, a += stepA, b += stepB) values[at] = values[a] * values[b];
  else if (operation === DIVIDE) for (; at < stop; at++, a += stepA, b += stepB) values[at] = values[a] / values[b];
  else
    for (; at < stop; at++, a += stepA, b += stepB, c += stepC)
      values[at] = operation.value(values[a], values[b], values[c]);
}
