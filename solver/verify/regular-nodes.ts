/* What `diagnose` finds, for nodes whose neighbours have whole cells all round: there it falls apart by axis. */
import type { NodalFlow } from '../flow/level-view.js';
import type { Grid } from '../mesh/grid.js';
import type { Diagnosis } from './diagnosis.js';
import { LAYER_NAMES, type NodeGroup } from './error-statistics.js';
import type { FieldErrors } from './field-errors.js';
import { GroupSums, type SquarePair, type Squares } from './group-sums.js';
import { skewOf, withinSingle } from './truncation.js';

export type PointDiagnosis = Omit<Diagnosis, 'aspectRatios'>;

/** From this layer on, nodes are regular. */
export const FIRST_REGULAR_LAYER = 3;

const BATCH = 1 << 11;

/** A grid line, by the index of a node. */
interface LineTable {
  /** 1 / the width of the cell that starts two nodes lower; zero beyond the grid. */
  inverses: Float64Array;
  /** For the node one lower: the share of the slope above it in its recovered gradient. */
  blends: Float64Array;
  /** The node's factor of volume, and a third of the shares of it that the cells below and above have. */
  measures: Float64Array;
  belows: Float64Array;
  aboves: Float64Array;
  skews: Float64Array;
  sizeRatios: Float64Array;
}

function tableOf(grid: Grid, axis: number): LineTable {
  const line = grid.coordinates[axis];
  const width = (cell: number): number => (cell >= 0 && cell < line.length - 1 ? grid.width(axis, cell) : 0);
  const half = (cell: number): number =>
    width(cell) && (width(cell) / 2) * (axis === 0 ? grid.weightAt(line[cell] + width(cell) / 2) : 1);
  const table = (entry: (index: number) => number, extra = 0): Float64Array =>
    new Float64Array(line.length + extra).map((_, index) => entry(index));
  const inside = (entry: (below: number, above: number) => number, atEnds: number): Float64Array =>
    table((index) => (width(index - 1) && width(index) ? entry(width(index - 1), width(index)) : atEnds));
  const measures = table((index) => half(index - 1) + half(index));
  return {
    inverses: table((index) => width(index - 2) && 1 / width(index - 2), 3),
    blends: table(
      (index) => width(index - 1) && (width(index - 2) || width(index - 1)) / (width(index - 2) + width(index - 1)),
      2,
    ),
    measures,
    belows: table((index) => half(index - 1) / (3 * measures[index])),
    aboves: table((index) => half(index) / (3 * measures[index])),
    skews: inside(skewOf, 0),
    sizeRatios: inside((below, above) => Math.max(below / above, above / below), 1),
  };
}

const squarePair = (): SquarePair => [new Float64Array(BATCH), new Float64Array(BATCH)];

/** Works through the nodes in batches. `nodes` are the first points of `out` and `errors`; `out` has its layers. */
export class RegularNodes {
  private readonly tables: LineTable[];
  /** The velocity's components, then the pressure. */
  private readonly fields: Float64Array[];
  /** The batch's first point, and the places in it of the regular nodes. */
  private first = 0;
  private chosen = new Int32Array(0);
  private readonly volumes = new Float64Array(BATCH);
  private readonly velocity = squarePair();
  private readonly pressure = squarePair();
  private readonly truncation = squarePair();
  private readonly squares: Squares;

  constructor(
    private readonly grid: Grid,
    private readonly nodes: Int32Array,
    private readonly flow: NodalFlow,
    private readonly errors: FieldErrors,
    private readonly out: PointDiagnosis,
  ) {
    this.tables = flow.velocity.map((_, axis) => tableOf(grid, axis));
    this.fields = [...flow.velocity, flow.pressure];
    this.squares = {
      ...(errors.velocityError && { velocityError: squarePair() }),
      ...(errors.pressureError && { pressureError: squarePair() }),
      velocityIndicator: this.velocity,
      pressureIndicator: this.pressure,
      truncationError: this.truncation,
    };
  }

  /** Sets the regular nodes' part of `out`, and returns their statistics by layer. */
  diagnose(time: number): NodeGroup[] {
    const { grid, nodes, flow, errors, volumes, squares } = this;
    const sums = new GroupSums(LAYER_NAMES.length);
    const places = new Int32Array(BATCH);
    const positionOf = (place: number) => grid.position(nodes[this.first + place]);
    for (this.first = 0; this.first < nodes.length; this.first += BATCH) {
      const layers = this.out.layers.subarray(this.first, Math.min(this.first + BATCH, nodes.length));
      this.chosen = places.subarray(0, chooseRegular(layers, places));
      volumes.fill(1);
      for (const pair of Object.values(squares)) for (const array of pair) array.fill(0);
      this.tables.forEach((table, axis) => this.addAxis(table, axis));
      this.conclude();
      if (errors.velocityError) this.squareErrors(squares.velocityError!, errors.velocityError, 3, flow.velocity);
      if (errors.pressureError) this.squareErrors(squares.pressureError!, errors.pressureError, 1, [flow.pressure]);
      sums.add({ volumes, squares, positionOf }, this.chosen, layers);
    }
    return sums.groups(time);
  }

