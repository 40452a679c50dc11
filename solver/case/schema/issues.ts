// Puts the schema library's issues in the user's terms.
import type * as z from 'zod';
import { InputError } from '../../errors.js';
import { COMMA_REMEDY, DECIMAL_COMMA_REMEDY } from '../formula/parse.js';
import { isMapping, type PlainData } from '../plain-data.js';
import { alternatives, count, quote, suggest } from '../wording.js';

export type Issue = z.core.$ZodIssue;

const EXPECTED: Record<string, string> = {
  number: 'a number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list such as [1, 2]',
  object: 'a set of "key: value" pairs',
  record: 'a set of "key: value" pairs',
};

export const valueAt = (data: unknown, path: readonly PropertyKey[]): unknown =>
  path.reduce((value, part) => (value as Record<PropertyKey, unknown> | null | undefined)?.[part], data);

/** Replaces a failed union by the faults of the alternative that the user evidently meant. */
export function flatten(issue: Issue, data: unknown, parent: PropertyKey[] = []): Issue[] {
  const path = [...parent, ...issue.path];
  if (issue.code !== 'invalid_union' || !issue.errors.length) return [{ ...issue, path }];
  const isText = typeof valueAt(data, path) === 'string';
  const isOtherType = (fault: Issue) =>
    !fault.path.length && (fault.code === 'invalid_type' || (fault.code === 'invalid_value' && !isText));
  const meant = issue.errors.find((faults) => !faults.some(isOtherType));
  return meant ? meant.flatMap((fault) => flatten(fault, data, path)) : [{ ...issue, path }];
}

/** Zod's issues do not say which keys or types were possible, so their messages are made to list them. */
export function listPossible(issue: z.core.$ZodRawIssue): string {
  if (issue.code === 'unrecognized_keys') return Object.keys((issue.inst as z.ZodObject).shape).join();
  if (issue.code !== 'invalid_union') return '-';
  return [...((issue.inst?._zod as z.core.$ZodTypeInternals).propValues?.type ?? ['-'])].join();
}

function unknownKeyRemedy(name: string, known: string[]): string {
  if (name.includes(')')) return COMMA_REMEDY;
  if (/^\d/.test(name)) return DECIMAL_COMMA_REMEDY;
  if (name.includes(':')) return 'Put a space after the colon.';
  return suggest(
    name,
    known.filter((key) => key !== '$schema'),
  );
}

function describeValue(value: unknown): string {
  return Array.isArray(value) ? 'a list' : isMapping(value) ? 'a set of keys' : quote(value);
}

function wrongChoice(value: unknown, options: string[], key: string): [string, string] {
  if (/^sides\.\w+$/.test(key) && (value === 'pressure' || value === 'velocity')) {
    return [`A ${value} side needs its ${value}.`, `Write { type: ${value}, ${value}: ... }.`];
  }
  const remedy =
    typeof value === 'string' && options.length > 1 ? suggest(value, options) : `Use ${alternatives(options)}.`;
  return [`It cannot be ${describeValue(value)}.`, remedy];
}

const branchesOf = (issue: Issue): Issue[] => (issue.code === 'invalid_union' ? issue.errors.flat() : [issue]);

/** The words that may stand where the issue is. */
export function optionsOf(issue: Issue): string[] {
  const branches = branchesOf(issue);
  return branches.length
    ? branches.flatMap((branch) => (branch.code === 'invalid_value' ? branch.values.map(String) : []))
    : issue.message.split(',');
}

export function explain(issue: Issue, data: PlainData): InputError {
  const key = issue.path.join('.');
  const value = valueAt(data, issue.path);
  const fault = (problem: string, remedy: string) => new InputError(problem, remedy, { key });
  if (issue.code === 'unrecognized_keys') {
    const name = issue.keys[0];
    const remedy = unknownKeyRemedy(name, issue.message.split(','));
    return new InputError(`${quote(name)} is not a known key here.`, remedy, { key: [...issue.path, name].join('.') });
  }
  if (issue.code === 'too_small') return fault('It is empty.', 'Fill it in.');
  if (issue.code === 'too_big') return fault(`It has more than ${count(Number(issue.maximum))} entries.`, 'Use fewer.');

  const options = optionsOf(issue);
  const types = branchesOf(issue).flatMap((branch) =>
    branch.code === 'invalid_type' ? [EXPECTED[branch.expected] ?? branch.expected] : [],
  );
  const wanted = alternatives([...options, ...types]).replace('a number or text', 'a number or a formula');
  if (value === undefined) return fault(`${quote(issue.path.at(-1))} is missing.`, `Add it: ${wanted}.`);
  if (value === null) return fault('It has no value.', `Give ${wanted}.`);
  return types.length
    ? fault(`It cannot be ${describeValue(value)}.`, `Give ${wanted}.`)
    : fault(...wrongChoice(value, options, key));
}
