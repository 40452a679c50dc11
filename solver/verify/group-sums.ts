import { ZERO, type Vector } from '../vector.js';
import type { ErrorMeasure, NodeGroup } from './error-statistics.js';

/** By point: the squares of a measure and of the quantity that it is an error of. */
export type SquarePair = readonly [error: Float64Array, scale: Float64Array];

export type Squares = Partial<Record<ErrorMeasure, SquarePair>>;

export interface PointMeasures {
  volumes: Float64Array;
  squares: Squares;
  positionOf(point: number): Vector;
}

/** By group. */
interface MeasureSums {
  errors: Float64Array;
  scales: Float64Array;
  greatest: Float64Array;
  places: Vector[];
}

/** Sums measures over groups of points, which may come in batches. */
export class GroupSums {
  private readonly nodes: Int32Array;
  private readonly volumes: Float64Array;
  private readonly measures: Partial<Record<ErrorMeasure, MeasureSums>> = {};

  constructor(private readonly count: number) {
    this.nodes = new Int32Array(count);
    this.volumes = new Float64Array(count);
  }

  add({ volumes, squares, positionOf }: PointMeasures, points: Int32Array, groupOf: Uint8Array): this {
    this.addVolumes(volumes, points, groupOf);
    for (const [measure, [error, scale]] of Object.entries(squares)) {
      const sums = (this.measures[measure as ErrorMeasure] ??= this.emptySums());
      const worst = new Int32Array(this.count).fill(-1);
      addSquares(sums, worst, volumes, error, scale, points, groupOf);
      worst.forEach((point, group) => point >= 0 && (sums.places[group] = positionOf(point)));
    }
    return this;
  }

  groups(time: number): NodeGroup[] {
    return Array.from(this.nodes, (nodes, index) => {
      const group: NodeGroup = { nodes, volume: this.volumes[index] };
      if (nodes === 0) return group;
      for (const [measure, { errors, scales, greatest, places }] of Object.entries(this.measures)) {
        const [rms, scale] = [errors, scales].map((sums) => Math.sqrt(sums[index] / (group.volume || 1)));
        group[measure as ErrorMeasure] = {
          rms,
          scale,
          max: Math.sqrt(greatest[index]),
          at: places[index] ?? ZERO,
          time,
        };
      }
      return group;
    });
  }

  private addVolumes(ofPoints: Float64Array, points: Int32Array, groupOf: Uint8Array): void {
    const { nodes, volumes } = this;
    for (let at = 0; at < points.length; at++) {
      nodes[groupOf[points[at]]]++;
      volumes[groupOf[points[at]]] += ofPoints[points[at]];
    }
  }

  private emptySums(): MeasureSums {
    const [errors, scales, greatest] = [0, 0, -1].map((start) => new Float64Array(this.count).fill(start));
    return { errors, scales, greatest, places: [] };
  }
}

function addSquares(
  { errors, scales, greatest }: MeasureSums,
  worst: Int32Array,
  volumes: Float64Array,
  error: Float64Array,
  scale: Float64Array,
  points: Int32Array,
  groupOf: Uint8Array,
): void {
  for (let at = 0; at < points.length; at++) {
    const point = points[at];
    const group = groupOf[point];
    errors[group] += volumes[point] * error[point];
    scales[group] += volumes[point] * scale[point];
    if (!(error[point] > greatest[group])) continue;
    greatest[group] = error[point];
    worst[group] = point;
  }
}
