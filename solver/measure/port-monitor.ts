import { evaluate } from '../case/evaluate.js';
import { SIDE_NAMES } from '../case/types.js';
import { inSi } from '../fields/field-set.js';
import { isOpen } from '../flow/boundary.js';
import type { Figure } from '../flow/state.js';
import type { FlowView } from '../flow/view.js';
import { densityAt, nozzleFlux } from '../physics/material.js';
import { regionAtFace } from './chamber-contents.js';
import type { Machine } from './machine.js';
import type { Measures, Monitor } from './monitor.js';
import { sideOutflow } from './side-outflow.js';
import { sum } from './sum.js';
import { emptyTally, overCycle, overCycleOrRun, record } from './tally.js';
import { unitIn } from './units.js';

/** A discharge coefficient means little once this share of the pressure drop goes on accelerating the flow. */
const MOST_INERTIAL = 0.5;

/** The flow through the open sides: by mass, against the ideal nozzle's, and against the swept volume. */
export class PortMonitor implements Monitor {
  memory = emptyTally();
  private readonly open: number[];
  /** The sides that have a discharge coefficient. */
  private readonly ports: number[];

  constructor(
    private readonly view: FlowView,
    private readonly machine: Machine,
  ) {
    this.open = view.flowCase.sides.flatMap((side, at) => (isOpen(side) ? [at] : []));
    this.ports = machine.chamber || this.open.length === 2 ? this.open.filter((side) => machine.throats[side]) : [];
  }

  observe(measures: Measures): void {
    const { material, fields, space, levels, steps } = this.view;
    const [{ time, values }] = levels;
    const densities = fields.density && space.part(values, fields.density);
    const kept: Measures = { volume: measures['chamber.volume'] };
    for (const side of this.open) {
      const name = SIDE_NAMES[side];
      const flow = densities
        ? sideOutflow(this.view, side, densities)
        : material.reference.density * measures[`${name}.flow`]!;
      const before = this.memory.latest;
      const passed =
        (before[`${name}.passed`] ?? 0) + ((flow + (before[name] ?? flow)) * (time - this.memory.time)) / 2;
      measures[`${name}.massFlow`] = kept[name] = flow;
      kept[`${name}.passed`] = passed;
      const outer = this.pressureAt(side);
      if (densities && outer !== undefined)
        kept[`${name}.density`] = densityAt(material, outer, this.temperatureAt(side));
      if (!this.ports.includes(side)) continue;
      const inner = steps > 0 ? this.innerPressure(side, measures) : undefined;
      const ideal =
        inner === undefined || outer === undefined ? undefined : this.idealFlow(side, inner, outer, measures);
      const isJoined = this.isJoined(side);
      const isKnown = isJoined && ideal !== undefined && ideal !== 0 && flow / ideal >= 0;
      const acceleration = (flow - (before[name] ?? flow)) / (time - this.memory.time);
      const isSteady = isKnown && this.inertialDrop(side, acceleration) <= MOST_INERTIAL * Math.abs(inner! - outer!);
      measures[`${name}.dischargeCoefficient`] = isSteady ? Math.abs(flow / ideal) : isJoined ? undefined : 0;
      kept[`${name}.actual`] = isKnown ? Math.abs(flow) : 0;
      kept[`${name}.ideal`] = isKnown ? Math.abs(ideal) : 0;
    }
    record(this.memory, this.machine.cycle, time, kept);
  }

  /** The mean over an open side of its reservoir's pressure, or of the fluid's where the velocity is given. */
  private pressureAt(side: number): number | undefined {
    const { flowCase, fields, space, boundary, levels } = this.view;
    const { slots, areas } = boundary.patches[side]!;
    const [{ time, mesh, values }] = levels;
    const condition = flowCase.sides[side];
    if (slots.length === 0) return undefined;
    const held = space.part(values, fields.pressure);
    const at = (slot: number): number =>
      condition.type === 'pressure'
        ? evaluate(condition.pressure, mesh.position(slot), time)
        : inSi(fields.pressure, held[slot]);
    if (condition.type === 'pressure' && !condition.pressure.variesInSpace) return at(slots[0]);
    return sum(slots.map((slot, index) => areas[index] * at(slot))) / sum(areas);
  }

