import { LINES } from '../linalg/layout.js';
import type { NodalSpace } from '../linalg/nodal-space.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import type { Grid } from '../mesh/grid.js';
import { haveSameLinks, NO_REGION } from '../mesh/regions.js';
import { FLUID } from '../mesh/types.js';
import { AxisIntegrals } from './axis-integrals.js';
import { BandAssembler } from './band-assembler.js';
import { Band, type Share } from './band.js';
import { Twins } from './twins.js';

/** The slots on one side of the grid, and the area that each stands for. */
export interface SidePatch {
  slots: number[];
  areas: number[];
}

/**
 * The finite element data of the present mesh. Regular nodes use the axes' tables. The fixed bodies' band is assembled
 * once, and each step assembles only the rows that the moving bodies touch.
 */
export class Discretisation {
  readonly grid: Grid;
  readonly axes: readonly AxisIntegrals[];
  readonly tables: Float64Array;
  readonly singleTables: Float32Array;
  /** The fixed bodies' band, then the moving bodies'. */
  readonly bands: readonly [Band, Band];
  /** 1 at the slots in use, else 0. */
  readonly active: Float32Array;
  /** 1 at fluid nodes whose cells are all whole, else 0. */
  readonly regular: Float32Array;
  /** ∫ N */
  readonly mass: Float32Array;
  /** For each axis, the stiffness of the edge to the next node: area over length, and zero if a wall cuts it. */
  readonly links: Float32Array;
  /** Each slot's region. */
  readonly labels: Int32Array;
  /** Each wall point in use, and the fluid node beside it. */
  wallSlots: number[] = [];
  wallOwners: number[] = [];
  mesh: AdaptedMesh;
  twins: Twins;
  /** Whether the last update changed which nodes are fluid or how they are joined. */
  isRelinked = true;

  private readonly assembler: BandAssembler;
  private readonly lastFlags: Uint8Array;
  private readonly isReassembled: Uint8Array;
  private readonly sideNodes: Int32Array[] = [];

  constructor(
    readonly space: NodalSpace,
    fixedMesh: AdaptedMesh,
  ) {
    const { grid, memory } = space;
    this.grid = grid;
    this.mesh = fixedMesh;
    this.axes = [0, 1, 2].map((axis) => new AxisIntegrals(grid, axis));
    this.tables = memory.allocate(Float64Array, 9 * LINES * space.tableStride);
    for (const axis of this.axes) axis.writeTables(this.tables, space.tableStride);
    this.singleTables = memory.allocate(Float32Array, this.tables.length);
    this.singleTables.set(this.tables);
    [this.active, this.regular, this.mass] = [space.singles(), space.singles(), space.singles()];
    this.links = space.singles(grid.dimension);
    this.labels = memory.allocate(Int32Array, space.stride);
    this.lastFlags = new Uint8Array(grid.size);
    this.isReassembled = new Uint8Array(space.stride);
    this.twins = new Twins([], this.mass);
    this.assembler = new BandAssembler(grid, this.axes, space.stride);
    this.bands = [new Band(memory), new Band(memory)];
    this.assembler.assembleFixed(this.bands[0], fixedMesh);
  }

  update(mesh: AdaptedMesh): void {
    const { space, isReassembled } = this;
    const [fixed, moving] = this.bands;
    this.mesh = mesh;
    this.isRelinked = !haveSameLinks(mesh.flags, this.lastFlags);
    if (this.isRelinked) this.setGridValues();
    space.spanWallPoints(mesh.slotCount);

    this.assembler.assembleMoving(moving, mesh, this.isRelinked);
    for (const slot of moving.slots) isReassembled[slot] = 1;
    fixed.use((slot) => !isReassembled[slot] && mesh.isActive(slot));
    moving.use(() => true);
    for (const slot of moving.slots) isReassembled[slot] = 0;

    for (const nodal of [this.active, this.mass]) nodal.fill(0, this.grid.size);
    this.labels.fill(NO_REGION, this.grid.size);
    [this.wallSlots, this.wallOwners] = [[], []];
    for (const band of this.bands) for (const row of band.used) this.setBandValues(band, row);
    this.twins = Twins.of(mesh, this.mass, (side) => this.nodesOn(side));
  }

