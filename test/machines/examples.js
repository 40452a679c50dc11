import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { expectLikeLumpedPump } from './lumped-pump.js';
import { EXAMPLES, expectNear, massErrors, range } from './support.js';

const at = ({ rows }, time) => rows.reduce((a, b) => (Math.abs(b.t - time) < Math.abs(a.t - time) ? b : a));

function expectSweptFlow({ rows }, area, share) {
  const peak = (Math.PI / 2) * area;
  for (const row of rows) expect(Math.abs(row['yMax.flow'] / peak + Math.sin(Math.PI * row.t))).toBeLessThan(share);
}

const expectRepeating = ({ figures }) => expectNear(figures.workOfCycleBefore, figures.workPerCycle, 0.02);

/** For each example: the settings that make it quick, what must hold with them too and in full, and its warnings. */
export const CHECKS = {
  'intake.yaml': {
    quick: ['n=10', 'time.step=0.0125'],
    always(result) {
      expectSweptFlow(result, Math.PI, 0.005);
      expectNear(result.last['chamber.volume'], 1.5 * Math.PI, 1e-6);
      expectNear(result.figures['yMax.portArea'], 0.16 * Math.PI, 1e-6);
    },
    // The speed of the jet by OpenFOAM 1912, extrapolated from 80 and 160 cells across the radius.
    full: (result) => expectNear(at(result, 0.5)['jet.v'], -14.734, 0.04),
  },

  'plates.yaml': {
    quick: ['time.end=0.4'],
    always({ last }) {
      const gap = 0.4 * Math.sqrt(1 + (Math.PI ** 2 * 0.05 * last.t) / 0.32);
      expectNear(last['chamber.volume'], 5 * gap, 1e-6);
      expectNear(last['xMax.flow'], (-5 * Math.PI ** 2 * 0.05) / (4 * gap), 0.02);
    },
  },

  'intake-3d.yaml': {
    quick: ['n=6', 'time.end=0.3', 'time.step=0.025'],
    always(result) {
      expectSweptFlow(result, Math.PI, 0.02);
      // The jet falls on the side of positive x, which turns the charge clockwise about z.
      expect(result.last['chamber.tumbleZ']).toBeLessThan(-0.05);
      expect(Math.abs(result.last['chamber.tumbleX']) + Math.abs(result.last['chamber.swirl'])).toBeLessThan(0.01);
    },
  },

  'pump.yaml': {
    quick: ['cell=1 mm', 'time.end=1 rev', 'time.step=1 deg'],
    always(result) {
      const { figures, column } = result;
      const swept = Math.PI * 0.02 ** 2 * 0.014;
      expectNear(figures.sweptVolume, swept, 1e-4);
      expectNear(figures.workPerCycle, -1.05 * 5e4 * swept, 0.03); // The valves take about a twentieth more.
      expectNear(figures.indicatedWorkPerCycle, figures.workPerCycle, 0.01);
      expectNear(figures.volumetricEfficiency, 0.985, 0.015);
      expectNear(figures['yMax.portArea'], Math.PI * 0.006 ** 2, 1e-4);
      expect([at(result, 0.125)['delivery.y'], at(result, 0.375)['suction.y']].map(Math.abs)).toEqual([0, 0]);
      for (const valve of ['suction.y', 'delivery.y']) expect(range(column(valve))).toBeGreaterThan(1e-3);
    },
    full: expectRepeating,
  },

  'plunger-pump.yaml': {
    quick: ['cell=1 mm', 'time.end=1 rev', 'time.courant=4'],
    doubts: ['reynolds'],
    always: expectLikeLumpedPump,
    full: expectRepeating,
  },

  'engine.yaml': {
    quick: ['cell=2 mm', 'time.end=720 deg', 'time.step=2 deg'],
    always(result) {
      const { figures } = result;
      const [shut, top] = [0.026, 0.04].map((time) => at(result, time));
      const ratio = shut['chamber.volume'] / top['chamber.volume'];
      expectNear(figures.cycle, 0.08, 1e-9);
      // The walls take some heat, and what is left heats the charge as an ideal gas.
      expectNear(Math.log(top['chamber.pressure'] / shut['chamber.pressure']) / Math.log(ratio), 1.375, 0.015);
      expectNear(
        top['chamber.temperature'] / shut['chamber.temperature'],
        top['chamber.pressure'] / shut['chamber.pressure'] / ratio,
        0.003,
      );
      expect(Math.abs(figures.energyDrift)).toBeLessThan(0.02);
      expectNear(figures.indicatedWorkPerCycle, figures.workPerCycle, 0.05);
      expect(figures.workPerCycle).toBeLessThan(0);
      expectNear(figures.volumetricEfficiency, 1, 0.04);
      expect(massErrors(result).at(-1)).toBeLessThan(1e-3);
    },
    full: expectRepeating,
  },

  'compressor.yaml': {
    quick: ['cell=1 mm', 'time.end=1 rev'],
    always({ figures }) {
      const isentropic = 300 * 6 ** (0.4 / 1.4);
      expectNear(figures['yMax.outletTemperature'] - isentropic, 15, 1);
      expectNear(figures['chamber.pressure.peak'], 6.6e5, 0.09);
      expect(Math.abs(figures.energyDrift)).toBeLessThan(0.01);
      expect(Math.abs(figures.massDrift)).toBeLessThan(0.002);
    },
    full(result) {
      expectRepeating(result);
      // The gas in the clearance expands again, which alone would leave 0.76.
      expectNear(result.figures.volumetricEfficiency, 0.74, 0.03);
    },
  },

  'tcc.yaml': {
    quick: ['cell=6 mm', 'time.end=0.5 deg'],
    doubts: ['rough-throat'],
    always({ initial }) {
      // The engine's compression ratio is 10.
      expectNear(initial['chamber.volume'], (Math.PI * 0.046 ** 2 * 0.086) / 9, 0.04);
    },
    full(result) {
      const measured = readFileSync(`${EXAMPLES}tcc-pressure.csv`, 'utf8')
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => line.split(',').map(Number));
      const [shut, peak] = [250, 358.5].map(
        (angle) => at(result, angle / 4800)['chamber.pressure'] / measured.find(([own]) => own === angle)[1],
      );
      expectNear(shut, 1, 0.04);
      expectNear(peak / shut, 1.05, 0.07);
    },
  },

  'damper.yaml': {
    quick: ['n=4', 'time.end=0.5', 'time.step=0.005'],
    always({ figures }) {
      // Laminar flow along the annular gap gives a force in proportion to the speed. Its ends add about a tenth.
      const [rod, piston, tube] = [0.006, 0.0185, 0.02];
      const [gap, girth, face] = [tube - piston, Math.PI * (tube + piston), Math.PI * (piston ** 2 - rod ** 2)];
      const area = face + (girth * gap) / 2;
      const damping = 0.3 * 0.016 * ((12 * area ** 2) / (girth * gap ** 3) + girth / gap);
      expectNear(-figures.workPerCycle / (Math.PI * damping * 4 * Math.PI * 0.008 ** 2), 1.1, 0.08);
    },
    full: expectRepeating,
  },

  'oil-film.yaml': {
    quick: ['n=16', 'time.step=0.04'],
    always({ rows }) {
      const rate = (4 * 0.04) / (3 * Math.PI * 0.1 * 0.01 ** 4);
      for (const row of rows) expectNear(4e-4 + row['disc.y'], (4e-4 ** -2 + rate * row.t) ** -0.5, 0.02);
    },
  },

  'valve-3d.yaml': {
    quick: ['time.end=20 deg', 'time.step=5 deg'],
    always(result) {
      expectNear(result.figures['yMax.portArea'], Math.PI * (0.0115 ** 2 - 0.003 ** 2), 0.05);
      expect(result.figures['yMax.massFlow.mean']).toBeLessThan(0);
      expect(massErrors(result).at(-1)).toBeLessThan(3e-3);
    },
    full(result) {
      const [shut, { last }] = [at(result, 0.0617), result];
      // The liner shields the valve's near side, so the jet runs along the head and down the far wall.
      expect(at(result, 0.04)['chamber.tumbleZ']).toBeGreaterThan(0.1);
      expectNear(
        last['chamber.pressure'],
        shut['chamber.pressure'] * (shut['chamber.volume'] / last['chamber.volume']) ** 1.4,
        0.005,
      );
    },
  },
};
