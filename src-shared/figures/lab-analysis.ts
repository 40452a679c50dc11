import { runSine } from '../../solver/lab/experiments/sine.js';
import { InputError } from '../../solver/errors.js';
import { numbersOf, type Model, type Scheme } from '../../solver/lab/model.js';
import { accuracyOf, HIGHEST_DERIVATIVE, type Accuracy } from '../../solver/lab/modified-equation.js';
import { locus, portraits, type PortraitPoint, type WaveFigures } from '../../solver/lab/portraits.js';
import { growthOf, largestStableStep, refuseUnsound } from '../../solver/lab/stability.js';
import { seriesSpectrum } from '../../solver/lab/systems.js';
import { formatNumber } from '../format.js';
import type { Series } from './chart.js';
import {
  complexPlane,
  describeModel,
  dotsOf,
  lineOf,
  type LabCell,
  type LabChart,
  type LabSheet,
  type LabTable,
} from './lab-sheet.js';

/** The waves that are also run, in cells. */
const RUN_WAVELENGTHS = [3, 4, 6, 10, 20, 50];
const COMPARED_WAVELENGTH = 10;
const TERM_NAMES = { courant: 'advection', diffusion: 'diffusion', dispersion: 'dispersion' };
const SUPERSCRIPTS = ['', '', '²', '³', '⁴', '⁵', '⁶'];

const SPURIOUS_WAVE = 'Some runs differ from the portraits, since a spurious wave lives as long as the physical one.';

const differs = ({ scheme, run }: PortraitPoint & { run?: WaveFigures }): boolean =>
  run !== undefined && Math.hypot(run.amplitude - scheme.amplitude, (run.speed ?? 0) - (scheme.speed ?? 0)) > 1e-3;
const yesOrNo = (holds: boolean): string => (holds ? 'yes' : 'no');
const orderCell = (order?: number): LabCell =>
  order === Infinity ? `above ${HIGHEST_DERIVATIVE - 3}` : order === 0 ? 'not met' : order;
/** The search for a limit is good to four digits. */
const limitCell = (limit: number, factor = 1): LabCell =>
  limit === Infinity ? 'no limit' : limit === 0 ? 'none' : Number((limit * factor).toPrecision(4));

function portraitCharts(lines: (figure: keyof WaveFigures) => Series[], hasFlow: boolean): LabChart[] {
  const x = {
    label: 'Cells per wavelength',
    unit: '',
    isLogarithmic: true,
    range: [2, 100] as const,
    ticks: [2, 3, 5, 10, 20, 50, 100],
  };
  const chart = (name: string, title: string, label: string, series: Series[]): LabChart => {
    // From 0 to past 1 at least, so that rounding is not magnified and the axis rests while a slider moves.
    const values = series.flatMap(({ y }) => y.filter(Number.isFinite));
    const [low, high] = [Math.min(0, ...values), Math.max(1.1, ...values)];
    const step = high - low < 2 ? 0.2 : 10 ** Math.floor(Math.log10(high - low));
    const range = [Math.floor(low / step + 1e-6) * step, Math.ceil(high / step) * step] as const;
    return { name, title, x, y: { label, unit: '', range }, series };
  };
  const amplitude = chart('amplitude', 'Amplitude portrait', 'Factor in one step', lines('amplitude'));
  return hasFlow
    ? [amplitude, chart('phase', 'Phase portrait', 'Wave speed over flow speed', lines('speed'))]
    : [amplitude];
}

const portraitLine = (
  name: string,
  points: PortraitPoint[],
  of: 'scheme' | 'exact',
  figure: keyof WaveFigures,
): Series =>
  lineOf(
    name,
    points.map((point) => [point.cells, point[of][figure]]),
  );

export function schemeSheet(scheme: Scheme, model: Model): LabSheet {
  const numbers = numbersOf(model);
  const accuracy = accuracyOf(scheme, model);
  const growth = growthOf(scheme.levels(numbers));
  const limit = largestStableStep(scheme, model);
  const points = portraits(scheme, numbers);
  const runs = portraits(scheme, numbers, RUN_WAVELENGTHS).map((point) => ({
    ...point,
    run: runSine(scheme, numbers, point.cells),
  }));
  const { physical, spurious } = locus(scheme, numbers);
  const orders = Object.entries(TERM_NAMES).filter(([key]) => key in accuracy.orders);
  const summary: LabTable = {
    name: 'summary',
    title: 'Accuracy and stability',
    heads: ['Figure', 'Value'],
    rows: [
      ['Consistent', yesOrNo(accuracy.consistent)],
      ...orders.map(([key, term]) => [`Order for ${term}`, orderCell(accuracy.orders[key as keyof typeof TERM_NAMES])]),
      ['Numerical diffusion [m²/s]', accuracy.equation?.diffusion],
      ['Numerical dispersion [m³/s]', accuracy.equation?.dispersion],
      ['Stable at this step', yesOrNo(growth.stable)],
      ['Largest amplification factor', growth.factor],
      ['Largest stable Courant number', model.speed > 0 ? limitCell(limit, model.speed / model.spacing) : undefined],
      ['Largest stable step [s]', limitCell(limit)],
    ],
  };
  const waves: LabTable = {
    name: 'waves',
    title: 'Single waves: factor in one step, and speed over flow speed',
    heads: [
      'Cells',
      'Exact factor',
      'Predicted factor',
      'Factor in a run',
      'Exact speed',
      'Predicted speed',
      'Speed in a run',
    ],
    rows: runs.map(({ cells, exact, scheme: predicted, run }) => [
      cells,
      exact.amplitude,
      predicted.amplitude,
      run?.amplitude,
      exact.speed,
      predicted.speed,
      run?.speed,
    ]),
  };
  const lines = (figure: keyof WaveFigures): Series[] => [
    portraitLine('Predicted', points, 'scheme', figure),
    dotsOf(
      'In a run',
      runs.map(({ cells, run }) => [cells, run?.[figure]]),
    ),
    { ...portraitLine('Exact', points, 'exact', figure), isDashed: true },
  ];
  const factors = [lineOf('Physical', physical), ...(spurious.length > 0 ? [dotsOf('Spurious', spurious)] : [])];
  return {
    title: scheme.title,
    setting: describeModel(model),
    warnings: [...inaccuracy(accuracy, model), ...(spurious.length > 0 && runs.some(differs) ? [SPURIOUS_WAVE] : [])],
    tables: [summary, ...equationTable(accuracy), waves],
    charts: [...portraitCharts(lines, model.speed > 0), complexPlane('amplification', 'Amplification factor', factors)],
  };
}

