// The sections that show one run. The report of a study has them too, for its finest level.
import { BALANCE_COLUMNS, CROSSINGS_COLUMN, errorColumnNamed } from '../../solver/verify/error-columns.js';
import { ERROR_MEASURES, type ErrorMeasure } from '../../solver/verify/error-statistics.js';
import type { History } from '../../src-shared/api/data.js';
import { extentOf } from '../../src-shared/field/domain.js';
import { quantitiesOf } from '../../src-shared/field/quantities.js';
import { AXIS_NAMES } from '../../src-shared/field/section.js';
import type { Chart } from '../../src-shared/figures/chart.js';
import { historyCharts } from '../../src-shared/figures/history.js';
import { cutCharts, errorHistoryCharts, layerTable } from '../../src-shared/figures/interface-errors.js';
import { formatCount, formatDuration, formatIn, formatNumber, lengthUnit, timeUnit } from '../../src-shared/format.js';
import type { Summary } from '../files/output/format.js';
import { chartPicture } from './chart-picture.js';
import { gallery, note, noted, paragraph, table, type Fact, type Picture, type Section } from './document.js';
import { fieldPicture, geometryPicture, meshPictures } from './plane-pictures.js';
import type { RunData } from './run-data.js';
import { caseFacts, diffusionFact, SPACES } from './set-up.js';

const MOST_CHARTS = 30;

const formatTime = (time: number, { end }: Summary): string => formatIn(time, timeUnit(end));

function whenAndWhere(
  { summary, domain, history: { columns, rows } }: RunData,
  { time, section: { plane } }: RunData['views'][number],
): string {
  const slice = `, ${AXIS_NAMES[plane.axis]} = ${formatIn(plane.position, lengthUnit(extentOf(domain)), 3)}`;
  const angle = rows.find(([t]) => t === time)?.[columns.indexOf('crankAngle')];
  const crank = angle === undefined ? '' : ` (${Math.round((180 * angle) / Math.PI)}°)`;
  return `at t = ${formatTime(time, summary)}${crank}${domain.space === '3d' ? slice : ''}`;
}

export function setUpSection({ summary, flowCase }: RunData, remark?: string): Section {
  const { space, nodes, steps, seconds } = summary;
  const rows: Fact[] = [
    ...(flowCase ? caseFacts(flowCase) : [['Space', SPACES[space]] as const]),
    ...(flowCase ? [diffusionFact(flowCase, summary.figures.numericalDiffusionRatio?.value)] : []),
    ['Computation', `${formatCount(nodes)} nodes, ${formatCount(steps)} steps, ${formatDuration(seconds)}`],
  ];
  const lost = 'The files that the case names can no longer be read. The last section gives the rest of the set-up.';
  const remarks = [remark, flowCase ? undefined : lost].flatMap((text) => (text ? [note(text)] : []));
  return { title: 'Set-up', blocks: [...remarks, { type: 'facts', rows }] };
}

export function geometrySection(run: RunData): Section {
  const { flowCase, domain, views } = run;
  const title = `Geometry at the start${domain.space === '3d' ? ', middle plane in z' : ''}`;
  const pictures = [
    ...(flowCase ? [geometryPicture(flowCase, title)] : []),
    ...(views.length > 0 ? meshPictures(domain, views[0].section, whenAndWhere(run, views[0])) : []),
  ];
  const remark = 'The grid never moves. At each step, the cells that a wall cuts are fitted to it.';
  return { title: 'Geometry and adapted mesh', blocks: noted(gallery(pictures), remark) };
}

function fieldPictures(run: RunData, views: RunData['views'], ids: string[]): Picture[] {
  return views.flatMap((view) =>
    quantitiesOf(run.domain.space, Object.keys(view.section.fields))
      .filter(({ id }) => ids.includes(id))
      .map((quantity) =>
        fieldPicture(run.domain, view.section, quantity, `${quantity.label} ${whenAndWhere(run, view)}`),
      ),
  );
}

