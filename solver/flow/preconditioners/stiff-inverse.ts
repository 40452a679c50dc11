import type { Discretisation } from '../../fem/discretisation.js';
import type { Hierarchy } from '../../linalg/hierarchy.js';
import { Multigrid } from '../../linalg/multigrid.js';
import type { Boundary } from '../boundary.js';
import type { Momentum } from '../equations/momentum.js';
import { setUpwindEdges } from './upwind-edges.js';

/**
 * Inverts the momentum equation approximately by a multigrid cycle for each component, on its lumped and upwinded
 * form. It serves however stiff viscosity or advection is.
 */
export class StiffInverse {
  /** By component. Those with the same unknowns and terms share one. */
  private readonly cycles: Multigrid[] = [];
  private readonly right: Float32Array;
  private readonly work: Float32Array;

  constructor(
    private readonly discretisation: Discretisation,
    private readonly boundary: Boundary,
    private readonly momentum: Momentum,
    hierarchy: Hierarchy,
  ) {
    const { space, grid } = discretisation;
    const isPlain = (axis: number): boolean =>
      !(axis === 0 && grid.isAxisymmetric) &&
      boundary.sides.slice(2 * axis, 2 * axis + 2).every(({ type }) => type !== 'slip' && type !== 'symmetry');
    for (let axis = 0; axis < space.dimension; axis++) {
      const alike = isPlain(axis) ? this.cycles.find((_, other) => isPlain(other)) : undefined;
      this.cycles.push(alike ?? new Multigrid(space, hierarchy, true));
    }
    [this.right, this.work] = [space.singles(), space.singles()];
  }

  prepare(): void {
    this.cycles.forEach((cycle, component) => {
      if (this.cycles.indexOf(cycle) === component) this.prepareCycle(cycle, component);
    });
  }

  private prepareCycle(cycle: Multigrid, component: number): void {
    const { space, grid, mass, bands } = this.discretisation;
    const { inertia, diffusion, viscosity, wallViscosity, resistance, inflows } = this.momentum;
    const free = space.field(this.boundary.free, component);
    const { ground, capacity } = cycle;
    setUpwindEdges(cycle, this.discretisation, this.momentum, free);
    for (const { used, slots, wallStiffness } of bands)
      for (const row of used) {
        const slot = slots[row];
        ground[slot] += free[slot] * diffusion * wallViscosity[slot] * wallStiffness[row] * mass[slot];
      }
    space.assign(1, capacity, free, inertia);
    if (resistance) space.kernels.multiply(space.runs, capacity, 1, 1, free, resistance);
    space.kernels.multiply(space.runs, capacity, 0, 1, mass, capacity);
    this.boundary.openings.forEach(({ slot, weight }, at) => {
      capacity[slot] += 0.5 * free[slot] * weight * (inflows[at] ?? 0) * mass[slot];
    });
    if (component === 0 && grid.isAxisymmetric)
      space.forEachSpan((start, end) => {
        for (let node = start, i = grid.index(start, 0); node < end; node++, i++)
          if (free[node]) capacity[node] += (diffusion * viscosity[node] * mass[node]) / grid.coordinates[0][i] ** 2;
      });
    cycle.prepareCoarse();
    cycle.prepareGrid();
  }

  applyToOnes(out: Float32Array): void {
    this.apply(out, this.boundary.free);
  }

  /** out ≈ A⁻¹ right, with zero at given velocities. */
  apply(out: Float32Array, right: Float32Array): void {
    const { space, mass } = this.discretisation;
    this.cycles.forEach((cycle, component) => {
      space.kernels.multiply(space.runs, this.right, 0, 1, mass, space.field(right, component));
      cycle.cycle(space.field(out, component), this.right, this.work);
    });
  }
}
