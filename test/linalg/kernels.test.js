import { afterEach, describe, expect, test, vi } from 'vitest';
import { createEngine, referenceKernels } from '../../solver/linalg/kernels.js';
import { Memory } from '../../solver/linalg/memory.js';
import { kernelData } from './kernels-data.js';

const NAMES = Object.keys(referenceKernels);
const GRIDS = {
  '2D': [24, 13, 1],
  '3D': [16, 7, 6],
  'narrow 3D': [4, 2, 2],
  'wide 2D': [1028, 4, 1],
  'wide 3D': [520, 3, 3],
};

/** Runs a kernel's calls, and returns for each its result and its arrays. */
function outcomes({ kernels, memory }, name, counts, stale) {
  const { calls, isStale } = kernelData(memory, counts, stale);
  return calls[name]().map((parameters) => {
    const result = kernels[name](...parameters) ?? 0;
    const arrays = parameters.filter((parameter) => typeof parameter !== 'number');
    const isDouble = arrays.findLast((values) => !(values instanceof Int32Array)) instanceof Float64Array;
    return { result, arrays, isStale, isDouble };
  });
}

/** The greatest difference, in units of each array's own rounding. */
function difference(actual, expected, { skipsStale = false } = {}) {
  let greatest = 0;
  expected.forEach(({ result, arrays, isStale, isDouble }, call) => {
    const compare = (a, b, rounding) => (greatest = Math.max(greatest, Math.abs(a - b) / (1 + Math.abs(b)) / rounding));
    compare(actual[call].result, result, isDouble ? 2 ** -52 : 2 ** -23);
    arrays.forEach((values, index) => {
      const rounding = values instanceof Float64Array ? 2 ** -52 : 2 ** -23;
      for (let at = 0; at < values.length; at++)
        if (!(skipsStale && isStale(values, at))) compare(actual[call].arrays[index][at], values[at], rounding);
    });
  });
  return greatest;
}

const ROUNDINGS = 32;
const reference = { kernels: referenceKernels, memory: new Memory() };
const engine = createEngine();

afterEach(() => vi.unstubAllGlobals());

test('every kernel is compiled', () => {
  expect(NAMES.filter((name) => engine.kernels[name] === referenceKernels[name])).toEqual([]);
});

describe.each(Object.entries(GRIDS))('on a %s grid', (_, counts) => {
  test.each(NAMES)('%s agrees with its reference', (name) => {
    expect(difference(outcomes(engine, name, counts), outcomes(reference, name, counts))).toBeLessThan(ROUNDINGS);
  });
});

test.each(NAMES)('%s ignores values outside the spans', (name) => {
  for (const counts of [GRIDS['2D'], GRIDS['3D']])
    expect(difference(outcomes(engine, name, counts, 1e6), outcomes(engine, name, counts), { skipsStale: true })).toBe(
      0,
    );
});

test('arrays may lie above 2 GiB', () => {
  const high = createEngine();
  for (let block = 0; block < 3; block++) high.memory.allocate(Uint8Array, 2 ** 30);
  for (const name of NAMES)
    expect(difference(outcomes(high, name, GRIDS['3D']), outcomes(engine, name, GRIDS['3D'])), name).toBe(0);
});

test('a mix of precisions that is not compiled is still right', () => {
  const [[layout, fields, out, a, x, b]] = kernelData(engine.memory, GRIDS['2D']).calls.combine();
  engine.kernels.combine(layout, fields, out, a, x.fill(1), b, engine.memory.allocate(Float64Array, x.length).fill(2));
  expect(out[0]).toBeCloseTo(a + 2 * b);
});

test('an array from elsewhere is refused', () => {
  const [[layout, fields, out]] = kernelData(engine.memory, GRIDS['2D']).calls.fill();
  expect(() => engine.kernels.fill(layout, fields, new Float32Array(out.length), 0)).toThrow(/engine's memory/);
});

test('without WebAssembly the reference serves', () => {
  vi.stubGlobal('WebAssembly', undefined);
  expect(createEngine().kernels).toBe(referenceKernels);
});
