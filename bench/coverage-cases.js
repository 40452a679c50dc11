// Small cases whose flow is known exactly. `columns` gives the true history of more columns than the probes', as
// functions of time. The probes lie anywhere, as users' do: some on grid nodes, most between them.
const { PI, exp, sqrt, log, sin, cos } = Math;

/** By Simpson's rule. */
export function integral(integrand, from, to, intervals = 100) {
  let sum = integrand(from) + integrand(to);
  for (let at = 1; at < intervals; at++) sum += (at % 2 ? 4 : 2) * integrand(from + ((to - from) * at) / intervals);
  return (sum * (to - from)) / (3 * intervals);
}

const scatteredNear = (at) =>
  [0, 1, 2].flatMap((k) => [
    at.map((part, axis) => part * (0.93 + 0.047 * k + 0.031 * axis * (k - 1))),
    at.map((part, axis) => part * (0.81 + 0.113 * k + 0.02 * axis - 0.057 * axis * (k - 1))),
  ]);
const probes = (first, second) =>
  [first, second, ...scatteredNear(second)].map((at, index) => ({ name: `probe${index + 1}`, at }));
const axis = (from, to, cells, ratio = 1) => ({ from, to, cells, ratio });
const given = (...velocity) => ({ type: 'velocity', velocity });
const fluid = (kinematicViscosity) => ({ density: 1, kinematicViscosity });
const known = (velocity, pressure) => ({ initial: { velocity }, exact: { velocity, pressure } });

const PARTING = {
  nu: 0.05,
  y0: 0.4,
  rate: 'pi^2 * nu / (2 * y0^2)',
  h: 'y0 * sqrt(1 + rate * t)',
  w: 'rate * y0^2 / (2 * h)',
};

const plates = {
  title: 'Separating plates',
  space: 'planar',
  define: {
    ...PARTING,
    eta: 'y / h',
    u: '-w * x / h * (1 + cos(pi * eta))',
    v: 'w * (eta + sin(pi * eta) / pi)',
    p: 'w^2 * (2 * (4 - x^2) / h^2 + eta^2 / 2 + (16 * cos(pi * eta) + cos(2 * pi * eta) - 17) / (4 * pi^2))',
  },
  fluid: fluid('nu'),
  grid: { x: axis(0, 2, 20), y: axis(0, 1, 10) },
  sides: { xMin: 'symmetry', yMin: 'symmetry', xMax: given('u', 'v') },
  pressureReference: { at: [2, 0], value: 0 },
  bodies: [
    {
      name: 'plate',
      shape: { type: 'halfSpace', point: [0, 'y0'], normal: [0, -1] },
      motion: { type: 'formula', displacement: [0, 'h - y0'] },
    },
  ],
  ...known(['u', 'v'], 'p'),
  time: { end: 1, step: 0.02 },
  output: { probes: probes([1, 0.2], [0.57, 0.31]) },
};

/** A function of the plates' half gap and its rate of growth, as a function of time. */
const ofGap = (formula) => (t) => {
  const rate = (PI ** 2 * 0.05) / (2 * 0.16);
  const h = 0.4 * sqrt(1 + rate * t);
  return formula(h, (rate * 0.16) / (2 * h));
};

const PLATES_COLUMNS = {
  'plate.fy': ofGap((h, w) => w ** 2 * (32 / (3 * h ** 2) + 1 - 16 / PI ** 2)),
  'plate.mz': ofGap((h, w) => w ** 2 * (8 / h ** 2 + 1 - 16 / PI ** 2)),
  'xMax.flow': ofGap((_, w) => -2 * w),
  'chamber.pressure': ofGap((h, w) => w ** 2 * (16 / (3 * h ** 2) + 1 / 6 - 17 / (4 * PI ** 2))),
  kineticEnergy: ofGap((h, w) => w ** 2 * (2 / h + h * (1 / 3 + 5 / (2 * PI ** 2)))),
};

const tiltedEnergy = ofGap((h, w) => {
  const [c, s] = [cos(PI / 6), sin(PI / 6)];
  const alongGap = (eta) => {
    const squaredDistances = (1.6 * (0.64 / 3 + (s * eta * h) ** 2)) / c ** 2;
    return (squaredDistances * (1 + cos(PI * eta)) ** 2) / h ** 2 + 1.6 * (eta + sin(PI * eta) / PI) ** 2;
  };
  return ((w ** 2 * h) / (2 * c)) * integral(alongGap, -1, 1);
});

const tilted = {
  title: 'Tilted plates',
  space: 'planar',
  define: {
    ...PARTING,
    c: 'cos(pi / 6)',
    s: 'sin(pi / 6)',
    eta: '(c * y - s * x) / h',
    along: '-w * (c * x + s * y) / h * (1 + cos(pi * eta))',
    across: 'w * (eta + sin(pi * eta) / pi)',
    u: 'c * along - s * across',
    v: 's * along + c * across',
  },
  fluid: fluid('nu'),
  grid: { x: axis(-0.8, 0.8, 16), y: axis(-1.2, 1.2, 24) },
  sides: { xMin: given('u', 'v'), xMax: given('u', 'v') },
  bodies: [1, -1].map((sign) => ({
    name: sign > 0 ? 'upper' : 'lower',
    shape: {
      type: 'halfSpace',
      point: [`${-sign} * s * y0`, `${sign} * c * y0`],
      normal: [`${sign} * s`, `${-sign} * c`],
    },
    motion: { type: 'formula', displacement: [`${-sign} * s * (h - y0)`, `${sign} * c * (h - y0)`] },
  })),
  ...known(['u', 'v']),
  time: { end: 0.5, step: 0.02 },
  output: { probes: probes([0.3, 0.4], [-0.43, -0.12]) },
};