export function fieldSection(run: RunData): Section {
  const pictures = fieldPictures(run, run.views, ['speed', 'pressure', 'scalar:temperature', 'scalar:turbulentEnergy']);
  const remark = 'White lines are streamlines in the plane. Solids are grey. Each picture has its own colour range.';
  const blocks = noted(gallery(pictures), remark);
  return { title: 'Fields', blocks: blocks.length > 0 ? blocks : [paragraph('The folder holds no frame to show.')] };
}

function pick({ columns, rows }: History, isWanted: (name: string) => boolean): History {
  const kept = columns.flatMap((name, at) => (name === 't' || name === 'crankAngle' || isWanted(name) ? [at] : []));
  return { columns: kept.map((at) => columns[at]), rows: rows.map((row) => kept.map((at) => row[at])) };
}

const isBalance = (name: string): boolean => Object.values<string>(BALANCE_COLUMNS).includes(name);

/** The history's charts of the flow itself, without those of its errors. */
export function flowCharts(history: History, space: Summary['space']): Chart[] {
  // A liquid's masses are its volumes over again.
  const isRepeat = (name: string): boolean =>
    history.columns.includes(BALANCE_COLUMNS.volume) && /\bmass(Flow)?$/.test(name);
  const isOfFlow = (name: string): boolean =>
    !errorColumnNamed(name) && !isBalance(name) && !isRepeat(name) && name !== CROSSINGS_COLUMN;
  return historyCharts(pick(history, isOfFlow), space);
}

export function historySections({ history, domain }: RunData): Section[] {
  const charts = flowCharts(history, domain.space);
  const timed = charts.filter(({ isLoop }) => !isLoop);
  const more = timed.length > MOST_CHARTS ? ` The first ${MOST_CHARTS} of ${timed.length} charts are shown.` : '';
  const loops = charts.filter(({ isLoop }) => isLoop).map((chart) => chartPicture(chart, true));
  return [
    {
      title: 'Histories',
      blocks: noted(
        gallery(timed.slice(0, MOST_CHARTS).map((chart) => chartPicture(chart))),
        `Forces are those of the fluid on the body. Every step's numbers are in history.csv.${more}`,
      ),
    },
    {
      title: 'Pressure and volume',
      blocks: noted(gallery(loops), 'The area of a closed loop is the work of a cycle.'),
    },
  ];
}

export function errorSection(run: RunData): Section {
  const { statistics, history, summary, domain, views } = run;
  const title = 'Errors near the interface';
  if (!statistics) return { title, blocks: [] };
  const isExact = statistics.whole.velocityError !== undefined;
  const measure: ErrorMeasure = isExact ? 'velocityError' : 'velocityIndicator';
  const worst = statistics.whole[measure];
  const unit = lengthUnit(extentOf(domain));
  const place = worst?.at.slice(0, domain.space === '3d' ? 3 : 2).map((part) => formatNumber(part / unit.size, 3));
  const source = isExact
    ? 'The case gives an exact solution, so the errors are measured against it.'
    : 'There is no exact solution, so indicators from recovered gradients stand in. They show where the grid limits ' +
      'the result, and are no bound on the error of any figure.';
  const where = worst
    ? ` The ${ERROR_MEASURES[measure].label.toLowerCase()} is largest at (${place!.join(', ')}) ${unit.name}, ` +
      `at t\u00a0=\u00a0${formatTime(worst.time, summary).replace(' ', '\u00a0')}.`
    : '';
  const charts = [
    ...errorHistoryCharts(history),
    ...cutCharts(statistics, measure),
    ...historyCharts(pick(history, isBalance), domain.space),
  ];
  const fields = isExact ? ['velocityError', 'pressureError'] : ['velocityIndicator', 'pressureIndicator'];
  return {
    title,
    blocks: [
      paragraph(source + where),
      ...noted(
        table(layerTable(statistics)),
        'Root mean squares over all frames, by layer of nodes: on the wall, the three layers next to it, and the rest.',
      ),
      ...gallery([...fieldPictures(run, views.slice(0, 1), fields), ...charts.map((chart) => chartPicture(chart))]),
    ],
  };
}
