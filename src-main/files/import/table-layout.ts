import Papa from 'papaparse';
import { spelledUnit } from '../../../solver/case/headings.js';
import { isNumber } from './numbers.js';

/** A comma comes late, since it may be the decimal mark of a file that has one of the others. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
const SAMPLE_LINES = 200;
const BRACKETED = /^[[(].*[\])]$/;

/** A spreadsheet's error value, such as #REF! or #N/A, is no comment. */
export const COMMENT = /^\s*(#(?![A-Z/0]+[!?]|N\/?[AV]\b)|\/\/|%)/;

/** A space as the separator stands for any run of spaces and tabs. */
export function splitLine(line: string, separator: string): string[] {
  if (separator === ' ') return line.match(/"[^"]*"|[^ \t]+/g)?.map((cell) => cell.replaceAll('"', '')) ?? [];
  const cells = line.includes('"')
    ? (Papa.parse<string[]>(line, { delimiter: separator }).data[0] ?? [])
    : line.split(separator);
  return cells.map((cell) =>
    cell
      .trim()
      .replace(/^=?"(.*)"$/, '$1')
      .trim(),
  );
}

export const hasNumbers = (cells: string[]): boolean => cells.filter(isNumber).length >= 2;

/** The separator that splits the first lines into numbers and little else, in the same columns. */
export function findSeparator(lines: string[]): string {
  const scores = SEPARATORS.map((separator) => {
    const rows = lines
      .slice(0, SAMPLE_LINES)
      .map((line) => splitLine(line, separator))
      .filter(hasNumbers);
    const isAligned = new Set(rows.map((cells) => cells.findLastIndex(isNumber))).size === 1;
    return rows.length + rows.filter((cells) => cells.filter(Boolean).every(isNumber)).length + +isAligned / 2;
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

/** Where spaces separate the columns they also stand within headings, so the split that fits is taken. */
function spacedHeadings(line: string, columns: number): string[] {
  const text = line.trim();
  const splits = [
    text.split(/\s{2,}|\t/),
    text.split(/(?<=[\])])\s+/),
    text.split(/\s+(?![\s[(])/),
    splitLine(text, ' '),
  ];
  return splits.find((cells) => cells.length === columns)?.map((cell) => cell.replaceAll('"', '')) ?? [];
}

/**
 * The headings of the columns `used`, from the lines above the numbers: the last that names two of them, joined to
 * the one before if it holds only units.
 */
export function findHeadings(lines: string[], separator: string, used: number[]): string[] {
  const rows = lines
    .slice(-SAMPLE_LINES)
    .map((line) => line.replace(COMMENT, ''))
    .map((line) => (separator === ' ' ? spacedHeadings(line, used.at(-1)! + 1) : splitLine(line, separator)))
    .map((cells) => used.map((index) => cells[index] ?? ''))
    .filter((cells) => cells.filter((cell) => /[\p{L}°]/u.test(cell)).length >= 2);
  const [names, last = []] = [rows.at(-2), rows.at(-1)];
  if (!names || !last.every((cell) => !cell || BRACKETED.test(cell) || spelledUnit(cell))) return last;
  return names.map((name, index) => `${name} ${last[index].replace(/^[^[(].*/, '[$&]')}`.trim());
}
