import type { Bodies } from '../bodies/bodies.js';
import type { Load } from '../bodies/wall-loads.js';
import type { BypassFlows } from '../fields/levels.js';
import type { FilmDrive, FilmNode, WallMotion } from '../gaps/channel.js';
import type { Skirt } from '../gaps/clearance.js';
import { roughPower } from '../gaps/extremes.js';
import { dragPowers } from '../gaps/film-heat.js';
import { filmLoads } from '../gaps/film-loads.js';
import { FilmPast } from '../gaps/film-memory.js';
import { Film } from '../gaps/film.js';
import type { GapMap } from '../gaps/gap-map.js';
import { densityAt, floorOf } from '../physics/material.js';
import { Network } from '../physics/network.js';
import { scale, ZERO } from '../vector.js';
import { BEHIND_PISTONS, outside, routesOnGrid, type Route } from './carried/routes.js';
import { Bypass } from './equations/bypass.js';
import { holdToFilm } from './film-velocity.js';
import { Leak } from './leak.js';
import type { Bypassed } from './mass-accounts.js';
import type { Step } from './step.js';
import { Ties } from './ties.js';

/** A pass may leave this share of a gap between where it was taken and where its walls went, and this error in a jet's loss. */
const [GAP_CHANGE, LOSS_ERROR] = [0.03, 0.01];

/** What a motion of the walls gives the network. */
export interface Forcing {
  readonly motion: WallMotion;
  readonly drive?: FilmDrive;
  readonly sources: Float64Array;
  /** False for a change of motion, which has nothing of the reservoirs or the past. */
  readonly isWhole: boolean;
}

/** All that joins the mesh's fluid in one step besides the mesh itself: the films in narrow gaps, and clearances. */
export class Couplings {
  readonly film?: Film;
  /** As the free bodies' speeds stand. */
  forcing!: Forcing;
  private readonly network = new Network();
  private readonly ties?: Ties;
  private readonly leaks: Leak[];
  private bypass!: Bypass;
  /** By free body: how far from the mesh's place its gaps are taken, and the last change of that. */
  private readonly shifts: { shift: number; change: number; pace: number }[];

  constructor(
    private readonly step: Step,
    map: GapMap | undefined,
    skirts: readonly Skirt[],
  ) {
    const { flowCase, material, fields, workspace, history, next, bodies } = step;
    const [last] = history.past;
    const held = workspace.space.part(next.values, fields.pressure);
    const { mesh, time } = next;
    const past = map && last.film && new FilmPast(mesh.grid, last.film, mesh.bodies, last.mesh.bodies);
    const pressureAt = (slot: number): number => fields.pressure.scale * held[slot];
    const temperature = fields.heat && workspace.space.part(next.values, fields.heat.temperature);
    const temperatureAt = temperature && ((slot: number): number => temperature[slot]);
    this.film =
      map &&
      new Film(map, this.network, {
        flowCase,
        material,
        mesh,
        time,
        duration: time - last.time,
        pressureAt,
        temperatureAt,
        past,
      });
    this.ties = this.film && new Ties(step, this.film, this.network);
    this.leaks = skirts.map((skirt) => new Leak(step, skirt, this.network));
    this.shifts = bodies.free.map(() => ({ shift: 0, change: 0, pace: 1 }));
  }

  /** The slots that the network joins. */
  get slots(): number[] {
    return this.network.slots.filter((slot) => slot !== undefined);
  }

  /** By slot: the volume that the film adds to the mesh's. */
  volumeChanges(): Map<number, number> {
    const changes = new Map<number, number>();
    for (const { point, volume } of this.film?.nodes.values() ?? [])
      if (point.slot !== undefined) changes.set(point.slot, (changes.get(point.slot) ?? 0) + volume);
    return changes;
  }

  /** The walls' motion if only these free bodies move, at these speeds. */
  slidingAt(speeds: readonly number[]): WallMotion {
    const { bodies } = this.step;
    const velocities = bodies.moves.map(() => ZERO);
    bodies.free.forEach(({ body, direction }, at) => (velocities[body] = scale(direction, speeds[at])));
    return { bodies: (body) => velocities[body], sides: false };
  }

