import { DOMAIN, EXACT_VELOCITY, REYNOLDS } from './flow.js';

/**
 * One velocity component on a staggered grid, at the middles of the cell faces across it, with y varying fastest.
 * Its outermost points lie on the sides or half a cell beyond them, and keep the exact solution.
 */
export class Component {
  readonly columns: number;
  readonly rows: number;
  readonly values: Float64Array;
  /** Both components of the advecting velocity at this one's points. */
  readonly carrier: readonly [Float64Array, Float64Array];
  private readonly exact: Float64Array;
  private readonly work: readonly [Float64Array, Float64Array, Float64Array];

  constructor(
    axis: 0 | 1,
    cells: readonly [number, number],
    private readonly dx: number,
    private readonly dy: number,
  ) {
    this.columns = cells[0] + 1 + axis;
    this.rows = cells[1] + 2 - axis;
    this.exact = Float64Array.from({ length: this.columns * this.rows }, (_, at) => {
      const x = DOMAIN.left + dx * (Math.floor(at / this.rows) - axis / 2);
      const y = DOMAIN.bottom + dy * ((at % this.rows) - (1 - axis) / 2);
      return EXACT_VELOCITY[axis](x, y);
    });
    this.values = this.exact.slice();
    const blank = (): Float64Array => new Float64Array(this.exact.length);
    this.carrier = [blank(), blank()];
    this.work = [blank(), blank(), blank()];
  }

  /** u* = (I + A)⁻¹ u ≈ u − A u + A² u − …, with A = Δt (uⁿ · ∇) by central differences. */
  advect(step: number, terms: number): void {
    const { columns, rows, values, work } = this;
    const [u, v] = this.carrier;
    const [alongX, alongY] = [step / (2 * this.dx), step / (2 * this.dy)];
    for (let count = 0, term = values; count < terms; count++) {
      const next = work[count % 2];
      for (let column = 1; column < columns - 1; column++) {
        for (let at = column * rows + 1; at < (column + 1) * rows - 1; at++) {
          next[at] =
            -alongX * u[at] * (term[at + rows] - term[at - rows]) - alongY * v[at] * (term[at + 1] - term[at - 1]);
        }
      }
      for (let at = 0; at < values.length; at++) values[at] += next[at];
      term = next;
    }
  }

  /** (u** − u*)/Δt = ν ∇² u**, by Gauss-Seidel sweeps: the diagonal dominates by far. */
  diffuse(step: number): void {
    const { columns, rows, values } = this;
    const [alongX, alongY] = [step / REYNOLDS / this.dx ** 2, step / REYNOLDS / this.dy ** 2];
    const share = 1 / (1 + 2 * alongX + 2 * alongY);
    const source = this.work[2];
    source.set(values);
    for (let sweep = 0, change = 1; sweep < 100 && change > 1e-9; sweep++) {
      change = 0;
      for (let column = 1; column < columns - 1; column++) {
        for (let at = column * rows + 1; at < (column + 1) * rows - 1; at++) {
          const next =
            share *
            (source[at] +
              alongX * (values[at + rows] + values[at - rows]) +
              alongY * (values[at + 1] + values[at - 1]));
          if (Math.abs(next - values[at]) > change) change = Math.abs(next - values[at]);
          values[at] = next;
        }
      }
    }
  }

  /** The root mean square difference from the exact solution. */
  error(): number {
    const { values, exact } = this;
    let sum = 0;
    for (let at = 0; at < values.length; at++) sum += (values[at] - exact[at]) ** 2;
    return Math.sqrt(sum / ((this.columns - 2) * (this.rows - 2)));
  }
}
