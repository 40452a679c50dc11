import { InputError } from '../errors.js';
import type { ImportedTable } from './imported.js';
import { findUnit, isKind, KINDS, type Kind, type Unit } from './units.js';
import { alternatives, folded, quote } from './wording.js';

/** Units as headers spell them, in lower case. */
const SPELLINGS: [RegExp, string][] = [
  [/^([°º].*|deg.*|grad|grados?|gradi|graus?|ca|cad|kw|град.*)$/, 'deg'],
  [/^(radians?|рад)$/, 'rad'],
  [/^(secs?|sek|seg|sekunden?|seconde?s?|segundos?|с|сек|秒)$/, 's'],
  [/^(msecs?|millise[ck].*|мс)$/, 'ms'],
  [/^(millim[eè]t.*|мм)$/, 'mm'],
  [/^([cz]entim[eè]t.*|см)$/, 'cm'],
  [/^(microns?|mi[ck]rom[eè]t.*|мкм)$/, 'um'],
  [/^(m[eè]t(er|re|ro)s?|м)$/, 'm'],
  [/^(inches|zoll|")$/, 'in'],
];

export function spelledUnit(word: string): Unit | undefined {
  const lower = word.trim().toLowerCase().normalize().replace(/\.$/, '');
  return findUnit(SPELLINGS.find(([pattern]) => pattern.test(lower))?.[1] ?? lower);
}

const bracketed = (heading: string) => [...heading.matchAll(/[[(（]([^[\]()（）]*)[\])）]/g)].map((match) => match[1]);

/** The unit in `lift [mm]`, `lift (mm)`, `lift / mm`, `lift in mm` or `lift_mm`. */
export function headingUnit(heading: string): Unit | undefined {
  const words = heading
    .replace(/[°º]\s*/, ' °')
    .split(/[\s_/,]+/)
    .filter(Boolean);
  // Alone, "s" and "h" are more often the symbols for travel and height than units.
  const last = words.length > 1 || words[0]?.length !== 1 ? words.slice(-1) : [];
  const kinds: Kind[] = ['length', 'time', 'angle'];
  const suffixes = last.filter((word) => !/^(h|min)$/i.test(word)).map(spelledUnit);
  const units = [
    ...bracketed(heading).map(spelledUnit),
    ...suffixes.filter((unit) => unit && kinds.some((kind) => isKind(unit.dimension, kind))),
  ];
  return units.find(Boolean);
}

export const headingName = (heading: string): string => folded(heading.replace(/[[(].*/, ''));

/** A column's unit from its heading or from the case's key `key`; undefined if neither gives one. */
export function columnUnit(
  table: ImportedTable,
  column: number,
  kinds: Kind[],
  key: string,
  given?: string,
): Unit | undefined {
  const heading = table.headings[column] ?? '';
  const [stated, fromCase] = [headingUnit(heading), given === undefined ? undefined : findUnit(given)];
  const fault = (problem: string, remedy: string) =>
    new InputError(`The heading ${quote(heading)} ${problem}`, remedy, {
      file: table.file,
      line: Math.max(table.lines[0] - 1, 1),
    });
  if (!stated) {
    if (fromCase || !bracketed(heading).length) return fromCase;
    throw fault('has no unit that Kolben knows.', `Correct it, or give "${key}" in the case.`);
  }
  if (!kinds.some((kind) => isKind(stated.dimension, kind))) {
    throw fault(
      `is not that of ${alternatives(kinds.map((kind) => KINDS[kind].noun))}.`,
      'Check the order of the columns and their units.',
    );
  }
  if (fromCase && (fromCase.factor !== stated.factor || fromCase.dimension !== stated.dimension)) {
    throw fault(`contradicts "${key}: ${given}" in the case.`, 'Remove the one that is wrong.');
  }
  return stated;
}
