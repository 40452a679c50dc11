import { getGroupCodeValue, getGroupCodeValues, parseDxfFileString, type Dxf, type DxfRecord } from '@dxfom/dxf';
import { LIMITS } from '../../../../solver/case/limits.js';
import type { Point } from '../../../../solver/case/outline/bounds.js';
import { count, quote } from '../../../../solver/case/wording.js';
import { InputError } from '../../../../solver/errors.js';
import { parseNumber } from '../numbers.js';
import { linesOf } from '../text.js';

/** A group code that DXF does not use. It carries each record's line through the parser. */
const LINE = -9;
const COMMENT = 999;
/** The codes of keywords, and of names whose letter case does not count. */
const NAMES = [0, 2, 6, 9];

export const damaged = (problem: string, line?: number): InputError =>
  new InputError(problem, 'Save the drawing again as ASCII DXF.', { line });

/** Checks that the text is pairs of a group code and a value, which the parser takes on trust, and parses it. */
export function parseDrawing(text: string): Dxf {
  const groups: string[] = [];
  let code: number | undefined;
  let inSection = false;
  for (const { line, content } of linesOf(text)) {
    const value = content.trim();
    if (code === undefined) {
      if (value && !/^-?\d{1,4}$/.test(value))
        throw damaged(`${quote(value)} stands where DXF has a group code.`, line);
      if (value) code = Number(value);
      continue;
    }
    const word = NAMES.includes(code) ? value.toUpperCase() : value;
    if (code === 0 && word === 'EOF') break;
    if (code === 0 && (word === 'SECTION' || word === 'ENDSEC')) inSection = word === 'SECTION';
    if (code !== COMMENT) groups.push(`${code}\n${word}`);
    if (code === 0 && word !== 'SECTION') groups.push(`${LINE}\n${line}`);
    if (groups.length > LIMITS.drawingValues) {
      throw new InputError(
        `The drawing holds more than ${count(LIMITS.drawingValues)} values.`,
        'Export the outline alone.',
      );
    }
    code = undefined;
  }
  if (inSection) throw damaged('The file ends in the middle of a section.');
  return parseDxfFileString(groups.join('\n'));
}

/** One record of a drawing, read by group code. */
export class Entity {
  readonly type: string;
  readonly line: number;

  constructor(readonly record: DxfRecord) {
    this.type = this.text(0);
    this.line = Number(this.text(LINE));
  }

  text(code: number): string {
    return getGroupCodeValue(this.record, code) ?? '';
  }

  /** Without a fallback the value is required. */
  number(code: number, fallback?: number): number {
    const text = getGroupCodeValue(this.record, code);
    if (text !== undefined) return this.parse(text);
    if (fallback !== undefined) return fallback;
    throw damaged(`The ${this.type} has no group ${code}.`, this.line);
  }

  numbers(code: number): number[] {
    return getGroupCodeValues(this.record, code).map((text) => this.parse(text));
  }

  /** `code` is that of x; y is ten further on. */
  point(code: number): Point {
    return [this.number(code), this.number(code + 10)];
  }

  points(code: number): Point[] {
    const [x, y] = [this.numbers(code), this.numbers(code + 10)];
    if (x.length !== y.length) throw damaged(`A point of the ${this.type} lacks a coordinate.`, this.line);
    return x.map((value, index) => [value, y[index]]);
  }

  hasFlag(bit: number): boolean {
    return (this.number(70, 0) & bit) !== 0;
  }

  /** DXF never groups thousands, so a comma is a decimal mark. */
  parse(text: string): number {
    const value = parseNumber(text.replace(',', '.'), '.');
    if (Math.abs(value) < LIMITS.magnitude) return value;
    throw damaged(`${quote(text)} in the ${this.type} is not a usable number.`, this.line);
  }
}
