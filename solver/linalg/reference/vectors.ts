import type { Real } from '../memory.js';
import { forEachSpan } from './spans.js';

export function fill(layout: Int32Array, fields: number, out: Real, value: number): void {
  forEachSpan(layout, fields, (start, end) => out.fill(value, start, end));
}

/** out = a · x + b · y, where x and y have one precision. */
export function combine(layout: Int32Array, fields: number, out: Real, a: number, x: Real, b: number, y: Real): void {
  forEachSpan(layout, fields, (start, end) => {
    for (let slot = start; slot < end; slot++) out[slot] = a * x[slot] + b * y[slot];
  });
}

/** out += a · x */
export function addScaled(layout: Int32Array, fields: number, out: Real, a: number, x: Real): void {
  forEachSpan(layout, fields, (start, end) => {
    for (let slot = start; slot < end; slot++) out[slot] += a * x[slot];
  });
}

/** out = keep · out + a · weights · x, in one field. */
export function multiply(layout: Int32Array, out: Real, keep: number, a: number, weights: Float32Array, x: Real): void {
  forEachSpan(layout, 1, (start, end) => {
    for (let slot = start; slot < end; slot++) out[slot] = keep * out[slot] + a * weights[slot] * x[slot];
  });
}

export function clamp(layout: Int32Array, fields: number, out: Float32Array, least: number, most: number): void {
  forEachSpan(layout, fields, (start, end) => {
    for (let slot = start; slot < end; slot++) out[slot] = Math.min(Math.max(out[slot], least), most);
  });
}

/** Σ (scale · x)(scale · y). The scale keeps single-precision products in range. */
export function dot(layout: Int32Array, fields: number, x: Real, y: Real, scale: number): number {
  let sum = 0;
  forEachSpan(layout, fields, (start, end) => {
    for (let slot = start; slot < end; slot++) sum += scale * x[slot] * (scale * y[slot]);
  });
  return sum;
}

/** Σ weights · x over the slots with this label. */
export function sumWhere(
  layout: Int32Array,
  x: Real,
  weights: Float32Array,
  labels: Int32Array,
  label: number,
): number {
  let sum = 0;
  forEachSpan(layout, 1, (start, end) => {
    for (let slot = start; slot < end; slot++) if (labels[slot] === label) sum += weights[slot] * x[slot];
  });
  return sum;
}

export function addWhere(layout: Int32Array, out: Real, value: number, labels: Int32Array, label: number): void {
  forEachSpan(layout, 1, (start, end) => {
    for (let slot = start; slot < end; slot++) if (labels[slot] === label) out[slot] += value;
  });
}
