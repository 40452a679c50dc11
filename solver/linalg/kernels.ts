import type { Warning } from '../errors.js';
import { Memory } from './memory.js';
import * as bandAssembly from './portable/band-assembly.js';
import * as bandPattern from './portable/band-pattern.js';
import * as coarsening from './portable/coarsening.js';
import * as errorSquares from './portable/error-squares.js';
import * as gridValues from './portable/grid-values.js';
import * as indicator from './portable/indicator.js';
import * as preconditioning from './portable/preconditioning.js';
import * as recovery from './portable/recovery.js';
import * as regularNodes from './portable/regular-nodes.js';
import * as snapshotGeometry from './portable/snapshot-geometry.js';
import * as wallPoints from './portable/wall-points.js';
import * as wallLoads from './portable/wall-loads.js';
import * as band from './reference/band.js';
import * as coefficients from './reference/coefficients.js';
import * as lines from './reference/lines.js';
import * as measures from './reference/measures.js';
import * as multigrid from './reference/multigrid.js';
import * as stencils from './reference/stencils.js';
import * as vectors from './reference/vectors.js';
import { bindKernels } from './wasm/bind.js';
import { ARRAYS } from './wasm/control.js';
import { fallbackWarning } from './wasm/fallback-warning.js';
import { instantiate } from './wasm/instance.js';
import { Team, type ThreadOptions } from './wasm/team.js';

/** The plain TypeScript kernels. They define what each kernel does. */
export const referenceKernels = {
  ...vectors,
  ...stencils,
  ...band,
  ...coefficients,
  ...lines,
  ...measures,
  ...multigrid,
};

/** These have one source, which also compiles to WebAssembly. */
const portableKernels = {
  ...bandAssembly,
  ...bandPattern,
  ...coarsening,
  ...gridValues,
  ...preconditioning,
  ...wallLoads,
  ...wallPoints,
};

/** Likewise, for a frame. */
const diagnosisKernels = { ...errorSquares, ...indicator, ...recovery, ...regularNodes, ...snapshotGeometry };

const plainKernels = { ...referenceKernels, ...portableKernels, ...diagnosisKernels };

export type Kernels = typeof plainKernels;

/** Kernels, and the memory that their arrays must come from. */
export interface Engine {
  readonly kernels: Kernels;
  readonly memory: Memory;
  /** Set if the plain kernels stand in for the fast ones. */
  readonly warning?: Warning;
  /** Ends the workers now, as they would by themselves once idle. The kernels go on working, on one thread. */
  close?(): void;
}

export const referenceEngine = (): Engine => ({ kernels: plainKernels, memory: new Memory() });

/** The WebAssembly kernels, or the reference where WebAssembly, SIMD or a shared memory cannot be had. */
export function createEngine(options: ThreadOptions = {}, leastNodesAThread?: number): Engine {
  const instance = instantiate();
  if (!instance) return { ...referenceEngine(), warning: fallbackWarning() };
  const team = new Team(instance, options, leastNodesAThread);
  return {
    kernels: bindKernels(plainKernels, instance.memory.buffer, team),
    memory: new Memory(instance.memory, ARRAYS),
    close: () => team.close(),
  };
}

/** A factory for one run's engines, each of which replaces the one before. */
export function engineSeries(options: ThreadOptions): { create(): Engine; close(): void } {
  let engine: Engine | undefined;
  const close = (): void => engine?.close?.();
  return { create: () => (close(), (engine = createEngine(options))), close };
}