  /** The recovered gradient is linear along each of the node's two edges, and the elements' own is the edge's slope. */
  private addAxis({ inverses, blends, measures, belows, aboves, skews, sizeRatios }: LineTable, axis: number): void {
    const { grid, nodes, first, chosen, fields, volumes, velocity, pressure } = this;
    const { truncationError, sizeRatios: ratios } = this.out;
    const { dimension } = grid;
    const step = grid.strides[axis];
    const last = measures.length - 1;
    for (let at = 0; at < chosen.length; at++) {
      const place = chosen[at];
      const point = first + place;
      const node = nodes[point];
      const i = grid.index(node, axis);
      // prettier-ignore
      const low = i > 0 ? node - step : node, lowest = i > 1 ? low - step : low,
        high = i < last ? node + step : node, highest = i < last - 1 ? high + step : high,
        r0 = inverses[i], r1 = inverses[i + 1], r2 = inverses[i + 2], r3 = inverses[i + 3],
        b0 = blends[i], b1 = blends[i + 1], b2 = blends[i + 2], below = belows[i], above = aboves[i], skew = skews[i];
      // prettier-ignore
      let errors = 0, sizes = 0, error = 0, size = 0;
      for (let field = 0; field <= dimension; field++) {
        const values = fields[field];
        // prettier-ignore
        const s0 = r0 * (values[low] - values[lowest]), s1 = r1 * (values[node] - values[low]),
          s2 = r2 * (values[high] - values[node]), s3 = r3 * (values[highest] - values[high]),
          bend = s2 - s1, a = (1 - b0) * (s0 - s1), b = b1 * bend, c = b - bend, d = b2 * (s3 - s2);
        errors += error;
        sizes += size;
        error = below * (a * a + a * b + b * b) + above * (c * c + c * d + d * d);
        size = (s1 + b) * (s1 + b);
        if (skew === 0 || field === dimension) continue;
        const term = truncationError[3 * point + field] + fields[axis][node] * skew * bend;
        truncationError[3 * point + field] = withinSingle(term);
      }
      velocity[0][place] += errors;
      velocity[1][place] += sizes;
      pressure[0][place] += error;
      pressure[1][place] += size;
      volumes[place] *= measures[i];
      if (sizeRatios[i] > ratios[point]) ratios[point] = sizeRatios[i];
    }
  }

  private conclude(): void {
    const { nodes, first, chosen, fields, velocity, pressure, truncation } = this;
    const { velocityIndicator, pressureIndicator, truncationError } = this.out;
    for (let at = 0; at < chosen.length; at++) {
      const place = chosen[at];
      const point = first + place;
      velocityIndicator[point] = withinSingle(Math.sqrt(velocity[0][place]));
      pressureIndicator[point] = withinSingle(Math.sqrt(pressure[0][place]));
      // prettier-ignore
      let terms = 0, speeds = 0;
      for (let axis = 0; axis < fields.length - 1; axis++) {
        // prettier-ignore
        const term = truncationError[3 * point + axis], speed = fields[axis][nodes[point]];
        terms += term * term;
        speeds += speed * speed;
      }
      truncation[0][place] = terms;
      truncation[1][place] = speeds * velocity[1][place];
    }
  }

  private squareErrors(
    [ofError, ofExact]: SquarePair,
    errors: Float64Array,
    width: number,
    components: readonly Float64Array[],
  ): void {
    const { nodes, first, chosen } = this;
    for (let component = 0; component < components.length; component++) {
      const nodal = components[component];
      for (let at = 0; at < chosen.length; at++) {
        const place = chosen[at];
        const error = errors[width * (first + place) + component];
        const exact = nodal[nodes[first + place]] - error;
        ofError[place] += error * error;
        ofExact[place] += exact * exact;
      }
    }
  }
}

function chooseRegular(layers: Uint8Array, places: Int32Array): number {
  let count = 0;
  for (let place = 0; place < layers.length; place++) if (layers[place] >= FIRST_REGULAR_LAYER) places[count++] = place;
  return count;
}
