import type { Slide } from '../bodies/bodies.js';
import type { FilmMemory } from '../gaps/film-memory.js';
import type { GapMap } from '../gaps/gap-map.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import type { Located, Vector } from '../vector.js';

/** What a region of gas should weigh, and the mass flow that leaves it. */
export interface Account {
  mass: number;
  outflow: number;
}

/** What a level's gaps and clearances hold and pass, beyond the mesh. A flow is of volume and then of mass, outwards. */
export interface BypassFlows {
  volume: number;
  mass: number;
  /** By side, and by body. */
  sides: number[][];
  leaks: number[][];
  /** By region: the volume a second that the walls in its gaps bring into it. */
  inflows: number[];
  /** The least pressure in a film, in Pa. */
  least?: Located;
  /** The power that is lost in jets and steep wedges, which a film gets only roughly, and the place of most. */
  rough?: Located;
}

/** The power that leaves the fluid: as heat, by surface, and with the flow, by side and then through all clearances. */
export interface HeatFlows {
  walls: number[];
  /** The mass flow times cp times the total temperature. */
  enthalpy: number[];
  /** The same with a liquid's work of flow. */
  carried: number[];
  /** The mass flow that carries it. */
  mass: number[];
  /** The power that the body force and sliding sides put in. */
  driven: number;
  /** The power that the reservoirs' pressures could give without loss. */
  available: number;
}

/** Some vapour, which the liquid carries along. */
export interface Bubble {
  position: Vector;
  velocity: Vector;
  volume: number;
}

/** The flow at one time. */
export interface Level {
  readonly time: number;
  readonly mesh: AdaptedMesh;
  /** The fields of the run's `FieldSet`. */
  values: Float64Array;
  /** The free bodies, as predicted for the mesh and as solved. */
  readonly meshed: readonly Slide[];
  slides: readonly Slide[];
  /** By region, for a gas. */
  accounts: readonly Account[];
  gaps?: GapMap;
  film?: FilmMemory;
  bypassed?: BypassFlows;
  bubbles?: readonly Bubble[];
  heatFlows?: HeatFlows;
  /** The mass that its step had to add or take away to agree with them. */
  correctedMass?: number;
  /** By how many times its allowance the step's outer iteration was still changing, if it did not converge. */
  unsettled?: number;
  /** The fluid nodes that a wall passed over since the level before. */
  readonly uncovered: readonly number[];
}

/** The weights of the past levels, newest first, that extrapolate them to a time. */
export function extrapolation(past: readonly Level[], time: number): number[] {
  return past.map((level) =>
    past.reduce(
      (weight, other) => (other === level ? weight : (weight * (time - other.time)) / (level.time - other.time)),
      1,
    ),
  );
}

/** Backward differences over uneven steps: the rate of change is inertia · new − Σ weights · past. */
export function backwardDifference(past: readonly Level[], time: number): { inertia: number; weights: number[] } {
  const weights = extrapolation(past, time).map((weight, at) => weight / (time - past[at].time));
  return { inertia: weights.reduce((sum, weight) => sum + weight), weights };
}
