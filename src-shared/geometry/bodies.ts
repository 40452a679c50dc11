import type { Case, Side } from '../../solver/case/types.js';
import { buildMotion, REST } from '../../solver/geometry/motion.js';
import { PlacedBody } from '../../solver/geometry/placed-body.js';
import { buildShape } from '../../solver/geometry/shape.js';

/** Where the bodies are at a time, before any solving. A free body stays where it is drawn. */
export function bodyPlacer({ bodies, space }: Case): (time: number) => PlacedBody[] {
  const built = bodies.map(({ shape, motion }) => ({
    shape: buildShape(shape, space),
    poseAt: motion && motion.type !== 'free' ? buildMotion(motion) : () => REST,
  }));
  return (time) => built.map(({ shape, poseAt }) => new PlacedBody(shape, poseAt(time)));
}

export const isOpen = ({ type }: Side): boolean => type !== 'wall' && type !== 'slip';
