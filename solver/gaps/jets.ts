/*
 * The momentum of the flow through a gap. It speeds up into a throat as Bernoulli says, and further if it leaves a sharp
 * rim. Its jet then mixes with the fluid beside it, and regains pressure as momentum allows. That is all of it in a slow
 * or gentle diffuser, Borda and Carnot's share after a step, and none at an exit.
 */
import type { Passage } from './passage.js';
import type { Stretch } from './stretches.js';

/** Walls that converge at an angle β speed a jet up by 1 + this · β² in pressure, as von Mises's contractions do. */
const CONTRACTION = 1.1;
/** The same, whole, at a square rim: 1 / 0.61². */
const SQUARE_RIM = 2.7;
/** A jet spreads at the first angle plus the second over its Reynolds number. Between walls that open wider, it is free. */
const [TURBULENT_SPREAD, LAMINAR_SPREAD] = [0.15, 19];
/** Above this Reynolds number, on the gap's width, Blasius's friction is more than Poiseuille's. */
const TURBULENT = 1020;

/** A passage with a flow along it. Pressures here are over the density. */
export interface Stream<Node> {
  readonly passage: Passage;
  /** Upstream, then downstream. */
  readonly from: Node;
  readonly to: Node;
  readonly isReversed: boolean;
  /** The size of the flow across its width, whichever way that goes, and the share that runs along it. */
  readonly flow: number;
  readonly alignment: number;
  readonly viscosity: number;
  /** Whether it starts from rest, at a reservoir. */
  readonly isFromRest: boolean;
}

export interface Jet {
  /** What the network loses along the passage. It is never negative. */
  loss: number;
  /** By stretch: how far the true pressure lies below the network's. */
  dips?: number[];
}

/** Where the mesh has most of the flow, the film's own says little about the jet. */
const trustIn = <Node>({ passage }: Stream<Node>): number => passage.film ** 4;

/** The factor on Bernoulli's fall of pressure from one stretch to the next. */
const contraction = ({ angle }: Stretch, last?: Stretch): number =>
  !last ? 1 : last.isBounded ? 1 + CONTRACTION * angle * last.angle : SQUARE_RIM;

/** What turbulence adds to the viscous fall of pressure. */
const friction = <Node>({ flow, viscosity, alignment }: Stream<Node>, width: number, resistance: number): number =>
  Math.max((flow / (width * viscosity * TURBULENT)) ** 0.75 - 1, 0) * viscosity * resistance * flow * alignment;

/** Follows one stream. Gives the pressure that it has lost to momentum by the middle of each stretch, and its last speed. */
function march<Node>(stream: Stream<Node>, arriving = 0, trust = 0): { falls: number[]; fall: number; speed: number } {
  const { passage, flow, alignment, viscosity, isReversed } = stream;
  const stretches = isReversed ? passage.stretches.toReversed() : passage.stretches;
  // Towards the axis the flow dwindles with the width.
  const narrowest = 0.75 * Math.max(stretches[0].width, stretches.at(-1)!.width);
  const speedIn = (at: number): number => flow / (stretches[at].section * Math.max(stretches[at].width, narrowest));
  let [speed, before, fall] = [stream.isFromRest ? 0 : arriving + (1 - trust) * speedIn(0), speedIn(0), 0];
  const falls = stretches.map(({ section, width, length, angle, resistance, isBounded }, at) => {
    const mean = speedIn(at);
    const last = stretches[at - 1];
    const factor = contraction(stretches[at], last);
    const fastest = Math.sqrt(Math.max(speed ** 2 + factor * Math.max(mean ** 2 - before ** 2, 0), mean ** 2));
    fall += (fastest ** 2 - speed ** 2) / 2;
    const reynolds = flow / (width * viscosity);
    const isOpening = (stretches[at + 1] ?? stretches[at]).section > (last ?? stretches[at]).section || !isBounded;
    const spread = TURBULENT_SPREAD + LAMINAR_SPREAD / reynolds - (isOpening ? angle : 0);
    const mixed = spread > 0 ? Math.min((spread * alignment * length) / (section * (1 - mean / fastest)), 1) : 0;
    [speed, before] = [fastest - (mixed || 0) * (fastest - mean), mean];
    const change = friction(stream, width, resistance) - trustIn(stream) * mean * (fastest - speed);
    fall += change;
    return fall - change / 2;
  });
  return { falls: isReversed ? falls.toReversed() : falls, fall, speed };
}

/** Upstream first. Those on a ring come last. */
function inOrder<Node>(streams: readonly Stream<Node>[]): Stream<Node>[] {
  const [waiting, leaving] = [new Map<Node, number>(), new Map<Node, Stream<Node>[]>()];
  for (const stream of streams) {
    waiting.set(stream.to, (waiting.get(stream.to) ?? 0) + 1);
    leaving.set(stream.from, [...(leaving.get(stream.from) ?? []), stream]);
  }
  const ordered = new Set(streams.filter(({ from }) => !waiting.has(from)));
  for (const { to } of ordered) {
    waiting.set(to, waiting.get(to)! - 1);
    if (waiting.get(to) === 0) for (const next of leaving.get(to) ?? []) ordered.add(next);
  }
  return [...new Set([...ordered, ...streams])];
}

class Means<Node> {
  private readonly sums = new Map<Node, [sum: number, weight: number]>();

