import type { Snapshot } from '../flow/state.js';
import { ElementPoints } from './element-points.js';
import { isInnerPoint, type SnapshotGeometry } from './snapshot-geometry.js';

/** For one field, by point: mean squares over the volume that the point stands for. */
export interface GradientSquares {
  /** Of the recovered gradient less the elements' own. */
  error: Float64Array;
  /** Of the recovered gradient. */
  size: Float64Array;
}

/**
 * The indicator of Zienkiewicz and Zhu. Each point's gradient is recovered as the mean of its elements' by volume, and
 * the elements' own gradients are held against it. Whole cells are integrated along their edges, which is cheap, and
 * cut elements at their Gauss points.
 */
export class GradientRecovery {
  /** By point: the volume that it stands for. That of a fan's apex is counted at the fan's other points too. */
  readonly volumes: Float64Array;
  readonly velocity: GradientSquares;
  readonly pressure: GradientSquares;

  /** The velocity's components, then the pressure. */
  private readonly fields: number;
  private readonly values: Float64Array;
  /** By point, then axis, then field. */
  private readonly recovered: Float64Array;
  private readonly element: ElementPoints;
  private readonly own: Float64Array;

  constructor(
    private readonly geometry: SnapshotGeometry,
    { velocity, pressure }: Pick<Snapshot, 'velocity' | 'pressure'>,
  ) {
    const { count, dimension, mesh, isAxisymmetric } = geometry;
    const fields = (this.fields = dimension + 1);
    const values = (this.values = new Float64Array(fields * count));
    for (let point = 0; point < count; point++) {
      for (let axis = 0; axis < dimension; axis++) values[fields * point + axis] = velocity[3 * point + axis];
      values[fields * point + dimension] = pressure[point];
    }
    this.volumes = new Float64Array(count);
    this.recovered = new Float64Array(dimension * fields * count);
    this.element = new ElementPoints(mesh, dimension, isAxisymmetric);
    this.own = new Float64Array(dimension * fields);
    [this.velocity, this.pressure] = [0, 0].map(() => ({
      error: new Float64Array(count),
      size: new Float64Array(count),
    }));

    const weights = new Float64Array(dimension * count);
    this.gatherWholeCells(weights);
    for (const element of geometry.cutElements) this.gatherCutElement(element, weights);
    this.average(weights);
    this.compareWholeCells();
    for (const element of geometry.cutElements) this.compareCutElement(element);
    for (const { error } of [this.velocity, this.pressure])
      for (let point = 0; point < count; point++) error[point] /= this.volumes[point] || 1;
  }

  private gatherWholeCells(weights: Float64Array): void {
    const { fields, values, recovered } = this;
    const { count, dimension, above, edgeVolumes, mesh } = this.geometry;
    for (let lower = 0; lower < count; lower++)
      for (let axis = 0; axis < dimension; axis++) {
        const half = edgeVolumes[3 * lower + axis] / 2;
        if (!(half > 0)) continue;
        const upper = above[3 * lower + axis];
        const factor = half / (mesh.points[3 * upper + axis] - mesh.points[3 * lower + axis]);
        // prettier-ignore
        const a = dimension * lower + axis, b = dimension * upper + axis;
        weights[a] += half;
        weights[b] += half;
        for (let field = 0; field < fields; field++) {
          const slope = factor * (values[fields * upper + field] - values[fields * lower + field]);
          recovered[fields * a + field] += slope;
          recovered[fields * b + field] += slope;
        }
      }
  }

  private gatherCutElement(index: number, weights: Float64Array): void {
    const { element, own, recovered } = this;
    const { dimension } = this.geometry;
    element.open(index);
    const share = element.atCentre() / element.cornerCount;
    this.setOwnGradients();
    for (let corner = 0; corner < element.cornerCount; corner++) {
      const point = element.corners[corner];
      for (let axis = 0; axis < dimension; axis++) weights[dimension * point + axis] += share;
      for (let at = 0; at < own.length; at++) recovered[own.length * point + at] += share * own[at];
    }
  }

