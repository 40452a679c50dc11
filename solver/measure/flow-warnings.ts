import type { Fluid } from '../case/types.js';
import type { Warning } from '../errors.js';
import { stableCourant } from '../flow/advection/stability.js';
import type { FlowView } from '../flow/view.js';
import { rounded } from '../messages.js';
import { during, sighted, worstPlace, type Episode } from './episode.js';
import { bulkReynolds, FlowPeaks, greatestCourant, type Peak } from './flow-peaks.js';
import type { Measures, Monitor } from './monitor.js';

const GREATEST_MACH = 0.3;
/** For a gas with heat, which is braked beyond it. */
const GREATEST_MACH_WITH_HEAT = 3;
/** On the hydraulic diameter. No duct stays laminar above it. */
const TURBULENT = 4000;
/** At a wall this puts the first node 8 viscous lengths out, where a turbulent layer is no longer linear. */
const GREATEST_CELL_REYNOLDS = 64;
/** Beyond this even a stable scheme smears what it carries. */
const GREATEST_COURANT = 5;
/** With turbulence or heat, whose steps are made for jets. */
const GREATEST_JET_COURANT = 50;
/** Reynolds and Courant numbers change slowly, and are looked at after this many steps. */
const STEPS_BETWEEN_LOOKS = 8;

const USE_SST = 'set fluid.turbulence to "sst"';

function machAdvice({ gas, heat }: Fluid): string {
  if (!gas) return 'The model of a liquid does not hold there. Lower the speed or the pressure difference.';
  return heat
    ? 'The temperature is not to be trusted there. Lower the ratio of pressures.'
    : 'An isentropic gas has no shocks and no losses to heat, so the flow there may be overstated. Add "fluid.heat".';
}

/** Warns of a flow that is too fast for the model, the grid or the step. */
export class FlowWarnings implements Monitor {
  memory: { mach?: Episode; reynolds?: Episode; turbulent?: Episode; courant?: Episode } = {};
  private peaks?: FlowPeaks;

  constructor(private readonly view: FlowView) {}

  private courantLimit(): number {
    const { method, fluid } = this.view.flowCase;
    return fluid.heat || fluid.turbulence ? GREATEST_JET_COURANT : Math.min(stableCourant(method), GREATEST_COURANT);
  }

  private machLimit(): number {
    const { gas, heat } = this.view.flowCase.fluid;
    return gas && heat ? GREATEST_MACH_WITH_HEAT : GREATEST_MACH;
  }

  observe(measures: Measures): void {
    const { view, memory } = this;
    const { flowCase, material, grid, space, levels, steps } = view;
    const note = (kind: keyof typeof memory, limit: number, { value, node }: Peak): void => {
      if (value > limit) memory[kind] = sighted(memory[kind], levels[0].time, value, grid.position(node));
    };
    if (this.peaks?.space !== space) this.peaks = new FlowPeaks(space);
    if (material.isCompressible) note('mach', this.machLimit(), this.peaks.mach(view));
    if (steps % STEPS_BETWEEN_LOOKS !== 1) return;
    if (!flowCase.fluid.turbulence) {
      note('reynolds', GREATEST_CELL_REYNOLDS, this.peaks.cellReynolds(view));
      if (steps % STEPS_BETWEEN_LOOKS ** 2 === 1 || memory.turbulent)
        note('turbulent', TURBULENT, { value: bulkReynolds(view, measures), node: 0 });
    }
    const { step } = flowCase.time;
    const limit = this.courantLimit();
    if (step && step * view.crossingRate() > limit) note('courant', limit, greatestCourant(view, step));
  }

  warnings(): Warning[] {
    const { flowCase, grid } = this.view;
    const { mach, reynolds, turbulent, courant } = this.memory;
    const { advection } = flowCase.method;
    const scheme = advection === 'series' || advection === 'pesm' ? advection : flowCase.method.scheme;
    const passes = (name: string, limit: number, episode: Episode): string =>
      `The ${name} passes ${limit} ${during(episode)}, and reaches ${rounded(episode.worst, 3)} ${worstPlace(episode, grid.dimension)}.`;
    const warnings = [
      mach && {
        code: 'mach',
        message: `${passes('Mach number', this.machLimit(), mach)} ${machAdvice(flowCase.fluid)}`,
      },
      reynolds && {
        code: 'reynolds',
        message:
          `${passes('Reynolds number of a cell', GREATEST_CELL_REYNOLDS, reynolds)} The grid does not resolve the ` +
          `shear there. If the flow is turbulent, as in a pipe or a jet above a Reynolds number of 2000, ${USE_SST}; if not, refine the grid.`,
      },
      turbulent && !reynolds
        ? {
            code: 'reynolds',
            message: `The Reynolds number, by the mean speed and the hydraulic diameter, reaches ${rounded(turbulent.worst, 2)} ${during(turbulent)}. Such a flow is turbulent, and this run is laminar: ${USE_SST}.`,
          }
        : undefined,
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
