import { LIMITS } from '../../../../solver/case/limits.js';
import { count, quote } from '../../../../solver/case/wording.js';
import { InputError } from '../../../../solver/errors.js';
import { parseNumber } from '../numbers.js';
import { decodeText, linesOf, wideEncoding } from '../text.js';

const HEADER_BYTES = 84;
const FACET_BYTES = 50;
const NORMAL_BYTES = 12;
const REMEDY = 'Export the STL file again.';

function checkCount(triangles: number): void {
  if (triangles > LIMITS.triangles) {
    throw new InputError(
      `The surface has more than ${count(LIMITS.triangles)} triangles.`,
      'Export it with a coarser tolerance.',
    );
  }
}

/** Single precision turns 0.1 into 0.10000000149. This turns it back, so that a face drawn on a grid line lies on it. */
function asDrawn(value: number): number {
  const scale = 10 ** (5 - Math.floor(Math.log10(Math.abs(value))));
  const rounded = Math.round(value * scale) / scale;
  return Math.fround(rounded) === value ? rounded : value;
}

function binaryCorners(bytes: Buffer, triangles: number): Float64Array {
  checkCount(triangles);
  const corners = new Float64Array(9 * triangles).map((_, index) => {
    const facet = HEADER_BYTES + FACET_BYTES * Math.floor(index / 9);
    return asDrawn(bytes.readFloatLE(facet + NORMAL_BYTES + 4 * (index % 9)));
  });
  const bad = corners.findIndex((value) => !(Math.abs(value) < LIMITS.magnitude));
  if (bad >= 0)
    throw new InputError(
      `Triangle ${count(Math.floor(bad / 9) + 1)} has a coordinate that is not a usable number.`,
      REMEDY,
    );
  return corners;
}

/** Libraries read text in single precision, and pass over a damaged facet in silence. */
function textCorners(text: string): Float64Array {
  for (let facets = 0, ends = /end ?facet/gi; ends.test(text);) checkCount(++facets);
  const corners: number[] = [];
  let facetStart = 0;
  for (const { line, content } of linesOf(text)) {
    if (/^\s*(end)?solid/i.test(content) && !/\bvertex\s+[-+.\d]/i.test(content)) continue;
    for (const [, end, ...numbers] of content.matchAll(/(end ?facet)|vertex\s*(\S*)\s*(\S*)\s*(\S*)/gi)) {
      if (!!end !== (corners.length === facetStart + 9))
        throw new InputError('The facet does not have three corners.', REMEDY, { line });
      if (end) facetStart = corners.length;
      for (const word of end ? [] : numbers) {
        if (!word) throw new InputError('The vertex has fewer than three coordinates.', REMEDY, { line });
        const value = parseNumber(word.replace(',', '.'), '.');
        if (!(Math.abs(value) < LIMITS.magnitude))
          throw new InputError(`${quote(word)} is not a usable coordinate.`, REMEDY, { line });
        corners.push(value);
      }
    }
  }
  if (corners.length !== facetStart) throw new InputError('The file ends in the middle of a facet.', REMEDY);
  return new Float64Array(corners);
}

/** Nine coordinates for each triangle. A binary file is known by its size, since its header too may start with "solid". */
export async function readCorners(bytes: Buffer): Promise<Float64Array> {
  const stated = bytes.length >= HEADER_BYTES ? bytes.readUInt32LE(HEADER_BYTES - 4) : Infinity;
  const room = (bytes.length - HEADER_BYTES) / FACET_BYTES;
  if (stated > 0 && stated === Math.floor(room)) return binaryCorners(bytes, stated);
  if (wideEncoding(bytes) || !bytes.subarray(0, 1000).includes(0)) return textCorners(await decodeText(bytes));
  // Programs that write as they go leave the count at zero.
  if (stated === 0 && Number.isInteger(room)) return binaryCorners(bytes, room);
  const sizes =
    room < 0
      ? 'is shorter than a header'
      : `states ${count(stated)} triangles but has room for ${count(Math.floor(room))}`;
  throw new InputError(`The file ${sizes}: it is cut short, or is not STL.`, REMEDY);
}
