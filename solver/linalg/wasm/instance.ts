import type { GrowingBuffer } from '../memory.js';
import { BINARY, SIGNATURES } from './binary.generated.js';

export type Routine = (...values: number[]) => number;

/** The language's own library does not declare WebAssembly. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Record<string, Routine> };
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => GrowingBuffer;
};

const PAGE = 65536;
const MOST_PAGES = 65536;
export const MOST_THREADS = 16;
/** Each thread's room for the stencils' buffers. The compiler's own data lie in the first page. */
const SCRATCH_BYTES = 2 * PAGE;
/** Where the solver's arrays start. */
export const ARRAYS_START = PAGE + MOST_THREADS * SCRATCH_BYTES;

/** A kernel has at most two precisions. Its routines are numbered from this many times its place in `SIGNATURES`. */
export const VARIANTS = 4;

let compiled: object | undefined;

/** Throws where there is no WebAssembly, or no SIMD. */
export function compileKernels(): object {
  if (compiled) return compiled;
  const bytes = new Uint8Array(BINARY.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = BINARY.charCodeAt(at);
  return (compiled = new WebAssembly.Module(bytes));
}

/** Throws where the address space cannot be had. */
export const createSharedMemory = (): GrowingBuffer =>
  new WebAssembly.Memory({ initial: ARRAYS_START / PAGE, maximum: MOST_PAGES, shared: true });

/** One thread's routines. Each call does part `part` of `parts` of a kernel's work. */
export function instantiate(module: object, memory: GrowingBuffer, part: number, parts: number): Routine[] {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  exports.setShare(part, parts, PAGE + part * SCRATCH_BYTES);
  return Object.keys(SIGNATURES).flatMap((name) =>
    Array.from({ length: VARIANTS }, (_, variant) => exports[name + variant]),
  );
}
