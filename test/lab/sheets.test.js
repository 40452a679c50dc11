import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../solver/errors.js';
import { TOPICS } from '../../solver/lab/parameters.js';
import { SCHEME_NAMES } from '../../solver/lab/schemes.js';
import { labSheet } from '../../src-shared/figures/lab.js';

const figure = (sheet, label) => sheet.tables[0].rows.find(([name]) => name.startsWith(label))[1];

test('entries may have units, and the step may stand in for the Courant number', () => {
  const sheet = labSheet('scheme', { speed: '3 m/s', spacing: '2 mm', step: '0.2 ms', viscosity: '15 cSt' });
  expect(figure(sheet, 'Numerical diffusion')).toBeCloseTo((0.7 * 3 * 0.002) / 2, 14);
  expect(sheet.warnings).toEqual(['Numerical diffusion is 140 times the physical viscosity.']);
});

test.each([
  ['scheme', { courant: '1.1' }, /unstable at this step: some waves grow by 20 %/],
  ['wave', { scheme: 'explicitEuler' }, /unstable/],
  ['scheme', { stencil: 'u[n+1,i] = u[n,i]' }, /not consistent/],
  ['scheme', { stencil: 'u[n+1,i] = u[n-1,i] - Cr*(u[n,i+1] - u[n,i-1])' }, /spurious wave/],
  ['pulse', { scheme: 'implicitEuler', viscosity: '50' }, /spread round the grid/],
  ['compare', { courant: '30', terms: '9' }, /Euler series, 9 terms is left out/],
  ['gaussian', { courant: '2' }, /Godunov's scheme is left out/],
])('%s with %j warns', (topic, entries, warning) => {
  expect(labSheet(topic, entries).warnings.join()).toMatch(warning);
});

test.each([
  ['scheme', { scheme: 'upwnd' }, /^scheme: .*Did you mean "upwind"/],
  ['scheme', { courant: '0' }, /^courant: .*from 0.0001 to 1000/],
  ['scheme', { courant: 't' }, /^courant: /],
  ['scheme', { spacing: '3 kg' }, /^spacing: .*wrong kind of unit/],
  ['scheme', { terms: '2.5' }, /^terms: .*whole number/],
  ['scheme', { speed: '0', viscosity: '1' }, /^step: .*Give the step/],
  ['scheme', { step: '1 h' }, /Courant number is 360000/],
  ['scheme', { scheme: 'series', terms: '50', courant: '3' }, /lose all their digits/],
  ['hammer', { stencil: 'u[n+1,i+1] - u[n+1,i] = u[n,i]' }, /cannot be solved/],
])('%s with %j is refused', (topic, entries, message) => {
  expect(() => labSheet(topic, entries)).toThrow(message);
});

test.each(['scheme', 'pulse', 'hammer', 'wave'])('any entries for %s give finite figures or a clear error', (topic) => {
  const entry = ({ range, stops = [], initial }) =>
    fc.constantFrom(...range, ...stops, ...new Array(12).fill(initial)).map((value) => value?.toString());
  const parameters = Object.entries(TOPICS[topic].parameters).filter(([key]) => key !== 'cells');
  const entries = fc.record({
    scheme: fc.constantFrom(...SCHEME_NAMES),
    ...Object.fromEntries(parameters.map(([key, parameter]) => [key, entry(parameter)])),
  });
  let sheets = 0;
  const property = fc.property(fc.noBias(entries), (given) => {
    try {
      const { tables, charts } = labSheet(topic, given);
      const numbers = [
        ...tables.flatMap(({ rows }) => rows.flat()),
        ...charts.flatMap(({ x, y }) => [x.range, y.range].flat()),
      ];
      expect(numbers.filter((cell) => typeof cell === 'number' && !Number.isFinite(cell))).toEqual([]);
      sheets++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 12, endOnFailure: true });
  expect(sheets).toBeGreaterThan(5);
});