  /** Puts the network into the continuity equation, about the present guess. Its right-hand side must be set. */
  linearise(): void {
    const { network, step, shifts } = this;
    const { fields, workspace } = step;
    network.ground.fill(0);
    this.film?.linearise(
      shifts.some(({ shift }) => shift) ? this.slidingAt(shifts.map(({ shift }) => shift)) : undefined,
    );
    this.ties?.linearise();
    if (this.film?.map.isSlipping) holdToFilm(step, this.film);
    for (const leak of this.leaks) leak.addGround(network.ground);
    workspace.continuity.bypass = this.bypass = new Bypass(workspace.discretisation, network, fields.pressure.scale);
    this.forcing = this.forcingOf(motionOf(step), true);
    this.addSources(workspace.right, this.forcing);
  }

  /** `travel` is a change of the bodies' places that goes with the motion. */
  forcingOf(motion: WallMotion, isWhole: boolean, travel?: WallMotion): Forcing {
    const sources = new Float64Array(this.network.size);
    const drive = this.film?.drive(motion, travel);
    this.film?.addSources(sources, drive!, isWhole);
    for (const leak of this.leaks) leak.addSources(sources, motion, isWhole);
    return { motion, drive, sources, isWhole };
  }

  /** Adds to a right-hand side of velocity and pressure. */
  addSources(right: Float64Array, { sources }: Forcing): void {
    this.bypass.addSources(this.step.workspace.space.part(right, this.step.fields.pressure), sources);
  }

  /** By region: the flow that a forcing brings into it while all pressures are zero. */
  inflows({ sources }: Forcing): number[] {
    const { labels, mesh } = this.step.workspace.discretisation;
    const flows = this.bypass.outflows(() => 0, sources);
    const inflows = mesh.regions.list.map(() => 0);
    this.bypass.outer.forEach((node, at) => (inflows[labels[this.bypass.slots[at]]] -= flows[node]));
    return inflows;
  }

  /** Follows the free bodies' new speeds, for which the flow has just been corrected. */
  moved(before: readonly number[]): void {
    const { slides } = this.step.next;
    const travel = this.slidingAt(slides.map(({ displacement }, at) => displacement - before[at]));
    const stale = this.forcing.sources;
    this.forcing = this.forcingOf(motionOf(this.step), true, travel);
    const sources = this.forcing.sources.map((source, node) => source - stale[node]);
    this.addSources(this.step.workspace.right, { ...this.forcing, sources });
  }

  /** The loads beyond the mesh's. `held` is the pressure at a slot; without a forcing, the walls stand still. */
  loads(held: (slot: number) => number, forcing?: Forcing): Load[] {
    const { fields, next } = this.step;
    const { scale: unit, offset } = fields.pressure;
    const pressures = this.bypass.pressures(held, forcing?.sources);
    const stresses = {
      isWhole: forcing?.isWhole,
      level: forcing?.isWhole ? offset : 0,
      ofNode: (node: number) => pressures[node],
      ofSlot: (slot: number) => unit * held(slot),
    };
    const loads = this.film
      ? filmLoads(this.film, stresses, forcing?.drive)
      : next.mesh.bodies.map((): Load => ({ force: ZERO, torque: ZERO }));
    for (const leak of this.leaks) leak.addForce(loads, pressures, forcing);
    return loads;
  }

  private solvedPressures(): Float64Array {
    const { fields, workspace, next } = this.step;
    const held = workspace.space.part(next.values, fields.pressure);
    return this.bypass.pressures((slot) => held[slot], this.forcing.sources);
  }

  /** Takes the new level's pressures. Returns the error of linearising the jets, over what is allowed. */
  accept(): number {
    return this.film ? this.film.accept(this.solvedPressures(), this.forcing.drive!) / LOSS_ERROR : 0;
  }

  /** Takes the gaps where the free bodies went. Returns how far that is from where they were, over what is allowed. */
  followBodies(): number {
    const { film, shifts } = this;
    const { slides, meshed } = this.step.next;
    if (!film || shifts.length === 0) return 0;
    const changes = shifts.map(({ shift }, at) => slides[at].displacement - meshed[at].displacement - shift);
    const travel = this.slidingAt(changes);
    const widenings = film.channels.map(({ passage }) =>
      passage.isShut ? 0 : passage.carried * Math.abs(film.widening(passage, travel)),
    );
    shifts.forEach((own, at) => {
      // A body that swings between two places is taken halfway.
      if (changes[at] * own.change < 0) own.pace /= 2;
      own.shift += own.pace * (own.change = changes[at]);
    });
    return widenings.reduce((most, own) => Math.max(most, own), 0) / GAP_CHANGE;
  }

