import * as z from 'zod';
import { choice, flag, pair, path, quantity, section, text, unitName, variant, vector } from './parameters.js';

const common = {
  fluidInside: flag('The fluid is inside the shape, and the solid is everything else.'),
  unit: unitName(
    ['length'],
    'The unit of bare lengths in the shape, its parts and its file. Without it they are metres.',
  ).optional(),
};

const radius = quantity('length', 'The radius.', { above: 0 });
const ball = { center: vector('length', 'The centre.'), radius, ...common };
const points = z.array(pair('length'));
const sheet = text('The name or number of the sheet of a workbook, where several hold tables.').optional();
/** How to read an outline from a file. */
const outlineFile = {
  scale: quantity('number', "Multiplies the file's coordinates: 0.5 for a view drawn at 2:1.", { above: 0 }).optional(),
  swapAxes: flag('Exchange the two coordinates of an outline from a file, as for a section drawn about a level axis.'),
  layer: text('The one layer of a DXF file to read. Without it, all visible layers.').optional(),
  at: pair('number')
    .meta({ description: "A point inside the one outline to take from a DXF file, in the drawing's own numbers." })
    .optional(),
  areas: z
    .array(pair('number'))
    .meta({ description: 'Instead of `at`, a point in each area between the lines of a DXF file that is solid.' })
    .optional(),
  sheet,
  columns: z
    .array(text('A heading or a number.'))
    .meta({ description: 'The two columns of a table that hold the coordinates, the radius or x first.' })
    .optional(),
  emptyRows: choice(['part', 'ignore'], 'Whether an empty row in a table parts one outline from the next.').optional(),
};
const profile = (description: string) =>
  z
    .union([points, path('A table or a DXF file.')])
    .meta({ description: `${description} Or the path of a table or a DXF file.` });
const profileFile = {
  offset: pair('length').meta({ description: 'Moves a profile from a file within its own plane.' }).optional(),
  ...outlineFile,
};

const simpleShapes = [
  variant('halfSpace', 'All that lies behind a plane: a flat piston or a plate.', {
    point: vector('length', 'A point on the surface.'),
    normal: vector('any', 'Points from the solid into the fluid.'),
    ...common,
  }),
  variant('box', 'A rectangle or a block along the axes.', {
    min: vector('length', 'The corner with the least coordinates.'),
    max: vector('length', 'The opposite corner.'),
    ...common,
  }),
  variant('circle', 'A circle, in `planar` and `axisymmetric`.', ball),
  variant('sphere', 'A sphere, in `3d`.', ball),
  variant('cylinder', 'A cylinder with flat ends, in `3d`.', {
    from: vector('length', 'The centre of one end.'),
    to: vector('length', 'The centre of the other end.'),
    radius,
    ...common,
  }),
  variant('polygon', 'A closed outline, in `planar` and `axisymmetric`.', {
    points: points.meta({ description: 'The marker points, in either direction. The last is joined to the first.' }),
    ...common,
  }),
  variant('revolve', 'An outline turned about an axis, in `3d`.', {
    axis: choice(['x', 'y', 'z'], 'The direction of the axis.'),
    profile: profile('Pairs of radius and axial position.'),
    center: vector(
      'length',
      'The point on the axis from which axial positions count. Without it, the origin.',
    ).optional(),
    ...profileFile,
    ...common,
  }),
  variant('extrude', 'An outline drawn out along an axis, in `3d`.', {
    axis: choice(['x', 'y', 'z'], 'The direction in which the outline is drawn out.'),
    profile: profile('Pairs of the two other coordinates, in the order x, y, z.'),
    from: quantity('length', 'Where it starts along the axis. Without it, it has no start.', {
      unbounded: true,
    }).optional(),
    to: quantity('length', 'Where it ends along the axis. Without it, it has no end.', { unbounded: true }).optional(),
    ...profileFile,
    ...common,
  }),
  variant('file', 'An outline from a table or a DXF file or, in `3d`, a solid from a STEP, STL or OBJ file.', {
    path: path('The file, relative to the case file.'),
    offset: vector('length', 'Moves the shape from where the file has it.').optional(),
    part: text('The name or number of the one part of a STEP, STL or OBJ file to take. Without it, all.').optional(),
    ...outlineFile,
    ...common,
  }),
] as const;

export type ShapeEntry =
  | z.output<(typeof simpleShapes)[number]>
  | { type: 'union' | 'difference'; shapes: ShapeEntry[]; fluidInside: boolean; unit?: string };

const parts = (description: string) =>
  z
    .array(z.lazy(() => shape))
    .min(1)
    .meta({ description });

