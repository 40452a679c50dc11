import { expect, test } from 'vitest';
import { resolveCase } from '../../solver/case/resolve.js';

const AIR = { density: 1.16124, dynamicViscosity: 1.85e-5, gas: { pressure: '1 bar' }, heat: { temperature: 300 } };
const OIL = {
  density: 870,
  dynamicViscosity: 0.05,
  heat: { temperature: 300, specificHeat: 1900, conductivity: 0.14 },
};
const line = { from: 0, to: 1, cells: 4 };

function read(changes) {
  const warnings = [];
  const data = { format: 1, space: 'planar', fluid: AIR, grid: { x: line, y: line }, time: { end: 1 }, ...changes };
  return { ...resolveCase(data, undefined, ({ code }) => warnings.push(code)), warnings };
}
const heated = (fluid, heat) => ({ fluid: { ...fluid, heat: { ...fluid.heat, ...heat } } });

test.each([
  ['300 K', 300],
  ['20 °C', 293.15],
  ['-20 °C', 253.15],
  ['-40°F', 233.15],
  ['212 degF', 373.15],
  ['20 °C + 5 K', 298.15],
  ['300 K + (30 °C - 20 °C)', 310],
])('%s is %f K', (temperature, kelvins) =>
  expect(read(heated(OIL, { temperature })).fluid.heat.temperature).toBeCloseTo(kelvins, 9),
);

test('a degree within a compound unit is a difference', () => {
  const { heat } = read(heated(OIL, { specificHeat: '1.9 kJ/(kg °C)', conductivity: '0.14 W/m/K' })).fluid;
  expect([heat.specificHeat, heat.conductivity]).toEqual([1900, 0.14]);
});

test("a gas's constant follows from its state", () => {
  const { heat } = read({}).fluid;
  expect(heat.specificHeat).toBeCloseTo(3.5 * 287.05, 1);
  expect((1.85e-5 * heat.specificHeat) / heat.conductivity).toBeCloseTo(0.71, 9);
});

test("the case's own names win over T and the newer units", () => {
  const { fluid, time } = read({
    define: { T: 2, K: 4, W: 5 },
    fluid: { ...OIL, dynamicViscosity: '0.1 * T' },
    time: { end: '20 s/K/W' },
  });
  expect([fluid.dynamicViscosity, fluid.heat.viscosity, time.end]).toEqual([0.2, undefined, 1]);
});

test.each([
  [heated(OIL, { temperature: '20 °C + 5 °C' }), /adds two temperatures/],
  [heated(OIL, { temperature: '300 m' }), /a temperature is needed/],
  [heated(OIL, { specificHeat: undefined }), /specific heat is missing/],
  [heated(OIL, { conductivity: undefined }), /conductivity is missing/],
  [heated(OIL, { prandtl: 7 }), /given twice/],
  [heated(AIR, { specificHeat: 1005 }), /follows from its state/],
  [{ fluid: { ...AIR, gas: { pressure: 1e5, gamma: 1 } } }, /gamma must be above 1/],
  [{ fluid: { ...OIL, heat: undefined, dynamicViscosity: '1 / T' } }, /With "fluid.heat"/],
  [{ fluid: { ...OIL, dynamicViscosity: 'x / T' } }, /cannot depend on x/],
  [{ fluid: { ...OIL, heat: undefined }, sides: { yMax: { type: 'wall', temperature: 300 } } }, /Add "fluid.heat"/],
  [{ fluid: OIL, method: { scheme: 'classic' } }, /cannot solve heat/],
])('a faulty case is refused: %#', (changes, message) => expect(() => read(changes)).toThrow(message));

test.each([
  [heated(OIL, { temperature: 40 }), 'kelvins'],
  [{ fluid: { ...AIR, density: 1000 } }, 'gas-constant'],
  [{ sides: { yMax: { type: 'pressure', pressure: 1e5, turbulence: { intensity: 0.1 } } } }, 'no-turbulence'],
])('a doubtful value gets a warning: %#', (changes, code) => expect(read(changes).warnings).toEqual([code]));
