import { axis, given, halfSpace, moving } from './support.js';

/** Two plates that separate, at an angle to the grid. */
export function separatingPlates(n, angle, method = {}) {
  const velocity = ['c * along - s * across', 's * along + c * across'];
  const plate = (name, sign) => ({
    name,
    shape: halfSpace([`${-sign} * s * y0`, `${sign} * c * y0`], [`${sign} * s`, `${-sign} * c`]),
    motion: moving([`${-sign} * s * (h - y0)`, `${sign} * c * (h - y0)`]),
  });
  return {
    define: {
      c: Math.cos(angle),
      s: Math.sin(angle),
      y0: 0.4,
      rate: 'pi^2 * 0.05 / (2 * y0^2)',
      h: 'y0 * sqrt(1 + rate * t)',
      w: 'rate * y0^2 / (2 * h)',
      eta: 'pi * (c * y - s * x) / h',
      xi: '(c * x + s * y) / h',
      along: '-w * xi * (1 + cos(eta))',
      across: 'w * (eta + sin(eta)) / pi',
    },
    fluid: { density: 1, kinematicViscosity: 0.05 },
    grid: { x: axis(-1, 1, 2 * n), y: axis(-1.5, 1.5, 3 * n) },
    sides: { xMin: given(...velocity), xMax: given(...velocity) },
    bodies: [plate('upper', 1), plate('lower', -1)],
    initial: { velocity },
    exact: { velocity, pressure: 'w^2 * (-2 * xi^2 + (2 * eta^2 + 16 * cos(eta) + cos(2 * eta)) / (4 * pi^2))' },
    method,
    time: { end: 0.4, step: method.scheme === 'classic' ? 0.5 / n ** 2 : 0.2 / n },
    output: { every: 0.1 },
  };
}

/** Couette flow between a rotor and a housing that are shaken together, with every length and speed scaled. */
export function shakenCouette(n, { size = 1, step = 0.2 / n, end = 0.3 } = {}) {
  const displacement = ['0.3 * size * sin(pi * t)', '0.17 * size * sin(pi * t)'];
  const circle = (radius, fluidInside) => ({ type: 'circle', center: [0, 0], radius: radius * size, fluidInside });
  return {
    define: { size, swirl: '2.5 * 0.16 / 0.84 * (size^2 / (x^2 + y^2) - 1)' },
    fluid: { density: 1, kinematicViscosity: 0.05 * size ** 2 },
    grid: { x: axis(-1.5 * size, 1.5 * size, 3 * n), y: axis(-1.5 * size, 1.5 * size, 3 * n) },
    bodies: [
      { name: 'rotor', shape: circle(0.4, false), motion: moving(displacement, { angle: '2.5 * t', pivot: [0, 0] }) },
      { name: 'housing', shape: circle(1, true), motion: moving(displacement) },
    ],
    initial: { velocity: ['0.3 * pi * size - swirl * y', '0.17 * pi * size + swirl * x'] },
    time: { end, step },
  };
}

/** A piston that draws fluid through a port, on a grid that is `depth` cells deep if that is given. */
export function planarIntake(depth) {
  const vector = (x, y, z = 0) => (depth ? [x, y, z] : [x, y]);
  return {
    space: depth ? '3d' : 'planar',
    fluid: { density: 1, kinematicViscosity: 0.05 },
    grid: { x: axis(0, 1, 12), y: axis(-1, 0.5, 18), ...(depth && { z: axis(0, 0.25, depth) }) },
    sides: { xMin: 'symmetry', yMax: { type: 'pressure', pressure: 0 }, ...(depth && { zMin: 'slip', zMax: 'slip' }) },
    bodies: [
      { name: 'head', shape: { type: 'box', min: vector(0.45, 0.03, -1), max: vector(2, 2, 1) } },
      {
        name: 'piston',
        shape: halfSpace(vector(0, -0.5), vector(0, 1)),
        motion: moving(vector(0, '-0.2 * (1 - cos(pi * t))')),
      },
    ],
    time: { end: 0.5, step: 0.0125 },
    output: { probes: [{ name: 'jet', at: vector(0.1, -0.2, 0.1) }] },
  };
}

/** The Ethier-Steinman flow in a cube, with a = π/4 and d = π/2. */
export function ethierSteinman(n) {
  const cyclic = [
    ['x', 'y', 'z'],
    ['y', 'z', 'x'],
    ['z', 'x', 'y'],
  ];
  const velocity = cyclic.map(
    ([x, y, z]) => `-a * (exp(a * ${x}) * sin(a * ${y} + d * ${z}) + exp(a * ${z}) * cos(a * ${x} + d * ${y})) * decay`,
  );
  const line = axis(-1, 1, n);
  return {
    space: '3d',
    define: { a: 'pi / 4', d: 'pi / 2', decay: 'exp(-0.2 * d^2 * t)' },
    fluid: { density: 1, kinematicViscosity: 0.2 },
    grid: { x: line, y: line, z: line },
    sides: Object.fromEntries(
      ['xMin', 'xMax', 'yMin', 'yMax', 'zMin', 'zMax'].map((side) => [side, given(...velocity)]),
    ),
    initial: { velocity },
    exact: { velocity, pressure: `-(${velocity.map((component) => `(${component})^2`).join(' + ')}) / 2` },
    time: { end: 0.2, step: 0.2 / n },
    output: { every: 0.2 },
  };
}

/** Couette flow between cylinders about the axis (2, 3, 6) / 7. The inner one turns at unit rate. */
export function obliqueCouette(n) {
  const velocity = ['swirl * (3 * z - 6 * y) / 7', 'swirl * (6 * x - 2 * z) / 7', 'swirl * (2 * y - 3 * x) / 7'];
  const cylinder = (radius, fluidInside) => ({
    type: 'cylinder',
    from: [-2, -3, -6],
    to: [2, 3, 6],
    radius,
    fluidInside,
  });
  return {
    space: '3d',
    define: { r2: 'x^2 + y^2 + z^2 - ((2 * x + 3 * y + 6 * z) / 7)^2', swirl: '0.16 / 0.84 * (1 / r2 - 1)' },
    fluid: { density: 1, kinematicViscosity: 0.1 },
    grid: { x: axis(-1.25, 1.25, 2.5 * n), y: axis(-1.5, 1.5, 3 * n), z: axis(-0.25, 0.25, 0.5 * n) },
    sides: { zMin: given(...velocity), zMax: given(...velocity) },
    bodies: [
      {
        name: 'rotor',
        shape: cylinder(0.4, false),
        motion: moving([0, 0, 0], { angle: 't', axis: [2, 3, 6], pivot: [0, 0, 0] }),
      },
      { name: 'housing', shape: cylinder(1, true) },
    ],
    initial: { velocity },
    exact: { velocity },
    time: { end: 0.6, step: 0.1 },
    output: { every: 0.6 },
  };
}
