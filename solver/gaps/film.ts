import { evaluate } from '../case/evaluate.js';
import { FIRST_BODY } from '../fem/band.js';
import { densityAt, floorOf, heaviness } from '../physics/material.js';
import type { Network } from '../physics/network.js';
import { addScaled, centroid, dot, subtract, ZERO, type Located, type Vector } from '../vector.js';
import type { Channel, FilmDrive, FilmNode, FilmParts, FilmStep, WallMotion } from './channel.js';
import { middleOf, widthOf } from './channel.js';
import { conduct } from './conductance.js';
import { tear } from './extremes.js';
import { spreadTemperatures } from './film-heat.js';
import type { FilmMemory } from './film-memory.js';
import type { GapMap } from './gap-map.js';
import { opening, Passage, type Slip } from './passage.js';
import { arcShare, cellAcross } from './sight.js';
import type { Sample, SkinPoint } from './skin.js';
import { flowsByWidth, followJets } from './streams.js';
import { farPlace } from './stretches.js';
import { sweptFlows } from './sweep.js';

/** A share of the film that tears or heals in a pass counts as this much of an error in its pressure. */
const TORN_ERROR = 0.1;
/** In 3D or a turbulent flow single passages never settle. There this share of the error in the whole film's power counts. */
const ROUGH_SHARE = 0.2;

/** The fluid in one step's narrow gaps, as nodes and links of a network. */
export class Film implements FilmParts {
  readonly nodes = new Map<SkinPoint, FilmNode>();
  readonly channels: Channel[];
  /** The least pressure as last found, in Pa, though the film tears before it gets there. */
  least?: Located;

  constructor(
    readonly map: GapMap,
    private readonly network: Network,
    readonly step: FilmStep,
  ) {
    const { mesh, past } = step;
    // An orifice's flow hangs on its mouth, where a passage must carry all that the nodes tied to it have given up.
    const givenUp = new Map<number | undefined, number>();
    for (const [slot, leader] of map.isSlipping ? map.ties : [])
      givenUp.set(leader, Math.max(givenUp.get(leader) ?? 0, map.shares.get(slot)!));
    this.channels = map.passages.map((edge) => {
      const ends = edge.ends.map(({ slot, film }) => Math.max(film, givenUp.get(slot) ?? 0));
      const passage = new Passage(mesh.grid, edge, map.isSlipping ? Math.max(...ends) : 0);
      const [from, to] = edge.ends.map((point) => this.nodeAt(point));
      // In a fast fluid a new passage starts from rest. Without inertia its first flow would be far too great, and last.
      const unknown = map.isSlipping ? 0 : undefined;
      const perWidth = past?.flow(from.point.body, middleOf(passage), passage.tangent) ?? unknown;
      const pastFlow = perWidth === undefined || passage.isShut ? undefined : perWidth * widthOf(passage);
      const [first, second] = passage.unmeshedVolumes(mesh);
      from.volume += first;
      to.volume += second;
      return {
        passage,
        ends: [from, to],
        link: network.link(from.node, to.node),
        flow: pastFlow ?? 0,
        pastFlow,
        impedance: 0,
        head: 0,
        loss: 0,
        ratio: 1,
        viscosity: step.material.dynamicViscosity,
      };
    });
    this.guessPressures();
  }

  private nodeAt(point: SkinPoint): FilmNode {
    const known = this.nodes.get(point);
    if (known) return known;
    const { flowCase, mesh, past } = this.step;
    const side = flowCase.sides.findIndex(
      ({ type }, at) => type === 'pressure' && point.position[at >> 1] === mesh.grid.sideCoordinate(at),
    );
    const node = {
      point,
      node: this.network.node(point.slot),
      side: side < 0 ? undefined : side,
      pastPressure: point.slot === undefined ? past?.pressure(point.body, point.position) : undefined,
      ...{ volume: 0, pressure: 0, ratio: 1, ground: 0, supply: 0 },
    };
    this.nodes.set(point, node);
    return node;
  }

