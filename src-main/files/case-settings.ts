import { copyCaseData, isMapping, type PlainData } from '../../solver/case/plain-data.js';
import { caseSchema } from '../../solver/case/schema/case.js';
import { quote, suggest } from '../../solver/case/wording.js';
import { InputError } from '../../solver/errors.js';
import { CaseText } from './case-text.js';

const EXAMPLE = 'Write KEY=VALUE, such as n=20 or time.step=0.01.';
const RIVALS = new Map([
  ['kinematicViscosity', 'dynamicViscosity'],
  ['dynamicViscosity', 'kinematicViscosity'],
]);

/** Lists, sets of keys, quoted text, numbers and truth values are read as in a case file; the rest is text. */
function parseValue(text: string, file: string): unknown {
  const isData = /^[[{"']|^(true|false|[-+]?[\d.]+(e[-+]?\d+)?)$/i.test(text);
  return isData ? copyCaseData({ value: new CaseText(text, file).data() }).value : text;
}

function pathOf(data: PlainData, key: string, file: string): string[] {
  const parts = key.replace(/\[(\d+)\]/g, '.$1').split('.');
  if (parts.some((part) => !part || part === '__proto__'))
    throw new InputError(`${quote(key)} is not a key.`, EXAMPLE, { file });
  const names = isMapping(data.define) ? Object.keys(data.define) : [];
  const name = parts.length === 1 ? key : parts[0] === 'define' ? parts[1] : undefined;
  if (name === undefined) return parts;
  if (names.includes(name)) return ['define', name];
  if (Object.hasOwn(caseSchema.shape, key)) return parts;
  const remedy = names.length ? suggest(name, names) : 'Use a dotted key, such as time.step.';
  throw new InputError(`${quote(name)} is not a name under "define".`, remedy, { file });
}

/** An item of a list goes by its position from 0 or by its name. */
function itemIndex(list: unknown[], part: string, file: string): string {
  const names = list.map((item) => (isMapping(item) && item.name !== undefined ? String(item.name) : undefined));
  const index = /^\d+$/.test(part) && Number(part) < list.length ? Number(part) : names.indexOf(part);
  if (index >= 0) return String(index);
  const remedy = list.length
    ? suggest(
        part,
        names.map((name, position) => name ?? String(position)),
      )
    : 'Add it to the case file.';
  throw new InputError(`The list has no item ${quote(part)}.`, remedy, { file });
}

/** Applies one `KEY=VALUE` to the data, and returns the full dotted key that it changed. */
export function applySetting(data: PlainData, setting: string): string {
  const file = `--set ${quote(setting)}`;
  const split = setting.indexOf('=');
  if (split < 0) throw new InputError('The value is missing.', EXAMPLE, { file });
  const path = pathOf(data, setting.slice(0, split).trim(), file);
  let parent = data;
  path.forEach((written, depth) => {
    const part = (path[depth] = Array.isArray(parent) ? itemIndex(parent, written, file) : written);
    if (depth === path.length - 1) return;
    let child = (Object.hasOwn(parent, part) ? parent[part] : undefined) ?? {};
    if (path[0] === 'sides' && depth === 1 && typeof child === 'string') child = { type: child };
    if (typeof child !== 'object') {
      throw new InputError(`${quote(path.slice(0, depth + 1).join('.'))} is a single value.`, 'Set it as a whole.', {
        file,
      });
    }
    parent = parent[part] = child as PlainData;
  });
  const last = path.at(-1)!;
  parent[last] = parseValue(setting.slice(split + 1).trim(), file);
  if (path[0] === 'fluid' && RIVALS.has(last)) delete parent[RIVALS.get(last)!];
  return path.join('.');
}
