import { REST } from '../../solver/geometry/motion.js';
import { PlacedBody } from '../../solver/geometry/placed-body.js';
import { buildShape } from '../../solver/geometry/shape.js';
import { Grid } from '../../solver/mesh/grid.js';
import { Mesher } from '../../solver/mesh/mesher.js';

/** A stretched grid with fixed shapes in it, and one shape that travels along y. */
function scene(space, fixed, moving) {
  const dimension = space === '3d' ? 3 : 2;
  const cells = dimension === 3 ? 7 : 15;
  const line = Float64Array.from({ length: cells + 1 }, (_, index) => (index / cells) ** 1.2);
  const sides = new Array(2 * dimension).fill({ type: 'pressure' });
  const grid = new Grid({ grid: new Array(dimension).fill(line), space, sides });
  const shapes = [...fixed, moving].map((shape) => buildShape({ fluidInside: false, ...shape }, space));
  const moves = shapes.map((_, body) => body === fixed.length);
  const place = (travel) =>
    shapes.map((shape, body) => new PlacedBody(shape, moves[body] ? { ...REST, displacement: [0, travel, 0] } : REST));
  const mesher = new Mesher(grid, sides, place(0), moves);
  return { fixedMesh: mesher.fixedMesh, meshAt: (travel) => mesher.adapt(place(travel)) };
}

const floor = (tilt = 0) => ({ type: 'halfSpace', point: [0, 0.17, 0], normal: [tilt, Math.sqrt(1 - tilt * tilt), 0] });
const ball = (center, radius) => ({ type: 'sphere', center, radius });

export const SCENES = Object.fromEntries(
  ['planar', 'axisymmetric', '3d'].flatMap((space) => {
    const z = space === '3d' ? 0.45 : 0;
    const step = { type: 'box', min: [0.71, -1, -1], max: [2, 0.62, 2] };
    return [
      [`a flat piston in ${space}`, (tilt) => scene(space, [], floor(tilt))],
      [`a sloping piston that scrapes a step in ${space}`, () => scene(space, [step], floor(0.2))],
      [
        `a ball that sinks into another in ${space}`,
        () => scene(space, [ball([0.5, 0.9, z], 0.3)], ball([0.45, 0.42, z], 0.23)),
      ],
    ];
  }),
);
