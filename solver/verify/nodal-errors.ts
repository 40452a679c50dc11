import type { RowField } from '../case/types.js';
import type { Stepper } from '../flow/stepper.js';
import { Layout } from '../linalg/layout.js';
import type { NodalSpace } from '../linalg/nodal-space.js';
import { ERROR_TOTALS } from '../linalg/span-results.js';
import type { ErrorSums } from './error-sums.js';
import { PressureLevels } from './pressure-levels.js';

/** Holds the newest level against the exact solution at the fluid's nodes, while the stepper keeps its space. */
export class NodalErrors {
  readonly space: NodalSpace;
  private readonly velocity?: RowField[];
  private readonly pressure?: RowField;
  /** The exact velocity; or the exact pressure, and then a gas's computed one. */
  private readonly exact: Float64Array;
  /** As `sumErrors` takes them. */
  private levels: Float64Array;
  private readonly ofSpans: Float64Array;

  constructor(private readonly stepper: Stepper) {
    const { flowCase, grid, workspace } = stepper;
    const { velocity, pressure } = flowCase.exact!;
    const [xs] = grid.coordinates;
    const space = (this.space = workspace.space);
    this.velocity = velocity?.slice(0, grid.dimension).map((component) => component.onRows(xs));
    this.pressure = pressure?.onRows(xs);
    this.exact = space.doubles(grid.dimension);
    this.levels = space.memory.allocate(Float64Array, 2);
    this.ofSpans = space.memory.allocate(Float64Array, ERROR_TOTALS * grid.counts[1] * grid.counts[2]);
  }

  addVelocities(sums: ErrorSums): void {
    this.velocity!.forEach((component, axis) => this.evaluate(component, axis));
    this.sum(sums, this.space.dimension, 1, this.stepper.levels[0].values);
  }

  addPressures(sums: ErrorSums): PressureLevels {
    const { space, stepper } = this;
    const { flowCase } = stepper;
    const [{ mesh, time, values }] = stepper.levels;
    const kinematic = space.field(values, space.dimension);
    const { gas, density } = flowCase.fluid;
    this.evaluate(this.pressure!, 0);
    const levels = new PressureLevels(flowCase, flowCase.exact!.pressure!, mesh, time);
    if (levels.needsMeans) this.takeMeans(levels, density, kinematic);
    this.levels = space.memory.reserve(this.levels, 2 * levels.exact.length);
    levels.exact.forEach((exact, region) => this.levels.set([levels.computed[region], exact], 2 * region));
    this.sum(sums, 1, gas ? 1 : density, gas ? this.gasPressure(kinematic) : kinematic);
    return levels;
  }

  private evaluate(formula: RowField, field: number): void {
    const { exact, space } = this;
    const { grid, stride } = space;
    const [xs, ys, zs] = grid.coordinates;
    const [{ time }] = this.stepper.levels;
    space.forEachSpan((start, end) => {
      const first = grid.index(start, 0);
      const last = Math.min(first + end - start, xs.length);
      const row = formula.at(first, last, ys[grid.index(start, 1)], zs[grid.index(start, 2)], time);
      exact.set(last - first === row.length ? row : row.subarray(first, last), field * stride + start);
    });
  }

  private takeMeans(levels: PressureLevels, density: number, kinematic: Float64Array): void {
    const { exact } = this;
    const { active, labels } = this.stepper.workspace.discretisation;
    this.space.forEachSpan((start, end) => {
      for (let node = start; node < end; node++)
        if (active[node]) levels.addNode(labels[node], density * kinematic[node], exact[node]);
    });
    levels.takeMeans();
  }

  private gasPressure(enthalpy: Float64Array): Float64Array {
    const { medium } = this.stepper;
    const pressure = this.space.field(this.exact, 1);
    this.space.forEachSpan((start, end) => {
      for (let node = start; node < end; node++) pressure[node] = medium.pressure(enthalpy[node]);
    });
    return pressure;
  }

  private sum(sums: ErrorSums, fields: number, factor: number, values: Float64Array): void {
    const { kernels, layout } = this.space;
    const { active, mass, labels } = this.stepper.workspace.discretisation;
    kernels.sumErrors(layout, active, mass, fields, factor, values, this.exact, labels, this.levels, this.ofSpans);
    sums.addSpans(this.ofSpans, layout[Layout.SpanCount]);
  }
}
