import { evaluateShapes, referenceElement, type ReferenceElement } from '../fem/elements.js';
import type { MeshSnapshot } from '../flow/state.js';
import { firstCorner } from './snapshot-geometry.js';

/** VTK's prism starts with an outward face, the reference element with an inward one. */
const PRISM = 13;
const PRISM_ORDER = [0, 2, 1, 3, 5, 4];

/** By the number of corners: the shape functions of a tetrahedron or pyramid at the centre of the reference cube. */
const CONE_CENTRES: Float64Array[] = [];
for (const corners of [4, 5]) {
  CONE_CENTRES[corners] = new Float64Array(4 * corners);
  evaluateShapes(referenceElement(3, corners), [0.5, 0.5, 0.5], CONE_CENTRES[corners]);
}

/** Walks the Gauss points of a snapshot's elements. Each result is valid until the next call. */
export class ElementPoints {
  /** The element's points. */
  readonly corners = new Int32Array(8);
  cornerCount = 0;
  /** By corner: its shape function and that function's three derivatives in space. */
  readonly shapes = new Float64Array(32);

  private reference!: ReferenceElement;
  private readonly offsets = new Float64Array(24);

  constructor(
    private readonly mesh: MeshSnapshot,
    private readonly dimension: number,
    private readonly isAxisymmetric: boolean,
  ) {}

  /** Returns the number of the element's Gauss points. */
  open(element: number): number {
    const { mesh, corners, offsets } = this;
    const { connectivity, points } = mesh;
    const first = firstCorner(mesh, element);
    this.cornerCount = mesh.offsets[element] - first;
    this.reference = referenceElement(this.dimension, this.cornerCount);
    for (let corner = 0; corner < this.cornerCount; corner++) {
      corners[corner] = connectivity[first + (mesh.types[element] === PRISM ? PRISM_ORDER[corner] : corner)];
      for (let axis = 0; axis < 3; axis++)
        offsets[3 * corner + axis] = points[3 * corners[corner] + axis] - points[3 * corners[0] + axis];
    }
    return this.reference.pointCount;
  }

  /** Moves to a Gauss point, and returns the volume that it stands for. */
  atGaussPoint(index: number): number {
    return this.moveTo(this.reference.shapes, 4 * this.cornerCount * index) / this.reference.pointCount;
  }

  /** Whether it is a tetrahedron or a pyramid, as in a fan. */
  get isCone(): boolean {
    return this.dimension === 3 && this.cornerCount < 6;
  }

  /** Moves to the middle of a cone, and returns its volume. The Jacobian there is three quarters of its mean. */
  atConeCentre(): number {
    return this.moveTo(CONE_CENTRES[this.cornerCount], 0) / 0.75;
  }

  private moveTo(table: Float64Array, first: number): number {
    const { offsets, shapes, cornerCount } = this;
    // Rows a, b and c of the Jacobian are the images of the cube's axes.
    // prettier-ignore
    let a0 = 0, a1 = 0, a2 = 0, b0 = 0, b1 = 0, b2 = 0, c0 = 0, c1 = 0, c2 = this.dimension === 2 ? 1 : 0;
    let radius = this.mesh.points[3 * this.corners[0]];
    for (let corner = 1, at = first + 4; corner < cornerCount; corner++, at += 4) {
      // prettier-ignore
      const x = offsets[3 * corner], y = offsets[3 * corner + 1], z = offsets[3 * corner + 2],
        a = table[at + 1], b = table[at + 2], c = table[at + 3];
      radius += table[at] * x;
      // prettier-ignore
      { a0 += a * x; a1 += a * y; a2 += a * z; b0 += b * x; b1 += b * y; b2 += b * z; c0 += c * x; c1 += c * y; c2 += c * z; }
    }
    // prettier-ignore
    const u0 = b1 * c2 - b2 * c1, u1 = b2 * c0 - b0 * c2, u2 = b0 * c1 - b1 * c0,
      v0 = c1 * a2 - c2 * a1, v1 = c2 * a0 - c0 * a2, v2 = c0 * a1 - c1 * a0,
      w0 = a1 * b2 - a2 * b1, w1 = a2 * b0 - a0 * b2, w2 = a0 * b1 - a1 * b0;
    const determinant = Math.max(a0 * u0 + a1 * u1 + a2 * u2, 0);
    const inverse = determinant > 0 ? 1 / determinant : 0;
    for (let to = 0, at = first; to < 4 * cornerCount; to += 4, at += 4) {
      // prettier-ignore
      const a = table[at + 1] * inverse, b = table[at + 2] * inverse, c = table[at + 3] * inverse;
      shapes[to] = table[at];
      shapes[to + 1] = a * u0 + b * v0 + c * w0;
      shapes[to + 2] = a * u1 + b * v1 + c * w1;
      shapes[to + 3] = a * u2 + b * v2 + c * w2;
    }
    return this.isAxisymmetric ? 2 * Math.PI * radius * determinant : determinant;
  }
}
