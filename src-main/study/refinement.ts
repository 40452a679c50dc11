import { Reader } from '../../solver/case/reader.js';
import { validateCase } from '../../solver/case/schema/validate.js';
import type { Level, Refinement } from '../../src-shared/api/studies.js';
import type { LoadedCase } from '../files/case-file.js';

interface Segment {
  key: string;
  cells: number;
  /** The logarithm of the factor by which cells grow over the segment's whole length. Refining keeps it. */
  stretch: number;
}

export type Resolution = Pick<Level, 'cells' | 'step' | 'size' | 'settings'>;

const total = (segments: readonly Segment[]): number => segments.reduce((sum, { cells }) => sum + cells, 0);
const short = (value: number, digits = 12): number => Number(value.toPrecision(digits));

function segmentsOf({ data }: LoadedCase): Segment[][] {
  const entries = validateCase(data);
  const reader = new Reader(entries, () => {});
  const { x, y, z } = entries.grid;
  return (z ? [x, y, z] : [x, y]).map((axis) =>
    [axis].flat().map((segment) => {
      const cells = Math.round(reader.number(segment.cells));
      const stretch = cells > 1 ? (Math.log(reader.number(segment.ratio)) * cells) / (cells - 1) : 0;
      return { key: reader.keyOf(segment), cells, stretch };
    }),
  );
}

/** Gives the settings that refine a case. They replace its cell counts and its step, however those are written. */
export class Refiner {
  /** The order in `size` that theory gives. */
  readonly methodOrder: number;
  /** The power of `size` that the step follows. */
  readonly stepPower: number;
  private readonly axes: Segment[][];

  /** With an automatic step and the grid alone refined, every level takes the step that suits `finestFactor`. */
  constructor(
    readonly base: LoadedCase,
    readonly refine: Refinement,
    private readonly finestFactor: number,
  ) {
    const isClassic = base.case.method.scheme === 'classic';
    this.axes = segmentsOf(base);
    this.methodOrder = refine === 'step' && isClassic ? 1 : 2;
    this.stepPower = { both: isClassic ? 2 : 1, grid: 0, step: 1 }[refine];
  }

  /** The case made `factor` times finer. Twice as fine keeps every grid line, and adds one between each two. */
  at(factor: number): Resolution {
    const axes = this.axes.map((segments) =>
      segments.map((segment) => {
        const cells = this.refine === 'step' ? segment.cells : Math.max(1, Math.round(segment.cells * factor));
        return { ...segment, cells };
      }),
    );
    const cellShare = axes.reduce((share, segments, axis) => (share * total(this.axes[axis])) / total(segments), 1);
    const cellSize = short(cellShare ** (1 / axes.length));
    const size = this.refine === 'step' ? 1 / factor : cellSize;
    const { step, settings } = this.stepping(size ** this.stepPower, cellSize);
    const cellSettings = axes.flat().flatMap(({ key, cells, stretch }) => {
      const ratio = stretch ? [`${key}.ratio=${short(Math.exp((stretch * (cells - 1)) / cells))}`] : [];
      return cellSize === 1 ? [] : [`${key}.cells=${cells}`, ...ratio];
    });
    const wholeSteps = this.refine === 'step' && step ? short(step / this.base.case.time.step!) : size;
    return { cells: axes.map(total), step, size: wholeSteps, settings: [...cellSettings, ...settings] };
  }

  /** Makes every step `share` times as long, on cells that are `cellSize` times as large. */
  private stepping(share: number, cellSize: number): Pick<Resolution, 'step' | 'settings'> {
    const { end, step, courant, refinement = 1 } = this.base.case.time;
    if (step !== undefined) {
      if (share === 1) return { step, settings: [] };
      const isEven = Math.abs(end / step - Math.round(end / step)) < 1e-6;
      const refined = short(isEven ? end / Math.max(1, Math.round(end / step / share)) : step * share);
      return { step: refined, settings: [`time.step=${refined}`] };
    }
    const held = this.refine === 'grid' ? 1 / this.finestFactor : share;
    // The factors have been rounded once already, so fewer of their digits count.
    const changed = (key: string, value: number, factor: number): string[] =>
      Math.abs(factor - 1) < 1e-9 ? [] : [`time.${key}=${short(value * factor, 10)}`];
    return {
      settings: [...changed('courant', courant, held / cellSize), ...changed('refinement', refinement, 1 / held)],
    };
  }
}
