/** Titles and names come from files, and must not be able to steer the terminal. */
const printable = (text: string): string => text.replace(/(?![\n\t])\p{Cc}/gu, '�');

const CLEAR_LINE = '\r\x1b[K';
let hasStatus = false;

/** Whether standard error can redraw a line. */
export const isInteractive = (): boolean => process.stderr.isTTY === true && process.env.TERM !== 'dumb';

/** A result, on standard output. */
export function print(text: string): void {
  clearStatus();
  process.stdout.write(`${printable(text)}\n`);
}

/** Progress, a warning or an error, on standard error. */
export function remark(text: string): void {
  clearStatus();
  process.stderr.write(`${printable(text)}\n`);
}

/** Redraws the last line of an interactive terminal. The next output replaces it. */
export function showStatus(text: string): void {
  process.stderr.write(CLEAR_LINE + printable(text).slice(0, (process.stderr.columns || 80) - 1));
  hasStatus = true;
}

function clearStatus(): void {
  if (hasStatus) process.stderr.write(CLEAR_LINE);
  hasStatus = false;
}

/** Rows of cells in aligned columns. */
export function aligned(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  return rows
    .map((row) =>
      row
        .map((cell, column) => `  ${cell.padEnd(widths[column])}`)
        .join('')
        .trimEnd(),
    )
    .join('\n');
}

/** A word to paste into a command. Double quotes serve in every shell, unless one would expand what is in them. */
export function shellWord(word: string): string {
  if (/^[\w.=+-]+$/.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}
