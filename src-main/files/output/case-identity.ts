import { createHash } from 'node:crypto';
import { SIDE_NAMES, type Case, type Field } from '../../../solver/case/types.js';

/** Values by dotted key. */
type Flat = Record<string, string>;

/** What a resumed run must share with the run that it continues. */
export interface CaseIdentity {
  /** The case as solved, imported files included. This decides whether two cases are the same. */
  solved: Flat;
  /** The case as written, to name a change in the user's own words. */
  written: Flat;
}

/** These may change: they say how long a run goes on and how often it writes, not what the flow does. */
const FREE_KEYS = ['title', 'time.end', 'output.every'];
const NAME = /[\p{L}_][\p{L}\p{N}_]*/gu;
const LONGEST_LIST = 12;
const CHANGES_SHOWN = 4;

export function identify(flowCase: Case, document: unknown): CaseIdentity {
  const written = flattenDocument(document);
  const { grid, sides, ...rest } = flowCase;
  const describeAxis = (nodes: Float64Array): string =>
    `${nodes.length - 1} cells from ${nodes[0]} to ${nodes.at(-1)} ${digest(nodes)}`;
  const named = {
    ...rest,
    grid: Object.fromEntries(grid.map((nodes, axis) => ['xyz'[axis], describeAxis(nodes)])),
    sides: Object.fromEntries(sides.map((side, index) => [SIDE_NAMES[index], side])),
  };
  const describe = (value: object): string | undefined => {
    if (ArrayBuffer.isView(value)) return digest(value as Float64Array);
    if (Array.isArray(value)) return isLongList(value) ? digest(JSON.stringify(value)) : undefined;
    return 'variesInTime' in value ? describeField(value as Field, written) : undefined;
  };
  return { solved: flatten(named, describe), written };
}

export const flattenDocument = (document: unknown): Flat =>
  flatten(document, (value) => (Array.isArray(value) && isLongList(value) ? digest(JSON.stringify(value)) : undefined));

/** Names what differs between two cases; undefined if a run of one can go on as the other. */
export function describeChange(before: CaseIdentity, after: CaseIdentity): string | undefined {
  const solved = listChanges(before.solved, after.solved);
  const written = listChanges(before.written, after.written);
  const sectionOf = (key: string): string => key.split('.')[0];
  const sections = new Set([...written.keys()].map(sectionOf));
  for (const key of solved.keys()) {
    // A default that a later version adds is no change. Bodies may gain keys from an imported file, though.
    const isNewDefault = !(key in before.solved) && !sections.has(sectionOf(key)) && sectionOf(key) !== 'bodies';
    if (isNewDefault) solved.delete(key);
  }
  if (solved.size === 0) return undefined;
  const consequences = [...solved].filter(([key]) => !sections.has(sectionOf(key)));
  const changes = [...written, ...consequences].map(([, text]) => text);
  const more = changes.length - CHANGES_SHOWN;
  return changes.slice(0, CHANGES_SHOWN).join('; ') + (more > 0 ? `; and ${more} more` : '');
}

function listChanges(before: Flat, after: Flat): Map<string, string> {
  const keys = [...new Set([...Object.keys(before), ...Object.keys(after)])];
  const shown = (value = 'not given'): string => value.replace(/ ?#[\da-f]{16}$/, '');
  const describe = (key: string): string => {
    const [was, is] = [shown(before[key]), shown(after[key])];
    return was && is && was !== is ? `${key} was ${was} and is now ${is}` : `${key} has changed`;
  };
  return new Map(keys.filter((key) => before[key] !== after[key]).map((key) => [key, describe(key)]));
}

function flatten(root: unknown, describe: (value: object) => string | undefined): Flat {
  const flat = new Map<string, string>();
  const visit = (value: unknown, path: string[]): void => {
    const key = path.join('.');
    if (value === undefined || FREE_KEYS.includes(key)) return;
    const text = typeof value === 'object' && value !== null ? describe(value) : String(value);
    if (text !== undefined) flat.set(key, text);
    else for (const [name, child] of Object.entries(value as object)) visit(child, [...path, name]);
  };
  visit(root, []);
  return Object.fromEntries(flat);
}

/** A constant is its value. A formula is its text, with that of every definition that it reaches. */
function describeField(field: Field, written: Flat): string {
  if (!field.variesInSpace && !field.variesInTime) return String(field.at(0, 0, 0, 0));
  const isPart = (key: string): boolean => `${key}.`.startsWith(`${field.key}.`) || field.key.startsWith(`${key}.`);
  const keys = new Set(Object.keys(written).filter(isPart));
  for (const key of keys) {
    for (const [name] of written[key].matchAll(NAME)) if (`define.${name}` in written) keys.add(`define.${name}`);
  }
  return digest([...keys].map((key) => written[key].replace(/\s+/g, '')).join('\n'));
}

/** Outlines and tables are compared as a whole. */
const isLongList = (list: unknown[]): boolean =>
  list.length > LONGEST_LIST && (typeof list[0] !== 'object' || Array.isArray(list[0]));

const digest = (data: string | Float64Array): string =>
  `#${createHash('sha256').update(data).digest('hex').slice(0, 16)}`;
