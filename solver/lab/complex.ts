import { Matrix } from 'ml-matrix';

/** The real and the imaginary part. */
export type Complex = readonly [number, number];

export const modulus = ([re, im]: Complex): number => Math.hypot(re, im);
export const argument = ([re, im]: Complex): number => Math.atan2(im, re);
export const conjugate = ([re, im]: Complex): Complex => [re, -im];
export const polar = (size: number, angle: number): Complex => [size * Math.cos(angle), size * Math.sin(angle)];
export const plus = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Complex, b: Complex): Complex => [a[0] - b[0], a[1] - b[1]];
export const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
export const separation = (a: Complex, b: Complex): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export function divide([a, b]: Complex, [c, d]: Complex): Complex {
  const squared = c * c + d * d;
  return [(a * c + b * d) / squared, (b * c - a * d) / squared];
}

export const squareRoot = (z: Complex): Complex => polar(Math.sqrt(modulus(z)), argument(z) / 2);

/** The angle that differs from `angle` by whole turns and lies nearest to `near`. */
export const unwrap = (angle: number, near: number): number =>
  angle + 2 * Math.PI * Math.round((near - angle) / (2 * Math.PI));

/** ml-matrix is real, so a complex entry is held as a 2 × 2 block. Sums, products and inverses carry over. */
export function asBlock([re, im]: Complex): Matrix {
  return new Matrix([
    [re, -im],
    [im, re],
  ]);
}
