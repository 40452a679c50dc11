import { sharesOf } from '../fem/faces.js';
import { dot, ZERO } from '../vector.js';
import type { FreeBody, Slide } from './bodies.js';
import { solveContacts, type Chamber, type Equation } from './contacts.js';
import type { CoupledSystem } from './coupled-system.js';
import { evaluate } from './fields.js';
import { backwardDifference, extrapolation, type Level } from './levels.js';
import { bodyLoads, type Load } from './loads.js';
import { netFlow, sealedBalances } from './sealed-liquid.js';
import { lapForce } from './seats.js';
import type { Step } from './step.js';

const isAtStop = ({ stops }: FreeBody, { displacement }: Slide): boolean => stops.includes(displacement);
const withinStops = ({ stops }: FreeBody, displacement: number): number =>
  Math.min(Math.max(displacement, stops[0]), stops[1]);

/** Where the free bodies are expected at a new time. The mesh is made for these places. */
export function predictSlides(free: readonly FreeBody[], past: readonly Level[], time: number): Slide[] {
  return free.map((body, at) => {
    const slides = past.map((level) => level.slides[at]);
    if (isAtStop(body, slides[0])) return { displacement: slides[0].displacement, speed: 0 };
    const speed = extrapolation(past, time).reduce((sum, weight, age) => sum + weight * slides[age].speed, 0);
    const duration = time - past[0].time;
    const displacement = slides[0].displacement + (duration * (speed + slides[0].speed)) / 2;
    const reached = withinStops(body, displacement);
    return {
      displacement: reached,
      speed: reached === displacement ? speed : (reached - slides[0].displacement) / duration,
    };
  });
}

function equationOf(body: FreeBody, at: number, levels: readonly Level[], time: number): Equation {
  // Across an impact the speed jumps, and a second-order difference would bounce.
  const past = levels.some((level) => isAtStop(body, level.slides[at])) ? levels.slice(0, 1) : levels;
  const { inertia, weights } = backwardDifference(past, time);
  const sum = (key: 'displacement' | 'speed'): number =>
    weights.reduce((total, weight, age) => total + weight * past[age].slides[at][key], 0);
  const travelled = sum('displacement');
  return {
    resistance: body.mass * inertia + body.damping + body.stiffness / inertia,
    drive:
      body.mass * sum('speed') + body.stiffness * (body.rest - travelled / inertia) + evaluate(body.load, ZERO, time),
    displacement: (speed) => (speed + travelled) / inertia,
    bounds: body.stops.map((stop) =>
      past.length > 1 ? inertia * stop - travelled : inertia * (stop - past[0].slides[at].displacement),
    ),
  };
}

/**
 * Solves the free bodies together with the flow. The flow's equations are linear in a body's speed, so its response
 * to unit speed gives the exact added mass and drag, and a body may be as light as it likes.
 */
export class FreeBodies {
  private readonly responses: Float64Array[] = [];

  /** Of the present step. */
  private laps: ReturnType<typeof lapForce>[] = [];

  constructor(
    private readonly free: readonly FreeBody[],
    private readonly clearAreas: readonly (number | undefined)[],
  ) {}

  /** Corrects a flow that was solved with the predicted speeds. */
  settle(step: Step, system: CoupledSystem, loads: () => Load[]): void {
    const { free } = this;
    const { workspace, history, next, medium } = step;
    const { space, discretisation } = workspace;
    const equations = free.map((body, at) => equationOf(body, at, history.past, next.time));
    const pressure = space.field(next.values, space.dimension);
    this.laps = free.map((body, at) => lapForce(discretisation, body, this.clearAreas[at]));
    const columns: (number[] | undefined)[] = [];
    const chambers = step.flowCase.fluid.gas ? [] : this.chambers(step);
    const { speeds, stops, levels } = solveContacts({
      equations,
      predicted: next.meshed.map(({ speed }) => speed),
      forces: this.along(loads(), (slot) => medium.pressure(pressure[slot])),
      response: (at) => (columns[at] ??= this.respond(step, system, at)),
      chambers,
      resting: free.map((body, at) => body.stops.indexOf(next.meshed[at].displacement)),
    });
    columns.forEach((_, at) =>
      space.add(system.fields, next.values, this.responses[at], speeds[at] - next.meshed[at].speed),
    );
    chambers.forEach(({ region }, at) => discretisation.shift(pressure, region, medium.kinematic(levels[at])));
    const { inertia } = backwardDifference(history.past, next.time);
    next.slides = free.map((body, at) => ({
      displacement: body.stops[stops[at]] ?? withinStops(body, equations[at].displacement(speeds[at])),
      speed: speeds[at],
      addedMass: columns[at] ? Math.max(-columns[at][at] / inertia, 0) : history.past[0].slides[at].addedMass,
    }));
  }

  private along(loads: readonly Load[], pressure: (slot: number) => number): number[] {
    return this.free.map(({ body, direction }, at) => dot(loads[body].force, direction) + this.laps[at](pressure));
  }

  /** Clears a flow, and gives one body's walls unit speed. */
  private moveAlone({ workspace: { space, boundary }, next }: Step, values: Float64Array, at: number): void {
    const { body, direction } = this.free[at];
    space.clear(space.dimension + 1, values);
    const stillSides = boundary.sides.map((side) => (side.type === 'wall' ? { type: 'slip' as const } : side));
    boundary.imposeWalls(values, next.time, (other) => (other === body ? direction : ZERO), stillSides);
  }

  /** The forces on all free bodies when one of them alone moves, at unit speed. */
  private respond(step: Step, system: CoupledSystem, at: number): number[] {
    const { workspace, next, medium } = step;
    const { space } = workspace;
    const response = (this.responses[at] ??= space.doubles(system.fields));
    this.moveAlone(step, response, at);
    system.right = undefined;
    system.scales = { change: 0, velocity: 0, pressure: 0, level: 0 };
    workspace.solve(system, response, next.time);
    const [change, level] = [response, next.values].map((values) => space.field(values, space.dimension));
    const density = (slot: number): number => medium.density(level[slot]);
    const stresses = { pressure: (slot: number) => density(slot) * change[slot], density, viscosity: 0 };
    return this.along(bodyLoads(workspace, response, undefined, stresses), stresses.pressure);
  }

  private chambers(step: Step): Chamber[] {
    const { discretisation, scratch } = step.workspace;
    const chambers = sealedBalances(step, step.next.values).map((balance) => ({
      region: balance.region,
      outflow: netFlow(balance),
      swept: this.free.map(() => 0),
      pressed: this.laps.map((lap) => lap((slot) => +(discretisation.labels[slot] === balance.region))),
    }));
    if (chambers.length === 0) return [];
    // Where a body meets another wall, its wall points do not move as it does, so the two areas may differ.
    this.free.forEach((_, at) => {
      this.moveAlone(step, scratch.doubles, at);
      sealedBalances(step, scratch.doubles).forEach((balance, chamber) => {
        // A body that the liquid surrounds does not change its volume.
        if (Math.abs(netFlow(balance)) > balance.allowance) chambers[chamber].swept[at] = netFlow(balance);
      });
    });
    this.free.forEach(({ body, direction }, at) => {
      for (const { slot, normal } of sharesOf(discretisation, body)) {
        const chamber = chambers.find(({ region }) => region === discretisation.labels[slot]);
        if (chamber) chamber.pressed[at] += dot(normal, direction);
      }
    });
    return chambers;
  }
}
