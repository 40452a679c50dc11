/* The coarse levels of multigrid. */
import { Grid } from './support/grid.js';
import { shareEnd, shareStart } from './support/share.js';
import { Values, zeros } from './support/simd.js';

export function clearList(count: i32, values: Values<f32>): void {
  for (let at = 0; at + 4 <= count; at += 4) values.write<f32>(at, zeros());
  for (let at = count & ~3; at < count; at++) values[at] = 0;
}

export function gather(count: i32, coarse: Values<f32>, parents: Values<i32>, fine: Values<f32>): void {
  for (let at = 1; at < count; at++) coarse[parents[at]] += fine[at];
}

export function spread(count: i32, fine: Values<f32>, parents: Values<i32>, coarse: Values<f32>): void {
  for (let at = 1; at < count; at++) fine[at] += coarse[parents[at]];
}

/** Two sums halve the wait for the neighbour that was relaxed last. */
function plusNeighbours(
  sum: f32,
  node: i32,
  starts: Values<i32>,
  columns: Values<i32>,
  couplings: Values<f32>,
  x: Values<f32>,
): f32 {
  let other: f32 = 0;
  let entry = starts[node];
  const last = starts[node + 1] - 1;
  for (; entry < last; entry += 2) {
    const column = columns.address(entry);
    const coupling = couplings.address(entry);
    sum += load<f32>(coupling) * x[load<i32>(column)];
    other += load<f32>(coupling, 4) * x[load<i32>(column, 4)];
  }
  if (entry === last) other += couplings[entry] * x[columns[entry]];
  return sum + other;
}

export function relaxNetwork(
  count: i32,
  starts: Values<i32>,
  columns: Values<i32>,
  couplings: Values<f32>,
  inverse: Values<f32>,
  x: Values<f32>,
  right: Values<f32>,
  direction: i32,
): void {
  for (let node = direction > 0 ? 1 : count - 1, left = count - 1; left > 0; node += direction, left--)
    x[node] = inverse[node] * plusNeighbours(right[node], node, starts, columns, couplings, x);
}

export function networkResidual(
  _grid: Grid,
  count: i32,
  starts: Values<i32>,
  columns: Values<i32>,
  couplings: Values<f32>,
  inverse: Values<f32>,
  x: Values<f32>,
  right: Values<f32>,
  out: Values<f32>,
): void {
  for (let node = 1 + shareStart(count - 1), end = 1 + shareEnd(count - 1); node < end; node++)
    out[node] =
      inverse[node] === 0
        ? 0
        : plusNeighbours(right[node], node, starts, columns, couplings, x) - x[node] / inverse[node];
}

export function setNetworkCouplings(
  _grid: Grid,
  count: i32,
  starts: Values<i32>,
  edges: Values<i32>,
  couplings: Values<f32>,
  inverse: Values<f32>,
  conductances: Values<f32>,
  flow: Values<f32>,
  ground: Values<f32>,
  capacity: Values<f32>,
): void {
  for (let node = 1 + shareStart(count - 1), last = 1 + shareEnd(count - 1); node < last; node++) {
    let diagonal = ground[node] + capacity[node];
    for (let entry = starts[node], end = starts[node + 1]; entry < end; entry++) {
      const edge = abs(edges[entry]);
      const inflow = edges[entry] < 0 ? flow[edge] : -flow[edge];
      const coupling = conductances[edge] + 0.5 * (inflow + abs(inflow));
      couplings[entry] = coupling;
      diagonal += coupling;
    }
    inverse[node] = diagonal > 0 ? 1 / diagonal : 0;
  }
}

/** The first node from this one on that starts a layer. */
function layerFrom(layers: Values<i32>, node: i32, count: i32): i32 {
  while (node > 1 && node < count && layers[3 * node] === layers[3 * node - 3]) node++;
  return node;
}

export function relaxLayers(
  grid: Grid,
  count: i32,
  starts: Values<i32>,
  columns: Values<i32>,
  couplings: Values<f32>,
  inverse: Values<f32>,
  x: Values<f32>,
  right: Values<f32>,
  direction: i32,
  boxes: Values<i32>,
  parity: i32,
): void {
  const layers = boxes.from(grid.dimension - 1);
  const first = layerFrom(layers, 1 + shareStart(count - 1), count);
  const end = layerFrom(layers, 1 + shareEnd(count - 1), count);
  for (let node = direction > 0 ? first : end - 1, left = end - first; left > 0; node += direction, left--)
    if ((layers[3 * node] & 1) === parity)
      x[node] = inverse[node] * plusNeighbours(right[node], node, starts, columns, couplings, x);
}
