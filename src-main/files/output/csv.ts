/** A spreadsheet takes a cell that starts with one of these, even after blanks, for a formula. */
const NEEDS_APOSTROPHE = /^[=+\-@'\s＝＋－＠]/;

export type Cell = number | string | undefined;

/** One line of CSV. Numbers keep their full precision, and text stays text in a spreadsheet. */
export const csvRow = (cells: readonly Cell[]): string => `${cells.map(csvCell).join(',')}\n`;

function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  const text = NEEDS_APOSTROPHE.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The text that `csvRow` was given, from the cell that a CSV parser reads. */
export const plainText = (cell: string): string => cell.replace(/^'/, '');
