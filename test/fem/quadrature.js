import { referenceElement } from '../../solver/fem/elements.js';
import { cornerPosition } from '../../solver/mesh/types.js';
import { addScaled, cross, dot } from '../../solver/vector.js';

/* The integrals for each pair of points i, j. */
export const MASS = 0;
export const STIFFNESS = 1;
/** ∫ Nᵢ ∂Nⱼ/∂x, then y and z. In `axisymmetric` the third is ∫ Nᵢ Nⱼ / r. */
export const GRADIENT = 2;

/** Each corner's shape function and its gradient at one of an element's Gauss points. */
function gaussPoint(grid, positions, point) {
  const { shapes, nodeCount, pointCount } = referenceElement(grid.dimension, positions.length);
  const shape = (corner, part) => shapes[4 * (nodeCount * point + corner) + part];
  const mapped = (part) => positions.reduce((sum, at, corner) => addScaled(sum, at, shape(corner, part)), [0, 0, 0]);
  const [a, b, c] = [mapped(1), mapped(2), grid.dimension === 3 ? mapped(3) : [0, 0, 1]];
  const normals = [cross(b, c), cross(c, a), cross(a, b)];
  const determinant = dot(a, normals[0]);
  const gradientOf = (corner) =>
    normals.reduce((sum, normal, axis) => addScaled(sum, normal, shape(corner, 1 + axis) / determinant), [0, 0, 0]);
  const [radius] = mapped(0);
  return {
    radius,
    weight: (determinant * grid.weightAt(radius)) / pointCount,
    corners: positions.map((_, corner) => ({ value: shape(corner, 0), gradient: gradientOf(corner) })),
  };
}

/** A piece's integrals by i, j and kind, in the plainest way and in double precision. */
export function integratePiece(grid, piece) {
  const { points, inner, elements } = piece;
  const matrix = points.map(() => points.map(() => [0, 0, 0, 0, 0]));
  for (const element of elements)
    for (let point = 0; point < 2 ** grid.dimension; point++) {
      const positions = element.map((corner) => cornerPosition(piece, corner));
      const { radius, weight, corners } = gaussPoint(grid, positions, point);
      const functions = points.map((_, own) =>
        corners.reduce(
          (sum, { value, gradient }, at) => {
            const share = element[at] === points.length ? inner.weights[own] : +(element[at] === own);
            return { value: sum.value + share * value, gradient: addScaled(sum.gradient, gradient, share) };
          },
          { value: 0, gradient: [0, 0, 0] },
        ),
      );
      functions.forEach((test, i) =>
        functions.forEach(({ value, gradient }, j) => {
          const trials = grid.isAxisymmetric ? [gradient[0], gradient[1], value / radius] : gradient;
          const terms = [test.value * value, dot(test.gradient, gradient), ...trials.map((term) => test.value * term)];
          terms.forEach((term, kind) => (matrix[i][j][kind] += weight * term));
        }),
      );
    }
  return matrix;
}
