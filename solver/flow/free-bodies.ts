import type { FreeBody } from '../bodies/bodies.js';
import { solveContacts, type Chamber } from '../bodies/contacts.js';
import type { MovingObstacles } from '../bodies/obstacles.js';
import { lapForce } from '../bodies/seats.js';
import type { Load } from '../bodies/wall-loads.js';
import { sharesOf } from '../fem/faces.js';
import { inSi } from '../fields/field-set.js';
import { backwardDifference } from '../fields/levels.js';
import { filmLoads } from '../gaps/film-loads.js';
import { dot, ZERO } from '../vector.js';
import type { Couplings, Forcing } from './couplings.js';
import type { CoupledSystem } from './equations/coupled-system.js';
import { bodyLoads, sumOfLoads } from './loads.js';
import { netFlow, sealedBalances } from './sealed-liquid.js';
import { equationOf, withinStops } from './slides.js';
import type { Step } from './step.js';

/** With turbulence or heat a response may have this many times the usual error. It multiplies only a small change of speed. */
const RESPONSE_SLACK = 10;

/**
 * Solves the free bodies together with the flow. The flow's equations are linear in a body's speed, so its response
 * to unit speed gives the exact added mass and drag, and a body may be as light as it likes.
 */
export class FreeBodies {
  private readonly responses: Float64Array[] = [];
  private sources?: Float64Array;

  /** Of the present step. */
  private couplings?: Couplings;
  private laps: ReturnType<typeof lapForce>[] = [];

  constructor(
    private readonly free: readonly FreeBody[],
    private readonly clearAreas: readonly (number | undefined)[],
    private readonly obstacles: MovingObstacles,
  ) {}

  /** Corrects a flow that was solved with the speeds of the new level's slides. Returns as `Couplings.accept`. */
  settle(step: Step, system: CoupledSystem, loads: () => Load[], couplings?: Couplings): number {
    const { free } = this;
    const { workspace, history, next, material, fields } = step;
    const { space } = workspace;
    const meetings = this.obstacles.meetings(next.mesh.bodies);
    // Across an impact a second-order difference would bounce.
    const mayTouch = (at: number): boolean =>
      meetings.some(({ room, rates }) => rates[at] !== 0 && room < step.flowCase.method.leastGap);
    const equations = free.map((body, at) =>
      equationOf(body, at, history.past.slice(0, mayTouch(at) ? 1 : 2), next.time),
    );
    const pressure = space.part(next.values, fields.pressure);
    this.couplings = couplings;
    this.laps = this.lapsOf(step);
    const before = next.slides.map(({ displacement }) => displacement);
    const columns: (number[] | undefined)[] = [];
    const chambers = material.isCompressible ? [] : this.chambers(step);
    const { speeds, stops, levels, pushes } = solveContacts({
      equations,
      predicted: next.slides.map(({ speed }) => speed),
      forces: this.along(loads(), (slot) => inSi(fields.pressure, pressure[slot])),
      response: (at) =>
        (columns[at] ??= this.respond(step, system, at, equations[at].displacement(1) - equations[at].displacement(0))),
      chambers,
      meetings: meetings.map(({ room, rates }) => ({
        room: rates.reduce(
          (sum, rate, at) =>
            sum + rate * (equations[at].displacement(next.slides[at].speed) - next.meshed[at].displacement),
          room,
        ),
        rates,
      })),
      resting: free.map((body, at) => body.stops.indexOf(next.meshed[at].displacement)),
    });
    columns.forEach((_, at) =>
      space.add(system.fields, next.values, this.responses[at], speeds[at] - next.slides[at].speed),
    );
    chambers.forEach(({ region }, at) =>
      workspace.sealedLevels.shiftGroup(pressure, region, levels[at] / fields.pressure.scale),
    );
    const { inertia } = backwardDifference(history.past, next.time);
    next.slides = free.map((body, at) => ({
      displacement: body.stops[stops[at]] ?? withinStops(body, equations[at].displacement(speeds[at])),
      speed: speeds[at],
      ...(stops[at] >= 0 && { seating: Math.abs(pushes[at]) }),
      addedMass: columns[at] ? Math.max(-columns[at][at] / inertia, 0) : history.past[0].slides[at].addedMass,
    }));
    couplings?.moved(before);
    return couplings?.accept() ?? 0;
  }

