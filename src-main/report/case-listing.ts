import { Document, isScalar, visit } from 'yaml';
import { note, type Section } from './document.js';

/** An outline of thousands of points would fill a report. */
const MOST_LINES = 400;
/** The library counts no indentation, so this leaves room for it on the page. */
const LINE_WIDTH = 94;

/** The case in YAML, with each short list or set of numbers on one line. */
export function caseSection(data: unknown, remark: string, file: string): Section {
  const document = new Document(data, { aliasDuplicateObjects: false });
  visit(document, {
    Collection(_, node, path) {
      const isShort = JSON.stringify(node).length < 80 && path.length > 3;
      node.flow = isShort || node.items.every((item) => isScalar(item) || /^\[[^[{]*\]$/.test(JSON.stringify(item)));
    },
  });
  const lines = document.toString({ lineWidth: LINE_WIDTH, flowCollectionPadding: false }).trimEnd().split('\n');
  const rest = lines.length > MOST_LINES ? ` Its last ${lines.length - MOST_LINES} lines are only in ${file}.` : '';
  const text = lines.slice(0, MOST_LINES).join('\n');
  return { title: 'The case as run', blocks: [note(remark + rest), { type: 'code', text }] };
}
