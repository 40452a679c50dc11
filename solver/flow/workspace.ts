import type { Case } from '../case/types.js';
import { RunError } from '../errors.js';
import { Discretisation } from '../fem/discretisation.js';
import { Operators } from '../fem/operators.js';
import { Gmres, type LinearSystem } from '../linalg/gmres.js';
import { Hierarchy } from '../linalg/hierarchy.js';
import type { Engine } from '../linalg/kernels.js';
import { NodalSpace } from '../linalg/nodal-space.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { Boundary } from './boundary.js';
import { basisSize } from './memory-need.js';
import { rounded } from './fields.js';
import { MomentumInverse } from './momentum-inverse.js';
import { Momentum } from './momentum.js';
import { PressureInverse } from './pressure-inverse.js';
import { WallLoads } from './wall-loads.js';

/** Every array and operator that a step works with, allocated once for up to `slots` slots. */
export class Workspace {
  readonly space: NodalSpace;
  readonly discretisation: Discretisation;
  readonly operators: Operators;
  readonly boundary: Boundary;
  readonly wallLoads: WallLoads;
  readonly momentum: Momentum;
  readonly momentumInverse: MomentumInverse;
  readonly pressureInverse: PressureInverse;
  /** The step's right-hand side: velocity fields, then pressure. */
  readonly right: Float64Array;
  /** Free for any phase to use, but `spare` only outside `apply`. Each has the velocity's and the pressure's fields. */
  readonly scratch: { doubles: Float64Array; singles: Float32Array; spare: Float32Array };
  /** The preconditioner's applications so far. */
  iterations = 0;

  private readonly hierarchy: Hierarchy;
  private readonly gmres: Gmres;
  private readonly leastWidth: number;
  private isLent = false;

  constructor(
    private readonly flowCase: Case,
    engine: Engine,
    fixedMesh: AdaptedMesh,
    slots: number,
  ) {
    const { grid } = fixedMesh;
    const space = (this.space = new NodalSpace(engine, grid, slots));
    const discretisation = (this.discretisation = new Discretisation(space, fixedMesh));
    this.operators = new Operators(discretisation);
    this.boundary = new Boundary(discretisation, flowCase.sides);
    this.wallLoads = new WallLoads(discretisation, flowCase.sides);
    this.momentum = new Momentum(discretisation, this.operators, this.boundary, flowCase.method);
    this.momentum.viscosity.fill(flowCase.fluid.dynamicViscosity / flowCase.fluid.density);
    this.hierarchy = new Hierarchy(space);
    this.momentumInverse = new MomentumInverse(discretisation, this.boundary, this.momentum, this.hierarchy);
    this.pressureInverse = new PressureInverse(discretisation, this.boundary, this.hierarchy);
    this.gmres = new Gmres(space, basisSize(grid.size));
    const fields = grid.dimension + 1;
    this.right = space.doubles(fields);
    this.scratch = {
      doubles: space.doubles(fields),
      singles: space.singles(fields),
      spare: this.gmres.spare,
    };
    this.leastWidth = grid.leastWidth();
  }

  /** Two scratch arrays, zeroed, for any use until the next step. */
  lendSingles(): Float32Array[] {
    this.isLent = true;
    return this.clearSingles();
  }

  private clearSingles(): Float32Array[] {
    const arrays = [this.scratch.singles, this.scratch.spare];
    for (const values of arrays) this.space.kernels.clearList(values.length, values);
    return arrays;
  }

  useMesh(mesh: AdaptedMesh): void {
    const { discretisation } = this;
    // Kernels read past the spans, where values count for nothing only while they are finite.
    if (this.isLent) this.clearSingles();
    this.isLent = false;
    discretisation.update(mesh);
    this.boundary.update();
    if (!discretisation.isRelinked) return;
    this.hierarchy.build(
      discretisation.flags,
      discretisation.twins.pairs.filter((slot) => slot < mesh.grid.size),
    );
  }

  /** The kinematic pressure that drives unit velocity across the smallest cell. */
  get impedance(): number {
    const { fluid } = this.flowCase;
    const viscosity = (this.momentum.diffusion * fluid.dynamicViscosity) / fluid.density;
    return this.momentum.inertia * this.leastWidth + viscosity / this.leastWidth;
  }

  /** Solves from the guess in x, or throws. */
  solve(system: LinearSystem, x: Float64Array, time: number): void {
    const { iterations, error } = this.gmres.solve(system, x);
    this.iterations += iterations;
    if (error <= 1) return;
    const remedy = 'Take a smaller time.step or time.courant, or refine the grid where the flow is fastest.';
    if (!Number.isFinite(error)) throw new RunError('diverged', time, 'The flow diverged.', remedy);
    const problem = `The linear solver stopped after ${iterations} iterations, at ${rounded(error, 2)} times its tolerance.`;
    throw new RunError('not-converged', time, problem, `${remedy} If you lowered method.tolerance, raise it.`);
  }
}
