import type { ImportedSurface } from '../../../../solver/case/imported.js';
import { boundsOf, sizeOf } from '../../../../solver/case/outline/bounds.js';
import { coordinates, count } from '../../../../solver/case/wording.js';
import { InputError } from '../../../../solver/errors.js';
import { nextCorner, openEdges, withoutRepeats } from './edges.js';
import { readCorners } from './facets.js';
import { orientOutwards } from './orient.js';
import { cornerOf } from './shells.js';
import { weld, type Mesh } from './weld.js';

/** Shares of the surface's size within which corners are one point. The second is tried if the first leaves cracks. */
const TOLERANCES = [1e-7, 2e-5];

function holeIn(mesh: Mesh): InputError {
  const { count: edges, first: sides } = openEdges(mesh);
  if (!edges) return new InputError('The surface encloses no volume.', 'Export a solid.');
  const [from, to] = [sides[0], nextCorner(sides[0])].map((corner) => coordinates(cornerOf(mesh, corner)));
  const edge = `the edge from ${from} to ${to} in the file's coordinates`;
  if (sides.length > 1)
    return new InputError(`${sides.length} triangles meet at ${edge}.`, 'Remove the inner wall there.');
  return new InputError(
    `The surface has a hole at ${edge}; ${count(edges)} edges are open in all.`,
    'Close it, and export the part as a solid.',
  );
}

function closedMesh(corners: Float64Array): Mesh {
  const bounds = boundsOf(corners, 3);
  // Far from the origin, the rounding of the coordinates sets the size of cracks.
  const scale = Math.max(sizeOf(bounds), ...[...bounds.min, ...bounds.max].map((value) => Math.abs(value) / 10), 1e-30);
  const isClosed = (mesh: Mesh) => mesh.triangles.length > 0 && !openEdges(mesh).count;
  let single!: Mesh;
  for (const tolerance of TOLERANCES) {
    const mesh = weld(corners, tolerance * scale);
    single = withoutRepeats(mesh, false);
    if (isClosed(single)) return single;
    if (single.triangles.length === mesh.triangles.length) continue;
    // Solids that touch have the face between them twice.
    const united = withoutRepeats(mesh, true);
    if (isClosed(united)) return united;
  }
  throw holeIn(single);
}

/** Reads an STL file and mends it into a closed surface that faces outwards. */
export async function readSurface(bytes: Buffer, file: string): Promise<ImportedSurface> {
  const corners = await readCorners(bytes);
  if (!corners.length) throw new InputError('The file has no triangles.', 'Export a solid as STL.');
  const mesh = closedMesh(corners);
  orientOutwards(mesh);
  return { kind: 'surface', file, ...mesh };
}
