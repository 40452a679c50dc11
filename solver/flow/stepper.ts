import type { Case } from '../case/types.js';
import { InputError, RunError, type Warning } from '../errors.js';
import type { Engine } from '../linalg/kernels.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { Grid } from '../mesh/grid.js';
import { Mesher } from '../mesh/mesher.js';
import { pesmAdvection } from './advection/pesm.js';
import { SeriesAdvection } from './advection/series.js';
import { Bodies, type Slide } from './bodies.js';
import { Classic } from './classic.js';
import { Clock } from './clock.js';
import { CoupledSystem } from './coupled-system.js';
import { rounded } from './fields.js';
import { FreeBodies, predictSlides } from './free-bodies.js';
import { Gas } from './gas.js';
import { History } from './history.js';
import { extrapolation, type Level } from './levels.js';
import type { Load } from './loads.js';
import { mediumOf, type Medium } from './medium.js';
import { clearAreas } from './seats.js';
import { SecondOrder } from './second-order.js';
import { borrowPressure, projectInitialVelocity, setInitialValues } from './start.js';
import { allowedStep } from './step-limit.js';
import type { AdvectionSubstep, Scheme } from './step.js';
import { uncoveredNodes } from './uncovered.js';
import { Workspace } from './workspace.js';

/** Two for the scheme, and a third for a better first guess. */
const LEVELS = 3;
/** An automatic step this far below the run's length means that the flow has run away. */
const SHORTEST_STEP = 1e-10;

/** Takes a case from one time to the next. */
export class Stepper {
  readonly grid: Grid;
  readonly bodies: Bodies;
  readonly medium: Medium;
  readonly clock: Clock;
  /** The fields of a level. */
  readonly fields: number;
  workspace!: Workspace;
  /** Newest first. */
  levels: Level[] = [];
  loads: Load[] = [];
  steps = 0;
  engineWarning?: Warning;

  readonly mesher: Mesher;
  private readonly clearAreas: (number | undefined)[];
  private readonly substep?: AdvectionSubstep;
  private system!: CoupledSystem;
  private scheme!: Scheme;
  private gas?: Gas;

  constructor(
    readonly flowCase: Case,
    private readonly createEngine: () => Engine,
  ) {
    this.grid = new Grid(flowCase);
    this.bodies = new Bodies(flowCase);
    this.medium = mediumOf(flowCase.fluid);
    this.clock = new Clock(flowCase);
    const { advection, series } = flowCase.method;
    this.substep = advection === 'pesm' ? pesmAdvection : series && new SeriesAdvection(series);
    this.fields = this.grid.dimension + (flowCase.fluid.gas ? 2 : 1);
    const placed = this.bodies.place(0, this.bodies.initialSlides());
    this.mesher = new Mesher(this.grid, flowCase.sides, placed, this.bodies.moves);
    this.clearAreas = clearAreas(this.bodies, this.mesher);
  }

  /** Makes the level at t = 0. */
  start(): void {
    const { flowCase } = this;
    const level = this.addLevel(0, this.bodies.initialSlides());
    setInitialValues(flowCase, this.medium, this.workspace, level);
    projectInitialVelocity(this.workspace, this.system, level, this.nextTime(), flowCase.method.tolerance);
    this.gas?.setDensity(level);
    level.accounts = this.gas?.weigh(level) ?? [];
  }

  /** One time step. */
  advance(): void {
    const { flowCase, medium, bodies, substep } = this;
    const time = this.nextTime();
    const earlier = this.levels;
    const past = earlier.slice(0, Math.min(this.scheme.order, substep?.order ?? Infinity));
    const next = this.addLevel(time, predictSlides(bodies.free, past, time));
    const { workspace } = this;
    const history = new History(workspace, bodies.moves, next, past, this.fields);
    this.guess(next, earlier, history);
    workspace.boundary.impose(next.values, time);
    this.loads = this.scheme.advance({ flowCase, medium, workspace, history, next, substep });
    if (this.steps++ === 0 && !this.gas) borrowPressure(workspace.space, past[0], next);
  }

