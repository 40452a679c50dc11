import { evaluate } from '../../case/evaluate.js';
import type { NodalField } from '../../fields/field-set.js';
import { backwardDifference, type Level } from '../../fields/levels.js';
import type { CarriedEquation } from '../carried/carried-equation.js';
import type { Volumes } from '../carried/volumes.js';
import { FLOW_KERNELS } from '../kernels/index.js';
import type { Eddies } from '../kernels/support/records.js';
import type { Step } from '../step.js';
import { WallDistance } from '../walls/wall-distance.js';
import type { WallSpot } from '../walls/wall-spots.js';
import type { Problem, Workspace } from '../workspace.js';
import { EDDY_SIZE, eddiesOf, floorsOf, initialEddies } from './defaults.js';

/** A pipe is this many times as wide as its fluid's mean distance from the wall. */
const WIDTH_OVER_DISTANCE = 6;

/** The k-ω SST model. It is solved once a step, after the flow, which has the eddy viscosity of the step before. */
export class Turbulence {
  readonly walls: WallDistance;
  private readonly eddies: Eddies;
  private readonly masses: Float32Array;
  private readonly floors: ReturnType<typeof floorsOf>;

  constructor(
    private readonly problem: Problem,
    private readonly workspace: Workspace,
    private readonly volumes: Volumes,
    private readonly equation: CarriedEquation,
  ) {
    const { space, discretisation, properties } = workspace;
    const [distance, strain, dilatation, cross, blend, layer, layerOmega, layerProduction] = Array.from(
      { length: 8 },
      () => space.singles(),
    );
    const none = new Float64Array(0);
    this.eddies = {
      ...{ k: none, omega: none, viscosity: properties.eddies!.molecular },
      ...{ distance, strain, dilatation, cross, blend, layer, layerOmega, layerProduction },
    };
    this.masses = space.singles();
    this.walls = new WallDistance(discretisation);
    this.floors = floorsOf(problem.flowCase);
  }

  private part({ values }: Level, name: keyof NonNullable<Problem['fields']['eddies']>): Float64Array {
    return this.workspace.space.part(values, this.problem.fields.eddies![name]);
  }

  setInitialValues(level: Level): void {
    const { floors } = this;
    const { flowCase } = this.problem;
    const { space, discretisation } = this.workspace;
    const { mesh, values } = level;
    const [k, omega] = [this.part(level, 'energy'), this.part(level, 'rate')];
    let speed = 0;
    discretisation.forEachSlot((slot) => (speed = Math.max(speed, this.speedAt(values, slot))));
    const [given, usual] = [flowCase.initial.turbulence, initialEddies(flowCase, speed)];
    discretisation.forEachSlot((slot) => {
      const position = mesh.position(mesh.nodeOf(slot));
      k[slot] = Math.max(given ? evaluate(given.k, position, 0) : usual.k, floors.k);
      omega[slot] = Math.max(given ? evaluate(given.omega, position, 0) : usual.omega, floors.omega);
    });
    space.clear(1, this.eddies.strain);
  }

  private speedAt(values: Float64Array, slot: number): number {
    const { dimension, stride } = this.workspace.space;
    let squared = 0;
    for (let at = slot; at < dimension * stride; at += stride) squared += values[at] ** 2;
    return Math.sqrt(squared);
  }

  /** Hands what the wall law has found to the nodes near the walls. */
  followWalls(level: Level, spots: readonly WallSpot[]): void {
    const { eddies, walls } = this;
    const { space, properties } = this.workspace;
    const { resolved } = properties.eddies!;
    [eddies.k, eddies.omega] = [this.part(level, 'energy'), this.part(level, 'rate')];
    walls.follow(spots);
    space.use(FLOW_KERNELS).setWallLayer(space.layout, walls, eddies, this.workspace.discretisation.regular, resolved);
    this.volumes.spread(resolved);
    const yPlus = this.part(level, 'yPlus');
    space.clear(1, yPlus);
    for (const spot of spots) yPlus[spot.slot] = yPlus[spot.owner] = spot.yPlus;
  }

  /** The start's ω is no less than a wall's next to it. */
  start(level: Level): void {
    const { omega, layer, layerOmega } = this.eddies;
    this.workspace.discretisation.forEachNode(
      (node) => (omega[node] = Math.max(omega[node], layer[node] * layerOmega[node])),
    );
    this.volumes.spread(omega);
    this.setViscosity(level);
  }

  private setViscosity(level: Level): void {
    const { space } = this.workspace;
    const viscosity = this.part(level, 'viscosity');
    space.use(FLOW_KERNELS).setEddyViscosity(space.layout, this.eddies, viscosity);
    this.volumes.spread(viscosity);
  }

