/* A piece of any shape, by Gauss quadrature over its elements. */
import { NONE } from '../../../kernels/layout.js';
import {
  addQuad,
  from,
  plus,
  quad,
  readQuad,
  repeated,
  scratchDoubles,
  scratchInts,
  scratchSingles,
  sumOfLanes,
  times,
  writeQuad,
  type Double,
  type Doubles,
  type Int,
  type Ints,
  type Quad,
  type Single,
  type Singles,
} from '../../../kernels/platform.js';
import {
  FACET_SHARES,
  integrateFacet,
  mapGaussPoint,
  NORMALS,
  RADIUS,
  setCorner,
  shapesOffset,
  weightAt,
} from './mapping.js';
import { ALONG_WALL, firstFacet, isAlongWall, nextFacet, ownersOf, ownShare, POSITIONS, ROW_STARTS } from './piece.js';
import { EDGE_SHARES, PER_EXTENT, PRODUCTS, STIFFNESS, TESTS, TRIALS } from './places.js';
import { Form, Header, type Coefficients, type Pieces } from './records.js';
import { setRimStiffness } from './rims.js';

/** The most that an edge's stiffness exceeds its ends' diagonals by in a box, which is where it is exact. */
const EDGE_OVER_DIAGONAL: Double = 2.25;

export function addElements(
  pieces: Pieces,
  record: Int,
  sums: Coefficients,
  dimension: Int,
  isAxisymmetric: boolean,
): void {
  const singles = scratchSingles();
  const records = pieces.records;
  const forms = pieces.forms;
  const count = records[record + Header.PointCount];
  const inner = records[record + Header.Inner];
  const form = records[record + Header.Form];
  const stride = inner === NONE ? count : count + 1;
  if (inner !== NONE)
    for (let axis = 0; axis < 3; axis++) scratchDoubles()[POSITIONS + 3 * count + axis] = pieces.inners[inner + axis];
  for (let pair = 0; pair < stride * stride; pair++) {
    writeQuad(singles, PRODUCTS + 4 * pair, repeated(0));
    singles[STIFFNESS + pair] = 0;
  }
  let volume: Double = 0;
  let element = form + Form.Edges + 2 * forms[form + Form.EdgeCount];
  for (let left = forms[form + Form.ElementCount]; left > 0; left--, element += 1 + forms[element]) {
    volume += evaluateShapes(pieces.shapes, forms, element, dimension, isAxisymmetric);
    addProducts(forms, element, stride, dimension);
  }
  if (inner !== NONE) condense(pieces.inners, inner + 3, count);
  const volumePerLength = ((dimension as Double) * volume) / measureEdges(pieces, record, dimension);
  if (forms[form + Form.RimCount] > 0) setRimStiffness(pieces, record, element, stride, volume, volumePerLength);
  addToRows(pieces, record, sums, stride);
  addEdges(pieces, record, sums, stride, volumePerLength);
  for (let facet = firstFacet(records, record); facet < records[record + Header.End]; facet = nextFacet(records, facet))
    addFacet(pieces, facet, dimension, isAxisymmetric);
}

/** Sets `TRIALS` and `TESTS`, and returns the element's volume. */
function evaluateShapes(shapes: Doubles, forms: Ints, element: Int, dimension: Int, isAxisymmetric: boolean): Double {
  const singles = scratchSingles();
  const count = forms[element];
  for (let corner = 0; corner < count; corner++) setCorner(corner, forms[element + 1 + corner], forms[element + 1]);
  let volume: Double = 0;
  for (let point = 0; point < 1 << dimension; point++) {
    const first = shapesOffset(dimension, count) + 4 * count * point;
    const determinant = mapGaussPoint(shapes, first, count, dimension === 2 ? 2 : 0);
    const radius = scratchDoubles()[RADIUS];
    const weight = determinant * weightAt(isAxisymmetric, radius) * (dimension === 2 ? 0.25 : 0.125);
    const inverse = 1 / determinant;
    // prettier-ignore
    const a = scaledNormal(0, inverse), b = scaledNormal(1, inverse), c = scaledNormal(2, inverse);
    const own = quad(0, 0, (isAxisymmetric ? 1 / radius : 0) as Single, 1);
    for (let at = first, to = 4 * point; at < first + 4 * count; at += 4, to += 32) {
      const trial = plus(
        plus(scaled(shapes[at], own), scaled(shapes[at + 1], a)),
        plus(scaled(shapes[at + 2], b), scaled(shapes[at + 3], c)),
      );
      writeQuad(singles, TRIALS + to, trial);
      writeQuad(singles, TESTS + to, scaled(weight, trial));
    }
    volume += weight;
  }
  return volume;
}

