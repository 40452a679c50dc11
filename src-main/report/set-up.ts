import {
  SIDE_NAMES,
  type BodyDefinition,
  type Case,
  type Field,
  type Heat,
  type Method,
  type Side,
} from '../../solver/case/types.js';
import { hasNumericalDiffusion, isStreamlineOnly } from '../../solver/flow/advection/diffusion.js';
import { automaticCourant } from '../../solver/flow/advection/stability.js';
import { describeCells } from '../../src-shared/figures/study-tables.js';
import { formatIn, formatNumber, lengthUnit, timeUnit } from '../../src-shared/format.js';
import type { Fact } from './document.js';

export const SPACES = {
  planar: 'Planar: forces, flows and volumes are per metre of depth',
  axisymmetric: 'Axisymmetric: x is the radius and y the axis; figures are for the whole revolution',
  '3d': 'Three-dimensional',
};
const SCHEMES = { secondOrder: 'second-order scheme', classic: 'classic scheme (first order in time)' };

const formatLength = (length: number): string => formatIn(length, lengthUnit(Math.abs(length)), 3);

function describeFields(fields: readonly Field[], unit: string): string {
  if (fields.some((field) => field.variesInSpace || field.variesInTime)) return 'by formula';
  const values = fields.map((field) => formatNumber(field.at(0, 0, 0, 0), 6));
  return `${values.length > 1 ? `(${values.join(', ')})` : values[0]} ${unit}`;
}

function describeSide(side: Side, dimension: number): string {
  if (side.type === 'pressure') return `open, pressure ${describeFields([side.pressure], 'Pa')}`;
  if (!('velocity' in side)) return side.type === 'slip' ? 'slip wall' : side.type;
  const velocity = describeFields(side.velocity.slice(0, dimension), 'm/s');
  if (side.type === 'velocity') return `velocity ${velocity}`;
  return /^\((0, )+0\)/.test(velocity) ? 'wall' : `wall, sliding ${velocity}`;
}

function describeMotion({ motion }: BodyDefinition, { space }: Case): string {
  switch (motion?.type) {
    case undefined:
      return 'Fixed';
    case 'formula':
      return motion.angle ? 'Moved and turned by formulas' : 'Moved by a formula';
    case 'crank':
      return (
        `Driven by a crank: stroke ${formatLength(motion.stroke)}, rod ${formatLength(motion.rod)}, ` +
        `${formatNumber((30 * motion.speed) / Math.PI)} rpm`
      );
    case 'table':
      return `Moved by a lift table, up to ${formatLength(motion.lifts.reduce((most, lift) => Math.max(most, lift)))}`;
    case 'free': {
      const [mass, stiffness] = space === 'planar' ? ['kg/m', 'N/m²'] : ['kg', 'N/m'];
      const spring = motion.stiffness ? `, spring ${formatNumber(motion.stiffness)} ${stiffness}` : '';
      return `Free: mass ${formatNumber(motion.mass)} ${mass}${spring}`;
    }
  }
}

function describeAxis(nodes: Float64Array, axis: number): string {
  const unit = lengthUnit(nodes.at(-1)! - nodes[0]);
  const widths = nodes
    .subarray(1)
    .map((node, at) => node - nodes[at])
    .sort();
  const cells = [...new Set([widths[0], widths.at(-1)!].map(formatLength))].join(' to ');
  return `${'xyz'[axis]} from ${formatNumber(nodes[0] / unit.size)} to ${formatIn(nodes.at(-1)!, unit)} in cells of ${cells}`;
}

const describeSeries = ({ series }: Method): string =>
  series ? ` for ${series.implicitness === 1 ? 'implicit Euler' : 'Crank-Nicolson'}, to term ${series.terms}` : '';

/** `ratio` is the greatest that the run found of the numerical diffusion over the viscosity. */
export function diffusionFact({ method, fluid }: Case, ratio: number | undefined): Fact {
  const viscosity = `the kinematic viscosity of ${formatNumber(fluid.dynamicViscosity / fluid.density, 3)} m²/s`;
  const found = ratio === undefined ? 'Not measured, beside' : `Up to ${formatNumber(ratio, 2)} times`;
  const eddies = fluid.turbulence ? " with the eddies' added" : '';
  const reach = ratio && isStreamlineOnly(method) ? '. It acts along the flow, on what is too fine for the grid' : '';
  return [
    'Numerical diffusion',
    `${hasNumericalDiffusion(method) && ratio !== 0 ? found : 'None, beside'} ${viscosity}${eddies}${reach}`,
  ];
}

const describeTemperature = ({ temperature }: { temperature?: Field }): string =>
  temperature ? `, temperature ${describeFields([temperature], 'K')}` : '';

const heatFact = ({ temperature, specificHeat, conductivity }: Heat): Fact => [
  'Heat',
  `From ${formatNumber(temperature)} K; specific heat ${formatNumber(specificHeat)} J/(kg K), conductivity ${formatNumber(conductivity, 3)} W/(m K). A wall with no temperature passes none`,
];

export function caseFacts(flowCase: Case): Fact[] {
  const { space, fluid, grid, sides, bodies, method, time } = flowCase;
  const { density, dynamicViscosity, gas, liquid, force, heat, turbulence } = fluid;
  const state = gas
    ? `${heat ? 'Ideal' : 'Isentropic ideal'} gas, γ = ${formatNumber(gas.gamma)}, ${formatNumber(density)} kg/m³ at ${formatNumber(gas.pressure, 6)} Pa`
    : liquid
      ? `Compressible liquid, ${formatNumber(density)} kg/m³ at ${formatNumber(liquid.pressure, 6)} Pa, bulk modulus ${formatNumber(liquid.bulkModulus)} Pa`
      : `Incompressible, ${formatNumber(density)} kg/m³`;
  const driven = force ? `; body force ${describeFields(force.slice(0, grid.length), 'm/s²')}` : '';
  const isAxis = (side: number): boolean => side === 0 && space === 'axisymmetric' && grid[0][0] === 0;
  const stepping =
    time.step === undefined
      ? `automatic steps, Courant number up to ${formatNumber(automaticCourant(flowCase), 3)}`
      : `steps of ${formatIn(time.step, timeUnit(time.step))}`;
  return [
    ['Space', SPACES[space]],
    [
      'Fluid',
      `${state}; viscosity ${formatNumber(dynamicViscosity)} Pa s${heat?.viscosity ? ', following the temperature' : ''}${driven}`,
    ],
    ['Flow', turbulence ? 'Turbulent: k-ω SST with a wall law' : 'Laminar'],
    ...(heat ? [heatFact(heat)] : []),
    ['Grid', `${describeCells(grid.map((nodes) => nodes.length - 1))} cells: ${grid.map(describeAxis).join('; ')}`],
    [
      'Sides',
      sides
        .map(
          (side, at) =>
            `${SIDE_NAMES[at]}: ${isAxis(at) ? 'axis' : describeSide(side, grid.length)}${describeTemperature(side)}`,
        )
        .join('; '),
    ],
    ...bodies.map((body): Fact => [`Body “${body.name}”`, describeMotion(body, flowCase) + describeTemperature(body)]),
    [
      'Method',
      `Fixed-mesh ALE finite elements, ${SCHEMES[method.scheme]}, advection: ${method.advection}${describeSeries(method)}`,
    ],
    ['Time', `From 0 to ${formatIn(time.end, timeUnit(time.end))} in ${stepping}`],
  ];
}
