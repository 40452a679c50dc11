import { COLOURS, escaped, FONT_FAMILY, isNumeric, type Block, type Picture, type Report } from './document.js';

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

const STYLE = `
body { max-width: 62rem; margin: 0 auto; padding: 2.5rem 1.5rem; font: 15px/1.5 ${FONT_FAMILY};
  color: ${COLOURS.text}; background: #fff; overflow-wrap: break-word }
header { border-bottom: 3px solid ${COLOURS.accent}; padding-bottom: .8rem }
header b { color: ${COLOURS.accent}; text-transform: uppercase; letter-spacing: .08em; font-size: .85rem }
h1 { margin: .2rem 0; font-size: 2rem; line-height: 1.2 }
h2 { margin: 2.4rem 0 .7rem; font-size: 1.3rem; color: ${COLOURS.accent}; break-after: avoid }
h3 { margin: 1.5rem 0 .4rem; font-size: 1rem; break-after: avoid }
nav { display: flex; flex-wrap: wrap; gap: .2rem 1.2rem; margin-top: .8rem; font-size: .9rem }
a { color: ${COLOURS.accent} }
.note { color: ${COLOURS.faint}; font-size: .87rem; margin: .4rem 0; white-space: pre-line }
.alert { background: ${COLOURS.alertShade}; border-left: 3px solid ${COLOURS.alert}; padding: .5rem .8rem }
.table { overflow-x: auto; margin: .6rem 0 }
table { width: 100%; border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums }
th, td { padding: .25rem .6rem; text-align: left; vertical-align: top; border-bottom: 1px solid ${COLOURS.rule} }
thead th { background: ${COLOURS.shade} }
tbody th { width: 22%; font-weight: normal; color: ${COLOURS.faint} }
.number { text-align: right; white-space: nowrap }
.pictures { display: grid; grid-template-columns: 1fr 1fr; gap: 1.2rem 1.5rem; margin: .8rem 0 }
figure { margin: 0; min-width: 0; break-inside: avoid }
figure.wide { grid-column: 1 / -1 }
figcaption { font-weight: 600; font-size: .9rem; margin-bottom: .2rem }
svg { width: 100%; height: auto }
pre { background: ${COLOURS.shade}; padding: .8rem; font-size: .82rem; white-space: pre-wrap }
@media (max-width: 40rem) { .pictures { grid-template-columns: 1fr } }
@media print { nav { display: none } body { padding: 0; font-size: 12px } }
`;

const element = (tag: string, text: string, attributes = ''): string =>
  `<${tag}${attributes}>${escaped(text)}</${tag}>`;

const figure = ({ title, svg, isWide }: Picture): string =>
  `<figure${isWide ? ' class="wide"' : ''}>${element('figcaption', title)}${svg}</figure>`;

const tableOf = (head: string, rows: string[]): string =>
  `<div class="table"><table>${head}<tbody>${rows.map((row) => `<tr>${row}</tr>`).join('\n')}</tbody></table></div>`;

function blockOf(block: Block): string {
  switch (block.type) {
    case 'text':
      return element('p', block.text);
    case 'note':
    case 'alert':
      return element('p', block.text, ` class="${block.type}"`);
    case 'heading':
      return element('h3', block.text);
    case 'code':
      return element('pre', block.text);
    case 'list':
      return `<ul>${block.items.map((item) => element('li', item)).join('')}</ul>`;
    case 'facts':
      return tableOf(
        '',
        block.rows.map(([label, value]) => element('th', label, ' scope="row"') + element('td', value)),
      );
    case 'table': {
      const classes = block.heads.map((_, column) => (isNumeric(block, column) ? ' class="number"' : ''));
      const cells = (tag: string, row: string[]): string =>
        row.map((cell, at) => element(tag, cell, classes[at])).join('');
      const { heads, rows, givenRows = 0 } = block;
      const head = [heads, ...rows.slice(0, givenRows)].map((row) => `<tr>${cells('th', row)}</tr>`).join('');
      return tableOf(
        `<thead>${head}</thead>`,
        rows.slice(givenRows).map((row) => cells('td', row)),
      );
    }
    case 'pictures':
      return `<div class="pictures">${block.pictures.map(figure).join('\n')}</div>`;
  }
}

/** One page with no script, which loads nothing. */
export function htmlOf({ kind, title, origin, sections }: Report): string {
  const links = sections.map((section, at) => element('a', section.title, ` href="#section-${at + 1}"`));
  const bodies = sections.map((section, at) =>
    [element('h2', `${at + 1}. ${section.title}`, ` id="section-${at + 1}"`), ...section.blocks.map(blockOf)].join(
      '\n',
    ),
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${element('title', `${title} – ${kind}`)}
<style>${STYLE}</style>
</head>
<body>
<header>${element('b', kind)}${element('h1', title)}${element('p', origin, ' class="note"')}</header>
<nav>${links.join('')}</nav>
<main>
${bodies.join('\n')}
</main>
</body>
</html>
`;
}
