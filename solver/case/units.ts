/** Powers of length, mass, time, angle and temperature. */
export type Dimension = readonly [number, number, number, number, number];
const ANGLE = 3;

export interface Unit {
  /** The unit's size in SI. */
  factor: number;
  dimension: Dimension;
  /** Of a scale of temperature: its zero, in kelvins. */
  zero?: number;
}

/** What a parameter can measure. */
export const KINDS = {
  number: { unit: '', noun: 'a plain number', dimension: [0, 0, 0, 0, 0] },
  length: { unit: 'm', noun: 'a length', dimension: [1, 0, 0, 0, 0] },
  mass: { unit: 'kg', noun: 'a mass', dimension: [0, 1, 0, 0, 0] },
  time: { unit: 's', noun: 'a time', dimension: [0, 0, 1, 0, 0] },
  angle: { unit: 'rad', noun: 'an angle', dimension: [0, 0, 0, 1, 0] },
  rotationalSpeed: { unit: 'rad/s', noun: 'a rotational speed', dimension: [0, 0, -1, 1, 0] },
  frequency: { unit: 'Hz', noun: 'a frequency', dimension: [0, 0, -1, 0, 0] },
  velocity: { unit: 'm/s', noun: 'a velocity', dimension: [1, 0, -1, 0, 0] },
  acceleration: { unit: 'm/s^2', noun: 'an acceleration', dimension: [1, 0, -2, 0, 0] },
  density: { unit: 'kg/m^3', noun: 'a density', dimension: [-3, 1, 0, 0, 0] },
  pressure: { unit: 'Pa', noun: 'a pressure', dimension: [-1, 1, -2, 0, 0] },
  force: { unit: 'N', noun: 'a force', dimension: [1, 1, -2, 0, 0] },
  stiffness: { unit: 'N/m', noun: 'a stiffness', dimension: [0, 1, -2, 0, 0] },
  damping: { unit: 'N*s/m', noun: 'a damping coefficient', dimension: [0, 1, -1, 0, 0] },
  dynamicViscosity: { unit: 'Pa*s', noun: 'a dynamic viscosity', dimension: [-1, 1, -1, 0, 0] },
  kinematicViscosity: { unit: 'm^2/s', noun: 'a kinematic viscosity', dimension: [2, 0, -1, 0, 0] },
  volume: { unit: 'm^3', noun: 'a volume', dimension: [3, 0, 0, 0, 0] },
  area: { unit: 'm^2', noun: 'an area', dimension: [2, 0, 0, 0, 0] },
  volumeFlow: { unit: 'm^3/s', noun: 'a volume flow', dimension: [3, 0, -1, 0, 0] },
  massFlow: { unit: 'kg/s', noun: 'a mass flow', dimension: [0, 1, -1, 0, 0] },
  energy: { unit: 'J', noun: 'an energy', dimension: [2, 1, -2, 0, 0] },
  power: { unit: 'W', noun: 'a power', dimension: [2, 1, -3, 0, 0] },
  specificEnergy: { unit: 'm^2/s^2', noun: 'an energy per mass', dimension: [2, 0, -2, 0, 0] },
  temperature: { unit: 'K', noun: 'a temperature', dimension: [0, 0, 0, 0, 1] },
  specificHeat: { unit: 'J/kg/K', noun: 'a specific heat', dimension: [2, 0, -2, 0, -1] },
  conductivity: { unit: 'W/m/K', noun: 'a thermal conductivity', dimension: [1, 1, -3, 0, -1] },
} as const satisfies Record<string, { unit: string; noun: string; dimension: Dimension }>;

export type Kind = keyof typeof KINDS;

const DEGREE = Math.PI / 180;
const POUND_FORCE = 4.4482216152605;

