import type { Discretisation } from '../fem/discretisation.js';
import type { Hierarchy } from '../linalg/hierarchy.js';
import { Multigrid } from '../linalg/multigrid.js';
import type { Boundary, Opening } from './boundary.js';
import { FilmPoints } from './film-points.js';

/** The operator −∇ · (mobility + share · times) ∇ + compressibility. The first two have a field for each axis, and a wall point has its node's times. */
export interface PressureOperator {
  mobility: Float32Array;
  /** On the grid, and on multigrid's coarse levels. */
  shares: { fine: number; coarse: number };
  times: Float32Array;
  compressibility?: Float32Array;
  /** An opening's conductance, in units of that across its own node's width. */
  openness: number;
  /** The factor of the stiffness matrix, if that is the operator itself. */
  stiffness?: number;
}

/**
 * Inverts a pressure operator approximately. Wall points are merged with their nodes for one multigrid cycle, and
 * then take their own share of the residual. In a sealed liquid, input and output have their means removed.
 */
export class PressureInverse {
  /** The sealed liquid regions and their volumes. */
  private sealed: { region: number; volume: number }[] = [];
  /** The openings that the multigrid's ground holds. */
  private grounded: readonly Opening[] = [];
  /** At wall points, the inverse of the operator's diagonal. */
  private readonly wallInverse: Float32Array;
  private readonly multigrid: Multigrid;
  private readonly filmPoints: FilmPoints;
  private hasCapacity = false;

  constructor(
    private readonly discretisation: Discretisation,
    private readonly boundary: Boundary,
    hierarchy: Hierarchy,
  ) {
    const { space } = discretisation;
    this.multigrid = new Multigrid(space, hierarchy, false);
    this.wallInverse = space.singles();
    this.filmPoints = new FilmPoints(discretisation);
  }

  prepare(operator: PressureOperator): void {
    const { discretisation } = this;
    const { space, links, mass, mesh } = discretisation;
    const { mobility, shares, times, compressibility, openness } = operator;
    const { conductances, ground, capacity } = this.multigrid;
    if (discretisation.isRelinked) space.kernels.clearList(conductances.length, conductances);
    const conduct = (share: number): void =>
      space.kernels.setConductances(space.layout, conductances, links, 1, mobility, share, times);
    for (const { slot } of this.grounded) ground[slot] = 0;
    this.grounded = this.boundary.openings;
    for (const { slot, axis, weight } of this.grounded) {
      const at = axis * space.stride + slot;
      ground[slot] += openness * mobility[at] * weight * weight * mass[slot];
    }
    if (compressibility) this.merge(capacity, compressibility);
    else if (this.hasCapacity) space.kernels.clearList(capacity.length, capacity);
    this.hasCapacity = compressibility !== undefined;
    conduct(shares.coarse);
    this.multigrid.prepareCoarse();
    conduct(shares.fine);
    this.multigrid.prepareGrid();
    this.setWallInverse(operator);
    this.filmPoints.find();
    this.sealed = mesh.regions.list.flatMap(({ isSealed }, region) =>
      isSealed && !compressibility ? [{ region, volume: discretisation.volumeOf(region) }] : [],
    );
  }

  private setWallInverse({ mobility, times, compressibility, stiffness = 0 }: PressureOperator): void {
    const { space, bands, mass } = this.discretisation;
    for (const band of bands)
      // prettier-ignore
      space.kernels.invertWallDiagonal(
        space.layout, band.used, band.used.length, band.slots, band.entries, band.edges, band, mobility, times,
        compressibility ? 1 : 0, compressibility ?? times, stiffness, mass, this.wallInverse,
      );
  }

  /** out = mass · x, with each wall point's added to its node's. */
  merge(out: Float32Array, x: Float32Array): void {
    const { space, mass, walls } = this.discretisation;
    space.kernels.multiply(space.runs, out, 0, 1, mass, x);
    space.kernels.gatherFromWalls(...walls, out);
  }

  removeSealedMeans(x: Float32Array | Float64Array): void {
    const { discretisation } = this;
    for (const { region, volume } of this.sealed)
      discretisation.shift(x, region, -discretisation.integral(x, region) / volume);
  }

  /**
   * `right` loses its sealed means; `out` keeps them, for the caller to remove last. `work` is two fields, and the
   * merged right-hand side that is returned is one of them.
   */
  apply(out: Float32Array, right: Float32Array, work: Float32Array): Float32Array {
    const { space, twins, walls } = this.discretisation;
    this.removeSealedMeans(right);
    const merged = space.field(work, 1);
    this.merge(merged, right);
    this.filmPoints.gather(merged);
    this.multigrid.cycle(out, merged, work);
    space.kernels.extendToWalls(space.layout, ...walls, out, this.wallInverse, right);
    this.filmPoints.extend(out);
    twins.average(out, 1, space.stride);
    return merged;
  }
}
