import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { bodyOfFacet } from '../mesh/facet-body.js';
import type { Grid } from '../mesh/grid.js';
import { ON_BODY, WHOLE, type Facet, type MeshPoint, type Piece, type WallPoint } from '../mesh/types.js';
import { keyNode } from '../mesh/wall-points.js';
import { dot, subtract } from '../vector.js';
import type { AxisIntegrals } from './axis-integrals.js';
import { setEdges } from './band-edges.js';
import { FIRST_BODY, type Band, type Share } from './band.js';
import { GRADIENT, INTEGRALS, MASS, PieceIntegrals, STIFFNESS } from './piece-integrals.js';

/** The most that an edge's stiffness exceeds its ends' diagonals by in a box, which is where it is exact. */
const EDGE_OVER_DIAGONAL = 9 / 4;

/** Assembles the rows of chosen slots from the whole cells and the pieces around them. */
export class BandAssembler {
  private readonly integrals: PieceIntegrals;
  /** By slot: its row plus one, and its entry in the row in hand. */
  private readonly rowOf: Int32Array;
  private readonly entryOf: Int32Array;
  private mesh!: AdaptedMesh;

  constructor(
    private readonly grid: Grid,
    private readonly axes: readonly AxisIntegrals[],
    slots: number,
  ) {
    this.integrals = new PieceIntegrals(grid);
    this.rowOf = new Int32Array(slots);
    this.entryOf = new Int32Array(slots);
  }

  /** Assembles a row for every point of the `changed` pieces that the mesh has. */
  assemble(band: Band, mesh: AdaptedMesh, changed: readonly Piece[]): void {
    const { rowOf } = this;
    this.mesh = mesh;
    const slots: number[] = [];
    for (const { points } of changed)
      for (const { slot } of points) if (!rowOf[slot] && mesh.isActive(slot)) rowOf[slot] = slots.push(slot);
    band.slots = slots;
    const pieces = this.piecesAround(slots);
    this.findColumns(band, pieces);
    // Until the edges are set, `transport` holds the stiffness of the edge that an entry stands for.
    slots.forEach((slot, row) => slot < this.grid.size && this.addWholeCells(band, slot, row));
    for (const piece of pieces) this.addPiece(band, piece);
    slots.forEach((slot, row) => this.finishRow(band, slot, row));
    setEdges(band, mesh, band.transport);
    for (const slot of slots) rowOf[slot] = 0;
  }

  private piecesAround(slots: readonly number[]): Piece[] {
    const { mesh, grid, rowOf } = this;
    const cells = new Set<number>();
    for (const slot of slots) {
      const node = slot < grid.size ? slot : keyNode(mesh.wallPoint(slot)!.key);
      for (const offset of grid.cornerOffsets) if (mesh.piecesIn(node - offset).length > 0) cells.add(node - offset);
    }
    return [...cells]
      .flatMap((cell) => mesh.piecesIn(cell))
      .filter(({ points }) => points.some(({ slot }) => rowOf[slot]));
  }

  private findColumns(band: Band, pieces: readonly Piece[]): void {
    const { grid, rowOf, entryOf } = this;
    const { memory, slots, entries } = band;
    const touching = slots.map((): Piece[] => []);
    for (const piece of pieces)
      for (const { slot } of piece.points) if (rowOf[slot]) touching[rowOf[slot] - 1].push(piece);
    const columns: number[] = [];
    entries.starts = memory.reserve(entries.starts, slots.length + 1);
    let start = 0;
    const include = (slot: number): void => {
      if (entryOf[slot] < start || columns[entryOf[slot]] !== slot) entryOf[slot] = columns.push(slot) - 1;
    };
    slots.forEach((slot, row) => {
      entries.starts[row] = start = columns.length;
      include(slot);
      if (slot < grid.size)
        for (const back of grid.cornerOffsets)
          if (this.mesh.flags[slot - back] & WHOLE)
            for (const offset of grid.cornerOffsets) include(slot - back + offset);
      for (const { points } of touching[row]) for (const point of points) include(point.slot);
    });
    const count = (entries.starts[slots.length] = columns.length);
    (entries.columns = memory.reserve(entries.columns, count)).set(columns);
    for (const name of ['mass', 'stiffness', 'transport'] as const)
      band[name] = memory.reserve(band[name], count).fill(0);
    band.gradients = memory.reserve(band.gradients, 3 * count).fill(0);
    for (const name of ['lumpedMass', 'wallStiffness', 'hoop'] as const)
      band[name] = memory.reserve(band[name], slots.length);
    band.shares = slots.map(() => undefined);
  }

