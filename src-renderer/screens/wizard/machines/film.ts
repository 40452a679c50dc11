import { mdiLayersOutline } from '@mdi/js';
import { cellsAt, fluidField, fluidSection, millimetres, RESOLUTION, reynoldsOf } from '../common.js';
import { defineWizard } from '../types.js';

interface Values {
  plate: string;
  width: number;
  startGap: number;
  endGap: number;
  speed: number;
  fluid: string;
  resolution: string;
}

const reynoldsOfRim = ({ plate, width, startGap, speed, fluid }: Values): number =>
  reynoldsOf(fluid, (speed * width) / ((plate === 'disc' ? 4 : 2) * startGap), startGap);

export const film = defineWizard<Values>({
  id: 'film',
  title: 'Squeezed film',
  icon: mdiLayersOutline,
  summary: 'A plate that closes on a flat wall at a steady speed, and squeezes the liquid out at its rim.',
  pages: [
    {
      title: 'Plate and film',
      fields: {
        plate: {
          label: 'Plate',
          help: 'For a strip, forces are per metre of its length.',
          options: { disc: 'Disc', strip: 'Long strip' },
          initial: 'disc',
        },
        width: millimetres('Diameter or width', 40, 'Of the plate.'),
        startGap: millimetres('Gap at the start', 0.5, 'The thickness of the film.'),
        endGap: millimetres('Gap at the end', 0.25, 'The run ends here.'),
        speed: { label: 'Closing speed', unit: 'mm/s', initial: 0.25, help: 'Of the plate.' },
      },
    },
    { title: 'Fluid and grid', fields: { fluid: fluidField('hydraulicOil'), resolution: RESOLUTION } },
  ],

  conflicts: ({ startGap, endGap }) => ({
    endGap:
      (endGap >= startGap || endGap < startGap / 50) &&
      'It must be less than the gap at the start, and at least a fiftieth of it.',
  }),

  write: (values) => `format: 1
title: Film squeezed from ${values.startGap} to ${values.endGap} mm under a ${values.plate}
space: ${values.plate === 'disc' ? 'axisymmetric' : 'planar'}
define:
  width: ${values.width} mm
  startGap: ${values.startGap} mm
  endGap: ${values.endGap} mm
  speed: ${values.speed} mm/s
  n: ${cellsAt(values.resolution, 16)} # cells across the thinnest film
  duration: (startGap - endGap) / speed
${fluidSection(values.fluid, reynoldsOfRim(values))}
grid:
  x: { from: ${values.plate === 'disc' ? 0 : '-width / 2'}, to: width / 2, cells: ${values.plate === 'disc' ? 4 : 8} * n }
  y: { from: 0, to: 1.15 * startGap, cells: 1.15 * n * startGap / endGap }
sides:${values.plate === 'disc' ? '' : '\n  xMin: { type: pressure, pressure: 0 }'}
  xMax: { type: pressure, pressure: 0 }
bodies:
  - name: plate
    shape: { type: halfSpace, point: [0, startGap], normal: [0, -1] }
    motion: { type: formula, displacement: [0, -speed * t] }
time: { end: duration, step: duration / (5 * n) }
output:
  probes:
    - { name: centre, at: [0, 0] }
`,

  reynolds: (values) => ({
    value: reynoldsOfRim(values),
    basis: 'mean speed at the rim and the gap',
  }),
});
