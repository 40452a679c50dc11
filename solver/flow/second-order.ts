import type { Load } from '../bodies/wall-loads.js';
import type { Skirt } from '../gaps/clearance.js';
import type { GapFinder } from '../gaps/gap-finder.js';
import type { Material } from '../physics/material.js';
import { Couplings } from './couplings.js';
import { FIRST_STRICTNESS, MODELLED_SLACK } from './equations/allowed-errors.js';
import { Cavitation } from './equations/cavitation.js';
import { Compression } from './equations/compression.js';
import type { CoupledSystem } from './equations/coupled-system.js';
import { lineariseMomentum } from './equations/momentum-sources.js';
import { easeRims } from './equations/rim-easing.js';
import type { ScalarEquation } from './equations/scalar.js';
import { scalesOf } from './equations/scales.js';
import { followSound } from './fast-flow.js';
import type { FreeBodies } from './free-bodies.js';
import { loadsOf } from './loads.js';
import { settleAccounts } from './mass-accounts.js';
import { OuterIteration } from './outer-iteration.js';
import type { RealFluid } from './real-fluid.js';
import { checkSealedVolumes, setSealedLevels } from './sealed-liquid.js';
import type { Scheme, Step } from './step.js';
import type { Workspace } from './workspace.js';

const MOST_SOLVES = 4;

/** Backward differences of second order in time, with the velocity and the pressure fully coupled. */
export class SecondOrder implements Scheme {
  readonly order = 2;
  private readonly compression?: Compression;
  private readonly cavitation?: Cavitation;
  private readonly outer: OuterIteration;

  constructor(
    workspace: Workspace,
    { vapourPressure }: Material,
    private readonly system: CoupledSystem,
    private readonly scalars: readonly ScalarEquation[],
    private readonly bypasses: { gaps: GapFinder; skirts: readonly Skirt[] },
    private readonly freeBodies?: FreeBodies,
    private readonly realFluid?: RealFluid,
  ) {
    if (workspace.properties.densities) this.compression = new Compression(workspace);
    if (vapourPressure !== undefined) this.cavitation = new Cavitation(workspace, vapourPressure);
    this.outer = new OuterIteration(workspace);
  }

  advance(step: Step): Load[] {
    const { system, compression, cavitation, freeBodies, scalars, realFluid } = this;
    const { workspace, material, next } = step;
    this.findGaps(step);
    realFluid?.begin(step);
    compression?.begin(step);
    const couplings = this.couple(step);
    realFluid?.couple(couplings);
    const loads = (): Load[] => loadsOf(step, couplings, compression?.dilatation);
    cavitation?.begin(step);
    this.outer.repeat(step, () => {
      realFluid?.imposeSlip(step, step.bodies.place(next.time, next.slides));
      // ρ(p, T) and μ
      workspace.properties.update(next);
      followSound(step);
      // ∂ρ/∂t + ∇ · (ρ u) = 0
      compression?.linearise(step, couplings?.volumeChanges());
      cavitation?.linearise(step);
      // ρ Du/Dt = −∇p + ∇ · τ + ρ f
      system.unresolved = lineariseMomentum(step, compression?.dilatation);
      if (!compression) workspace.space.clear(1, workspace.space.part(workspace.right, step.fields.pressure));
      if (!compression && !cavitation) easeRims(step, couplings?.slots);
      // Reynolds' equation in the gaps, and leaks
      couplings?.linearise();
      solveFlow(step, system);
      const ofJets = couplings?.accept() ?? 0;
      // m dv/dt = spring + load + the fluid's force
      const ofBodies = freeBodies?.settle(step, system, loads, couplings);
      const misses = [
        ofJets,
        ofBodies,
        couplings?.followBodies(),
        cavitation?.finish(step, system),
        compression?.finish(step),
        // ρ DH/Dt = ∂p/∂t + conduction + work
        realFluid?.carryHeat(step, couplings),
      ];
      // capacity Dφ/Dt = ∇ · (Γ ∇φ) + source − sink φ
      for (const scalar of scalars) scalar.solve(step);
      return Math.max(...misses.map((miss) => miss ?? 0));
    });
    // k and ω
    realFluid?.finish(step, couplings, compression?.dilatation);
    cavitation?.record(step);
    couplings?.record();
    if (material.isSoft) settleAccounts(step, couplings?.accounts());
    if (!material.isCompressible) checkSealedVolumes(step);
    return loads();
  }

  private findGaps({ workspace: { continuity }, next }: Step): void {
    next.gaps = this.bypasses.gaps.find(next.mesh);
    continuity.filmShares = next.gaps?.shares ?? new Map();
    continuity.bypass = undefined;
  }

  private couple(step: Step): Couplings | undefined {
    const { skirts } = this.bypasses;
    return step.next.gaps || skirts.length > 0 ? new Couplings(step, step.next.gaps, skirts) : undefined;
  }
}

function solveFlow(step: Step, system: CoupledSystem): void {
  const { workspace, material, next } = step;
  system.prepare();
  system.right = workspace.right;
  system.levelSealedRegions(next.values);
  solveToChange(step, system);
  if (!material.isCompressible) setSealedLevels(step);
}

/**
 * The tolerance is a share of the step's change, which a poor guess misjudges. Then its solution is the next guess,
 * for as long as the change keeps shrinking.
 */
function solveToChange(step: Step, system: CoupledSystem): void {
  const { workspace, next } = step;
  system.scales = scalesOf(step);
  system.strictness = step.history.past[0].time === 0 ? FIRST_STRICTNESS : 1;
  if (workspace.fastFlow) system.strictness = MODELLED_SLACK;
  workspace.solve(system, next.values, next.time);
  if (!system.wasGuessPoor) return;
  for (let pass = 1, change = Infinity; pass < MOST_SOLVES; pass++) {
    system.scales = scalesOf(step);
    if (system.scales.change > change / 4) return;
    change = system.scales.change;
    workspace.solve(system, next.values, next.time);
  }
}
