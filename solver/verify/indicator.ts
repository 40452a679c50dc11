import type { Snapshot } from '../flow/state.js';
import { ElementPoints } from './element-points.js';
import { recoverGradients } from './recovery.js';
import { isInnerPoint, type SnapshotGeometry } from './snapshot-geometry.js';

/** For one field, by point: mean squares over the volume that the point stands for. */
export interface GradientSquares {
  /** Of the recovered gradient less the elements' own. */
  error: Float64Array;
  /** Of the recovered gradient. */
  size: Float64Array;
}

/**
 * The indicator of Zienkiewicz and Zhu: the elements' own gradients are held against a smoother, recovered one.
 * Whole cells are integrated along their edges, which is cheap, and cut elements one by one.
 */
export class GradientIndicator {
  /** By point: the volume that it stands for. That of a fan's apex is counted at the fan's other points too. */
  readonly volumes: Float64Array;
  readonly velocity: GradientSquares;
  readonly pressure: GradientSquares;

  /** The velocity's components, then the pressure. */
  private readonly fields: number;
  private readonly values: Float64Array;
  /** By point, then axis, then field. */
  private readonly recovered: Float32Array;
  private readonly element: ElementPoints;
  /** Of the cut element in hand: its gradients, and by field the integral of their squared error. */
  private readonly own: Float64Array;
  private readonly squares = new Float64Array(4);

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
    const recovered = (this.recovered = recoverGradients(geometry, values, fields));
    this.element = new ElementPoints(mesh, dimension, isAxisymmetric);
    this.own = new Float64Array(dimension * fields);
    [this.velocity, this.pressure] = [0, 0].map(() => ({
      error: new Float64Array(count),
      size: new Float64Array(count),
    }));

    for (let point = 0, at = 0; point < count; point++)
      for (let axis = 0; axis < dimension; axis++, at++) {
        for (let field = 0; field < dimension; field++) this.velocity.size[point] += recovered[at++] ** 2;
        this.pressure.size[point] += recovered[at] ** 2;
      }
    this.compareWholeCells();
    for (const element of geometry.cutElements) this.compareCutElement(element);
    for (const { error } of [this.velocity, this.pressure])
      for (let point = 0; point < count; point++) error[point] /= this.volumes[point] || 1;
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
    const { element, squares, fields } = this;
    const gaussPoints = element.open(index);
    const { corners, cornerCount } = element;
    for (let field = 0; field < fields; field++) squares[field] = 0;
    let volume = 0;
    if (element.isCone) volume = this.addCone();
    else for (let gauss = 0; gauss < gaussPoints; gauss++) volume += this.addGaussPoint(gauss);

    // prettier-ignore
    let owners = 0, ofVelocity = 0;
    for (let field = 0; field < fields - 1; field++) ofVelocity += squares[field];
    for (let corner = 0; corner < cornerCount; corner++)
      if (!isInnerPoint(this.geometry.mesh, corners[corner])) owners++;
    for (let corner = 0; corner < cornerCount; corner++) {
      this.volumes[corners[corner]] += volume / owners;
      this.velocity.error[corners[corner]] += ofVelocity / owners;
      this.pressure.error[corners[corner]] += squares[fields - 1] / owners;
    }
  }

  /** Adds to `squares`, and returns the volume. */
  private addGaussPoint(gauss: number): number {
    const { element, own, recovered, fields, squares } = this;
    const { corners, cornerCount, shapes } = element;
    const size = own.length;
    const volume = element.atGaussPoint(gauss);
    this.setOwnGradients();
    for (let corner = 0; corner < cornerCount; corner++) {
      const shape = shapes[4 * corner];
      for (let at = 0, from = size * corners[corner]; at < size; at++) own[at] -= shape * recovered[from + at];
    }
    for (let field = 0; field < fields; field++)
      for (let at = field; at < size; at += fields) squares[field] += volume * own[at] * own[at];
    return volume;
  }

  /** The same for a whole tetrahedron, in closed form. A pyramid is treated alike, as fans have many of them. */
  private addCone(): number {
    const { element, own, recovered, squares } = this;
    const { corners, cornerCount } = element;
    const volume = element.atConeCentre();
    const factor = volume / (cornerCount * (cornerCount + 1));
    this.setOwnGradients();
    for (let at = 0; at < 12; at++) {
      // prettier-ignore
      let sum = 0, sumOfSquares = 0;
      for (let corner = 0; corner < cornerCount; corner++) {
        const miss = recovered[12 * corners[corner] + at] - own[at];
        sum += miss;
        sumOfSquares += miss * miss;
      }
      squares[at & 3] += factor * (sumOfSquares + sum * sum);
    }
    return volume;
  }
}
