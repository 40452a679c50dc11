import type { Norm } from './error-columns.js';

interface Nodes {
  active: Float32Array;
  mass: Float32Array;
}

/** Along a row: the squares of the error and of the exact value. */
export interface RowSquares {
  errors: Float64Array;
  exacts: Float64Array;
}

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

  /** The same for the nodes from `start` to before `end` that are active. The squares count from `start`. */
  addRow(start: number, end: number, { active, mass }: Nodes, squares: RowSquares): void {
    let { errors, exacts, weightedErrors, weightedExacts, weights, greatestError, greatestExact } = this;
    for (let node = start, at = 0; node < end; node++, at++) {
      const exact = squares.exacts[at];
      if (!(active[node] && exact < Infinity)) continue;
      const error = squares.errors[at];
      const weight = mass[node];
      errors += error;
      exacts += exact;
      weightedErrors += weight * error;
      weightedExacts += weight * exact;
      weights += weight;
      if (error > greatestError) greatestError = error;
      if (exact > greatestExact) greatestExact = exact;
    }
    this.errors = errors;
    this.exacts = exacts;
    this.weightedErrors = weightedErrors;
    this.weightedExacts = weightedExacts;
    this.weights = weights;
    this.greatestError = greatestError;
    this.greatestExact = greatestExact;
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
