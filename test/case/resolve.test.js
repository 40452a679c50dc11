import { describe, expect, test } from 'vitest';
import { resolveCase } from '../../solver/case/resolve.js';
import { body, CRANK, DISC, planar, refusal, resolveWith, spatial } from './support.js';

const axisymmetric = (changes) => planar({ space: 'axisymmetric', ...changes });
const withAxis = (x) => planar({ grid: { x, y: { from: 0, to: 1, cells: 2 } } });
const FREE = { type: 'free', direction: [0, 2], mass: '5 g' };
const GAS = { density: 1, dynamicViscosity: 1, gas: { pressure: '1 bar' } };

describe('a valid case', () => {
  test('takes its defaults', () => {
    const resolved = resolveCase(planar({ fluid: { density: 800, kinematicViscosity: 0.5 }, bodies: null }));
    expect(resolved).toMatchObject({
      fluid: { dynamicViscosity: 400 },
      method: { scheme: 'secondOrder', advection: 'supg', tolerance: 1e-3 },
      time: { end: 1, step: undefined, courant: 1 },
      output: { every: 0.05, probes: [], lines: [] },
      bodies: [],
    });
    expect(resolved.sides.map(({ type }) => type)).toEqual(['wall', 'wall', 'wall', 'wall']);
    expect(resolveCase(planar({ method: { scheme: 'classic' } })).time.courant).toBe(0.5);
  });

  test('has an axis only at radius zero', () => {
    expect(resolveCase(axisymmetric()).sides[0].type).toBe('symmetry');
    expect(resolveCase({ ...withAxis({ from: 1, to: 2, cells: 2 }), space: 'axisymmetric' }).sides[0].type).toBe(
      'wall',
    );
  });

  test('grades its cells geometrically, and rounds their number', () => {
    const [nodes] = resolveCase(
      withAxis([
        { from: 0, to: 7, cells: 3.4, ratio: 4 },
        { from: 7, to: 13, cells: 1.6, ratio: 0.5 },
      ]),
    ).grid;
    expect([...nodes]).toEqual([0, 1, 3, 7, 11, 13].map((node) => expect.closeTo(node, 13)));
  });

  test('gives times as the angle that the crank turns', () => {
    const data = planar({
      define: { n: 2 },
      ...body(DISC, { ...CRANK, startAngle: '90 deg' }),
      time: { end: 'n * 360 deg', step: '1° / n' },
      output: { every: '1 rev' },
    });
    const { time, output } = resolveCase(data);
    expect([time.end, time.step, output.every]).toEqual(
      [0.2, 0.1 / 720, 0.1].map((seconds) => expect.closeTo(seconds, 15)),
    );
  });

  test('describes a free body', () => {
    const { motion } = resolveCase(
      planar(body(DISC, { ...FREE, stiffness: '2 N/mm', load: '3 * t', stops: [0, Infinity] })),
    ).bodies[0];
    expect(motion).toMatchObject({
      direction: [0, 1, 0],
      mass: 0.005,
      stiffness: 2000,
      rest: 0,
      damping: 0,
      stops: [0, Infinity],
    });
    expect(motion.load.at(0, 0, 0, 2)).toBe(6);
  });

  test('drops repeated points of an outline', () => {
    const points = [
      [0, 0],
      [1, 0],
      [1, 0],
      [0, 1],
      [0, 0],
    ];
    expect(resolveCase(planar(body({ type: 'polygon', points }))).bodies[0].shape.points).toEqual([
      [0, 0],
      [1, 0],
      [0, 1],
    ]);
  });

  test('may have an outline that touches itself', () => {
    const pinched = [
      [0, 0],
      [2, 0],
      [1, 1],
      [2, 2],
      [0, 2],
      [1, 1],
    ];
    const notched = [
      [0, 0],
      [2, 0],
      [2, 2],
      [1, 0],
      [0, 2],
    ];
    for (const points of [pinched, notched])
      expect(resolveCase(planar(body({ type: 'polygon', points }))).bodies[0].shape.points).toEqual(points);
  });

  test('allocates only its axes, however large the grid', () => {
    const axis = { from: 0, to: 1, cells: 20000 };
    expect(resolveCase(spatial({ grid: { x: axis, y: axis, z: axis } })).grid.map((nodes) => nodes.length)).toEqual([
      20001, 20001, 20001,
    ]);
  });
});

