import { FIRST_BODY } from '../../fem/band.js';
import type { NodalSpace } from '../../kernels/nodal-space.js';
import { heightFromReynolds, slipShare, speedAt } from '../../physics/wall-law.js';
import type { WallSpot } from './wall-spots.js';

/** The sample's y⁺: up to the first the grid resolves the wall, by the second the law has its stress, and by the third the fluid slips. */
const [RESOLVED, MODELLED, SLIPPING] = [6, 11, 20];
/** The friction velocity over √k in a layer in equilibrium: β*^¼. */
const OF_ENERGY = Math.sqrt(0.3);
/** The flow slips along no edge whose flatness is below the first, and wholly above the second. */
const [SHARP, FLAT] = [0.75, 0.9];
/** The node's speed counts as within this factor of what the law expects there. */
const MOST_DEVIATION = 2;

const ramp = (value: number, from: number, to: number): number =>
  Math.min(Math.max((value - from) / (to - from), 0), 1);

/** Sets `out` to a velocity relative to the wall and along it, and returns its size. */
function alongWall({ normal, velocity }: WallSpot, out: number[]): number {
  let across = 0;
  for (let axis = 0; axis < 3; axis++) across += normal[axis] * (out[axis] -= velocity[axis]);
  let squared = 0;
  for (let axis = 0; axis < 3; axis++) squared += (out[axis] -= across * normal[axis]) ** 2;
  return Math.sqrt(squared);
}

/** Reads the walls' own velocities from a flow that has just been given them. */
export function readWallVelocities(
  { dimension, stride }: NodalSpace,
  spots: readonly WallSpot[],
  values: Float64Array,
): void {
  for (const { velocity, slot } of spots)
    for (let axis = 0; axis < dimension; axis++) velocity[axis] = values[axis * stride + slot];
}

const atNode = [0, 0, 0];

/** Finds a spot's stress from the flow at its sample. Without the eddies' `energy` the flow is laminar. */
export function findFriction(
  { dimension, stride }: NodalSpace,
  spot: WallSpot,
  values: Float64Array,
  viscosity: number,
  energy?: Float64Array,
): void {
  const { sliding, sampleHeight, height } = spot;
  sliding[2] = atNode[2] = 0;
  for (let axis = 0; axis < dimension; axis++) {
    sliding[axis] = spot.sample(values, axis * stride);
    atNode[axis] = values[axis * stride + spot.node];
  }
  const speed = alongWall(spot, sliding);
  spot.friction = viscosity / sampleHeight;
  if (!energy) return;
  const ofEddies = (OF_ENERGY * Math.sqrt(spot.sample(energy))) / spot.friction;
  const yPlus = (spot.yPlus = Math.max(heightFromReynolds(speed / spot.friction), ofEddies));
  const uPlus = speedAt(yPlus);
  spot.scale = yPlus * spot.friction;
  if (yPlus > 0) spot.friction = spot.scale / uPlus;

  const slipping = ramp(yPlus, MODELLED, SLIPPING);
  const atWall = slipping * slipShare(uPlus);
  const expected = atWall + ((1 - atWall) * height) / sampleHeight;
  const found = alongWall(spot, atNode) / speed || expected;
  const share = Math.min(Math.max(found, expected / MOST_DEVIATION), expected * MOST_DEVIATION);
  spot.resolved = 1 - ramp(yPlus, RESOLVED, MODELLED);
  // A side's own edges carry the stress until its nodes slip.
  spot.drag = ((spot.surface < FIRST_BODY ? slipping : 1 - spot.resolved) * spot.friction) / share;
  const freedom = spot.isAlone && spot.node !== spot.slot ? ramp(spot.flatness, SHARP, FLAT) : 0;
  spot.slip = (freedom * atWall) / expected;
  spot.merging = freedom * slipping;
}
