import * as z from 'zod';
import { KINDS, UNITS_BY_KIND, type Kind } from '../units.js';

export interface Range {
  above?: number;
  atLeast?: number;
  atMost?: number;
}

/** What a number in a case measures, and what it may depend on. */
export interface Declaration extends Range {
  kind: Kind | 'any';
  varies?: 'time' | 'spaceAndTime';
  /** It may be infinite. */
  unbounded?: boolean;
}

/** A number, quantity or formula as the user wrote it, with the rules that it has to meet. */
export class Entry {
  constructor(
    readonly source: number | string,
    readonly declaration: Declaration,
  ) {}
}

type Rules = Omit<Declaration, 'kind'>;

/** The JSON Schema carries `x-quantity`, from which forms and the reference take the unit and the range. */
function entry(kind: Declaration['kind'], rules: Rules) {
  const written = z.union([z.number(), z.string()]);
  return written
    .meta({ 'x-quantity': { kind, unit: kind === 'any' ? '' : KINDS[kind].unit, ...rules } })
    .transform((source) => new Entry(source, { kind, ...rules }));
}

export const quantity = (kind: Declaration['kind'], description: string, rules: Rules = {}) =>
  entry(kind, rules).meta({ description });

/** The number of components depends on the case's space, so it is checked when the vector is read. */
export const vector = (kind: Declaration['kind'], description: string, rules: Rules = {}) =>
  z.array(entry(kind, rules)).meta({ description, minItems: 2, maxItems: 3, 'x-vector': true });

export const pair = (kind: Kind, rules: Rules = {}) => z.array(entry(kind, rules)).meta({ minItems: 2, maxItems: 2 });

export const choice = <const Options extends readonly [string, ...string[]]>(options: Options, description: string) =>
  z.enum(options).meta({ description });

export const flag = (description: string) => z.boolean().meta({ description }).default(false);

/** YAML reads `name: 1` as a number. */
export const text = (description: string) => z.union([z.string(), z.number()]).transform(String).meta({ description });

export const path = (description: string) => z.string().min(1).meta({ description, 'x-path': true });

export function unitName(kinds: Kind[], description: string) {
  const names = kinds.flatMap((kind) => Object.keys(UNITS_BY_KIND[kind] ?? {}));
  return z
    .enum(names.flatMap((name) => (name.startsWith('u') ? [name, `µ${name.slice(1)}`] : [name])))
    .meta({ description });
}

export const section = <Keys extends z.ZodRawShape>(description: string, keys: Keys) =>
  z.strictObject(keys).meta({ description });

/** One of the alternatives that the key `type` chooses between. */
export const variant = <Type extends string, Keys extends z.ZodRawShape>(type: Type, description: string, keys: Keys) =>
  z.strictObject({ type: z.literal(type), ...keys }).meta({ title: type, description });
