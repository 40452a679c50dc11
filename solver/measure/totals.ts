import type { FlowView } from '../flow/view.js';
import { firstCrank } from './cycle.js';
import { MEASURE_KERNELS } from './kernels/index.js';
import type { Monitor } from './monitor.js';
import { sum } from './sum.js';

/** The crank angle, and the mass and kinetic energy of all the fluid. */
export function totals(view: FlowView): Monitor {
  const crank = firstCrank(view.flowCase);
  return {
    observe(measures) {
      const { material, fields, space, discretisation } = view;
      const [{ time, values, mesh, bypassed, bubbles = [] }] = view.levels;
      const density = fields.density && space.part(values, fields.density);
      const uniform = density ? 1 : material.reference.density;
      const kernels = space.use(MEASURE_KERNELS);
      const squares = kernels.sumSquaredSpeeds(space.runs, discretisation.mass, values, +!!density, density ?? values);

      if (crank) measures.crankAngle = crank.startAngle + crank.speed * time;
      measures.mass = density
        ? sum(mesh.regions.list.map((_, region) => discretisation.integral(density, region))) + (bypassed?.mass ?? 0)
        : uniform * measures.volume!;
      measures.kineticEnergy = (uniform * squares) / 2;
      if (fields.eddies) {
        const [energy, [work]] = [space.part(values, fields.eddies.energy), view.lendSingles()];
        space.assign(1, work, density ?? discretisation.active, uniform);
        space.kernels.multiply(space.runs, work, 0, 1, work, energy);
        measures.turbulentEnergy = sum(mesh.regions.list.map((_, region) => discretisation.integral(work, region)));
      }
      if (material.vapourPressure === undefined) return;
      measures.vapourVolume = sum(bubbles.map(({ volume }) => volume));
      measures.mass -= material.density(material.vapourPressure) * measures.vapourVolume;
    },
  };
}
