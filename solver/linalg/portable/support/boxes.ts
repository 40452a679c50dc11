/* A whole cell, or a piece that a wall normal to an axis leaves. Its integrals are products of those along its edges. */
import { weightAt } from './mapping.js';
import {
  ALONG_WALL,
  firstFacet,
  FREE_DOUBLES,
  FREE_INTS,
  isAlongWall,
  nextFacet,
  ownShare,
  POSITIONS,
  ROW_STARTS,
} from './piece.js';
import {
  addQuad,
  quad,
  readQuad,
  scratchDoubles,
  scratchInts,
  scratchSingles,
  times,
  writeQuad,
  type Double,
  type Int,
  type Quad,
  type Shorts,
  type Single,
} from './platform.js';
import { Form, Header, NONE, type Coefficients, type Pieces } from './records.js';

/** A point is at a corner if it misses it by no more than this share of the box, which is rounding. */
const MISS: Double = 1e-9;

/* Places in the scratch integers. Bit d of a corner is its end along axis d. */
const CORNER_OF = FREE_INTS;
const POINT_AT = CORNER_OF + 8;

/* Places in the scratch doubles, by 2 · axis + end. */
const ENDS = FREE_DOUBLES;
const LUMPED = ENDS + 6;

/* Places in the scratch singles. */
/** By axis, test end and trial end: the factors of the three gradients and of the mass. */
const FACTORS = 0;
/** By axis. */
const STIFFNESS = FACTORS + 48;

/** Whether the piece in hand is a box. If so, finds its ends and corners. */
export function findBox(pieces: Pieces, record: Int, dimension: Int): boolean {
  const ints = scratchInts();
  const doubles = scratchDoubles();
  const forms = pieces.forms;
  const count = pieces.records[record + Header.PointCount];
  const form = pieces.records[record + Header.Form];
  if (count !== 1 << dimension || forms[form + Form.ElementCount] !== 1) return false;
  const corners = form + Form.Edges + 2 * forms[form + Form.EdgeCount] + 1;
  for (let point = 0; point < count; point++) ints[CORNER_OF + point] = 0;
  for (let axis = 0; axis < dimension; axis++) {
    const from = doubles[POSITIONS + 3 * forms[corners] + axis];
    const to = doubles[POSITIONS + 3 * forms[corners + count - 2] + axis];
    const low = from < to ? from : to;
    const high = from < to ? to : from;
    doubles[ENDS + 2 * axis] = low;
    doubles[ENDS + 2 * axis + 1] = high;
    const miss = MISS * (high - low);
    for (let point = 0; point < count; point++) {
      const coordinate = doubles[POSITIONS + 3 * point + axis];
      if (Math.abs(coordinate - high) < miss) ints[CORNER_OF + point] |= 1 << axis;
      else if (!(Math.abs(coordinate - low) < miss)) return false;
    }
  }
  let found = 0;
  for (let point = 0; point < count; point++) {
    ints[POINT_AT + ints[CORNER_OF + point]] = point;
    found |= 1 << ints[CORNER_OF + point];
  }
  return found === (1 << count) - 1;
}

export function addBox(pieces: Pieces, record: Int, sums: Coefficients, dimension: Int, isAxisymmetric: boolean): void {
  const records = pieces.records;
  integrateAlong(0, isAxisymmetric);
  integrateAlong(1, false);
  if (dimension === 3) integrateAlong(2, false);
  else setFlat(isAxisymmetric);
  for (let point = 0; point < 1 << dimension; point++) {
    const start = scratchInts()[ROW_STARTS + point];
    if (start === NONE) continue;
    const targets = records[record + Header.Targets] + (point << dimension);
    const corner = scratchInts()[CORNER_OF + point];
    addLayer(sums, pieces.targets, targets, start, corner, 0);
    addEdge(pieces, record, sums, targets, point, 0, 1, 2);
    addEdge(pieces, record, sums, targets, point, 1, 0, 2);
    if (dimension === 2) continue;
    addLayer(sums, pieces.targets, targets, start, corner, 1);
    addEdge(pieces, record, sums, targets, point, 2, 0, 1);
  }
  for (let facet = firstFacet(records, record); facet < records[record + Header.End]; facet = nextFacet(records, facet))
    addFace(pieces, facet, isAxisymmetric);
}

function integrateAlong(axis: Int, isRadial: boolean): void {
  const doubles = scratchDoubles();
  const width = doubles[ENDS + 2 * axis + 1] - doubles[ENDS + 2 * axis];
  const a = weightAt(isRadial, doubles[ENDS + 2 * axis]);
  const b = weightAt(isRadial, doubles[ENDS + 2 * axis + 1]);
  // prettier-ignore
  const low = (2 * a + b) / 6, high = (a + 2 * b) / 6, twelfth = width / 12, hoop = (Math.PI * width) / 3;
  setFactors(axis, 0, twelfth * (3 * a + b), -low, isRadial, 2 * hoop);
  setFactors(axis, 1, twelfth * (a + b), low, isRadial, hoop);
  setFactors(axis, 2, twelfth * (a + b), -high, isRadial, hoop);
  setFactors(axis, 3, twelfth * (a + 3 * b), high, isRadial, 2 * hoop);
  scratchSingles()[STIFFNESS + axis] = ((a + b) / (2 * width)) as Single;
  doubles[LUMPED + 2 * axis] = width * low;
  doubles[LUMPED + 2 * axis + 1] = width * high;
}

