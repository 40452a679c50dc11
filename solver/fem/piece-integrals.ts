import type { Grid } from '../mesh/grid.js';
import { cornerPosition, type Facet, type Piece } from '../mesh/types.js';
import { referenceElement } from './elements.js';

/* The integrals kept for each pair of points i, j. */
/** ∫ Nᵢ Nⱼ */
export const MASS = 0;
/** ∫ ∇Nᵢ · ∇Nⱼ */
export const STIFFNESS = 1;
/** ∫ Nᵢ ∂Nⱼ/∂x, then y and z. In `axisymmetric` the third is ∫ Nᵢ Nⱼ / r. */
export const GRADIENT = 2;
export const INTEGRALS = 5;

/** More than any piece has. */
const MOST_POINTS = 64;
const TWELFTH = 1 / 12;

/** Integrates over pieces. Each result is valid until the next call. */
export class PieceIntegrals {
  /** By i, then j, then integral, with `stride` points to a row. */
  readonly matrices = new Float64Array(INTEGRALS * MOST_POINTS * MOST_POINTS);
  stride = 0;
  volume = 0;
  /** The least Jacobian determinant at a Gauss point. */
  leastJacobian = 0;
  /** Whether the piece is one hexahedron with its edges along the axes. */
  isBox = false;
  /** By corner of the facet: ∫ N n, with n out of the fluid, and ∫ N. */
  readonly facetShares = new Float64Array(16);

  private readonly coordinates = new Float64Array(24);
  private readonly ends = new Float64Array(24);
  private readonly gradients = new Float64Array(24);

  constructor(private readonly grid: Grid) {}

  integrate(piece: Piece): void {
    this.stride = piece.points.length + (piece.inner ? 1 : 0);
    this.isBox = this.integrateBox(piece);
    if (this.isBox) return;
    this.matrices.fill(0, 0, INTEGRALS * this.stride * this.stride);
    this.volume = 0;
    this.leastJacobian = Infinity;
    for (const element of piece.elements) this.addElement(piece, element);
    if (piece.inner) this.condense(piece.inner.weights);
  }

  /** A box's integrals are products of those along its edges. Returns whether the piece is one. */
  private integrateBox({ points, elements }: Piece): boolean {
    if (points.length !== 8 || elements.length !== 1) return false;
    const { matrices, ends } = this;
    const from = points[elements[0][0]].position;
    const to = points[elements[0][6]].position;
    for (let point = 0; point < 8; point++)
      for (let axis = 0; axis < 3; axis++) {
        const coordinate = points[point].position[axis];
        if (coordinate !== from[axis] && coordinate !== to[axis]) return false;
        ends[3 * point + axis] = coordinate === Math.max(from[axis], to[axis]) ? 1 : -1;
      }
    // prettier-ignore
    const x = Math.abs(to[0] - from[0]), y = Math.abs(to[1] - from[1]), z = Math.abs(to[2] - from[2]);
    // prettier-ignore
    const overX = 1 / x, overY = 1 / y, overZ = 1 / z;
    for (let i = 0, entry = 0; i < 24; i += 3)
      for (let j = 0; j < 24; j += 3, entry += INTEGRALS) {
        // Along an axis, with s = ±1 for the same end or not: mass (3 + s) h / 12 and stiffness s / h.
        // prettier-ignore
        const sx = ends[i] * ends[j], sy = ends[i + 1] * ends[j + 1], sz = ends[i + 2] * ends[j + 2];
        // prettier-ignore
        const mx = (3 + sx) * (x * TWELFTH), my = (3 + sy) * (y * TWELFTH), mz = (3 + sz) * (z * TWELFTH);
        matrices[entry + MASS] = mx * my * mz;
        matrices[entry + STIFFNESS] = sx * overX * my * mz + sy * overY * mx * mz + sz * overZ * mx * my;
        matrices[entry + GRADIENT] = 0.5 * ends[j] * my * mz;
        matrices[entry + GRADIENT + 1] = 0.5 * ends[j + 1] * mx * mz;
        matrices[entry + GRADIENT + 2] = 0.5 * ends[j + 2] * mx * my;
      }
    this.volume = this.leastJacobian = x * y * z;
    return true;
  }

  /** Loads corner positions relative to the first, whose radius it returns. */
  private load(piece: Piece, corners: readonly number[]): number {
    const origin = cornerPosition(piece, corners[0]);
    for (let corner = 0; corner < corners.length; corner++) {
      const position = cornerPosition(piece, corners[corner]);
      for (let axis = 0; axis < 3; axis++) this.coordinates[3 * corner + axis] = position[axis] - origin[axis];
    }
    return origin[0];
  }

