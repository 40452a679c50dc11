import type { Warning } from '../errors.js';
import { stableCourant } from '../flow/advection/stability.js';
import { rounded } from '../flow/fields.js';
import { crossingRate } from '../flow/step-limit.js';
import type { Stepper } from '../flow/stepper.js';
import { FLUID } from '../mesh/types.js';
import { during, sighted, worstPlace, type Episode } from './episode.js';
import type { Monitor } from './monitor.js';

const GREATEST_MACH = 0.3;
/** At a wall this puts the first node 8 viscous lengths out, where a turbulent layer is no longer linear. */
const GREATEST_CELL_REYNOLDS = 64;
/** Beyond this even a stable scheme smears what it carries. */
const GREATEST_COURANT = 5;
/** Reynolds and Courant numbers change slowly, and are looked at after this many steps. */
const STEPS_BETWEEN_LOOKS = 8;

interface Peak {
  value: number;
  node: number;
}

/** Warns of a flow that is too fast for the model, the grid or the step. */
export class FlowWarnings implements Monitor {
  memory: { mach?: Episode; reynolds?: Episode; courant?: Episode } = {};

  constructor(private readonly stepper: Stepper) {}

  private courantLimit(): number {
    return Math.min(stableCourant(this.stepper.flowCase.method), GREATEST_COURANT);
  }

  observe(): void {
    const { stepper, memory } = this;
    const { flowCase, grid, workspace, levels, steps } = stepper;
    const note = (kind: keyof typeof memory, limit: number, { value, node }: Peak): void => {
      if (value > limit) memory[kind] = sighted(memory[kind], levels[0].time, value, grid.position(node));
    };
    if (flowCase.fluid.gas) note('mach', GREATEST_MACH, greatestMach(stepper));
    if (steps % STEPS_BETWEEN_LOOKS !== 1) return;
    note('reynolds', GREATEST_CELL_REYNOLDS, greatestCellReynolds(stepper));
    const { step } = flowCase.time;
    const limit = this.courantLimit();
    if (step && step * crossingRate(workspace, levels[0]) > limit)
      note('courant', limit, greatestCourant(stepper, step));
  }

  warnings(): Warning[] {
    const { flowCase, grid } = this.stepper;
    const { mach, reynolds, courant } = this.memory;
    const { advection } = flowCase.method;
    const scheme = advection === 'series' || advection === 'pesm' ? advection : flowCase.method.scheme;
    const passes = (name: string, limit: number, episode: Episode): string =>
      `The ${name} passes ${limit} ${during(episode)}, and reaches ${rounded(episode.worst, 3)} ${worstPlace(episode, grid.dimension)}.`;
    const warnings = [
      mach && {
        code: 'mach',
        message:
          `${passes('Mach number', GREATEST_MACH, mach)} The gas model has no shocks and does not choke, so it ` +
          'may overstate the flow there. Lower the speed or the pressure difference.',
      },
      reynolds && {
        code: 'reynolds',
        message:
          `${passes('Reynolds number of a cell', GREATEST_CELL_REYNOLDS, reynolds)} The grid does not resolve the ` +
          'shear there, and the solver has no turbulence model. Refine the grid, or raise the viscosity.',
      },
      courant && {
        code: 'courant',
        message:
          `${passes('Courant number', this.courantLimit(), courant)} That is too much for "${scheme}". Take a ` +
          `time.step below ${rounded((flowCase.time.step! * this.courantLimit()) / courant.worst, 2)} s, or "auto".`,
      },
    ];
    return warnings.filter((warning) => warning !== undefined);
  }
}

function greatestMach({ workspace: { space }, levels: [{ values, mesh }], medium }: Stepper): Peak {
  const { dimension, stride } = space;
  const [reference, slope] = [medium.soundSpeedSquared(0), medium.soundSpeedSquared(1) - medium.soundSpeedSquared(0)];
  const peak = { value: 0, node: 0 };
  space.forEachSpan((start, end) => {
    for (let node = start; node < end; node++) {
      let squared = 0;
      for (let axis = 0; axis < dimension; axis++) squared += values[axis * stride + node] ** 2;
      squared /= reference + slope * values[dimension * stride + node];
      if (squared > peak.value && mesh.flags[node] & FLUID) [peak.value, peak.node] = [squared, node];
    }
  });
  return { ...peak, value: Math.sqrt(peak.value) };
}

/** The change of velocity along a cell's edge, times its length, over the viscosity. It is the same in any frame. */
function greatestCellReynolds({ workspace: { space, momentum }, levels: [{ values, mesh }], grid }: Stepper): Peak {
  const { dimension, stride } = space;
  const { flags } = mesh;
  const { viscosity } = momentum;
  const peak = { value: 0, node: 0 };
  for (let axis = 0; axis < dimension; axis++) {
    const [line, step] = [grid.coordinates[axis], grid.strides[axis]];
    space.forEachSpan((start, end) => {
      for (let node = start, index = grid.index(start, axis); node < end; node++, index += +(axis === 0)) {
        if (!(flags[node] & (1 << axis))) continue;
        let squared = 0;
        for (let at = node; at < dimension * stride; at += stride) squared += (values[at + step] - values[at]) ** 2;
        squared *= ((line[index + 1] - line[index]) / viscosity[node]) ** 2;
        if (squared > peak.value) [peak.value, peak.node] = [squared, node];
      }
    });
  }
  return { ...peak, value: Math.sqrt(peak.value) };
}

function greatestCourant({ workspace: { space }, levels: [{ values, mesh }], grid }: Stepper, step: number): Peak {
  const peak = { value: 0, node: 0 };
  space.forEachSpan((start, end) => {
    for (let node = start; node < end; node++) {
      if (!(mesh.flags[node] & FLUID)) continue;
      let value = 0;
      for (let axis = 0; axis < space.dimension; axis++)
        value += (step * Math.abs(values[axis * space.stride + node])) / grid.width(axis, grid.index(node, axis));
      if (value > peak.value) [peak.value, peak.node] = [value, node];
    }
  });
  return peak;
}
