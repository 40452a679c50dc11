import { add, addScaled, cross, dot, length, scale, subtract, unitVector, ZERO, type Vector } from '../vector.js';
import type { CrossingReport, Pose, Ray, Shape, Zone } from './types.js';

/** The x, y and z axes of a turned body. */
type Frame = readonly [Vector, Vector, Vector];

/** A shape in a pose, in world coordinates. */
export class PlacedBody implements Shape {
  /** The pivot where it has travelled to. */
  readonly pivot: Vector;
  /** Absent while the body is not turned. */
  private readonly frame: Frame | undefined;
  // The ray in hand, in the body's coordinates, and who asked about it.
  private readonly bodyRay = {
    origin: [0, 0, 0] as [number, number, number],
    direction: [0, 0, 0] as [number, number, number],
    length: 0,
    margin: 0,
  };
  private report: CrossingReport | undefined;

  constructor(
    readonly shape: Shape,
    readonly pose: Pose,
  ) {
    this.pivot = add(pose.pivot, pose.displacement);
    const turned = (axis: number): Vector => rotate(unitVector(axis), pose.axis, pose.angle);
    this.frame = pose.angle === 0 ? undefined : [turned(0), turned(1), turned(2)];
  }

  distance(x: number, y: number, z: number, cap?: number): number {
    if (!this.frame) {
      const { displacement } = this.pose;
      return this.shape.distance(x - displacement[0], y - displacement[1], z - displacement[2], cap);
    }
    return this.shape.distance(this.inBody(0, x, y, z), this.inBody(1, x, y, z), this.inBody(2, x, y, z), cap);
  }

  crossings(ray: Ray, report: CrossingReport): void {
    const { bodyRay, frame } = this;
    const { origin, direction } = ray;
    for (let axis = 0; axis < 3; axis++) {
      bodyRay.origin[axis] = this.inBody(axis, origin[0], origin[1], origin[2]);
      bodyRay.direction[axis] = frame ? dot(direction, frame[axis]) : direction[axis];
    }
    bodyRay.length = ray.length;
    bodyRay.margin = ray.margin;
    this.report = report;
    this.shape.crossings(bodyRay, frame ? this.reportTurned : report);
  }

  levelAxes({ middle, half }: Zone): number {
    return this.frame ? 0 : (this.shape.levelAxes?.({ middle: this.toBody(middle), half }) ?? 0);
  }

  /** The velocity of the body's point that is now at `point`. */
  velocityAt(point: Vector): Vector {
    const { velocity, axis, angularVelocity } = this.pose;
    return angularVelocity === 0
      ? velocity
      : addScaled(velocity, cross(axis, subtract(point, this.pivot)), angularVelocity);
  }

  toBody(point: Vector): Vector {
    // prettier-ignore
    const x = point[0], y = point[1], z = point[2];
    return [this.inBody(0, x, y, z), this.inBody(1, x, y, z), this.inBody(2, x, y, z)];
  }

  toWorld(bodyPoint: Vector): Vector {
    const { displacement, pivot, axis, angle } = this.pose;
    return this.frame ? add(this.pivot, rotate(subtract(bodyPoint, pivot), axis, angle)) : add(bodyPoint, displacement);
  }

  /** Where the body's point that is now at `point` lies when the body is placed as `other` is. */
  carry(point: Vector, other: PlacedBody): Vector {
    if (this.frame || other.frame) return other.toWorld(this.toBody(point));
    const from = this.pose.displacement;
    const to = other.pose.displacement;
    return [point[0] + (to[0] - from[0]), point[1] + (to[1] - from[1]), point[2] + (to[2] - from[2])];
  }

  /** From the solid into the fluid, by central differences. Zero where they cancel, as in the middle of a plate. */
  normalAt(point: Vector, step: number): Vector {
    // prettier-ignore
    const x = point[0], y = point[1], z = point[2];
    const gradient: Vector = [
      this.distance(x + step, y, z) - this.distance(x - step, y, z),
      this.distance(x, y + step, z) - this.distance(x, y - step, z),
      this.distance(x, y, z + step) - this.distance(x, y, z - step),
    ];
    const size = length(gradient);
    return size > 0 ? scale(gradient, 1 / size) : ZERO;
  }

  /** One of the body's coordinates of a world point. */
  private inBody(axis: number, x: number, y: number, z: number): number {
    const { frame, pivot, pose } = this;
    if (!frame) return (axis === 0 ? x : axis === 1 ? y : z) - pose.displacement[axis];
    const along = frame[axis];
    return pose.pivot[axis] + (x - pivot[0]) * along[0] + (y - pivot[1]) * along[1] + (z - pivot[2]) * along[2];
  }

  private readonly reportTurned: CrossingReport = (t, x, y, z) => {
    const frame = this.frame!;
    this.report!(
      t,
      x * frame[0][0] + y * frame[1][0] + z * frame[2][0],
      x * frame[0][1] + y * frame[1][1] + z * frame[2][1],
      x * frame[0][2] + y * frame[1][2] + z * frame[2][2],
    );
  };
}

/** Rodrigues' formula, in a form that leaves a vector along the axis exactly as it is. */
function rotate(vector: Vector, axis: Vector, angle: number): Vector {
  const sideways = cross(axis, vector);
  return addScaled(addScaled(vector, sideways, Math.sin(angle)), cross(axis, sideways), 2 * Math.sin(angle / 2) ** 2);
}
