import { resolveCase } from '../solver/case/resolve.js';
import { fittedRate } from '../solver/verify/convergence.js';
import { averageName, CROSSINGS_COLUMN, ERROR_FIELDS } from '../solver/verify/error-columns.js';
import { LAYER_NAMES } from '../solver/verify/error-statistics.js';
import { chartPicture } from '../src-main/report/chart-picture.js';
import { gallery, note, table } from '../src-main/report/document.js';
import { fieldPicture } from '../src-main/report/plane-pictures.js';
import { domainOf, middlePlane } from '../src-shared/field/domain.js';
import { quantitiesOf } from '../src-shared/field/quantities.js';
import { sectionOfFlow } from '../src-shared/field/slice.js';
import { TIME_AXIS } from '../src-shared/figures/history.js';

const SCHEMES = ['classic', 'secondOrder'];
const SPACINGS = [0.1, 0.05, 0.025];
/** Table 6.1 of the thesis, and the rates that its text gives. */
const PUBLISHED = {
  EV: { errors: [0.014, 0.0029, 0.0008], rate: 2.05 },
  EP: { errors: [0.0272, 0.0079, 0.0034], rate: 1.5 },
};

const platesOf = (runs, scheme) => runs.filter((run) => run.name === 'plates' && run.scheme === scheme);
const averageOf = ({ figures }, column) => figures[averageName(column)].value;
const galleryOf = (charts) => gallery(charts.map((chart) => chartPicture(chart)));
const identity = ({ name, n, scheme }) => [name, scheme, String(1 / n)];

/** The published errors on the middle line, then each scheme's. */
function sourcesOf(runs, symbol) {
  const own = SCHEMES.map((name) => {
    const errors = platesOf(runs, name).map((run) => averageOf(run, `middle.${symbol}`));
    return { name, errors, rate: fittedRate(errors.map((value, at) => ({ size: SPACINGS[at], value }))) };
  });
  return [{ name: 'thesis', ...PUBLISHED[symbol] }, ...own];
}

function averagedErrors(runs) {
  const columns = ERROR_FIELDS.flatMap(({ symbol }) =>
    sourcesOf(runs, symbol).map((source) => ({ ...source, symbol })),
  );
  const rows = SPACINGS.map((h, at) => [String(h), ...columns.map(({ errors }) => errors[at].toFixed(4))]);
  return {
    title: 'Table 6.1: errors on x = 2.5, averaged over time',
    blocks: [
      ...table({
        heads: ['h', ...columns.map(({ symbol, name }) => `${symbol} ${name}`)],
        rows: [...rows, ['Rate', ...columns.map(({ rate }) => rate.toFixed(2))]],
      }),
      note('The step is h²/2 in the thesis and for classic, and h/5 for secondOrder.'),
    ],
  };
}

function fields(runs) {
  const pictures = SCHEMES.flatMap((scheme) => {
    const { data, frame } = platesOf(runs, scheme).at(-1);
    const domain = domainOf(resolveCase(data));
    const section = sectionOfFlow(frame, middlePlane(domain));
    return quantitiesOf(domain.space, [])
      .filter(({ id }) => id === 'speed' || id === 'pressure')
      .map((quantity) => fieldPicture(domain, section, quantity, `${quantity.label}, ${scheme}`));
  });
  return { title: 'Figure 6.2: flow and pressure at t = 2, for h = 0.025', blocks: gallery(pictures) };
}

function histories(runs) {
  const charts = ERROR_FIELDS.flatMap(({ symbol }, figure) =>
    SCHEMES.map((scheme) => {
      const line = (name, rows) => ({ name, x: rows.map(({ t }) => t), y: rows.map((row) => row[`middle.${symbol}`]) });
      const own = platesOf(runs, scheme);
      const crossings = own.flatMap(({ rows }) => rows.filter((row) => row[CROSSINGS_COLUMN] > 0));
      return {
        title: `Figure 6.${3 + figure}: ${symbol}, ${scheme}`,
        x: TIME_AXIS,
        y: { label: symbol, unit: '', isLogarithmic: true },
        series: [
          ...own.map(({ n, rows }) => line(`h = ${1 / n}`, rows)),
          { ...line('Crossing', crossings), isDotted: true },
        ],
      };
    }),
  );
  return {
    title: 'Figures 6.3 and 6.4: errors on x = 2.5 at each step',
    blocks: [...galleryOf(charts), note('Dots mark the steps in which the plate crosses a grid line.')],
  };
}

function rates(runs) {
  const charts = ERROR_FIELDS.map(({ symbol }, figure) => ({
    title: `Figure 6.${5 + figure}: ${symbol}`,
    x: { label: 'Grid spacing h', unit: 'm', isLogarithmic: true, range: [0.02, 0.125], ticks: SPACINGS },
    y: { label: `Time average of ${symbol}`, unit: '', isLogarithmic: true },
    series: sourcesOf(runs, symbol).map(({ name, errors, rate }) => ({
      name: `${name} ${rate.toFixed(2)}`,
      x: SPACINGS,
      y: errors,
      isMarked: true,
      isDashed: name === 'thesis',
    })),
  }));
  return {
    title: 'Figures 6.5 and 6.6: convergence',
    blocks: [...galleryOf(charts), note('The legends give the fitted rates.')],
  };
}

function balancing(runs) {
  const measures = {
    EV: (run) => averageOf(run, 'EV'),
    EP: (run) => averageOf(run, 'EP'),
    'First layer, velocity': ({ statistics }) => statistics.layers[1].velocityError.rms,
    'First layer, pressure': ({ statistics }) => statistics.layers[1].pressureError.rms,
  };
  const percent = (ratio) => `${(Math.round(1000 * (ratio - 1)) / 10).toFixed(1)} %`;
  const rows = runs
    .filter(({ balanced }) => balanced)
    .map((run) => [...identity(run), ...Object.values(measures).map((of) => percent(of(run.balanced) / of(run)))]);
  return {
    title: 'Change of the error with balancing diffusion',
    blocks: [
      ...table({ heads: ['Case', 'Scheme', 'h', ...Object.keys(measures)], rows }),
      note('EV and EP are over the whole fluid and all steps; the first layer is over all frames. Negative is better.'),
    ],
  };
}

function indicator(runs) {
  const shown = (ratio) => (Number.isFinite(ratio) ? ratio.toFixed(2) : '–');
  const rows = runs.flatMap((run) =>
    (run.effectivities ?? []).map(({ field, whole, layers }) => [
      ...identity(run),
      field,
      ...[whole, ...layers].map(shown),
    ]),
  );
  return {
    title: 'Indicator over true error',
    blocks: [
      ...table({ heads: ['Case', 'Scheme', 'h', 'Field', 'all', ...LAYER_NAMES], rows }),
      note("Both are L2 norms of the gradient's error, over all frames, in the whole fluid and by layer."),
    ],
  };
}

export const thesisReport = (runs) => ({
  kind: 'Verification',
  title: 'Separating plates',
  origin: 'Beside chapter 6 of Hatamipourdehnow, Error Assessment in FEM Calculations of Flows with Moving Boundaries',
  sections: [averagedErrors, fields, histories, rates, balancing, indicator].map((section) => section(runs)),
});
