import type { TextTable } from '../../src-shared/figures/summary-figures.js';

/** A report as data, from which both formats are written. Every string but a picture's `svg` is plain text. */
export interface Report {
  /** Such as "Refinement study". */
  kind: string;
  title: string;
  /** Who made the results, and when. */
  origin: string;
  sections: Section[];
}

export interface Section {
  title: string;
  blocks: Block[];
}

export type Block =
  | { type: 'text' | 'note' | 'alert' | 'heading' | 'code'; text: string }
  | { type: 'list'; items: string[] }
  | { type: 'facts'; rows: Fact[] }
  | ({ type: 'table' } & TextTable)
  | { type: 'pictures'; pictures: Picture[] };

export type Fact = readonly [label: string, value: string];

export interface Picture {
  title: string;
  svg: string;
  /** Whether it takes the page's whole width, instead of half. */
  isWide: boolean;
}

/** In a picture's own pixels. */
export const PICTURE_WIDTH = { half: 400, wide: 820 };
export const FONT_FAMILY = 'Roboto, Arial, Helvetica, sans-serif';

export const COLOURS = {
  text: '#26323c',
  faint: '#5f6d79',
  accent: '#00598c',
  rule: '#dde3e8',
  shade: '#f1f5f8',
  alert: '#b45309',
  alertShade: '#fdf4e7',
};

export const paragraph = (text: string): Block => ({ type: 'text', text });
export const note = (text: string): Block => ({ type: 'note', text });
export const alert = (text: string): Block => ({ type: 'alert', text });
export const heading = (text: string): Block => ({ type: 'heading', text });

// These give no block if there is nothing to show.
export const table = (content: TextTable): Block[] => (content.rows.length ? [{ type: 'table', ...content }] : []);
export const gallery = (pictures: Picture[]): Block[] => (pictures.length ? [{ type: 'pictures', pictures }] : []);
export const headed = (title: string, blocks: Block[]): Block[] => (blocks.length ? [heading(title), ...blocks] : []);
export const noted = (blocks: Block[], text: string): Block[] => (blocks.length ? [...blocks, note(text)] : []);

/** A column is set flush right if all its cells are numbers. */
export const isNumeric = ({ rows, givenRows }: TextTable, column: number): boolean =>
  column > 0 && rows.slice(givenRows).every((row) => /^(–|-?[\d.,]+(e-?\d+)?( (%|s|min|h))?)$/.test(row[column]));

/** Without the characters that XML forbids. */
export const printable = (text: string): string => text.replace(/(?![\n\t])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '�');

/** Text for HTML or XML, in an element or a quoted attribute. */
export const escaped = (text: string): string =>
  printable(text).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

export const shortened = (text: string, length: number): string =>
  [...text].length > length ? `${[...text].slice(0, length - 1).join('')}…` : text;