function scaled(factor: Double, lanes: Quad): Quad {
  return times(repeated(factor as Single), lanes);
}

function scaledNormal(axis: Int, factor: Double): Quad {
  const doubles = scratchDoubles();
  const at = NORMALS + 3 * axis;
  return quad(
    (factor * doubles[at]) as Single,
    (factor * doubles[at + 1]) as Single,
    (factor * doubles[at + 2]) as Single,
    0,
  );
}

function addProducts(forms: Ints, element: Int, stride: Int, dimension: Int): void {
  const singles = scratchSingles();
  const count = forms[element];
  const isDerivative = quad(1, 1, dimension === 3 ? 1 : 0, 0);
  for (let i = 0; i < count; i++)
    for (let j = 0; j < count; j++) {
      const tests = from(singles, TESTS + 32 * i);
      const trials = from(singles, TRIALS + 32 * j);
      let products = sumOverFour(tests, trials, 0, true);
      let squares = sumOverFour(tests, trials, 0, false);
      if (dimension === 3) {
        products = plus(products, sumOverFour(tests, trials, 16, true));
        squares = plus(squares, sumOverFour(tests, trials, 16, false));
      }
      const pair = forms[element + 1 + i] * stride + forms[element + 1 + j];
      addQuad(singles, PRODUCTS + 4 * pair, products);
      singles[STIFFNESS + pair] += sumOfLanes(times(squares, isDerivative));
    }
}

/** Over four Gauss points: the trials times the test function's value, or else times its own trials. */
function sumOverFour(tests: Singles, trials: Singles, first: Int, byValue: boolean): Quad {
  return plus(
    plus(product(tests, trials, first, byValue), product(tests, trials, first + 4, byValue)),
    plus(product(tests, trials, first + 8, byValue), product(tests, trials, first + 12, byValue)),
  );
}

function product(tests: Singles, trials: Singles, at: Int, byValue: boolean): Quad {
  return times(byValue ? repeated(tests[at + 3]) : readQuad(tests, at), readQuad(trials, at));
}

/** Hands the inner point's column and row to the points that it is tied to. */
function condense(weights: Doubles, first: Int, count: Int): void {
  const stride = count + 1;
  for (let i = 0; i <= count; i++)
    for (let j = 0; j < count; j++) addPair(i * stride + j, weights[first + j], i * stride + count);
  for (let i = 0; i < count; i++)
    for (let j = 0; j < count; j++) addPair(i * stride + j, weights[first + i], count * stride + j);
}

function addPair(to: Int, weight: Double, from: Int): void {
  const singles = scratchSingles();
  addQuad(singles, PRODUCTS + 4 * to, scaled(weight, readQuad(singles, PRODUCTS + 4 * from)));
  singles[STIFFNESS + to] += (weight as Single) * singles[STIFFNESS + from];
}

function addToRows(pieces: Pieces, record: Int, sums: Coefficients, stride: Int): void {
  const singles = scratchSingles();
  const count = pieces.records[record + Header.PointCount];
  for (let i = 0; i < count; i++) {
    if (scratchInts()[ROW_STARTS + i] === NONE) continue;
    for (let j = 0; j < count; j++) {
      const entry = entryOf(pieces, record, i, j);
      addQuad(sums.gradients, 4 * entry, readQuad(singles, PRODUCTS + 4 * (i * stride + j)));
      sums.stiffness[entry] += singles[STIFFNESS + i * stride + j];
    }
  }
}

function entryOf(pieces: Pieces, record: Int, i: Int, j: Int): Int {
  const row = pieces.records[record + Header.Targets] + i * pieces.records[record + Header.PointCount];
  return scratchInts()[ROW_STARTS + i] + pieces.targets[row + j];
}