export const UNITS_BY_KIND: Partial<Record<Kind, Record<string, number>>> = {
  length: {
    m: 1,
    km: 1e3,
    dm: 0.1,
    cm: 0.01,
    mm: 1e-3,
    um: 1e-6,
    nm: 1e-9,
    in: 0.0254,
    inch: 0.0254,
    thou: 2.54e-5,
    ft: 0.3048,
  },
  mass: { kg: 1, g: 1e-3, mg: 1e-6, lb: 0.45359237 },
  time: { s: 1, sec: 1, ms: 1e-3, us: 1e-6, ns: 1e-9, min: 60, h: 3600 },
  angle: { rad: 1, deg: DEGREE, '°': DEGREE, rev: 2 * Math.PI },
  rotationalSpeed: { rpm: Math.PI / 30 },
  frequency: { Hz: 1, kHz: 1e3 },
  pressure: {
    Pa: 1,
    mPa: 1e-3,
    uPa: 1e-6,
    hPa: 100,
    kPa: 1e3,
    MPa: 1e6,
    GPa: 1e9,
    bar: 1e5,
    mbar: 100,
    atm: 101325,
    psi: POUND_FORCE / 0.0254 ** 2,
    inH2O: 249.08891,
    mmHg: 133.322387415,
  },
  force: { N: 1, mN: 1e-3, kN: 1e3, lbf: POUND_FORCE },
  dynamicViscosity: { P: 0.1, cP: 1e-3, Pas: 1, mPas: 1e-3 },
  kinematicViscosity: { St: 1e-4, cSt: 1e-6 },
  volume: { L: 1e-3, l: 1e-3, mL: 1e-6, ml: 1e-6, cc: 1e-6 },
  volumeFlow: { cfm: 0.3048 ** 3 / 60, gpm: 3.785411784e-3 / 60 },
  energy: { J: 1, kJ: 1e3 },
  power: { W: 1, mW: 1e-3, kW: 1e3 },
  temperature: { K: 1, '°C': 1, degC: 1, '°F': 5 / 9, degF: 5 / 9 },
};

const [CELSIUS, FAHRENHEIT] = [273.15, (459.67 * 5) / 9];
const ZEROS: Record<string, number> = { '°C': CELSIUS, degC: CELSIUS, '°F': FAHRENHEIT, degF: FAHRENHEIT };

/** After an operator, a name that the case defines wins over these, as it did before they were units. */
export const YIELDING_UNITS = 'inH2O mmHg cfm gpm J kJ W mW kW K degC degF'.split(' ');

const UNITS = new Map<string, Unit>(
  Object.entries(UNITS_BY_KIND).flatMap(([kind, units]) =>
    Object.entries(units).map(
      ([name, factor]) =>
        [
          name,
          { factor, dimension: KINDS[kind as Kind].dimension, ...(ZEROS[name] && { zero: ZEROS[name] }) },
        ] as const,
    ),
  ),
);

export const UNIT_NAMES = [...UNITS.keys()];

/** Micro may be written u, or with either of Unicode's two letters mu. */
export const findUnit = (name: string): Unit | undefined => UNITS.get(name.replace(/^[µμ]/, 'u').replace('º', '°'));

/** Rounds so that 0.48 mm is the same number as 0.00048, and a wall drawn on a grid line lies on it. */
export function toSI(value: number, factor: number): number {
  const product = value * factor;
  return factor !== 1 && Number.isInteger(Math.log10(factor)) ? Number(product.toPrecision(15)) : product;
}

/** The dimension of a · b^power. */
export function multiplyDimensions(a: Dimension, b: Dimension, power: number): Dimension {
  return a.map((own, at) => own + power * b[at]) as unknown as Dimension;
}

/** Angles are left out, since a radius times an angle is a length. */
export const areCompatible = (a: Dimension, b: Dimension): boolean =>
  a.every((power, index) => index === ANGLE || Math.abs(power - b[index]) < 1e-9);

export const isKind = (dimension: Dimension, kind: Kind): boolean =>
  areCompatible(dimension, KINDS[kind].dimension) && dimension[ANGLE] === KINDS[kind].dimension[ANGLE];

export function describeDimension(dimension: Dimension): string {
  const kind = (Object.keys(KINDS) as Kind[]).find((candidate) => isKind(dimension, candidate));
  if (kind) return KINDS[kind].noun;
  const factors = ['m', 'kg', 's', 'rad', 'K'].map((name, index) => ({ name, power: dimension[index] }));
  const written = factors
    .filter(({ power }) => power)
    .map(({ name, power }) => (power === 1 ? name : `${name}^${power}`));
  return `a quantity in ${written.join('*')}`;
}
