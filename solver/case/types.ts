import type { Vector } from '../vector.js';

/** A checked case in SI units: what the solver reads. */
export interface Case {
  title: string;
  space: Space;
  fluid: Fluid;
  /** Node coordinates along each axis, increasing: two lists, or three in `3d`. */
  grid: Float64Array[];
  /** In the order of `SIDE_NAMES`: four, or six in `3d`. The axis of revolution is `symmetry`. */
  sides: Side[];
  pressureReference?: { at: Vector; value: Field };
  bodies: BodyDefinition[];
  /** Only a compressible fluid has an initial pressure. */
  initial: { velocity: VectorField; pressure?: Field; temperature?: Field; turbulence?: { k: Field; omega: Field } };
  /** Read only to measure errors. */
  exact?: { velocity?: VectorField; pressure?: Field };
  method: Method;
  /** Without `step`, the step follows from `courant`. */
  time: { end: number; step?: number; courant: number; refinement?: number };
  output: { every: number; probes: Probe[]; lines: Line[]; cycle?: number; chamber?: ChamberChoice };
}

/** The piston's number among the bodies, and a box that holds its chamber. */
export interface ChamberChoice {
  piston: number;
  min?: Vector;
  max?: Vector;
}

export type Space = 'planar' | 'axisymmetric' | '3d';

export const SIDE_NAMES = ['xMin', 'xMax', 'yMin', 'yMax', 'zMin', 'zMax'] as const;

/** A compiled formula. */
export interface Field {
  at(x: number, y: number, z: number, t: number): number;
  /** The exact derivative with respect to time. */
  rate(x: number, y: number, z: number, t: number): number;
  /** The same formula, for rows of points that all have these x. */
  onRows(xs: Float64Array): RowField;
  readonly variesInSpace: boolean;
  readonly variesInTime: boolean;
  /** Where the case gives it, such as `sides.xMin.velocity.0`. */
  readonly key: string;
}

export interface RowField {
  /** By index of x, set from `first` to before `end`. The array is valid until the next call. */
  at(first: number, end: number, y: number, z: number, t: number): Float64Array;
}

export type VectorField = readonly [Field, Field, Field];

export interface Fluid {
  /** With `gas` or `liquid`, the density at its pressure. */
  density: number;
  /** With `heat`, at its temperature. */
  dynamicViscosity: number;
  /** Per unit mass. */
  force?: VectorField;
  gas?: { gamma: number; pressure: number };
  liquid?: { bulkModulus: number; pressure: number; vapourPressure?: number };
  heat?: Heat;
  turbulence?: 'sst';
}

export interface Heat {
  /** At the start, and by default at inlets. */
  temperature: number;
  /** At constant pressure. */
  specificHeat: number;
  /** At that temperature. */
  conductivity: number;
  /** Whether the conductivity follows the viscosity, as a gas's does. */
  keepsPrandtl: boolean;
  /** The dynamic viscosity, if it varies: the field's x is the temperature. */
  viscosity?: Field;
}

/** What a side gives the fluid: a wall's temperature, or the state of what enters. */
export interface SideState {
  temperature?: Field;
  turbulence?: { intensity?: number; length?: number };
}

export type Side = SideState &
  (
    | { type: 'wall' | 'velocity'; velocity: VectorField }
    | { type: 'pressure'; pressure: Field }
    | { type: 'slip' | 'symmetry' | 'periodic' }
  );

export interface Series {
  /** The new level's weight in the scheme that the series stands for: 1 for implicit Euler, 1/2 for Crank-Nicolson. */
  implicitness: number;
  terms: number;
}

export interface Method {
  scheme: 'secondOrder' | 'classic';
  advection: 'supg' | 'galerkin' | 'series' | 'pesm';
  /** Only with that advection. */
  series?: Series;
  balancingDiffusion: boolean;
  /** The error that the linear solver may leave, as a share of a step's change. */
  tolerance: number;
  /** The film that is left where walls meet. */
  leastGap: number;
}

export interface Probe {
  name: string;
  at: Vector;
}

export interface Line {
  name: string;
  from: Vector;
  to: Vector;
}

export interface BodyDefinition {
  name: string;
  shape: ShapeDefinition;
  motion?: MotionDefinition;
  clearance?: Clearance;
  temperature?: Field;
}

/** Round a piston whose skirt is not drawn. */
export interface Clearance {
  gap: number;
  length: number;
  /** Behind the piston. */
  pressure: Field;
  eccentricity: number;
}

export type Outline = readonly (readonly [number, number])[];

/** Files are already read: an outline file becomes `polygon`s (or a `revolve` or `extrude`), an STL file a `surface`. */
export type ShapeDefinition = { fluidInside: boolean } & (
  | { type: 'halfSpace'; point: Vector; normal: Vector }
  | { type: 'box'; min: Vector; max: Vector }
  | { type: 'circle' | 'sphere'; center: Vector; radius: number }
  | { type: 'cylinder'; from: Vector; to: Vector; radius: number }
  | { type: 'polygon'; points: Outline }
  /** Pairs of radius and axial position, turned about the line through `center` along coordinate `axis`. */
  | { type: 'revolve'; axis: 0 | 1 | 2; center: Vector; profile: Outline }
  /** Pairs of the two other coordinates in x, y, z order; `from` and `to` may be infinite. */
  | { type: 'extrude'; axis: 0 | 1 | 2; from: number; to: number; profile: Outline }
  /** A closed surface whose triangles face outwards. */
  | { type: 'surface'; points: Float64Array; triangles: Uint32Array }
  | { type: 'union' | 'difference'; shapes: ShapeDefinition[] }
);

/** Directions and axes have unit length. In two dimensions the axis of rotation is z. */
export type MotionDefinition =
  | { type: 'formula'; displacement: VectorField; angle?: Field; pivot: Vector; axis: Vector }
  | { type: 'crank'; direction: Vector; stroke: number; rod: number; speed: number; startAngle: number }
  /** A table by crank angle is already converted to times. With `repeat` its span is its period. */
  | { type: 'table'; direction: Vector; times: number[]; lifts: number[]; repeat: boolean }
  | FreeMotion;

export interface FreeMotion {
  type: 'free';
  direction: Vector;
  mass: number;
  stiffness: number;
  rest: number;
  damping: number;
  /** A force along `direction`; it may vary in time. */
  load: Field;
  /** The least and greatest displacement; infinite where there is no stop. */
  stops: readonly [number, number];
}
