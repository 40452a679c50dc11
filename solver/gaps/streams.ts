/* Hands a film's flows to the model of its jets. */
import { nozzleFlux, type Material } from '../physics/material.js';
import { addScaled, length, scale, subtract, ZERO, type Vector } from '../vector.js';
import { widthOf, type Channel, type FilmNode, type FilmParts } from './channel.js';
import { atEntry, evenLosses, jetsOf, type Stream } from './jets.js';

/** Along a passage that lies across the flow, the loss is taken as if it had this share of the flow. */
const LEAST_ALIGNMENT = 0.3;
/** Of a choked throat: between a sharp one's and a rounded one's. */
const DISCHARGE = 0.9;
/** Its square is still a number. */
const LEAST_FLOW = 1e-100;

/** Sets each channel's loss and dips from the flows as last found. */
export function followJets({ channels, step, map }: FilmParts): void {
  const { material, mesh } = step;
  const speeds = mesh.grid.dimension === 3 ? flowsByWidth(channels) : undefined;
  const streams = channels.flatMap((channel) => {
    const { passage, flow } = channel;
    const [from, to] = flow < 0 ? channel.ends.toReversed() : channel.ends;
    [channel.ratio, channel.loss, channel.dips] = [(from.ratio + to.ratio) / 2, 0, undefined];
    if (passage.isShut || !(Math.abs(flow) > LEAST_FLOW)) return [];
    const across = speeds ? (widthOf(passage) * (length(speeds.get(from)!) + length(speeds.get(to)!))) / 2 : 0;
    const alignment = Math.min(Math.max(Math.abs(flow) / across, LEAST_ALIGNMENT), 1);
    const density = channel.ratio * material.reference.density;
    return {
      ...{ channel, passage, from, to, alignment, density, flow: Math.abs(flow) / alignment },
      ...{
        isReversed: flow < 0,
        isFromRest: from.side !== undefined,
        viscosity: channel.viscosity / density,
      },
    };
  });
  const jets = speeds && map.isSlipping ? evenLosses(streams) : jetsOf(streams);
  const totals = material.chokingRatio && atEntry(streams, ({ pressure }) => pressure);
  for (const stream of streams) {
    const { channel, density } = stream;
    const { loss, dips } = jets.get(stream)!;
    channel.loss = (density * loss) / channel.flow ** 2;
    if (totals) channel.loss = Math.max(channel.loss, chokingLoss(material, channel, stream, totals.get(stream)!));
    channel.dips = dips?.map((dip) => density * dip);
  }
}

/** The loss that holds a gas to the critical flow of its throat, for the pressure that it entered the film with. */
function chokingLoss(
  material: Material,
  { passage, ratio, flow, viscosity }: Channel,
  { from, to, alignment }: Stream<FilmNode>,
  total: number,
): number {
  const { density, pressure } = material.reference;
  const critical =
    (DISCHARGE * passage.throat * alignment * nozzleFlux(material, pressure + total, 0, from.temperature)) /
    (ratio * density);
  return (from.pressure - to.pressure - viscosity * passage.resistance * Math.abs(flow)) / critical ** 2 || 0;
}

/** By slot: the mean velocity that the pressures drive in the film there, relative to its host. */
export function meanVelocities({ channels, step }: FilmParts): Map<number, { body: number; velocity: Vector }> {
  const sums = new Map<FilmNode, { flow: Vector; volume: number }>();
  for (const { passage, ends, flow: own } of channels) {
    const { tangent, edge, stretches } = passage;
    const size = length(subtract(edge.ends[1].position, edge.ends[0].position));
    ends.forEach((node, end) => {
      const { section, width, isDry } = stretches.at(-end)!;
      const { flow, volume } = sums.get(node) ?? { flow: ZERO, volume: 0 };
      if (!isDry)
        sums.set(node, {
          flow: addScaled(flow, tangent, own * size),
          volume: volume + (size * section * width) / (step.mesh.grid.dimension - 1),
        });
    });
  }
  return new Map(
    [...sums].flatMap(([{ point }, { flow, volume }]) =>
      point.slot === undefined || !(volume > 0)
        ? []
        : [[point.slot, { body: point.body, velocity: scale(flow, 1 / volume) }]],
    ),
  );
}

/** By node of a surface: the flow by unit width. */
export function flowsByWidth(channels: readonly Channel[]): Map<FilmNode, Vector> {
  const sums = new Map<FilmNode, { flow: Vector; area: number }>();
  for (const channel of channels) {
    const { tangent, edge } = channel.passage;
    const size = length(subtract(edge.ends[1].position, edge.ends[0].position));
    for (const node of channel.ends) {
      const { flow, area } = sums.get(node) ?? { flow: ZERO, area: 0 };
      sums.set(node, { flow: addScaled(flow, tangent, channel.flow * size), area: area + (size * edge.width) / 2 });
    }
  }
  return new Map([...sums].map(([node, { flow, area }]) => [node, scale(flow, 1 / area)]));
}
