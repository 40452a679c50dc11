/* Where a film's pressure is least, and where it is least certain. */
import { floorOf } from '../physics/material.js';
import type { Located } from '../vector.js';
import { middleOf, type FilmParts } from './channel.js';
import type { Drive } from './passage.js';

/** In radians: a wedge that is no longer slender. */
const STEEP = 0.35;

/** Marks where the film tears. Returns the share of its area where that has changed, and its least pressure in Pa. */
export function tear(
  { channels, nodes, step }: FilmParts,
  drives: readonly Drive[],
): { changed: number; least?: Located } {
  const { material } = step;
  const floor = floorOf(material) - material.reference.pressure;
  let [changed, total] = [0, 0];
  let least: Located | undefined;
  for (const node of nodes.values()) node.isTorn = node.pressure < floor;
  channels.forEach((channel, at) => {
    const { passage, dips, isTorn } = channel;
    if (passage.film === 0) return;
    const [first, second] = channel.ends.map(({ pressure }) => pressure);
    const { pressures } = passage.profile(first, second, drives[at], channel.viscosity);
    channel.isTorn = passage.stretches.map(({ sample, area }, index) => {
      const pressure = pressures[index] - (dips?.[index] ?? 0);
      if (pressure < (least?.value ?? Infinity)) least = { value: pressure, at: sample.position };
      total += sample.film * area;
      if (pressure < floor !== (isTorn?.[index] ?? false)) changed += sample.film * area;
      return pressure < floor;
    });
  });
  return {
    changed: changed / total || 0,
    least: least && { ...least, value: material.reference.pressure + least.value },
  };
}

/** The power that is lost in jets and steep wedges, and the place of most. */
export function roughPower({ channels }: FilmParts): Located {
  const powers = channels.map(({ passage, flow, loss, viscosity }) => {
    const steep = passage.stretches.reduce((sum, own) => sum + (own.angle > STEEP ? own.resistance : 0), 0);
    return passage.carried * flow ** 2 * (loss * Math.abs(flow) + viscosity * steep);
  });
  const most = powers.reduce((best, power, at) => (power > powers[best] ? at : best), 0);
  return { value: powers.reduce((sum, power) => sum + power), at: middleOf(channels[most].passage) };
}