  private addElement(piece: Piece, corners: readonly number[]): void {
    const { grid, coordinates, gradients, matrices, stride } = this;
    const { shapes, nodeCount, pointCount } = referenceElement(grid.dimension, corners.length);
    const firstRadius = this.load(piece, corners);
    for (let point = 0, first = 0; point < pointCount; point++, first += 4 * nodeCount) {
      // Rows a, b and c of the Jacobian are the images of the cube's axes.
      // prettier-ignore
      let ax = 0, ay = 0, az = 0, bx = 0, by = 0, bz = 0, cx = 0, cy = 0, cz = grid.dimension === 2 ? 1 : 0;
      let radius = firstRadius;
      for (let node = 0, at = first; node < nodeCount; node++, at += 4) {
        // prettier-ignore
        const x = coordinates[3 * node], y = coordinates[3 * node + 1], z = coordinates[3 * node + 2];
        radius += shapes[at] * x;
        ax += shapes[at + 1] * x;
        ay += shapes[at + 1] * y;
        az += shapes[at + 1] * z;
        bx += shapes[at + 2] * x;
        by += shapes[at + 2] * y;
        bz += shapes[at + 2] * z;
        cx += shapes[at + 3] * x;
        cy += shapes[at + 3] * y;
        cz += shapes[at + 3] * z;
      }
      const determinant = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
      const inverse = 1 / determinant;
      for (let node = 0, at = first; node < nodeCount; node++, at += 4) {
        // prettier-ignore
        const a = shapes[at + 1] * inverse, b = shapes[at + 2] * inverse, c = shapes[at + 3] * inverse;
        gradients[3 * node] = a * (by * cz - bz * cy) + b * (cy * az - cz * ay) + c * (ay * bz - az * by);
        gradients[3 * node + 1] = a * (bz * cx - bx * cz) + b * (cz * ax - cx * az) + c * (az * bx - ax * bz);
        gradients[3 * node + 2] = a * (bx * cy - by * cx) + b * (cx * ay - cy * ax) + c * (ax * by - ay * bx);
      }
      const weight = (determinant * grid.weightAt(radius)) / pointCount;
      const hoop = grid.isAxisymmetric ? 1 / radius : 0;
      this.volume += weight;
      this.leastJacobian = Math.min(this.leastJacobian, determinant);
      for (let i = 0; i < nodeCount; i++) {
        const test = weight * shapes[first + 4 * i];
        // prettier-ignore
        const testX = weight * gradients[3 * i], testY = weight * gradients[3 * i + 1], testZ = weight * gradients[3 * i + 2];
        for (let j = 0; j < nodeCount; j++) {
          const trial = shapes[first + 4 * j];
          // prettier-ignore
          const trialX = gradients[3 * j], trialY = gradients[3 * j + 1], trialZ = gradients[3 * j + 2];
          const entry = INTEGRALS * (corners[i] * stride + corners[j]);
          matrices[entry + MASS] += test * trial;
          matrices[entry + STIFFNESS] += testX * trialX + testY * trialY + testZ * trialZ;
          matrices[entry + GRADIENT] += test * trialX;
          matrices[entry + GRADIENT + 1] += test * trialY;
          matrices[entry + GRADIENT + 2] += test * (trialZ + hoop * trial);
        }
      }
    }
  }

  /** Hands the inner point's row and column to the points that it is tied to. */
  private condense(weights: readonly number[]): void {
    const { matrices, stride } = this;
    const inner = stride - 1;
    for (let i = 0; i <= inner; i++)
      for (let j = 0; j < inner; j++)
        for (let kind = 0; kind < INTEGRALS; kind++)
          matrices[INTEGRALS * (i * stride + j) + kind] +=
            weights[j] * matrices[INTEGRALS * (i * stride + inner) + kind];
    for (let i = 0; i < inner; i++)
      for (let at = 0; at < INTEGRALS * inner; at++)
        matrices[INTEGRALS * i * stride + at] += weights[i] * matrices[INTEGRALS * inner * stride + at];
  }

  integrateFacet(piece: Piece, { corners }: Facet): void {
    const { grid, coordinates, facetShares } = this;
    const { shapes, nodeCount, pointCount } = referenceElement(grid.dimension - 1, corners.length);
    const firstRadius = this.load(piece, corners);
    facetShares.fill(0);
    for (let point = 0, first = 0; point < pointCount; point++, first += 4 * nodeCount) {
      // prettier-ignore
      let ax = 0, ay = 0, az = 0, bx = 0, by = 0, bz = grid.dimension === 2 ? 1 : 0, radius = firstRadius;
      for (let node = 0, at = first; node < nodeCount; node++, at += 4) {
        radius += shapes[at] * coordinates[3 * node];
        ax += shapes[at + 1] * coordinates[3 * node];
        ay += shapes[at + 1] * coordinates[3 * node + 1];
        az += shapes[at + 1] * coordinates[3 * node + 2];
        bx += shapes[at + 2] * coordinates[3 * node];
        by += shapes[at + 2] * coordinates[3 * node + 1];
        bz += shapes[at + 2] * coordinates[3 * node + 2];
      }
      // prettier-ignore
      const x = ay * bz - az * by, y = az * bx - ax * bz, z = ax * by - ay * bx;
      const area = Math.sqrt(x * x + y * y + z * z);
      for (let node = 0; node < nodeCount; node++) {
        const weight = (shapes[first + 4 * node] * grid.weightAt(radius)) / pointCount;
        facetShares[4 * node] += weight * x;
        facetShares[4 * node + 1] += weight * y;
        facetShares[4 * node + 2] += weight * z;
        facetShares[4 * node + 3] += weight * area;
      }
    }
  }
}
