import type { Case } from '../case/types.js';
import { buildMotion } from '../geometry/motion.js';
import { length } from '../vector.js';

/** Shares of the run that keep in step with no period. */
const SHARES = Array.from({ length: 50 }, (_, at) => ((at + 1) * Math.SQRT2) % 1);

const meanOverRun = ({ time }: Case, value: (time: number) => number): number =>
  SHARES.reduce((sum, share) => sum + (value(share * time.end) || 0), 0) / SHARES.length;

/** The greatest of the driven bodies' mean speeds. */
export const bodySpeed = (flowCase: Case): number =>
  Math.max(
    0,
    ...flowCase.bodies.map(({ motion }) => {
      const poseAt = motion && motion.type !== 'free' && buildMotion(motion);
      return poseAt ? meanOverRun(flowCase, (time) => length(poseAt(time).velocity)) : 0;
    }),
  );

/** The same, or more if the sides' velocities or the difference of their pressures give more. */
export function drivingSpeed(flowCase: Case): number {
  const { sides, grid, fluid } = flowCase;
  const [x, y, z = 0] = grid.map((line) => (line[0] + line.at(-1)!) / 2);
  const ofSides = meanOverRun(flowCase, (time) => {
    const pressures = sides.flatMap((side) => (side.type === 'pressure' ? [side.pressure.at(x, y, z, time)] : []));
    const speeds = sides.map((side) =>
      'velocity' in side ? Math.hypot(...side.velocity.map((part) => part.at(x, y, z, time))) : 0,
    );
    const drop = pressures.length > 0 ? Math.max(...pressures) - Math.min(...pressures) : 0;
    return Math.max(...speeds, Math.sqrt((2 * drop) / fluid.density));
  });
  return Math.max(bodySpeed(flowCase), ofSides);
}
