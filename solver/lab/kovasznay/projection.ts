import { Component } from './component.js';
import { DOMAIN } from './flow.js';
import { PoissonSolver } from './poisson.js';

/** Shao's four-step projection method for Kovasznay flow, started from the exact solution. */
export class Projection {
  readonly u: Component;
  readonly v: Component;
  private readonly dx: number;
  private readonly dy: number;
  private readonly poisson: PoissonSolver;
  /** Δt p/ρ in each cell. */
  private readonly pressure: Float64Array;

  constructor(private readonly cells: readonly [number, number]) {
    this.dx = DOMAIN.width / cells[0];
    this.dy = DOMAIN.height / cells[1];
    this.u = new Component(0, cells, this.dx, this.dy);
    this.v = new Component(1, cells, this.dx, this.dy);
    this.poisson = new PoissonSolver(cells[0], cells[1], this.dx, this.dy);
    this.pressure = new Float64Array(cells[0] * cells[1]);
  }

  /** With one term the advection step is explicit Euler. */
  advance(step: number, terms: number): void {
    this.freezeCarriers();
    for (const component of [this.u, this.v]) {
      component.advect(step, terms);
      component.diffuse(step);
    }
    this.poisson.solve(this.divergence(this.pressure));
    this.subtractGradient();
  }

  /** In each cell. */
  divergence(into: Float64Array): Float64Array {
    const { u, v, dx, dy } = this;
    const [columns, rows] = this.cells;
    for (let column = 0; column < columns; column++) {
      for (let row = 0; row < rows; row++) {
        const west = column * u.rows + row + 1;
        const south = (column + 1) * v.rows + row;
        into[column * rows + row] =
          (u.values[west + u.rows] - u.values[west]) / dx + (v.values[south + 1] - v.values[south]) / dy;
      }
    }
    return into;
  }

  private freezeCarriers(): void {
    const { u, v } = this;
    u.carrier[0].set(u.values);
    v.carrier[1].set(v.values);
    averageOnto(u, u.carrier[1], v, -1);
    averageOnto(v, v.carrier[0], u, -u.rows);
  }

  private subtractGradient(): void {
    const { u, v, dx, dy, pressure } = this;
    const [columns, rows] = this.cells;
    for (let column = 0; column < columns; column++) {
      for (let row = 0, cell = column * rows; row < rows; row++, cell++) {
        if (column > 0) u.values[column * u.rows + row + 1] -= (pressure[cell] - pressure[cell - rows]) / dx;
        if (row > 0) v.values[(column + 1) * v.rows + row] -= (pressure[cell] - pressure[cell - 1]) / dy;
      }
    }
  }
}

/** The mean of the four points of `other` around each inner point of `own`. `shift` leads to the first of the four. */
function averageOnto(own: Component, into: Float64Array, { values, rows }: Component, shift: number): void {
  for (let column = 1; column < own.columns - 1; column++) {
    for (let row = 1; row < own.rows - 1; row++) {
      const at = column * rows + row + shift;
      into[column * own.rows + row] = (values[at] + values[at + 1] + values[at + rows] + values[at + rows + 1]) / 4;
    }
  }
}
