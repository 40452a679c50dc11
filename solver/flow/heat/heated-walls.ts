import { evaluate } from '../../case/evaluate.js';
import { FIRST_BODY } from '../../fem/band.js';
import { backwardDifference, type Level } from '../../fields/levels.js';
import type { Vector } from '../../vector.js';
import type { CarriedEquation } from '../carried/carried-equation.js';
import type { Volumes } from '../carried/volumes.js';
import type { Step } from '../step.js';
import type { WallSpot } from '../walls/wall-spots.js';
import type { Problem, Workspace } from '../workspace.js';
import type { Enthalpy } from './enthalpy.js';
import { recoveryOf, wallConductance, type NearWall } from './wall-heat.js';

/** A spot of wall that has a temperature, and its pull on its node's enthalpy. */
interface Sink {
  spot: WallSpot;
  temperature: number;
  /** Whether the fluid at its point has that temperature, as in a laminar flow. With a wall law it has its node's. */
  isShared: boolean;
  conductance: number;
  enthalpy: number;
}

/** The walls that have a temperature. */
export class HeatedWalls {
  private sinks: Sink[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly workspace: Workspace,
    private readonly volumes: Volumes,
    private readonly equation: CarriedEquation,
    private readonly enthalpy: Enthalpy,
  ) {}

  /** Finds the walls' temperatures for a level. */
  follow({ time }: Level, spots: readonly WallSpot[]): void {
    const { sides, bodies } = this.problem.flowCase;
    const seen = new Set<number>();
    this.sinks = [];
    for (const spot of spots) {
      const { slot, owner, surface, position, isAlone } = spot;
      const given = (surface < FIRST_BODY ? sides[surface] : bodies[surface - FIRST_BODY]).temperature;
      if (!given) continue;
      const isShared = !this.problem.fields.eddies && slot !== owner && !seen.has(slot);
      if (!isAlone) seen.add(slot);
      this.sinks.push({
        spot,
        temperature: evaluate(given, position as unknown as Vector, time),
        isShared,
        conductance: 0,
        enthalpy: 0,
      });
    }
  }

  /** Gives the wall points the enthalpy and temperature that their fluid has. */
  setPoints({ values }: Level): void {
    const { total } = this.enthalpy;
    const temperature = this.workspace.space.part(values, this.problem.fields.heat!.temperature);
    for (const sink of this.sinks) {
      if (!sink.isShared) continue;
      total[sink.spot.slot] = this.enthalpyAt(sink);
      temperature[sink.spot.slot] = sink.temperature;
    }
  }

  /** A wall's points show its temperature. The next step finds their fluid's again. */
  show({ values }: Level): void {
    const temperature = this.workspace.space.part(values, this.problem.fields.heat!.temperature);
    for (const { spot, temperature: own } of this.sinks) if (spot.slot !== spot.owner) temperature[spot.slot] = own;
  }

  /** The enthalpy at which a wall's node would pass it no heat, but for what the wall recovers. */
  private enthalpyAt({ spot: { owner }, temperature }: Sink): number {
    const { motion, flowWork } = this.enthalpy;
    return this.problem.material.thermal!.specificHeat * temperature + motion[owner] + (flowWork?.[owner] ?? 0);
  }

  /** The heat that the walls take, and what the fluid at their points stores beyond its node's. */
  addTerms({ history, next }: Step, fluid: NearWall): void {
    const { equation, volumes } = this;
    const { dimension, stride } = this.workspace.space;
    const { inertia } = backwardDifference(history.past, next.time);
    const { total } = this.enthalpy;
    for (const sink of this.sinks) {
      const { spot, isShared } = sink;
      const { slot, owner, area, normal, velocity } = spot;
      let [squared, closing] = [0, 0];
      for (let axis = 0; axis < dimension; axis++) {
        squared += (next.values[axis * stride + owner] - velocity[axis]) ** 2;
        closing += normal[axis] * velocity[axis];
      }
      const stored = fluid.ratio[slot] * (inertia * volumes.sizes[slot] - (area * closing) / 2);
      const unmoved = 1 - (this.workspace.continuity.filmShares.get(owner) ?? 0);
      sink.enthalpy = this.enthalpyAt(sink) - (unmoved * recoveryOf(spot) * squared) / 2;
      sink.conductance = area * wallConductance(spot, sink.temperature, fluid);
      equation.pull(owner, sink.conductance, sink.enthalpy, total);
      if (isShared) equation.pull(owner, -stored, this.enthalpyAt(sink), total);
    }
  }

  /** By surface, once the equation is solved. */
  heatFlows(): number[] {
    const { flowCase, material } = this.problem;
    const flows = new Array<number>(FIRST_BODY + flowCase.bodies.length).fill(0);
    for (const { spot, conductance, enthalpy } of this.sinks)
      flows[spot.surface] += material.reference.density * conductance * (this.enthalpy.total[spot.owner] - enthalpy);
    return flows;
  }
}
