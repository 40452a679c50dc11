import type { Case } from '../case/types.js';

/** Each unit, and what it becomes per metre of depth. */
const PER_DEPTH = {
  N: 'N/m',
  'N m': 'N',
  J: 'J/m',
  W: 'W/m',
  kg: 'kg/m',
  'kg/s': 'kg/(m s)',
  'm²': 'm',
  'm³': 'm²',
  'm³/s': 'm²/s',
} as const;

/** The unit of a quantity that a planar case gives per metre of depth. */
export const unitIn = ({ space }: Case, unit: keyof typeof PER_DEPTH): string =>
  space === 'planar' ? PER_DEPTH[unit] : unit;
