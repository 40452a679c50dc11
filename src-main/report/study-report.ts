import type { JudgedFigure, Study } from '../../src-shared/api/studies.js';
import { convergenceChart, errorRateCharts } from '../../src-shared/figures/study-charts.js';
import {
  BEHAVIOURS,
  describeCells,
  errorRateTable,
  levelTable,
  resultTable,
  shownFigures,
  trendTable,
} from '../../src-shared/figures/study-tables.js';
import { byInterest, capitalised } from '../../src-shared/figures/summary-figures.js';
import { caseSection } from './case-listing.js';
import { chartPicture } from './chart-picture.js';
import { gallery, headed, heading, noted, paragraph, table, type Section } from './document.js';
import { lostRun, MODEL_LIMITS, seriesWarnings, shortfall, STATISTICS_NOTE } from './findings.js';
import { readRunOf, type Permit } from './run-data.js';
import { errorSection, fieldSection, geometrySection, historySections, setUpSection } from './run-sections.js';

const MOST_CHARTS = 6;
/** The advice goes before a longer table, so that it is on the first page. */
const ROWS_ON_FIRST_PAGE = 24;
const SOURCES = { both: 'the grid and the step', grid: 'the grid alone', step: 'the step alone' };

function mainSection(study: Study): Section {
  const finished = study.runs.filter(({ status }) => status === 'finished');
  if (finished.length === 0) return { title: 'Main figures', blocks: shortfall(study) };
  const advice = headed('Advice', study.advice ? [{ type: 'list', items: study.advice.sentences }] : []);
  const isLong = shownFigures(study).length > ROWS_ON_FIRST_PAGE;
  const present = Object.entries(BEHAVIOURS).filter(([key]) =>
    shownFigures(study).some(({ behaviour }) => behaviour === key),
  );
  return {
    title: 'Main figures',
    blocks: [
      ...shortfall(study),
      paragraph(
        `The values are those of the finest level, with ${describeCells(finished.at(-1)!.cells)} cells. The ` +
          `uncertainty is the error from ${SOURCES[study.refine]}, and is meant to hold the true value 19 times in 20. ` +
          MODEL_LIMITS,
      ),
      ...(isLong ? [...advice, heading('Figures')] : []),
      ...noted(
        table(resultTable(study)),
        [STATISTICS_NOTE, ...present.map(([, { name, meaning }]) => `${capitalised(name)}. ${meaning}`)].join('\n'),
      ),
      ...(isLong ? [] : advice),
    ],
  };
}

/** The figures of most interest, with one of each behaviour among them. */
function charted(study: Study): JudgedFigure[] {
  const changing = byInterest(shownFigures(study)).filter(
    ({ behaviour }) => behaviour !== 'converged' && behaviour !== 'unknown',
  );
  const examples = changing.filter(
    (figure) => changing.find(({ behaviour }) => behaviour === figure.behaviour) === figure,
  );
  const chosen = [...new Set([...examples, ...changing])].slice(0, MOST_CHARTS);
  return changing.filter((figure) => chosen.includes(figure));
}

const convergenceSection = (study: Study): Section => ({
  title: 'Convergence',
  blocks: [
    ...table(levelTable(study)),
    ...headed('Figures by level', [
      ...noted(
        table(trendTable(study)),
        `The method's own order is ${study.methodOrder}. Order, extrapolated value and grid convergence index (GCI) ` +
          'follow Celik and others, from the three finest levels. The stated uncertainty takes the factor of safety ' +
          "of Xing and Stern, which grows as the observed order departs from the method's.",
      ),
      ...gallery(charted(study).map((figure) => chartPicture(convergenceChart(study, figure)))),
    ]),
    ...headed('Errors by level', [
      ...noted(
        table(errorRateTable(study)),
        'A rate is the slope of a straight line through all levels on logarithmic axes.',
      ),
      ...gallery(errorRateCharts(study).map((chart) => chartPicture(chart))),
    ]),
  ],
});

export async function studySections(study: Study, folder: string, permit: Permit): Promise<Section[]> {
  const finest = study.runs.findLast(({ status }) => status === 'finished');
  const run = finest && (await readRunOf(folder, finest, permit));
  const details = run && [
    setUpSection(run, `This section and the pictures that follow show ${finest.folder}, the finest level.`),
    geometrySection(run),
    fieldSection(run),
    ...historySections(run),
    errorSection(run),
  ];
  return [
    mainSection(study),
    seriesWarnings(study.runs),
    ...(details ?? [lostRun(finest)]),
    convergenceSection(study),
    run
      ? caseSection(
          run.summary.case,
          `That of ${finest.folder}. The other levels differ in their cells or step only.`,
          'its summary.json',
        )
      : caseSection(study.case, 'Before refinement.', 'study.json'),
  ];
}
