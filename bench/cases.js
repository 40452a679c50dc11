import { fileURLToPath } from 'node:url';

const path = (name) => fileURLToPath(new URL(`cases/${name}.yaml`, import.meta.url));

/** The timed cases. `peer` holds the words for the same case in OpenFOAM. */
export const CASES = {
  intake: { path: path('intake'), set: ['n=80'], peer: ['intake', 80, 0.0005] },
  plates: { path: path('plates'), set: ['n=50', 'output.every=0.2'], peer: ['plates', 32, 0.0025] },
  cavity: { path: path('cavity-3d'), set: [], peer: ['cavity3d', 64, 0.0125] },
  intake3d: { path: path('intake-square-3d'), set: [], peer: ['intake3d', 64, 0.0025] },
};

/** The 3D intake with `cells` across the bore, for a number of its steps. */
export const scaledIntake = (cells, steps) => ({
  path: path('intake-square-3d'),
  set: [`n=${cells}`, `time.end=${(steps * 0.16) / cells}`],
});
