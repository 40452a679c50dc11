import { join } from 'node:path';
import { workspace } from '../command/helpers.js';

/** A shear wave that decays between a side and a body. Its cell counts are plain numbers. */
export const WAVE = `format: 1
title: Decaying wave
space: planar
define: { nu: 0.1, u: sin(pi * y) * exp(-nu * pi^2 * t) }
fluid: { density: 1, kinematicViscosity: nu }
grid:
  x: { from: 0, to: 1, cells: 3 }
  y: { from: 0, to: 1.25, cells: 5 }
sides: { xMin: periodic, xMax: periodic }
bodies:
  - { name: lid, shape: { type: halfSpace, point: [0, 1], normal: [0, -1] } }
initial: { velocity: [u, 0] }
exact: { velocity: [u, 0] }
time: { end: 0.5, step: 0.1 }
output: { every: 0.25, probes: [{ name: middle, at: [0.5, 0.5] }] }
`;

/** A workspace, with its case as a study or a sweep takes it. */
export function prepared(text = WAVE, ...set) {
  const place = workspace(text);
  return { ...place, source: { text, path: join(place.folder, 'case.yaml'), set } };
}

/** Options that note how each run came about. */
export function noting(more = {}) {
  const notes = {};
  return {
    notes,
    onRun: ({ folder, status }, wasSkipped) => (notes[folder] = wasSkipped ? 'skipped' : status),
    ...more,
  };
}
