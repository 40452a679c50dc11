import { SIDE_NAMES } from '../case/types.js';
import type { Figure } from '../flow/state.js';
import type { FlowView } from '../flow/view.js';
import type { Measures, Monitor } from './monitor.js';
import { emptyTally, overCycleOrRun, record } from './tally.js';
import { unitIn } from './units.js';

interface Column {
  name: string;
  unit: string;
  label: string;
}

/** The columns that may be summed up. Those that the space makes zero, or that the case prescribes, are left out. */
function columnsOf({ flowCase, material, fields }: FlowView): Column[] {
  const { space, bodies, output } = flowCase;
  const axes = space === '3d' ? [0, 1, 2] : [0, 1];
  const forces = space === 'axisymmetric' ? 'y' : space === 'planar' ? 'xy' : 'xyz';
  const torques = space === 'axisymmetric' ? '' : space === 'planar' ? 'z' : 'xyz';
  const columns: Column[] = [];
  const put = (name: string, unit: string, label: string): void => void columns.push({ name, unit, label });
  for (const { name, motion, clearance } of bodies) {
    put(`${name}.heat`, unitIn(flowCase, 'W'), `Heat flow into ${name}`);
    if (clearance) put(`${name}.leak`, unitIn(flowCase, 'm³/s'), `Leak past ${name}`);
    for (const axis of forces) put(`${name}.f${axis}`, unitIn(flowCase, 'N'), `Force on ${name} along ${axis}`);
    for (const axis of torques) put(`${name}.m${axis}`, unitIn(flowCase, 'N m'), `Torque on ${name} about ${axis}`);
    for (const axis of axes.filter((axis) => motion?.type === 'free' && motion.direction[axis] !== 0))
      put(`${name}.${'xyz'[axis]}`, 'm', `Displacement of ${name} along ${'xyz'[axis]}`);
  }
  for (const { name } of output.probes) {
    for (const axis of axes) put(`${name}.${'uvw'[axis]}`, 'm/s', `Velocity at ${name} along ${'xyz'[axis]}`);
    put(`${name}.p`, 'Pa', `Pressure at ${name}`);
    for (const field of fields.further)
      for (const column of field.probeColumns)
        put(`${name}.${column}`, field.unit, `${column === 'T' ? 'Temperature' : field.name} at ${name}`);
  }
  for (const side of SIDE_NAMES) {
    put(`${side}.flow`, unitIn(flowCase, 'm³/s'), `Volume flow out at ${side}`);
    if (material.isCompressible) put(`${side}.massFlow`, unitIn(flowCase, 'kg/s'), `Mass flow out at ${side}`);
    put(`${side}.enthalpyFlow`, unitIn(flowCase, 'W'), `Enthalpy flow out at ${side}`);
    put(`${side}.heat`, unitIn(flowCase, 'W'), `Heat flow into ${side}`);
  }
  put('kineticEnergy', unitIn(flowCase, 'J'), 'Kinetic energy');
  put('turbulentEnergy', unitIn(flowCase, 'J'), 'Turbulent energy');
  put('vapourVolume', unitIn(flowCase, 'm³'), 'Volume of vapour');
  put('chamber.pressure', 'Pa', 'Chamber pressure');
  put('chamber.temperature', 'K', 'Chamber temperature');
  put('chamber.swirl', '', 'Swirl ratio');
  for (const axis of 'xyz') put(`chamber.tumble${axis.toUpperCase()}`, '', `Tumble ratio about ${axis}`);
  return columns;
}

/** The final, mean and peak values of the history's columns. It follows the monitors that add them. */
export class ColumnFigures implements Monitor {
  memory = emptyTally();
  private readonly columns: Column[];

  constructor(
    private readonly view: FlowView,
    private readonly cycle?: number,
  ) {
    this.columns = columnsOf(view);
  }

  observe(measures: Measures): void {
    const { steps, levels, material } = this.view;
    const values: Measures = {};
    for (const { name } of this.columns)
      if (name in measures && (steps > 0 || material.isCompressible || !name.endsWith('.p')))
        values[name] = measures[name];
    record(this.memory, this.cycle, levels[0].time, values);
  }

  figures(): Record<string, Figure> {
    const figures: Record<string, Figure> = {};
    for (const { name, unit, label } of this.columns) {
      const put = (kind: string, value: number | undefined): void => {
        if (value !== undefined) figures[`${name}.${kind}`] = { value, unit, label: `${label}, ${kind}` };
      };
      const span = overCycleOrRun(this.memory, name);
      put('final', this.memory.latest[name]);
      put('mean', span && span.integral / span.duration);
      put('peak', span && Math.max(span.greatest, -span.least));
    }
    return figures;
  }
}
