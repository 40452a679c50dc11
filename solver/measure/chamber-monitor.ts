import type { Figure } from '../flow/state.js';
import type { FlowView } from '../flow/view.js';
import { contentsOf } from './chamber-contents.js';
import { chamberVolume, type Chamber } from './chamber.js';
import { firstCrank } from './cycle.js';
import { MomentSums } from './moments.js';
import type { Measures, Monitor } from './monitor.js';
import { changeOf, emptyTally, overCycle, overCycleOrRun, record } from './tally.js';
import { nearestAxis } from './travel.js';
import { unitIn } from './units.js';
import { workOfStep, type Stroke } from './work.js';

/** The p-V diagram, its work, and the swirl and tumble of the charge. */
export class ChamberMonitor implements Monitor {
  memory = { tally: emptyTally(), strokes: [] as Stroke[] };
  private moments?: MomentSums;

  constructor(
    private readonly view: FlowView,
    private readonly chamber: Chamber,
    private readonly cycle?: number,
  ) {}

  observe(measures: Measures): void {
    const { view, chamber, cycle } = this;
    const { flowCase, material, fields, space, bodies, steps } = view;
    const [{ time, slides }] = view.levels;
    const volume = chamberVolume(chamber, bodies.poses(time, slides));
    if (this.moments?.space !== space) this.moments = new MomentSums(space, chamber.isOutside, fields);
    const contents = contentsOf(view, chamber, this.moments);
    // An incompressible liquid has no pressure before the first step.
    const pressure = steps > 0 || material.isCompressible ? contents?.pressure : undefined;
    const { tally, strokes } = this.memory;
    // Where the pressure is not known, it is taken to be that of the nearest step.
    const known = pressure ?? strokes[0]?.[0] ?? 0;
    const earlier = strokes.map(([last, place]): Stroke => [tally.latest.pressure === undefined ? known : last, place]);
    const all: Stroke[] = [[known, volume], ...earlier];
    const work =
      (tally.latest.work ?? 0) +
      workOfStep(
        view.levels.map((level) => level.time),
        all,
      );
    this.memory.strokes = all.slice(0, 2);
    record(tally, cycle, time, { volume, pressure, work });
    measures['chamber.volume'] = volume;
    measures['chamber.pressure'] = pressure;
    measures['chamber.mass'] = (contents?.density ?? 0) * volume;
    measures['chamber.indicatedWork'] = work;
    if (fields.heat) measures['chamber.temperature'] = contents?.temperature;

    const speed = firstCrank(flowCase)?.speed ?? (cycle && (2 * Math.PI) / cycle);
    if (flowCase.space !== '3d' || !speed) return;
    const own = nearestAxis(chamber.inward);
    for (const axis of [own, ...[0, 1, 2].filter((other) => other !== own)])
      measures[axis === own ? 'chamber.swirl' : `chamber.tumble${'XYZ'[axis]}`] =
        contents && contents.spin[axis] / speed;
  }

  figures(): Record<string, Figure> {
    const { flowCase } = this.view;
    const [volume, work] = [overCycleOrRun(this.memory.tally, 'volume'), overCycle(this.memory.tally, 'work')];
    if (!volume) return {};
    const swept = volume.greatest - volume.least;
    const figures: Record<string, Figure> = {
      sweptVolume: { value: swept, unit: unitIn(flowCase, 'm³'), label: 'Swept volume' },
    };
    if (this.view.material.isSoft && volume.least > 0)
      figures.compressionRatio = { value: volume.greatest / volume.least, unit: '', label: 'Compression ratio' };
    if (!work) return figures;
    const label = 'Indicated work per cycle';
    figures.indicatedWorkPerCycle = { value: changeOf(work), unit: unitIn(flowCase, 'J'), label };
    if (swept > 0)
      figures.meanEffectivePressure = { value: changeOf(work) / swept, unit: 'Pa', label: 'Mean effective pressure' };
    return figures;
  }
}
