import type { Discretisation } from '../../fem/discretisation.js';
import { FEM_KERNELS } from '../../fem/kernels/index.js';
import type { Hierarchy } from '../../linalg/hierarchy.js';
import { Multigrid } from '../../linalg/multigrid.js';
import type { Boundary, Opening } from '../boundary.js';
import type { SealedLevels } from '../equations/sealed-levels.js';
import { FLOW_KERNELS } from '../kernels/index.js';
import { FilmPoints } from './film-points.js';

/** The operator −∇ · (mobility + share · times) ∇ + capacity. The first two have a field for each axis, and a wall point has its node's times. */
export interface PressureOperator {
  mobility: Float32Array;
  /** On the grid, and on multigrid's coarse levels. */
  shares: { fine: number; coarse: number };
  times: Float32Array;
  capacity?: Float32Array;
  /** An opening's conductance, in units of that across its own node's width. */
  openness: number;
  /** The factor of the stiffness matrix, if that is the operator itself. */
  stiffness?: number;
}

/**
 * Inverts a pressure operator approximately. Wall points are merged with their nodes for one multigrid cycle, and
 * then take their own share of the residual. The level of a sealed region is left to the caller.
 */
export class PressureInverse {
  /** The openings that the multigrid's ground holds. */
  private grounded: readonly Opening[] = [];
  /** At wall points, the inverse of the operator's diagonal. */
  private readonly wallInverse: Float32Array;
  readonly multigrid: Multigrid;
  private readonly filmPoints: FilmPoints;
  private hasCapacity = false;

  constructor(
    private readonly discretisation: Discretisation,
    private readonly boundary: Boundary,
    hierarchy: Hierarchy,
    private readonly levels: SealedLevels,
  ) {
    const { space } = discretisation;
    this.multigrid = new Multigrid(space, hierarchy, false);
    this.wallInverse = space.singles();
    this.filmPoints = new FilmPoints(discretisation);
  }

  prepare(operator: PressureOperator): void {
    const { discretisation } = this;
    const { space, links, mass } = discretisation;
    const { mobility, shares, times, capacity, openness } = operator;
    const { conductances, ground, capacity: merged } = this.multigrid;
    if (discretisation.isRelinked) space.kernels.clearList(conductances.length, conductances);
    const conduct = (share: number): void =>
      space.use(FLOW_KERNELS).setConductances(space.layout, conductances, links, 1, mobility, share, times);
    for (const { slot } of this.grounded) ground[slot] = 0;
    this.grounded = this.boundary.openings;
    for (const { slot, axis, weight } of this.grounded) {
      const at = axis * space.stride + slot;
      ground[slot] += openness * mobility[at] * weight * weight * mass[slot];
    }
    if (capacity) this.merge(merged, capacity);
    else if (this.hasCapacity) space.kernels.clearList(merged.length, merged);
    this.hasCapacity = capacity !== undefined;
    conduct(shares.coarse);
    this.multigrid.prepareCoarse();
    conduct(shares.fine);
    this.multigrid.prepareGrid();
    this.setWallInverse(operator);
    this.filmPoints.find();
  }

  private setWallInverse({ mobility, times, capacity, stiffness = 0 }: PressureOperator): void {
    const { space, bands, mass } = this.discretisation;
    for (const band of bands)
      // prettier-ignore
      space.use(FLOW_KERNELS).invertWallDiagonal(
        space.layout, band.used, band.used.length, band.slots, band.entries, band.edges, band, mobility, times,
        capacity ? 1 : 0, capacity ?? times, stiffness, mass, this.wallInverse,
      );
  }

  /** out = mass · x, with each wall point's added to its node's. */
  merge(out: Float32Array, x: Float32Array): void {
    const { space, mass, walls } = this.discretisation;
    space.kernels.multiply(space.runs, out, 0, 1, mass, x);
    space.use(FEM_KERNELS).gatherFromWalls(...walls, out);
  }

  /**
   * `right` loses its sealed means; `out` keeps them, for the caller to remove last. `work` is two fields, and the
   * merged right-hand side that is returned is one of them.
   */
  apply(out: Float32Array, right: Float32Array, work: Float32Array): Float32Array {
    const { space, twins, walls } = this.discretisation;
    this.levels.removeMeans(right);
    const merged = space.field(work, 1);
    this.merge(merged, right);
    this.filmPoints.gather(merged);
    this.multigrid.cycle(out, merged, work);
    space.use(FEM_KERNELS).extendToWalls(space.layout, ...walls, out, this.wallInverse, right);
    this.filmPoints.extend(out);
    twins.average(out, 1, space.stride);
    return merged;
  }
}
