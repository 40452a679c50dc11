/* A film has no temperature of its own. It takes the mesh's, and hands back the heat of its drag. */
import { viscosityAt } from '../physics/material.js';
import { addScaled, dot } from '../vector.js';
import type { FilmNode, FilmParts } from './channel.js';
import type { Slip } from './passage.js';

/** For each node, the one with a slot that feeds it: itself, or the one of highest pressure that it is joined to. */
function feedersOf({ nodes, channels }: FilmParts): Map<FilmNode, FilmNode> {
  const neighbours = new Map([...nodes.values()].map((node) => [node, [] as FilmNode[]]));
  for (const { ends, passage } of channels)
    if (!passage.isShut) ends.forEach((end, at) => neighbours.get(end)!.push(ends[1 - at]));
  const meshed = [...nodes.values()]
    .filter(({ point }) => point.slot !== undefined)
    .sort((a, b) => b.pressure - a.pressure);
  const feeders = new Map(meshed.map((node) => [node, node]));
  for (const feeder of meshed)
    for (const open = [feeder]; open.length > 0;)
      for (const next of neighbours.get(open.pop()!)!) {
        if (feeders.has(next)) continue;
        feeders.set(next, feeder);
        open.push(next);
      }
  return feeders;
}

export function spreadTemperatures(film: FilmParts): void {
  const { material, temperatureAt } = film.step;
  const feeders = feedersOf(film);
  for (const node of film.nodes.values()) {
    const slot = feeders.get(node)?.point.slot;
    node.temperature = slot === undefined ? material.thermal!.temperature : temperatureAt!(slot);
  }
  for (const channel of film.channels)
    channel.viscosity = viscosityAt(material, (channel.ends[0].temperature! + channel.ends[1].temperature!) / 2);
}

/** By slot: the power that sliding walls spend on the film. A film with no slot at all keeps none. */
export function dragPowers(film: FilmParts, slipOf: (body: number) => Slip): Map<number, number> {
  const powers = new Map<number, number>();
  let feeders: Map<FilmNode, FilmNode> | undefined;
  for (const { passage, ends, viscosity } of film.channels) {
    const slip = slipOf(passage.edge.ends[0].body);
    let power = 0;
    for (const { sample, area, widening, section, isDry } of passage.stretches) {
      if (isDry || !(sample.film > 0)) continue;
      const sliding = slip(sample);
      const along = addScaled(sliding, sample.normal, -dot(sliding, sample.normal));
      power += (sample.film * area * widening * viscosity * dot(along, along)) / section;
    }
    for (const end of power > 0 ? ends : []) {
      const slot = (feeders ??= feedersOf(film)).get(end)?.point.slot;
      if (slot !== undefined) powers.set(slot, (powers.get(slot) ?? 0) + power / 2);
    }
  }
  return powers;
}