const vortices = {
  title: 'Taylor-Green vortices',
  space: 'planar',
  define: { decay: 'exp(-0.1 * t)' },
  fluid: fluid(0.05),
  grid: { x: axis(0, '2 * pi', 16), y: axis(0, '2 * pi', 16) },
  sides: { xMin: 'periodic', xMax: 'periodic', yMin: 'periodic', yMax: 'periodic' },
  ...known(['sin(x) * cos(y) * decay', '-cos(x) * sin(y) * decay'], '(cos(2 * x) + cos(2 * y)) * decay^2 / 4'),
  time: { end: 2, step: 0.1 },
  output: { probes: probes(['pi / 4', 'pi / 8'], [2.1, 4.3]) },
};

const couette = {
  title: 'Couette flow between cylinders',
  space: 'planar',
  define: { swirl: '2.5 * 0.16 / 0.84 * (1 / (x^2 + y^2) - 1)' },
  fluid: fluid(0.05),
  grid: { x: axis(-1.1, 1.1, 22), y: axis(-1.1, 1.1, 22) },
  bodies: [
    {
      name: 'rotor',
      shape: { type: 'circle', center: [0, 0], radius: 0.4 },
      motion: { type: 'formula', displacement: [0, 0], angle: '2.5 * t', pivot: [0, 0] },
    },
    { name: 'housing', shape: { type: 'circle', center: [0, 0], radius: 1, fluidInside: true } },
  ],
  ...known(['-swirl * y', 'swirl * x']),
  time: { end: 0.5, step: 0.025 },
  output: { probes: probes([0.5, 0.4], [-0.23, 0.67]) },
};
const COUETTE_TORQUE = (4 * PI * 0.05 * 2.5 * 0.16) / 0.84;

const ROD = 0.23;
const ANNULUS_LOG = (1 - ROD ** 2) / log(1 / ROD);
const annulus = {
  title: 'Flow along a rod in a pipe',
  space: 'axisymmetric',
  fluid: { ...fluid(0.25), force: [0, 1] },
  grid: { x: axis(0, 1, 12), y: axis(0, 0.5, 4) },
  sides: { yMin: 'periodic', yMax: 'periodic' },
  bodies: [{ name: 'rod', shape: { type: 'halfSpace', point: [ROD, 0], normal: [1, 0] } }],
  ...known([0, `1 - x^2 + ${ANNULUS_LOG} * log(x)`]),
  time: { end: 1, step: 0.05 },
  output: { probes: probes([0.5, 0.25], [0.81, 0.1]) },
};

const shaken = {
  title: 'Shaken wall, on a graded grid with automatic steps',
  space: 'planar',
  define: { depth: '4 * (y - 0.037)', u: 'exp(-depth) * cos(3.2 * t - depth)' },
  fluid: fluid(0.1),
  grid: { x: axis(0, 0.5, 4), y: axis(0, 1, 12, 4) },
  sides: { xMin: 'periodic', xMax: 'periodic', yMax: given('u', 0) },
  bodies: [
    {
      name: 'wall',
      shape: { type: 'halfSpace', point: [0, 0.037], normal: [0, 1] },
      motion: { type: 'formula', displacement: ['sin(3.2 * t) / 3.2', 0] },
    },
  ],
  ...known(['u', 0]),
  time: { end: 1.5 },
  output: { probes: probes([0.25, 0.2], [0.1, 0.45]) },
};

const shakenEnergy = (wave) => (t) =>
  integral((depth) => (exp(-depth) * wave(3.2 * t - depth)) ** 2 / 16, 0, 3.852, 400);

// The load is that which gives the wall the velocity sin(3.2 t) against its inertia and the fluid's drag.
const pushed = {
  ...shaken,
  title: 'Free wall, pushed by a load',
  define: { ...shaken.define, u: 'exp(-depth) * sin(3.2 * t - depth)' },
  grid: { x: axis(0, 0.5, 4), y: axis(0, 1, 16) },
  bodies: [
    {
      ...shaken.bodies[0],
      motion: { type: 'free', direction: [1, 0], mass: 0.05, load: '0.36 * cos(3.2 * t) + 0.2 * sin(3.2 * t)' },
    },
  ],
  time: { end: 1.5, step: 0.05 },
  output: {},
};

