import type { Warning } from '../errors.js';
import type { Context } from './context.js';
import { CrankClock } from './crank.js';
import { resolveFluid } from './fluid.js';
import { pointInGrid, resolveGrid } from './grid.js';
import { resolveTemperature } from './heat.js';
import type { ImportedFiles } from './imported.js';
import { LIMITS } from './limits.js';
import { resolveMotion } from './motions.js';
import { Reader, zeroVectorField } from './reader.js';
import type { CaseEntries } from './schema/case.js';
import { validateCase } from './schema/validate.js';
import { resolveShape } from './shapes.js';
import { resolveSides } from './sides.js';
import type { BodyDefinition, Case, ChamberChoice, Clearance, Fluid, Method } from './types.js';
import { count, figure, quote, suggest } from './wording.js';

const DEFAULT_FRAMES = 20;
const [LEAST_GAP, LEAST_GAP_SHARE] = [1e-6, 1e-4];
/** The fastest cells of a real machine lie in jets, which change far more slowly than they cross a cell. */
const JET_COURANT = 4;
const LONGEST_NAME = 100;

function resolveMethod(reader: Reader, { method, fluid, bodies }: CaseEntries, grid: Case['grid']): Method {
  const { scheme, advection, balancingDiffusion, tolerance } = method;
  const needs = fluid.gas
    ? 'a gas'
    : fluid.liquid
      ? 'a compressible liquid'
      : bodies.some(({ motion }) => motion?.type === 'free') && 'a free body';
  if (scheme === 'classic' && needs)
    throw reader.fault('method.scheme', `The classic scheme cannot solve ${needs}.`, 'Use "secondOrder".');
  if (scheme === 'classic' && bodies.some(({ clearance }) => clearance))
    throw reader.fault('method.scheme', 'The classic scheme cannot solve a clearance.', 'Use "secondOrder".');
  const model = fluid.heat ? 'heat' : fluid.turbulence === 'sst' && 'turbulence';
  const isExplicit = advection === 'series' || advection === 'pesm';
  const unfit = scheme === 'classic' ? scheme : isExplicit ? advection : balancingDiffusion && 'balancingDiffusion';
  if (model && unfit) throw reader.fault('method', `"${unfit}" cannot solve ${model}.`, 'Use the default method.');
  if (balancingDiffusion && isExplicit) {
    throw reader.fault(
      'method.balancingDiffusion',
      `Balancing diffusion corrects an error of "supg" and "galerkin", not of "${advection}".`,
      'Turn it off, or use one of those.',
    );
  }
  const series = {
    implicitness: method.seriesOf === 'crankNicolson' ? 1 / 2 : 1,
    terms: method.terms ? Math.round(reader.number(method.terms)) : 3,
  };
  return {
    scheme,
    advection,
    ...(advection === 'series' && { series }),
    balancingDiffusion,
    tolerance: reader.number(tolerance),
    leastGap: method.leastGap
      ? reader.number(method.leastGap)
      : Math.min(LEAST_GAP, ...grid.map((line) => LEAST_GAP_SHARE * (line.at(-1)! - line[0]))),
  };
}

function resolveTime({ reader, clock, end }: Context, { time, method, fluid }: CaseEntries): Case['time'] {
  const step = time.step.source === 'auto' ? undefined : clock.duration(time.step);
  if (step && end / step > LIMITS.steps) {
    throw reader.fault(
      time.step,
      `A step of ${figure(step)} s makes more than ${count(LIMITS.steps)} steps.`,
      'Lengthen it, or shorten the run.',
    );
  }
  if (step && step > end * (1 + 1e-9)) {
    reader.warn(
      time.step,
      'long-step',
      `The step of ${figure(step)} s is longer than the whole run of ${figure(end)} s.`,
    );
  }
  const hasJets = fluid.turbulence === 'sst' || (fluid.gas && fluid.heat);
  const usual = method.scheme === 'classic' ? 0.5 : hasJets ? JET_COURANT : 1;
  const courant = time.courant ? reader.number(time.courant) : usual;
  return { end, step, courant, refinement: time.refinement && reader.number(time.refinement) };
}

function checkNames(reader: Reader, entries: { name: string }[]): void {
  const seen = new Set<string>();
  for (const entry of entries) {
    const [{ name }, key] = [entry, `${reader.keyOf(entry)}.name`];
    if (!name.trim() || name.length > LONGEST_NAME || /\p{Cc}/u.test(name)) {
      throw reader.fault(key, `${quote(name)} cannot be a name.`, `Give one line of 1 to ${LONGEST_NAME} characters.`);
    }
    if (seen.has(name)) throw reader.fault(key, `The name ${quote(name)} is used twice.`, 'Give each its own name.');
    seen.add(name);
  }
}

function resolveClearance(
  reader: Reader,
  entry: NonNullable<CaseEntries['bodies'][number]['clearance']>,
  isMoving: boolean,
): Clearance {
  if (!isMoving)
    throw reader.fault(entry, 'Only a moving body can have a clearance.', 'Give it a "motion", or draw the gap.');
  const [gap, length, eccentricity] = [entry.gap, entry.length, entry.eccentricity].map((own) => reader.number(own));
  return { gap, length, eccentricity, pressure: reader.field(entry.pressure) };
}

