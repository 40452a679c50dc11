import * as z from 'zod';
import { LIMITS } from '../limits.js';
import { body, wallTemperature } from './bodies.js';
import { choice, flag, quantity, section, text, variant, vector } from './parameters.js';

export const CASE_FORMAT = 1;

const FIELD = { varies: 'spaceAndTime' } as const;

const fluid = section('The fluid. Give one of the two viscosities.', {
  density: quantity('density', 'The density; with `gas` or `liquid`, at its `pressure`.', { above: 0 }),
  kinematicViscosity: quantity('kinematicViscosity', 'The dynamic viscosity over the density.', {
    above: 0,
  }).optional(),
  dynamicViscosity: quantity(
    'dynamicViscosity',
    'The dynamic viscosity. With `heat` it may use the temperature `T`, in kelvins.',
    { above: 0 },
  ).optional(),
  force: vector('acceleration', 'A force per unit mass, such as gravity.', FIELD).optional(),
  gas: section('Makes the fluid an ideal gas, which is isentropic without `heat`. All pressures are then absolute.', {
    gamma: quantity('number', 'The ratio of specific heats; 1 keeps the temperature constant.', {
      atLeast: 1,
      atMost: 3,
    }).prefault(1.4),
    pressure: quantity('pressure', 'The absolute pressure at the start.', { above: 0 }),
  }).optional(),
  liquid: section('Makes the fluid a compressible liquid, which carries sound. All pressures are then absolute.', {
    bulkModulus: quantity('pressure', 'K in ρ = `density` · exp((p − `pressure`) / K).', { above: 0 }),
    pressure: quantity('pressure', 'The absolute pressure at the start.', { above: 0 }),
    vapourPressure: quantity('pressure', 'The liquid cavitates at this absolute pressure, and never falls below it.', {
      atLeast: 0,
    }).optional(),
  }).optional(),
  heat: section(
    "Solves for the temperature. A gas's constant follows from its `density`, `pressure` and this `temperature`.",
    {
      temperature: quantity('temperature', 'At the start, and by default at inlets.', { above: 0 }),
      conductivity: quantity('conductivity', 'The thermal conductivity. Give this or `prandtl`.', {
        above: 0,
      }).optional(),
      prandtl: quantity('number', 'The Prandtl number at `temperature`. For a gas, 0.71 without either.', {
        above: 0,
      }).optional(),
      specificHeat: quantity('specificHeat', "A liquid's specific heat.", { above: 0 }).optional(),
    },
  ).optional(),
  turbulence: choice(['none', 'sst'], '`sst` is the k-ω SST model with a wall law. Without it `none`.').optional(),
});

const entering = {
  temperature: quantity(
    'temperature',
    'With `fluid.heat`: of the fluid that enters; at a reservoir, the total temperature. Without it, the one given there.',
    { ...FIELD, above: 0 },
  ).optional(),
  turbulence: section('With `sst`: of the fluid that enters.', {
    intensity: quantity(
      'number',
      'The fluctuation over the speed. Without it 0.05, and less at a low Reynolds number.',
      {
        atLeast: 0,
        atMost: 1,
      },
    ).optional(),
    length: quantity('length', "The size of the eddies. Without it, 7 % of the opening's width.", {
      above: 0,
    }).optional(),
  }).optional(),
};

const segment = section('A stretch of cells along one axis.', {
  from: quantity('length', 'Where it starts: where the segment before it ends.'),
  to: quantity('length', 'Where it ends.'),
  cells: quantity('number', 'The number of cells; it is rounded.', { atLeast: 0.5 }),
  ratio: quantity('number', 'The size of the last cell over that of the first.', {
    atLeast: 1e-6,
    atMost: 1e6,
  }).prefault(1),
}).meta({ id: 'segment' });

const gridAxis = (description: string) => z.union([segment, z.array(segment).min(1)]).meta({ description });

const detailedSide = z.discriminatedUnion('type', [
  variant('wall', 'The fluid sticks to it.', {
    velocity: vector('velocity', 'The velocity with which the wall slides. Without it, at rest.', FIELD).optional(),
    temperature: wallTemperature,
  }),
  variant('slip', 'A wall without friction.', {}),
  variant('symmetry', 'A mirror plane, or the axis.', {}),
  variant('periodic', 'What leaves here enters at the opposite side, which must be periodic too.', {}),
  variant('velocity', 'An inlet or outlet with a given velocity.', {
    velocity: vector('velocity', 'The velocity of the fluid.', FIELD),
    ...entering,
  }),
  variant('pressure', 'An opening to a reservoir.', {
    pressure: quantity(
      'pressure',
      'The static pressure where flow leaves, and the total pressure where it enters.',
      FIELD,
    ),
    ...entering,
  }),
]);

const side = z
  .union([z.enum(['wall', 'slip', 'symmetry', 'periodic']), detailedSide])
  .meta({
    id: 'side',
    description: 'One side of the grid. A type that needs no other key can stand alone, as in `xMin: slip`.',
  })
  .optional();