const shape: z.ZodType<ShapeEntry> = z
  .discriminatedUnion('type', [
    ...simpleShapes,
    variant('union', 'All that is solid in any of the parts.', { shapes: parts('The parts.'), ...common }),
    variant('difference', 'The first part, with the others cut out of it.', { shapes: parts('The parts.'), ...common }),
  ])
  .meta({ id: 'shape', description: 'The solid, where it is drawn.' });

const motion = z
  .discriminatedUnion('type', [
    variant('formula', 'Moves and turns by formulas of `t`.', {
      displacement: vector('length', 'From where the shape is drawn. Without it, none.', { varies: 'time' }).optional(),
      angle: quantity('angle', 'The rotation, anticlockwise about the axis.', { varies: 'time' }).optional(),
      pivot: vector(
        'length',
        'The centre of rotation and of torque; it travels with the body. Without it, the origin.',
      ).optional(),
      axis: vector('any', 'The axis of rotation in `3d`. Without it, z.').optional(),
    }),
    variant('crank', 'A piston on a crank and connecting rod. The shape is drawn at top dead centre.', {
      direction: vector('any', 'From top to bottom dead centre.'),
      stroke: quantity('length', 'The travel between the dead centres.', { above: 0 }),
      rod: quantity('length', 'The length of the connecting rod, more than half the stroke.', { above: 0 }),
      speed: quantity('rotationalSpeed', 'The speed of the crank, such as `1500 rpm`.', { above: 0 }),
      startAngle: quantity('angle', 'The crank angle at t = 0; 0 is top dead centre.').prefault(0),
    }),
    variant('table', 'Follows a table of lift against time or crank angle.', {
      file: path('The table, relative to the case file.'),
      direction: vector('any', 'The direction of positive lift.'),
      repeat: flag('Start the table again when it ends.'),
      period: quantity(
        'time',
        'With `repeat`, the time or crank angle of one cycle. Without it, the span of the table.',
        { above: 0 },
      ).optional(),
      timeUnit: unitName(['time', 'angle'], 'The unit of the time or angle, where the header gives none.').optional(),
      liftUnit: unitName(['length'], 'The unit of the lift, where the header gives none.').optional(),
      column: text('The heading or number of the lift column, where there are several.').optional(),
      timeColumn: text('The heading or number of the column of time or angle, where there are several.').optional(),
      sheet,
      timeScale: quantity(
        'number',
        'Multiplies the time or angle: 2 for cam angles, -1 for degrees before top dead centre. Without it, as the heading says.',
      ).optional(),
      timeShift: quantity('time', 'The time or crank angle that is added after `timeScale`.').optional(),
      liftScale: quantity('number', 'Multiplies the lift, as a rocker does.').optional(),
      liftShift: quantity('length', 'Is added to the lift after `liftScale`.').optional(),
    }),
    variant(
      'free',
      'Moved along a line by the fluid, a spring, a damper and a load. In `planar`, all are per metre of depth.',
      {
        direction: vector('any', 'The direction of positive displacement.'),
        mass: quantity('mass', 'The moving mass.', { above: 0 }),
        stiffness: quantity('stiffness', 'The spring rate.', { atLeast: 0 }).prefault(0),
        rest: quantity('length', 'The displacement at which the spring is slack.').prefault(0),
        damping: quantity('damping', 'The damping force per unit of speed.', { atLeast: 0 }).prefault(0),
        load: quantity('force', 'A further force along `direction`, such as the weight.', { varies: 'time' }).prefault(
          0,
        ),
        stops: pair('length', { unbounded: true })
          .meta({
            description:
              'The least and the greatest displacement; `.inf` or `-.inf` where there is none. Without one it stops at the first wall.',
          })
          .optional(),
      },
    ),
  ])
  .meta({ id: 'motion', description: 'Moves the shape from where it is drawn. Without it the body is fixed.' });

export const wallTemperature = quantity('temperature', "With `fluid.heat`: the wall's. Without it, no heat passes.", {
  varies: 'spaceAndTime',
  above: 0,
}).optional();

export const body = section('A solid. Bodies may overlap each other and the edge of the grid.', {
  name: text('Names its columns in the history.'),
  shape,
  motion: motion.optional(),
  temperature: wallTemperature,
  clearance: section('A laminar leak, with its drag, past a moving piston whose skirt is not drawn.', {
    gap: quantity('length', 'The radial clearance.', { above: 0 }),
    length: quantity('length', "The skirt's sealing length.", { above: 0 }),
    pressure: quantity('pressure', 'The pressure behind the piston.', { varies: 'time' }),
    eccentricity: quantity('number', "The piston's offset from the bore's axis, over the gap.", {
      atLeast: 0,
      atMost: 0.99,
    }).prefault(0),
  }).optional(),
});

export type MotionEntry = z.output<typeof motion>;
