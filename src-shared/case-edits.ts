// Changes to the text of a case that leave the user's comments and layout as they are.
import {
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  parseDocument,
  stringify,
  visit,
  type Document,
  type Node,
} from 'yaml';

/** The way to a value, such as `['bodies', 0, 'name']`. */
export type KeyPath = readonly (string | number)[];

const LINE_WIDTH = 120;

const parse = (text: string): Document => parseDocument(text, { merge: true, logLevel: 'silent' });

/** Where a top-level key stands in the text, if it does. */
export function offsetOfKey(text: string, name: string): number | undefined {
  const { contents } = parse(text);
  const keys = isMap(contents) ? contents.items.map(({ key }) => key) : [];
  return keys.filter(isScalar).find(({ value }) => value === name)?.range?.[0];
}

/** The data of a text, whether or not it is a valid case; undefined if it is not even YAML. */
export function readData(text: string): unknown {
  const document = parse(text);
  try {
    return document.errors.length === 0 ? (document.toJS() ?? {}) : undefined;
  } catch {
    return undefined;
  }
}

export const valueIn = (data: unknown, path: KeyPath): unknown =>
  path.reduce((value, key) => (value as Record<string, unknown> | undefined)?.[key], data);

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

/** Plain where that reads back the same in every context, inside brackets too. */
function scalarText(value: unknown, isInJson: boolean): string {
  if (typeof value === 'number' && !isInJson) return stringify(value).trim();
  const readBack = readData(`[${value}]`) as unknown[] | undefined;
  return !isInJson && readBack?.[0] === value ? String(value) : JSON.stringify(value);
}

/** Lists of numbers, and sections of nothing but those, go on one line, as people write them. */
function compact(node: Node): Node {
  visit(node, {
    Seq: (_, list) => void (list.flow = !list.items.some(isMap)),
    Map: (_, map) =>
      void (map.flow = map.items.every(
        ({ value }) => isScalar(value) || (isSeq(value) && value.items.every(isScalar)),
      )),
  });
  return node;
}

function print(document: Document, original: string): string {
  if (isJson(original)) return `${JSON.stringify(document.toJS(), undefined, 2)}\n`;
  const text = document.toString({ lineWidth: LINE_WIDTH, flowCollectionPadding: false });
  return original.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
}

export function writeData(data: unknown): string {
  const document = parse('');
  document.contents = compact(document.createNode(data, { aliasDuplicateObjects: false }));
  return print(document, '');
}

/** Gives each alias on the way a copy of its own, so that the edit changes one place only. */
function ownWayTo(document: Document, path: KeyPath): void {
  let data = document.toJS();
  for (let depth = 1; depth < path.length; depth++) {
    const way = path.slice(0, depth);
    data = data?.[path[depth - 1]];
    if (isCollection(document.getIn(way, true))) continue;
    const empty = typeof path[depth] === 'number' ? [] : {};
    document.setIn(way, compact(document.createNode(typeof data === 'object' && data ? data : empty)));
  }
}

/** Sets a value, or removes it if it is undefined. The text must be valid YAML. */
export function setValue(text: string, path: KeyPath, value: unknown): string {
  const document = parse(text);
  const old = document.getIn(path, true);
  const isSimple = value !== undefined && typeof value !== 'object';
  if (isSimple && isScalar(old) && old.range![1] > old.range![0] && !old.type?.startsWith('BLOCK')) {
    return text.slice(0, old.range![0]) + scalarText(value, isJson(text)) + text.slice(old.range![1]);
  }
  if (!isMap(document.contents)) document.contents = document.createNode({});
  ownWayTo(document, path);
  if (value === undefined) {
    document.deleteIn(path);
  } else {
    const node = compact(document.createNode(value, { aliasDuplicateObjects: false }));
    if (isNode(old)) Object.assign(node, { comment: old.comment, commentBefore: old.commentBefore });
    const parent = document.getIn(path.slice(0, -1), true);
    if (isCollection(parent) && isMap(node) && parent.items.length === 0) parent.flow = false;
    document.setIn(path, node);
  }
  expandOrphans(document, parse(text));
  return print(document, text);
}

/** Writes out the values of aliases whose anchor the edit removed. */
function expandOrphans(edited: Document, original: Document): void {
  const values = new Map<string, unknown>();
  visit(original, { Value: (_, node) => void (node.anchor && values.set(node.anchor, node.toJS(original))) });
  visit(edited, {
    Alias: (_, alias) => (alias.resolve(edited) ? undefined : compact(edited.createNode(values.get(alias.source)))),
  });
}
