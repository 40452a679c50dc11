import { FIRST_BODY } from '../../fem/band.js';
import { FEM_KERNELS } from '../../fem/kernels/index.js';
import { ALONG_WALL } from '../../fem/kernels/support/piece.js';
import { Multigrid } from '../../linalg/multigrid.js';
import { isOpen } from '../boundary.js';
import type { Couplings } from '../couplings.js';
import { FLOW_KERNELS } from '../kernels/index.js';
import type { Step } from '../step.js';
import type { WallSpot } from '../walls/wall-spots.js';
import type { Workspace } from '../workspace.js';
import { outside, type Route } from './routes.js';

const CORRECTIONS = 2;

/**
 * The finite volumes in which heat and turbulence are carried. Each is a node's share of the fluid with its wall points',
 * so none is small. Flows are of mass over the reference density.
 */
export class Volumes {
  /** Holds the edges' flows, and the coefficients of the equation in hand. */
  readonly network: Multigrid;
  /** Each edge's area over its length. */
  readonly links: Float32Array;
  /** Each slot's share of the fluid, a film's included. */
  readonly sizes: Float32Array;
  /** All flow but the edges': through the open sides, films and clearances. */
  routes: Route[] = [];

  constructor(private readonly workspace: Workspace) {
    const { space, hierarchy } = workspace;
    this.network = new Multigrid(space, hierarchy, true);
    [this.links, this.sizes] = [space.singles(space.dimension), space.singles()];
  }

  /** Follows the mesh. An edge also gets the area of those along the wall beside it. */
  update(couplings?: Couplings): void {
    const { links, sizes, network } = this;
    const { space, discretisation } = this.workspace;
    const { grid, mesh, bands, mass } = discretisation;
    links.set(discretisation.links);
    for (const values of [network.flow, network.conductances]) space.kernels.clearList(values.length, values);
    for (const { edges, edgeStiffness, edgeSteps } of bands)
      for (let row = 0, { ofWalls, columns } = edges; row < ofWalls.length; row += 3) {
        const owner = mesh.nodeOf(ofWalls[row]);
        for (let edge = ofWalls[row + 1]; edge < ofWalls[row + 2]; edge++) {
          const axis = columns[edge] < grid.size ? -1 : grid.strides.indexOf(mesh.nodeOf(columns[edge]) - owner);
          if (axis < 0 || !(mesh.flags[owner] & (1 << axis))) continue;
          const share = edgeSteps[3 * edge + axis] / grid.width(axis, grid.index(owner, axis));
          links[axis * space.stride + owner] += (edgeStiffness[edge] * mass[ofWalls[row]] * share ** 2) / ALONG_WALL;
        }
      }
    space.assign(1, sizes, mass);
    for (const [slot, change] of couplings?.volumeChanges() ?? []) sizes[slot] = Math.max(sizes[slot] + change, 0);
  }

  /** Adds each wall point's value to its node's, and leaves it none. */
  gather(values: Float32Array | Float64Array): void {
    const { wallSlots, wallOwners } = this.workspace.discretisation;
    for (let at = 0; at < wallSlots.length; at++) {
      values[wallOwners[at]] += values[wallSlots[at]];
      values[wallSlots[at]] = 0;
    }
  }

  /** Gives each wall point its node's value. */
  spread(values: Float32Array | Float64Array): void {
    const { wallSlots, wallOwners } = this.workspace.discretisation;
    for (let at = 0; at < wallSlots.length; at++) values[wallSlots[at]] = values[wallOwners[at]];
  }

