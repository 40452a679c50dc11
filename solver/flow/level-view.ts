import { interpolationAt, valueAt } from '../fem/interpolation.js';
import { PieceIntegrals } from '../fem/piece-integrals.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { CutPart } from '../mesh/cut-part.js';
import { SNAP, type Grid } from '../mesh/grid.js';
import { wholeArrays, type Streamed } from '../mesh/lazy-array.js';
import { MeshExport } from '../mesh/snapshot.js';
import type { Vector } from '../vector.js';
import type { Level } from './levels.js';
import type { MeshSnapshot, Sample, Snapshot } from './state.js';
import type { Stepper } from './stepper.js';

/** A point in the fluid but farther than this many cells from the mesh is in a gap too narrow to have one. */
const FARTHEST = 0.5;

/** The flow at a point of the fluid or of a wall. */
export function sampleLevel(
  { workspace: { space }, medium }: Stepper,
  { mesh, values }: Level,
  point: Vector,
): Sample | undefined {
  const depth = SNAP * Math.max(...mesh.grid.widths(mesh.grid.cellAt(point)));
  if (mesh.bodies.some((body) => body.distance(...point) < -depth)) return undefined;
  const found = interpolationAt(mesh, point);
  if (!found || found.distance > FARTHEST) return undefined;
  const field = (index: number): number => valueAt(found, values, index * space.stride);
  return {
    velocity: [field(0), field(1), space.dimension === 3 ? field(2) : 0],
    pressure: medium.pressure(field(space.dimension)),
  };
}

export function cellVolume(grid: Grid, cell: number): number {
  const i = grid.index(cell, 0);
  const width = grid.width(0, i);
  const area = width * grid.width(1, grid.index(cell, 1));
  return area * (grid.width(2, grid.index(cell, 2)) || 1) * grid.weightAt(grid.coordinates[0][i] + width / 2);
}

export function cutPartOf(mesh: AdaptedMesh): CutPart {
  const integrals = new PieceIntegrals(mesh.grid);
  return new CutPart(mesh, (piece) => {
    integrals.integrate(piece);
    return integrals.volume / cellVolume(mesh.grid, piece.cell);
  });
}

export const snapshotMesh = (mesh: AdaptedMesh): MeshSnapshot => new MeshExport(cutPartOf(mesh)).snapshot();

/** By slot. */
export interface NodalFlow {
  /** A component for each dimension. They are the level's own arrays. */
  velocity: Float64Array[];
  pressure: Float64Array;
}

export function nodalFlowOf(
  { workspace: { space }, medium }: Stepper,
  { mesh, values }: Level,
  { nodes, cut }: MeshExport,
  pressure: Float64Array = new Float64Array(mesh.slotCount),
): NodalFlow {
  const kinematic = space.field(values, space.dimension);
  for (const slots of [nodes, cut.slots.subarray(0, cut.wallCount)])
    for (let at = 0; at < slots.length; at++) pressure[slots[at]] = medium.pressure(kinematic[slots[at]]);
  return { velocity: Array.from({ length: space.dimension }, (_, axis) => space.field(values, axis)), pressure };
}

export const streamFlow = (points: MeshExport, { velocity, pressure }: NodalFlow): Streamed<Snapshot> => ({
  ...points.arrays(),
  velocity: points.values(velocity, 3),
  pressure: points.values([pressure], 1),
});

export function snapshotLevel(stepper: Stepper, level: Level): Snapshot {
  const points = new MeshExport(cutPartOf(level.mesh));
  return wholeArrays(streamFlow(points, nodalFlowOf(stepper, level, points)));
}