/** `volumePerLength` is the piece's volume, once for each axis, over what `measureEdges` returns. */
function addEdges(pieces: Pieces, record: Int, sums: Coefficients, stride: Int, volumePerLength: Double): void {
  const singles = scratchSingles();
  const forms = pieces.forms;
  const form = pieces.records[record + Header.Form];
  for (let edge = 0; edge < forms[form + Form.EdgeCount]; edge++) {
    // prettier-ignore
    const i = forms[form + Form.Edges + 2 * edge], j = forms[form + Form.Edges + 2 * edge + 1];
    const stiffness = volumePerLength * scratchDoubles()[EDGE_SHARES + edge];
    const diagonal = Math.min(singles[STIFFNESS + i * (stride + 1)], singles[STIFFNESS + j * (stride + 1)]);
    const weight = Math.min(stiffness, EDGE_OVER_DIAGONAL * diagonal);
    if (!(weight > 0)) continue;
    if (scratchInts()[ROW_STARTS + i] !== NONE) sums.mass[entryOf(pieces, record, i, j)] += weight as Single;
    if (scratchInts()[ROW_STARTS + j] !== NONE) sums.mass[entryOf(pieces, record, j, i)] += weight as Single;
  }
}

/**
 * A piece's volume is shared among its edges by their lengths ℓ in units of its extents, so neither an edge that
 * shrinks away nor a point that splits one changes anything. Sets each edge's ℓ / length² and returns Σ ℓ.
 */
function measureEdges(pieces: Pieces, record: Int, dimension: Int): Double {
  const doubles = scratchDoubles();
  const forms = pieces.forms;
  const form = pieces.records[record + Header.Form];
  for (let axis = 0; axis < 3; axis++)
    doubles[PER_EXTENT + axis] = axis < dimension ? 1 / extent(pieces.records[record + Header.PointCount], axis) : 0;
  // A rim has no edge to a node, so only those along the wall hold its pressure.
  const alongWall: Double = forms[form + Form.RimCount] > 0 ? 1 : ALONG_WALL;
  let total: Double = 0;
  for (let edge = 0; edge < forms[form + Form.EdgeCount]; edge++) {
    // prettier-ignore
    const i = forms[form + Form.Edges + 2 * edge], j = forms[form + Form.Edges + 2 * edge + 1];
    // prettier-ignore
    let squared: Double = 0, squaredShare: Double = 0;
    for (let axis = 0; axis < 3; axis++) {
      const step = doubles[POSITIONS + 3 * i + axis] - doubles[POSITIONS + 3 * j + axis];
      const part = step * doubles[PER_EXTENT + axis];
      squared += step * step;
      squaredShare += part * part;
    }
    const share = Math.sqrt(squaredShare);
    const weakening = isAlongWall(ownersOf(pieces.records, record), i, j) ? alongWall * Math.min(share, 1) : 1;
    doubles[EDGE_SHARES + edge] = (weakening * share) / squared;
    total += share;
  }
  return total;
}

function extent(count: Int, axis: Int): Double {
  let least = scratchDoubles()[POSITIONS + axis];
  let most = least;
  for (let point = 1; point < count; point++) {
    const coordinate = scratchDoubles()[POSITIONS + 3 * point + axis];
    if (coordinate < least) least = coordinate;
    if (coordinate > most) most = coordinate;
  }
  return most - least;
}

function addFacet(pieces: Pieces, facet: Int, dimension: Int, isAxisymmetric: boolean): void {
  const records = pieces.records;
  const count = records[facet];
  for (let corner = 0; corner < count; corner++) setCorner(corner, records[facet + 1 + 2 * corner], records[facet + 1]);
  integrateFacet(pieces.shapes, count, dimension, isAxisymmetric);
  for (let corner = 0; corner < count; corner++) {
    const share = ownShare(records, facet, corner);
    if (share === NONE) continue;
    for (let part = 0; part < 4; part++)
      pieces.shares[4 * share + part] += scratchDoubles()[FACET_SHARES + 4 * corner + part];
  }
}
