import type { Norm } from './error-columns.js';

/** Gathers one field's error over a set of points, in every norm. */
export class ErrorSums {
  private errors = 0;
  private exacts = 0;
  private weightedErrors = 0;
  private weightedExacts = 0;
  private weights = 0;
  private greatestError = 0;
  private greatestExact = 0;

  /** Takes the squares of the error and of the exact value. Skips a point where the exact solution is not finite. */
  add(weight: number, error: number, exact: number): void {
    if (!(exact < Infinity)) return;
    this.errors += error;
    this.exacts += exact;
    this.weightedErrors += weight * error;
    this.weightedExacts += weight * exact;
    this.weights += weight;
    if (error > this.greatestError) this.greatestError = error;
    if (exact > this.greatestExact) this.greatestExact = exact;
  }

  /** There is none without points, and no relative error where the exact solution stays below `noise`. */
  norm(norm: Norm, noise = 0): number | undefined {
    if (this.weights === 0) return undefined;
    if (norm === 'L2') return Math.sqrt(this.weightedErrors / this.weights);
    if (norm === 'Max') return Math.sqrt(this.greatestError);
    if (this.greatestExact <= noise * noise) return undefined;
    if (norm === 'nodal') return Math.sqrt(this.errors / this.exacts);
    if (norm === 'L2Relative') return Math.sqrt(this.weightedErrors / this.weightedExacts);
    return Math.sqrt(this.greatestError / this.greatestExact);
  }
}
