import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { bodyOfFacet } from '../mesh/facet-body.js';
import { centroid } from '../mesh/polyhedron.js';
import { ON_BODY, type Piece } from '../mesh/types.js';
import { add, ZERO, type Vector } from '../vector.js';
import { FIRST_BODY, type Share } from './band.js';
import type { Discretisation } from './discretisation.js';
import { PieceIntegrals } from './piece-integrals.js';

/** A facet on a body. */
export interface Face {
  body: number;
  region: number;
  /** ∫ n, with n out of the fluid. */
  area: Vector;
  corners: Vector[];
  /** The middle of the piece of fluid behind it. */
  middle: Vector;
}

export const middleOf = ({ points }: Piece): Vector => centroid(points.map(({ position }) => position));

/** Walks the whole mesh, so it serves to set a run up. */
export function facesOf(mesh: AdaptedMesh): Face[] {
  const integrals = new PieceIntegrals(mesh.grid);
  const shares = integrals.facetShares;
  const faces: Face[] = [];
  mesh.forEachPiece((piece) => {
    for (const facet of piece.facets) {
      if (facet.side !== ON_BODY) continue;
      integrals.integrateFacet(piece, facet);
      faces.push({
        body: bodyOfFacet(mesh, piece, facet),
        region: mesh.regionOf(piece.node),
        area: facet.corners.reduce(
          (sum, _, at) => add(sum, [shares[4 * at], shares[4 * at + 1], shares[4 * at + 2]]),
          ZERO,
        ),
        corners: facet.corners.map((corner) => piece.points[corner].position),
        middle: middleOf(piece),
      });
    }
  });
  return faces;
}

export const netArea = (faces: readonly Face[]): Vector => faces.reduce((sum, { area }) => add(sum, area), ZERO);

/** The wetted surface of a moving body on the present mesh. */
export function sharesOf({ bands: [, { used, shares }] }: Discretisation, body: number): Share[] {
  const own: Share[] = [];
  for (const row of used)
    for (const share of shares[row] ?? []) if (share.surface === FIRST_BODY + body) own.push(share);
  return own;
}
