import { basename, join } from 'node:path';
import type { Sweep, SweepRun } from '../../src-shared/api/studies.js';
import { CHART_STYLES, type Chart } from '../../src-shared/figures/chart.js';
import { sweepChart, sweepFigures, sweepFigureTables, sweepRunTable } from '../../src-shared/figures/sweep.js';
import { chartPicture } from './chart-picture.js';
import { alert, gallery, noted, paragraph, table, type Section } from './document.js';
import { MODEL_LIMITS, seriesWarnings, shortfall } from './findings.js';
import { readRun, tableOfHistory, type Permit } from './run-data.js';
import { errorSection, fieldSection, flowCharts, geometrySection, setUpSection } from './run-sections.js';
import { caseSection } from './set-up.js';

const MOST_CHARTS = 12;
/** As many as have colours of their own. */
const MOST_OVERLAID = CHART_STYLES.light.series.length;
/** A figure whose values lie within this share of each other is not worth a chart. */
const SAME = 1e-6;

const nameOf = ({ settings }: SweepRun): string => settings.join(', ');

function trendCharts(sweep: Sweep): Chart[] {
  return sweepFigures(sweep)
    .map((figure) => sweepChart(sweep, figure))
    .filter(({ series }) => {
      const values = series.flatMap(({ y }) => y).filter(Number.isFinite);
      return values.some((value) => Math.abs(value - values[0]) > SAME * Math.abs(value));
    });
}

/** For each line of the runs' histories, one chart that shows it for all the runs. */
async function overlaidCharts({ space }: Sweep, folder: string, runs: readonly SweepRun[]): Promise<Chart[]> {
  const charts = new Map<string, Chart>();
  for (const run of runs) {
    for (const chart of flowCharts(await tableOfHistory(join(folder, basename(run.folder))), space)) {
      for (const line of chart.series) {
        const title = line.name.includes('.') ? `${chart.title} (${line.name})` : chart.title;
        if (!charts.has(title)) charts.set(title, { ...chart, title, series: [] });
        charts.get(title)!.series.push({ ...line, name: nameOf(run) });
      }
    }
  }
  return [...charts.values()];
}

export async function sweepSections(sweep: Sweep, folder: string, permit: Permit): Promise<Section[]> {
  const finished = sweep.runs.filter(({ status }) => status === 'finished');
  const [first] = finished;
  const run = first && (await readRun(join(folder, basename(first.folder)), permit));
  const stride = Math.max(1, (finished.length - 1) / (MOST_OVERLAID - 1));
  const overlaid = finished.slice(0, MOST_OVERLAID).map((_, at) => finished[Math.round(at * stride)]);
  const histories = await overlaidCharts(sweep, folder, overlaid);
  const trends = trendCharts(sweep);
  const pictures = (charts: Chart[]) => gallery(charts.slice(0, MOST_CHARTS).map(chartPicture));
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
        ...sweepFigureTables(sweep).flatMap(table),
        ...noted(pictures(trends), 'Every figure of every run is in sweep.csv, at full precision.'),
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
      : []),
    {
      title: 'Histories',
      blocks: noted(
        pictures(histories.filter(({ isLoop }) => !isLoop)),
        `${overlaid.length} of the ${sweep.runs.length} runs are drawn.`,
      ),
    },
    { title: 'Pressure and volume', blocks: pictures(histories.filter(({ isLoop }) => isLoop)) },
    ...(run ? [ofFirst(errorSection(run))] : []),
    caseSection(sweep.case, 'Each run sets its own values in this case.', 'sweep.json'),
  ];
}
