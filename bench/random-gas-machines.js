// Seeded random engines and compressors that breathe real air. Lengths are in millimetres until they are written into a case.
import { resolveCase } from '../solver/case/resolve.js';
import { simulate } from '../solver/simulate.js';
import { mm, polygon, randomOf, rectangle, reservoir, RPM, turned } from './random-machines.js';

export const GAS_MACHINES = 20;

/** A cylinder whose head has a valve on the axis and a ring round it. The ring opens inwards. */
function cylinder({ between, spread }, is3d, { bore, clearance, speed, central, ring, sides, turns, initial }) {
  const [stroke, temperature, far] = [between(1.4, 2.2) * bore, between(280, 330), 2 * bore];
  const [port, inner, outer] = [0.3, 0.6, 0.8].map((share) => share * bore);
  const deck = 0.2 * bore;
  const cell = bore / between(18, 26);
  const data = turned(
    { is3d, shift: between(0, 1) },
    {
      radius: bore + 1.5 * cell,
      bottom: -stroke - clearance(stroke) - 3 * cell,
      top: 0.75 * bore,
      cell,
      fluid: {
        density: 1e5 / 287.05 / temperature,
        dynamicViscosity: '1.458e-6 * T^1.5 / (T + 110.4)',
        gas: { pressure: 1e5 },
        heat: { temperature },
        turbulence: 'sst',
      },
      sides,
      initial: initial?.(mm(deck), mm(inner)),
      bodies: [
        {
          name: 'piston',
          shape: { type: 'halfSpace', point: [0, -clearance(stroke)], normal: [0, 1] },
          motion: { type: 'crank', direction: [0, -1], stroke: mm(stroke), rod: mm(2 * stroke), speed },
        },
        {
          name: 'housing',
          shape: {
            type: 'union',
            shapes: [
              polygon([
                [outer, 0],
                [bore, 0],
                [bore, -4 * bore],
                [far, -4 * bore],
                [far, deck],
                [outer, deck],
              ]),
              polygon([
                [port, 0],
                [inner, 0],
                [inner, 2.2 * deck],
                [far, 2.2 * deck],
                [far, far],
                [0.52 * bore, far],
                [0.52 * bore, deck],
                [port, deck],
              ]),
            ],
          },
        },
        { name: 'ring', shape: rectangle(inner - 0.05 * bore, -0.06 * bore, outer + 0.05 * bore, 0), motion: ring },
        {
          name: 'disc',
          shape: rectangle(0, central.seat * deck, port + 0.05 * bore, central.seat * deck + central.thickness),
          motion: central.motion,
        },
      ],
      time: { end: (2 * Math.PI * turns) / speed },
    },
  );
  const wall = between(0, 1) < 0.7 && spread(300, 420);
  return { ...data, bodies: data.bodies.map((body) => ({ ...body, ...(wall && { temperature: wall }) })) };
}

function compressor(random, is3d, speed) {
  const [bore, ratio] = [random.between(16, 30), random.between(2, 7)];
  const lift = mm(0.08 * bore);
  const valve = (sense, area) => {
    const stiffness = (random.between(1500, 4000) * area * mm(bore) ** 2) / lift;
    return {
      type: 'free',
      direction: [0, sense],
      stiffness,
      mass: stiffness / (random.between(8, 14) * speed) ** 2,
      rest: -lift / 2,
      stops: [0, lift],
    };
  };
  return cylinder(random, is3d, {
    ...{ bore, speed, turns: 2, clearance: () => 0.22 * bore, ring: valve(-1, 0.88) },
    central: { seat: 1, thickness: 0.06 * bore, motion: valve(1, 0.28) },
    sides: { xMax: reservoir(1e5), yMax: { ...reservoir(ratio * 1e5), temperature: 300 * ratio ** 0.28 } },
    initial: (deck, inner) => ({
      pressure: `if((y > ${deck}) * (${is3d ? 'hypot(x, z)' : 'x'} < ${0.93 * inner}), ${ratio * 1e5}, 1e5)`,
    }),
  });
}

/** A motored four-stroke. The ring is the intake valve. */
function engine(random, is3d, speed) {
  const [bore, ratio, lead] = [random.between(25, 45), random.between(6, 10), random.between(0, 0.2)];
  const span = Math.PI + lead + random.between(0.3, 0.8);
  const opening = (angle) => ({
    type: 'formula',
    displacement: [0, `-${mm(0.14 * bore)} * sin(pi * min(1, mod(${angle} + ${lead}, 4 * pi) / ${span}))^2`],
  });
  return cylinder(random, is3d, {
    ...{ bore, speed, turns: 4, clearance: (stroke) => stroke / (ratio - 1), ring: opening(`${speed} * t`) },
    central: { seat: 0, thickness: -0.06 * bore, motion: opening(`-${speed} * t`) },
    sides: { xMax: reservoir(random.between(0.6e5, 1.5e5)), yMax: reservoir(1e5) },
  });
}

/** Even numbers are compressors, and the last two are in 3D. The speeds spread from 500 to 6000 rpm. */
export function randomGasMachine(number) {
  const is3d = number >= GAS_MACHINES - 2;
  const rpm = 500 * 12 ** (((7 * number) % GAS_MACHINES) / (GAS_MACHINES - 1));
  const [kind, build] = number % 2 ? ['engine', engine] : ['compressor', compressor];
  return {
    title: `${kind}${is3d ? ' in 3D' : ''}, ${rpm.toFixed(0)} rpm`,
    data: build(randomOf(2000 + number), is3d, rpm * RPM),
  };
}

/** Its balances of mass, over the run, and of energy, over the last cycle. */
export function tryGasMachine(data) {
  let last;
  for (last of simulate(resolveCase(data), { threads: 1 }));
  const { massDrift, energyDrift } = last.figures();
  return {
    mass: Math.abs(massDrift.value),
    energy: Math.abs(energyDrift.value),
    steps: last.step,
    warnings: last.warnings.map(({ code }) => code),
  };
}