  private openRow({ entries: { starts, columns } }: Band, row: number): void {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) this.entryOf[columns[entry]] = entry;
  }

  private addWholeCells(band: Band, node: number, row: number): void {
    const { grid, entryOf } = this;
    const { cornerOffsets, dimension } = grid;
    const [x, y, z] = this.axes;
    const { mass, stiffness, gradients, transport } = band;
    this.openRow(band, row);
    for (let own = 0; own < cornerOffsets.length; own++) {
      const cell = node - cornerOffsets[own];
      if (!(this.mesh.flags[cell] & WHOLE)) continue;
      const indices = [grid.index(cell, 0), grid.index(cell, 1), grid.index(cell, 2)];
      for (let other = 0; other < cornerOffsets.length; other++) {
        const i = 4 * indices[0] + 2 * (own & 1) + (other & 1);
        const j = 4 * indices[1] + (own & 2) + ((other >> 1) & 1);
        const k = 4 * indices[2] + 2 * (own >> 2) + (other >> 2);
        const entry = entryOf[cell + cornerOffsets[other]];
        // prettier-ignore
        const yz = y.mass[j] * z.mass[k], xz = x.mass[i] * z.mass[k], xy = x.mass[i] * y.mass[j];
        mass[entry] += x.mass[i] * yz;
        stiffness[entry] += x.stiffness[i] * yz + y.stiffness[j] * xz + z.stiffness[k] * xy;
        gradients[3 * entry] += x.derivative[i] * yz;
        gradients[3 * entry + 1] += y.derivative[j] * xz;
        gradients[3 * entry + 2] += z.derivative[k] * xy + x.hoop[i] * yz;
      }
      const shares = [x.share(indices[0], own & 1), y.share(indices[1], (own >> 1) & 1), z.share(indices[2], own >> 2)];
      for (let axis = 0; axis < dimension; axis++) {
        const across = shares[(axis + 1) % 3] * shares[(axis + 2) % 3];
        const far = cell + cornerOffsets[own ^ (1 << axis)];
        transport[entryOf[far]] += this.axes[axis].stiffness[4 * indices[axis]] * across;
        const upper = (own >> axis) & 1;
        if (indices[axis] !== (upper ? grid.counts[axis] - 2 : 0)) continue;
        const share = shareOf(band, row, 2 * axis + upper);
        const area = across * (axis === 0 ? grid.weightAt(grid.sideCoordinate(upper)) : 1);
        share.area += area;
        share.normal[axis] += upper ? area : -area;
      }
    }
  }

  private addPiece(band: Band, piece: Piece): void {
    const { integrals, rowOf, entryOf } = this;
    const { points, edges } = piece;
    const { mass, stiffness, gradients, transport } = band;
    integrals.integrate(piece);
    const { matrices, stride } = integrals;
    const diagonal = (point: number): number => matrices[INTEGRALS * point * (stride + 1) + STIFFNESS];
    const volumePerEdge = (this.grid.dimension * integrals.volume) / effectiveEdgeCount(piece);
    for (let i = 0; i < points.length; i++) {
      if (!rowOf[points[i].slot]) continue;
      this.openRow(band, rowOf[points[i].slot] - 1);
      for (let j = 0, local = INTEGRALS * i * stride; j < points.length; j++, local += INTEGRALS) {
        const entry = entryOf[points[j].slot];
        mass[entry] += matrices[local + MASS];
        stiffness[entry] += matrices[local + STIFFNESS];
        for (let axis = 0; axis < 3; axis++) gradients[3 * entry + axis] += matrices[local + GRADIENT + axis];
      }
      for (let at = 0; at < edges.length; at++) {
        if (edges[at] !== i) continue;
        const j = edges[at ^ 1];
        const most = EDGE_OVER_DIAGONAL * Math.min(diagonal(i), diagonal(j));
        const squared = this.lengthSquared(piece, points[i], points[j]);
        if (squared > 0) transport[entryOf[points[j].slot]] += Math.min(volumePerEdge / squared, most);
      }
    }
    for (const facet of piece.facets) this.addFacet(band, piece, facet);
  }

  /**
   * An edge's length squared. Between the wall points of two nodes it counts as no less than a cell, since the
   * preconditioner knows nothing of a stiff tie there.
   */
  private lengthSquared({ cell }: Piece, a: MeshPoint, b: MeshPoint): number {
    const step = subtract(a.position, b.position);
    const squared = dot(step, step);
    if (Math.min(a.slot, b.slot) < this.grid.size || (a as WallPoint).owner === (b as WallPoint).owner) return squared;
    const widths = this.grid.widths(cell);
    const inCells = (step[0] / widths[0]) ** 2 + (step[1] / widths[1]) ** 2 + (step[2] / (widths[2] || 1)) ** 2;
    return squared / Math.min(inCells, 1);
  }

  private addFacet(band: Band, piece: Piece, facet: Facet): void {
    const { integrals, rowOf } = this;
    const surface = facet.side === ON_BODY ? FIRST_BODY + bodyOfFacet(this.mesh, piece, facet) : facet.side;
    integrals.integrateFacet(piece, facet);
    facet.corners.forEach((corner, at) => {
      const row = rowOf[piece.points[corner].slot] - 1;
      if (row < 0) return;
      const share = shareOf(band, row, surface);
      for (let axis = 0; axis < 3; axis++) share.normal[axis] += integrals.facetShares[4 * at + axis];
      share.area += integrals.facetShares[4 * at + 3];
    });
  }

  private finishRow(band: Band, slot: number, row: number): void {
    const { grid } = this;
    const { starts, columns } = band.entries;
    const { mass, stiffness, gradients, transport } = band;
    let [lumped, toWall, hoop] = [0, 0, 0];
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) lumped += mass[entry];
    const inverse = 1 / lumped;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      mass[entry] *= inverse;
      stiffness[entry] *= inverse;
      transport[entry] *= inverse;
      for (let axis = 0; axis < 3; axis++) gradients[3 * entry + axis] *= inverse;
      if (columns[entry] >= grid.size) toWall -= stiffness[entry];
      hoop += gradients[3 * entry + 2];
    }
    const radius = grid.isAxisymmetric ? this.mesh.position(slot)[0] : 0;
    band.lumpedMass[row] = lumped;
    band.wallStiffness[row] = Math.max(toWall, 0);
    band.hoop[row] = radius > 0 ? hoop / radius : 0;
  }
}

/** Counts each edge by its squared length in units of the piece's extents, so one that shrinks away changes nothing. */
function effectiveEdgeCount({ points, edges }: Piece): number {
  let count = 0;
  for (let axis = 0; axis < 3; axis++) {
    let [least, most, squares] = [Infinity, -Infinity, 0];
    for (const { position } of points) {
      least = Math.min(least, position[axis]);
      most = Math.max(most, position[axis]);
    }
    for (let at = 0; at < edges.length; at += 2)
      squares += (points[edges[at]].position[axis] - points[edges[at + 1]].position[axis]) ** 2;
    if (most > least) count += squares / (most - least) ** 2;
  }
  return count;
}

function shareOf(band: Band, row: number, surface: number): Share {
  const shares = (band.shares[row] ??= []);
  for (const share of shares) if (share.surface === surface) return share;
  const share: Share = { slot: band.slots[row], surface, normal: [0, 0, 0], area: 0 };
  shares.push(share);
  return share;
}
