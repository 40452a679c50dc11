import { Bodies, type Slide } from '../bodies/bodies.js';
import { MovingObstacles, stopsAtSeats } from '../bodies/obstacles.js';
import { clearAreas } from '../bodies/seats.js';
import type { Load } from '../bodies/wall-loads.js';
import type { Case } from '../case/types.js';
import { InputError, RunError, type Warning } from '../errors.js';
import type { Discretisation } from '../fem/discretisation.js';
import { FieldSet } from '../fields/field-set.js';
import { History } from '../fields/history.js';
import type { Level } from '../fields/levels.js';
import { uncoveredNodes } from '../fields/uncovered.js';
import { skirtOf, type Skirt } from '../gaps/clearance.js';
import { GapFinder } from '../gaps/gap-finder.js';
import type { Engine } from '../kernels/engine.js';
import type { NodalSpace } from '../kernels/nodal-space.js';
import type { AdaptedMesh } from '../mesh/adapted-mesh.js';
import { Grid } from '../mesh/grid.js';
import { Mesher } from '../mesh/mesher.js';
import { rounded } from '../messages.js';
import { materialOf, type Material } from '../physics/material.js';
import type { Closure, Models } from '../physics/models.js';
import { pesmAdvection } from './advection/pesm.js';
import { SeriesAdvection } from './advection/series.js';
import type { Boundary } from './boundary.js';
import { Classic } from './classic.js';
import type { Continuity } from './equations/continuity.js';
import { CoupledSystem } from './equations/coupled-system.js';
import { ScalarEquation } from './equations/scalar.js';
import type { SealedLevels } from './equations/sealed-levels.js';
import { guessLevel } from './first-guess.js';
import { FreeBodies } from './free-bodies.js';
import { FLOW_KERNELS } from './kernels/index.js';
import { weigh } from './mass-accounts.js';
import { RealFluid } from './real-fluid.js';
import { SecondOrder } from './second-order.js';
import { predictSlides } from './slides.js';
import { borrowPressure, projectInitialVelocity, setInitialValues, stillFilm } from './start.js';
import type { Step, AdvectionSubstep, Scheme } from './step.js';
import { Clock } from './time/clock.js';
import { FlowPace, STEPS_KEPT } from './time/flow-pace.js';
import { GivenPace } from './time/given-pace.js';
import { allowedStep } from './time/step-limit.js';
import type { FlowView } from './view.js';
import { Workspace } from './workspace.js';

/** Two for the scheme, and a third for a better first guess. */
const LEVELS = 3;
/** With a fixed step, the flow's pace is looked at in a few steps running, once in this many. */
const STEPS_BETWEEN_LOOKS = 32;
/** An automatic step this far below the run's length means that the flow has run away. */
const SHORTEST_STEP = 1e-10;

/** A step that fails is tried this often in all, each time shorter by this factor. */
const [MOST_TRIES, SHORTENING] = [4, 4];

/** Takes a case from one time to the next. */
export class Stepper implements FlowView {
  readonly grid: Grid;
  readonly bodies: Bodies;
  readonly material: Material;
  readonly closure?: Closure;
  readonly clock: Clock;
  readonly fields: FieldSet;
  readonly givenPace: GivenPace;
  readonly flowPace = new FlowPace();
  workspace!: Workspace;
  /** Newest first. */
  levels: Level[] = [];
  loads: Load[] = [];
  steps = 0;
  engineWarning?: Warning;

  readonly mesher: Mesher;
  private readonly clearAreas: (number | undefined)[];
  private readonly obstacles: MovingObstacles;
  private readonly bypasses: { gaps: GapFinder; skirts: readonly Skirt[] };
  private readonly substep?: AdvectionSubstep;
  private system!: CoupledSystem;
  private scheme!: Scheme;
  private realFluid?: RealFluid;
  private scalars: ScalarEquation[] = [];

  constructor(
    readonly flowCase: Case,
    private readonly createEngine: () => Engine,
    private readonly models: Models = {},
  ) {
    this.grid = new Grid(flowCase);
    const drawn = new Bodies(flowCase);
    this.bodies = drawn.free.length > 0 ? new Bodies(flowCase, stopsAtSeats(drawn, this.grid)) : drawn;
    this.obstacles = new MovingObstacles(this.bodies, this.grid);
    this.material = materialOf(flowCase.fluid);
    this.closure = models.closure;
    this.givenPace = new GivenPace(flowCase);
    refuseModels(flowCase, models);
    this.clock = new Clock(flowCase);
    const { advection, series } = flowCase.method;
    this.substep = advection === 'pesm' ? pesmAdvection : series && new SeriesAdvection(series);
    this.fields = new FieldSet(
      this.grid.dimension,
      this.material,
      models.scalars,
      flowCase.fluid.turbulence !== undefined,
    );
    const placed = this.bodies.place(0, this.bodies.initialSlides());
    this.mesher = new Mesher(this.grid, flowCase.sides, placed, this.bodies.moves);
    this.clearAreas = clearAreas(this.bodies, this.mesher);
    const skirts = flowCase.bodies.flatMap(({ clearance }, body) =>
      clearance ? [skirtOf(this.mesher.adapt(placed), flowCase.sides, body, clearance)] : [],
    );
    this.bypasses = { gaps: new GapFinder(flowCase, this.mesher.fixedMesh), skirts };
  }

  get space(): NodalSpace {
    return this.workspace.space;
  }

  get discretisation(): Discretisation {
    return this.workspace.discretisation;
  }

  get boundary(): Boundary {
    return this.workspace.boundary;
  }

  get continuity(): Continuity {
    return this.workspace.continuity;
  }

