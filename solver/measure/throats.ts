import type { Case } from '../case/types.js';
import { facesOf, netArea } from '../fem/faces.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { NO_REGION } from '../mesh/regions.js';
import { dot, length, normalise, type Vector } from '../vector.js';
import { layerVolumes, sectionsOf } from './layers.js';
import { sum } from './sum.js';

/** A throat has no more than this share of the widest section beyond it. */
const NARROWING = 0.75;
/** Of a cell's diagonal. */
const BESIDE = 0.25;

/**
 * For each pressure side, the area of the port behind it: the opening that its valves cover or, with no valve, the
 * narrowest section parallel to the side. The mesh has its valves shut.
 */
export function findThroats(
  { sides }: Case,
  mesh: AdaptedMesh,
  valves: ReadonlyMap<number, Vector>,
): (number | undefined)[] {
  const faces = valves.size > 0 ? facesOf(mesh) : [];
  return sides.map(({ type }, side) => {
    if (type !== 'pressure') return undefined;
    const regions = new Set(mesh.grid.sideNodes(side).map((node) => mesh.regions.labels[node]));
    regions.delete(NO_REGION);
    const covered = [...valves].map(([valve, lift]) => {
      // In three dimensions the wedge between valve and seat is chamfered, with facets that count as the seat's.
      const touches = (corner: Vector): boolean =>
        mesh.bodies[valve].distance(...corner) < BESIDE * length(mesh.grid.widths(mesh.grid.cellAt(corner)));
      const own = faces.filter(({ body, corners }) => body === valve || corners.some(touches));
      const [near, far] = [true, false].map((isNear) =>
        Math.abs(dot(netArea(own.filter(({ region }) => regions.has(region) === isNear)), normalise(lift))),
      );
      return Math.min(near, far);
    });
    return sum(covered) || sum([...regions].map((region) => narrowestSection(mesh, region, side))) || undefined;
  });
}

/** Zero if the passage does not open out again. */
function narrowestSection(mesh: AdaptedMesh, region: number, side: number): number {
  const sections = sectionsOf(mesh, layerVolumes(mesh, region, side >> 1), side >> 1);
  if (side & 1) sections.reverse();
  let [narrowest, throat] = [Infinity, 0];
  for (const section of sections) {
    if (narrowest < NARROWING * section) throat = narrowest;
    narrowest = Math.min(narrowest, section);
  }
  return throat;
}
