import { SIDE_NAMES } from '../case/types.js';
import type { Warning } from '../errors.js';
import { FIRST_BODY } from '../fem/band.js';
import type { HeatFlows } from '../fields/levels.js';
import { isOpen } from '../flow/boundary.js';
import type { Figure } from '../flow/state.js';
import type { FlowView } from '../flow/view.js';
import { rounded } from '../messages.js';
import type { Measures, Monitor } from './monitor.js';
import { sum } from './sum.js';
import { changeOf, emptyTally, overCycleOrRun, record } from './tally.js';

/** The share of the energy that may go unaccounted for without a warning. */
const GREATEST_DRIFT = 0.05;
/** What changes hands counts as no less than this share of what the fluid holds. */
const LEAST_TURNOVER = 1e-6;

/** What a step loses and is given, all that changes hands, and by side the mass and what leaves. */
function ratesOf({ walls, carried, enthalpy, mass, driven, available }: HeatFlows, datum: number): Measures {
  const losses = [...walls, ...carried.map((flow, side) => flow - datum * mass[side])];
  const rates: Measures = {
    lost: sum(losses),
    driven,
    exchanged: Math.max(sum(losses.map(Math.abs)) / 2, Math.abs(available)),
  };
  SIDE_NAMES.forEach((name, side) => {
    if (mass[side] !== 0) rates[`${name}.net`] = mass[side];
    if (mass[side] > 0) [rates[`${name}.mass`], rates[`${name}.enthalpy`]] = [mass[side], enthalpy[side]];
  });
  return rates;
}

/** The flows of heat and enthalpy, and the balance of energy. It follows the monitors of mass and work. */
export class EnergyMonitor implements Monitor {
  memory = emptyTally();

  constructor(
    private readonly view: FlowView,
    private readonly cycle?: number,
  ) {}

  observe(measures: Measures): void {
    this.addColumns(measures);
    const { flowCase, material, levels } = this.view;
    const [{ time, heatFlows }] = levels;
    // Enthalpy is counted from the reference state, so that an error of mass is not taken for one of energy.
    const datum = material.thermal!.specificHeat * material.thermal!.temperature;
    const rates = heatFlows ? ratesOf(heatFlows, datum) : {};
    const { latest } = this.memory;
    const integral = (name: string): number =>
      (latest[`${name}SoFar`] ?? 0) +
      ((time - this.memory.time) * ((rates[name] ?? 0) + (latest[name] ?? rates[name] ?? 0))) / 2;
    const [lostSoFar, drivenSoFar] = [integral('lost'), integral('driven')];
    const work = sum(flowCase.bodies.map(({ name }) => measures[`${name}.work`] ?? 0)) - drivenSoFar;
    const held = measures.energy! - datum * measures.mass!;
    const first = latest.first ?? held;
    const imbalance = (measures.energyImbalance = held - first + lostSoFar + work);
    record(this.memory, this.cycle, time, {
      ...rates,
      lostSoFar,
      drivenSoFar,
      first,
      work,
      held,
      imbalance,
      energy: measures.energy,
      motion: measures.kineticEnergy,
    });
  }

  private addColumns(measures: Measures): void {
    const { flowCase, material, levels } = this.view;
    const [{ heatFlows }] = levels;
    const { temperature, specificHeat } = material.thermal!;
    flowCase.bodies.forEach(({ name, temperature: given }, body) => {
      if (given) measures[`${name}.heat`] = heatFlows?.walls[FIRST_BODY + body] ?? 0;
    });
    flowCase.sides.forEach((side, at) => {
      const name = SIDE_NAMES[at];
      if (isOpen(side))
        measures[`${name}.enthalpyFlow`] =
          heatFlows?.enthalpy[at] ?? measures[`${name}.massFlow`]! * specificHeat * temperature;
      else if (side.temperature) measures[`${name}.heat`] = heatFlows?.walls[at] ?? 0;
    });
    measures.energy = this.energy();
  }

  /** Internal, kinetic and turbulent. What the gaps hold beyond the mesh has the enthalpy of the fluid round them. */
  private energy(): number {
    const { fields, space, discretisation, levels } = this.view;
    const [{ values, mesh, bypassed, gaps }] = levels;
    const energy = space.part(values, fields.heat!.energy);
    const meshed = sum(mesh.regions.list.map((_, region) => discretisation.integral(energy, region)));
    const slots = [...(gaps?.shares.keys() ?? [])];
    if (!bypassed || slots.length === 0) return meshed;
    const density = fields.density && space.part(values, fields.density);
    const mean = (of: (slot: number) => number): number => sum(slots.map(of)) / slots.length;
    return (
      meshed + bypassed.mass * mean((slot) => energy[slot] / (density?.[slot] ?? this.view.material.reference.density))
    );
  }

  /** The energy gained without a cause, over the greatest of the work, the exchange, and the swings of all the energy and of the kinetic. */
  private drift(): number | undefined {
    const [imbalance, work, exchanged, held, energy, motion] = [
      'imbalance',
      'work',
      'exchanged',
      'held',
      'energy',
      'motion',
    ].map((name) => overCycleOrRun(this.memory, name));
    if (!imbalance) return undefined;
    const swings = [work!, held!, motion!].map(({ greatest, least }) => greatest - least);
    return changeOf(imbalance) / Math.max(...swings, exchanged?.integral ?? 0, LEAST_TURNOVER * energy!.greatest);
  }

  figures(): Record<string, Figure> {
    const value = this.drift();
    const label = 'Energy gained without a cause, as a share of what changed hands';
    const figures: Record<string, Figure> = value === undefined ? {} : { energyDrift: { value, unit: '', label } };
    for (const name of SIDE_NAMES) {
      const [mass, enthalpy] = ['mass', 'enthalpy'].map(
        (kind) => overCycleOrRun(this.memory, `${name}.${kind}`)?.integral,
      );
      if (!mass || !(overCycleOrRun(this.memory, `${name}.net`)!.integral > 0)) continue;
      const temperature = enthalpy! / mass / this.view.material.thermal!.specificHeat;
      figures[`${name}.outletTemperature`] = {
        value: temperature,
        unit: 'K',
        label: `Temperature of what leaves at ${name}`,
      };
    }
    return figures;
  }

  warnings(): Warning[] {
    const { clock, levels } = this.view;
    const drift = clock.isOver(levels[0].time) ? (this.drift() ?? 0) : 0;
    if (Math.abs(drift) <= GREATEST_DRIFT) return [];
    const message =
      `The energy does not balance: ${rounded(100 * Math.abs(drift), 2)} % of what changed hands was ${drift > 0 ? 'gained' : 'lost'} without a cause, ` +
      'so temperatures and heat flows are doubtful by as much. Take a smaller step, or refine the grid.';
    return [{ code: 'energy-balance', message }];
  }
}
