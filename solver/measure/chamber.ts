import type { ChamberChoice } from '../case/types.js';
import { middleOf, netArea, type Face } from '../fem/faces.js';
import type { PlacedBody } from '../geometry/placed-body.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { NO_REGION } from '../mesh/regions.js';
import { dot, length, scale, subtract, ZERO, type Vector } from '../vector.js';
import { layerVolumes, sectionsOf } from './layers.js';
import { sum } from './sum.js';
import { nearestAxis, type Travel } from './travel.js';

/** The fluid in front of a piston, as far as the valves' seats and the mouths of open ports. */
export interface Chamber {
  piston: number;
  /** The direction in which the piston shrinks it. */
  inward: Vector;
  /** 1 at the nodes that never belong to it. */
  isOutside: Uint8Array;
  /** If fluid lies behind the piston too: where its face begins, along `inward`, as it is drawn. */
  back?: number;
  /** The volume is `volume` plus, for each body, its `areas` times its displacement from `displacements`. */
  volume: number;
  areas: Vector[];
  displacements: Vector[];
}

interface Search {
  /** With the valves shut. */
  mesh: AdaptedMesh;
  /** Those of the moving bodies. */
  faces: readonly Face[];
  /** Each valve's travel from its seat. */
  valves: ReadonlyMap<number, Vector>;
  piston: number;
  travel: Travel;
  box?: Pick<ChamberChoice, 'min' | 'max'>;
  /** Whether the body is known to be a piston. Otherwise it may just be a body in a flow. */
  isSure: boolean;
}

/** A facet that is steeper than this cosine belongs to the piston's flank. */
const FLANK = 0.1;
/** A piston fills at least this share of its bore, and a port is narrower than this share of the piston. */
const HALF = 0.5;

export function findChamber(search: Search): Chamber | undefined {
  const { mesh, piston, valves, box } = search;
  const { grid } = mesh;
  const isInBox = (point: Vector): boolean =>
    point.every((at, axis) => at >= (box?.min?.[axis] ?? at) && at <= (box?.max?.[axis] ?? at));
  const own = search.faces.filter(({ body }) => body === piston);
  const front = frontOf(box ? own.filter(({ piece }) => isInBox(middleOf(piece))) : own, search.travel.direction);
  if (!front) return undefined;
  const { region, inward } = front;
  const back = facing(own, scale(inward, -1));
  const isTwoSided = back.area > FLANK * front.area;
  const rearmost = isTwoSided ? leastAlong(front.faces, inward) : -Infinity;
  const isAhead = (point: Vector): boolean => dot(point, inward) > rearmost;
  const includes = isTwoSided || box ? (point: Vector) => isInBox(point) && isAhead(point) : undefined;

  const inRegion = search.faces.filter((face) => face.region === region);
  const faces = includes ? inRegion.filter(({ piece }) => includes(middleOf(piece))) : inRegion;
  const areas = mesh.bodies.map((_, body) => netArea(faces.filter((face) => face.body === body)));
  const area = -dot(areas[piston], inward);
  if (area < FLANK * front.area) return undefined;

  const axis = nearestAxis(inward);
  const volumes = layerVolumes(mesh, region, axis, includes);
  const sections = sectionsOf(mesh, volumes, axis);
  const displaces = -dot(netArea(inRegion.filter(({ body }) => body === piston)), inward) > FLANK * area;
  if (!search.isSure && !displaces && area < HALF * Math.max(...sections)) return undefined;
  const isOpen = !mesh.regions.list[region].isSealed && !box?.min && !box?.max && Math.abs(inward[axis]) > 0.999;
  const port = isOpen ? firstLayerOfPort(sections, Math.sign(inward[axis]), area) : undefined;
  const isInPort = (layer: number): boolean => port !== undefined && (layer - port) * inward[axis] >= 0;

  // What lies behind the piston is left to `back`, since the piston may sweep it later.
  const isBeside = mesh.regions.list.map(
    (_, other) =>
      other !== region && !(dot(netArea(back.faces.filter((face) => face.region === other)), inward) > FLANK * area),
  );
  const outward = [...valves].flatMap(([body, lift]) => (dot(areas[body], lift) >= 0 ? [mesh.bodies[body]] : []));
  // A node counts with the layer of cells on the piston's side of it.
  const isPortNode = Array.from(grid.coordinates[axis], (_, index) => isInPort(index - (inward[axis] > 0 ? 1 : 0)));
  const isOutside = new Uint8Array(grid.size);
  const { labels } = mesh.regions;
  const markRow = (j: number, k: number): void => {
    for (let i = 0, node = grid.node(0, j, k); i < grid.counts[0]; i++, node++) {
      const isElsewhere =
        labels[node] === NO_REGION ? outward.length > 0 && isWithin(outward, mesh, node) : isBeside[labels[node]];
      const isPort = isPortNode[axis === 0 ? i : axis === 1 ? j : k];
      if (isElsewhere || isPort || (box && !isInBox(grid.position(node)))) isOutside[node] = 1;
    }
  };
  for (let k = 0; k < grid.counts[2]; k++) for (let j = 0; j < grid.counts[1]; j++) markRow(j, k);
  const displacements = mesh.bodies.map(({ pose }) => pose.displacement);
  return {
    piston,
    inward,
    isOutside,
    back: isTwoSided ? rearmost - dot(displacements[piston], inward) : undefined,
    volume: sum(volumes.filter((_, layer) => !isInPort(layer))),
    areas: areas.map((swept, body) => (valves.has(body) ? ZERO : swept)),
    displacements,
  };
}

