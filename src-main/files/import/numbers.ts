export type DecimalMark = '.' | ',';

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const GROUPED = { '.': /^[-+]?[1-9]\d{0,2}([, ']\d{3})+(\.\d*)?$/, ',': /^[-+]?[1-9]\d{0,2}([. ']\d{3})+(,\d*)?$/ };
/** Digits and signs as an East Asian keyboard types them. */
const FULL_WIDTH = /[\uFF01-\uFF5E]/g;
const LONGEST_NUMBER = 64;

/** The number in a cell, or NaN. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  if (cell.length > LONGEST_NUMBER) return NaN;
  if (mark === '.' && PLAIN.test(cell)) return Number(cell);
  let text = cell
    .replace(/^'/, '')
    .replace(FULL_WIDTH, (character) => character.normalize('NFKC'))
    .replace(/[−–]/g, '-')
    .replace(/\s/g, ' ')
    .replaceAll('’', "'")
    .replace(/(?<=\d)d(?=[-+]?\d)/i, 'e');
  if (GROUPED[mark].test(text)) text = text.replace(mark === '.' ? /[, ']/g : /[. ']/g, '');
  if (mark === ',') text = text.includes('.') ? '' : text.replace(',', '.');
  return PLAIN.test(text) ? Number(text) : NaN;
}

export const isNumber = (cell: string): boolean =>
  !Number.isNaN(parseNumber(cell, '.')) || !Number.isNaN(parseNumber(cell, ','));

/** The decimal mark that a cell proves, if it is a number with only one of them. */
export function provenMark(cell: string): DecimalMark | undefined {
  if (!/[.,．，]/.test(cell)) return undefined;
  const [withPoint, withComma] = [!Number.isNaN(parseNumber(cell, '.')), !Number.isNaN(parseNumber(cell, ','))];
  return withPoint === withComma ? undefined : withPoint ? '.' : ',';
}
