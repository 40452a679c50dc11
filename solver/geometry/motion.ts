import type { FreeMotion, MotionDefinition } from '../case/types.js';
import { scale, ZERO, type Vector } from '../vector.js';
import { liftCurve } from './lift-curve.js';
import type { Motion, Pose } from './types.js';

export const REST: Pose = {
  displacement: ZERO,
  velocity: ZERO,
  angle: 0,
  angularVelocity: 0,
  pivot: ZERO,
  axis: [0, 0, 1],
  turns: false,
};

/** The pose of a body that has slid along the unit vector `direction`. */
export function slidingPose(direction: Vector, displacement: number, speed: number): Pose {
  return { ...REST, displacement: scale(direction, displacement), velocity: scale(direction, speed) };
}

export function buildMotion(definition: Exclude<MotionDefinition, FreeMotion>): Motion {
  switch (definition.type) {
    case 'formula':
      return formulaMotion(definition);
    case 'crank':
      return crankMotion(definition);
    case 'table': {
      const curve = liftCurve(definition.times, definition.lifts, definition.repeat);
      return (time) => {
        const { lift, speed } = curve(time);
        return slidingPose(definition.direction, lift, speed);
      };
    }
  }
}

function formulaMotion({
  displacement: [x, y, z],
  angle,
  pivot,
  axis,
}: MotionDefinition & { type: 'formula' }): Motion {
  return (time) => ({
    displacement: [x.at(0, 0, 0, time), y.at(0, 0, 0, time), z.at(0, 0, 0, time)],
    velocity: [x.rate(0, 0, 0, time), y.rate(0, 0, 0, time), z.rate(0, 0, 0, time)],
    angle: angle?.at(0, 0, 0, time) ?? 0,
    angularVelocity: angle?.rate(0, 0, 0, time) ?? 0,
    pivot,
    axis,
    turns: angle !== undefined,
  });
}

/** The travel from top dead centre is r (1 − cos θ) + l − √(l² − r² sin² θ), for crank radius r and rod length l. */
function crankMotion({ direction, stroke, rod, speed, startAngle }: MotionDefinition & { type: 'crank' }): Motion {
  const radius = stroke / 2;
  return (time) => {
    const angle = startAngle + speed * time;
    const sideways = radius * Math.sin(angle);
    const rodHeight = Math.sqrt(rod * rod - sideways * sideways);
    const travel = stroke * Math.sin(angle / 2) ** 2 + (sideways * sideways) / (rod + rodHeight);
    return slidingPose(direction, travel, speed * sideways * (1 + (radius * Math.cos(angle)) / rodHeight));
  };
}