  /** The volumes must have the step's flows. `dilatation` is ∇ · u, in a compressible fluid. */
  solve(step: Step, dilatation?: Float32Array): void {
    const { eddies, equation, masses, volumes, floors } = this;
    const { space, properties, discretisation } = this.workspace;
    const { fields, next } = step;
    const kernels = space.use(FLOW_KERNELS);
    const ratio = properties.densities?.ratio ?? discretisation.active;
    const terms = [space.layout, eddies, this.part(next, 'viscosity'), ratio, masses, equation.terms] as const;
    const entering = this.entering(step);
    this.setGradients(next);
    if (dilatation) space.assign(1, eddies.dilatation, dilatation);
    space.kernels.multiply(space.runs, masses, 0, 1, volumes.sizes, ratio);
    volumes.gather(masses);

    this.setPast(step, fields.eddies!.rate);
    kernels.addOmegaTerms(...terms);
    equation.solve(step, {
      values: eddies.omega,
      entering: (side, node) => entering(side, node).omega,
      floor: floors.omega,
      held: { shares: eddies.layer, values: eddies.layerOmega },
    });
    this.setPast(step, fields.eddies!.energy);
    kernels.addEnergyTerms(...terms);
    equation.solve(step, { values: eddies.k, entering: (side, node) => entering(side, node).k, floor: floors.k });
    this.setViscosity(next);
  }

  private setPast({ history, next }: Step, field: NodalField): void {
    const { space, scratch } = this.workspace;
    const { inertia, weights } = backwardDifference(history.past, next.time);
    history.combine(scratch.doubles, weights, field);
    space
      .use(FLOW_KERNELS)
      .setPositivePast(
        space.layout,
        this.equation.terms,
        this.masses,
        inertia,
        space.part(next.values, field),
        scratch.doubles,
      );
  }

  /** Sets the strain and ∇k · ∇ω. */
  private setGradients({ values }: Level): void {
    const { strain, cross, k, omega } = this.eddies;
    const { space, operators, scratch, discretisation, spare } = this.workspace;
    const { kernels, runs, dimension, grid } = space;
    const [slopes, trace] = [scratch.singles, space.field(scratch.singles, dimension)];
    const setSlopes = (out: Float32Array, x: Float64Array): void => {
      space.assign(1, space.field(spare, dimension), x);
      operators.setSlopes(out, space.field(spare, dimension));
    };
    const addProduct = (out: Float32Array, factor: number, x: Float32Array, y = x): void =>
      kernels.multiply(runs, out, 1, factor, x, y);
    for (const sum of [strain, cross, trace]) space.clear(1, sum);
    // Each shear is the sum of two slopes, of which the first waits in the field of the third axis.
    for (let component = 0; component < dimension; component++) {
      setSlopes(slopes, space.field(values, component));
      for (let axis = 0; axis < dimension; axis++) {
        const [slope, waiting] = [
          space.field(slopes, axis),
          space.field(spare, Math.max(component + axis - 1, 0) % dimension),
        ];
        if (axis > component) space.assign(1, waiting, slope);
        else if (axis < component) space.add(1, slope, waiting);
        else space.add(1, trace, slope);
        if (axis <= component) addProduct(strain, axis === component ? 2 : 1, slope);
      }
      if (component > 0 || !grid.isAxisymmetric) continue;
      discretisation.forEachNode((node) => {
        const radius = grid.coordinates[0][grid.index(node, 0)];
        const hoop = radius > 0 ? values[node] / radius : slopes[node];
        strain[node] += 2 * hoop ** 2;
        trace[node] += hoop;
      });
    }
    addProduct(strain, -2 / 3, trace);
    setSlopes(slopes, k);
    setSlopes(spare, omega);
    for (let axis = 0; axis < dimension; axis++)
      addProduct(cross, 1, space.field(slopes, axis), space.field(spare, axis));
  }

  private entering({ flowCase, next }: Step): (side: number, node: number) => { k: number; omega: number } {
    const { eddies, floors } = this;
    const sizes = flowCase.sides.map(({ turbulence }, side) => turbulence?.length ?? EDDY_SIZE * this.widthOf(side));
    return (side, node) => {
      // What leaks in past a piston is like what is there.
      if (!(sizes[side] > 0)) return { k: eddies.k[node], omega: eddies.omega[node] };
      const intensity = flowCase.sides[side].turbulence?.intensity;
      const { k, omega } = eddiesOf(this.speedAt(next.values, node), sizes[side], eddies.viscosity[node], intensity);
      return { k: Math.max(k, floors.k), omega: Math.max(omega, floors.omega) };
    };
  }

  /** Of an opening: by its area, or by how near its walls are. */
  private widthOf(side: number): number {
    const { boundary, discretisation } = this.workspace;
    const { slots = [], areas = [] } = boundary.patches[side] ?? {};
    const area = areas.reduce((sum, own) => sum + own, 0);
    const moment = slots.reduce(
      (sum, slot, at) => sum + areas[at] * this.eddies.distance[discretisation.mesh.nodeOf(slot)],
      0,
    );
    const width = this.problem.flowCase.space === 'planar' ? area : Math.sqrt((4 * area) / Math.PI);
    return Math.min(width, (WIDTH_OVER_DISTANCE * moment) / area);
  }
}
