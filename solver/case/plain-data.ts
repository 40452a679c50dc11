import { InputError } from '../errors.js';
import { LIMITS } from './limits.js';
import { count } from './wording.js';

export type PlainData = Record<string, unknown>;

export const isMapping = (value: unknown): value is PlainData =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const joinKey = (key: string, part: string | number): string => (key ? `${key}.${part}` : String(part));

/**
 * A copy of a case that is within the limits, shares no parts and survives JSON: infinities become the text
 * `.inf` and `-.inf`, and sections that are present but empty are left out.
 */
export function copyCaseData(data: unknown): PlainData {
  if (!isMapping(data)) {
    throw new InputError('This is not a case.', 'A case is a list of "key: value" lines that starts with "format: 1".');
  }
  let values = 0;
  function copy(value: unknown, key: string, depth: number): unknown {
    if (depth > LIMITS.nesting) throw tooDeep({ key: key.split('.').slice(0, 4).join('.') });
    if (++values > LIMITS.values) throw tooManyValues({});
    if (typeof value === 'number' && Math.abs(value) === Infinity) return value > 0 ? '.inf' : '-.inf';
    if (Array.isArray(value)) return value.map((item, index) => copy(item, joinKey(key, index), depth + 1));
    if (!isMapping(value)) return value;
    const kept = Object.entries(value).filter(([, item]) => item !== undefined && (item !== null || depth > 0));
    if (kept.some(([name]) => name === '__proto__')) {
      throw new InputError('"__proto__" cannot be a key.', 'Choose another name.', { key: joinKey(key, '__proto__') });
    }
    return Object.fromEntries(kept.map(([name, item]) => [name, copy(item, joinKey(key, name), depth + 1)]));
  }
  return copy(data, '', 0) as PlainData;
}

export const tooDeep = (place: InputError['place']): InputError =>
  new InputError(
    `The case is nested more than ${LIMITS.nesting} deep.`,
    'Flatten it; a union can list any number of shapes.',
    place,
  );

export const tooManyValues = (place: InputError['place']): InputError =>
  new InputError(`The case holds more than ${count(LIMITS.values)} values.`, 'Put long outlines in CSV files.', place);
