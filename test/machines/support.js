import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { resolveCase } from '../../solver/case/resolve.js';
import { simulate } from '../../solver/simulate.js';
import { loadCase } from '../../src-main/files/case-file.js';

export const EXAMPLES = fileURLToPath(new URL('../../resources/examples/', import.meta.url));

export const axis = (from, to, cells) => ({ from, to, cells });
export const box = (min, max) => ({ type: 'box', min, max });
export const floorAt = (y) => ({ type: 'halfSpace', point: [0, y], normal: [0, 1] });
export const sliding = (...displacement) => ({ type: 'formula', displacement });
export const reservoir = (pressure) => ({ type: 'pressure', pressure });

export const AIR = { density: 1.2, dynamicViscosity: 0.01, gas: { gamma: 1.4, pressure: 1e5 } };

/** A viscous liquid in the unit square, unless `changes` say otherwise. */
export const caseOf = (changes) =>
  resolveCase({
    format: 1,
    space: 'planar',
    fluid: { density: 1, kinematicViscosity: 0.1 },
    grid: { x: axis(0, 1, 10), y: axis(0, 1, 10) },
    time: { end: 1, step: 0.02 },
    ...changes,
  });

/** Runs a case to its end. `rows` are those of the history, and must all have the columns of the initial state. */
function solve(flowCase) {
  const states = [];
  for (const state of simulate(flowCase, { threads: 1 })) states.push(state);
  const [initial, ...rows] = states.map(({ measures }) => measures);
  expect(new Set(rows.map((row) => Object.keys(row).join()))).toEqual(new Set([Object.keys(initial).join()]));
  expect(rows.flatMap(Object.values).filter((value) => value !== undefined && !Number.isFinite(value))).toEqual([]);
  const { warnings, figures } = states.at(-1);
  return {
    initial,
    rows,
    last: rows.at(-1),
    column: (name) => rows.map((row) => row[name]),
    warnings,
    figures: Object.fromEntries(Object.entries(figures()).map(([name, { value }]) => [name, value])),
  };
}

export const run = (changes) => solve(caseOf(changes));

export async function runExample(name, ...set) {
  const loaded = await loadCase(EXAMPLES + name, { set });
  expect(loaded.warnings).toEqual([]);
  return solve(loaded.case);
}

export function expectNear(value, expected, share) {
  expect(Math.abs(value / expected - 1), `${value} against ${expected}`).toBeLessThan(share);
}

export const range = (values) => Math.max(...values) - Math.min(...values);

/** The mass that the fluid gained with no flow to account for it, at each step, as a share of the greatest mass. */
export function massErrors({ initial, rows }) {
  const outflow = (row) =>
    Object.entries(row).reduce((sum, [name, flow]) => sum + (name.endsWith('.massFlow') ? flow : 0), 0);
  let passed = 0;
  const greatest = Math.max(...rows.map(({ mass }) => mass));
  return rows.map((row, at) => {
    const before = rows[at - 1] ?? initial;
    passed += ((row.t - before.t) * (outflow(row) + outflow(before))) / 2;
    return Math.abs(row.mass + passed - initial.mass) / greatest;
  });
}
