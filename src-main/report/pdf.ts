import { createRequire } from 'node:module';
import pdfmake from 'pdfmake';
import type { Content, CustomTableLayout, TableCell, TDocumentDefinitions } from 'pdfmake/interfaces.js';
import type { TextTable } from '../../src-shared/figures/summary-figures.js';
import {
  COLOURS,
  isNumeric,
  printable,
  shortened,
  type Block,
  type Picture,
  type Report,
  type Section,
} from './document.js';

// In points, on A4.
const MARGIN = 44;
const WIDTH = 595.28 - 2 * MARGIN;
const GAP = 14;
const PADDING = 4;
/** The heading of a long block needs this share of the page below it. */
const ROOM_FOR_HEADING = 0.2;
/** In lines. */
const SHORT = { text: 8, table: 18, code: 30 };
const LETTERS_IN_LINE = 90;
/** The width of a letter in a table, roughly. */
const LETTER = 4.5;

const fontFile = createRequire(import.meta.url).resolve;
const FONTS = {
  Roboto: {
    normal: fontFile('pdfmake/fonts/Roboto/Roboto-Regular.ttf'),
    bold: fontFile('pdfmake/fonts/Roboto/Roboto-Medium.ttf'),
  },
  Mono: { normal: fontFile('@expo-google-fonts/roboto-mono/400Regular/RobotoMono_400Regular.ttf') },
};

const layout = (own: CustomTableLayout = {}): CustomTableLayout => ({
  hLineWidth: (line) => (line > 0 ? 0.5 : 0),
  vLineWidth: () => 0,
  hLineColor: COLOURS.rule,
  paddingLeft: () => PADDING,
  paddingRight: () => PADDING,
  paddingTop: () => 2.6,
  paddingBottom: () => 0.8,
  ...own,
});

/** Each column gets room for its longest cell. If the page is too narrow for that, the widest ones wrap. */
function widthsOf({ heads, rows }: TextTable): number[] {
  const room = WIDTH - 2 * PADDING * heads.length;
  const needs = heads.map((head, column) => {
    const longest = rows.reduce((most, row) => Math.max(most, row[column].length), head.length);
    return LETTER * (longest + 1.5);
  });
  const totalUnder = (cap: number): number => needs.reduce((sum, need) => sum + Math.min(need, cap), 0);
  let cap = room;
  while (totalUnder(cap) > room) cap *= 0.99;
  return needs.map((need) => (Math.min(need, cap) * room) / totalUnder(cap));
}

function tableOf(content: TextTable): Content {
  const { givenRows = 0 } = content;
  const alignments = content.heads.map((_, column) => (isNumeric(content, column) ? 'right' : 'left'));
  const cells = (row: string[], bold: boolean): TableCell[] =>
    row.map((text, column) => ({
      text: printable(text),
      bold,
      alignment: alignments[column],
      marginLeft: alignments[column] === 'left' && alignments[column - 1] === 'right' ? PADDING : 0,
    }));
  const body = [cells(content.heads, true), ...content.rows.map((row, at) => cells(row, at < givenRows))];
  return {
    table: { headerRows: 1 + givenRows, keepWithHeaderRows: 1, dontBreakRows: true, widths: widthsOf(content), body },
    layout: layout({ fillColor: (row) => (row <= givenRows ? COLOURS.shade : null) }),
    style: 'table',
  };
}

/** Text on a shaded ground, with a bar at its left. */
const boxed = (text: Content, fillColor: string, bar: string): Content => ({
  table: { widths: [WIDTH - 18], body: [[text]] },
  layout: layout({
    fillColor,
    hLineWidth: () => 0,
    vLineWidth: (line) => (line === 0 ? 2 : 0),
    vLineColor: bar,
    paddingLeft: () => 8,
    paddingRight: () => 8,
    paddingTop: () => 5,
    paddingBottom: () => 3,
  }),
  margin: [0, 0, 0, 6],
});

function rowsOf(pictures: Picture[]): Content[] {
  const rows: Picture[][] = [];
  for (const picture of pictures) {
    const last = rows.at(-1);
    if (last?.length === 1 && !last[0].isWide && !picture.isWide) last.push(picture);
    else rows.push([picture]);
  }
  return rows.map((row) => ({
    columnGap: GAP,
    margin: [0, 3, 0, 6],
    columns: row.map(({ title, svg, isWide }) => {
      const width = isWide ? WIDTH : (WIDTH - GAP) / 2;
      return {
        width,
        stack: [
          { text: printable(title), style: 'caption' },
          { svg, width },
        ],
      };
    }),
  }));
}

