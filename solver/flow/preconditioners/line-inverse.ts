import type { Discretisation } from '../../fem/discretisation.js';
import type { TransportTerms } from '../../fem/transport.js';
import { Line } from '../../kernels/layout.js';
import { SOLVER_KERNELS } from '../../linalg/kernels/index.js';
import type { Boundary } from '../boundary.js';
import type { Momentum } from '../equations/momentum.js';
import { FLOW_KERNELS } from '../kernels/index.js';

const NO_INDEX = -1;

/**
 * Inverts the momentum equation approximately, as a product of tridiagonal solves along the axes. That is exact for
 * the mass matrix and for any one direction's terms, so it serves while at most one direction is stiff.
 */
export class LineInverse {
  /** 1 / (1 + the stiffness that a near wall adds), and zero where no component is unknown. */
  private readonly weights: Float32Array;
  /** For each axis. The component along it has its own factors if a side holds it alone, or it has a hoop term. */
  private readonly factors: { shared: Float32Array; normal?: Float32Array }[];

  constructor(
    private readonly discretisation: Discretisation,
    private readonly boundary: Boundary,
    private readonly momentum: TransportTerms &
      Pick<Momentum, 'streamline'> &
      Partial<Pick<Momentum, 'wallViscosity' | 'resistance'>>,
  ) {
    const { space, grid } = discretisation;
    this.weights = space.singles();
    this.factors = Array.from({ length: space.dimension }, (_, axis) => {
      const isSpecial =
        this.holdsNormal(2 * axis) || this.holdsNormal(2 * axis + 1) || (axis === 0 && grid.isAxisymmetric);
      return { shared: space.singles(3), normal: isSpecial ? space.singles(3) : undefined };
    });
  }

  private holdsNormal(side: number): boolean {
    const { type } = this.boundary.sides[side];
    return type === 'slip' || type === 'symmetry';
  }

  prepare(): void {
    const { space, grid, singleTables, links } = this.discretisation;
    const { inertia, diffusion, advection, viscosity, streamline, velocity } = this.momentum;
    this.setWeights();
    this.factors.forEach(({ shared, normal }, axis) => {
      const factor = (out: Float32Array, stiffness: Line, heldLow: number, heldHigh: number): void =>
        // prettier-ignore
        space.use(SOLVER_KERNELS).factorLines(
          space.layout, singleTables, axis, out, diffusion / inertia, stiffness, viscosity, space.field(streamline.coefficients, axis),
          advection, space.field(velocity, axis), this.weights, space.field(links, axis), heldLow, heldHigh,
        );
      factor(shared, Line.Stiffness, NO_INDEX, NO_INDEX);
      const heldLow = this.holdsNormal(2 * axis) ? 0 : NO_INDEX;
      const heldHigh = this.holdsNormal(2 * axis + 1) ? grid.counts[axis] - 1 : NO_INDEX;
      if (normal) factor(normal, Line.RadialStiffness, heldLow, heldHigh);
    });
  }

  /**
   * A node close to a wall is far stiffer than its neighbours. Dividing its row by that stiffness first keeps the
   * solves along the wall from spreading its large residual.
   */
  private setWeights(): void {
    const { weights, boundary } = this;
    const { space, bands, singleTables, flags } = this.discretisation;
    const { inertia, diffusion, wallViscosity: viscosity = this.momentum.viscosity, resistance } = this.momentum;
    space.clear(1, weights);
    for (let axis = 0; axis < space.dimension; axis++) space.add(1, weights, space.field(boundary.free, axis));
    space.kernels.clamp(space.runs, 1, weights, 0, 1);
    for (const band of bands)
      // prettier-ignore
      space.use(FLOW_KERNELS).weakenNearWalls(
        space.layout, band.used, band.used.length, band.slots, band.entries, band, flags, singleTables,
        diffusion / inertia, viscosity, weights,
      );
    if (resistance) space.use(FLOW_KERNELS).addResistance(space.runs, weights, 1 / inertia, resistance);
  }

  /** out ≈ A⁻¹ 1. Components that are held alike share the work. */
  applyToOnes(out: Float32Array): void {
    const { space } = this.discretisation;
    const { free } = this.boundary;
    if (this.factors.some(({ normal }) => normal)) return this.apply(out, free);
    this.solve(out, free, 1);
    for (let axis = 1; axis < space.dimension; axis++) space.assign(1, space.field(out, axis), out);
  }

  /** out ≈ A⁻¹ right, with zero at given velocities. */
  apply(out: Float32Array, right: Float32Array): void {
    this.solve(out, right, this.discretisation.space.dimension);
  }

  private solve(out: Float32Array, right: Float32Array, fields: number): void {
    const { weights, factors } = this;
    const { space } = this.discretisation;
    const { layout, runs } = space;
    const kernels = space.use(SOLVER_KERNELS);
    const factor = 1 / this.momentum.inertia;
    if (factors.every(({ normal }) => !normal)) {
      const [x, y, z] = factors.map(({ shared }) => shared);
      kernels.solveFirstLines(layout, x, y, fields, out, factor, weights, right);
      return kernels.solveLastLines(layout, z ?? y, fields, out);
    }
    factors.forEach(({ normal }, component) => {
      const [x, y, z] = factors.map(({ shared }, axis) => (axis === component && normal) || shared);
      const own = space.field(out, component);
      if (normal)
        space.kernels.multiply(
          runs,
          own,
          0,
          1,
          space.field(this.boundary.free, component),
          space.field(right, component),
        );
      kernels.solveFirstLines(layout, x, y, 1, own, factor, weights, normal ? own : space.field(right, component));
      kernels.solveLastLines(layout, z ?? y, 1, own);
    });
  }
}