  /** A node with neither a slot nor a past starts at the mean of those that have a slot. */
  private guessPressures(): void {
    const meshed = [...this.nodes.values()].filter(({ point }) => point.slot !== undefined);
    for (const node of meshed) node.pressure = this.step.pressureAt(node.point.slot!);
    const mean = meshed.reduce((sum, { pressure }) => sum + pressure / meshed.length, 0);
    for (const node of this.nodes.values())
      if (node.point.slot === undefined) node.pressure = node.pastPressure ?? mean;
  }

  slipOf(body: number, { bodies, sides }: WallMotion): Slip {
    const { flowCase, time } = this.step;
    return (sample) => {
      const place = farPlace(sample);
      const own = bodies(body, place);
      if (sample.surface >= FIRST_BODY) return subtract(bodies(sample.surface - FIRST_BODY, place), own);
      const side = flowCase.sides[sample.surface];
      const velocity =
        sides && side.type === 'wall' ? side.velocity.map((field) => evaluate(field, place, time)) : ZERO;
      return subtract(velocity as unknown as Vector, own);
    };
  }

  /** Sets the links and the ground, about the flows and pressures as last found, with the bodies moved by `shift`. */
  linearise(shift?: WallMotion): void {
    const { flowCase } = this.step;
    for (const { passage } of this.channels) {
      const slip = shift && this.slipOf(passage.edge.ends[0].body, shift);
      passage.setGaps(flowCase.method.leastGap, slip && ((sample: Sample) => opening(sample, slip(sample))));
    }
    if (this.step.temperatureAt) spreadTemperatures(this);
    for (const node of this.nodes.values()) this.store(node);
    followJets(this);
    for (const channel of this.channels) conduct(this.step, channel);
    for (const { ground, node } of this.nodes.values()) this.network.ground[node] += ground;
  }

  /** A compressible fluid's change of density since the last step. The mesh has that of the nodes with a slot. */
  private store(node: FilmNode): void {
    const { material, duration } = this.step;
    const { density, pressure: level } = material.reference;
    const least = floorOf(material) + 1e-3 * level;
    const pressure = Math.max(level + node.pressure, least);
    node.ratio = densityAt(material, pressure, node.temperature) / density;
    node.ground = node.supply = 0;
    if (!material.isCompressible || node.pastPressure === undefined) return;
    const before =
      (heaviness(material, pressure, node.temperature) * material.density(Math.max(level + node.pastPressure, least))) /
      density;
    node.ground = (node.volume * node.ratio) / material.bulkModulus(pressure) / duration;
    node.supply = node.ground * (pressure - level) - (node.volume * (node.ratio - before)) / duration;
  }

  /** `travel` is how far the bodies are from where the gaps were taken, which changes the flows as last found. */
  drive(motion: WallMotion, travel?: WallMotion): FilmDrive {
    const drives = this.channels.map(({ passage }) => {
      const { body } = passage.edge.ends[0];
      return passage.drive(this.slipOf(body, motion), (place) => motion.bodies(body, place));
    });
    const extra = this.channels.map((channel) => {
      const { passage, flow, loss, impedance } = channel;
      if (!travel || passage.isShut) return 0;
      const viscous = 3 * channel.viscosity * passage.resistance;
      return (this.widening(passage, travel) * flow * (viscous + 2 * loss * Math.abs(flow))) / impedance;
    });
    return { motion, drives, extra };
  }

  /** The share by which a travel widens a passage's throat. */
  widening(passage: Passage, travel: WallMotion): number {
    const slip = this.slipOf(passage.edge.ends[0].body, travel);
    let sum = 0;
    for (const { sample, resistance, section, isBounded } of passage.stretches)
      if (isBounded) sum += (resistance * arcShare(sample) * opening(sample, slip(sample))) / section;
    return sum / passage.resistance || 0;
  }

  /** A channel's flow while its ends have one pressure. */
  drivenFlow(channel: number, { drives, extra }: FilmDrive, isWhole: boolean): number {
    const { passage, impedance, head, ratio } = this.channels[channel];
    const driven = passage.isShut ? 0 : passage.carried * (extra[channel] + (isWhole ? head / impedance : 0));
    return ratio * (drives[channel].meanDragged + driven);
  }

