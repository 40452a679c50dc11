import type { Stepper } from '../flow/stepper.js';
import { firstCrank } from './cycle.js';
import { sum } from './sum.js';
import type { Monitor } from './monitor.js';

/** The crank angle, and the mass and kinetic energy of all the fluid. */
export function totals(stepper: Stepper): Monitor {
  const { fluid } = stepper.flowCase;
  const crank = firstCrank(stepper.flowCase);
  return {
    observe(measures) {
      const { space, discretisation, scratch } = stepper.workspace;
      const { kernels, layout, dimension } = space;
      const [{ time, values, mesh }] = stepper.levels;
      const density = space.field(values, dimension + 1);
      const weights = fluid.gas ? scratch.singles : discretisation.mass;
      if (fluid.gas) {
        kernels.multiply(layout, scratch.doubles, 0, 1, discretisation.mass, density);
        space.assign(1, weights, scratch.doubles);
      }
      for (let axis = 0; axis < dimension; axis++)
        kernels.multiply(layout, space.field(scratch.doubles, axis), 0, 1, weights, space.field(values, axis));
      const squares = kernels.dot(layout, dimension, scratch.doubles, values, 1);

      if (crank) measures.crankAngle = crank.startAngle + crank.speed * time;
      measures.mass = fluid.gas
        ? sum(mesh.regions.list.map((_, region) => discretisation.integral(density, region)))
        : fluid.density * measures.volume!;
      measures.kineticEnergy = ((fluid.gas ? 1 : fluid.density) * squares) / 2;
    },
  };
}
