import { IntList } from '../kernels/int-list.js';
import { LINES } from '../kernels/layout.js';
import type { Real } from '../kernels/memory.js';
import type { NodalSpace } from '../kernels/nodal-space.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import type { Grid } from '../mesh/grid.js';
import { haveSameLinks, NO_REGION } from '../mesh/regions.js';
import { FLUID } from '../mesh/types.js';
import { AxisIntegrals } from './axis-integrals.js';
import { BandAssembler } from './band-assembler.js';
import { Band } from './band.js';
import { FEM_KERNELS } from './kernels/index.js';
import { SidePatch } from './side-patch.js';
import { Twins } from './twins.js';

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
  /** The mesh's flags when its links last changed, where kernels can read them. */
  readonly flags: Uint8Array;
  /** Each wall point in use, and the fluid node beside it. */
  wallSlots: Int32Array = new Int32Array(0);
  wallOwners: Int32Array = new Int32Array(0);
  mesh: AdaptedMesh;
  twins: Twins;
  /** Whether the last update changed which nodes are fluid or how they are joined. */
  isRelinked = true;

  private readonly assembler: BandAssembler;
  /** By axis ∫ N, then by axis the stiffness to the next node. */
  private readonly lines: Float64Array;
  private readonly isReassembled: Uint8Array;
  private readonly wallLists: readonly [slots: IntList, owners: IntList];
  private patches: SidePatch[] = [];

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
    this.lines = memory.allocate(Float64Array, 6 * space.tableStride);
    for (const axis of this.axes) axis.writeLines(this.lines, space.tableStride);
    this.singleTables = memory.allocate(Float32Array, this.tables.length);
    this.singleTables.set(this.tables);
    [this.active, this.regular, this.mass] = [space.singles(), space.singles(), space.singles()];
    this.links = space.singles(grid.dimension);
    this.labels = memory.allocate(Int32Array, space.stride);
    this.flags = memory.allocate(Uint8Array, grid.size);
    this.isReassembled = new Uint8Array(space.stride);
    this.twins = new Twins([], this.mass);
    this.wallLists = [new IntList(memory), new IntList(memory)];
    this.assembler = new BandAssembler(space);
    this.bands = [new Band(memory), new Band(memory)];
    this.assembler.assemble(this.bands[0], fixedMesh, fixedMesh.fixed);
  }

  update(mesh: AdaptedMesh): void {
    const [fixed, moving] = this.bands;
    this.mesh = mesh;
    const hasNewRows = this.assembler.assemble(moving, mesh, mesh.moving);
    this.isRelinked = hasNewRows && !haveSameLinks(mesh.flags, this.flags);
    if (this.isRelinked) this.setGridValues();
    if (hasNewRows) {
      this.chooseRows();
      this.setMassAndLinks(fixed);
      this.twins = Twins.of(mesh, this.mass);
      this.patches = [];
    }
    this.setMassAndLinks(moving);
  }

  /** Gives each slot of the bands one row, the moving bodies' where both have one. */
  private chooseRows(): void {
    const { space, grid, mesh, isReassembled } = this;
    const [fixed, moving] = this.bands;
    space.spanWallPoints(mesh.slotCount);
    for (const slot of moving.slots) isReassembled[slot] = 1;
    fixed.use(grid.size, (slot) => !isReassembled[slot] && mesh.isActive(slot));
    moving.use(grid.size, () => true);
    for (const slot of moving.slots) isReassembled[slot] = 0;

    for (const nodal of [this.active, this.mass]) nodal.fill(0, grid.size);
    this.labels.fill(NO_REGION, grid.size);
    for (const list of this.wallLists) list.length = 0;
    for (const band of this.bands) for (let at = 0; at < band.used.length; at++) this.addRow(band, band.used[at]);
    [this.wallSlots, this.wallOwners] = this.wallLists.map((list) => list.view());
  }

  /** Treats every fluid node as regular. The band's rows then correct their own. */
  private setGridValues(): void {
    const { space, flags, lines, active, regular, mass, links } = this;
    flags.set(this.mesh.flags);
    space.spanFluid(flags);
    this.labels.set(this.mesh.regions.labels);
    space.use(FEM_KERNELS).setGridValues(space.layout, flags, FLUID, lines, active, regular, mass, links);
  }

  private addRow({ slots }: Band, row: number): void {
    const slot = slots[row];
    if (slot < this.grid.size) this.regular[slot] = 0;
    else {
      this.active[slot] = 1;
      this.labels[slot] = this.mesh.regionOf(slot);
      this.wallLists[0].push(slot);
      this.wallLists[1].push(this.mesh.nodeOf(slot));
    }
  }

  private setMassAndLinks({ used, slots, edges, lumpedMass, edgeStiffness }: Band): void {
    const { space, mass, links } = this;
    space
      .use(FEM_KERNELS)
      .setBandMassAndLinks(space.layout, used, used.length, slots, edges, lumpedMass, edgeStiffness, mass, links);
  }

  sidePatch(side: number): SidePatch {
    return (this.patches[side] ??= new SidePatch(side, this.grid, this.axes, this.regular, this.bands)).refresh();
  }

  /** The stencils' leading arguments, in the precision of x. */
  stencil(x: Real, layout = this.space.layout): [layout: Int32Array, tables: Real, regular: Float32Array] {
    return [layout, x instanceof Float32Array ? this.singleTables : this.tables, this.regular];
  }

  forEachNode(visit: (node: number) => void): void {
    const { active } = this;
    this.space.forEachSpan((start, end) => {
      for (let node = start; node < end; node++) if (active[node]) visit(node);
    });
  }

  /** Calls back for each fluid node, and then each wall point in use. */
  forEachSlot(visit: (slot: number) => void): void {
    const { wallSlots } = this;
    this.forEachNode(visit);
    for (let at = 0; at < wallSlots.length; at++) visit(wallSlots[at]);
  }

  /** The leading arguments of the kernels for wall points. */
  get walls(): [slots: Int32Array, owners: Int32Array, count: number] {
    return [this.wallSlots, this.wallOwners, this.wallSlots.length];
  }

  /** ∫ x over a region. */
  integral(x: Float32Array | Float64Array, region: number): number {
    return this.space.kernels.sumWhere(this.space.runs, x, this.mass, this.labels, region);
  }

  volumeOf(region: number): number {
    return this.integral(this.active, region);
  }

  shift(x: Float32Array | Float64Array, region: number, amount: number): void {
    this.space.kernels.addWhere(this.space.runs, x, amount, this.labels, region);
  }
}
