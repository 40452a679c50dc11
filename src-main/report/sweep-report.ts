import { basename, join } from 'node:path';
import type { Sweep, SweepRun } from '../../src-shared/api/studies.js';
import { CHART_STYLES, inPressureUnit, type Chart, type Series } from '../../src-shared/figures/chart.js';
import { byInterest } from '../../src-shared/figures/summary-figures.js';
import { sweepChart, sweepFigures, sweepFigureTables, sweepRunTable } from '../../src-shared/figures/sweep.js';
import { tableOfHistory } from '../files/history-table.js';
import { caseSection } from './case-listing.js';
import { chartPicture } from './chart-picture.js';
import { alert, gallery, noted, paragraph, table, type Section } from './document.js';
import { lostRun, MODEL_LIMITS, seriesWarnings, shortfall, STATISTICS_NOTE } from './findings.js';
import { readRunOf, type Permit } from './run-data.js';
import { errorSection, fieldSection, flowCharts, geometrySection, setUpSection } from './run-sections.js';

const MOST_TRENDS = 6;
const MOST_CHARTS = 8;
/** As many as have colours of their own. */
const MOST_OVERLAID = CHART_STYLES.light.series.length;
/** A figure whose values lie within this share of each other is not worth a chart. */
const SAME = 1e-3;

const nameOf = ({ settings }: SweepRun): string => settings.join(', ');

const differ = (values: number[]): boolean =>
  values.some((value) => Math.abs(value - values[0]) > SAME * Math.abs(value));

function trendCharts(sweep: Sweep): Chart[] {
  return byInterest(sweepFigures(sweep))
    .map((figure) => sweepChart(sweep, figure))
    .filter(({ series }) => differ(series.flatMap(({ y }) => y).filter(Number.isFinite)))
    .map((chart) => {
      const { title, series } = chart;
      if (series.length <= MOST_OVERLAID) return chart;
      return {
        ...chart,
        title: `${title} (${MOST_OVERLAID} of ${series.length} lines)`,
        series: series.slice(0, MOST_OVERLAID),
      };
    });
}

/** For each line of the runs' histories, one chart that shows it for all the runs, if they differ in it. */
async function overlaidCharts({ space }: Sweep, folder: string, runs: readonly SweepRun[]): Promise<Chart[]> {
  const charts = new Map<string, Chart>();
  for (const run of runs) {
    for (const chart of flowCharts(await tableOfHistory(join(folder, basename(run.folder))), space)) {
      for (const line of chart.series) {
        const title = line.name.includes('.') ? `${chart.title} (${line.name})` : chart.title;
        if (!charts.has(title)) charts.set(title, { ...chart, title, series: [] });
        const { y, series } = charts.get(title)!;
        series.push(...inPressureUnit({ ...chart, series: [{ ...line, name: run.values.join(', ') }] }, y.unit).series);
      }
    }
  }
  const size = ({ y }: Series): number => y.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
  return [...charts.values()].filter(({ series }) => series.length === 1 || differ(series.map(size)));
}

export async function sweepSections(sweep: Sweep, folder: string, permit: Permit): Promise<Section[]> {
  const finished = sweep.runs.filter(({ status }) => status === 'finished');
  const [first] = finished;
  const run = first && (await readRunOf(folder, first, permit));
  const stride = Math.max(1, (finished.length - 1) / (MOST_OVERLAID - 1));
  const overlaid = finished.slice(0, MOST_OVERLAID).map((_, at) => finished[Math.round(at * stride)]);
  const histories = await overlaidCharts(sweep, folder, overlaid);
  const trends = trendCharts(sweep);
  const pictures = (charts: Chart[]) =>
    gallery(charts.slice(0, MOST_CHARTS).map((chart) => chartPicture(chart, chart.isLoop)));
  const varied = sweep.varied.map(({ key, values }) => `${key} (${values.join(', ')})`);
  const ofFirst = (section: Section): Section => ({ ...section, title: `${section.title} (${first.folder})` });
  return [
    {
      title: 'Main figures',
      blocks: [
        ...shortfall(sweep),
        paragraph(`The sweep varies ${new Intl.ListFormat('en-GB').format(varied)}.`),
        alert(
          'Uncertainty: not known. Each run has one grid and one step. A difference between two runs is sure only if ' +
            `it is larger than the uncertainty that a refinement study of one of them gives. ${MODEL_LIMITS}`,
        ),
        ...gallery(trends.slice(0, MOST_TRENDS).map((chart) => chartPicture(chart))),
        ...noted(
          sweepFigureTables(sweep).flatMap(table),
          `${STATISTICS_NOTE} Every figure is in sweep.csv, at full precision.`,
        ),
      ],
    },
    seriesWarnings(sweep.runs),
    { title: 'Runs', blocks: table(sweepRunTable(sweep)) },
    ...(run
      ? [
          setUpSection(run, `This is ${first.folder}, with ${nameOf(first)}.`),
          geometrySection(run),
          fieldSection(run),
        ].map(ofFirst)
      : [lostRun(first)]),
    {
      title: 'Histories',
      blocks: noted(
        pictures(histories.filter(({ isLoop }) => !isLoop)),
        `${overlaid.length} of the ${sweep.runs.length} runs are drawn. The legends give ${sweep.varied.map(({ key }) => key).join(', ')}.`,
      ),
    },
    { title: 'Pressure and volume', blocks: pictures(histories.filter(({ isLoop }) => isLoop)) },
    ...(run ? [ofFirst(errorSection(run))] : []),
    caseSection(sweep.case, 'Each run sets its own values in this case.', 'sweep.json'),
  ];
}
