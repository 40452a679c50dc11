import { expect, test } from 'vitest';
import { inUnit, unitOf } from '../../src-renderer/screens/studies/sweep-units.js';

test.each([
  ['80 mm', '70, 9e1,10 cm', '70 mm,9e1 mm,10 cm'],
  ['0.1 Pa s', '.2', '.2 Pa s'],
  ['30°', '-5', '-5 °'],
  ['80 mm', 'max(1, 2, 3)', 'max(1, 2, 3)'],
  ['1e5', '1,2', '1,2'],
  ['0.07 * port', '1,2', '1,2'],
  [undefined, '1,2', '1,2'],
])('a sweep of %j over %j is one over %j', (present, typed, meant) => {
  expect(inUnit(typed, unitOf(present))).toBe(meant);
});
