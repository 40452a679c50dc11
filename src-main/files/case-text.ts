import {
  Composer,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  Parser,
  visit,
  type CST,
  type Document,
  type YAMLError,
} from 'yaml';
import { LIMITS } from '../../solver/case/limits.js';
import { tooDeep, tooManyValues } from '../../solver/case/plain-data.js';
import { quote } from '../../solver/case/wording.js';
import { InputError, type Place } from '../../solver/errors.js';
import { tooLarge } from './import/bytes.js';

const SYNTAX_REMEDIES: Record<string, string> = {
  TAB_AS_INDENT: 'Indent with spaces, not tabs.',
  BAD_DQ_ESCAPE: 'Between double quotes a backslash starts an escape. Write paths with /, and save the file as UTF-8.',
  BAD_INDENT: 'Line up the keys of one section, and close every [ and { above.',
  BLOCK_AS_IMPLICIT_KEY: 'Put text that has a colon in quotes, and line up the keys of one section.',
  MULTILINE_IMPLICIT_KEY: 'Write each key as "key: value", with a space after the colon.',
};

/** Lines that come along with text from a page, a chat or another language. They upset the lines around them too. */
const STRAY_LINES: [pattern: RegExp, problem: string, remedy: string][] = [
  [/^ *(```|~~~)/m, 'This line is the fence of a Markdown code block.', 'Remove it, and the one that pairs with it.'],
  [/^[ \t]*\/[/*]/m, 'A comment cannot start with a slash.', 'Start it with # instead, or remove it.'],
];

/** The library makes an Error of every fault, and in a file of nothing but faults their stack traces take seconds. */
function withoutStackTraces<Result>(action: () => Result): Result {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 0;
  try {
    return action();
  } finally {
    Error.stackTraceLimit = limit;
  }
}

/** The text of a case, as YAML or JSON, and the place of each key in it. */
export class CaseText {
  private readonly lines = new LineCounter();
  private readonly document: Document.Parsed;

  constructor(
    text: string,
    private readonly file: string,
  ) {
    if (Buffer.byteLength(text) > LIMITS.caseBytes) throw tooLarge(file, LIMITS.caseBytes);
    // Old Macs end lines with a carriage return, and text copied from a page is spaced with no-break spaces.
    const plain = text
      .replace(/^\uFEFF/, '')
      .replace(/\r\n?/g, '\n')
      .replace(/(?<=^|[:,-])[ \u00A0]+/gm, (spaces) => ' '.repeat(spaces.length));
    const composer = new Composer({
      uniqueKeys: false,
      merge: true,
      logLevel: 'silent',
      resolveKnownTags: false,
      schema: 'core',
    });
    const [first, ...others] = withoutStackTraces(() => [...composer.compose(this.tokens(plain), true, plain.length)]);
    this.document = first!;
    const [error] = this.document.errors;
    if (error) throw this.syntaxFault(error, plain);
    const second = others.find(({ contents }) => contents && !(isScalar(contents) && contents.value === null));
    if (second)
      throw new InputError('A second document starts here.', 'Keep one case in a file.', this.placeAt(second.range[0]));
    this.checkKeys();
  }

  data(): unknown {
    try {
      return this.document.toJS({ maxAliasCount: 10 * LIMITS.aliases });
    } catch (error) {
      const problem = `The aliases cannot be expanded: ${(error as Error).message.slice(0, 200)}.`;
      throw new InputError(problem, 'Write the values out, or name them under "define".', { file: this.file });
    }
  }

  /** Where a dotted key is written or, if it is missing, the nearest section around it. */
  placeOf(key: string): Place {
    let node: unknown = this.document.contents;
    let offset = this.document.contents?.range[0] ?? 0;
    for (const part of key.split('.')) {
      if (isAlias(node)) node = node.resolve(this.document);
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === part)
        : undefined;
      const marker = (pair?.key ?? (isSeq(node) ? node.items[Number(part)] : undefined)) as
        { range?: number[] } | undefined;
      if (!marker?.range) break;
      offset = marker.range[0];
      node = pair ? pair.value : marker;
    }
    return { ...this.placeAt(offset), key };
  }

  private syntaxFault({ code, message, pos }: YAMLError, text: string): InputError {
    for (const [pattern, problem, remedy] of STRAY_LINES) {
      const offset = text.search(pattern);
      if (offset >= 0) return new InputError(problem, remedy, this.placeAt(offset));
    }
    const remedy = SYNTAX_REMEDIES[code] ?? 'Check the brackets, commas, quotes and indentation there.';
    return new InputError(`This is not valid YAML: ${message.slice(0, 200)}.`, remedy, this.placeAt(pos[0]));
  }

  private placeAt(offset: number): Place {
    const { line, col } = this.lines.linePos(offset);
    return { file: this.file, line, column: col };
  }

  /** Feeds the parser by hand, to stop at a limit before the rest is read. */
  private *tokens(text: string): Generator<CST.Token> {
    const parser = new Parser(this.lines.addNewLine);
    this.lines.addNewLine(0);
    let lexemes = 0;
    for (const lexeme of new Lexer().lex(text)) {
      yield* parser.next(lexeme);
      if (parser.stack.length > LIMITS.nesting + 2) throw tooDeep(this.placeAt(parser.offset));
      if (++lexemes > 5 * LIMITS.values) throw tooManyValues(this.placeAt(parser.offset));
    }
    yield* parser.end();
  }

  /** The library's own search for repeated keys takes time in proportion to the square of their number. */
  private checkKeys(): void {
    let aliases = 0;
    visit(this.document, {
      Alias: (_, { range }) => {
        if (++aliases <= LIMITS.aliases) return;
        throw new InputError(
          `There are more than ${LIMITS.aliases} aliases.`,
          'Name the values under "define".',
          this.placeAt(range![0]),
        );
      },
      Map: (_, { items, range }) => {
        const seen = new Set<string>();
        for (const { key } of items) {
          if (!isScalar(key))
            throw new InputError('A key is not a plain word.', 'Write "key: value".', this.placeAt(range![0]));
          const name = String(key.value);
          if (seen.has(name))
            throw new InputError(`The key ${quote(name)} is given twice.`, 'Remove one.', this.placeAt(key.range![0]));
          seen.add(name);
        }
      },
    });
  }
}
