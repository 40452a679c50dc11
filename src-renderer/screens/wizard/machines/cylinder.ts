import { mdiEngineOutline } from '@mdi/js';
import { cellsAt, crankConflicts, crankFields, crankNames, fluidField, fluidSection, isGas, lines } from '../common.js';
import { COURANT, meanPistonSpeed, millimetres, RESOLUTION, reynoldsOf, type Crank } from '../common.js';
import { defineWizard } from '../types.js';

interface Values extends Crank {
  clearance: number;
  crown: string;
  crownDiameter: number;
  crownHeight: number;
  head: string;
  port: number;
  lift: number;
  lead: number;
  lag: number;
  fluid: string;
  angle: number;
  resolution: string;
}

/** Across the radius. */
const CELLS = 36;

const hasValve = ({ head }: Values) => head === 'valve';
const isShaped = ({ crown }: Values) => crown !== 'flat';

const CROWNS: Record<string, string> = {
  flat: '[0, -clearance]',
  bowl: '[0, -clearance - crown], [0.35 * crownWidth, -clearance - crown], [crownWidth / 2, -clearance]',
  dome: '[0, crown - clearance], [0.2 * crownWidth, crown - clearance], [crownWidth / 2, -clearance]',
};

/** The least room between the valve and the piston over the intake stroke, in mm. */
function roomUnderValve({ stroke, rod, clearance, crown, crownHeight, port, lift, lead, lag }: Values): number {
  const rooms = Array.from({ length: 91 }, (_, step) => {
    const angle = (step * Math.PI) / 90;
    const travel =
      (stroke / 2) * (1 - Math.cos(angle)) + rod - Math.sqrt(rod ** 2 - ((stroke / 2) * Math.sin(angle)) ** 2);
    return travel - lift * Math.sin((Math.PI * (2 * step + lead)) / (180 + lead + lag)) ** 2;
  });
  return Math.min(...rooms) + clearance - 0.05 * port - (crown === 'dome' ? crownHeight : 0);
}

const OPEN_PORT = `  - name: head
    shape: { type: box, min: [port / 2, 0], max: [bore, 2 * port] }`;

const VALVE = `  - name: head
    shape:
      type: polygon
      points: [[port / 2 + seat, 0], [bore, 0], [bore, 2 * port], [port / 2, 2 * port], [port / 2, seat]]
  - name: valve
    shape: # drawn shut
      type: polygon
      points:
        - [0, -0.05 * port]
        - [port / 2 + seat, -0.05 * port]
        - [port / 2 + seat, 0]
        - [port / 2, seat]
        - [0.1 * port, 0.25 * port]
        - [0.1 * port, port + lift]
        - [0, port + lift]
    motion: { type: formula, displacement: [0, -lift * (sin(pi * intake)^2 + sin(pi * exhaust)^2)] }`;

const valveNames = ({ lift, lead, lag }: Values) => `  seat: 0.07 * port
  lift: ${lift} mm
  lead: ${lead} deg
  lag: ${lag} deg
  # How far the valve is through each of its two openings in a cycle, from 0 to 1
  intake: min(1, mod(speed * t + lead, 720 deg) / (180 deg + lead + lag))
  exhaust: min(1, mod(lead - speed * t, 720 deg) / (180 deg + lead + lag))`;

const reynoldsOfJet = (values: Values): number =>
  reynoldsOf(values.fluid, meanPistonSpeed(values), values.bore) *
  (values.head === 'sealed' ? 1 : values.bore / values.port);

