import { errorFigureNamed } from '../../solver/verify/error-columns.js';
import { figureTables } from '../../src-shared/figures/summary-figures.js';
import { formatNumber } from '../../src-shared/format.js';
import { SUMMARY_FILE, type Summary } from '../files/output/format.js';
import { caseSection } from './case-listing.js';
import { alert, headed, noted, paragraph, table, type Block, type Section } from './document.js';
import { MODEL_LIMITS, STATISTICS_NOTE, warningSection } from './findings.js';
import type { RunData } from './run-data.js';
import { errorSection, fieldSection, geometrySection, historySections, setUpSection } from './run-sections.js';

function unfinished({ status, time, end, error }: Summary): Block[] {
  if (status === 'finished') return [];
  const state = { running: 'is still going', interrupted: 'was interrupted', failed: 'failed' }[status];
  const reach = `t = ${formatNumber(time)} s of ${formatNumber(end)} s`;
  return [alert(`This run ${state} at ${reach}, so its results are incomplete. ${error?.message ?? ''}`)];
}

function mainSection({ summary }: RunData): Section {
  const isExact = Object.keys(summary.figures).some(errorFigureNamed);
  const { single, history, errors } = figureTables(summary.figures);
  const known = isExact
    ? 'What is known is the error of velocity and pressure against the exact solution, below.'
    : 'What is known is how well the run kept its volume or mass, and where the grid limits it most (see the errors near the interface).';
  return {
    title: 'Main figures',
    blocks: [
      ...unfinished(summary),
      alert(
        'Uncertainty: not known. These figures come from one grid and one step, and only a refinement study can say ' +
          `how far they would move on finer ones. ${known}`,
      ),
      ...table(single),
      ...noted(table(history), STATISTICS_NOTE),
      ...headed('What is known of the error', table(errors)),
    ],
  };
}

const CONVERGENCE: Section = {
  title: 'Convergence',
  blocks: [
    paragraph(
      'A single run cannot show convergence. This command runs the case on two coarser grids as well, and gives each ' +
        `figure with its uncertainty. ${MODEL_LIMITS}`,
    ),
    { type: 'code', text: 'kolben study CASE --out DIR --levels 3 --coarsen' },
  ],
};

export const runSections = (run: RunData): Section[] => [
  mainSection(run),
  warningSection(run.summary.warnings),
  setUpSection(run),
  geometrySection(run),
  fieldSection(run),
  ...historySections(run),
  errorSection(run),
  CONVERGENCE,
  caseSection(run.summary.case, 'With every setting of the command applied.', SUMMARY_FILE),
];
