import type { Load } from '../bodies/wall-loads.js';
import { evaluate } from '../case/evaluate.js';
import { sharesOf } from '../fem/faces.js';
import type { WallMotion } from '../gaps/channel.js';
import { conductanceOf, draggedOut, skirtForce, type Skirt } from '../gaps/clearance.js';
import { densityAt, viscosityAt } from '../physics/material.js';
import type { Network } from '../physics/network.js';
import { addScaled, dot, ZERO } from '../vector.js';
import type { Step } from './step.js';

/** One step's flow past a skirt that is not drawn. It leaves evenly over the piston's face. */
export class Leak {
  readonly nodes: { node: number; slot: number; share: number }[];
  /** In Pa above the reference. */
  private readonly behind: number;
  private readonly conductance: number;
  private readonly viscosity: number;
  /** With heat: in front of the piston. */
  private readonly temperature?: number;

  constructor(
    private readonly step: Step,
    readonly skirt: Skirt,
    network: Network,
  ) {
    const { material, fields, workspace, next } = step;
    const areas = sharesOf(workspace.discretisation, skirt.body)
      .map(({ slot, normal }) => ({ slot, area: -dot(normal, skirt.inward) }))
      .filter(({ area }) => area > 0);
    const total = areas.reduce((sum, { area }) => sum + area, 0);
    this.nodes = areas.map(({ slot, area }) => ({ node: network.node(slot), slot, share: area / total }));
    this.behind = evaluate(skirt.pressure, ZERO, next.time) - material.reference.pressure;
    const temperatures = fields.heat && workspace.space.part(next.values, fields.heat.temperature);
    this.temperature = temperatures && this.nodes.reduce((sum, { slot, share }) => sum + share * temperatures[slot], 0);
    this.viscosity = viscosityAt(material, this.temperature);
    this.conductance = conductanceOf(skirt, this.viscosity);
  }

  addGround(ground: number[]): void {
    const conductance = this.ratio() * this.conductance;
    for (const { node, share } of this.nodes) ground[node] += share * conductance;
  }

  addSources(sources: Float64Array, motion: WallMotion, isWhole: boolean): void {
    const flow =
      this.ratio() * ((isWhole ? this.conductance * this.behind : 0) - draggedOut(this.skirt, this.speed(motion)));
    for (const { node, share } of this.nodes) sources[node] += share * flow;
  }

  addForce(loads: Load[], pressures: Float64Array, forcing?: { motion: WallMotion; isWhole: boolean }): void {
    const { skirt } = this;
    const difference = this.mean(pressures) - (forcing?.isWhole ? this.behind : 0);
    const force = skirtForce(skirt, this.viscosity, forcing ? this.speed(forcing.motion) : 0, difference);
    loads[skirt.body].force = addScaled(loads[skirt.body].force, skirt.inward, force);
  }

  /** Of volume, and of mass. */
  outflow(pressures: Float64Array, motion: WallMotion): number[] {
    const flow = this.conductance * (this.mean(pressures) - this.behind) + draggedOut(this.skirt, this.speed(motion));
    return [flow, flow * this.step.material.reference.density * this.ratio()];
  }

  /** The mean density in the skirt, over the reference. */
  private ratio(): number {
    const { material, workspace } = this.step;
    const { density, pressure } = material.reference;
    const ratios = workspace.properties.densities?.ratio;
    const inFront = this.nodes.reduce((sum, { slot, share }) => sum + share * (ratios?.[slot] ?? 1), 0);
    return (inFront + densityAt(material, pressure + this.behind, this.temperature) / density) / 2;
  }

  private speed({ bodies }: WallMotion): number {
    return dot(bodies(this.skirt.body, ZERO), this.skirt.inward);
  }

  private mean(pressures: Float64Array): number {
    return this.nodes.reduce((sum, { node, share }) => sum + share * pressures[node], 0);
  }
}
