import { interpolationAt, valueAt } from '../fem/interpolation.js';
import { PieceIntegrals } from '../fem/piece-integrals.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { SNAP, type Grid } from '../mesh/grid.js';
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
  const [x, y, z] = grid.widths(cell);
  return x * y * (z || 1) * grid.weightAt(grid.position(cell)[0] + x / 2);
}

export function snapshotMesh(mesh: AdaptedMesh, numbering = new MeshExport(mesh)): MeshSnapshot {
  const integrals = new PieceIntegrals(mesh.grid);
  return numbering.snapshot((piece) => {
    integrals.integrate(piece);
    return integrals.volume / cellVolume(mesh.grid, piece.cell);
  });
}

export function snapshotLevel({ workspace: { space }, medium }: Stepper, { mesh, values }: Level): Snapshot {
  const numbering = new MeshExport(mesh);
  const components = Array.from({ length: space.dimension }, (_, axis) => space.field(values, axis));
  return {
    ...snapshotMesh(mesh, numbering),
    velocity: numbering.values(components, 3),
    pressure: numbering.values([space.field(values, space.dimension)], 1).map(medium.pressure),
  };
}
