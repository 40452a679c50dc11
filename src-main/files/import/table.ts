import Papa from 'papaparse';
import type { ImportedTable } from '../../../solver/case/imported.js';
import { LIMITS } from '../../../solver/case/limits.js';
import { count, quote } from '../../../solver/case/wording.js';
import { InputError, type Warning } from '../../../solver/errors.js';
import { isNumber, parseNumber, provenMark, type DecimalMark } from './table-numbers.js';

interface Row {
  line: number;
  cells: string[];
}

/** A comma comes late, since it may be the decimal mark of a file that has one of the others. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
const SAMPLE_LINES = 200;
const COMMENT = /^(#|\/\/|%)/;

function splitLine(line: string, separator: string): string[] {
  if (separator === ' ') return line.match(/"[^"]*"|[^ \t]+/g)?.map((cell) => cell.replaceAll('"', '')) ?? [];
  const cells = line.includes('"')
    ? (Papa.parse<string[]>(line, { delimiter: separator }).data[0] ?? [])
    : line.split(separator);
  return cells.map((cell) => cell.trim().replace(/^=?"(.*)"$/, '$1'));
}

const isData = (cells: string[]) => cells.filter(isNumber).length >= 2;

/** The separator that splits most of the first lines into numbers and little else. */
function findSeparator(lines: Row[]): string {
  const sample = lines.slice(0, SAMPLE_LINES);
  const score = (separator: string) =>
    sample.reduce((sum, { cells: [text] }) => {
      const cells = splitLine(text!, separator).filter(Boolean);
      return sum + (isData(cells) ? 1 + +cells.every(isNumber) : 0);
    }, 0);
  const scores = SEPARATORS.map(score);
  return SEPARATORS[scores.indexOf(Math.max(...scores))]!;
}

function filledLines(text: string, file: string): Row[] {
  const rows: Row[] = [];
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    if (end - start > LIMITS.tableLineLength) {
      throw new InputError(
        `The line is longer than ${count(LIMITS.tableLineLength)} characters.`,
        'Write one row on each line.',
        { file, line },
      );
    }
    const content = text.slice(start, end);
    if (/[^\s,;"|]/.test(content) && rows.push({ line, cells: [content] }) > LIMITS.tableRows) {
      throw new InputError(`The table has more than ${count(LIMITS.tableRows)} rows.`, 'Thin it out.', { file });
    }
    start = end + 1;
  }
  return rows;
}

