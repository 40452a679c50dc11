import type { Field, VectorField } from '../case/types.js';
import { interpolationAt, valueAt } from '../fem/interpolation.js';
import type { Figure } from '../flow/state.js';
import type { Stepper } from '../flow/stepper.js';
import type { Measures, Monitor } from '../measure/monitor.js';
import { averageName, errorColumns, type ErrorColumn } from './error-columns.js';
import { ErrorSums } from './error-sums.js';
import { readingAt, stationsOf, type Station } from './line-stations.js';

/** An exact pressure that varies by less than this share of its level is uniform. */
const ROUNDING = 1e-10;

/** What to take off the computed and the exact pressure of each region, and the rounding that this leaves. */
interface PressureLevels {
  computed: Float64Array;
  exact: Float64Array;
  noise: number;
}

/** Measures each step against the case's exact solution, over the whole fluid and over each line. */
export class ExactErrors implements Monitor {
  /** By column: its integral over time, and the time for which it had a value. */
  memory: Record<string, [integral: number, duration: number]> = {};

  private readonly whole: ErrorColumn[];
  private readonly lines: { columns: ErrorColumn[]; stations: Station[] }[];
  private readonly exactValues: Float64Array;

  constructor(private readonly stepper: Stepper) {
    const { exact, output } = stepper.flowCase;
    const columnsOf = (line?: string): ErrorColumn[] => errorColumns(line).filter(({ field }) => exact?.[field]);
    this.exactValues = new Float64Array(stepper.grid.dimension * stepper.grid.size);
    this.whole = columnsOf();
    this.lines = output.lines.map((line) => ({
      columns: columnsOf(line.name),
      stations: stationsOf(stepper.grid, line),
    }));
  }

  observe(measures: Measures): void {
    const [level, before] = this.stepper.levels;
    const { velocity, pressure } = this.stepper.flowCase.exact!;
    const newSums = () => ({ velocity: new ErrorSums(), pressure: new ErrorSums() });
    const whole = newSums();
    // A liquid's initial state has no pressure yet, and the history has no row for it.
    if (before && velocity) this.addVelocities(whole.velocity, velocity);
    const levels = before && pressure && this.addPressures(whole.pressure, pressure);
    const put = (columns: ErrorColumn[], sums: typeof whole): void => {
      for (const { name, field, norm } of columns) {
        const value = (measures[name] = sums[field].norm(norm, field === 'pressure' ? levels?.noise : 0));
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

  /** Sets one field of `exactValues` to a formula's values at the fluid's nodes, and returns it. */
  private evaluate(index: number, formula: Field): Float64Array {
    const { grid, levels, workspace } = this.stepper;
    const { active } = workspace.discretisation;
    const out = this.exactValues.subarray(index * grid.size, (index + 1) * grid.size);
    const [{ time }] = levels;
    const [xs] = grid.coordinates;
    workspace.space.forEachSpan((start, end) => {
      const [, y, z] = grid.position(start);
      for (let node = start, i = grid.index(start, 0); node < end; node++, i++)
        if (active[node]) out[node] = formula.at(xs[i], y, z, time);
    });
    return out;
  }

  private addVelocities(sums: ErrorSums, velocity: VectorField): void {
    const { space, discretisation } = this.stepper.workspace;
    const { active, mass } = discretisation;
    const { dimension, stride, grid } = space;
    const [{ values }] = this.stepper.levels;
    const { exactValues } = this;
    for (let axis = 0; axis < dimension; axis++) this.evaluate(axis, velocity[axis]);
    space.forEachSpan((start, end) => {
      for (let node = start; node < end; node++) {
        if (!active[node]) continue;
        // prettier-ignore
        let error = 0, size = 0;
        for (let axis = 0; axis < dimension; axis++) {
          const exact = exactValues[axis * grid.size + node];
          const miss = values[axis * stride + node] - exact;
          error += miss * miss;
          size += exact * exact;
        }
        sums.add(mass[node], error, size);
      }
    });
  }

  private addPressures(sums: ErrorSums, pressure: Field): PressureLevels {
    const { medium, workspace } = this.stepper;
    const { space, discretisation } = workspace;
    const { active, mass, labels } = discretisation;
    const kinematic = space.field(this.stepper.levels[0].values, space.dimension);
    const exactValues = this.evaluate(0, pressure);
    const levels = this.pressureLevels(pressure, kinematic, exactValues);
    space.forEachSpan((start, end) => {
      for (let node = start; node < end; node++) {
        if (!active[node]) continue;
        const exact = exactValues[node] - levels.exact[labels[node]];
        const miss = medium.pressure(kinematic[node]) - levels.computed[labels[node]] - exact;
        sums.add(mass[node], miss * miss, exact * exact);
      }
    });
    return levels;
  }

  /** A sealed liquid's level is arbitrary. Pressures count from the reference point's, or else from their mean. */
  private pressureLevels(pressure: Field, kinematic: Float64Array, exactValues: Float64Array): PressureLevels {
    const { flowCase, medium, workspace, levels } = this.stepper;
    const { active, labels } = workspace.discretisation;
    const [{ mesh, time }] = levels;
    const [computed, exact, counts] = [0, 0, 0].map(() => new Float64Array(mesh.regions.list.length));
    const isFloating = mesh.regions.list.map(({ isSealed }) => isSealed && !flowCase.fluid.gas);

    const reference = flowCase.pressureReference;
    const found = reference && interpolationAt(mesh, reference.at);
    if (found && isFloating[labels[found.slots[0]]] && Number.isFinite(pressure.at(...reference.at, time))) {
      const region = labels[found.slots[0]];
      computed[region] = reference.value.at(...reference.at, time);
      exact[region] = pressure.at(...reference.at, time);
      isFloating[region] = false;
    }
    if (isFloating.includes(true))
      workspace.space.forEachSpan((start, end) => {
        for (let node = start; node < end; node++) {
          if (!active[node] || !isFloating[labels[node]] || !Number.isFinite(exactValues[node])) continue;
          computed[labels[node]] += medium.pressure(kinematic[node]);
          exact[labels[node]] += exactValues[node];
          counts[labels[node]]++;
        }
      });
    for (const sums of [computed, exact]) counts.forEach((count, region) => (sums[region] /= count || 1));
    return { computed, exact, noise: ROUNDING * Math.max(...exact.map(Math.abs)) };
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
