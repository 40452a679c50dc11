/*
 * The stiffness of a piece with a moving rim. Its elements would lock: the sliver between the rim and a grid edge that
 * it nears ties that edge's nodes to the wall, ever harder until the rim has passed. So, as in a virtual element, the
 * piece has the stiffness of its mean slope, and strands between its points resist the rest. Linear fields stay exact.
 */
import { NONE } from '../../../kernels/layout.js';
import { scratchDoubles, scratchSingles, type Double, type Int, type Single } from '../../../kernels/platform.js';
import { ownersOf, POSITIONS } from './piece.js';
import { MEAN_SLOPES, PER_EXTENT, PRODUCTS, STIFFNESS } from './places.js';
import { Form, Header, type Pieces } from './records.js';

/** Of an edge's stiffness. Between a third, which makes a square bilinear, and 1, which makes it two triangles. */
const STRAND: Double = 2 / 3;

/** Replaces `STIFFNESS`. The rim's points are in the forms from `rim` on. It must follow `measureEdges`. */
export function setRimStiffness(
  pieces: Pieces,
  record: Int,
  rim: Int,
  stride: Int,
  volume: Double,
  volumePerLength: Double,
): void {
  const forms = pieces.forms;
  const form = pieces.records[record + Header.Form];
  const count = pieces.records[record + Header.PointCount];
  const owners = ownersOf(pieces.records, record);
  const strength = STRAND * volumePerLength;
  setMeanStiffness(count, stride, volume);
  for (let end = form + Form.Edges, left = forms[form + Form.EdgeCount]; left > 0; left--, end += 2)
    addStrand(forms[end], forms[end + 1], count, stride, strength, false);
  for (let at = rim; at < rim + forms[form + Form.RimCount]; at++)
    for (let point = 0; point < count; point++)
      if (owners[point] === NONE) addStrand(forms[at], point, count, stride, strength, true);
}

function setMeanStiffness(count: Int, stride: Int, volume: Double): void {
  const doubles = scratchDoubles();
  const singles = scratchSingles();
  for (let j = 0; j < count; j++)
    for (let axis = 0; axis < 3; axis++) {
      let sum: Double = 0;
      for (let i = 0; i < count; i++) sum += singles[PRODUCTS + 4 * (i * stride + j) + axis];
      // In two dimensions the third product is the hoop term.
      doubles[MEAN_SLOPES + 4 * j + axis] = doubles[PER_EXTENT + axis] > 0 ? sum / volume : 0;
    }
  for (let i = 0; i < count; i++)
    for (let j = 0; j < count; j++) {
      let product: Double = 0;
      for (let axis = 0; axis < 3; axis++)
        product += doubles[MEAN_SLOPES + 4 * i + axis] * doubles[MEAN_SLOPES + 4 * j + axis];
      singles[STIFFNESS + i * stride + j] = (volume * product) as Single;
    }
}

/**
 * Resists the rise from a to b beyond the mean slope's, weighted as an edge is. A spoke, from the rim to a node, is
 * the edge that they have once the rim is on the node's grid line. It fades out at the length of the piece.
 */
function addStrand(a: Int, b: Int, count: Int, stride: Int, strength: Double, isSpoke: boolean): void {
  const doubles = scratchDoubles();
  const singles = scratchSingles();
  const factors = MEAN_SLOPES + 3;
  for (let point = 0; point < count; point++) doubles[factors + 4 * point] = point === b ? 1 : point === a ? -1 : 0;
  // prettier-ignore
  let squared: Double = 0, squaredShare: Double = 0;
  for (let axis = 0; axis < 3; axis++) {
    const step = doubles[POSITIONS + 3 * b + axis] - doubles[POSITIONS + 3 * a + axis];
    const part = step * doubles[PER_EXTENT + axis];
    squared += step * step;
    squaredShare += part * part;
    for (let point = 0; point < count; point++)
      doubles[factors + 4 * point] -= step * doubles[MEAN_SLOPES + 4 * point + axis];
  }
  const share = Math.sqrt(squaredShare);
  const weight = (strength * share * (isSpoke ? 1 - share : 1)) / squared;
  if (!(weight > 0)) return;
  for (let i = 0; i < count; i++)
    for (let j = 0; j < count; j++)
      singles[STIFFNESS + i * stride + j] += (weight * doubles[factors + 4 * i] * doubles[factors + 4 * j]) as Single;
}
