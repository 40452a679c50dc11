import type { Level } from '../fields/levels.js';
import type { PlacedBody } from '../geometry/placed-body.js';
import { CarriedEquation } from './carried/carried-equation.js';
import { Volumes } from './carried/volumes.js';
import type { Couplings } from './couplings.js';
import { temperGuess } from './fast-flow.js';
import { Heat } from './heat/heat.js';
import type { Step } from './step.js';
import { Turbulence } from './turbulence/turbulence.js';
import { findFriction, readWallVelocities } from './walls/wall-friction.js';
import { WallSpots } from './walls/wall-spots.js';
import type { Problem, Workspace } from './workspace.js';

/** Turbulence and heat, as a step meets them. A laminar, isothermal run has none of this. */
export class RealFluid {
  private readonly spots: WallSpots;
  private readonly volumes: Volumes;
  private readonly turbulence?: Turbulence;
  private readonly heat?: Heat;
  /** Whether the spots and the distances are known, and no body moves. */
  private areWallsKept = false;

  constructor(
    private readonly problem: Problem,
    private readonly workspace: Workspace,
  ) {
    const { flowCase, fields } = problem;
    this.spots = new WallSpots(workspace.discretisation, flowCase.sides);
    const volumes = (this.volumes = new Volumes(workspace));
    const equation = new CarriedEquation(workspace, volumes);
    if (fields.eddies) this.turbulence = new Turbulence(problem, workspace, volumes, equation);
    if (fields.heat) this.heat = new Heat(problem, workspace, volumes, equation);
  }

  /** Gives the first level what its properties follow from. */
  setInitialValues(level: Level): void {
    this.heat?.setInitialTemperature(level);
    this.turbulence?.setInitialValues(level);
    this.workspace.properties.update(level);
    this.followWalls(level);
    this.turbulence?.start(level);
    this.workspace.momentum.slip?.impose(level.values);
  }

  /** Completes the first level, once its velocity is projected. */
  start(level: Level): void {
    this.heat?.enthalpy.fromTemperature(level);
    this.heat?.enthalpy.setEnergy(level);
    this.heat?.walls.show(level);
  }

  /** Completes a step's guess, and applies the wall law to it. */
  begin(step: Step): void {
    const { next } = step;
    temperGuess(step);
    this.workspace.boundary.impose(next.values, next.time);
    this.heat?.enthalpy.fromEnergy(next);
    this.heat?.enthalpy.setTemperature(next);
    this.workspace.properties.update(next);
    this.followWalls(next);
    this.heat?.walls.setPoints(next);
    this.workspace.momentum.slip?.impose(next.values);
  }

  private followWalls(level: Level): void {
    const { spots, turbulence } = this;
    const { fields } = this.problem;
    const { space, momentum, properties } = this.workspace;
    const { values, mesh } = level;
    if (!this.areWallsKept) {
      spots.update();
      turbulence?.walls.find(spots.list);
    }
    this.areWallsKept = !mesh.moves.includes(true);
    readWallVelocities(space, spots.list, values);
    const energy = fields.eddies && space.part(values, fields.eddies.energy);
    const viscosity = properties.eddies?.molecular ?? properties.viscosity;
    for (const spot of spots.list) findFriction(space, spot, values, spot.sample(viscosity), energy);
    turbulence?.followWalls(level, spots.list);
    this.heat?.walls.follow(level, spots.list);
    momentum.slip?.update(spots.list);
  }

  /** Follows the step's film. */
  couple(couplings?: Couplings): void {
    this.volumes.update(couplings);
  }

  /** Starts a pass, with the bodies at their latest speeds. */
  imposeSlip({ next: { values, time } }: Step, placed: readonly PlacedBody[]): void {
    const { space, boundary, momentum } = this.workspace;
    if (!momentum.slip) return;
    boundary.imposeSides(values, time);
    boundary.imposeWalls(values, time, (body, position) => placed[body].velocityAt(position));
    readWallVelocities(space, this.spots.list, values);
    momentum.slip.impose(values);
  }

  /** Ends a pass. Returns how far the properties are from those that it assumed, over what is allowed. */
  carryHeat(step: Step, couplings?: Couplings): number {
    if (!this.heat) return 0;
    this.volumes.setFlows(step, this.spots.list, couplings);
    return this.heat.solve(step, this.spots.list, couplings);
  }

  finish(step: Step, couplings?: Couplings, dilatation?: Float32Array): void {
    if (!this.heat) this.volumes.setFlows(step, this.spots.list, couplings);
    this.turbulence?.solve(step, dilatation);
    this.heat?.walls.show(step.next);
  }
}
