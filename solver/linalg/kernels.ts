import { Memory } from './memory.js';
import * as band from './reference/band.js';
import * as coefficients from './reference/coefficients.js';
import * as lines from './reference/lines.js';
import * as multigrid from './reference/multigrid.js';
import * as stencils from './reference/stencils.js';
import * as vectors from './reference/vectors.js';
import { bindKernels } from './wasm/bind.js';
import { ARRAYS_START, compileKernels, createSharedMemory, instantiate } from './wasm/instance.js';

/** The plain TypeScript kernels. They define what each kernel does. */
export const referenceKernels = { ...vectors, ...stencils, ...band, ...coefficients, ...lines, ...multigrid };

export type Kernels = typeof referenceKernels;

/** Kernels, and the memory that their arrays must come from. */
export interface Engine {
  readonly kernels: Kernels;
  readonly memory: Memory;
}

export const referenceEngine = (): Engine => ({ kernels: referenceKernels, memory: new Memory() });

/** The WebAssembly kernels, or the reference where WebAssembly, SIMD or a shared memory cannot be had. */
export function createEngine(): Engine {
  try {
    const shared = createSharedMemory();
    const routines = instantiate(compileKernels(), shared, 0, 1);
    const kernels = bindKernels(referenceKernels, () => (routine, values) => routines[routine](...values));
    return { kernels, memory: new Memory(shared, ARRAYS_START) };
  } catch {
    return referenceEngine();
  }
}