  /** A body that has a film all over its seat laps nothing. Otherwise the film's area counts as wetted. */
  private lapsOf({ workspace, next }: Step): ReturnType<typeof lapForce>[] {
    const { discretisation, continuity } = workspace;
    const film = this.couplings?.film;
    const areas = film && filmLoads(film, { level: 1, ofNode: () => 0, ofSlot: () => 0 });
    return this.free.map((own, at) => {
      const passages =
        film?.channels.filter(({ passage }) => passage.edge.ends[0].body === own.body && passage.film > 0) ?? [];
      const isSeated =
        own.stops.includes(next.meshed[at].displacement) || passages.some(({ passage }) => passage.isShut);
      const clear = isSeated || (own.isGivenStop && passages.length === 0) ? this.clearAreas[at] : undefined;
      const ofFilm = areas ? dot(areas[own.body].force, own.direction) : 0;
      return lapForce(discretisation, own, clear === undefined ? clear : clear - ofFilm, continuity.filmShares);
    });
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

  /** The forces on all free bodies when one of them alone moves, at unit speed. That takes it `travel` further. */
  private respond(step: Step, system: CoupledSystem, at: number, travel: number): number[] {
    const { workspace, next, fields } = step;
    const { space } = workspace;
    const response = (this.responses[at] ??= space.doubles(system.fields));
    this.moveAlone(step, response, at);
    workspace.momentum.slip?.impose(response);
    const forcing = this.forcingAlone(at, travel);
    system.right = forcing && (this.sources ??= space.doubles(system.fields));
    if (forcing) {
      space.clear(system.fields, system.right!);
      this.couplings!.addSources(system.right!, forcing);
    }
    system.scales = { change: 0, velocity: 0, pressure: 0, level: 0 };
    if (workspace.fastFlow) system.strictness = RESPONSE_SLACK;
    system.levelSealedRegions(response);
    workspace.solve(system, response, next.time);
    const change = space.part(response, fields.pressure);
    const stresses = {
      pressure: (slot: number) => fields.pressure.scale * change[slot],
      density: (slot: number) => workspace.properties.rowDensity(slot),
      viscosity: () => 0,
    };
    const loads = sumOfLoads(
      bodyLoads(workspace, response, undefined, stresses),
      this.couplings?.loads((slot) => change[slot], forcing),
    );
    return this.along(loads, stresses.pressure);
  }

  private forcingAlone(at: number, travel: number): Forcing | undefined {
    const { couplings } = this;
    const alone = (size: number): number[] => this.free.map((_, other) => (other === at ? size : 0));
    return couplings?.forcingOf(couplings.slidingAt(alone(1)), false, couplings.slidingAt(alone(travel)));
  }

  private chambers(step: Step): Chamber[] {
    const { couplings } = this;
    const { discretisation, scratch, sealedLevels, continuity } = step.workspace;
    const groupAt = (slot: number): number | undefined => sealedLevels.floating[discretisation.labels[slot]];
    const chambers = sealedBalances(step.workspace, step.next.values, couplings?.inflows(couplings.forcing)).map(
      (balance) => ({
        region: balance.region,
        outflow: netFlow(balance),
        swept: this.free.map(() => 0),
        pressed: this.laps.map((lap) => lap((slot) => +(groupAt(slot) === balance.region))),
      }),
    );
    if (chambers.length === 0) return [];
    // Where a body meets another wall, its wall points do not move as it does, so the two areas may differ.
    this.free.forEach((_, at) => {
      this.moveAlone(step, scratch.doubles, at);
      sealedBalances(step.workspace, scratch.doubles, couplings?.inflows(this.forcingAlone(at, 0)!)).forEach(
        (balance, chamber) => {
          // A body that the liquid surrounds does not change its volume.
          if (Math.abs(netFlow(balance)) > balance.allowance) chambers[chamber].swept[at] = netFlow(balance);
        },
      );
    });
    this.free.forEach(({ body, direction }, at) => {
      for (const { slot, normal } of sharesOf(discretisation, body)) {
        const chamber = chambers.find(({ region }) => region === groupAt(slot));
        if (chamber) chamber.pressed[at] += (1 - (continuity.filmShares.get(slot) ?? 0)) * dot(normal, direction);
      }
    });
    for (const { region, pressed } of couplings ? chambers : []) {
      const loads = couplings!.loads((slot) => +(groupAt(slot) === region) / step.fields.pressure.scale);
      this.free.forEach(({ body, direction }, at) => (pressed[at] += dot(loads[body].force, direction)));
    }
    return chambers;
  }
}
