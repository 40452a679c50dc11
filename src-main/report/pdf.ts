import { createRequire } from 'node:module';
import pdfmake from 'pdfmake';
import type { Content, CustomTableLayout, TableCell, TDocumentDefinitions } from 'pdfmake/interfaces.js';
import type { TextTable } from '../../src-shared/figures/summary-figures.js';
import { COLOURS, isNumeric, printable, shortened, type Block, type Picture, type Report } from './document.js';

// In points, on A4.
const MARGIN = 44;
const WIDTH = 595.28 - 2 * MARGIN;
const GAP = 14;
const PADDING = 4;
/** A heading needs this share of the page below it. */
const ROOM_FOR_HEADING = 0.1;
/** The width of a letter in a table, roughly. */
const LETTER = 4.7;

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
    const longest = rows.reduce((most, row) => Math.max(most, row[column].length), Math.min(head.length, 14));
    return LETTER * (longest + 1);
  });
  const totalUnder = (cap: number): number => needs.reduce((sum, need) => sum + Math.min(need, cap), 0);
  let cap = room;
  while (totalUnder(cap) > room) cap *= 0.99;
  return needs.map((need) => (Math.min(need, cap) * room) / totalUnder(cap));
}

function tableOf(content: TextTable): Content {
  const alignments = content.heads.map((_, column) => (isNumeric(content, column) ? 'right' : 'left'));
  const cells = (row: string[], bold: boolean): TableCell[] =>
    row.map((text, column) => ({ text: printable(text), bold, alignment: alignments[column] }));
  const body = [cells(content.heads, true), ...content.rows.map((row) => cells(row, false))];
  return {
    table: { headerRows: 1, keepWithHeaderRows: 1, dontBreakRows: true, widths: widthsOf(content), body },
    layout: layout({ fillColor: (row) => (row === 0 ? COLOURS.shade : null) }),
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
    unbreakable: true,
    columnGap: GAP,
    margin: [0, 3, 0, 8],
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
      return [{ text: printable(block.text), style: 'heading', headlineLevel: 2 }];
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

/** Keeps headings on the page of the picture that follows them, which cannot be split. */
function bound(items: Content[]): Content[] {
  const result: Content[] = [];
  for (const item of items) {
    const start = result.findLastIndex((earlier) => !Object.hasOwn(earlier as object, 'headlineLevel')) + 1;
    const headings = Object.hasOwn(item as object, 'columns') ? result.splice(start) : [];
    const plain = headings.map(
      (content) => ({ ...(content as object), headlineLevel: undefined }) as unknown as Content,
    );
    result.push(
      headings.length > 0
        ? { stack: [...plain, { ...(item as object), unbreakable: false } as Content], unbreakable: true }
        : item,
    );
  }
  return result;
}

function definitionOf({ kind, title, origin, sections }: Report): TDocumentDefinitions {
  const body = sections.flatMap(({ title: name, blocks }, at): Content[] => [
    { text: `${at + 1}.  ${name}`, style: 'section', headlineLevel: 1, outline: true },
    ...blocks.flatMap(contentOf),
  ]);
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
      ...bound(body),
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