test.each([
  [
    'grid-jump',
    withAxis([
      { from: 0, to: 1, cells: 2 },
      { from: 1, to: 2, cells: 20 },
    ]),
  ],
  ['flow-through-wall', planar({ sides: { xMin: { type: 'wall', velocity: [1, 0] } } })],
  ['unit-hint', planar(body({ ...DISC, radius: 200 }))],
  [
    'unit-hint',
    planar(
      body({
        type: 'polygon',
        points: [
          [0, 0],
          [450, 0],
          [0, 300],
        ],
      }),
    ),
  ],
  ['long-step', planar({ time: { end: 1, step: 2 } })],
  ['unit-hint', planar(body(DISC, { ...CRANK, startAngle: 180 }))],
])('a doubtful case is warned of %s', async (code, data) => {
  expect((await resolveWith(data)).warnings.map((warning) => warning.code)).toEqual([code]);
});

const point = { name: 'a', at: [0, 0] };

test.each([
  ['format', /format 2.*newer Kolben/, planar({ format: 2, future: true })],
  ['format', /missing/, planar({ format: undefined })],
  ['fluid.densty', /"density"/, planar({ fluid: { densty: 1, kinematicViscosity: 1 } })],
  ['fluid.viscosity', /Viscosity"/, planar({ fluid: { density: 1, viscosity: 1 } })],
  ['grid.x.cell', /"cells"/, withAxis({ from: 0, to: 1, cell: 2 })],
  [
    'grid.x.1.to',
    /missing/,
    withAxis([
      { from: 0, to: 1, cells: 2 },
      { from: 1, cells: 2 },
    ]),
  ],
  ['grid.x', /cannot be "5"/, withAxis(5)],
  [
    'bodies.0.shape.shapes.0.centre',
    /"center"/,
    planar(body({ type: 'union', shapes: [{ type: 'circle', centre: [0, 0], radius: 1 }] })),
  ],
  ['bodies.0.shape.type', /"halfSpace"/, planar(body({ type: 'halfPlane' }))],
  ['bodies.0.shape.type', /missing.*circle/, planar(body({ radius: 1 }))],
  ['space', /"3d"/, planar({ space: '3-d' })],
  ['sides.xMin', /"symmetry"/, planar({ sides: { xMin: 'symetry' } })],
  ['sides.xMin', /needs its pressure/, planar({ sides: { xMin: 'pressure' } })],
  ['sides.xMin.type', /"pressure"/, planar({ sides: { xMin: { type: 'presure' } } })],
  ['time.end', /no value/, planar({ time: { end: null } })],
  ['fluid.density', /above 0/, planar({ fluid: { density: -1, kinematicViscosity: 1 } })],
  ['fluid', /viscosity is missing/, planar({ fluid: { density: 1 } })],
  ['fluid.dynamicViscosity', /twice/, planar({ fluid: { density: 1, kinematicViscosity: 1, dynamicViscosity: 1 } })],
  ['grid.x.to', /greater/, withAxis({ from: 1, to: 0, cells: 2 })],
  [
    'grid.x.1.from',
    /ends at 1 m/,
    withAxis([
      { from: 0, to: 1, cells: 2 },
      { from: 1.1, to: 2, cells: 2 },
    ]),
  ],
  ['grid.x.cells', /more than 1,000,000/, withAxis({ from: 0, to: 1, cells: 1e12 })],
  ['grid.x', /too small/, withAxis({ from: 1e9, to: 1e9 + 1e-3, cells: 1000 })],
  ['grid.x.from', /radius/, { ...withAxis({ from: -1, to: 1, cells: 2 }), space: 'axisymmetric' }],
  ['grid.z', /needs cells along z/, planar({ space: '3d' })],
  ['grid.z', /no z/, spatial({ space: 'planar' })],
  ['sides.zMin', /no z/, planar({ sides: { zMin: 'slip' } })],
  ['sides.yMax', /yMin periodic too/, planar({ sides: { yMax: 'periodic' } })],
  ['sides.xMin', /is the axis/, axisymmetric({ sides: { xMin: 'wall' } })],
  ['sides.xMax', /radius cannot be periodic/, axisymmetric({ sides: { xMax: 'periodic' } })],
  ['sides.xMax.pressure', /absolute/, planar({ fluid: GAS, sides: { xMax: { type: 'pressure', pressure: 0 } } })],
  ['initial.velocity', /3 components/, planar({ initial: { velocity: [0, 0, 0] } })],
  ['initial.velocity.0', /no z/, planar({ initial: { velocity: ['z', 0] } })],
  ['bodies.0.shape.radius', /cannot depend on t/, planar(body({ ...DISC, radius: '1 + t' }))],
  ['bodies.0.shape.type', /sphere or cylinder/, spatial(body(DISC))],
  ['bodies.0.shape.type', /Use circle/, planar(body({ ...DISC, type: 'sphere' }))],
  ['bodies.0.shape.normal', /zero/, planar(body({ type: 'halfSpace', point: [0, 0], normal: [0, 0] }))],
  ['bodies.0.shape.max', /along y/, planar(body({ type: 'box', min: [0, 1], max: [1, 0] }))],
  [
    'bodies.0.shape.points',
    /crosses itself at \(0.5, 0.5\)/,
    planar(
      body({
        type: 'polygon',
        points: [
          [0, 0],
          [1, 1],
          [1, 0],
          [0, 1],
        ],
      }),
    ),
  ],
  [
    'bodies.0.shape.points',
    /crosses itself at \(1, 1\)/,
    planar(
      body({
        type: 'polygon',
        points: [
          [0, 0],
          [1, 1],
          [3, 3],
          [3, -1],
          [1, 1],
          [0, 2],
        ],
      }),
    ),
  ],
  [
    'bodies.0.shape.points',
    /no area/,
    planar(
      body({
        type: 'polygon',
        points: [
          [0, 0],
          [1, 1],
          [2, 2],
        ],
      }),
    ),
  ],
  [
    'bodies.0.shape.profile',
    /radius of -1/,
    spatial(
      body({
        type: 'revolve',
        axis: 'y',
        profile: [
          [-1, 0],
          [1, 0],
          [1, 1],
        ],
      }),
    ),
  ],
  ['bodies.0.motion.rod', /half the stroke/, planar(body(DISC, { ...CRANK, rod: 0.1 }))],
  ['bodies.0.motion.direction', /across the axis/, axisymmetric(body(DISC, { ...CRANK, direction: [1, 1] }))],
  [
    'bodies.0.motion.displacement.0',
    /across the axis/,
    axisymmetric(body(DISC, { type: 'formula', displacement: ['t', 0] })),
  ],
  ['bodies.0.motion.angle', /cannot turn/, axisymmetric(body(DISC, { type: 'formula', angle: 't' }))],
  ['bodies.0.motion.displacement.1', /t alone/, planar(body(DISC, { type: 'formula', displacement: [0, 'x'] }))],
  [
    'bodies.0.motion.displacement.1',
    /no finite value at t = 0.515625/,
    planar(body(DISC, { type: 'formula', displacement: [0, 'sqrt(0.5 - t)'] })),
  ],
  ['bodies.0.motion.stops', /no room/, planar(body(DISC, { ...FREE, stops: [1, 2] }))],
  [
    'bodies.1.name',
    /twice/,
    planar({
      bodies: [
        { name: 'a', shape: DISC },
        { name: 'a', shape: DISC },
      ],
    }),
  ],
  ['output.probes.1.name', /twice/, planar({ output: { probes: [point, point] } })],
  ['output.probes.0.at', /outside the grid/, planar({ output: { probes: [{ name: 'a', at: [0, 10] }] } })],
  ['pressureReference.at', /outside the grid/, planar({ pressureReference: { at: [2, 0] } })],
  ['output.every', /100,000 frames/, planar({ output: { every: 1e-6 } })],
  ['time.step', /100,000,000 steps/, planar({ time: { end: 1, step: 1e-12 } })],
  ['time.end', /no body has a crank/, planar({ time: { end: '720 deg' } })],
  ['method.balancingDiffusion', /not of "pesm"/, planar({ method: { advection: 'pesm', balancingDiffusion: true } })],
])('%s is refused: %s', async (key, message, data) => {
  const error = await refusal(() => resolveCase(data));
  expect(error.message).toMatch(message);
  expect(error.place).toEqual({ key });
});