export const chamberVolume = (
  { volume, areas, displacements }: Chamber,
  poses: readonly { displacement: Vector }[],
): number =>
  volume + sum(areas.map((area, body) => dot(area, subtract(poses[body].displacement, displacements[body]))));

const leastAlong = (faces: readonly Face[], direction: Vector): number =>
  faces.reduce((least, { corners }) => Math.min(least, ...corners.map((corner) => dot(corner, direction))), Infinity);

const isWithin = (bodies: readonly PlacedBody[], { grid }: AdaptedMesh, node: number): boolean =>
  bodies.some((body) => body.distance(...grid.position(node)) <= 0);

/** The facets that push fluid when their body moves `inward`, and the area that they sweep. */
function facing(faces: readonly Face[], inward: Vector): { faces: Face[]; area: number } {
  const pushing = faces.filter(({ area }) => -dot(area, inward) > FLANK * length(area));
  return { faces: pushing, area: -dot(netArea(pushing), inward) };
}

/** The piston's largest face in any one region. Of two that are alike, the one that faces along its axis. */
function frontOf(
  faces: readonly Face[],
  direction: Vector,
): { region: number; inward: Vector; faces: Face[]; area: number } | undefined {
  const upward = scale(direction, Math.sign(direction[nearestAxis(direction)]));
  const regions = [...new Set(faces.map(({ region }) => region))];
  const fronts = [upward, scale(upward, -1)].flatMap((inward) =>
    regions.map((region) => ({
      region,
      inward,
      ...facing(
        faces.filter((face) => face.region === region),
        inward,
      ),
    })),
  );
  const greatest = Math.max(0, ...fronts.map(({ area }) => area));
  return fronts.find(({ area }) => area > 0.99 * greatest);
}

/** Going on from the piston, the layer where the section has become narrow and stops shrinking. */
function firstLayerOfPort(sections: readonly number[], step: number, pistonArea: number): number | undefined {
  const isWide = (section: number): boolean => section >= HALF * pistonArea;
  const bore = step > 0 ? sections.findIndex(isWide) : sections.findLastIndex(isWide);
  for (let layer = bore; sections[layer] > 0; layer += step)
    if (!isWide(sections[layer]) && !(sections[layer + step] < 0.98 * sections[layer])) return layer;
  return undefined;
}
