import type { ImportedTable } from '../../../solver/case/imported.js';
import { LIMITS } from '../../../solver/case/limits.js';
import { count, quote } from '../../../solver/case/wording.js';
import { InputError, type Warning } from '../../../solver/errors.js';
import { isNumber, parseNumber, provenMark, type DecimalMark } from './numbers.js';
import { COMMENT, findHeadings, findSeparator, hasNumbers, splitLine } from './table-layout.js';
import { linesOf } from './text.js';

interface Line {
  line: number;
  content: string;
}

interface Row {
  line: number;
  cells: string[];
}

/** The label of a row that a spreadsheet sums up the others in. */
const TOTAL =
  /^(grand |sub)?(totals?|totale|totaal|sum|summe|somme|suma|gesamt|ergebnis|mean|average|mittelwert|moyenne|итого|合[计計]):?$/i;

function filledLines(text: string): Line[] {
  const lines: Line[] = [];
  for (const { line, content } of linesOf(text)) {
    if (content.length > LIMITS.tableLineLength) {
      throw new InputError(
        `The line is longer than ${count(LIMITS.tableLineLength)} characters.`,
        'Write one row on each line.',
        { line },
      );
    }
    // A spreadsheet that read a file as one column saves each line in quotes.
    if (/[^\s,;"|]/.test(content)) lines.push({ line, content: content.replace(/^"([^"]*)"$/, '$1') });
    if (lines.length > LIMITS.tableRows)
      throw new InputError(`The table has more than ${count(LIMITS.tableRows)} rows.`, 'Thin it out.');
  }
  return lines;
}

function noNumbers(last?: Line): InputError {
  const example = last ? `; its last line is ${quote(last.content)}` : '';
  return new InputError(
    `The file has no rows of two or more numbers${example}.`,
    'Give at least two columns of plain numbers such as -1.5, and put units in the header.',
    { line: last?.line },
  );
}

/** The rows from the first to the last of numbers, without comments, totals and repeats of the header. */
function findBody(lines: Line[], separator: string): Row[] {
  const rows = lines
    .filter(({ content }) => !COMMENT.test(content))
    .map(({ line, content }) => ({ line, cells: splitLine(content, separator) }))
    .filter(({ cells }) => !TOTAL.test(cells.find(Boolean) ?? ''));
  const isData = ({ cells }: Row) => hasNumbers(cells) && (separator !== ' ' || cells.slice(1).every(isNumber));
  const pattern = ({ cells }: Row) => cells.map((cell) => +isNumber(cell)).join('');
  const final = rows.findLast(isData);
  if (!final) throw noNumbers(lines.at(-1));
  const finalPattern = pattern(final);
  // A line such as "Speed;1500;Bore;80" above the header is not the first row.
  let first = rows.findIndex((row) => isData(row) && (isNumber(row.cells[0]) || pattern(row) === finalPattern));
  const width = rows[first].cells.length;
  const numeric = rows[first].cells.map(isNumber);
  // A damaged first or last row is reported, not taken for a title or a footer.
  const resemblesData = ({ cells }: Row) =>
    cells.length <= width && cells.some((cell, index) => numeric[index] && isNumber(cell));
  while (first && rows[first - 1].cells.length === width && resemblesData(rows[first - 1])) first--;
  const last = rows.findLastIndex((row) => resemblesData(row) || isData(row));
  const header = rows[first - 1]?.cells.join();
  return rows.slice(first, last + 1).filter(({ cells }) => cells.join() !== header);
}

/** A table's decimal mark, and the cell that shows it. */
interface Decimals {
  mark: DecimalMark;
  proof?: { cell: string; line: number };
}

function findDecimals(rows: Row[], separator: string, onDoubt: (message: string) => void): Decimals {
  let doubtful: Decimals['proof'];
  for (const { cells, line } of rows) {
    for (const cell of cells) {
      const mark = provenMark(cell);
      if (mark) return { mark, proof: { cell, line } };
      if (!doubtful && /[.,．，]/.test(cell) && isNumber(cell)) doubtful = { cell: cell.normalize('NFKC'), line };
    }
  }
  if (!doubtful) return { mark: '.' };
  const { cell, line } = doubtful;
  if (cell.includes('.')) {
    if (separator === ';')
      onDoubt(`${line}: The point in ${quote(cell)} is read as a decimal point, not as a separator of thousands.`);
    return { mark: '.', proof: doubtful };
  }
  if (separator === ';') return { mark: ',', proof: doubtful };
  const remedy = 'Write the numbers with a decimal point, and no separator between thousands.';
  throw new InputError(`The comma in ${quote(cell)} could mark decimals or thousands.`, remedy, { line });
}

function readCell({ cells, line }: Row, index: number, { mark, proof }: Decimals): number {
  const cell = cells[index] ?? '';
  const value = parseNumber(cell, mark);
  if (Math.abs(value) < LIMITS.magnitude) return value;
  if (!cell) throw new InputError(`Column ${index + 1} is empty.`, 'Fill it in, or remove the row.', { line });
  if (proof && Number.isNaN(value) && isNumber(cell)) {
    const problem = `${quote(cell)} in column ${index + 1} has another decimal mark than ${quote(proof.cell)} on line ${proof.line}.`;
    throw new InputError(problem, 'Use one decimal mark throughout the file.', { line });
  }
  const remedy = 'Give a plain number, and put its unit in the header.';
  throw new InputError(`${quote(cell)} in column ${index + 1} is not a usable number.`, remedy, { line });
}

/** Reads columns of numbers as spreadsheets, instruments and people save them. */
export function readTable(text: string, file: string, warn: (warning: Warning) => void): ImportedTable {
  const lines = filledLines(text);
  const separator = findSeparator(lines.map(({ content }) => content).filter((content) => !COMMENT.test(content)));
  const body = findBody(lines, separator);
  const model = body.find(({ cells }) => hasNumbers(cells))!;
  const used = model.cells.flatMap((cell, index) => (isNumber(cell) ? [index] : []));
  const above = lines.filter(({ line }) => line < body[0].line).map(({ content }) => content);

  const commaRemedy = 'If its commas mark decimals, separate the columns with semicolons.';
  const isUsed = new Set(used);
  const ragged = body.find(({ cells }) => cells.some((cell, index) => !isUsed.has(index) && isNumber(cell)));
  if (ragged) {
    const remedy = `Give every row the same columns. ${separator === ',' ? commaRemedy : ''}`.trim();
    throw new InputError(`The row has numbers in other columns than line ${model.line}.`, remedy, {
      line: ragged.line,
    });
  }
  const decimals = findDecimals(body, separator, (message) =>
    warn({ code: 'decimal-mark', message: `${file}:${message}` }),
  );
  const columns = used.map((index) => body.map((row) => readCell(row, index, decimals)));
  const headings = findHeadings(above, separator, used);
  if (
    separator === ',' &&
    headings.length &&
    !headings.at(-1) &&
    splitLine(above.at(-1)!, ',').length < model.cells.length
  ) {
    throw new InputError('The row has more columns than the header.', `Name each column. ${commaRemedy}`, {
      line: model.line,
    });
  }
  return { kind: 'table', file, headings, columns, lines: body.map(({ line }) => line) };
}
