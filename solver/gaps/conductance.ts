/* A channel's flow: difference of pressure = friction + inertia + the jet's loss − the body force. */
import { evaluate } from '../case/evaluate.js';
import { dot, subtract, type Vector } from '../vector.js';
import { middleOf, type Channel, type FilmNode, type FilmStep } from './channel.js';

/** An opening holds a node this many times as firmly as its passages do. */
const OPENNESS = 1e4;

/** Linearises a channel about its last flow, and holds its ends to any opening that they lie on. */
export function conduct(step: FilmStep, channel: Channel): void {
  const { flowCase, material, duration, time } = step;
  const { passage, link, flow, pastFlow } = channel;
  const { ends } = channel;
  const [from, to] = ends;
  link.conductance = 0;
  if (passage.isShut) return;
  const density = channel.ratio * material.reference.density;
  const inertia = pastFlow === undefined ? 0 : (density * passage.inertance) / duration;
  const run = subtract(to.point.position, from.point.position);
  const force = flowCase.fluid.force?.map((field) => evaluate(field, middleOf(passage), time)) as Vector | undefined;
  channel.impedance = channel.viscosity * passage.resistance + inertia + 2 * channel.loss * Math.abs(flow);
  channel.head =
    inertia * (pastFlow ?? 0) + channel.loss * flow * Math.abs(flow) + (force ? density * dot(force, run) : 0);
  link.conductance = (passage.carried * channel.ratio) / channel.impedance;
  for (const node of ends) open(step, node, OPENNESS * link.conductance * passage.film);
}

function open(step: FilmStep, node: FilmNode, conductance: number): void {
  const { flowCase, material, time } = step;
  const side = node.side === undefined ? undefined : flowCase.sides[node.side];
  if (side?.type !== 'pressure') return;
  node.ground += conductance;
  node.supply += conductance * (evaluate(side.pressure, node.point.position, time) - material.reference.pressure);
}