function contentOf(block: Block): Content[] {
  switch (block.type) {
    case 'text':
    case 'note':
      return [{ text: printable(block.text), style: block.type }];
    case 'heading':
      return [{ text: printable(block.text), style: 'heading' }];
    case 'alert':
      return [boxed(printable(block.text), COLOURS.alertShade, COLOURS.alert)];
    case 'code':
      return [boxed({ text: printable(block.text), style: 'code' }, COLOURS.shade, COLOURS.rule)];
    case 'list':
      return [{ ul: block.items.map((item) => ({ text: printable(item), margin: [0, 0, 0, 2] })), style: 'text' }];
    case 'facts': {
      const body = block.rows.map(([label, value]) => [
        { text: printable(label), color: COLOURS.faint },
        printable(value),
      ]);
      return [{ table: { widths: [110, WIDTH - 110 - 4 * PADDING], body }, layout: layout(), style: 'table' }];
    }
    case 'table':
      return [tableOf(block)];
    case 'pictures':
      return rowsOf(block.pictures);
  }
}

/** Whether a block is surely shorter than a page. pdfmake drops what is kept whole and does not fit. */
function isShort(block: Block): boolean {
  const linesOf = (texts: readonly string[]): number =>
    texts.reduce((sum, text) => sum + Math.ceil((text.length + 1) / LETTERS_IN_LINE), 0);
  if (block.type === 'pictures') return true;
  if (block.type === 'list') return linesOf(block.items) <= SHORT.text;
  if ('rows' in block) return linesOf(block.rows.map((row) => row.join())) <= SHORT.table;
  return linesOf(block.text.split('\n')) <= (block.type === 'code' ? SHORT.code : SHORT.text);
}

/** Keeps short blocks whole, with the headings and the text that lead to them and the note that follows them. */
function sectionOf({ title, blocks }: Section, at: number): Content[] {
  const groups: { stack: Content[]; unbreakable: boolean; headlineLevel?: number }[] = [];
  let leads: Content[] = [{ text: `${at + 1}.  ${title}`, style: 'section', outline: true }];
  blocks.forEach((block, place) => {
    const contents = contentOf(block);
    const isLead = block.type === 'heading' || (place === 0 && (block.type === 'text' || block.type === 'note'));
    if (isLead && isShort(block) && place < blocks.length - 1) leads.push(...contents);
    else if (block.type === 'note' && groups.length > 0) groups.at(-1)!.stack.push(...contents);
    else {
      const unbreakable = isShort(block);
      const headlineLevel = leads.length > 0 && !unbreakable ? 1 : undefined;
      groups.push(
        ...contents.map((content, row) => ({ stack: [...(row ? [] : leads), content], unbreakable, headlineLevel })),
      );
      leads = [];
    }
  });
  return groups;
}

function definitionOf({ kind, title, origin, sections }: Report): TDocumentDefinitions {
  return {
    info: { title: printable(title), subject: kind, creator: 'Kolben' },
    language: 'en',
    pageSize: 'A4',
    pageMargins: [MARGIN, MARGIN, MARGIN, 52],
    defaultStyle: { font: 'Roboto', fontSize: 9.5, lineHeight: 1.2, color: COLOURS.text },
    styles: {
      section: { fontSize: 13, bold: true, color: COLOURS.accent, margin: [0, 14, 0, 5] },
      heading: { fontSize: 10.5, bold: true, margin: [0, 7, 0, 3] },
      caption: { fontSize: 8.5, bold: true, margin: [0, 0, 0, 1] },
      text: { margin: [0, 0, 0, 5] },
      note: { fontSize: 8, color: COLOURS.faint, margin: [0, 0, 0, 4] },
      table: { fontSize: 8.5, margin: [0, 2, 0, 7] },
      code: { font: 'Mono', fontSize: 7.5, lineHeight: 1.05, preserveLeadingSpaces: true },
    },
    footer: (page, pages) => ({
      margin: [MARGIN, 18, MARGIN, 0],
      fontSize: 7.5,
      color: COLOURS.faint,
      columns: [
        `${shortened(printable(title).replace(/\s+/g, ' '), 70)}  ·  ${kind}`,
        { text: `Page ${page} of ${pages}`, alignment: 'right', width: 70 },
      ],
    }),
    pageBreakBefore: ({ headlineLevel, startPosition }) =>
      headlineLevel !== undefined && startPosition.verticalRatio > 1 - ROOM_FOR_HEADING,
    content: [
      { text: kind.toUpperCase(), fontSize: 9, bold: true, characterSpacing: 1, color: COLOURS.accent },
      { text: printable(title), fontSize: 21, bold: true, lineHeight: 1, margin: [0, 3, 0, 5] },
      { text: origin, style: 'note' },
      { canvas: [{ type: 'line', x1: 0, y1: 1, x2: WIDTH, y2: 1, lineWidth: 1.5, lineColor: COLOURS.accent }] },
      ...sections.flatMap(sectionOf),
    ],
  };
}

/** The PDF's bytes. It reads no file but the fonts, and nothing from a network. */
export function pdfOf(report: Report): Promise<Buffer> {
  const fontFiles = Object.values(FONTS).flatMap((styles) => Object.values(styles));
  pdfmake.setFonts(FONTS);
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => fontFiles.includes(path));
  return pdfmake.createPdf(definitionOf(report)).getBuffer();
}
