import type { Warning } from '../errors.js';
import { interpolationAt } from '../fem/interpolation.js';
import { PieceIntegrals } from '../fem/piece-integrals.js';
import { cellVolume, sampleLevel } from '../flow/level-view.js';
import { isNegligible, netFlow, sealedBalances } from '../flow/sealed-liquid.js';
import type { Figure } from '../flow/state.js';
import type { FlowView } from '../flow/view.js';
import { filmWidthsOf } from '../gaps/film-widths.js';
import { Sight } from '../gaps/sight.js';
import { describePoint, rounded } from '../messages.js';
import { during, sighted, worstPlace, type Episode } from './episode.js';
import type { Monitor } from './monitor.js';
import { sum } from './sum.js';
import { unitIn } from './units.js';

/** Of the flow through a sealed liquid. */
const GREATEST_IMBALANCE = 0.03;
const STEPS_BETWEEN_BALANCES = 16;

/** Warns of dropped pockets, of sealed liquids that do not balance, and of a pressure reference that has no effect. */
export class RegionWarnings implements Monitor {
  memory: { pocket?: Episode; imbalance?: Episode; covered?: Episode; open?: Episode; dropped: number } = {
    dropped: 0,
  };
  private integrals?: PieceIntegrals;

  constructor(private readonly view: FlowView) {}

  observe(): void {
    const { material, steps } = this.view;
    this.weighPockets();
    if (steps === 0) return;
    this.checkReference();
    if (!material.isCompressible && steps % STEPS_BETWEEN_BALANCES === 1) this.checkBalances();
  }

  private weighPockets(): void {
    const { flowCase, grid, levels } = this.view;
    const [{ time, mesh }] = levels;
    const { pieces, wholeCells } = mesh.dropped;
    if (pieces.length === 0) return;
    const integrals = (this.integrals ??= new PieceIntegrals(grid));
    const parts = [
      ...pieces.map((piece) => {
        integrals.integrate(piece);
        return { node: piece.node, volume: integrals.volume };
      }),
      ...wholeCells.map((cell) => ({ node: cell, volume: cellVolume(grid, cell) })),
    ];
    const volumeOf = (some: typeof parts): number => sum(some.map(({ volume }) => volume));
    this.memory.dropped = Math.max(this.memory.dropped, volumeOf(parts));
    const sight =
      levels[0].gaps &&
      new Sight(grid, flowCase.sides, mesh.bodies, flowCase.method.leastGap, filmWidthsOf(flowCase, grid));
    const lost = sight ? parts.filter(({ node }) => !sight.isInFilm(grid.position(node))) : parts;
    if (lost.length > 0)
      this.memory.pocket = sighted(this.memory.pocket, time, volumeOf(lost), grid.position(lost[0].node));
  }

  private checkReference(): void {
    const { view, memory } = this;
    const at = view.flowCase.pressureReference?.at;
    const [level] = view.levels;
    if (!at) return;
    if (!sampleLevel(view, level, at)) memory.covered = sighted(memory.covered, level.time, 0, at);
    else if (
      view.material.isCompressible ||
      !level.mesh.regions.list[level.mesh.regionOf(interpolationAt(level.mesh, at)!.slots[0])].isSealed
    )
      memory.open = sighted(memory.open, level.time, 0, at);
  }

  private checkBalances(): void {
    const { flowCase, discretisation, levels, grid } = this.view;
    const [level] = levels;
    for (const balance of sealedBalances(this.view, level.values, level.bypassed?.inflows)) {
      const share = Math.abs(netFlow(balance)) / balance.throughput;
      if (!(share > GREATEST_IMBALANCE) || isNegligible(flowCase, discretisation, balance)) continue;
      const place = grid.position(level.mesh.regions.list[balance.region].node);
      this.memory.imbalance = sighted(this.memory.imbalance, level.time, share, place);
    }
  }

  figures(): Record<string, Figure> {
    const { dropped } = this.memory;
    const unit = unitIn(this.view.flowCase, 'm³');
    return dropped ? { droppedVolume: { value: dropped, unit, label: 'Greatest volume of dropped pockets' } } : {};
  }

  warnings(): Warning[] {
    const { flowCase, material, grid } = this.view;
    const { pocket, imbalance, covered, open } = this.memory;
    const unused = covered ?? open;
    const reason = covered
      ? 'a solid covers it. Move it to where there is always fluid.'
      : material.isCompressible
        ? "a compressible fluid's pressure follows from its mass. Remove it."
        : 'its fluid reaches a "pressure" side, which sets the level. Remove it, or move it into a sealed region.';
    const warnings = [
      pocket && {
        code: 'dropped-pocket',
        message:
          `Sealed fluid too small for the grid was left out ${during(pocket)}: up to ${rounded(pocket.worst, 3)} ` +
          `${unitIn(flowCase, 'm³')}, ${worstPlace(pocket, grid.dimension)}. If it matters, refine the grid there.`,
      },
      imbalance && {
        code: 'volume-imbalance',
        message:
          `The flows into and out of a sealed liquid differ ${during(imbalance)}, by up to ` +
          `${rounded(100 * imbalance.worst, 2)} % ${worstPlace(imbalance, grid.dimension)}. The difference is spread ` +
          'over the liquid. Check the given velocities and motions, or refine the grid.',
      },
      unused && {
        code: 'pressure-reference',
        message: `The pressureReference at ${describePoint(unused.at, grid.dimension)} m has no effect ${during(unused)}: ${reason}`,
      },
    ];
    return warnings.filter((warning) => warning !== undefined);
  }
}