  get sealedLevels(): SealedLevels {
    return this.workspace.sealedLevels;
  }

  get viscosity(): Float32Array {
    return this.workspace.properties.viscosity;
  }

  crossingRate(): number {
    const { space, discretisation, viscosity } = this;
    const { singles } = this.workspace.scratch;
    space.assign(space.dimension, singles, this.levels[0].values);
    return space.use(FLOW_KERNELS).greatestRate(space.layout, discretisation.singleTables, singles, viscosity, 0, 0);
  }

  lendSingles(): Float32Array[] {
    return this.workspace.lendSingles();
  }

  /** Makes the level at t = 0. */
  start(): void {
    const level = this.addLevel(0, this.bodies.initialSlides());
    setInitialValues(this, this.workspace, level);
    for (const scalar of this.scalars) scalar.setInitialValues(level);
    this.realFluid?.setInitialValues(level);
    this.workspace.properties.update(level);
    projectInitialVelocity(this, this.workspace, this.system, level, this.nextTime());
    this.realFluid?.start(level);
    if (this.flowCase.method.scheme !== 'classic') level.gaps = this.bypasses.gaps.find(level.mesh);
    level.bypassed = stillFilm(this, level);
    if (this.material.isSoft) level.accounts = weigh(this, level);
  }

  /** One time step. With turbulence or heat, one that runs away, as when a light valve slams, is taken again and shorter. */
  advance(): void {
    const start = this.levels[0].time;
    for (
      let tries = this.realFluid ? MOST_TRIES : 1, time = this.nextTime();
      ;
      tries--, time = start + (time - start) / SHORTENING
    ) {
      try {
        return this.stepTo(time, tries > 1);
      } catch (error) {
        if (tries === 1 || !(error instanceof RunError)) throw error;
      }
      this.withdrawLevel();
    }
  }

  /** What a failed step left in the arrays may not be finite, so they are made anew. */
  private withdrawLevel(): void {
    this.levels.shift();
    this.mesher.withdraw();
    this.allocate(this.levels[0].mesh);
  }

  private stepTo(time: number, mayGiveUp: boolean): void {
    const { flowCase, material, fields, bodies, substep } = this;
    const earlier = this.levels;
    const past = earlier.slice(0, Math.min(this.scheme.order, substep?.order ?? Infinity));
    const next = this.addLevel(time, predictSlides(bodies.free, past, time));
    const { workspace } = this;
    const step = {
      flowCase,
      material,
      fields,
      bodies,
      workspace,
      history: this.historyOf(past),
      next,
      substep,
      mayGiveUp,
    };
    guessLevel(step, earlier, past.length > 1 && this.steps >= LEVELS && !this.realFluid);
    workspace.boundary.impose(next.values, time);
    this.loads = this.scheme.advance(step);
    if (this.steps++ === 0 && !material.isCompressible) borrowPressure(workspace.space, fields.pressure, past[0], next);
    this.measurePace(step);
  }

  /** Of the newest level. */
  private historyOf(past: readonly Level[]): History {
    return new History(this.discretisation, this.flowCase.sides, this.levels[0], past, this.fields);
  }

  private measurePace(step: Step): void {
    const isDue = this.flowCase.time.step === undefined || (this.steps - 2) % STEPS_BETWEEN_LOOKS < STEPS_KEPT;
    if (!isDue || this.levels.length < LEVELS) return;
    this.flowPace.observe(step, step.history.past.length > 1 ? step.history : this.historyOf(this.levels.slice(1)));
  }

  private nextTime(): number {
    const [last, before] = this.levels;
    const allowed = (trial: number): number => allowedStep(this, trial);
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
    const values = this.levels[LEVELS - 1]?.values ?? this.workspace.space.doubles(this.fields.count);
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
    const workspace = new Workspace(
      this,
      engine,
      this.mesher.fixedMesh,
      Math.max(slotCount + Math.ceil(spare), oldStride ?? 0),
    );
    for (const level of this.levels) {
      const old = level.values;
      level.values = workspace.space.doubles(this.fields.count);
      for (let field = 0; field < this.fields.count; field++)
        workspace.space.field(level.values, field).set(old.subarray(field * oldStride, (field + 1) * oldStride));
    }
    workspace.iterations = this.workspace?.iterations ?? 0;
    this.workspace = workspace;
    this.system = new CoupledSystem(workspace, flowCase.method.tolerance, this.fields.pressure.scale);
    this.scalars = (this.models.scalars ?? []).map(
      (scalar) => new ScalarEquation(workspace, scalar, this.fields.named(scalar.name)),
    );
    const freeBodies =
      bodies.free.length > 0 ? new FreeBodies(bodies.free, this.clearAreas, this.obstacles) : undefined;
    this.realFluid = workspace.fastFlow && new RealFluid(this, workspace);
    this.scheme =
      flowCase.method.scheme === 'classic'
        ? new Classic(workspace)
        : new SecondOrder(
            workspace,
            this.material,
            this.system,
            this.scalars,
            this.bypasses,
            freeBodies,
            this.realFluid,
          );
  }
}

function refuseModels({ method: { scheme, advection, balancingDiffusion } }: Case, { closure, scalars }: Models): void {
  const name = closure?.name ?? scalars?.[0]?.name;
  const explicit =
    advection === 'series' || advection === 'pesm' ? advection : balancingDiffusion && 'balancingDiffusion';
  const method = scheme === 'classic' ? scheme : explicit;
  if (name && method)
    throw new InputError(`"${method}" cannot solve "${name}".`, 'Use the default method.', { key: 'method' });
}