const compression = {
  title: 'Gas compressed by a domed piston',
  space: 'axisymmetric',
  fluid: { density: 1.2, dynamicViscosity: 0.002, gas: { gamma: 1.4, pressure: 1e5 } },
  grid: { x: axis(0, 0.04, 8), y: axis(-0.07, 0, 14) },
  bodies: [
    {
      name: 'piston',
      shape: {
        type: 'union',
        shapes: [
          { type: 'halfSpace', point: [0, -0.063], normal: [0, 1] },
          { type: 'circle', center: [0, -0.063], radius: 0.022 },
        ],
      },
      motion: { type: 'formula', displacement: [0, '0.015 * (1 - cos(pi * t))'] },
    },
  ],
  time: { end: 1, step: 0.05 },
};
const gasVolume = (t) => PI * (0.04 ** 2 * (0.063 - 0.015 * (1 - cos(PI * t))) - (2 / 3) * 0.022 ** 3);

const kovasznay = {
  title: 'Kovasznay flow',
  space: 'planar',
  define: {
    k: '20 - sqrt(400 + 4 * pi^2)',
    u: '1 - exp(k * x) * cos(2 * pi * y)',
    v: 'k / (2 * pi) * exp(k * x) * sin(2 * pi * y)',
  },
  fluid: fluid(0.025),
  grid: { x: axis(-0.5, 1, 18), y: axis(-0.5, 0.5, 12) },
  sides: { xMin: given('u', 'v'), xMax: given('u', 'v'), yMin: 'symmetry', yMax: 'symmetry' },
  pressureReference: { at: [0, 0], value: 0 },
  ...known(['u', 'v'], '(1 - exp(2 * k * x)) / 2'),
  time: { end: 1, step: 0.04 },
  output: { probes: probes([0.5, '1 / 6'], [0.19, -0.29]) },
};

const beltrami = {
  title: 'Beltrami flow in three dimensions',
  space: '3d',
  define: {
    decay: 'exp(-0.2 * t)',
    u: '(sin(z) + 0.5 * cos(y)) * decay',
    v: '(0.8 * sin(x) + cos(z)) * decay',
    w: '(0.5 * sin(y) + 0.8 * cos(x)) * decay',
  },
  fluid: fluid(0.2),
  grid: { x: axis(0, 2, 6), y: axis(0, 2, 6), z: axis(0, 2, 6) },
  sides: Object.fromEntries(
    ['xMin', 'xMax', 'yMin', 'yMax', 'zMin', 'zMax'].map((side) => [side, given('u', 'v', 'w')]),
  ),
  ...known(['u', 'v', 'w']),
  time: { end: 0.5, step: 0.1 },
  output: { probes: probes([1, '2 / 3', '4 / 3'], [0.7, 1.25, 0.9]) },
};

const WAKE = 20 - sqrt(400 + 4 * PI ** 2);
const KOVASZNAY_ENERGY = integral((x) => 1 / 2 + (exp(2 * WAKE * x) * (1 + (WAKE / (2 * PI)) ** 2)) / 4, -0.5, 1, 400);
const COUETTE_ENERGY = PI * (0.4 / 0.84) ** 2 * (log(1 / 0.4) - 0.84 + (1 - 0.4 ** 4) / 4);
const ANNULUS_ENERGY = integral((r) => (PI / 2) * r * (1 - r ** 2 + ANNULUS_LOG * log(r)) ** 2, ROD, 1, 400);
const BELTRAMI_ENERGY = 4 * 1.89 + 2 * 1.7 * sin(2) * (1 - cos(2));

export const CASES = [
  { data: plates, columns: PLATES_COLUMNS },
  {
    data: {
      ...plates,
      title: 'Separating plates, classic scheme',
      method: { scheme: 'classic' },
      time: { end: 0.5, step: 0.01 },
    },
    columns: PLATES_COLUMNS,
  },
  { data: tilted, columns: { kineticEnergy: tiltedEnergy } },
  { data: vortices, columns: { kineticEnergy: (t) => PI ** 2 * exp(-0.2 * t) } },
  {
    data: couette,
    columns: {
      'rotor.mz': () => -COUETTE_TORQUE,
      'housing.mz': () => COUETTE_TORQUE,
      kineticEnergy: () => COUETTE_ENERGY,
    },
  },
  {
    data: annulus,
    columns: { 'rod.fy': () => 0.25 * PI * (ANNULUS_LOG - 2 * ROD ** 2), kineticEnergy: () => ANNULUS_ENERGY },
  },
  {
    data: shaken,
    columns: { 'wall.fx': (t) => 0.2 * (sin(3.2 * t) - cos(3.2 * t)), kineticEnergy: shakenEnergy(cos) },
  },
  {
    data: pushed,
    columns: {
      'wall.x': (t) => (1 - cos(3.2 * t)) / 3.2,
      'wall.fx': (t) => -0.2 * (sin(3.2 * t) + cos(3.2 * t)),
      kineticEnergy: shakenEnergy(sin),
    },
  },
  { data: compression, columns: { 'chamber.pressure': (t) => 1e5 * (gasVolume(0) / gasVolume(t)) ** 1.4 } },
  { data: kovasznay, columns: { kineticEnergy: () => KOVASZNAY_ENERGY } },
  { data: beltrami, columns: { kineticEnergy: (t) => BELTRAMI_ENERGY * exp(-0.4 * t) } },
];
