import { InputError } from '../errors.js';
import type { Stencil } from './stencil.js';

/** The equation ∂φ/∂t + u ∂φ/∂x = ν ∂²φ/∂x² − Ω ∂³φ/∂x³ with u ≥ 0, and its grid and step, in SI units. */
export interface Model {
  speed: number;
  viscosity: number;
  dispersion: number;
  spacing: number;
  step: number;
}

/** All that a scheme's weights depend on: u Δt/Δx, ν Δt/Δx² and Ω Δt/Δx³. */
export interface StepNumbers {
  courant: number;
  diffusion: number;
  dispersion: number;
}

/** A stencil for each time level, newest first. Applied to their levels, they add up to zero. */
export type Levels = readonly Stencil[];

export interface Scheme {
  title: string;
  levels(numbers: StepNumbers): Levels;
}

/** Hears what share of a long calculation is done. */
export type Progress = (share: number) => void;

export const NO_NUMBERS: StepNumbers = { courant: 0, diffusion: 0, dispersion: 0 };

export const unsolvable = (): InputError =>
  new InputError('The scheme cannot be solved for its newest level.', 'Give the node i more weight there.');

export function numbersOf({ speed, viscosity, dispersion, spacing, step }: Model): StepNumbers {
  return {
    courant: (speed * step) / spacing,
    diffusion: (viscosity * step) / spacing ** 2,
    dispersion: (dispersion * step) / spacing ** 3,
  };
}

/** What the equation itself does in one step to a wave: the factor on its height, and the phase that it travels. */
export function exactWave({ courant, diffusion, dispersion }: StepNumbers, angle: number): Wave {
  return { amplitude: Math.exp(-diffusion * angle ** 2), advance: courant * angle - dispersion * angle ** 3 };
}

export interface Wave {
  amplitude: number;
  advance: number;
}
