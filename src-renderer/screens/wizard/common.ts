import type { ChoiceField, NumberField } from './types.js';

interface Fluid {
  label: string;
  /** In kg/m³ and Pa s. */
  density: number;
  viscosity: number;
  gamma?: number;
  /** The bulk modulus in GPa, and the vapour pressure in Pa. */
  liquid?: [number, number];
}

/** Gases are at 20 °C and 1 bar. */
const FLUIDS: Record<string, Fluid> = {
  air: { label: 'Air', density: 1.19, viscosity: 1.82e-5, gamma: 1.4 },
  helium: { label: 'Helium', density: 0.164, viscosity: 1.96e-5, gamma: 1.667 },
  water: { label: 'Water at 20 °C', density: 998, viscosity: 1e-3, liquid: [2.2, 2340] },
  diesel: { label: 'Diesel fuel at 20 °C', density: 835, viscosity: 3.3e-3, liquid: [1.5, 400] },
  hydraulicOil: { label: 'Hydraulic oil VG 46 at 40 °C', density: 860, viscosity: 0.04, liquid: [1.5, 100] },
  gearOil: { label: 'Gear oil VG 220 at 40 °C', density: 880, viscosity: 0.194, liquid: [1.7, 100] },
  siliconeOil: { label: 'Silicone oil, 1000 cSt', density: 970, viscosity: 0.97, liquid: [1, 100] },
  glycerol: { label: 'Glycerol at 20 °C', density: 1261, viscosity: 1.41, liquid: [4.4, 1] },
};

export const isGas = (fluid: string): boolean => FLUIDS[fluid].gamma !== undefined;

export function fluidField(initial: string, withGases = false): ChoiceField<unknown> {
  const offered = Object.entries(FLUIDS).filter(([id]) => withGases || !isGas(id));
  return {
    label: 'Fluid',
    help: 'Typical values; you can change them later in the editor.',
    options: Object.fromEntries(offered.map(([id, { label }]) => [id, label])),
    initial,
  };
}

/** Above this Reynolds number a pipe or a jet is commonly turbulent. */
export const LAMINAR_LIMIT = 2000;

/** A liquid that `mayCavitate` is compressible, and its pressures are absolute. */
export function fluidSection(id: string, reynolds: number, mayCavitate = false): string {
  const { label, density, viscosity, gamma, liquid } = FLUIDS[id];
  const state =
    mayCavitate && liquid
      ? `\n  liquid: { bulkModulus: ${liquid[0]} GPa, pressure: 1 bar, vapourPressure: ${liquid[1]} Pa }`
      : '';
  const gas = gamma ? `\n  gas: { gamma: ${gamma}, pressure: 1 bar }\n  heat: { temperature: 20 °C }` : '';
  const model = reynolds > LAMINAR_LIMIT ? '\n  turbulence: sst' : '';
  return `fluid: # ${label}\n  density: ${density}\n  dynamicViscosity: ${viscosity}${gas}${state}${model}`;
}

/** For a speed in mm/s and a length in mm. */
export const reynoldsOf = (fluid: string, speed: number, length: number): number =>
  (1e-6 * speed * length * FLUIDS[fluid].density) / FLUIDS[fluid].viscosity;

export const RESOLUTION: ChoiceField<unknown> = {
  label: 'Resolution',
  help: 'Each finer grid takes about three times as long. Compare two to see how far a result can be trusted.',
  options: { coarse: 'Coarse', normal: 'Normal', fine: 'Fine' },
  initial: 'normal',
};

/** The count of cells at a resolution, from that at the normal one. */
export const cellsAt = (resolution: string, normal: number): number =>
  Math.round(normal * ({ coarse: 0.7, fine: 1.5 }[resolution] ?? 1));

/** Of the automatic step. */
export const COURANT = 2;

export const millimetres = <Values>(label: string, initial: number, help: string): NumberField<Values> => ({
  label,
  unit: 'mm',
  initial,
  help,
});

export interface Crank {
  bore: number;
  stroke: number;
  rod: number;
  speed: number;
}

export const crankFields = ({ bore, stroke, rod, speed }: Crank): Record<keyof Crank, NumberField<unknown>> => ({
  bore: millimetres('Bore', bore, 'The diameter of the cylinder.'),
  stroke: millimetres('Stroke', stroke, 'From top to bottom dead centre.'),
  rod: millimetres('Connecting rod', rod, 'Its length between the pins.'),
  speed: { label: 'Speed', unit: 'rpm', initial: speed, help: 'Of the crankshaft.' },
});

export const crankConflicts = ({ rod, stroke }: Crank) => ({
  rod: rod <= stroke / 2 && 'It must be longer than half the stroke.',
});

export const crankNames = ({ bore, stroke, rod, speed }: Crank): string =>
  `  bore: ${bore} mm\n  stroke: ${stroke} mm\n  rod: ${rod} mm\n  speed: ${speed} rpm`;

/** In mm/s. */
export const meanPistonSpeed = ({ stroke, speed }: Crank): number => (stroke * speed) / 30;

/** The lines for which a condition holds. */
export const lines = (...parts: (string | false)[]): string => `${parts.filter(Boolean).join('\n')}\n`;
