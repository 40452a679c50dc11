/* The k-ω SST model (Menter, Kuntz and Langtry, "Ten years of industrial experience with the SST turbulence model"). */
import { NONE } from '../../kernels/layout.js';
import type { Double, Doubles, Int, Ints, Single, Singles } from '../../kernels/platform.js';
import { endSpan, firstSpan, spanEnd, spanStart } from '../../kernels/span-bounds.js';
import { Spot, type Eddies, type Nearness, type Terms } from './support/records.js';

const BETA_STAR: Double = 0.09;
const ROOT_BETA_STAR: Double = 0.3;
const A1: Double = 0.31;
const KARMAN: Double = 0.41;
/* Each has an inner and an outer value. */
// prettier-ignore
const ALPHA1: Double = 5.0 / 9.0, ALPHA2: Double = 0.44, BETA1: Double = 0.075, BETA2: Double = 0.0828;
// prettier-ignore
const SIGMA_K1: Double = 0.85, SIGMA_K2: Double = 1, SIGMA_OMEGA1: Double = 0.5, SIGMA_OMEGA2: Double = 0.856;
/** Production is at most this many times the dissipation. */
const MOST_PRODUCTION: Double = 10;
/** In cells from the wall: the wall law holds wholly up to one below this, and a node counts as no nearer than that. */
// prettier-ignore
const LAYER: Double = 2, NEAREST: Double = 0.5;

/** Within a part in a thousand, for x ≥ 0. */
function tanh(x: Double): Double {
  const small = Math.min(x, 8) / 8;
  let power = 1 + small * (1 + small * (0.5 + small / 6));
  for (let times = 0; times < 4; times++) power *= power;
  return (power - 1) / (power + 1);
}

function mix(share: Double, inner: Double, outer: Double): Double {
  return outer + share * (inner - outer);
}

/**
 * Gives the nodes near a wall the ω and the production of its law. `resolved` becomes the share of the molecular stress
 * that is left to the elements.
 */
export function setWallLayer(layout: Ints, near: Nearness, eddies: Eddies, regular: Singles, resolved: Singles): void {
  for (let span = firstSpan(layout), last = endSpan(layout); span < last; span++)
    for (let node = spanStart(layout, span), end = spanEnd(layout, span); node < end; node++) {
      eddies.layer[node] = 0;
      resolved[node] = 1;
      eddies.distance[node] = near.distance[node];
      if (near.nearest[node] === NONE) continue;
      const spot = Spot.Length * near.nearest[node];
      const cell = near.spots[spot + Spot.Cell];
      const share = Math.min(LAYER - near.distance[node] / cell, 1);
      if (!(share > 0)) continue;
      // prettier-ignore
      const height = Math.max(near.distance[node], NEAREST * cell), scale = near.spots[spot + Spot.Scale], stress = near.spots[spot + Spot.Stress];
      const viscosity: Double = eddies.viscosity[node];
      const omega = (6 * viscosity) / (BETA1 * height * height) + scale / (ROOT_BETA_STAR * KARMAN * height);
      const total = Math.max((scale * scale) / (ROOT_BETA_STAR * omega), viscosity);
      eddies.distance[node] = height as Single;
      eddies.layer[node] = share as Single;
      eddies.layerOmega[node] = omega as Single;
      eddies.layerProduction[node] = (((stress * stress) / total) * (1 - viscosity / total)) as Single;
      if (regular[node] === 0) resolved[node] = (1 - share * (1 - near.spots[spot + Spot.Resolved])) as Single;
    }
}

/** k over the eddy viscosity: ω, or more where the stress would exceed a₁ k. */
function limitedRate(
  k: Double,
  omega: Double,
  viscosity: Double,
  distance: Double,
  strain: Double,
  layer: Double,
): Double {
  const argument =
    Math.max((2 * Math.sqrt(k)) / (BETA_STAR * distance), (500 * viscosity) / (distance * distance)) / omega;
  const shear = mix(layer, ROOT_BETA_STAR * omega, Math.sqrt(Math.max(strain, 0)));
  return Math.max(omega, (shear * tanh(argument * argument)) / A1);
}

export function setEddyViscosity(layout: Ints, eddies: Eddies, out: Doubles): void {
  for (let span = firstSpan(layout), last = endSpan(layout); span < last; span++)
    for (let node = spanStart(layout, span), end = spanEnd(layout, span); node < end; node++) {
      // prettier-ignore
      const k = eddies.k[node], omega = eddies.omega[node];
      // prettier-ignore
      out[node] = omega > 0 ? k / limitedRate(k, omega, eddies.viscosity[node], eddies.distance[node], eddies.strain[node], eddies.layer[node]) : 0;
    }
}