  /** Gives the new level what later steps and the monitors need. */
  record(): void {
    const { film, step } = this;
    const { flowCase, material, next } = step;
    const pressures = this.solvedPressures();
    const flows: BypassFlows = {
      volume: 0,
      mass: 0,
      sides: flowCase.sides.map(() => [0, 0]),
      leaks: flowCase.bodies.map(() => [0, 0]),
      inflows: [],
      least: film?.least,
      rough: film && roughPower(film),
    };
    for (const node of film?.nodes.values() ?? []) {
      const { volume, pressure, side, ground, supply, ratio: own } = node;
      if (side !== undefined)
        flows.sides[side] = flows.sides[side].map(
          (sum, isMass) => sum + (ground * pressure - supply) * (isMass ? material.reference.density : 1 / own),
        );
      flows.volume += volume;
      flows.mass += this.massAt(node);
    }
    for (const leak of this.leaks) flows.leaks[leak.skirt.body] = leak.outflow(pressures, this.forcing.motion);
    flows.inflows = this.inflows(this.forcing);
    next.bypassed = flows;
    next.film = film?.memory();
  }

  /** Where the network takes the fluid, as it was last solved. */
  routes(): Route[] {
    const { network, film, forcing } = this;
    const pressures = this.solvedPressures();
    const driven = new Map(film?.channels.map(({ link }, at) => [link, film.drivenFlow(at, forcing.drive!, true)]));
    const routes: Route[] = [];
    const add = (from: number, to: number, flow: number): void => {
      if (flow) routes.push(flow > 0 ? { from, to, flow } : { from: to, to: from, flow: -flow });
    };
    for (const link of network.links)
      add(link.a, link.b, link.conductance * (pressures[link.a] - pressures[link.b]) + (driven.get(link) ?? 0));
    for (const { node, side, ground, supply } of film?.nodes.values() ?? [])
      if (side !== undefined) add(node, outside(side), ground * pressures[node] - supply);
    for (const leak of this.leaks) {
      const flow = leak.outflow(pressures, forcing.motion)[1] / this.step.material.reference.density;
      for (const { node, share } of leak.nodes) add(node, outside(BEHIND_PISTONS), share * flow);
    }
    return routesOnGrid(this.step.next.mesh, network.slots, routes);
  }

  /** By slot: the power that sliding walls spend on the film. */
  dragPowers(): Map<number, number> {
    const { film, forcing } = this;
    return film ? dragPowers(film, (body) => film.slipOf(body, forcing.motion)) : new Map();
  }

  /** By part of the network that has a slot. */
  accounts(): Bypassed[] {
    const { film, bypass, step } = this;
    const { density } = step.material.reference;
    const pressures = this.solvedPressures();
    const parts = new Map<number, Bypassed>();
    bypass.outer.forEach((node, at) => {
      const region = step.next.mesh.regionOf(bypass.slots[at]);
      const part = parts.get(bypass.groups[node]) ?? { regions: [], mass: 0, outflow: 0 };
      if (!part.regions.includes(region)) part.regions.push(region);
      parts.set(bypass.groups[node], part);
    });
    for (const node of film?.nodes.values() ?? []) {
      const part = parts.get(bypass.groups[node.node]);
      if (!part) continue;
      part.mass += this.massAt(node);
      if (node.side !== undefined) part.outflow += density * (node.ground * node.pressure - node.supply);
    }
    for (const leak of this.leaks)
      if (leak.nodes.length > 0)
        parts.get(bypass.groups[leak.nodes[0].node])!.outflow += leak.outflow(pressures, this.forcing.motion)[1];
    return [...parts.values()];
  }

  /** Beyond the mesh's. */
  private massAt({ point: { slot }, volume, pressure, temperature }: FilmNode): number {
    const { material, fields, workspace, next } = this.step;
    if (slot !== undefined && fields.density)
      return volume * next.values[fields.density.first * workspace.space.stride + slot];
    return (
      volume * densityAt(material, Math.max(material.reference.pressure + pressure, floorOf(material)), temperature)
    );
  }
}

/** The mesh's own motion, with the free bodies at their latest speeds. */
function motionOf({ bodies, next }: { bodies: Bodies; next: Step['next'] }): WallMotion {
  const placed = bodies.place(next.time, next.slides);
  return { bodies: (body, position) => placed[body].velocityAt(position), sides: true };
}
