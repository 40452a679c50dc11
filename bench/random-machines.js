// Seeded random machines with valves and gaps. Lengths are in millimetres until they are written into a case.
const mm = (value) => value / 1000;
const polygon = (points) => ({ type: 'polygon', points });
const rectangle = (x0, y0, x1, y1) =>
  polygon([
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ]);
const reservoir = (pressure) => ({ type: 'pressure', pressure });
const SYMMETRY = { type: 'symmetry' };
const RPM = Math.PI / 30;

/** Park and Miller's generator. Draws evenly between two values, or evenly in their logarithms. */
function randomOf(seed) {
  let state = (seed * 7919 + 104729) % 2147483647;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let warming = 0; warming < 4; warming++) next();
  return { between: (low, high) => low + (high - low) * next(), spread: (low, high) => low * (high / low) ** next() };
}

const liquid = (dynamicViscosity, pressure) => ({
  density: 870,
  dynamicViscosity,
  liquid: { bulkModulus: 1.5e9, pressure, vapourPressure: 2000 },
});

const inSpace = (motion) =>
  Object.fromEntries(
    Object.entries(motion).map(([key, value]) => [key, /direction|displacement/.test(key) ? [...value, 0] : value]),
  );

/** Builds a machine round the y axis, as an axisymmetric case or as a quarter in 3D. */
function turned({ is3d, shift }, { radius, bottom, top, cell, bodies, sides = {}, ...rest }) {
  const size = cell * (is3d ? 1.4 : 1);
  const axis = (from, to, offset) => {
    const cells = Math.ceil((to - from) / size);
    return { from: mm(from + offset * size), to: mm(from + (cells + offset) * size), cells };
  };
  const across = Math.ceil(radius / size) + 1;
  const x = { from: 0, to: mm((across - shift) * size), cells: across };
  const solid = (shape) => {
    if (shape.type === 'union') return { ...shape, shapes: shape.shapes.map(solid) };
    if (!is3d) return shape;
    if (shape.type === 'polygon') return { type: 'revolve', axis: 'y', profile: shape.points };
    if (shape.type === 'circle') return { ...shape, type: 'sphere', center: [...shape.center, 0] };
    return { ...shape, point: [...shape.point, 0], normal: [...shape.normal, 0] };
  };
  const { xMax, ...ends } = sides;
  return {
    format: 1,
    space: is3d ? '3d' : 'axisymmetric',
    grid: { x, y: axis(bottom, top, shift), ...(is3d && { z: x }) },
    sides: {
      ...ends,
      ...(xMax && { xMax }),
      ...(is3d && { xMin: SYMMETRY, zMin: SYMMETRY, ...(xMax && { zMax: xMax }) }),
    },
    bodies: bodies.map(({ name, shape, motion }) => ({
      name,
      shape: { ...solid(shape), unit: 'mm' },
      ...(motion && { motion: is3d ? inSpace(motion) : motion }),
    })),
    ...rest,
  };
}

/** A delivery valve on a seat whose port has this radius, and whose top is at y = 3. */
const DELIVERY_VALVES = {
  flat: (port, { between }) => ({
    seat: [
      [port, 3],
      [port, 0],
    ],
    shape: rectangle(0, 3, port + between(0.6, 1.5), 4.5),
  }),
  conical(port, { between }) {
    const [slope, rim] = [Math.tan(between(0.5, 1)), port + 1.5];
    const at = (radius) => [radius, 3 + slope * (radius - port)];
    return {
      seat: [
        [port, 3],
        [port, 0],
      ],
      shape: polygon([[0, at(port - 1)[1]], at(port - 1), at(rim), [rim, at(rim)[1] + 1], [0, at(rim)[1] + 1]]),
    };
  },
  ball(port, { between }) {
    const radius = between(0.95, 1.2) * port;
    const inner = 0.55 * radius;
    const centre = 1 - inner + radius * Math.SQRT2;
    return {
      seat: [
        [inner + 2, 3],
        [inner, 1],
        [inner, 0],
      ],
      shape: { type: 'circle', center: [0, centre], radius },
    };
  },
};