/** A rate of loss goes to the diagonal and a rate of gain to the right, so both stay positive. */
function addRate(terms: Terms, node: Int, rate: Double, value: Double): void {
  if (rate < 0) terms.ground[node] -= rate as Single;
  else terms.right[node] += rate * value;
}

/** Adds ω's terms, and sets F₁. `masses` are the volumes times `ratio`, the density over the reference. */
// prettier-ignore
export function addOmegaTerms(layout: Ints, eddies: Eddies, eddyViscosity: Doubles, ratio: Singles, masses: Singles, terms: Terms): void {
  for (let span = firstSpan(layout), last = endSpan(layout); span < last; span++)
    for (let node = spanStart(layout, span), end = spanEnd(layout, span); node < end; node++) {
      const k = eddies.k[node], omega = eddies.omega[node];
      if (!(omega > 0)) continue;
      const viscosity: Double = eddies.viscosity[node], distance: Double = eddies.distance[node], mass: Double = masses[node];
      const squared = distance * distance, cross = (2 * SIGMA_OMEGA2 * eddies.cross[node]) / omega;
      let argument = Math.max(Math.sqrt(k) / (BETA_STAR * distance), (500 * viscosity) / squared) / omega;
      if (cross > 0) argument = Math.min(argument, (4 * SIGMA_OMEGA2 * k) / (cross * squared));
      const blend = tanh(argument * argument * argument * argument);
      const alpha = mix(blend, ALPHA1, ALPHA2), beta = mix(blend, BETA1, BETA2);
      const rate = limitedRate(k, omega, viscosity, distance, eddies.strain[node], eddies.layer[node]);
      const production = Math.min(Math.max(eddies.strain[node], 0), MOST_PRODUCTION * BETA_STAR * omega * rate);
      eddies.blend[node] = blend as Single;
      terms.diffusivity[node] = (ratio[node] * (viscosity + mix(blend, SIGMA_OMEGA1, SIGMA_OMEGA2) * eddyViscosity[node])) as Single;
      // β ω² by Newton's method.
      terms.ground[node] += (2 * mass * beta * omega) as Single;
      terms.right[node] += mass * (alpha * production + beta * omega * omega);
      addRate(terms, node, mass * (((1 - blend) * cross) / omega - (2 * alpha * eddies.dilatation[node]) / 3), omega);
    }
}

/** Likewise k's, with the new ω. */
// prettier-ignore
export function addEnergyTerms(layout: Ints, eddies: Eddies, eddyViscosity: Doubles, ratio: Singles, masses: Singles, terms: Terms): void {
  for (let span = firstSpan(layout), last = endSpan(layout); span < last; span++)
    for (let node = spanStart(layout, span), end = spanEnd(layout, span); node < end; node++) {
      const k = eddies.k[node], omega = eddies.omega[node];
      if (!(omega > 0)) continue;
      const viscosity: Double = eddies.viscosity[node], strain = Math.max(eddies.strain[node], 0), mass: Double = masses[node];
      const rate = limitedRate(k, omega, viscosity, eddies.distance[node], strain, eddies.layer[node]);
      const production = k * Math.min(strain / rate, MOST_PRODUCTION * BETA_STAR * omega);
      terms.diffusivity[node] = (ratio[node] * (viscosity + mix(eddies.blend[node], SIGMA_K1, SIGMA_K2) * eddyViscosity[node])) as Single;
      terms.ground[node] += (mass * BETA_STAR * omega) as Single;
      terms.right[node] += mass * mix(eddies.layer[node], eddies.layerProduction[node], production);
      addRate(terms, node, (-2 * mass * eddies.dilatation[node]) / 3, k);
    }
}

/** right = weight · the past value, which the older level may lower by no more than half. */
// prettier-ignore
export function setPositivePast(layout: Ints, terms: Terms, masses: Singles, inertia: Double, last: Doubles, past: Doubles): void {
  for (let span = firstSpan(layout), endOfSpans = endSpan(layout); span < endOfSpans; span++)
    for (let node = spanStart(layout, span), end = spanEnd(layout, span); node < end; node++) {
      terms.capacity[node] = (inertia * masses[node]) as Single;
      terms.ground[node] = 0;
      terms.right[node] = terms.capacity[node] * Math.max(past[node] / inertia, last[node] / 2);
    }
}
