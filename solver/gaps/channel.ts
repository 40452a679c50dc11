/* The parts of a step's film. */
import type { BodyVelocity } from '../bodies/wall-velocity.js';
import type { Case } from '../case/types.js';
import type { Link } from '../linalg/network-solver.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import type { Material } from '../physics/material.js';
import { addScaled, subtract, type Vector } from '../vector.js';
import type { FilmPast } from './film-memory.js';
import type { GapMap } from './gap-map.js';
import type { Drive, Passage } from './passage.js';
import type { SkinPoint } from './skin.js';

/** The walls' motion. Without `sides`, those of the grid stand still. */
export interface WallMotion {
  bodies: BodyVelocity;
  sides: boolean;
}

/** A passage as a link of the network. */
export interface Channel {
  readonly passage: Passage;
  readonly ends: readonly FilmNode[];
  readonly link: Link;
  /** What the pressures drive through its throat, as a volume a second: as last found, and a step ago. */
  flow: number;
  readonly pastFlow?: number;
  /** The flow is (difference of pressure + head) / impedance. */
  impedance: number;
  head: number;
  /** The jet's loss of pressure, over the square of the flow. */
  loss: number;
  /** By stretch: how far the jet takes the pressure below the network's. */
  dips?: number[];
  /** By stretch: whether the film would pull harder there than the fluid can. It then has the least pressure. */
  isTorn?: boolean[];
  /** The mean density over the reference. */
  ratio: number;
  /** Dynamic. */
  viscosity: number;
}

export interface FilmNode {
  readonly point: SkinPoint;
  readonly node: number;
  /** The pressure side that it lies on. */
  readonly side?: number;
  readonly pastPressure?: number;
  volume: number;
  /** Its pressure above the reference as last found, and its density over the reference there. */
  pressure: number;
  ratio: number;
  /** With heat: its own, or without a slot that of the slot upstream. */
  temperature?: number;
  isTorn?: boolean;
  /** What it has of the network's ground, and the flow that comes in through that at zero pressure. */
  ground: number;
  supply: number;
}

/** What the walls' motion gives the network. */
export interface FilmDrive {
  readonly motion: WallMotion;
  /** By channel. */
  readonly drives: Drive[];
  /** By channel: a flow that a change of the gaps adds. */
  readonly extra: number[];
}

export interface FilmStep {
  flowCase: Case;
  material: Material;
  mesh: AdaptedMesh;
  time: number;
  duration: number;
  /** The guess at a slot, in Pa above the reference. */
  pressureAt(slot: number): number;
  temperatureAt?(slot: number): number;
  past?: FilmPast;
}

export interface FilmParts {
  readonly map: GapMap;
  readonly step: FilmStep;
  readonly nodes: ReadonlyMap<SkinPoint, FilmNode>;
  readonly channels: readonly Channel[];
}

export const middleOf = ({ edge: { ends } }: Passage): Vector =>
  addScaled(ends[0].position, subtract(ends[1].position, ends[0].position), 0.5);

export const widthOf = ({ stretches }: Passage): number =>
  stretches.reduce((sum, { width, sample }) => sum + width * sample.span, 0);