  /** Treats every fluid node as regular. The band's rows then correct their own. */
  private setGridValues(): void {
    const { grid, active, mass, links, space } = this;
    const { flags } = this.mesh;
    const [x, y, z] = this.axes;
    this.lastFlags.set(flags);
    space.spanFluid(flags);
    this.labels.set(this.mesh.regions.labels);
    for (const nodal of [active, mass, links]) nodal.fill(0);
    space.forEachSpan((start, end) => {
      const [j, k] = [grid.index(start, 1), grid.index(start, 2)];
      for (let node = start, i = grid.index(start, 0); node < end; node++, i++) {
        if (!(flags[node] & FLUID)) continue;
        active[node] = 1;
        mass[node] = x.lumped[i] * y.lumped[j] * z.lumped[k];
        if (flags[node] & 1) links[node] = x.stiffness[4 * i] * y.lumped[j] * z.lumped[k];
        if (flags[node] & 2) links[space.stride + node] = x.lumped[i] * y.stiffness[4 * j] * z.lumped[k];
        if (flags[node] & 4) links[2 * space.stride + node] = x.lumped[i] * y.lumped[j] * z.stiffness[4 * k];
      }
    });
    this.regular.set(active);
  }

  private setBandValues(band: Band, row: number): void {
    const { grid, mesh } = this;
    const slot = band.slots[row];
    this.mass[slot] = band.lumpedMass[row];
    if (slot >= grid.size) {
      this.active[slot] = 1;
      this.labels[slot] = mesh.regionOf(slot);
      this.wallSlots.push(slot);
      this.wallOwners.push(mesh.nodeOf(slot));
      return;
    }
    this.regular[slot] = 0;
    const { starts, columns } = band.edges;
    for (let edge = starts[row]; edge < starts[row + 1]; edge++)
      for (let axis = 0; axis < grid.dimension; axis++)
        if (columns[edge] === slot + grid.strides[axis] && mesh.flags[slot] & (1 << axis))
          this.links[axis * this.space.stride + slot] = band.edgeStiffness[edge] * band.lumpedMass[row];
  }

  nodesOn(side: number): Int32Array {
    return (this.sideNodes[side] ??= this.grid.sideNodes(side));
  }

  /** Calls back with the shares of each band point that lies on a wall or side. */
  forEachShared(visit: (shares: readonly Share[]) => void): void {
    for (const { used, shares } of this.bands) for (const row of used) if (shares[row]) visit(shares[row]);
  }

  sidePatch(side: number): SidePatch {
    const { grid, axes, regular } = this;
    const patch: SidePatch = { slots: [], areas: [] };
    const [u, v] = [((side >> 1) + 1) % 3, ((side >> 1) + 2) % 3];
    const weight = side < 2 ? grid.weightAt(grid.sideCoordinate(side)) : 1;
    for (const node of this.nodesOn(side)) {
      if (!regular[node]) continue;
      patch.slots.push(node);
      patch.areas.push(weight * axes[u].lumped[grid.index(node, u)] * axes[v].lumped[grid.index(node, v)]);
    }
    this.forEachShared((shares) => {
      for (const { surface, slot, area } of shares) {
        if (surface !== side) continue;
        patch.slots.push(slot);
        patch.areas.push(area);
      }
    });
    return patch;
  }

  /** ∫ x over a region. */
  integral(x: Float32Array | Float64Array, region: number): number {
    return this.space.kernels.sumWhere(this.space.layout, x, this.mass, this.labels, region);
  }

  volumeOf(region: number): number {
    return this.integral(this.active, region);
  }

  shift(x: Float32Array | Float64Array, region: number, amount: number): void {
    this.space.kernels.addWhere(this.space.layout, x, amount, this.labels, region);
  }
}
