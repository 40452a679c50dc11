import { compileField } from '../case/formula/field.js';
import { VARIABLES } from '../case/formula/graph.js';
import { BARE } from '../case/formula/measure.js';
import { FUNCTIONS } from '../case/formula/operations.js';
import { Scope } from '../case/formula/scope.js';
import type { Field } from '../case/types.js';
import { figure, quote } from '../case/wording.js';
import { InputError } from '../errors.js';
import type { Scheme, StepNumbers } from './model.js';
import { EXAMPLE_STENCIL } from './parameters.js';

const MOST_LEVELS = 6;
const WIDEST_OFFSET = 20;
const LONGEST_TEXT = 1500;

/** They stand in for x, y and z of a formula. */
const NUMBER_NAMES = ['Cr', 'Di', 'Ds'];
const VALUE = /u\s*\[([^\]]*)\]/g;
const INDICES = /^n([+-]\d+)?,i([+-]\d+)?$/;
const NUMBER_OR_WORD = /[\d.]+(?:[eE][+-]?\d+)?|([\p{L}_][\p{L}\d_]*)/gu;
/** Step numbers of no special kind. */
const SAMPLE: StepNumbers = { courant: 0.37, diffusion: 0.11, dispersion: 0.03 };

interface Node {
  time: number;
  offset: number;
}

const refusal = (problem: string, remedy = `Write it like ${EXAMPLE_STENCIL}.`): InputError =>
  new InputError(problem, remedy, { key: 'stencil' });

const valueAt = (field: Field, { courant, diffusion, dispersion }: StepNumbers): number =>
  field.at(courant, diffusion, dispersion, 0);

/** A scheme from an equation in values such as u[n+1,i-1] and the step numbers Cr, Di and Ds. */
export function typedScheme(source: string): Scheme {
  if (source.length > LONGEST_TEXT)
    throw refusal(`The stencil is longer than ${LONGEST_TEXT} characters.`, 'Gather its terms.');
  const text = source.replace(/[−–]/g, '-');
  const sides = text.split(/(?<![<>=!])=(?!=)/);
  if (sides.length !== 2) throw refusal('The stencil must be one equation, with one "=".');
  const found = [...text.matchAll(VALUE)].map(([, indices]) => readNode(indices));
  refuseUnknownWords(text.replace(VALUE, ' '));

  const nodes = [...new Map(found.map((node) => [nameOf(node), node])).values()];
  const newest = Math.max(...nodes.map(({ time }) => time));
  const levelCount = newest - Math.min(...nodes.map(({ time }) => time)) + 1;
  if (!(levelCount >= 2 && levelCount <= MOST_LEVELS))
    throw refusal(`The stencil must span from 2 to ${MOST_LEVELS} time levels.`);

  /** Left side less right side, with the given values at the nodes. */
  const residual = (valueOf: (node: Node) => number): Field =>
    compile(sides.map((side) => side.replace(VALUE, (_, indices: string) => `(${valueOf(readNode(indices))})`)));
  const weights = nodes.map((node) => residual((other) => +(nameOf(other) === nameOf(node))));
  const scheme: Scheme = {
    title: 'Typed stencil',
    levels(numbers) {
      const levels = Array.from({ length: levelCount }, () => new Map<number, number>());
      nodes.forEach((node, index) =>
        levels[newest - node.time].set(node.offset, finiteWeight(weights[index], node, numbers)),
      );
      return levels;
    },
  };

  for (const trial of [() => 0, uneven, (node: Node) => -uneven(node)]) {
    const parts = nodes.map((node, index) => trial(node) * valueAt(weights[index], SAMPLE));
    const mismatch = parts.reduce((rest, part) => rest - part, valueAt(residual(trial), SAMPLE));
    if (!(Math.abs(mismatch) <= 1e-10 * Math.hypot(...parts))) {
      throw refusal(
        'The stencil is not linear in u.',
        'Make each term one value of u times a factor in Cr, Di and Ds.',
      );
    }
  }
  return scheme;
}

const uneven = ({ time, offset }: Node): number => 3 * Math.sin(1 + 7 * time + 2 * offset);
const signed = (shift: number): string => (shift > 0 ? `+${shift}` : shift < 0 ? String(shift) : '');
const nameOf = ({ time, offset }: Node): string => `u[n${signed(time)},i${signed(offset)}]`;

function readNode(indices: string): Node {
  const match = INDICES.exec(indices.replace(/\s/g, ''));
  if (!match)
    throw refusal(
      `${quote(`u[${indices}]`)} names no node.`,
      'Give the time level and then the node, as in u[n+1,i-1].',
    );
  const node = { time: Number(match[1] ?? 0), offset: Number(match[2] ?? 0) };
  if (Math.abs(node.offset) > WIDEST_OFFSET)
    throw refusal(`${nameOf(node)} is too far from the node i.`, `Stay within ${WIDEST_OFFSET} nodes.`);
  return node;
}

function refuseUnknownWords(text: string): void {
  for (const [, word] of text.matchAll(NUMBER_OR_WORD)) {
    if (word === undefined || word === 'pi' || NUMBER_NAMES.includes(word) || FUNCTIONS.has(word)) continue;
    throw refusal(
      `${quote(word)} has no meaning in a stencil.`,
      'Use values such as u[n,i-1], and the Courant, diffusion and dispersion numbers Cr, Di and Ds.',
    );
  }
}

function compile([left, right]: string[]): Field {
  const scope = new Scope();
  NUMBER_NAMES.forEach((name, index) => scope.define(name, { term: VARIABLES[index], measure: BARE }));
  try {
    const read = (formula: string) => scope.read(formula, { bareLength: 1, onAmbiguity() {} });
    scope.define('left', read(left));
    scope.define('right', read(right));
    return compileField(read('left - right').term, 'stencil');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw refusal(
      'A side of the stencil is not a formula.',
      `Close each bracket, and put an operator between any two values, as in ${EXAMPLE_STENCIL}.`,
    );
  }
}

function finiteWeight(field: Field, node: Node, numbers: StepNumbers): number {
  const weight = valueAt(field, numbers);
  if (Number.isFinite(weight)) return weight;
  const where = Object.values(numbers).map((value, index) => `${NUMBER_NAMES[index]} = ${figure(value)}`);
  throw refusal(
    `The weight of ${nameOf(node)} has no value at ${where.join(', ')}.`,
    'Multiply the equation by its divisors.',
  );
}
