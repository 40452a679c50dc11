import { evaluate } from '../../case/evaluate.js';
import type { Side } from '../../case/types.js';
import { RunError } from '../../errors.js';
import { inSi } from '../../fields/field-set.js';
import type { Level } from '../../fields/levels.js';
import type { Volumes } from '../carried/volumes.js';
import type { Problem, Workspace } from '../workspace.js';

/** A gas keeps this share of its total temperature however fast it goes, which is the share at Mach 3.9. */
const LEAST_STATIC = 0.25;

/** The total enthalpy H = c T + motion + flow work, and the way between it and a level's fields. */
export class Enthalpy {
  readonly total: Float64Array;
  /** u²/2 + 5k/3. In a film the nodes' velocity says little, and the fluid counts as at rest. */
  readonly motion: Float64Array;
  /** ∫ dp/ρ, in a liquid. */
  readonly flowWork?: Float64Array;
  private readonly specificHeat: number;

  constructor(
    private readonly problem: Problem,
    private readonly workspace: Workspace,
    private readonly volumes: Volumes,
  ) {
    const { space } = workspace;
    const { specificHeat, gasConstant } = problem.material.thermal!;
    [this.total, this.motion] = [space.doubles(), space.doubles()];
    if (!gasConstant) this.flowWork = space.doubles();
    this.specificHeat = specificHeat;
  }

  /** Takes the motion and the flow work from a level. */
  follow({ values }: Level): void {
    const { motion, flowWork } = this;
    const { material, fields } = this.problem;
    const { space, discretisation, continuity } = this.workspace;
    const { dimension, stride } = space;
    const held = space.part(values, fields.pressure);
    const eddies = fields.eddies && space.part(values, fields.eddies.energy);
    discretisation.forEachNode((node) => {
      let squared = 0;
      for (let at = node; at < dimension * stride; at += stride) squared += values[at] * values[at];
      motion[node] = squared / 2 + (eddies ? (5 / 3) * eddies[node] : 0);
      if (flowWork) flowWork[node] = material.enthalpy(inSi(fields.pressure, held[node]));
    });
    for (const [slot, share] of continuity.filmShares) motion[slot] *= 1 - share;
  }

  private parts(
    values: Float64Array,
  ): Record<'held' | 'temperature' | 'energy', Float64Array> & { density?: Float64Array } {
    const { pressure, heat, density } = this.problem.fields;
    const { space } = this.workspace;
    const [held, temperature, energy] = [pressure, heat!.temperature, heat!.energy].map((field) =>
      space.part(values, field),
    );
    return { held, temperature, energy, density: density && space.part(values, density) };
  }

  fromTemperature(level: Level): void {
    const { total, motion, flowWork, specificHeat } = this;
    const { temperature } = this.parts(level.values);
    this.follow(level);
    this.workspace.discretisation.forEachNode(
      (node) => (total[node] = specificHeat * temperature[node] + motion[node] + (flowWork?.[node] ?? 0)),
    );
    this.volumes.spread(total);
  }

  fromEnergy(level: Level): void {
    const { total } = this;
    const { material, fields } = this.problem;
    const { held, energy, density } = this.parts(level.values);
    this.follow(level);
    this.workspace.discretisation.forEachNode(
      (node) =>
        (total[node] =
          (energy[node] + inSi(fields.pressure, held[node])) / (density ? density[node] : material.reference.density)),
    );
    this.volumes.spread(total);
  }

  setTemperature({ values, time }: Level): void {
    const { total, motion, flowWork, specificHeat } = this;
    const { temperature } = this.parts(values);
    this.workspace.discretisation.forEachNode((node) => {
      const rest = total[node] - motion[node];
      temperature[node] =
        (flowWork ? rest - flowWork[node] : Math.max(rest, LEAST_STATIC * total[node])) / specificHeat;
      if (!(temperature[node] > 0))
        throw new RunError(
          'diverged',
          time,
          'The temperature fell below absolute zero.',
          'Take a smaller time.step or time.courant.',
        );
    });
    this.volumes.spread(temperature);
  }

  /** ρH − p */
  setEnergy({ values }: Level): void {
    const { total } = this;
    const { material, fields } = this.problem;
    const { held, energy, density } = this.parts(values);
    this.workspace.discretisation.forEachSlot(
      (slot) =>
        (energy[slot] =
          (density ? density[slot] : material.reference.density) * total[slot] - inSi(fields.pressure, held[slot])),
    );
  }

  /** Of the fluid that enters a node through a side. A reservoir's is at rest. */
  entering({ mesh, time }: Level, side: number, node: number): number {
    const { flowCase, material } = this.problem;
    const condition: Side | undefined = flowCase.sides[side];
    const at = (field: NonNullable<Side['temperature']>): number => evaluate(field, mesh.position(node), time);
    const heat =
      this.specificHeat * (condition?.temperature ? at(condition.temperature) : material.thermal!.temperature);
    if (condition?.type === 'pressure') return heat + (this.flowWork ? material.enthalpy(at(condition.pressure)) : 0);
    return heat + (condition ? this.motion[node] : 0) + (this.flowWork?.[node] ?? 0);
  }
}