  /** Adds the flows into the network's nodes at zero pressure. `isWhole` is false for a change of motion alone. */
  addSources(sources: Float64Array, drive: FilmDrive, isWhole: boolean): void {
    const swept = sweptFlows(this, drive, sources.length);
    this.channels.forEach(({ link }, at) => {
      const flow = this.drivenFlow(at, drive, isWhole);
      sources[link.a] -= flow;
      sources[link.b] += flow;
    });
    for (const { node, ratio, supply } of this.nodes.values()) {
      sources[node] += ratio * swept[node] + (isWhole ? supply : 0);
      // Two bodies' points may share a node.
      swept[node] = 0;
    }
  }

  /**
   * Takes the network's pressures, and finds the flows. Returns the greatest error that linearising the jets' loss has
   * left in a passage's pressure, as a share of the greatest difference.
   */
  accept(pressures: Float64Array, { extra, drives }: FilmDrive): number {
    for (const node of this.nodes.values()) node.pressure = pressures[node.node];
    let [error, greatest, wrongPower, power] = [0, 0, 0, 0];
    this.channels.forEach((channel, at) => {
      const { passage, link, impedance, head, loss } = channel;
      if (passage.isShut) return;
      const difference = pressures[link.a] - pressures[link.b];
      const flow = (difference + head) / impedance + extra[at];
      // A first guess of no flow knows of no loss.
      const own = Math.max(
        loss,
        channel.flow ? 0 : (this.step.material.reference.density * channel.ratio) / passage.throat ** 2,
      );
      const miss = passage.carried * own * (flow - extra[at] - channel.flow) ** 2;
      error = Math.max(error, miss);
      greatest = Math.max(greatest, Math.abs(difference));
      channel.flow = withinLoss(flow, own, Math.abs(difference) + Math.abs(head));
      wrongPower += Math.min(miss, Math.abs(difference)) * Math.abs(channel.flow);
      power += Math.abs(difference * channel.flow);
    });
    const { changed, least } = tear(this, drives);
    this.least = least;
    const { flowCase } = this.step;
    const isRough = flowCase.space === '3d' || flowCase.fluid.turbulence !== undefined;
    return Math.max((isRough ? ROUGH_SHARE * (wrongPower / power) : error / greatest) || 0, TORN_ERROR * changed);
  }

  memory(): FilmMemory {
    const nodes = [...this.nodes.values()].flatMap(({ point, pressure }) => [point.body, ...point.position, pressure]);
    const vectors =
      this.map.isSlipping && this.step.mesh.grid.dimension === 3 ? flowsByWidth(this.channels) : undefined;
    const passages = this.channels.flatMap(({ passage, flow, ends }) => {
      if (passage.isShut) return [];
      const place = [passage.edge.ends[0].body, ...middleOf(passage)];
      if (!vectors) return [...place, ...passage.tangent, flow / widthOf(passage)];
      // Along itself the passage knows its flow. Across, it has that of its ends.
      const mean = centroid(ends.map((node) => vectors.get(node)!));
      return [...place, ...addScaled(mean, passage.tangent, flow / widthOf(passage) - dot(mean, passage.tangent)), 1];
    });
    const crossingRate = this.channels.reduce((most, { passage, flow }) => {
      const cell = cellAcross(this.step.mesh.grid, middleOf(passage), passage.tangent);
      const section = Math.max(passage.throat, cell * widthOf(passage));
      return passage.isShut ? most : Math.max(most, (passage.film * Math.abs(flow)) / section / cell);
    }, 0);
    return { nodes, passages, crossingRate, ...(vectors && { areVectors: true }) };
  }
}

/** Newton's method overshoots from a small flow, so none is taken beyond twice what the jet's loss alone would allow. */
const withinLoss = (flow: number, loss: number, push: number): number =>
  loss > 0
    ? Math.sign(flow) * Math.min(Math.abs(flow), Math.max(2 * Math.sqrt(push / loss), Math.abs(flow) / 100))
    : flow;