function setFactors(axis: Int, ends: Int, mass: Double, derivative: Double, isRadial: boolean, hoop: Double): void {
  // prettier-ignore
  const m = mass as Single, d = derivative as Single, third = isRadial ? (hoop as Single) : m;
  const factors = quad(axis === 0 ? d : m, axis === 1 ? d : m, axis === 2 ? d : third, m);
  writeQuad(scratchSingles(), FACTORS + 16 * axis + 4 * ends, factors);
}

/** The z axis of a plane. */
function setFlat(isAxisymmetric: boolean): void {
  setFactors(2, 0, 1, isAxisymmetric ? 1 : 0, false, 0);
  scratchSingles()[STIFFNESS + 2] = 0;
  scratchDoubles()[LUMPED + 4] = 1;
}

function factorsAt(axis: Int, corner: Int, end: Int): Int {
  return FACTORS + 16 * axis + 8 * ((corner >> axis) & 1) + 4 * end;
}

function stiffnessAt(axis: Int, corner: Int, end: Int): Single {
  const stiffness = scratchSingles()[STIFFNESS + axis];
  return ((corner >> axis) & 1) === end ? stiffness : -stiffness;
}

function lumpedAt(axis: Int, corner: Int): Double {
  return scratchDoubles()[LUMPED + 2 * axis + ((corner >> axis) & 1)];
}

/** Adds to a corner's row the four corners at one end along z. */
function addLayer(sums: Coefficients, targets: Shorts, first: Int, start: Int, corner: Int, k: Int): void {
  addLine(sums, targets, first, start, corner, 0, k);
  addLine(sums, targets, first, start, corner, 1, k);
}

function addLine(sums: Coefficients, targets: Shorts, first: Int, start: Int, corner: Int, j: Int, k: Int): void {
  const singles = scratchSingles();
  // prettier-ignore
  const y = factorsAt(1, corner, j), z = factorsAt(2, corner, k), line = POINT_AT + 2 * j + 4 * k;
  const factors = times(readQuad(singles, y), readQuad(singles, z));
  const mass = singles[y + 3] * singles[z + 3];
  const stiffness = stiffnessAt(1, corner, j) * singles[z + 3] + stiffnessAt(2, corner, k) * singles[y + 3];
  addEntry(sums, start + targets[first + scratchInts()[line]], corner, 0, factors, mass, stiffness);
  addEntry(sums, start + targets[first + scratchInts()[line + 1]], corner, 1, factors, mass, stiffness);
}

/** The last three are the products along y and z. */
// prettier-ignore
function addEntry(sums: Coefficients, entry: Int, corner: Int, i: Int, factors: Quad, mass: Single, stiffness: Single): void {
  const singles = scratchSingles();
  const x = factorsAt(0, corner, i);
  addQuad(sums.gradients, 4 * entry, times(readQuad(singles, x), factors));
  sums.stiffness[entry] += stiffnessAt(0, corner, i) * mass + singles[x + 3] * stiffness;
}

/** `u` and `v` are the other axes. */
// prettier-ignore
function addEdge(pieces: Pieces, record: Int, sums: Coefficients, targets: Int, point: Int, axis: Int, u: Int, v: Int): void {
  const ints = scratchInts();
  const corner = ints[CORNER_OF + point];
  const far = ints[POINT_AT + (corner ^ (1 << axis))];
  const across = lumpedAt(u, corner) * lumpedAt(v, corner) * (isAlongWall(pieces.records, record, point, far) ? ALONG_WALL : 1);
  sums.mass[ints[ROW_STARTS + point] + pieces.targets[targets + far]] += scratchSingles()[STIFFNESS + axis] * (across as Single);
}

function addFace(pieces: Pieces, facet: Int, isAxisymmetric: boolean): void {
  const ints = scratchInts();
  const records = pieces.records;
  const first = ints[CORNER_OF + records[facet + 1]];
  let spanned = 0;
  for (let at = 1; at < records[facet]; at++) spanned |= first ^ ints[CORNER_OF + records[facet + 1 + 2 * at]];
  const axis = !(spanned & 1) ? 0 : !(spanned & 2) ? 1 : 2;
  const end = (first >> axis) & 1;
  const weight = weightAt(isAxisymmetric && axis === 0, scratchDoubles()[ENDS + end]);
  for (let at = 0; at < records[facet]; at++) {
    const share = ownShare(records, facet, at);
    if (share === NONE) continue;
    const corner = ints[CORNER_OF + records[facet + 1 + 2 * at]];
    const area = weight * lumpedAt(axis === 0 ? 1 : 0, corner) * lumpedAt(axis === 2 ? 1 : 2, corner);
    pieces.shares[4 * share + axis] += end ? area : -area;
    pieces.shares[4 * share + 3] += area;
  }
}
