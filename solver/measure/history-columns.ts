import { SIDE_NAMES } from '../case/types.js';
import { isOpen } from '../flow/boundary.js';
import { sampleLevel } from '../flow/level-view.js';
import type { Stepper } from '../flow/stepper.js';
import type { Measures } from './monitor.js';

/** The history's first columns, for the newest level. */
export function historyColumns(stepper: Stepper): Measures {
  const { flowCase, workspace, bodies, loads } = stepper;
  const [level] = stepper.levels;
  const volumes = level.mesh.regions.list.map((_, region) => workspace.discretisation.volumeOf(region));
  const measures: Measures = { t: level.time, volume: volumes.reduce((sum, volume) => sum + volume) };
  const put = (name: string, suffixes: readonly string[], values: readonly (number | undefined)[]): void =>
    suffixes.forEach((suffix, at) => (measures[`${name}.${suffix}`] = values[at]));

  bodies.poses(level.time, level.slides).forEach(({ displacement }, body) => {
    const { name } = flowCase.bodies[body];
    const { force, torque } = loads[body] ?? { force: [], torque: [] };
    put(name, ['x', 'y', 'z', 'fx', 'fy', 'fz'], [...displacement, ...force]);
    if (flowCase.space === '3d') put(name, ['mx', 'my'], torque);
    put(name, ['mz'], [torque[2]]);
  });
  for (const { name, at } of flowCase.output.probes) {
    const sample = sampleLevel(stepper, level, at);
    put(name, ['u', 'v', 'w', 'p'], sample ? [...sample.velocity, sample.pressure] : []);
  }
  flowCase.sides.forEach((side, at) => {
    if (isOpen(side)) put(SIDE_NAMES[at], ['flow'], [workspace.boundary.outflow(at, level.values)]);
  });
  return measures;
}