  /** The element's gradients at its present integration point. */
  private setOwnGradients(): void {
    const { own, values, fields } = this;
    const { corners, cornerCount, shapes } = this.element;
    for (let field = 0; field < fields; field++) {
      const first = values[fields * corners[0] + field];
      // prettier-ignore
      let x = 0, y = 0, z = 0;
      for (let corner = 1; corner < cornerCount; corner++) {
        const rise = values[fields * corners[corner] + field] - first;
        x += shapes[4 * corner + 1] * rise;
        y += shapes[4 * corner + 2] * rise;
        z += shapes[4 * corner + 3] * rise;
      }
      own[field] = x;
      own[fields + field] = y;
      if (fields === 4) own[2 * fields + field] = z;
    }
  }

  private average(weights: Float64Array): void {
    const { fields, recovered, velocity, pressure } = this;
    const { count, dimension } = this.geometry;
    for (let point = 0, row = 0; point < count; point++)
      for (let axis = 0; axis < dimension; axis++, row++) {
        const inverse = weights[row] > 0 ? 1 / weights[row] : 0;
        let squares = 0;
        for (let field = 0; field < dimension; field++) squares += (recovered[fields * row + field] *= inverse) ** 2;
        velocity.size[point] += squares;
        pressure.size[point] += (recovered[fields * row + dimension] *= inverse) ** 2;
      }
  }

  private compareWholeCells(): void {
    const { fields, values, recovered, volumes } = this;
    const { count, dimension, above, edgeVolumes, mesh } = this.geometry;
    const [ofVelocity, ofPressure] = [this.velocity.error, this.pressure.error];
    for (let lower = 0; lower < count; lower++)
      for (let axis = 0; axis < dimension; axis++) {
        const half = edgeVolumes[3 * lower + axis] / 2;
        if (!(half > 0)) continue;
        const upper = above[3 * lower + axis];
        const inverse = 1 / (mesh.points[3 * upper + axis] - mesh.points[3 * lower + axis]);
        // prettier-ignore
        let earlier = 0, last = 0;
        for (let field = 0; field < fields; field++) {
          const slope = inverse * (values[fields * upper + field] - values[fields * lower + field]);
          const a = recovered[fields * (dimension * lower + axis) + field] - slope;
          const b = recovered[fields * (dimension * upper + axis) + field] - slope;
          earlier += last;
          last = (half * (a * a + a * b + b * b)) / 3;
        }
        ofVelocity[lower] += earlier;
        ofVelocity[upper] += earlier;
        ofPressure[lower] += last;
        ofPressure[upper] += last;
        volumes[lower] += half / dimension;
        volumes[upper] += half / dimension;
      }
  }

  private compareCutElement(index: number): void {
    const { element, own, recovered, fields } = this;
    const { corners, shapes } = element;
    const gaussPoints = element.open(index);
    const { cornerCount } = element;
    // prettier-ignore
    let volume = 0, ofVelocity = 0, ofPressure = 0;
    for (let gauss = 0; gauss < gaussPoints; gauss++) {
      const weight = element.atGaussPoint(gauss);
      this.setOwnGradients();
      volume += weight;
      for (let at = 0, field = 1; at < own.length; at++, field++) {
        let miss = -own[at];
        for (let corner = 0; corner < cornerCount; corner++)
          miss += shapes[4 * corner] * recovered[own.length * corners[corner] + at];
        if (field < fields) ofVelocity += weight * miss * miss;
        else [ofPressure, field] = [ofPressure + weight * miss * miss, 0];
      }
    }
    let owners = 0;
    for (let corner = 0; corner < cornerCount; corner++)
      if (!isInnerPoint(this.geometry.mesh, corners[corner])) owners++;
    for (let corner = 0; corner < cornerCount; corner++) {
      this.volumes[corners[corner]] += volume / owners;
      this.velocity.error[corners[corner]] += ofVelocity / owners;
      this.pressure.error[corners[corner]] += ofPressure / owners;
    }
  }
}
