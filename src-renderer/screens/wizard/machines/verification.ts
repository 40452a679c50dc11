import { mdiCheckDecagramOutline } from '@mdi/js';
import { cellsAt, RESOLUTION } from '../common.js';
import { defineWizard } from '../types.js';

interface Values {
  flow: string;
  gap: number;
  radius: number;
  spin: number;
  viscosity: number;
  duration: number;
  scheme: string;
  resolution: string;
}

const isPlates = ({ flow }: Values) => flow === 'plates';
const isCouette = ({ flow }: Values) => flow === 'couette';

const plates = ({ gap, viscosity, duration, resolution }: Values) => `title: Verification, separating plates
space: planar
define:
  n: ${cellsAt(resolution, 8)} # cells across the first gap
  nu: ${viscosity}
  y0: ${gap}
  duration: ${duration}
  length: 8 * y0
  rate: pi^2 * nu / (2 * y0^2)
  top: 1.1 * y0 * sqrt(1 + rate * duration)
  cell: y0 / n
  h: y0 * sqrt(1 + rate * t)
  w: rate * y0^2 / (2 * h)
  eta: y / h
  u: -w * x / h * (1 + cos(pi * eta))
  v: w * (eta + sin(pi * eta) / pi)
  p: w^2 * (2 * (length^2 - x^2) / h^2 + eta^2 / 2 + (16 * cos(pi * eta) + cos(2 * pi * eta) - 17) / (4 * pi^2))
grid:
  x: { from: 0, to: length, cells: length / cell }
  y: { from: 0, to: top, cells: top / cell }
sides:
  xMin: symmetry
  yMin: symmetry
  xMax: { type: velocity, velocity: [u, v] }
pressureReference: { at: [length, 0], value: 0 }
bodies:
  - name: plate
    shape: { type: halfSpace, point: [0, y0], normal: [0, -1] }
    motion: { type: formula, displacement: [0, h - y0] }`;

const couette = ({
  radius,
  spin,
  viscosity,
  duration,
  resolution,
}: Values) => `title: Verification, flow between cylinders
space: planar
define:
  n: ${cellsAt(resolution, 14)} # cells across the gap
  nu: ${viscosity}
  inner: ${radius} # the outer radius is 1
  spin: ${spin}
  duration: ${duration}
  cell: (1 - inner) / n
  b: spin * inner^2 / (1 - inner^2)
  r2: x^2 + y^2
  u: -b * (1 / r2 - 1) * y
  v: b * (1 / r2 - 1) * x
  p: b^2 * (r2 / 2 - log(r2) - 1 / (2 * r2))
grid:
  x: { from: -1.1, to: 1.1, cells: 2.2 / cell }
  y: { from: -1.1, to: 1.1, cells: 2.2 / cell }
pressureReference: { at: [(1 + inner) / 2, 0], value: p }
bodies:
  - name: rotor
    shape: { type: circle, center: [0, 0], radius: inner }
    motion: { type: formula, angle: spin * t }
  - name: housing
    shape: { type: circle, center: [0, 0], radius: 1, fluidInside: true }`;

export const verification = defineWizard<Values>({
  id: 'verification',
  title: 'Verification case',
  icon: mdiCheckDecagramOutline,
  summary: 'A flow that is known exactly, so that the results show the error of velocity and pressure.',
  pages: [
    {
      title: 'Flow',
      fields: {
        flow: {
          label: 'Exact flow',
          help: 'The plates test a wall that crosses the grid; the cylinders test curved walls.',
          options: { plates: 'Separating plates', couette: 'Between cylinders' },
          initial: 'plates',
        },
        gap: {
          label: 'Half gap at the start',
          unit: 'm',
          initial: 0.4,
          help: 'From the middle to a plate.',
          appliesIf: isPlates,
        },
        radius: {
          label: 'Inner radius',
          unit: 'm',
          initial: 0.4,
          help: 'The outer radius is 1 m.',
          appliesIf: isCouette,
        },
        spin: {
          label: 'Inner speed',
          unit: 'rad/s',
          initial: 2.5,
          help: 'The outer cylinder is at rest.',
          appliesIf: isCouette,
        },
        viscosity: { label: 'Kinematic viscosity', unit: 'm²/s', initial: 0.05, help: 'The density is 1 kg/m³.' },
        duration: { label: 'Duration', unit: 's', initial: 2, help: 'The run starts from the exact flow.' },
      },
    },
    {
      title: 'Method and grid',
      fields: {
        scheme: {
          label: 'Scheme',
          help: 'The classic scheme is first order in time, and takes shorter steps.',
          options: { secondOrder: 'Second order', classic: 'Classic' },
          initial: 'secondOrder',
        },
        resolution: RESOLUTION,
      },
    },
  ],

  conflicts: ({ radius }) => ({ radius: radius > 0.9 && 'It may be 0.9 m at most.' }),

  write: (values) => `format: 1
${isPlates(values) ? plates(values) : couette(values)}
fluid: { density: 1, kinematicViscosity: nu }
initial: { velocity: [u, v] }
exact: { velocity: [u, v], pressure: p }
method: { scheme: ${values.scheme} }
time: { end: duration }
`,

  reynolds: (values) =>
    isPlates(values)
      ? { value: Math.PI ** 2 / 4, basis: "plate's speed and the half gap" }
      : {
          value: (values.spin * values.radius * (1 - values.radius)) / values.viscosity,
          basis: "inner wall's speed and the gap",
        },
});
