import type { Domain } from '../../src-shared/field/domain.js';
import type { Point } from '../../src-shared/field/section.js';

/** A body of revolution is shown with both its halves. */
export const isMirrored = ({ space, min }: Domain): boolean => space === 'axisymmetric' && min[0] === 0;

/** The computed point that a drawn one stands for. */
export const fold = (domain: Domain, [x, y]: Point): Point => [isMirrored(domain) ? Math.abs(x) : x, y];
