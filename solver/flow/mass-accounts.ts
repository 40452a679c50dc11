/* The mesh's volume errs with its chords. A gas gets that mass back. */
import { sharesOf } from '../fem/faces.js';
import { inSi } from '../fields/field-set.js';
import type { Account, Level } from '../fields/levels.js';
import { linkedGroups } from '../linalg/network-solver.js';
import { NO_REGION } from '../mesh/regions.js';
import { dot } from '../vector.js';
import { isOpen } from './boundary.js';
import type { Step } from './step.js';

/** An open region makes up this share of its missing mass each step, so that the opening sees no jolt. */
const OPEN_GAIN = 0.1;

/** A part of a network that conducts: the regions that it joins, what it holds and what leaves it for outside. */
export interface Bypassed extends Account {
  regions: number[];
}

/** Each region's mass and outflow as they are. */
export function weigh(
  { workspace: { space, discretisation, boundary, continuity }, fields }: Pick<Step, 'workspace' | 'fields'>,
  level: Level,
): Account[] {
  const density = space.part(level.values, fields.density!);
  return level.mesh.regions.list.map((_, region) => {
    const within = (slot: number): number =>
      discretisation.labels[slot] === region ? density[slot] * (1 - (continuity.filmShares.get(slot) ?? 0)) : 0;
    const flows = boundary.sides.map((side, at) => (isOpen(side) ? boundary.outflow(at, level.values, within) : 0));
    return { mass: discretisation.integral(density, region), outflow: flows.reduce((sum, flow) => sum + flow) };
  });
}

/**
 * The mesh has the free bodies where they were predicted. Scaling the density to that volume would make the gas an
 * explicit spring, on which a light body is unstable. So the gas between there and where they went is weighed too.
 */
function addUnmeshed({ workspace: { space, discretisation }, fields, bodies, next }: Step, accounts: Account[]): void {
  const density = space.part(next.values, fields.density!);
  bodies.free.forEach(({ body, direction }, at) => {
    const miss = next.slides[at].displacement - next.meshed[at].displacement;
    for (const { slot, normal } of sharesOf(discretisation, body))
      accounts[discretisation.labels[slot]].mass += density[slot] * dot(normal, direction) * miss;
  });
}

/**
 * Each region keeps an account of its mass, and its density is scaled to agree with it. An open region keeps its
 * pressure, which the next step raises only as far as the added mass cannot leave. The level records the correction.
 * Regions that a film or a leak joins have one account. If none of them is open they are left as they are, since the
 * volume that the mesh misses at a film's mouth is not lost.
 */
export function settleAccounts(step: Step, bypassed: readonly Bypassed[] = []): void {
  const {
    workspace: { space, discretisation },
    material,
    fields,
    history,
    next,
  } = step;
  const [last] = history.past;
  const found = weigh(step, next);
  addUnmeshed(step, found);
  for (const { regions, mass, outflow } of bypassed) {
    found[regions[0]].mass += mass;
    found[regions[0]].outflow += outflow;
  }
  const duration = next.time - last.time;
  const regions = next.mesh.regions.list;
  const joints = bypassed.flatMap((own) => own.regions.map((b) => ({ a: own.regions[0], b, conductance: 1 })));
  const groups = linkedGroups(regions.length, joints);
  const isVented = (region: number): boolean =>
    regions.some(({ isSealed }, other) => !isSealed && groups[other] === groups[region]);
  const isLeft = (region: number): boolean =>
    joints.some(({ b }) => b === region) && (last.time === 0 || !isVented(region));
  const { masses, heirs } = inheritAccounts(last, next, found, duration, groups);
  next.accounts = found.map(({ mass, outflow }, region) => ({
    mass: isLeft(region) ? mass : masses[region] - (duration * outflow) / 2,
    outflow,
  }));
  const factors = regions.map(
    (_, region) => 1 + (isVented(region) ? OPEN_GAIN : 1) * (next.accounts[region].mass / found[region].mass - 1),
  );
  next.correctedMass = found.reduce((sum, { mass }, region) => sum + mass * Math.abs(factors[region] - 1), 0);
  const pressure = space.part(next.values, fields.pressure);
  const rises = regions.map((_, region) =>
    isVented(region)
      ? 0
      : Math.log(factors[region]) / fields.pressure.scale / (fields.heat ? step.flowCase.fluid.gas!.gamma : 1),
  );
  // With heat, what is added flows in with the enthalpy that is there. A sealed region keeps its temperature.
  const vented = regions.map((_, region) => isVented(region));
  const weighMore = ({ values }: Level): ((slot: number, region: number) => void) => {
    const [held, own] = [fields.pressure, fields.density!].map((field) => space.part(values, field));
    const energy = fields.heat && space.part(values, fields.heat.energy);
    return (slot, region) => {
      const factor = factors[region] ?? 1;
      own[slot] *= factor;
      if (energy)
        energy[slot] += (factor - 1) * (energy[slot] + (vented[region] ? inSi(fields.pressure, held[slot]) : 0));
    };
  };
  const [scaleNext, scaleLast] = [next, last].map(weighMore);
  discretisation.forEachSlot((slot) => {
    const region = discretisation.labels[slot];
    scaleNext(slot, region);
    pressure[slot] += rises[region] * material.bulkModulus(inSi(fields.pressure, pressure[slot]));
  });
  // The last level is scaled too, or the next step would take the correction for a trend.
  for (let slot = 0; slot < last.mesh.slotCount; slot++)
    if (last.mesh.isActive(slot)) scaleLast(slot, heirs[last.mesh.regionOf(slot)]);
}

/** Hands each old region's mass to the new regions that share nodes with it, in proportion to what they weigh. */
function inheritAccounts(
  last: Level,
  next: Level,
  found: readonly Account[],
  duration: number,
  groups: Int32Array,
): { masses: number[]; heirs: number[] } {
  const [before, now] = [last, next].map(({ mesh }) => mesh.regions.labels);
  const oldCount = last.accounts.length;
  // Old and new regions that share a node form a family, named by its first member.
  const families = Array.from({ length: oldCount + found.length }, (_, member) =>
    member < oldCount ? member : oldCount + groups[member - oldCount],
  );
  const heirs: number[] = [];
  const uncovered = new Set(next.uncovered);
  for (let node = 0; node < now.length; node++) {
    if (before[node] === NO_REGION || now[node] === NO_REGION) continue;
    const [a, b] = [families[before[node]], families[oldCount + now[node]]];
    if ((a === b && heirs[before[node]] !== undefined) || uncovered.has(node)) continue;
    heirs[before[node]] ??= now[node];
    families.forEach((family, member) => (families[member] = family === b ? a : family));
  }
  const total = (accounts: readonly Account[], first: number, family: number, time: number): number =>
    accounts.reduce(
      (sum, { mass, outflow }, at) => sum + (families[first + at] === family ? mass - (time * outflow) / 2 : 0),
      0,
    );
  const masses = found.map(({ mass, outflow }, region) => {
    const family = families[oldCount + region];
    const own = mass + (duration * outflow) / 2;
    return own * (total(last.accounts, 0, family, duration) / total(found, oldCount, family, -duration) || 1);
  });
  return { masses, heirs };
}