const pump = (kind) => (random, options) => {
  const { between, spread } = random;
  const [port, ring, land] = [between(3.5, 4.5), between(9, 10), between(0.7, 1.3)];
  const [bore, stroke, speed] = [ring + 5, between(2, 4), between(200, 700) * RPM];
  const [low, rise] = [between(2e5, 4e5), spread(5e5, 150e5)];
  const { seat, shape } = DELIVERY_VALVES[kind](port, random);
  const valve = (sense, area) => ({
    type: 'free',
    direction: [0, sense],
    mass: between(2e-3, 6e-3),
    stiffness: (between(0.2e5, 0.4e5) * area) / 1e3,
    rest: mm(-1.5),
    stops: [0, mm(1.5)],
  });
  const far = 2 * bore;
  return turned(options, {
    radius: bore + 1,
    bottom: -stroke - 6,
    top: 14,
    cell: between(0.6, 0.8),
    fluid: liquid(spread(0.02, 0.1), low),
    sides: { xMax: reservoir(low), yMax: reservoir(`${low} + ${rise} * min(t / ${0.3 / speed}, 1)`) },
    bodies: [
      {
        name: 'piston',
        shape: { type: 'halfSpace', point: [0, -4], normal: [0, 1] },
        motion: { type: 'crank', direction: [0, -1], stroke: mm(stroke), rod: mm(30), speed },
      },
      {
        name: 'housing',
        shape: {
          type: 'union',
          shapes: [
            polygon([
              [ring + 2.5, 0],
              [bore, 0],
              [bore, -30],
              [far, -30],
              [far, 2.5],
              [ring + 2.5, 2.5],
            ]),
            polygon([[ring, 0], [ring, 6], [far, 6], [far, 30], [ring - 1.5, 30], [ring - 1.5, 3], ...seat]),
          ],
        },
      },
      {
        name: 'suction',
        shape: rectangle(ring - land, -1.6, ring + 2.5 + land, 0),
        motion: valve(-1, 5 * Math.PI * ring),
      },
      { name: 'delivery', shape, motion: valve(1, Math.PI * port ** 2) },
    ],
    time: { end: (2.1 * Math.PI) / speed, courant: 2 },
  });
};

/** It breathes in through a poppet, then compresses into a bowl. */
function engine({ between, spread }, options) {
  const [bore, stroke, speed] = [between(22, 30), between(25, 35), between(300, 1200) * RPM];
  const [squish, bowl, depth, port] = [spread(0.4, 2), between(0.5, 0.65) * bore, between(8, 12), 0.3 * bore];
  const lift = `${mm(between(3, 4))} * max(sin(${speed} * t), 0)^2`;
  return turned(options, {
    radius: bore,
    bottom: -stroke - depth - squish - 3,
    top: 8,
    cell: between(1.1, 1.5),
    fluid: { density: 1.2, dynamicViscosity: spread(1e-3, 4e-3), gas: { pressure: 1e5 } },
    sides: { yMax: reservoir(1e5) },
    bodies: [
      {
        name: 'head',
        shape: polygon([
          [port, 30],
          [port, 2],
          [port + 2, 0],
          [bore, 0],
          [bore, -90],
          [90, -90],
          [90, 30],
        ]),
      },
      {
        name: 'piston',
        shape: polygon([
          [0, -squish - depth],
          [bowl, -squish - depth],
          [bowl, -squish],
          [90, -squish],
          [90, -120],
          [0, -120],
        ]),
        motion: { type: 'crank', direction: [0, -1], stroke: mm(stroke), rod: mm(2 * stroke), speed },
      },
      {
        name: 'valve',
        shape: polygon([
          [0, -2],
          [port + 2, -2],
          [port + 2, 0],
          [port, 2],
          [0, 2],
        ]),
        motion: { type: 'formula', displacement: [0, `-${lift}`] },
      },
    ],
    time: { end: (2 * Math.PI) / speed, courant: 2 },
  });
}

function damper({ between, spread }, options) {
  const [bore, rod, height, amplitude] = [between(10, 14), between(2.5, 4), between(5, 12), between(2, 5)];
  const [gap, speed] = [spread(0.05, 1.2), spread(3, 30)];
  const rim = bore - gap;
  const half = height / 2 + amplitude + 6;
  return turned(options, {
    radius: bore,
    bottom: -half - 2,
    top: half + 2,
    cell: between(0.6, 0.8),
    fluid: { density: 870, dynamicViscosity: spread(0.02, 0.3) },
    bodies: [
      {
        name: 'tube',
        shape: polygon([
          [0, -half],
          [bore, -half],
          [bore, half],
          [0, half],
          [0, 60],
          [60, 60],
          [60, -60],
          [0, -60],
        ]),
      },
      {
        name: 'piston',
        shape: polygon([
          [0, -50],
          [rod, -50],
          [rod, -height / 2],
          [rim, -height / 2],
          [rim, height / 2],
          [rod, height / 2],
          [rod, 50],
          [0, 50],
        ]),
        motion: { type: 'formula', displacement: [0, `${mm(amplitude)} * (1 - cos(${speed} * t)) / 2`] },
      },
    ],
    time: { end: (2 * Math.PI) / speed },
  });
}

