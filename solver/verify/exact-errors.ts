import type { Field, RowField } from '../case/types.js';
import { valueAt } from '../fem/interpolation.js';
import type { Figure } from '../flow/state.js';
import type { Stepper } from '../flow/stepper.js';
import type { Measures, Monitor } from '../measure/monitor.js';
import { averageName, errorColumns, type ErrorColumn } from './error-columns.js';
import { ErrorSums, type RowSquares } from './error-sums.js';
import { readingAt, stationsOf, type Station } from './line-stations.js';
import { PressureLevels } from './pressure-levels.js';

/** An exact pressure that varies by less than this share of its level is uniform. */
const ROUNDING = 1e-10;

/** Measures each step against the case's exact solution, over the whole fluid and over each line. */
export class ExactErrors implements Monitor {
  /** By column: its integral over time, and the time for which it had a value. */
  memory: Record<string, [integral: number, duration: number]> = {};

  private readonly whole: ErrorColumn[];
  private readonly lines: { columns: ErrorColumn[]; stations: Station[] }[];
  private readonly velocityRows?: RowField[];
  private readonly pressureRows?: RowField;
  private readonly squares: RowSquares;

  constructor(private readonly stepper: Stepper) {
    const { exact, output } = stepper.flowCase;
    const columnsOf = (line?: string): ErrorColumn[] => errorColumns(line).filter(({ field }) => exact?.[field]);
    const { coordinates, dimension } = stepper.grid;
    const [xs] = coordinates;
    this.velocityRows = exact?.velocity?.slice(0, dimension).map((component) => component.onRows(xs));
    this.pressureRows = exact?.pressure?.onRows(xs);
    this.squares = { errors: new Float64Array(xs.length), exacts: new Float64Array(xs.length) };
    this.whole = columnsOf();
    this.lines = output.lines.map((line) => ({
      columns: columnsOf(line.name),
      stations: stationsOf(stepper.grid, line),
    }));
  }

  observe(measures: Measures): void {
    const [level, before] = this.stepper.levels;
    const { pressure } = this.stepper.flowCase.exact!;
    const newSums = () => ({ velocity: new ErrorSums(), pressure: new ErrorSums() });
    const whole = newSums();
    // A liquid's initial state has no pressure yet, and the history has no row for it.
    if (before && this.velocityRows) this.addVelocities(whole.velocity, this.velocityRows);
    const levels = before && pressure && this.addPressures(whole.pressure, pressure);
    const noise = levels && ROUNDING * Math.max(...levels.exact.map(Math.abs));
    const put = (columns: ErrorColumn[], sums: typeof whole): void => {
      for (const { name, field, norm } of columns) {
        const value = (measures[name] = sums[field].norm(norm, field === 'pressure' ? noise : 0));
        if (value === undefined) continue;
        const total = (this.memory[name] ??= [0, 0]);
        total[0] += value * (level.time - before.time);
        total[1] += level.time - before.time;
      }
    };
    put(this.whole, whole);
    for (const { columns, stations } of this.lines) {
      const sums = newSums();
      if (before) for (const station of stations) this.addStation(sums.velocity, sums.pressure, station, levels);
      put(columns, sums);
    }
  }

  figures(): Record<string, Figure> {
    const ofLines = this.lines.flatMap(({ columns }) => columns.filter(({ norm }) => norm === 'nodal'));
    const figures: Record<string, Figure> = {};
    for (const { name, unit, label } of [...this.whole, ...ofLines]) {
      if (!this.memory[name]) continue;
      const [integral, duration] = this.memory[name];
      figures[averageName(name)] = { value: integral / duration, unit, label: `Time average of ${label}` };
    }
    return figures;
  }

  /** Calls back with each span's nodes, the index along x of the first, and a formula's values by that index. */
  private forEachRow(
    visit: (start: number, end: number, first: number, exactOf: (rows: RowField) => Float64Array) => void,
  ): void {
    const { grid, levels, workspace } = this.stepper;
    const [{ time }] = levels;
    const [xs, ys, zs] = grid.coordinates;
    // prettier-ignore
    let first = 0, last = 0, y = 0, z = 0;
    const exactOf = (rows: RowField): Float64Array => rows.at(first, last, y, z, time);
    workspace.space.forEachSpan((start, end) => {
      first = grid.index(start, 0);
      last = Math.min(first + end - start, xs.length);
      y = ys[grid.index(start, 1)];
      z = zs[grid.index(start, 2)];
      visit(start, start + last - first, first, exactOf);
    });
  }

