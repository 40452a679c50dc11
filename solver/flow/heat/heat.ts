import { evaluate } from '../../case/evaluate.js';
import type { Side } from '../../case/types.js';
import { FIRST_BODY } from '../../fem/band.js';
import { backwardDifference, type HeatFlows, type Level } from '../../fields/levels.js';
import { heaviness } from '../../physics/material.js';
import type { Thermal } from '../../physics/thermal.js';
import { TURBULENT_PRANDTL } from '../../physics/wall-law.js';
import type { CarriedEquation } from '../carried/carried-equation.js';
import { BEHIND_PISTONS, outside } from '../carried/routes.js';
import type { Volumes } from '../carried/volumes.js';
import type { Couplings } from '../couplings.js';
import { FLOW_KERNELS } from '../kernels/index.js';
import type { Step } from '../step.js';
import type { WallSpot } from '../walls/wall-spots.js';
import type { Problem, Workspace } from '../workspace.js';
import { Enthalpy } from './enthalpy.js';
import { HeatedWalls } from './heated-walls.js';
import type { NearWall } from './wall-heat.js';

/** A pass may leave a gas's density this far from its equation of state, in the root mean square and in the mean. */
const [DENSITY_MISS, MEAN_DENSITY_MISS] = [5e-3, 2e-4];
/** Likewise a viscosity that follows the temperature. */
const VISCOSITY_MISS = 0.01;
/** Where the density falls faster, the past counts as this share of the present. */
const LEAST_PAST = 0.1;

/**
 * The energy equation, for the total enthalpy H: ρ DH/Dt = ∂p/∂t + ∇ · (conduction + viscous work) + ρ f · u.
 * Whatever the flow loses, in a shock, a film or the scheme itself, thus comes back as heat.
 */
export class Heat {
  readonly enthalpy: Enthalpy;
  readonly walls: HeatedWalls;
  private readonly thermal: Thermal;
  /** Of the pass: the power that no body's work accounts for, over the reference density. */
  private driven = 0;

  constructor(
    private readonly problem: Problem,
    private readonly workspace: Workspace,
    private readonly volumes: Volumes,
    private readonly equation: CarriedEquation,
  ) {
    this.thermal = problem.material.thermal!;
    this.enthalpy = new Enthalpy(problem, workspace, volumes);
    this.walls = new HeatedWalls(problem, workspace, volumes, equation, this.enthalpy);
  }

  setInitialTemperature({ mesh, values }: Level): void {
    const { flowCase, material, fields } = this.problem;
    const { space, discretisation } = this.workspace;
    const [temperature, held] = [fields.heat!.temperature, fields.pressure].map((field) => space.part(values, field));
    const given = flowCase.initial.temperature;
    const usual = this.thermal.temperature;
    discretisation.forEachSlot((slot) => {
      const pressure = fields.pressure.offset + fields.pressure.scale * held[slot];
      temperature[slot] = given
        ? evaluate(given, mesh.position(mesh.nodeOf(slot)), 0)
        : usual * heaviness(material, pressure, usual);
    });
  }

  /** The volumes must have the pass's flows. Returns how far the properties are from those assumed, over what is allowed. */
  solve(step: Step, spots: readonly WallSpot[], couplings?: Couplings): number {
    const { enthalpy, equation } = this;
    const { next } = step;
    this.driven = 0;
    enthalpy.follow(next);
    this.setPast(step);
    const fluid = this.addDiffusion(next);
    this.walls.addTerms(step, fluid);
    this.addSliding(spots, fluid.ratio);
    this.addWork(step, couplings);
    const entering = (side: number, node: number): number => enthalpy.entering(next, side, node);
    equation.solve(step, { values: enthalpy.total, entering });
    enthalpy.setTemperature(next);
    this.walls.setPoints(next);
    enthalpy.setEnergy(next);
    next.heatFlows = this.flowsOf(next);
    return this.miss(next);
  }

  /** The form that is left of ∂(ρH − p)/∂t when H times continuity is taken off. It conserves energy as that does mass. */
  private setPast({ material, fields, history, next }: Step): void {
    const { volumes } = this;
    const { capacity, ground, right } = this.equation.terms;
    const { space, discretisation, scratch, properties } = this.workspace;
    const { kernels, runs } = space;
    const { inertia, weights } = backwardDifference(history.past, next.time);
    const { density: reference, pressure: level } = material.reference;
    const { total } = this.enthalpy;
    const past = scratch.doubles;
    history.combine(right, weights, fields.heat!.energy);
    space.add(1, right, space.part(next.values, fields.pressure), inertia * fields.pressure.scale);
    space.add(1, right, discretisation.active, inertia * level);
    kernels.multiply(runs, right, 0, 1 / reference, volumes.sizes, right);
    if (fields.density) history.combine(past, weights, fields.density);
    else space.assign(1, past, discretisation.active, inertia * reference);
    kernels.multiply(runs, past, 0, 1 / reference, volumes.sizes, past);
    for (const values of [right, past]) volumes.gather(values);
    for (const values of [ground, capacity]) space.clear(1, values);
    const ratio = properties.densities?.ratio ?? discretisation.active;
    discretisation.forEachNode((node) => {
      capacity[node] = Math.max(past[node], LEAST_PAST * inertia * ratio[node] * volumes.sizes[node]);
      right[node] += (capacity[node] - past[node]) * total[node];
    });
    // A node that a wall has uncovered has the past of a place that moved.
    let slopes: Float64Array | undefined;
    history.forEachUncovered((node, velocity) => {
      if (!slopes) this.workspace.operators.setSlopes((slopes = scratch.doubles), total);
      for (let axis = 0; axis < space.dimension; axis++)
        right[node] += volumes.sizes[node] * ratio[node] * velocity[axis] * slopes[axis * space.stride + node];
    });
  }

