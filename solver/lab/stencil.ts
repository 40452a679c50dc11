import type { Complex } from './complex.js';

/** Weights by offset from the node i. */
export type Stencil = ReadonlyMap<number, number>;

/** An odd number of weights, with the middle one at the node. */
export const centred = (...weights: number[]): Stencil =>
  new Map(weights.map((weight, index) => [index - (weights.length - 1) / 2, weight]));

/** The sum of factor · stencil. */
export function combine(...terms: (readonly [number, Stencil])[]): Stencil {
  const sum = new Map<number, number>();
  for (const [factor, stencil] of terms) {
    for (const [offset, weight] of stencil) {
      if (factor * weight !== 0) sum.set(offset, (sum.get(offset) ?? 0) + factor * weight);
    }
  }
  return sum;
}

export const shifted = (stencil: Stencil, by: number): Stencil =>
  new Map([...stencil].map(([offset, weight]) => [offset + by, weight]));

/** One applied after the other. */
export const compose = (first: Stencil, second: Stencil): Stencil =>
  combine(...[...first].map(([offset, weight]) => [weight, shifted(second, offset)] as const));

/** The factor by which it multiplies a wave whose phase advances by `angle` from node to node. */
export function symbol(stencil: Stencil, angle: number): Complex {
  let re = 0;
  let im = 0;
  for (const [offset, weight] of stencil) {
    re += weight * Math.cos(offset * angle);
    im += weight * Math.sin(offset * angle);
  }
  return [re, im];
}

export const totalWeight = (stencil: Stencil): number =>
  [...stencil.values()].reduce((sum, weight) => sum + Math.abs(weight), 0);