  /**
   * Takes the flows from a solved step. Those from the nodes' velocities alone would not balance as the elements' do,
   * and would make and lose heat, so a potential flow is added that makes up the difference.
   */
  setFlows(step: Step, spots: readonly WallSpot[], couplings?: Couplings): void {
    const { next, fields } = step;
    const { network, links } = this;
    const { space, discretisation, continuity, operators, pressureInverse, scratch } = this.workspace;
    const { layout, runs, dimension } = space;
    const kernels = space.use(FLOW_KERNELS);
    const [flux, rows] = [scratch.doubles, space.field(scratch.doubles, dimension)];
    const [owed, excess, potential] = [0, 1, 2].map((field) => space.field(scratch.singles, field));
    const pressure = space.part(next.values, fields.pressure);
    this.setFlux(flux, step);
    kernels.setEdgeFlows(layout, discretisation.singleTables, network.flow, links, flux);
    space.clear(1, rows);
    operators.addDivergence(rows, flux);
    space.kernels.multiply(runs, rows, 0, -1, discretisation.mass, rows);
    space.assign(1, owed, rows);
    this.routes = couplings?.routes() ?? [];
    this.addBoundaryFlows(owed, flux, spots);

    continuity.setStabilisation(rows, pressure, flux);
    space.assign(1, excess, rows);
    space.kernels.multiply(runs, owed, 1, -1, discretisation.mass, excess);
    space.use(FEM_KERNELS).gatherFromWalls(...discretisation.walls, owed);
    for (let axis = 0; axis < dimension; axis++) {
      const [flows, own, times] = [network.flow, discretisation.links, continuity.stabilisation.coefficients].map(
        (all) => space.field(all, axis),
      );
      kernels.addStabilisingFlows(
        layout,
        discretisation.singleTables,
        axis,
        flows,
        own,
        times,
        pressure,
        space.field(flux, axis),
      );
    }
    for (let pass = 0; pass < CORRECTIONS; pass++) {
      space.assign(1, excess, owed);
      kernels.addNetOutflow(layout, excess, network.flow);
      discretisation.twins.share(excess);
      pressureInverse.multigrid.cycle(potential, excess, this.workspace.spare);
      kernels.addFlowsUp(layout, network.flow, pressureInverse.multigrid.conductances, potential);
    }
  }

  /** The mesh's ρ u / ρ₀, as continuity had it. */
  private setFlux(flux: Float64Array, { material, fields, next }: Step): void {
    const { space, discretisation, continuity, properties } = this.workspace;
    const { sonic, filmShares } = continuity;
    continuity.setFlux(flux, next.values);
    if (!sonic) return;
    const { ratio, compressibility } = properties.densities!;
    const density = space.part(next.values, fields.density!);
    discretisation.forEachNode((node) => {
      if (sonic.carrier[node] === 0 && sonic.carrier[space.stride + node] === 0) return;
      const rise = (density[node] / material.reference.density - ratio[node]) / compressibility[node];
      for (let at = node; at < space.dimension * space.stride; at += space.stride)
        flux[at] += (1 - (filmShares.get(node) ?? 0)) * sonic.carrier[at] * rise;
    });
  }

  private addBoundaryFlows(outflows: Float32Array, flux: Float64Array, spots: readonly WallSpot[]): void {
    const { space, boundary, discretisation } = this.workspace;
    for (const { slot, owner, normal, area, flatness, surface } of spots)
      for (let axis = 0; axis < space.dimension; axis++)
        if (surface >= FIRST_BODY || axis === surface >> 1)
          outflows[owner] -= area * flatness * normal[axis] * flux[axis * space.stride + slot];
    boundary.sides.forEach((condition, side) => {
      if (!isOpen(condition)) return;
      const { slots, areas } = boundary.patches[side]!;
      slots.forEach((slot, at) => {
        const node = discretisation.mesh.nodeOf(slot);
        const flow = (side & 1 ? 1 : -1) * areas[at] * flux[(side >> 1) * space.stride + slot];
        outflows[node] += flow;
        if (flow > 0) this.routes.push({ from: node, to: outside(side), flow });
        else if (flow < 0) this.routes.push({ from: outside(side), to: node, flow: -flow });
      });
    });
  }
}
