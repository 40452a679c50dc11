import { mdiArrowCollapseVertical } from '@mdi/js';
import { cellsAt, COURANT, fluidField, fluidSection, millimetres, RESOLUTION, reynoldsOf } from '../common.js';
import { defineWizard } from '../types.js';

interface Values {
  bore: number;
  length: number;
  rod: number;
  piston: number;
  gap: number;
  amplitude: number;
  frequency: number;
  cycles: number;
  fluid: string;
  resolution: string;
}

/** Across the gap. */
const CELLS = 8;

/** The piston's area over the gap's. */
const narrowing = ({ bore, rod, gap }: Values) =>
  ((bore - 2 * gap) ** 2 - rod ** 2) / (bore ** 2 - (bore - 2 * gap) ** 2);

const reynoldsOfGap = (values: Values): number =>
  reynoldsOf(values.fluid, 2 * Math.PI * values.frequency * values.amplitude * narrowing(values), 2 * values.gap);

export const damper = defineWizard<Values>({
  id: 'damper',
  title: 'Damper',
  icon: mdiArrowCollapseVertical,
  summary: 'A piston on a through rod, shaken in a closed tube. The oil passes through the gap round the piston.',
  pages: [
    {
      title: 'Tube and piston',
      fields: {
        bore: millimetres('Bore', 40, 'The inner diameter of the tube.'),
        length: millimetres('Tube length', 70, 'Between its end walls.'),
        rod: millimetres('Rod diameter', 12, 'The rod passes through both ends.'),
        piston: millimetres('Piston length', 14, 'Along the axis.'),
        gap: millimetres('Radial gap', 1.5, 'Between the piston and the tube.'),
      },
    },
    {
      title: 'Motion',
      fields: {
        amplitude: millimetres('Amplitude', 10, 'Half the travel. The piston starts at rest, at its lower end.'),
        frequency: { label: 'Frequency', unit: 'Hz', initial: 1, help: 'Of the sinusoidal motion.' },
        cycles: { label: 'Cycles to run', unit: 'cycles', initial: 1, help: 'One is enough in a viscous oil.' },
      },
    },
    { title: 'Fluid and grid', fields: { fluid: fluidField('gearOil'), resolution: RESOLUTION } },
  ],

  conflicts: ({ bore, length, rod, piston, gap, amplitude }) => ({
    gap: gap > bore / 8 && 'It may be an eighth of the bore at most.',
    rod: rod > 0.9 * (bore - 2 * gap) && 'It must be clearly thinner than the piston.',
    amplitude:
      2 * amplitude + piston > 0.9 * length &&
      'The piston would come too near the ends. Move it less, or lengthen the tube.',
  }),

  write: (values) => `format: 1
title: Damper, ${values.bore} mm bore, at ${values.frequency} Hz
space: axisymmetric # x is the radius
define:
  bore: ${values.bore} mm
  length: ${values.length} mm
  rod: ${values.rod} mm
  piston: ${values.piston} mm
  gap: ${values.gap} mm
  amplitude: ${values.amplitude} mm
  frequency: ${values.frequency} Hz
  n: ${cellsAt(values.resolution, CELLS)} # cells across the gap
  rim: bore / 2 - gap
  inside: ceil(3 * n * log(rim / gap) / 2) # cells from the axis to the rim
${fluidSection(values.fluid, reynoldsOfGap(values))}
grid:
  x:
    - { from: 0, to: rim, cells: inside, ratio: 1.5 * gap / rim }
    - { from: rim, to: bore / 2, cells: n }
  y: { from: -length / 2, to: length / 2, cells: 7 * n * length / bore }
bodies:
  - name: piston
    shape:
      type: union
      shapes:
        - { type: box, min: [-rod, -length], max: [rod / 2, length] }
        - { type: box, min: [-rod, -piston / 2], max: [rim, piston / 2] }
    motion: { type: formula, displacement: [0, -amplitude * cos(2 * pi * frequency * t)] }
time: { end: ${values.cycles} / frequency, courant: ${COURANT} }
output:
  every: ${values.cycles} / (40 * frequency)
  probes:
    - { name: above, at: [(rod + bore) / 4, 0.48 * length] }
    - { name: below, at: [(rod + bore) / 4, -0.48 * length] }
`,

  reynolds: (values) => ({
    value: reynoldsOfGap(values),
    basis: 'greatest mean speed in the gap and twice its width',
  }),
});