/** Rotors in bores, with a port to the left and to the right. */
function rotary({ is3d, shift }, { rotors, bore, port, cell, viscosity, rise, speed }) {
  const size = cell * (is3d ? 1.5 : 1);
  const reach = Math.max(...rotors.map(({ y }) => y)) + bore;
  const axis = (half) => {
    const cells = Math.ceil((2 * half) / size) + 2;
    return { from: mm((shift - cells / 2) * size), to: mm((shift + cells / 2) * size), cells };
  };
  const solid = (points) =>
    is3d ? { type: 'extrude', axis: 'z', profile: points, from: -50, to: 50 } : polygon(points);
  const circle = (y) =>
    Array.from({ length: 180 }, (_, at) => [
      bore * Math.cos((at * Math.PI) / 90),
      y + bore * Math.sin((at * Math.PI) / 90),
    ]);
  const hollows = [...rotors.map(({ y }) => circle(y)), rectangle(-90, -port, 90, port).points];
  return {
    format: 1,
    space: is3d ? '3d' : 'planar',
    fluid: { density: 870, dynamicViscosity: viscosity },
    grid: { x: axis(bore + 2), y: axis(reach), ...(is3d && { z: { from: 0, to: mm(4 * size), cells: 4 } }) },
    sides: { xMin: reservoir(0), xMax: reservoir(rise) },
    bodies: [
      { name: 'casing', shape: { type: 'union', unit: 'mm', shapes: hollows.map(solid), fluidInside: true } },
      ...rotors.map(({ y, points, sense }, at) => ({
        name: `rotor${at}`,
        shape: { ...solid(points.map(([x, own]) => [x, y + own])), unit: 'mm' },
        motion: {
          type: 'formula',
          angle: `${sense} * (${speed} * t - 0.2 * (1 - exp(-${5 * speed} * t)))`,
          pivot: [0, mm(y), ...(is3d ? [0] : [])],
        },
      })),
    ],
    time: { end: Math.PI / 2 / speed },
  };
}

const rotorDuty = ({ between, spread }) => ({
  cell: between(0.55, 0.7),
  viscosity: spread(0.1, 1),
  rise: spread(2e3, 2e4),
  speed: spread(10, 60),
});

function vanes(random, options) {
  const [bore, hub, half, count] = [
    random.between(9, 12),
    random.between(4, 5.5),
    random.between(0.9, 1.3),
    Math.floor(random.between(3, 6)),
  ];
  const tip = Math.sqrt((bore - random.spread(0.05, 0.6)) ** 2 - half ** 2);
  const points = Array.from({ length: count }, (_, vane) => (2 * Math.PI * vane) / count).flatMap((angle) =>
    [
      [hub, -half],
      [tip, -half],
      [tip, half],
      [hub, half],
    ].map(([x, y]) => [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)]),
  );
  return rotary(options, { rotors: [{ y: 0, points, sense: 1 }], bore, port: 0.3 * bore, ...rotorDuty(random) });
}

/** Two-lobed Roots rotors: cycloids, less half of the clearance. */
function lobes(random, options) {
  const [pitch, clearance] = [random.between(5, 6.5), random.spread(0.08, 0.5)];
  const roller = pitch / 4;
  const outline = (turn) =>
    Array.from({ length: 160 }, (_, at) => {
      const angle = (Math.PI * at) / 80;
      const side = Math.floor(at / 40) % 2 ? -1 : 1;
      const [arm, spin] = [pitch + side * roller, (1 + 4 * side) * angle];
      const [x, y] = [
        arm * Math.cos(angle) - side * roller * Math.cos(spin),
        arm * Math.sin(angle) - side * roller * Math.sin(spin),
      ];
      return [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)];
    });
  const apart = pitch + clearance / 2;
  const rotors = [
    { y: apart, points: outline(Math.PI / 4), sense: -1 },
    { y: -apart, points: outline(-Math.PI / 4), sense: 1 },
  ];
  return rotary(options, { rotors, bore: 1.5 * pitch + clearance, port: 0.5 * pitch, ...rotorDuty(random) });
}

const KINDS = {
  'flat-valve pump': pump('flat'),
  'bowl engine': engine,
  damper,
  'ball-valve pump': pump('ball'),
  'vane rotor': vanes,
  'conical-valve pump': pump('conical'),
  'lobe rotors': lobes,
};

/** The machine of this number, with its grid shifted by a share of a cell. */
export function randomMachine(number, { is3d = false, shift = 0 } = {}) {
  const kind = Object.keys(KINDS)[number % Object.keys(KINDS).length];
  return { kind, data: KINDS[kind](randomOf(number + (is3d ? 1000 : 0)), { is3d, shift }) };
}

export { mm, polygon, randomOf, rectangle, reservoir, RPM, turned };