/** With spaces for separators, a unit in brackets belongs to the word before it, and wide gaps part the headings. */
function spacedHeadings(line: string, columns: number): string[] {
  const candidates = [
    splitLine(line, ' '),
    line.trim().split(/\s{2,}/),
    line.match(/[^\s[(][^[(]*[[(][^\])]*[\])]/g) ?? [],
  ];
  candidates.push(line.match(/[^\s[(]+(\s*[[(][^\])]*[\])])?/g) ?? []);
  return (
    candidates.find(
      (cells) =>
        cells.length === columns && !cells.slice(1).every((cell) => /^[[(]/.test(cell) && !/^[[(]/.test(cells[0]!)),
    ) ?? []
  );
}

/** The header is the last line above the numbers that fills the columns, with the one before if it holds units only. */
function findHeadings(lines: Row[], separator: string, used: number[]): string[] {
  const rows = lines
    .map(({ cells: [text] }) => text!.replace(COMMENT, ''))
    .map((text) => (separator === ' ' ? spacedHeadings(text, used.at(-1)! + 1) : splitLine(text, separator)))
    .map((cells) => used.map((index) => cells[index] ?? ''))
    .filter((cells) => cells.filter((cell) => /[\p{L}°]/u.test(cell)).length >= 2);
  const [last, before] = [rows.at(-1), rows.at(-2)];
  const isUnits =
    last?.every((cell) => /^([[(].*[\])]|[^\s[(]{0,4})$/.test(cell)) && !last.some((cell) => /^[xyzrt]$/i.test(cell));
  if (!before || !isUnits) return last ?? [];
  return before.map((name, index) =>
    `${name} ${/^[[(]|^$/.test(last![index]!) ? last![index] : `[${last![index]}]`}`.trim(),
  );
}

function findDecimalMark(rows: Row[], separator: string, file: string, warn: (warning: Warning) => void): DecimalMark {
  let doubtful: { cell: string; line: number } | undefined;
  for (const { cells, line } of rows) {
    for (const cell of cells) {
      const mark = provenMark(cell);
      if (mark) return mark;
      if (/[.,]/.test(cell) && isNumber(cell)) doubtful ??= { cell, line };
    }
  }
  if (!doubtful || (doubtful.cell.includes('.') && separator !== ';')) return '.';
  const { cell, line } = doubtful;
  if (cell.includes(',') && separator !== ';') {
    const remedy = 'Write the numbers with a decimal point, and no separator between thousands.';
    throw new InputError(`The comma in ${quote(cell)} could mark decimals or thousands.`, remedy, { file, line });
  }
  const mark = cell.includes(',') ? ',' : '.';
  if (mark === '.')
    warn({ code: 'decimal-mark', message: `${file}:${line}: The point in ${quote(cell)} is read as a decimal point.` });
  return mark;
}

/** Reads columns of numbers as spreadsheets, instruments and people save them. */
export function readTable(text: string, file: string, warn: (warning: Warning) => void): ImportedTable {
  const lines = filledLines(text, file);
  const separator = findSeparator(lines);
  const rows = lines.map(({ line, cells: [content] }) => ({
    line,
    cells: COMMENT.test(content!.trim()) ? [] : splitLine(content!, separator),
  }));
  const first = rows.findIndex(({ cells }) => isData(cells) && (separator !== ' ' || cells.slice(1).every(isNumber)));
  if (first < 0)
    throw new InputError('The file has no rows of two or more numbers.', 'Give a table with one row on each line.', {
      file,
    });

  const used = rows[first]!.cells.flatMap((cell, index) => (isNumber(cell) ? [index] : []));
  const broken = rows
    .slice(0, first)
    .find(({ cells }) => isNumber(cells[used[0]!] ?? '') && cells.length === rows[first]!.cells.length);
  let last = rows.length;
  while (!rows[last - 1]!.cells.some((cell) => /^\W?\d/.test(cell))) last--;
  const body = [...(broken ? [broken] : []), ...rows.slice(first, last)].filter(({ cells }) => cells.length);
  const mark = findDecimalMark(body, separator, file, warn);
  const headings = findHeadings(lines.slice(Math.max(first - SAMPLE_LINES, 0), first), separator, used);

  const columns = used.map((): number[] => []);
  for (const { cells, line } of body) {
    if (cells.some((cell, index) => !used.includes(index) && isNumber(cell))) {
      const remedy =
        separator === ','
          ? 'If its commas mark decimals, separate the columns with semicolons.'
          : 'Fill every column of every row.';
      throw new InputError(`The row has more numbers than the first, on line ${rows[first]!.line}.`, remedy, {
        file,
        line,
      });
    }
    used.forEach((index, column) => {
      const cell = cells[index] ?? '';
      const value = parseNumber(cell, mark);
      if (Math.abs(value) < 1e30) return void columns[column]!.push(value);
      const problem = !cell
        ? `Column ${index + 1} is empty.`
        : `${quote(cell)} in column ${index + 1} is not a usable number.`;
      const remedy =
        provenMark(cell) && Number.isNaN(value)
          ? 'Use one decimal mark throughout the file.'
          : 'Give a plain number, or remove the row.';
      throw new InputError(problem, remedy, { file, line });
    });
  }
  return { kind: 'table', file, headings, columns, lines: body.map(({ line }) => line) };
}
