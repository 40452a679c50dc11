/* Where the integrals of a piece of any shape are kept while it is in hand. */
import { AFTER_MAPPING } from './mapping.js';
import { MOST_POINTS } from './records.js';

/* Places in the scratch doubles. */
export const PER_EXTENT = AFTER_MAPPING;
/** By point: the mean of ∇N over the piece, then a factor of the strand in hand. */
export const MEAN_SLOPES = PER_EXTENT + 3;
export const EDGE_SHARES = MEAN_SLOPES + 4 * MOST_POINTS;

/* Places in the scratch singles. */
/** By corner and Gauss point: ∂N/∂x, ∂N/∂y, then ∂N/∂z or N / r, and N. */
export const TRIALS = 0;
/** The same, times the Gauss point's weight. */
export const TESTS = TRIALS + 256;
/** By pair of points i, j: ∫ Nᵢ times the trials of j. */
export const PRODUCTS = TESTS + 256;
/** By pair of points: ∫ ∇Nᵢ · ∇Nⱼ */
export const STIFFNESS = PRODUCTS + 4 * MOST_POINTS * MOST_POINTS;
