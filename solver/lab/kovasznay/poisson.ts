/**
 * Solves ∇²p = f directly on a uniform grid of cells with no flux through the sides: cosines along y, and a
 * tridiagonal system along x for each of them. Values are stored with y varying fastest.
 */
export class PoissonSolver {
  private readonly cosines: Float64Array;
  private readonly transposed: Float64Array;
  /** The reciprocal pivots of each tridiagonal system. */
  private readonly pivots: Float64Array;
  private readonly modes: Float64Array;

  constructor(
    private readonly columns: number,
    private readonly rows: number,
    private readonly dx: number,
    dy: number,
  ) {
    const cosine = (mode: number, row: number): number =>
      Math.sqrt((mode === 0 ? 1 : 2) / rows) * Math.cos((Math.PI * mode * (row + 0.5)) / rows);
    this.cosines = Float64Array.from({ length: rows * rows }, (_, at) => cosine(Math.floor(at / rows), at % rows));
    this.transposed = Float64Array.from({ length: rows * rows }, (_, at) => cosine(at % rows, Math.floor(at / rows)));
    this.modes = new Float64Array(columns * rows);
    this.pivots = new Float64Array(columns * rows);
    for (let at = 0; at < columns * rows; at++) {
      const [column, mode] = [Math.floor(at / rows), at % rows];
      const across = ((2 * dx * Math.sin((Math.PI * mode) / (2 * rows))) / dy) ** 2;
      const neighbours = column === 0 || column === columns - 1 ? 1 : 2;
      this.pivots[at] = 1 / (neighbours + across - (column > 0 ? this.pivots[at - rows] : 0));
    }
    // The pressure level is free, so the last unknown of the constant mode is set to zero.
    this.pivots[(columns - 1) * rows] = 0;
  }

  /** Replaces f with p. */
  solve(values: Float64Array): void {
    const { rows, modes, pivots } = this;
    this.transform(this.cosines, values, modes);
    for (let at = 0; at < modes.length; at++) {
      modes[at] = (-this.dx * this.dx * modes[at] + (at >= rows ? modes[at - rows] : 0)) * pivots[at];
    }
    for (let at = modes.length - rows - 1; at >= 0; at--) modes[at] += pivots[at] * modes[at + rows];
    this.transform(this.transposed, modes, values);
  }

  private transform(matrix: Float64Array, from: Float64Array, to: Float64Array): void {
    const { columns, rows } = this;
    for (let start = 0; start < columns * rows; start += rows) {
      for (let row = 0; row < rows; row++) {
        let sum = 0;
        for (let inner = 0, at = row * rows; inner < rows; inner++) sum += matrix[at + inner] * from[start + inner];
        to[start + row] = sum;
      }
    }
  }
}