  /** Whether no shut valve parts the side from the piston, or else from the other open side. */
  private isJoined(side: number): boolean {
    const { discretisation, boundary } = this.view;
    const { labels, mesh } = discretisation;
    if (mesh.regions.list.length === 1) return true;
    const regionsAt = (at: number): number[] => boundary.patches[at]!.slots.map((slot) => labels[slot]);
    const { chamber } = this.machine;
    const inner = chamber ? [regionAtFace(this.view, chamber)] : regionsAt(this.open.find((at) => at !== side)!);
    const own = new Set<number | undefined>(regionsAt(side));
    return inner.some((region) => own.has(region));
  }

  /** Of the chamber, or else at the other open side. */
  private innerPressure(side: number, measures: Measures): number | undefined {
    return this.machine.chamber ? measures['chamber.pressure'] : this.pressureAt(this.open.find((at) => at !== side)!);
  }

  /** The pressure that changes the mass flow at this rate, in a port that is as long as it is wide. */
  private inertialDrop(side: number, acceleration: number): number {
    const area = this.machine.throats[side]!;
    const width = this.view.flowCase.space === 'planar' ? area : Math.sqrt((4 * area) / Math.PI);
    return (Math.abs(acceleration) * width) / area;
  }

  /** The mass flow out that the port would pass without loss. */
  private idealFlow(side: number, inner: number, outer: number, measures: Measures): number {
    const { material } = this.view;
    const flux =
      inner > outer
        ? nozzleFlux(
            material,
            inner,
            outer,
            this.machine.chamber
              ? measures['chamber.temperature']
              : this.temperatureAt(this.open.find((at) => at !== side)!),
          )
        : -nozzleFlux(material, outer, inner, this.temperatureAt(side));
    return this.machine.throats[side]! * flux;
  }

  /** With heat: of what enters there. */
  private temperatureAt(side: number): number | undefined {
    const { flowCase, material, boundary, levels } = this.view;
    const [{ temperature }, [slot]] = [flowCase.sides[side], boundary.patches[side]!.slots];
    return temperature && slot !== undefined
      ? evaluate(temperature, levels[0].mesh.position(slot), levels[0].time)
      : material.thermal?.temperature;
  }

  figures(): Record<string, Figure> {
    const { flowCase } = this.view;
    const figures: Record<string, Figure> = {};
    for (const side of this.ports) {
      const name = SIDE_NAMES[side];
      const [actual, ideal] = ['actual', 'ideal'].map(
        (kind) => overCycleOrRun(this.memory, `${name}.${kind}`)?.integral,
      );
      const [value, unit] = [this.machine.throats[side]!, unitIn(flowCase, 'm²')];
      figures[`${name}.portArea`] = { value, unit, label: `Port area at ${name}` };
      if (!ideal) continue;
      figures[`${name}.dischargeCoefficient`] = {
        value: actual! / ideal,
        unit: '',
        label: `Discharge coefficient at ${name}`,
      };
    }
    const efficiency = this.volumetricEfficiency();
    if (efficiency !== undefined)
      figures.volumetricEfficiency = { value: efficiency, unit: '', label: 'Volumetric efficiency' };
    return figures;
  }

  /** The volume drawn in over a cycle, at the density of where it came from, over the swept volume. */
  private volumetricEfficiency(): number | undefined {
    const { memory, open } = this;
    const volume = overCycle(memory, 'volume');
    if (!volume || volume.greatest === volume.least || open.length === 0) return undefined;
    const drawn = open.map((side) => {
      const { first, last, least, greatest } = overCycle(memory, `${SIDE_NAMES[side]}.passed`)!;
      const outer = overCycle(memory, `${SIDE_NAMES[side]}.density`);
      const density = outer ? outer.integral / outer.duration : this.view.flowCase.fluid.density;
      // What enters by the only opening leaves by it too.
      return (open.length === 1 ? greatest - least : Math.max(first - last, 0)) / density;
    });
    return sum(drawn) / (volume.greatest - volume.least);
  }
}
