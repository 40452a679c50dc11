// Flows with exact solutions, as case data for `n` cells to a unit length.
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';

const PLATES = parse(readFileSync(new URL('../resources/examples/plates.yaml', import.meta.url), 'utf8'));

const axis = (from, to, n) => ({ from, to, cells: (to - from) * n });
const given = (names, velocity) => Object.fromEntries(names.map((name) => [name, { type: 'velocity', velocity }]));

/** The thesis's benchmark: a quarter of the gap between two plates that move apart. */
export const plates = (n) => ({ ...PLATES, define: { ...PLATES.define, n } });

/** The whole gap, with its unit normal and direction of flow oblique to the grid. */
function obliquePlates(n, normal, direction, grid, end) {
  const along = (vector) => vector.map((part, at) => `${part} * ${'xyz'[at]}`).join(' + ');
  const velocity = normal.map((part, at) => `${direction[at]} * slide + ${part} * lift`);
  const { nu, y0, rate, h, w } = PLATES.define;
  const plate = (name, sign) => ({
    name,
    shape: {
      type: 'halfSpace',
      point: normal.map((part) => sign * part * y0),
      normal: normal.map((part) => -sign * part),
    },
    motion: { type: 'formula', displacement: normal.map((part) => `${sign * part} * (h - y0)`) },
  });
  return {
    format: 1,
    space: grid.z ? '3d' : 'planar',
    define: {
      ...{ nu, y0, rate, h, w },
      eta: `(${along(normal)}) / h`,
      reach: along(direction),
      slide: '-w * reach / h * (1 + cos(pi * eta))',
      lift: 'w * (eta + sin(pi * eta) / pi)',
    },
    fluid: PLATES.fluid,
    grid,
    sides: given(grid.z ? ['xMin', 'xMax', 'zMin', 'zMax'] : ['xMin', 'xMax'], velocity),
    bodies: [plate('upper', 1), plate('lower', -1)],
    initial: { velocity },
    exact: {
      velocity,
      pressure: 'w^2 * (eta^2 / 2 - 2 * reach^2 / h^2 + (16 * cos(pi * eta) + cos(2 * pi * eta)) / (4 * pi^2))',
    },
    time: { end, step: 0.2 / n },
    output: { every: end / 5 },
  };
}

export function tilted(n) {
  const [cos, sin] = [Math.sqrt(3) / 2, 0.5];
  return obliquePlates(n, [-sin, cos], [cos, sin], { x: axis(-1.5, 1.5, n), y: axis(-2, 2, n) }, 1);
}

export function tilted3d(n) {
  const grid = { x: axis(-0.5, 0.5, n), y: axis(-1.2, 1.2, n), z: axis(-0.5, 0.5, n) };
  return obliquePlates(n, [2 / 7, 6 / 7, 3 / 7], [3 / 7, 2 / 7, -6 / 7], grid, 0.5);
}

/** Couette flow round a rotor, in a housing that is shaken with it. */
export function orbit(n) {
  const velocity = ['0.3 * pi * cos(pi * t) - swirl * (y - cy)', '0.17 * pi * cos(pi * t) + swirl * (x - cx)'];
  const motion = { type: 'formula', displacement: ['cx', 'cy'] };
  return {
    format: 1,
    space: 'planar',
    define: {
      cx: '0.3 * sin(pi * t)',
      cy: '0.17 * sin(pi * t)',
      squared: '(x - cx)^2 + (y - cy)^2',
      strength: '2.5 * 0.16 / 0.84',
      swirl: 'strength * (1 / squared - 1)',
    },
    fluid: { density: 1, kinematicViscosity: 0.05 },
    grid: { x: axis(-1.5, 1.5, n), y: axis(-1.5, 1.5, n) },
    bodies: [
      {
        name: 'rotor',
        shape: { type: 'circle', center: [0, 0], radius: 0.4 },
        motion: { ...motion, angle: '2.5 * t', pivot: [0, 0] },
      },
      { name: 'housing', shape: { type: 'circle', center: [0, 0], radius: 1, fluidInside: true }, motion },
    ],
    initial: { velocity },
    exact: {
      velocity,
      pressure: 'strength^2 * ((squared - 1 / squared) / 2 - log(squared)) + pi^2 * (cx * x + cy * y)',
    },
    time: { end: 1, step: 0.2 / n },
    output: { every: 0.2 },
  };
}

/** Radial flow between two discs, with the body force that makes it exact. */
export function radial(n) {
  const velocity = ['profile / x', 0];
  return {
    format: 1,
    space: 'axisymmetric',
    define: { profile: 'sin(pi * y / 0.83)' },
    fluid: {
      density: 1,
      kinematicViscosity: 0.05,
      force: ['0.05 * (pi / 0.83)^2 * profile / x - profile^2 / x^3 - 2 * x * cos(2 * y)', '2 * x^2 * sin(2 * y)'],
    },
    grid: { x: axis(1, 2, n), y: axis(0, 1, n) },
    sides: given(['xMin', 'xMax'], velocity),
    bodies: [{ name: 'plate', shape: { type: 'halfSpace', point: [0, 0.83], normal: [0, -1] } }],
    initial: { velocity },
    exact: { velocity, pressure: '-x^2 * cos(2 * y)' },
    time: { end: 1, step: 0.5 / n },
    output: { every: 0.25 },
  };
}