  add(node: Node, value: number, { flow, alignment }: Stream<Node>): void {
    const [sum, weight] = this.sums.get(node) ?? [0, 0];
    this.sums.set(node, [sum + flow * alignment * value, weight + flow * alignment]);
  }

  at(node: Node): number | undefined {
    const sums = this.sums.get(node);
    return sums && sums[0] / sums[1];
  }
}

/**
 * A network cannot push a flow towards a higher pressure. So what a jet regains is taken off the loss of the passages
 * before it, and the dip between the two is kept for the loads.
 */
export function jetsOf<Node>(streams: readonly Stream<Node>[]): Map<Stream<Node>, Jet> {
  const [speeds, trusts, dips] = [new Means<Node>(), new Means<Node>(), new Means<Node>()];
  const marched = inOrder(streams).map((stream) => {
    const own = march(stream, speeds.at(stream.from), trusts.at(stream.from));
    speeds.add(stream.to, trustIn(stream) * own.speed, stream);
    trusts.add(stream.to, trustIn(stream), stream);
    return { stream, ...own };
  });
  const jets = new Map<Stream<Node>, Jet>();
  for (const { stream, falls, fall } of marched.toReversed()) {
    const { passage, isReversed } = stream;
    const net = fall - (dips.at(stream.to) ?? 0);
    const [loss, first] = [Math.max(net, 0), Math.max(-net, 0)];
    dips.add(stream.from, first, stream);
    let passed = 0;
    const own = passage.stretches.map(({ resistance }, at) => {
      const share = ((passed += resistance) - resistance / 2) / passage.resistance;
      return trustIn(stream) * (first + falls[at] - loss * (isReversed ? 1 - share : share));
    });
    jets.set(stream, { loss, dips: own });
  }
  return jets;
}

/** By stream: a node's value where its paths enter the film. */
export function atEntry<Node>(
  streams: readonly Stream<Node>[],
  value: (node: Node) => number,
): Map<Stream<Node>, number> {
  const carried = new Means<Node>();
  return new Map(
    inOrder(streams).map((stream) => {
      const own = Math.max(carried.at(stream.from) ?? -Infinity, value(stream.from));
      carried.add(stream.to, own, stream);
      return [stream, own];
    }),
  );
}

/** By stream: the sum of a value along the paths through it, from end to end. */
function pathSums<Node>(ordered: readonly Stream<Node>[], value: (stream: Stream<Node>) => number): number[] {
  const [above, below] = [new Means<Node>(), new Means<Node>()];
  const sums = ordered.map((stream) => {
    const sum = (above.at(stream.from) ?? 0) + value(stream);
    above.add(stream.to, sum, stream);
    return sum;
  });
  for (let at = ordered.length - 1; at >= 0; at--) {
    const rest = below.at(ordered[at].to) ?? 0;
    below.add(ordered[at].from, rest + value(ordered[at]), ordered[at]);
    sums[at] += rest;
  }
  return sums;
}

/** By stream: the fall of pressure where a flow of 1 by width gets faster than anywhere before, without and with its contraction. */
function narrowingLosses<Node>(ordered: readonly Stream<Node>[]): Map<Stream<Node>, number[]> {
  const peaks = new Means<Node>();
  const losses = new Map<Stream<Node>, number[]>();
  for (const stream of ordered) {
    const stretches = stream.isReversed ? stream.passage.stretches.toReversed() : stream.passage.stretches;
    const first = peaks.at(stream.from) ?? (stream.isFromRest ? 0 : stretches[0].section ** -2);
    let [peak, loss] = [first, 0];
    stretches.forEach((stretch, at) => {
      const rise = Math.max(stretch.section ** -2 - peak, 0);
      loss += (contraction(stretch, stretches[at - 1]) * rise) / 2;
      peak += rise;
    });
    peaks.add(stream.to, peak, stream);
    losses.set(stream, [(peak - first) / 2, loss]);
  }
  return losses;
}

/**
 * The loss of each stream, if its path's is shared out as viscosity's is. On a surface's zigzag of edges, a loss that
 * stays where it arises is one-way and uneven, and a fast flow would hop from edge to edge.
 */
export function evenLosses<Node>(streams: readonly Stream<Node>[]): Map<Stream<Node>, Jet> {
  const ordered = inOrder(streams);
  const own = narrowingLosses(ordered);
  const weight = ({ passage, alignment }: Stream<Node>): number =>
    passage.resistance * passage.stretches[0].width * alignment;
  const [plain, contracted] = [0, 1].map((kind) => pathSums(ordered, (stream) => own.get(stream)![kind]));
  const weights = pathSums(ordered, weight);
  return new Map(
    ordered.map((stream, at) => {
      const { passage, flow } = stream;
      const { width } = passage.stretches[0];
      // A contracted jet fills a long throat again, and regains most of what it lost.
      const [jet, slenderness] = [Math.sqrt(contracted[at] / plain[at]), weights[at] / (24 * plain[at])];
      const regained = Math.min(TURBULENT_SPREAD * slenderness * jet, jet - 1);
      const loss = contracted[at] - 2 * regained * plain[at];
      const ofPath = ((loss * weight(stream)) / weights[at] || 0) * (flow / width) ** 2;
      return [stream, { loss: ofPath + friction(stream, width, passage.resistance) }];
    }),
  );
}
