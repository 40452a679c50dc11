import type { Numbers } from '../memory.js';
import { SIGNATURES } from './binary.generated.js';
import { VARIANTS } from './instance.js';

type Argument = number | Numbers;
type Kernel = (...parameters: Argument[]) => number;

/** Runs a routine on `values`. `parameters` are the same, with their arrays. */
export type Runner = (routine: number, values: number[], parameters: Argument[]) => number;

/** Gives each routine its reference's signature. A mix of precisions that was not compiled goes to the reference. */
export function bindKernels<Kernels extends object>(reference: Kernels, runnerFor: (name: string) => Runner): Kernels {
  const bound = Object.entries(SIGNATURES).map(([name, kinds], place) => {
    const fallback = reference[name as keyof Kernels] as Kernel;
    const run = runnerFor(name);
    const isArray = Uint8Array.from(kinds, (kind) => +(kind !== 'number'));
    const bits = Uint8Array.from(kinds, (kind) => (typeof kind === 'number' ? 1 << kind : 0));
    const values = kinds.map(() => 0);
    const kernel: Kernel = (...parameters) => {
      let doubles = 0;
      let singles = 0;
      for (let at = 0; at < values.length; at++) {
        if (!isArray[at]) {
          values[at] = parameters[at] as number;
          continue;
        }
        const array = parameters[at] as Numbers;
        const address = (values[at] = array.byteOffset);
        if (address === 0 && array.length > 0) throw new Error(`An array for ${name} is not from the engine's memory.`);
        if (!bits[at]) continue;
        if (array instanceof Float64Array) doubles |= bits[at];
        else singles |= bits[at];
      }
      return doubles & singles ? fallback(...parameters) : run(VARIANTS * place + doubles, values, parameters);
    };
    return [name, kernel];
  });
  return { ...reference, ...Object.fromEntries(bound) };
}