export const cylinder = defineWizard<Values>({
  id: 'cylinder',
  title: 'Engine or compressor cylinder',
  icon: mdiEngineOutline,
  summary: 'A motored, round cylinder with a crank-driven piston and a central port.',
  pages: [
    {
      title: 'Cylinder',
      fields: {
        ...crankFields({ bore: 80, stroke: 70, rod: 130, speed: 1500 }),
        clearance: millimetres('Clearance', 10, "From the head to the piston's rim at top dead centre."),
        crown: {
          label: 'Piston crown',
          help: 'The shape of its top.',
          options: { flat: 'Flat', bowl: 'Bowl', dome: 'Dome' },
          initial: 'bowl',
        },
        crownDiameter: {
          ...millimetres('Crown diameter', 48, 'Of the bowl or dome, at its widest.'),
          appliesIf: isShaped,
        },
        crownHeight: {
          ...millimetres('Crown depth', 6, "The bowl's depth or the dome's height."),
          appliesIf: isShaped,
        },
      },
    },
    {
      title: 'Port and valve',
      fields: {
        head: {
          label: 'Cylinder head',
          help: 'The one valve serves for intake and, two strokes later, for exhaust. A sealed cylinder starts at bottom dead centre.',
          options: { valve: 'Poppet valve', port: 'Open port', sealed: 'Sealed' },
          initial: 'valve',
        },
        port: { ...millimetres('Port diameter', 34, 'It opens to 1 bar.'), appliesIf: ({ head }) => head !== 'sealed' },
        lift: { ...millimetres('Valve lift', 9, 'The greatest opening.'), appliesIf: hasValve },
        lead: {
          label: 'Opens before TDC',
          unit: '°',
          initial: 30,
          least: 0,
          help: 'Exhaust closes as long after it.',
          appliesIf: hasValve,
        },
        lag: {
          label: 'Closes after BDC',
          unit: '°',
          initial: 30,
          least: 0,
          help: 'Exhaust opens as long before it.',
          appliesIf: hasValve,
        },
      },
    },
    {
      title: 'Fluid and grid',
      fields: {
        fluid: fluidField('air', true),
        angle: {
          label: 'Crank angle to run',
          unit: '°',
          initial: 360,
          help: '360 is intake and compression; 720 is a four-stroke cycle.',
        },
        resolution: RESOLUTION,
      },
    },
  ],

  conflicts: (values) => ({
    ...crankConflicts(values),
    crownDiameter: values.crownDiameter >= values.bore && 'It must be less than the bore.',
    crownHeight: values.crown === 'dome' && values.crownHeight >= values.clearance && 'The dome would hit the head.',
    port: values.port > 0.75 * values.bore && 'It may be three quarters of the bore at most.',
    lift: roomUnderValve(values) <= 0 && 'The valve would hit the piston. Lift it less, or widen the clearance.',
    lead: values.lead > 90 && 'It may be 90° at most.',
    lag: values.lag > 90 && 'It may be 90° at most.',
    fluid:
      values.head !== 'port' && !isGas(values.fluid) && 'A liquid cannot be compressed. Choose a gas, or an open port.',
  }),

  write(values) {
    const { crown, head, fluid } = values;
    const isOpen = head !== 'sealed';
    return lines(
      'format: 1',
      `title: Cylinder ${values.bore} × ${values.stroke} mm at ${values.speed} rpm`,
      'space: axisymmetric # x is the radius; the head is at y = 0',
      'define:',
      crankNames(values),
      `  clearance: ${values.clearance} mm`,
      isShaped(values) && `  crownWidth: ${values.crownDiameter} mm\n  crown: ${values.crownHeight} mm`,
      isOpen && `  port: ${values.port} mm`,
      hasValve(values) && valveNames(values),
      `  cell: bore / 2 / ${cellsAt(values.resolution, CELLS)}`,
      `  bottom: -clearance - stroke${crown === 'bowl' ? ' - crown' : ''} - 2 * cell`,
      fluidSection(fluid, reynoldsOfJet(values)),
      'grid:',
      '  x: { from: 0, to: bore / 2, cells: bore / 2 / cell }',
      '  y:',
      '    - { from: bottom, to: 0, cells: -bottom / cell }',
      isOpen && '    - { from: 0, to: 0.8 * port, cells: 0.6 * port / cell, ratio: 1.8 }',
      isOpen && `sides:\n  yMax: { type: pressure, pressure: ${isGas(fluid) ? '1 bar' : 0} }`,
      'bodies:',
      '  - name: piston',
      '    shape: # drawn at top dead centre',
      '      type: polygon',
      `      points: [${CROWNS[crown]}, [bore, -clearance], [bore, 2 * bottom], [0, 2 * bottom]]`,
      `    motion: { type: crank, direction: [0, -1], stroke: stroke, rod: rod, speed: speed${isOpen ? '' : ', startAngle: 180 deg'} }`,
      isOpen && (hasValve(values) ? VALVE : OPEN_PORT),
      `time: { end: ${values.angle} deg${isGas(fluid) ? '' : `, courant: ${COURANT}`} }`,
      `output: { every: ${values.angle / 60} deg }`,
    );
  },

  reynolds: (values) => ({
    value: reynoldsOfJet(values),
    basis: values.head === 'sealed' ? 'mean piston speed and bore' : 'mean flow through the port',
  }),
});
