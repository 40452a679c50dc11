export const REYNOLDS = 500;
export const DOMAIN = { left: -0.5, bottom: -0.5, width: 1.5, height: 1 };

const DECAY = REYNOLDS / 2 - Math.sqrt(REYNOLDS ** 2 / 4 + 4 * Math.PI ** 2);

/** Kovasznay's steady flow behind a row of bars: the x and the y velocity. */
export const EXACT_VELOCITY = [
  (x: number, y: number): number => 1 - Math.exp(DECAY * x) * Math.cos(2 * Math.PI * y),
  (x: number, y: number): number => (DECAY / (2 * Math.PI)) * Math.exp(DECAY * x) * Math.sin(2 * Math.PI * y),
];
