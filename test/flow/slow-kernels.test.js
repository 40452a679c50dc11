import { afterEach, expect, test, vi } from 'vitest';
import { simulate } from '../../solver/simulate.js';
import { axis, caseOf } from './support.js';

afterEach(() => vi.unstubAllGlobals());

function lastWarnings() {
  const still = caseOf({
    space: 'planar',
    fluid: { density: 1, kinematicViscosity: 1 },
    grid: { x: axis(0, 1, 4), y: axis(0, 1, 4) },
    time: { end: 1, step: 0.5 },
  });
  return [...simulate(still)].at(-1).warnings;
}

function Refused() {
  throw new RangeError('could not allocate memory');
}

test.each([
  ['is switched off', undefined, '--jitless'],
  ['gets no memory', { Module: WebAssembly.Module, Memory: Refused }, 'ulimit -v'],
])('a run warns if WebAssembly %s', (_, standIn, remedy) => {
  expect(lastWarnings()).toEqual([]);
  vi.stubGlobal('WebAssembly', standIn);
  expect(lastWarnings()).toEqual([{ code: 'slow-kernels', message: expect.stringContaining(remedy) }]);
});