/** A warning, if the scheme is unstable for this model. */
export function instability(scheme: Scheme, model: Model): string[] {
  const { stable, factor } = growthOf(scheme.levels(numbersOf(model)));
  return stable
    ? []
    : [`The scheme is unstable at this step: some waves grow by ${formatNumber(100 * (factor - 1), 3)} % each step.`];
}

function inaccuracy({ consistent, equation }: Accuracy, { viscosity }: Model): string[] {
  if (!consistent || !equation)
    return ['The scheme is not consistent: a finer grid does not lead to the solution of the model equation.'];
  const ratio = equation.diffusion / viscosity;
  return viscosity > 0 && ratio > 1
    ? [`Numerical diffusion is ${formatNumber(ratio, 3)} times the physical viscosity.`]
    : [];
}

function equationTable({ equation }: Accuracy): LabTable[] {
  if (!equation) return [];
  const rows = [1, 2, 3, 4, 5].map((power) => {
    const raised = SUPERSCRIPTS[power];
    return [`∂${raised}φ/∂x${raised} [m${raised}/s]`, equation.coefficients[power], equation.errors[power]];
  });
  return [
    {
      name: 'equation',
      title: 'Modified equation: ∂φ/∂t is the sum of',
      heads: ['Term', 'Coefficient', 'Of which error'],
      rows,
    },
  ];
}

export function comparisonSheet(all: Scheme[], model: Model): LabSheet {
  const numbers = numbersOf(model);
  const warnings: string[] = [];
  const schemes = all.filter((scheme) => {
    try {
      refuseUnsound(scheme.levels(numbers));
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(`${scheme.title} is left out. ${error.problem}`);
      return false;
    }
  });
  const hasFlow = model.speed > 0;
  const isStable = (scheme: Scheme): boolean => growthOf(scheme.levels(numbers)).stable;
  const rows = schemes.map((scheme) => {
    const { orders, equation } = accuracyOf(scheme, model);
    const [{ scheme: wave }] = portraits(scheme, numbers, [COMPARED_WAVELENGTH]);
    const limit = limitCell(largestStableStep(scheme, model), hasFlow ? model.speed / model.spacing : 1);
    return [
      scheme.title,
      orderCell(Object.values(orders)[0]),
      equation?.diffusion,
      equation?.dispersion,
      yesOrNo(isStable(scheme)),
      limit,
      wave.amplitude,
      wave.speed,
    ];
  });
  const heads = [
    'Scheme',
    'Order',
    'Diffusion [m²/s]',
    'Dispersion [m³/s]',
    'Stable',
    hasFlow ? 'Largest Courant' : 'Largest step [s]',
    'Factor',
    'Speed',
  ];
  const curves = schemes
    .filter(isStable)
    .map((scheme) => ({ title: scheme.title, points: portraits(scheme, numbers) }));
  // There are more schemes than colours.
  const lines = (figure: keyof WaveFigures): Series[] =>
    curves.map(({ title, points }, index) => ({
      ...portraitLine(title, points, 'scheme', figure),
      isDashed: index >= 6,
    }));
  return {
    title: 'All schemes',
    setting: `${describeModel(model)} The portraits show the stable schemes.`,
    warnings,
    tables: [
      {
        name: 'summary',
        title: `Numerical errors, stability, and a wave of ${COMPARED_WAVELENGTH} cells in one step`,
        heads,
        rows,
      },
    ],
    charts: portraitCharts(lines, hasFlow),
  };
}

export function spectrumSheet(mostTerms: number): LabSheet {
  const counts = Array.from({ length: mostTerms }, (_, index) => index + 1);
  const label = (terms: number): string => (terms === 1 ? '1 term' : `${terms} terms`);
  const panels = [0.25, 0.5, 1].map((courant) => ({
    courant,
    spectra: counts.map((terms) => seriesSpectrum(courant, terms)),
  }));
  const rows = panels.map(({ courant, spectra }) => [
    courant,
    ...spectra.map((values) => Math.max(...values.map(([re, im]) => Math.hypot(1 + re, im)))),
  ]);
  return {
    title: 'Spectrum of the Euler series',
    setting:
      'The eigenvalues of Δt times the Jacobian, with central differences on a periodic grid. Within the circle they are stable.',
    warnings: [],
    tables: [
      { name: 'summary', title: 'Largest amplification factor', heads: ['Courant number', ...counts.map(label)], rows },
    ],
    charts: panels.map(({ courant, spectra }) =>
      complexPlane(
        `courant-${courant}`,
        `Courant number ${courant}`,
        spectra.map((values, index) => dotsOf(label(index + 1), values)),
        -1,
      ),
    ),
  };
}
