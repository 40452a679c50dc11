import { SIDE_NAMES } from '../case/types.js';
import { isOpen } from '../flow/boundary.js';
import type { Figure } from '../flow/state.js';
import type { Stepper } from '../flow/stepper.js';
import { uncoveredNodes } from '../flow/uncovered.js';
import type { Measures, Monitor } from '../measure/monitor.js';
import { BALANCE_COLUMNS, CROSSINGS_COLUMN, DRIFT_FIGURES } from './error-columns.js';

/** Balances each step's volume, or a gas's mass, against the flow through the sides. Counts the nodes walls pass. */
export class StepBalance implements Monitor {
  /** The last level's content and outflow, and since the start the unexplained gain and all that the grid has held. */
  memory = { content: 0, outflow: 0, gain: 0, handled: 0 };

  private readonly kind: keyof typeof BALANCE_COLUMNS;

  constructor(private readonly stepper: Stepper) {
    this.kind = stepper.flowCase.fluid.gas ? 'gas' : 'liquid';
  }

  observe(measures: Measures): void {
    const { memory, stepper } = this;
    const [level, before] = stepper.levels;
    const { content, flows } = this.weigh(measures);
    const outflow = flows.reduce((sum, flow) => sum + flow, 0);
    const duration = before ? level.time - before.time : 0;
    const gain = before ? content - memory.content + (duration * (outflow + memory.outflow)) / 2 : 0;
    const inflow = flows.reduce((sum, flow) => sum + Math.max(-flow, 0), 0);
    const handled = before ? memory.handled + duration * inflow : content;
    this.memory = { content, outflow, gain: memory.gain + gain, handled };
    measures[BALANCE_COLUMNS[this.kind]] = gain / content;

    const { moves } = stepper.bodies;
    if (!moves.includes(true)) return;
    const covered =
      before && before.mesh.topology !== level.mesh.topology ? uncoveredNodes(before.mesh, level.mesh, moves) : [];
    measures[CROSSINGS_COLUMN] = new Set([...level.uncovered, ...covered]).size;
  }

  figures(): Record<string, Figure> {
    const { gain, handled } = this.memory;
    const label = `${this.kind === 'gas' ? 'Mass' : 'Volume'} gained without a flow, as a share of all that passed`;
    return { [DRIFT_FIGURES[this.kind]]: { value: gain / handled, unit: '', label } };
  }

  /** The content, and the flow out through each open side, from the columns so far. */
  private weigh(measures: Measures): { content: number; flows: number[] } {
    const isGas = this.kind === 'gas';
    const flows = this.stepper.flowCase.sides.flatMap((side, at) =>
      isOpen(side) ? [measures[`${SIDE_NAMES[at]}.${isGas ? 'massFlow' : 'flow'}`]!] : [],
    );
    return { content: (isGas ? measures.mass : measures.volume)!, flows };
  }
}
