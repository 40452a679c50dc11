import { Memory } from './memory.js';
import * as band from './reference/band.js';
import * as coefficients from './reference/coefficients.js';
import * as lines from './reference/lines.js';
import * as multigrid from './reference/multigrid.js';
import * as stencils from './reference/stencils.js';
import * as vectors from './reference/vectors.js';

/** The plain TypeScript kernels. They define what each kernel does. */
export const referenceKernels = { ...vectors, ...stencils, ...band, ...coefficients, ...lines, ...multigrid };

export type Kernels = typeof referenceKernels;

/** Kernels, and the memory that their arrays must come from. */
export interface Engine {
  readonly kernels: Kernels;
  readonly memory: Memory;
}

export const referenceEngine = (): Engine => ({ kernels: referenceKernels, memory: new Memory() });
