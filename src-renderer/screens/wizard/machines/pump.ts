import { mdiPump } from '@mdi/js';
import { cellsAt, crankConflicts, crankFields, crankNames, fluidField, fluidSection } from '../common.js';
import { COURANT, meanPistonSpeed, millimetres, RESOLUTION, reynoldsOf, type Crank } from '../common.js';
import { defineWizard } from '../types.js';

interface Values extends Crank {
  clearance: number;
  pressure: number;
  port: number;
  lift: number;
  mass: number;
  stiffness: number;
  preload: number;
  fluid: string;
  turns: number;
  resolution: string;
}

/** The valves' thickness, as a share of the bore. */
const PLATE = 0.04;
/** Across the radius. */
const CELLS = 40;

const reynoldsOfPort = (values: Values): number =>
  reynoldsOf(values.fluid, meanPistonSpeed(values) * (values.bore / values.port) ** 2, values.port);

export const pump = defineWizard<Values>({
  id: 'pump',
  title: 'Piston pump',
  icon: mdiPump,
  summary: 'A piston with two spring-loaded check valves: a suction ring, and a delivery disc on the axis.',
  pages: [
    {
      title: 'Cylinder',
      fields: {
        ...crankFields({ bore: 40, stroke: 12, rod: 50, speed: 120 }),
        clearance: millimetres('Clearance', 8, 'From the head to the piston at top dead centre.'),
        pressure: {
          label: 'Delivery pressure',
          unit: 'bar',
          initial: 0.1,
          least: 0,
          help: 'Above the suction pressure.',
        },
      },
    },
    {
      title: 'Valves',
      fields: {
        port: millimetres('Delivery port diameter', 12, 'The suction slot lies round it.'),
        lift: millimetres('Greatest lift', 3, 'Where a stop holds each valve.'),
        mass: { label: 'Valve mass', unit: 'g', initial: 3, help: 'Of each valve.' },
        stiffness: { label: 'Spring rate', unit: 'N/mm', initial: 0.1, help: 'Of each valve spring.' },
        preload: {
          label: 'Spring preload',
          unit: 'N',
          initial: 0.1,
          least: 0,
          help: 'Holds a shut valve on its seat.',
        },
      },
    },
    {
      title: 'Fluid and grid',
      fields: {
        fluid: fluidField('gearOil'),
        turns: {
          label: 'Turns to run',
          unit: 'rev',
          initial: 1,
          help: 'The run starts at top dead centre, with both valves shut.',
        },
        resolution: RESOLUTION,
      },
    },
  ],

  conflicts: (values) => ({
    ...crankConflicts(values),
    port: values.port > 0.35 * values.bore && 'It may be 35 % of the bore at most, to leave room for the suction slot.',
    lift:
      values.lift + PLATE * values.bore >= values.clearance &&
      'The suction valve could hit the piston. Lift it less, or widen the clearance.',
  }),

  write: (values) => `format: 1
title: Pump ${values.bore} × ${values.stroke} mm at ${values.speed} rpm
space: axisymmetric # x is the radius; the underside of the head is at y = 0
define:
${crankNames(values)}
  clearance: ${values.clearance} mm
  port: ${values.port} mm
  lift: ${values.lift} mm
  mass: ${values.mass} g
  spring: ${values.stiffness} N/mm
  preload: ${values.preload} N
  deck: 0.08 * bore # the thickness of the head
  plate: ${PLATE} * bore # and of the valves
  lap: 0.025 * bore # how far they overlap their seats
  inner: 0.32 * bore # the suction slot's radii
  outer: 0.39 * bore
  top: deck + lift + 0.25 * bore
  cell: bore / 2 / ${cellsAt(values.resolution, CELLS)}
  bottom: -clearance - stroke - 2 * cell
${fluidSection(values.fluid, reynoldsOfPort(values), true)}
grid:
  x: { from: 0, to: 0.55 * bore, cells: 0.55 * bore / cell }
  y:
    - { from: bottom, to: 0, cells: -0.7 * bottom / cell, ratio: 0.5 }
    - { from: 0, to: top, cells: top / cell }
sides:
  xMax: { type: pressure, pressure: 1 bar } # suction
  yMax: { type: pressure, pressure: 1 bar + ${values.pressure} bar } # delivery
bodies:
  - name: piston
    shape: { type: halfSpace, point: [0, -clearance], normal: [0, 1] }
    motion: { type: crank, direction: [0, -1], stroke: stroke, rod: rod, speed: speed }
  - name: housing
    shape:
      type: union
      shapes:
        - type: polygon
          points: [[outer, 0], [bore / 2, 0], [bore / 2, 2 * bottom], [bore, 2 * bottom], [bore, deck], [outer, deck]]
        - type: polygon
          points:
            - [port / 2, 0]
            - [inner, 0]
            - [inner, 2.5 * deck]
            - [bore, 2.5 * deck]
            - [bore, 2 * top]
            - [inner - plate, 2 * top]
            - [inner - plate, deck]
            - [port / 2, deck]
  - name: suction
    shape: { type: box, min: [inner - lap, -plate], max: [outer + lap, 0] }
    motion: { type: free, direction: [0, -1], mass: mass, stiffness: spring, load: -preload, stops: [0, lift] }
  - name: delivery
    shape: { type: box, min: [-lap, deck], max: [port / 2 + lap, deck + plate] }
    motion: { type: free, direction: [0, 1], mass: mass, stiffness: spring, load: -preload, stops: [0, lift] }
time: { end: ${values.turns} rev, courant: ${COURANT} }
output: { every: ${6 * values.turns} deg }
`,

  reynolds: (values) => ({
    value: reynoldsOfPort(values),
    basis: 'mean speed in the delivery port and its diameter',
  }),
});