function resolveBodies(context: Context, entries: CaseEntries['bodies'], fluid: Fluid): BodyDefinition[] {
  checkNames(context.reader, entries);
  return entries.map(({ name, shape, motion, clearance, temperature }) => ({
    name,
    shape: resolveShape(context, shape),
    motion: motion && resolveMotion(context, motion),
    clearance: clearance && resolveClearance(context.reader, clearance, motion !== undefined),
    temperature: resolveTemperature(context.reader, temperature, fluid),
  }));
}

function resolveChamber(reader: Reader, { bodies, output: { chamber } }: CaseEntries): ChamberChoice | undefined {
  if (!chamber) return undefined;
  const piston = bodies.findIndex(({ name, motion }) => motion && name === chamber.piston);
  if (piston < 0) {
    const names = bodies.flatMap(({ name, motion }) => (motion ? [name] : []));
    const remedy = names.length > 0 ? suggest(chamber.piston, names) : 'Give the piston a "motion".';
    throw reader.fault('output.chamber.piston', `There is no moving body ${quote(chamber.piston)}.`, remedy);
  }
  return { piston, min: chamber.min && reader.vector(chamber.min), max: chamber.max && reader.vector(chamber.max) };
}

function resolveOutput({ reader, clock, grid, end }: Context, entries: CaseEntries, step = 0): Case['output'] {
  const entry = entries.output;
  const every = entry.every ? clock.duration(entry.every) : end / DEFAULT_FRAMES;
  if (end / Math.max(every, step) > LIMITS.frames) {
    throw reader.fault(
      entry.every!,
      `A frame every ${figure(every)} s makes more than ${count(LIMITS.frames)} frames.`,
      'Write them less often.',
    );
  }
  checkNames(reader, entry.probes);
  checkNames(reader, entry.lines);
  const probes = entry.probes.map(({ name, at }) => ({ name, at: pointInGrid(reader, at, grid) }));
  const lines = entry.lines.map((line) => {
    const [from, to] = [pointInGrid(reader, line.from, grid), pointInGrid(reader, line.to, grid)];
    if (from.every((value, axis) => value === to[axis]))
      throw reader.fault(line.to, 'The line has no length.', 'Move its ends apart.');
    return { name: line.name, from, to };
  });
  return {
    every,
    probes,
    lines,
    cycle: entry.cycle && clock.duration(entry.cycle),
    chamber: resolveChamber(reader, entries),
  };
}

/** Resolves a case whose structure `validateCase` has checked. */
export function resolveEntries(
  entries: CaseEntries,
  files: ImportedFiles,
  onWarning: (warning: Warning) => void,
): Case {
  const reader = new Reader(entries, onWarning);
  const { pressureReference: reference, initial, exact } = entries;
  if (initial.pressure && !entries.fluid.gas && !entries.fluid.liquid) {
    const problem = "An incompressible liquid's pressure follows from its motion, so it has no initial value.";
    throw reader.fault(
      initial.pressure,
      problem,
      'Remove the key, or make the fluid compressible with "fluid.gas" or "fluid.liquid".',
    );
  }
  const fluid = resolveFluid(reader, entries.fluid);
  const grid = resolveGrid(reader, entries.grid);
  const clock = new CrankClock(reader, entries.bodies);
  const context = { reader, files, grid, clock, end: clock.duration(entries.time.end) };
  const time = resolveTime(context, entries);
  return {
    title: entries.title ?? 'Untitled case',
    space: entries.space,
    fluid,
    grid,
    sides: resolveSides(reader, entries.sides, grid, fluid),
    pressureReference: reference && {
      at: pointInGrid(reader, reference.at, grid),
      value: reader.field(reference.value),
    },
    bodies: resolveBodies(context, entries.bodies, fluid),
    initial: {
      velocity: initial.velocity ? reader.vectorField(initial.velocity) : zeroVectorField('initial.velocity'),
      pressure: initial.pressure && reader.field(initial.pressure),
      temperature: resolveTemperature(reader, initial.temperature, fluid),
      turbulence: initial.turbulence && {
        k: reader.field(initial.turbulence.k),
        omega: reader.field(initial.turbulence.omega),
      },
    },
    exact: (exact?.velocity ?? exact?.pressure) && {
      velocity: exact.velocity && reader.vectorField(exact.velocity),
      pressure: exact.pressure && reader.field(exact.pressure),
    },
    method: resolveMethod(reader, entries, grid),
    time,
    output: resolveOutput(context, entries, time.step),
  };
}

/** Checks a case given as plain data and converts it to SI. Throws an `InputError` that names the key at fault. */
export function resolveCase(
  data: unknown,
  files: ImportedFiles = new Map(),
  onWarning: (warning: Warning) => void = () => {},
): Case {
  return resolveEntries(validateCase(data, onWarning), files, onWarning);
}
