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
      const { space, discretisation } = stepper.workspace;
      const { kernels, layout, dimension } = space;
      const [{ time, values, mesh }] = stepper.levels;
      const density = space.field(values, dimension + 1);
      const squares = kernels.sumSquaredSpeeds(layout, discretisation.mass, values, fluid.gas ? 1 : 0);

      if (crank) measures.crankAngle = crank.startAngle + crank.speed * time;
      measures.mass = fluid.gas
        ? sum(mesh.regions.list.map((_, region) => discretisation.integral(density, region)))
        : fluid.density * measures.volume!;
      measures.kineticEnergy = ((fluid.gas ? 1 : fluid.density) * squares) / 2;
    },
  };
}