  private addVelocities(sums: ErrorSums, velocity: readonly RowField[]): void {
    const { space, discretisation } = this.stepper.workspace;
    const [{ values }] = this.stepper.levels;
    this.forEachRow((start, end, first, exactOf) => {
      const us = exactOf(velocity[0]);
      const vs = exactOf(velocity[1]);
      const ws = velocity.length > 2 ? exactOf(velocity[2]) : undefined;
      const { errors, exacts } = this.squares;
      const { stride } = space;
      for (let node = start, i = first, at = 0; node < end; node++, i++, at++) {
        const u = us[i];
        const v = vs[i];
        const w = ws ? ws[i] : 0;
        const missU = values[node] - u;
        const missV = values[stride + node] - v;
        const missW = ws ? values[2 * stride + node] - w : 0;
        errors[at] = missU * missU + missV * missV + missW * missW;
        exacts[at] = u * u + v * v + w * w;
      }
      sums.addRow(start, end, discretisation, this.squares);
    });
  }

  private addPressures(sums: ErrorSums, pressure: Field): PressureLevels {
    const { medium, workspace } = this.stepper;
    const { space, discretisation } = workspace;
    const kinematic = space.field(this.stepper.levels[0].values, space.dimension);
    const levels = this.pressureLevels(pressure, kinematic);
    this.forEachRow((start, end, first, exactOf) => {
      const row = exactOf(this.pressureRows!);
      const { errors, exacts } = this.squares;
      const { active, labels } = discretisation;
      const { exact: exactLevels, computed: computedLevels } = levels;
      for (let node = start, i = first, at = 0; node < end; node++, i++, at++) {
        if (!active[node]) continue;
        const exact = row[i] - exactLevels[labels[node]];
        const miss = medium.pressure(kinematic[node]) - computedLevels[labels[node]] - exact;
        errors[at] = miss * miss;
        exacts[at] = exact * exact;
      }
      sums.addRow(start, end, discretisation, this.squares);
    });
    return levels;
  }

  private pressureLevels(pressure: Field, kinematic: Float64Array): PressureLevels {
    const { flowCase, medium, workspace } = this.stepper;
    const { active, labels } = workspace.discretisation;
    const [{ mesh, time }] = this.stepper.levels;
    const levels = new PressureLevels(flowCase, pressure, mesh, time);
    if (!levels.needsMeans) return levels;
    this.forEachRow((start, end, first, exactOf) => {
      const row = exactOf(this.pressureRows!);
      for (let node = start, i = first; node < end; node++, i++)
        if (active[node]) levels.addNode(labels[node], medium.pressure(kinematic[node]), row[i]);
    });
    levels.takeMeans();
    return levels;
  }

  private addStation(ofVelocity: ErrorSums, ofPressure: ErrorSums, station: Station, levels?: PressureLevels): void {
    const { flowCase, medium, workspace } = this.stepper;
    const { dimension, stride } = workspace.space;
    const [{ mesh, values, time }] = this.stepper.levels;
    const { velocity, pressure } = flowCase.exact!;
    const reading = readingAt(mesh, station);
    if (!reading) return;
    const [x, y, z] = station.position;
    if (velocity) {
      let [error, size] = [0, 0];
      for (let axis = 0; axis < dimension; axis++) {
        const exact = velocity[axis].at(x, y, z, time);
        error += (valueAt(reading, values, axis * stride) - exact) ** 2;
        size += exact ** 2;
      }
      ofVelocity.add(station.weight, error, size);
    }
    if (!pressure || !levels) return;
    const region = mesh.regionOf(reading.slots[0]);
    const exact = pressure.at(x, y, z, time) - levels.exact[region];
    const computed = medium.pressure(valueAt(reading, values, dimension * stride)) - levels.computed[region];
    ofPressure.add(station.weight, (computed - exact) ** 2, exact ** 2);
  }
}