  /** H diffuses as heat does. That of its other parts is taken back, and the viscous work put in its place. */
  private addDiffusion({ values }: Level): NearWall {
    const { thermal } = this;
    const { material, fields } = this.problem;
    const { diffusivity, right } = this.equation.terms;
    const { space, discretisation, properties, scratch } = this.workspace;
    const { density: reference } = material.reference;
    const { motion, flowWork } = this.enthalpy;
    const ratio = properties.densities?.ratio ?? discretisation.active;
    const eddies = fields.eddies && space.part(values, fields.eddies.viscosity);
    const conduction = (node: number): number =>
      thermal.conductivity(properties.dynamicViscosity(node)) / (thermal.specificHeat * reference);
    const excess = scratch.singles;
    discretisation.forEachNode((node) => {
      const eddy = eddies ? ratio[node] * eddies[node] : 0;
      diffusivity[node] = conduction(node) + eddy / TURBULENT_PRANDTL;
      excess[node] = properties.dynamicViscosity(node) / reference + eddy - diffusivity[node];
    });
    const { addConduction } = space.use(FLOW_KERNELS);
    addConduction(space.layout, right, this.volumes.links, excess, 1, motion);
    if (flowWork) addConduction(space.layout, right, this.volumes.links, diffusivity, -1, flowWork);
    const viscosity = (node: number): number => properties.dynamicViscosity(node) / (reference * ratio[node]);
    return {
      thermal,
      temperature: space.part(values, fields.heat!.temperature),
      ratio,
      viscosity,
      conduction,
      diffusivity,
    };
  }

  /** The work that walls do as they slide. */
  private addSliding(spots: readonly WallSpot[], ratio: Float32Array): void {
    const { filmShares } = this.workspace.continuity;
    for (const { slot, owner, surface, area, sliding, velocity, friction } of spots) {
      const against = -(sliding[0] * velocity[0] + sliding[1] * velocity[1] + sliding[2] * velocity[2]);
      if (against === 0) continue;
      const power = (1 - (filmShares.get(slot) ?? 0)) * area * ratio[owner] * friction * against;
      this.equation.terms.right[owner] += power;
      if (surface < FIRST_BODY) this.driven += power;
    }
  }

  /** Of the body force, and of the walls that drag a film. */
  private addWork({ flowCase, material, next }: Step, couplings?: Couplings): void {
    const { right } = this.equation.terms;
    const { space, discretisation, properties } = this.workspace;
    const { mesh, values, time } = next;
    flowCase.fluid.force?.slice(0, space.dimension).forEach((field, axis) =>
      discretisation.forEachSlot((slot) => {
        const mass = this.volumes.sizes[slot] * (properties.densities?.ratio[slot] ?? 1);
        const power = mass * evaluate(field, mesh.position(slot), time) * values[axis * space.stride + slot];
        right[mesh.nodeOf(slot)] += power;
        this.driven += power;
      }),
    );
    for (const [slot, power] of couplings?.dragPowers() ?? [])
      right[mesh.nodeOf(slot)] += power / material.reference.density;
  }

  private flowsOf(level: Level): HeatFlows {
    const { flowCase, material } = this.problem;
    const { enthalpy } = this;
    const { density } = material.reference;
    const zeros = (length: number): number[] => new Array<number>(length).fill(0);
    const flows = {
      walls: this.walls.heatFlows(),
      enthalpy: zeros(BEHIND_PISTONS + 1),
      carried: zeros(BEHIND_PISTONS + 1),
      mass: zeros(BEHIND_PISTONS + 1),
      driven: density * this.driven,
      available: 0,
    };
    for (const { from, to, flow } of this.volumes.routes) {
      const node = Math.max(from, to);
      if (node < 0 || Math.min(from, to) >= 0) continue;
      const [side, outflow] = to < 0 ? [outside(to), density * flow] : [outside(from), -density * flow];
      const total = to < 0 ? enthalpy.total[node] : enthalpy.entering(level, side, node);
      const condition: Side | undefined = flowCase.sides[side];
      if (condition?.type === 'pressure')
        flows.available -=
          outflow * material.enthalpy(evaluate(condition.pressure, level.mesh.position(node), level.time));
      flows.mass[side] += outflow;
      flows.carried[side] += outflow * total;
      flows.enthalpy[side] += outflow * (total - (enthalpy.flowWork?.[node] ?? 0));
    }
    return flows;
  }

  private miss({ values }: Level): number {
    const { thermal } = this;
    const { fields } = this.problem;
    const { space, discretisation, properties } = this.workspace;
    const { mass } = discretisation;
    const temperature = space.part(values, fields.heat!.temperature);
    const density = thermal.gasConstant ? space.part(values, fields.density!) : undefined;
    const densityAt = properties.equationOfState(values);
    let [count, volume, sum, squares, ofViscosity] = [0, 0, 0, 0, 0];
    discretisation.forEachNode((node) => {
      const share = density ? density[node] / densityAt(node) - 1 : 0;
      count++;
      volume += mass[node];
      sum += mass[node] * share;
      squares += mass[node] * share ** 2;
      if (thermal.viscosity)
        ofViscosity += (thermal.viscosity(temperature[node]) / properties.dynamicViscosity(node) - 1) ** 2;
    });
    return Math.max(
      Math.sqrt(squares / volume) / DENSITY_MISS,
      Math.abs(sum / volume) / MEAN_DENSITY_MISS,
      Math.sqrt(ofViscosity / count) / VISCOSITY_MISS,
    );
  }
}
