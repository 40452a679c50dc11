import { WallLoads } from '../bodies/wall-loads.js';
import type { Case } from '../case/types.js';
import { RunError } from '../errors.js';
import { Discretisation } from '../fem/discretisation.js';
import { Operators } from '../fem/operators.js';
import type { FieldSet } from '../fields/field-set.js';
import type { Engine } from '../kernels/engine.js';
import { NodalSpace } from '../kernels/nodal-space.js';
import { basisSize } from '../linalg/basis-size.js';
import { Gmres, type LinearSystem } from '../linalg/gmres.js';
import { Hierarchy } from '../linalg/hierarchy.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { rounded } from '../messages.js';
import type { Material } from '../physics/material.js';
import type { Closure } from '../physics/models.js';
import { Boundary } from './boundary.js';
import { Continuity } from './equations/continuity.js';
import { Momentum } from './equations/momentum.js';
import { SealedLevels } from './equations/sealed-levels.js';
import { FastFlowTerms } from './fast-flow-terms.js';
import { MomentumInverse } from './preconditioners/momentum-inverse.js';
import { PressureInverse } from './preconditioners/pressure-inverse.js';
import { Properties } from './properties.js';

/** What a run solves for. */
export interface Problem {
  readonly flowCase: Case;
  readonly material: Material;
  readonly fields: FieldSet;
  readonly closure?: Closure;
}

/** Every array and operator that a step works with, allocated once for up to `slots` slots. */
export class Workspace {
  readonly space: NodalSpace;
  readonly discretisation: Discretisation;
  readonly operators: Operators;
  readonly boundary: Boundary;
  readonly wallLoads: WallLoads;
  readonly properties: Properties;
  readonly momentum: Momentum;
  readonly continuity: Continuity;
  readonly sealedLevels: SealedLevels;
  readonly hierarchy: Hierarchy;
  readonly momentumInverse: MomentumInverse;
  readonly pressureInverse: PressureInverse;
  /** With turbulence or heat. */
  readonly fastFlow?: FastFlowTerms;
  /** The step's right-hand side: velocity fields, then pressure. */
  readonly right: Float64Array;
  /** Free for any phase to use, and spoilt by a solve. Each has the velocity's and the pressure's fields. */
  readonly scratch: { doubles: Float64Array; singles: Float32Array };
  /** The preconditioner's applications so far. */
  iterations = 0;

  private readonly gmres: Gmres;
  private readonly leastWidth: number;
  private readonly greatestLength: number;
  private isLent = false;

  constructor({ flowCase, material, fields, closure }: Problem, engine: Engine, fixedMesh: AdaptedMesh, slots: number) {
    const { grid } = fixedMesh;
    const space = (this.space = new NodalSpace(engine, grid, slots));
    const discretisation = (this.discretisation = new Discretisation(space, fixedMesh));
    this.operators = new Operators(discretisation);
    this.boundary = new Boundary(discretisation, flowCase.sides);
    this.wallLoads = new WallLoads(discretisation, flowCase.sides);
    this.properties = new Properties(discretisation, this.operators, fields, material, closure);
    this.momentum = new Momentum(discretisation, this.operators, this.boundary, this.properties, flowCase);
    this.continuity = new Continuity(discretisation, this.operators, this.properties);
    this.hierarchy = new Hierarchy(space);
    this.momentumInverse = new MomentumInverse(discretisation, this.boundary, this.momentum, this.hierarchy);
    this.sealedLevels = new SealedLevels(discretisation);
    this.pressureInverse = new PressureInverse(discretisation, this.boundary, this.hierarchy, this.sealedLevels);
    this.gmres = new Gmres(space, basisSize(grid.size));
    const unknowns = fields.velocity.count + fields.pressure.count;
    this.right = space.doubles(unknowns);
    this.scratch = {
      doubles: space.doubles(unknowns),
      singles: space.singles(unknowns),
    };
    if (fields.eddies || fields.heat) this.fastFlow = new FastFlowTerms(this.space, flowCase.fluid.gas !== undefined);
    this.leastWidth = grid.leastWidth();
    this.greatestLength = Math.max(...grid.coordinates.map((line) => line.at(-1)! - line[0]));
  }

  /** Like the scratch arrays, but it cannot be had during a solve. */
  get spare(): Float32Array {
    return this.gmres.idleVector();
  }

  /** Sets the factors of both equations' terms, and the stabilisation that goes with them. */
  setTerms(inertia: number, advection: number, diffusion: number): void {
    this.momentum.setTerms(inertia, advection, diffusion, this.continuity.stabilisation.coefficients);
    this.continuity.useTimes();
  }

  /** Two scratch arrays, zeroed, for any use until the next step. */
  lendSingles(): Float32Array[] {
    this.isLent = true;
    return this.clearSingles();
  }

  private clearSingles(): Float32Array[] {
    const arrays = [this.scratch.singles, this.spare];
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
    const viscosity = this.momentum.diffusion * this.properties.referenceViscosity;
    return this.momentum.inertia * this.leastWidth + viscosity / this.leastWidth;
  }

  /** The same for a flow as smooth as the grid is long: the least pressure that a change of velocity can go with. */
  get leastImpedance(): number {
    const viscosity = this.momentum.diffusion * this.properties.referenceViscosity;
    return this.momentum.inertia * this.leastWidth + viscosity / this.greatestLength;
  }

  /** As `solve`, for a system whose iterations cost too little to be counted. */
  solveAside(system: LinearSystem, x: Float64Array, time: number): void {
    const { iterations } = this;
    this.solve(system, x, time);
    this.iterations = iterations;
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
