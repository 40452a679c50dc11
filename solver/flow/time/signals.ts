import { SIDE_NAMES, type Case, type Field, type MotionDefinition } from '../../case/types.js';
import { buildMotion } from '../../geometry/motion.js';
import type { Vector } from '../../vector.js';

/** Something that the case gives as a function of time: a body's velocity, a side's values, a load or a force. */
export interface Signal {
  /** Where the case gives it. */
  key: string;
  /** Several values of one kind, such as a vector's components at a few places. */
  at(time: number): readonly number[];
}

/** Where a field that varies in space is looked at, as shares of the grid. No profile vanishes at all of them. */
const PLACES: readonly Vector[] = [
  [0.13, 0.57, 0.81],
  [0.47, 0.89, 0.23],
  [0.83, 0.19, 0.53],
];

export function signalsOf({ bodies, sides, grid, fluid }: Case): Signal[] {
  const inside = PLACES.map((shares) =>
    shares.map((share, axis) => (grid[axis] ? grid[axis][0] * (1 - share) + grid[axis].at(-1)! * share : 0)),
  );
  return [
    ...bodies.flatMap(({ motion }, body) => (motion ? signalsOfMotion(motion, `bodies.${body}.motion`) : [])),
    ...sides.flatMap((side, at) => {
      const places = inside.map((place) => place.with(at >> 1, grid[at >> 1].at(at & 1 ? -1 : 0)!));
      const fields = 'velocity' in side ? side.velocity : 'pressure' in side ? [side.pressure] : [];
      return [fields, side.temperature ? [side.temperature] : []].flatMap((own) =>
        signalOfFields(own, places, `sides.${SIDE_NAMES[at]}`),
      );
    }),
    ...bodies.flatMap(({ temperature }) => (temperature ? signalOfFields([temperature], inside, temperature.key) : [])),
    ...signalOfFields(fluid.force ?? [], inside, 'fluid.force'),
  ];
}

function signalOfFields(fields: readonly Field[], places: readonly number[][], key: string): Signal[] {
  const readers = fields
    .filter((field) => field.variesInTime)
    .flatMap((field) =>
      (field.variesInSpace ? places : [places[0]]).map(
        ([x, y, z]) =>
          (time: number) =>
            field.at(x, y, z, time),
      ),
    );
  return readers.length > 0 ? [{ key, at: (time) => readers.map((read) => read(time)) }] : [];
}

function signalsOfMotion(motion: MotionDefinition, key: string): Signal[] {
  if (motion.type === 'free') return signalOfFields([motion.load], [[0, 0, 0]], `${key}.load`);
  const poseAt = buildMotion(motion);
  const sliding = { key, at: (time: number) => poseAt(time).velocity };
  return motion.type === 'formula' && motion.angle
    ? [sliding, { key, at: (time) => [poseAt(time).angularVelocity] }]
    : [sliding];
}
