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
  /** The fluid behind it. */
  piece: Piece;
}

export const middleOf = ({ points }: Piece): Vector => centroid(points.map(({ position }) => position));

/** Makes every piece, so it serves to set a run up. */
export function facesOf(mesh: AdaptedMesh): Face[] {
  const pieces: Piece[] = [];
  mesh.forEachPiece((piece) => pieces.push(piece));
  return facesIn(mesh, pieces);
}

/** The same for the moving bodies alone. */
export function movingFacesOf(mesh: AdaptedMesh): Face[] {
  const cells = mesh.moving.pieces;
  const pieces = Array.from({ length: cells.size }, (_, at) => cells.piecesAt(at));
  return facesIn(mesh, pieces.flat()).filter(({ body }) => mesh.moves[body]);
}

function facesIn(mesh: AdaptedMesh, pieces: readonly Piece[]): Face[] {
  const integrals = new PieceIntegrals(mesh.grid);
  const shares = integrals.facetShares;
  const faces: Face[] = [];
  for (const piece of pieces)
    for (const facet of piece.facets) {
      if (facet.side !== ON_BODY) continue;
      integrals.integrateFacet(piece, facet);
      const area: [number, number, number] = [0, 0, 0];
      for (let at = 0; at < 4 * facet.corners.length; at += 4)
        for (let axis = 0; axis < 3; axis++) area[axis] += shares[at + axis];
      faces.push({
        body: bodyOfFacet(mesh, piece, facet),
        region: mesh.regionOf(piece.node),
        area,
        corners: facet.corners.map((corner) => piece.points[corner].position),
        piece,
      });
    }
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
