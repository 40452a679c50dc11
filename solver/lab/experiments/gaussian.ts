import { godunovStep, pesmStep, sampleLattice, type BurgersStep, type Lattice } from '../burgers.js';
import type { Progress } from '../model.js';

const SIDE = 100;
export const GAUSSIAN_END = 15;

/** The peak speeds in table 2 of the paper on the method, by dimension. It states neither its grid nor its step. */
export const PUBLISHED_PEAKS = [1.9931, 1.9844, 1.9812];
export const EXACT_PEAK = 2;

export interface GaussianRun {
  /** The speed at the nodes of the diagonal. */
  profile: number[];
  peak: number;
  /** The largest difference from the solution by characteristics on the diagonal. */
  error: number;
}

export interface GaussianResult {
  dimensions: number;
  spacing: number;
  step: number;
  /** Along the diagonal. */
  distances: number[];
  start: number[];
  exact: number[];
  pesm: GaussianRun;
  /** Absent where the step is beyond its stability limit. */
  godunov?: GaussianRun;
}

/** Each particle keeps its speed s = 1 + exp(−r²/500), along the diagonal, so s(x, t) = s(x − s t e, 0). */
export function gaussianSpeed(point: readonly number[], time: number): number {
  const drift = time / Math.sqrt(point.length);
  let speed = 1;
  // A contraction until characteristics cross, at t = 26.
  for (let change = 1; change > 1e-14;) {
    let squared = 0;
    for (const coordinate of point) squared += (coordinate - speed * drift - SIDE / 2) ** 2;
    const next = 1 + Math.exp(-squared / 500);
    change = time === 0 ? 0 : Math.abs(next - speed);
    speed = next;
  }
  return speed;
}

/**
 * A Gaussian hump of speed that steepens as it runs along the diagonal, by PESM and by Godunov's scheme.
 * `courant` is the sum of the Courant numbers of all axes at the peak.
 */
export function runGaussian(dimensions: number, cells: number, courant: number, progress?: Progress): GaussianResult {
  const lattice = { dimensions, nodes: cells + 1, spacing: SIDE / cells };
  const steps = Math.ceil((GAUSSIAN_END * EXACT_PEAK * Math.sqrt(dimensions)) / (courant * lattice.spacing) - 1e-9);
  const diagonal = Array.from({ length: cells + 1 }, (_, node) =>
    new Array<number>(dimensions).fill(node * lattice.spacing),
  );
  const exact = diagonal.map((point) => gaussianSpeed(point, GAUSSIAN_END));
  const judge = (profile: number[]): GaussianRun => ({
    profile,
    peak: profile.reduce((a, b) => Math.max(a, b)),
    error: profile.reduce((worst, speed, node) => Math.max(worst, Math.abs(speed - exact[node])), 0),
  });
  return {
    dimensions,
    spacing: lattice.spacing,
    step: GAUSSIAN_END / steps,
    distances: diagonal.map((point) => Math.hypot(...point)),
    start: diagonal.map((point) => gaussianSpeed(point, 0)),
    exact,
    pesm: judge(march(pesmStep, lattice, dimensions, steps, (share) => progress?.(0.7 * share))),
    godunov:
      courant <= 1 ? judge(march(godunovStep, lattice, 1, steps, (share) => progress?.(0.7 + 0.3 * share))) : undefined,
  };
}

/** Gives the speeds on the diagonal at the end. */
function march(
  advance: (step: BurgersStep) => void,
  lattice: Lattice,
  components: number,
  steps: number,
  progress: Progress,
): number[] {
  const component = (point: number[], time: number): number =>
    gaussianSpeed(point, time) / Math.sqrt(lattice.dimensions);
  const start = sampleLattice(lattice, (point) => component(point, 0));
  let [from, to] = [0, 1].map(() => Array.from({ length: components }, () => start.slice()));
  const step = GAUSSIAN_END / steps;
  for (let done = 0; done < steps; done++) {
    const inflow = (point: number[]): number[] =>
      new Array<number>(components).fill(component(point, (done + 1) * step));
    advance({ lattice, time: done * step, step, from, to, inflow });
    [from, to] = [to, from];
    progress((done + 1) / steps);
  }
  const stride = (start.length - 1) / (lattice.nodes - 1);
  return Array.from({ length: lattice.nodes }, (_, node) => from[0][node * stride] * Math.sqrt(lattice.dimensions));
}
