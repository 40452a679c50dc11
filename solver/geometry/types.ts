import type { Vector } from '../vector.js';

/** A solid, in the place where it is drawn. */
export interface Shape {
  /**
   * Negative in the solid. The sign is exact; the size is never more than the distance to the surface, and equals it
   * near a face. A size above `cap` may be given as `cap`, which shortens a search.
   */
  distance(x: number, y: number, z: number, cap?: number): number;
  /**
   * Reports every place where the ray meets the surface, in any order. It may report more, since callers test
   * the stretches between the reports with `distance`.
   */
  crossings(ray: Ray, report: CrossingReport): void;
  /**
   * The axes, a bit each, that all its surface in the zone is at right angles to. It may give fewer, which only costs
   * the mesher its short way over flat faces.
   */
  levelAxes?(zone: Zone): number;
}

/** A box along the axes: its middle, and half its size. */
export interface Zone {
  middle: Vector;
  half: Vector;
}

/** The points origin + t · direction with 0 ≤ t ≤ length. */
export interface Ray {
  origin: Vector;
  /** Of unit length. */
  direction: Vector;
  length: number;
  /** A face counts as met if the ray passes within this distance of its rim. */
  margin: number;
}

/** The normal has unit length and either sign. */
export type CrossingReport = (t: number, normalX: number, normalY: number, normalZ: number) => void;

/** Where a rigid body is and how it moves: turned by `angle` about `axis` through the drawn `pivot`, then displaced. */
export interface Pose {
  displacement: Vector;
  velocity: Vector;
  angle: number;
  angularVelocity: number;
  pivot: Vector;
  axis: Vector;
  /** Whether its motion has an angle, though that may be zero now. */
  turns: boolean;
}

/** A prescribed motion. */
export type Motion = (time: number) => Pose;
