// Table 6.1 and figures 6.2 to 6.6 of the thesis, with both schemes: npm run bench:thesis [-- FILE.html]
// Also measures balancing diffusion and the error indicator. The tables are printed, and the page holds everything.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { htmlOf } from '../src-main/report/html.js';
import { thesisReport } from './thesis-report.js';
import { thesisRuns } from './thesis-runs.js';

const [file = 'results/thesis.html'] = process.argv.slice(2);
mkdirSync(dirname(file), { recursive: true });

const runs = [];
for (const run of thesisRuns()) {
  console.error(`Solved ${run.name}, ${run.scheme}, h = ${1 / run.n}`);
  runs.push(run);
}

const report = thesisReport(runs);
writeFileSync(file, htmlOf(report));
for (const { title, blocks } of report.sections)
  for (const { heads, rows } of blocks.filter(({ type }) => type === 'table')) {
    const lines = [heads, ...rows];
    const widths = heads.map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
    console.log(`\n${title}`);
    for (const cells of lines) console.log(cells.map((cell, column) => cell.padStart(widths[column])).join('  '));
  }
console.log(`\nThe figures are in ${file}.`);