  private nextTime(): number {
    const [last, before] = this.levels;
    const allowed = (trial: number): number => allowedStep(this.flowCase, this.bodies, this.workspace, last, trial);
    const time = this.clock.next(last.time, before && last.time - before.time, allowed);
    if (time - last.time > SHORTEST_STEP * this.flowCase.time.end) return time;
    const problem = `The flow diverged: the automatic step fell to ${rounded(time - last.time, 2)} s.`;
    throw new RunError(
      'diverged',
      last.time,
      problem,
      'Lower time.courant, or refine the grid where the flow is fastest.',
    );
  }

  /** Fits the mesh for a new level and gives it the oldest level's array, whose values are kept. */
  addLevel(time: number, meshed: readonly Slide[]): Level {
    const mesh = this.mesher.adapt(this.bodies.place(time, meshed));
    if (mesh.regions.list.length === 0) {
      throw new InputError(
        `At t = ${rounded(time)} s the bodies cover the whole grid.`,
        'Check their sizes and units, "fluidInside", and that a half-space\'s normal points into the fluid.',
        { key: 'bodies' },
      );
    }
    if (!this.workspace || mesh.slotCount > this.workspace.space.stride) this.allocate(mesh);
    this.workspace.useMesh(mesh);
    const [last] = this.levels;
    const values = this.levels[LEVELS - 1]?.values ?? this.workspace.space.doubles(this.fields);
    const uncovered = last ? uncoveredNodes(mesh, last.mesh, this.bodies.moves) : [];
    const level = { time, mesh, values, meshed, slides: meshed, accounts: [], uncovered };
    this.levels = [level, ...this.levels.slice(0, LEVELS - 1)];
    return level;
  }

  /** Makes room for the mesh's wall points and many more. A run rarely outgrows that and comes here again. */
  private allocate({ slotCount }: AdaptedMesh): void {
    const { flowCase, grid, bodies } = this;
    const oldStride = this.workspace?.space.stride;
    const spare = bodies.moves.includes(true) ? slotCount - grid.size + 2 * grid.size ** (1 - 1 / grid.dimension) : 0;
    const engine = this.createEngine();
    this.engineWarning ??= engine.warning;
    const workspace = new Workspace(flowCase, engine, this.mesher.fixedMesh, slotCount + Math.ceil(spare));
    for (const level of this.levels) {
      const old = level.values;
      level.values = workspace.space.doubles(this.fields);
      for (let field = 0; field < this.fields; field++)
        workspace.space.field(level.values, field).set(old.subarray(field * oldStride, (field + 1) * oldStride));
    }
    workspace.iterations = this.workspace?.iterations ?? 0;
    this.workspace = workspace;
    this.system = new CoupledSystem(workspace);
    this.gas = flowCase.fluid.gas && new Gas(workspace, this.medium, flowCase.fluid.dynamicViscosity);
    const freeBodies = bodies.free.length > 0 ? new FreeBodies(bodies.free, this.clearAreas) : undefined;
    this.scheme =
      flowCase.method.scheme === 'classic'
        ? new Classic(workspace)
        : new SecondOrder(this.system, freeBodies, this.gas);
  }

  /** Extrapolates the earlier levels. The oldest of them may be in the new level's own array. */
  private guess(next: Level, earlier: readonly Level[], history: History): void {
    const { space, discretisation } = this.workspace;
    const { kernels, runs, dimension } = space;
    const fields = dimension + 1;
    const { values } = next;
    const lower = extrapolation(history.past, next.time);
    const extrapolate = (first: number, count: number, [a, b = 0, c = 0]: readonly number[]): void => {
      const [x, y = x, z = x] = earlier
        .slice(0, c ? 3 : b ? 2 : 1)
        .map((level) => space.field(level.values, first, count));
      kernels.extrapolate(runs, count, space.field(values, first, count), discretisation.active, a, x, b, y, c, z);
    };
    const isQuadratic = history.past.length > 1 && this.steps >= LEVELS;
    extrapolate(0, dimension, isQuadratic ? extrapolation(earlier, next.time) : lower);
    // The pressure is only as good as the solver's tolerance, which a higher order would amplify.
    extrapolate(dimension, 1, lower);
    for (const node of isQuadratic ? earlier[1].uncovered : [])
      for (let at = node; at < dimension * space.stride && discretisation.active[node]; at += space.stride)
        values[at] = lower[0] * earlier[0].values[at] + lower[1] * earlier[1].values[at];
    history.combineTravelling(values, lower, 0, fields);
    discretisation.twins.average(values, fields, space.stride);
  }
}