const method = section('The numerical method.', {
  scheme: choice(['secondOrder', 'classic'], '`classic` is first order in time, with explicit advection.').default(
    'secondOrder',
  ),
  advection: choice(
    ['supg', 'galerkin', 'series', 'pesm'],
    'The advection scheme. `series` and `pesm` are explicit, and add numerical diffusion unless the series is `crankNicolson`.',
  ).default('supg'),
  seriesOf: choice(
    ['implicitEuler', 'crankNicolson'],
    'The scheme that `series` stands for. Without it `implicitEuler`.',
  ).optional(),
  terms: quantity('number', 'The number of terms of `series`; it is rounded. Without it 3.', {
    atLeast: 1,
    atMost: 100,
  }).optional(),
  balancingDiffusion: flag('Cancels the first-order truncation error of advection in cut elements.'),
  tolerance: quantity('number', 'The error that the linear solver may leave, as a share of the change in a step.', {
    atLeast: 1e-14,
    atMost: 0.1,
  }).prefault(1e-3),
  leastGap: quantity(
    'length',
    "The film that the walls' roughness leaves where they meet. It bounds the squeeze force, but does not leak. Without it 1 µm, or 10⁻⁴ of the grid's shortest side if that is less.",
    { above: 0 },
  ).optional(),
});

const time = section(
  'The run starts at t = 0. With a crank, a duration may be the angle that it turns, such as `720 deg`.',
  {
    end: quantity('time', 'The duration of the run.', { above: 0 }),
    step: quantity('time', 'A fixed step, or `auto` to follow `courant`, the given motions and the error in time.', {
      above: 0,
    }).prefault('auto'),
    courant: quantity(
      'number',
      'The Courant number of the automatic step. Without it 1; 4 with `sst` or for a gas with `heat`; 0.5 for `classic`.',
      {
        above: 0,
        atMost: 100,
      },
    ).optional(),
    refinement: quantity('number', 'Divides every limit on the automatic step other than `courant`. Without it 1.', {
      above: 0,
      atMost: 1e4,
    }).optional(),
  },
);

const probe = section('A fixed point.', {
  name: text('Names its columns in the history.'),
  at: vector('length', 'Its place.'),
});

const line = section('A fixed straight line.', {
  name: text('Names the line in results.'),
  from: vector('length', 'One end.'),
  to: vector('length', 'The other end.'),
});

const output = section('What is written.', {
  every: quantity(
    'time',
    'The time between frames; the first and last are always written. Without it, a twentieth of the run.',
    {
      above: 0,
    },
  ).optional(),
  probes: z
    .array(probe)
    .max(LIMITS.probes)
    .meta({ description: 'Points at which velocity and pressure are recorded.' })
    .default([]),
  lines: z
    .array(line)
    .max(LIMITS.probes)
    .meta({ description: 'Lines along which profiles and errors are taken.' })
    .default([]),
  cycle: quantity('time', "The duration of the machine's cycle. Without it, the period of the motions.", {
    above: 0,
  }).optional(),
  chamber: section('Names the chamber of the p-V diagram. Without it, it is found from the bodies.', {
    piston: text('The name of the moving body that changes its volume.'),
    min: vector('length', 'The least corner of a box that holds the chamber and the face of its piston.').optional(),
    max: vector('length', 'The opposite corner.').optional(),
  }).optional(),
});

export const caseSchema = section('A Kolben case.', {
  $schema: z.string().meta({ description: 'Where an editor finds the JSON Schema. Kolben ignores it.' }).optional(),
  format: z.literal(CASE_FORMAT).meta({ description: 'The version of the case format.' }),
  title: text('Free text.').optional(),
  space: choice(['planar', 'axisymmetric', '3d'], 'In `axisymmetric`, x is the radius and y the axis.'),
  define: z
    .record(z.string(), quantity('any', 'A number or a formula.', { ...FIELD, unbounded: true }))
    .meta({ description: 'Named numbers and formulas. Each may use the earlier ones.' })
    .optional(),
  fluid,
  grid: section('The fixed grid. Each axis is one segment or a list of segments.', {
    x: gridAxis('The cells along x.'),
    y: gridAxis('The cells along y.'),
    z: gridAxis('The cells along z, in `3d`.').optional(),
  }),
  sides: section('The sides of the grid. One that is not named is a wall; in `axisymmetric`, x = 0 is the axis.', {
    xMin: side,
    xMax: side,
    yMin: side,
    yMax: side,
    zMin: side,
    zMax: side,
  }).prefault({}),
  pressureReference: section('Fixes the pressure in a region with no pressure side. Without it the mean is zero.', {
    at: vector('length', 'A point in the fluid.'),
    value: quantity('pressure', 'The pressure there.', FIELD).prefault(0),
  }).optional(),
  bodies: z.array(body).max(LIMITS.bodies).meta({ description: 'The solids, fixed or moving.' }).default([]),
  initial: section('The state at t = 0.', {
    velocity: vector('velocity', 'The velocity. Without it, at rest.', FIELD).optional(),
    pressure: quantity(
      'pressure',
      'With `fluid.gas` or `fluid.liquid` only: the absolute pressure. Without it, the one given there.',
      FIELD,
    ).optional(),
    temperature: quantity(
      'temperature',
      'With `fluid.heat`. Without it, the one given there; in a gas at another `pressure`, the isentropic one.',
      { ...FIELD, above: 0 },
    ).optional(),
    turbulence: section("With `sst`. Without it, a little that goes with the case's speeds.", {
      k: quantity('specificEnergy', 'The turbulent kinetic energy.', { ...FIELD, atLeast: 0 }),
      omega: quantity('frequency', 'Its specific rate of dissipation.', { ...FIELD, above: 0 }),
    }).optional(),
  }).prefault({}),
  exact: section('A known solution. It is read only to measure errors, never by the solver.', {
    velocity: vector('velocity', 'The exact velocity.', FIELD).optional(),
    pressure: quantity('pressure', 'The exact pressure.', FIELD).optional(),
  }).optional(),
  method: method.prefault({}),
  time,
  output: output.prefault({}),
}).meta({ title: 'Kolben case' });

/** A case whose structure is checked and whose formulas are not yet read. */
export type CaseEntries = z.output<typeof caseSchema>;
